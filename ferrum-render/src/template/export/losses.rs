//! Collects what an export loses.

use std::fmt::Display;

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::template::Note;
use ferrum_core::{Location, RenderError};

use crate::template::Caveat;

pub(super) struct Losses {
    all: Vec<Caveat>,
    /// The place in the template that is being written.
    at: Option<Location>,
}

impl Losses {
    pub(super) fn new(notes: &[Note], is_wrapped: bool) -> Self {
        let mut losses = Self { all: Vec::new(), at: None };
        if is_wrapped {
            losses.add("the text part is not wrapped", None);
        }
        losses.all.extend(notes.iter().map(Caveat::of));
        losses
    }

    pub(super) fn move_to(&mut self, at: Option<Location>) {
        self.at = at;
    }

    /// Adds a loss at the current place, unless it is listed at any.
    pub(super) fn add(&mut self, cause: impl Display, help: Option<&str>) {
        let advice = Advice::of(cause, help);
        if self.all.iter().all(|loss| loss.cause() != advice.cause()) {
            self.all.push(Caveat::new(advice, self.at.clone()));
        }
    }

    /// The error for what cannot be expressed at the current place.
    pub(super) fn refusal(&self, advice: Advice) -> RenderError {
        Caveat::new(advice, self.at.clone()).into_refusal()
    }

    pub(super) fn finish(mut self) -> Vec<Caveat> {
        self.at = None;
        self.add(
            "no value is folded, so a long one can take a line past the 998 bytes that mail allows",
            None,
        );
        self.add("no value is checked for control characters, or makes its cell or button adapt to its length", None);
        self.all
    }
}
