//! Conditions and loops over fields. With data they run; in an outline they leave block tags.

use std::borrow::Cow;
use std::ops::Not;
use std::panic::Location;

use super::field::Field;
use super::kind::Kind;
use super::marker::Marker;
use super::places::Step;
use super::trace::{Blocks, Effect, Meaning, Question, Source, Trace};
use super::watch::Watch;
use crate::location::Caller;
use crate::{Node, Str, Url};

const OUTSIDE_HELP: &str = "move it among the children of a tag in `html!`";

/// A block tag, if an outline is being made that has them.
#[cold]
pub(super) fn block_tag(word: &str, meaning: Meaning, at: Caller) -> Str {
    let tag = |trace: &mut Trace| match trace.source {
        Source::Outline(Blocks::Tagged) => trace.block_tag(word, meaning, at),
        _ => Str::default(),
    };
    Trace::with(tag).unwrap_or_default()
}

/// A condition.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    answer: Result<bool, (usize, Question)>,
    /// Which answer makes it hold.
    wanted: bool,
    at: Caller,
}

impl Not for Test {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self { wanted: !self.wanted, ..self }
    }
}

impl Test {
    /// Whether the branch for this outcome is to be built.
    #[inline(always)]
    pub fn may_be(self, outcome: bool) -> bool {
        let is_tagged = |trace: &mut Trace| matches!(trace.source, Source::Outline(Blocks::Tagged));
        match self.answer {
            Ok(answer) => (answer == self.wanted) == outcome,
            Err(_) => outcome || Trace::with(is_tagged) == Some(true),
        }
    }

    /// The outcome, for an `if` that is not markup, where no block tag can go.
    #[inline]
    pub fn holds(self) -> bool {
        if let Err((place, _)) = self.answer {
            let does = "is tested by an `if` that is not markup";
            Trace::with(|trace| {
                trace.note(Effect::NoExport, Some(place), Some(self.at), does, OUTSIDE_HELP)
            });
        }
        self.may_be(true)
    }

    /// What goes before the first branch.
    #[inline(always)]
    pub fn open(self) -> Str {
        match self.answer {
            Ok(_) => Str::default(),
            Err((place, question)) => {
                block_tag("if", Meaning::If(place, question, self.wanted), self.at)
            }
        }
    }

    /// What goes between the branches.
    #[inline(always)]
    pub fn otherwise(self) -> Str {
        self.answer.map_or_else(|_| block_tag("else", Meaning::Else, self.at), |_| Str::default())
    }

    /// What goes after the last.
    #[inline(always)]
    pub fn end(self) -> Str {
        self.answer.map_or_else(|_| block_tag("endif", Meaning::End, self.at), |_| Str::default())
    }
}

/// What `if` takes.
#[diagnostic::on_unimplemented(
    message = "a condition cannot be a field of type `{Self}`",
    label = "give it a `bool` field, `field.is_empty()` or `let Some(value) = field`"
)]
pub trait Flag {
    fn is_true(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Flag for bool {
    fn is_true(&self) -> bool {
        *self
    }
}

/// What `if let Some` takes.
#[diagnostic::on_unimplemented(
    message = "this field is a `{Self}`, not an `Option`",
    label = "show it as it is, or make it an `Option`"
)]
pub trait Optional {
    type Inner;
    fn inner(&self) -> Option<&Self::Inner>;
}

#[diagnostic::do_not_recommend]
impl<T> Optional for Option<T> {
    type Inner = T;

    fn inner(&self) -> Option<&T> {
        self.as_ref()
    }
}

#[diagnostic::do_not_recommend]
impl<T> Optional for &Option<T> {
    type Inner = T;

    fn inner(&self) -> Option<&T> {
        self.as_ref()
    }
}

/// What `for` takes.
#[diagnostic::on_unimplemented(
    message = "a template cannot loop over `{Self}`",
    label = "make this field a `Vec`, an array or a slice"
)]
pub trait Listed {
    /// What it holds.
    type Item;

    /// All of that.
    fn items(&self) -> &[Self::Item];
}

/// What has `is_empty`.
#[diagnostic::on_unimplemented(
    message = "a template cannot ask whether `{Self}` is empty",
    label = "only text and lists can be; for anything else, add a `bool` prop"
)]
pub trait Filled {
    /// Its text, or else whether it has content.
    fn content(&self) -> Result<&str, bool>;
}

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, $($generics)*> Listed for $list {
            type Item = T;

            fn items(&self) -> &[T] {
                &self[..]
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T, $($generics)*> Filled for $list {
            fn content(&self) -> Result<&str, bool> {
                Err(!self.is_empty())
            }
        }
    )*};
}
lists!([] Vec<T>, [] &Vec<T>, [] &[T], [] Box<[T]>, [const N: usize] [T; N]);

macro_rules! texts {
    ($($text:ty => |$value:ident| $content:expr),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Filled for $text {
            fn content(&self) -> Result<&str, bool> {
                let $value = self;
                Ok($content)
            }
        }
    )*};
}
texts!(
    String => |it| it, &String => |it| it, &str => |it| it, Cow<'_, str> => |it| it,
    Str => |it| it.unwatched(), Url => |it| it.0.text.unwatched()
);

impl<'a, T: ?Sized> Field<'a, T> {
    #[inline(always)]
    fn test(self, question: Question, answer: Option<bool>, at: Caller) -> Test {
        self.require_shape(at);
        Test { answer: answer.ok_or((self.place.unwrap_or(0), question)), wanted: true, at }
    }

    /// The shape of the data says nothing of a field that has not been gathered.
    #[inline(always)]
    fn require_shape(self, at: Caller) {
        let is_opaque =
            |place: usize| Trace::with(|trace| matches!(trace.places[place].kind, Kind::Opaque));
        if self.place.and_then(is_opaque) == Some(true) {
            self.note_unseen(at);
        }
    }

    #[cold]
    pub(super) fn note_unseen(self, at: Caller) {
        let help = "to compile it, write its type with no alias, and give it `Display` or `Fields` but not both";
        self.note(Effect::Read, at, "has a type that the template cannot see into", help);
    }

    /// `if field`
    #[inline(always)]
    #[track_caller]
    pub fn is_true(self) -> Test
    where
        T: Flag,
    {
        self.test(Question::IsTrue, self.value.map(T::is_true), Location::caller())
    }

    /// `field.is_some()`
    #[inline(always)]
    #[track_caller]
    pub fn is_some(self) -> Test
    where
        T: Optional,
    {
        self.is_some_at(Location::caller())
    }

    #[inline(always)]
    pub(super) fn is_some_at(self, at: Caller) -> Test
    where
        T: Optional,
    {
        self.test(Question::IsSome, self.value.map(|it| it.inner().is_some()), at)
    }

    /// `field.is_empty()`
    #[inline]
    #[track_caller]
    pub fn is_empty(self) -> Test
    where
        T: Filled,
    {
        let has_content = |text: &str| {
            if self.place.is_none() && Marker::of(text).is_some() {
                Watch::note(
                    Effect::NoExport,
                    text,
                    "is tested by an inner template",
                    "test it in the outer one",
                );
            }
            !text.is_empty()
        };
        let answer = self.value.map(|it| it.content().map_or_else(|known| known, has_content));
        !self.test(Question::HasContent, answer, Location::caller())
    }

    /// The inside of an option, in the branch where it has one.
    #[inline(always)]
    pub fn inner(self) -> Field<'a, T::Inner>
    where
        T: Optional,
    {
        self.part(self.value.and_then(T::inner), Step::Inner, 0)
    }

    /// `for name in field`
    #[inline(always)]
    #[track_caller]
    pub fn each<Item>(self, name: &'static str) -> Loop<'a, Item>
    where
        T: Listed<Item = Item>,
    {
        self.each_at(name, Location::caller())
    }

    #[inline(always)]
    pub(super) fn each_at(self, name: &'static str, at: Caller) -> Loop<'a, T::Item>
    where
        T: Listed,
    {
        self.require_shape(at);
        let list = Field { value: self.value.map(T::items), place: self.place };
        let only = list.value.is_none().then(|| list.part(None, Step::Item(name), 0));
        Loop { list, only, name, at }
    }
}

/// A loop.
#[derive(Debug)]
pub struct Loop<'a, T> {
    list: Field<'a, [T]>,
    /// In an outline, the item that stands for all.
    only: Option<Field<'a, T>>,
    name: &'static str,
    at: Caller,
}

impl<'a, T> Loop<'a, T> {
    /// What goes before the first item.
    #[inline(always)]
    pub fn open(&self) -> Str {
        let item = self.only.and_then(|item| item.place);
        item.map_or_else(Str::default, |item| block_tag("for", Meaning::Each(item), self.at))
    }

    /// What goes after the last.
    #[inline(always)]
    pub fn end(&self) -> Str {
        self.only.map_or_else(Str::default, |_| block_tag("endfor", Meaning::End, self.at))
    }

    /// The items.
    #[inline(always)]
    pub fn items(&self) -> impl Iterator<Item = Field<'a, T>> + use<'a, T> {
        let (list, step) = (self.list, Step::Item(self.name));
        let items = list.value.unwrap_or_default().iter().enumerate();
        items.map(move |(index, item)| list.part(Some(item), step, index)).chain(self.only)
    }

    /// The items, for a `for` that is not markup, where no block tag can go.
    pub fn items_outside(&self) -> impl Iterator<Item = Field<'a, T>> + use<'a, T> {
        self.list.note(
            Effect::NoExport,
            self.at,
            "is looped over by a `for` that is not markup",
            OUTSIDE_HELP,
        );
        self.items()
    }

    /// Each item as a node, with the block tags around them.
    pub(super) fn nodes(&self, show: impl Fn(Field<'a, T>) -> Node) -> Vec<Node> {
        let tag = |tag: Str| (!tag.unwatched().is_empty()).then(|| Node::text(tag));
        let mut nodes = Vec::from_iter(tag(self.open()));
        nodes.extend(self.items().map(show));
        nodes.extend(tag(self.end()));
        nodes
    }
}
