//! What has to be worked out, and to hold, before a compiled template may take a reader's values.

use std::borrow::Cow;
use std::fmt;

use super::values::{Likeness, Values};
use crate::Context;
use crate::element::AttributeRole;

/// A part of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// The same for every reader.
    Literal(Box<str>),
    /// A value, by its number.
    Slot(usize),
}

impl Piece {
    #[inline(always)]
    fn text<'a>(&'a self, values: &'a Values) -> &'a str {
        match self {
            Self::Literal(text) => text,
            Self::Slot(slot) => values.get(*slot),
        }
    }
}

pub(super) enum Change {
    /// Nothing looks at what it makes.
    Markup(fn(&str) -> &'static str),
    Text(Box<Write>),
}

type Write = dyn Fn(&str, &mut String) + Send + Sync;
pub(super) type Test = Box<dyn Fn(&str, &str) -> u32 + Send + Sync>;

/// A value that is made from others.
pub(super) struct Derived {
    pub(super) from: Box<[Piece]>,
    pub(super) change: Option<Change>,
    /// What its marker was like.
    pub(super) likeness: Likeness,
}

/// Something that a component asked about two texts, and the answer that it got.
pub(super) struct Guard {
    pub(super) texts: [Box<[Piece]>; 2],
    pub(super) test: Test,
    pub(super) answer: u32,
}

/// All of that, for one trace.
#[derive(Default)]
pub struct Recipe {
    pub(super) given: usize,
    pub(super) derived: Vec<Derived>,
    pub(super) guards: Vec<Guard>,
    pub(super) urls: Vec<(usize, AttributeRole)>,
    /// How many of the guards the HTML depends on. The text writer added the rest.
    pub(super) html_guards: usize,
}

#[inline]
pub(super) fn joined<'a>(pieces: &'a [Piece], values: &'a Values) -> Cow<'a, str> {
    let text = |piece: &'a Piece| piece.text(values);
    match pieces {
        [] => "".into(),
        [only] => text(only).into(),
        _ => {
            let mut all = String::with_capacity(pieces.iter().map(|it| text(it).len()).sum());
            all.extend(pieces.iter().map(text));
            all.into()
        }
    }
}

impl Derived {
    /// Adds it to `values`, and says what it is like.
    pub(super) fn add_to(&self, values: &mut Values) -> Likeness {
        match &self.change {
            Some(Change::Markup(make)) => {
                values.push_known(make(&joined(&self.from, values)), Likeness::Ordinary, false);
                Likeness::Ordinary
            }
            Some(Change::Text(write)) => {
                values.push_written(|values, out| write(&joined(&self.from, values), out))
            }
            None => values.push_written(|values, out| {
                out.extend(self.from.iter().map(|piece| piece.text(values)))
            }),
        }
    }
}

impl Recipe {
    /// Whether `values`, which have the traced shape, give the traced tree. It adds the derived ones.
    #[inline]
    pub fn fits(&self, values: &mut Values, with_text: bool) -> bool {
        values.truncate(self.given);
        let guards = if with_text { &self.guards } else { &self.guards[..self.html_guards] };
        self.derived.iter().all(|derived| derived.add_to(values) == derived.likeness)
            && guards.iter().all(|Guard { texts: [first, second], test, answer }| {
                test(&joined(first, values), &joined(second, values)) == *answer
            })
    }

    /// Whether every URL among the values is allowed.
    #[inline]
    pub fn allows_urls(&self, values: &Values, cx: &Context) -> bool {
        self.urls
            .iter()
            .all(|(slot, role)| role.check_urls(values.get(*slot), cx.schemes()).is_ok())
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        (self.derived.len() + self.guards.len()) * 160 + self.urls.len() * 16
    }
}

impl fmt::Debug for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recipe").finish_non_exhaustive()
    }
}
