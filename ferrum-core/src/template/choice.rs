//! Lets an export choose between a message's variants, where comparing a field with constants is enough.

use super::kind::Kind;
use super::marker::Marker;
use super::trace::{Meaning, Question, Trace};
use crate::Str;

/// What a field is compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    /// A whole number.
    Integer(i64),
    /// Letters, digits, `-` and `_`, which no engine needs escaped.
    Word(&'static str),
}

/// A field of an outline, which stands for every value.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// What it is.
    pub kind: Kind,
    place: usize,
    at: crate::location::Caller,
}

impl Choice {
    /// The choice by `marker`, if an outline is being made and that is one of its fields.
    pub fn by(marker: &str) -> Option<Self> {
        let found = Trace::with(|trace| {
            let used = *trace.uses.get(Marker::of(marker)?.index)?;
            let &Meaning::Value(place) = trace.meanings.get(used.slot)? else { return None };
            Some(Self { kind: trace.places[place].kind, place, at: used.at })
        });
        found.flatten()
    }

    /// The block tags that go before what is shown for any of `constants`, before the rest, and after it.
    pub fn among(self, constants: Vec<Constant>) -> [Str; 3] {
        let meaning = match self.kind {
            Kind::Flag => {
                let is_true = constants.contains(&Constant::Word("true"));
                Meaning::If(self.place, Question::IsTrue, is_true)
            }
            _ => Meaning::IfAmong(self.place, constants.into()),
        };
        [("if", meaning), ("else", Meaning::Else), ("endif", Meaning::End)]
            .map(|(word, meaning)| super::logic::block_tag(word, meaning, self.at))
    }
}
