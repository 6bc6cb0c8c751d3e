use std::{error, fmt};

use ferrum_core::__private::check::Advice;
use ferrum_core::Location;

/// Something wrong in a stylesheet: an error, or the reason why a part of it was skipped.
///
/// It prints as `file:line:column: cause; fix`.
#[derive(Clone, PartialEq, Eq)]
pub struct CssError {
    location: Location,
    advice: Advice,
}

impl CssError {
    pub(crate) fn new(location: Location, advice: Advice) -> Self {
        Self { location, advice }
    }

    /// Where it is. A fault in a value is placed at the start of its rule.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The cause and the fix, without the place.
    pub fn message(&self) -> &str {
        self.advice.message()
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        self.advice.cause()
    }

    /// How to put it right, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.advice.help()
    }
}

impl fmt::Display for CssError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.advice)
    }
}

impl fmt::Debug for CssError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CssError({self})")
    }
}

impl error::Error for CssError {}
