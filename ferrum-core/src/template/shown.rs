//! Turns a field into a child or an attribute. `How` tells apart implementations that would overlap.

use std::fmt::Display;
use std::panic::Location;

use super::field::Field;
use super::logic::Listed;
use super::trace::Effect;
use crate::element::Form;
use crate::location::Caller;
use crate::{AttributeValue, Color, Node, Str, Url};

/// The `How` of a value that has `Display`.
#[derive(Debug)]
pub struct Leaf;

/// A type whose field can be a child.
#[diagnostic::on_unimplemented(
    message = "a template cannot show a field of type `{Self}`",
    label = "show its fields one by one, or give it `Display`"
)]
pub trait Shown<How> {
    /// The child.
    fn show(field: Field<'_, Self>, at: Caller) -> Node;
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Shown<Leaf> for T {
    #[inline]
    fn show(field: Field<'_, T>, at: Caller) -> Node {
        Node::text(field.text_at(at))
    }
}

#[diagnostic::do_not_recommend]
impl Shown<()> for Node {
    fn show(field: Field<'_, Node>, at: Caller) -> Node {
        field.note(
            Effect::Read,
            at,
            "is a tree",
            "to compile it, write that markup in the template",
        );
        field.value.cloned().unwrap_or_default()
    }
}

#[diagnostic::do_not_recommend]
impl<How, T: Shown<How>> Shown<Option<How>> for Option<T> {
    fn show(field: Field<'_, Self>, at: Caller) -> Node {
        let test = field.is_some_at(at);
        let (open, inner) = (test.open(), test.may_be(true).then(|| T::show(field.inner(), at)));
        Node::fragment([Node::text(open), inner.unwrap_or_default(), Node::text(test.end())])
    }
}

#[diagnostic::do_not_recommend]
impl<How, T: Shown<How>> Shown<Vec<How>> for Vec<T> {
    fn show(field: Field<'_, Self>, at: Caller) -> Node {
        Node::fragment(field.each_at("item", at).nodes(|item| T::show(item, at)))
    }
}

/// A type whose field can be text, or an `Option` of text.
#[diagnostic::on_unimplemented(
    message = "this takes text, and a field of type `{Self}` is none",
    label = "give it one of its fields, or give it `Display`"
)]
pub trait Worded<How> {
    /// `X`, or an `Option` of it.
    type As<X>;

    /// Makes something of the text.
    fn word<X>(field: Field<'_, Self>, at: Caller, make: impl FnOnce(Str) -> X) -> Self::As<X>;
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Worded<Leaf> for T {
    type As<X> = X;

    #[inline]
    fn word<X>(field: Field<'_, T>, at: Caller, make: impl FnOnce(Str) -> X) -> X {
        make(field.text_at(at))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Display> Worded<Option<Leaf>> for Option<T> {
    type As<X> = Option<X>;

    fn word<X>(field: Field<'_, Self>, at: Caller, make: impl FnOnce(Str) -> X) -> Option<X> {
        let help = "write `if let Some` around the tag, or give a default with `unwrap_or`";
        field.note(Effect::NoExport, at, "is an `Option` given as a prop or an attribute", help);
        field.is_some_at(at).may_be(true).then(|| make(field.inner().text_at(at)))
    }
}

impl<'a, T: ?Sized> Field<'a, T> {
    /// The field as a child.
    #[inline]
    #[track_caller]
    pub fn node<How>(self) -> Node
    where
        T: Shown<How>,
    {
        T::show(self, Location::caller())
    }

    /// A list as the items of a component, where an empty one keeps its place.
    #[track_caller]
    pub fn items<How>(self) -> Vec<Node>
    where
        T: Listed<Item: Shown<How>>,
    {
        let at = Location::caller();
        self.each("item").nodes(|item| Shown::show(item, at))
    }

    /// The field as an attribute, unless it has an `exact` form.
    #[inline]
    #[track_caller]
    pub fn attribute<How>(self, exact: Option<AttributeValue>) -> AttributeValue
    where
        T: Worded<How, As<Str>: Into<AttributeValue>>,
    {
        let at = Location::caller();
        exact.unwrap_or_else(|| T::word(self, at, |text| text).into())
    }

    /// The field as a URL, or an `Option` of one.
    #[inline]
    #[track_caller]
    pub fn url<How>(self, exact: Option<AttributeValue>) -> T::As<Url>
    where
        T: Worded<How>,
    {
        let tagged = exact.filter(|exact| exact.form == Form::MergeTags);
        T::word(self, Location::caller(), |text| tagged.map_or_else(|| text.into(), Url))
    }
}

/// Gives `exact` to the fields that have no method of their own by that name.
pub trait Inexact: Sized {
    /// What an attribute has for the field, if that is not just its text.
    #[inline(always)]
    fn exact(self) -> Option<AttributeValue> {
        None
    }
}

impl<T: ?Sized> Inexact for Field<'_, T> {}

macro_rules! exact {
    ($($type:ty),* => |$field:ident| $exact:expr) => {$(
        impl Field<'_, $type> {
            /// See [`Inexact`].
            #[inline]
            #[track_caller]
            pub fn exact(self) -> Option<AttributeValue> {
                let $field = self;
                $exact
            }
        }
    )*};
}
exact!(bool, Option<bool>, Color, Option<Color> => |field| Some(field.value().copied().into()));
exact!(Url, Option<Url> => |field| {
    field.value.map(AttributeValue::from).filter(|it| it.form == Form::MergeTags)
});
