use std::{error, fmt};

use ferrum_core::Location;

/// Something wrong in a stylesheet: an error, or the reason why a part of it was skipped.
///
/// It prints as `file:line:column: cause; fix`.
#[derive(Clone, PartialEq, Eq)]
pub struct CssError {
    location: Location,
    message: String,
}

impl CssError {
    pub(crate) fn new(location: Location, message: impl Into<String>) -> Self {
        Self { location, message: message.into() }
    }

    /// Where it is. A fault in a value is placed at the start of its rule.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The cause and the fix, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for CssError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message)
    }
}

impl fmt::Debug for CssError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CssError({self})")
    }
}

impl error::Error for CssError {}
