use std::fmt;

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::template::Note;
use ferrum_core::{Location, RenderError, RenderErrorKind};

/// Something that a template does more slowly than it might, or that its export loses. It displays as
/// `file:line:column: cause; help`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Caveat {
    advice: Advice,
    location: Option<Location>,
}

impl Caveat {
    pub(super) fn new(advice: Advice, location: Option<Location>) -> Self {
        Self { advice, location }
    }

    pub(super) fn of(note: &Note) -> Self {
        Self::new(note.advice.clone(), note.location.clone())
    }

    pub(super) fn into_refusal(self) -> RenderError {
        self.advice.within("cannot export").into_error(RenderErrorKind::Export).or_at(self.location)
    }

    /// What is the matter.
    pub fn cause(&self) -> &str {
        self.advice.cause()
    }

    /// What can be done about it, if anything.
    pub fn help(&self) -> Option<&str> {
        self.advice.help()
    }

    /// Where the template causes it, if that is one place.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{location}: ")?;
        }
        self.advice.fmt(f)
    }
}
