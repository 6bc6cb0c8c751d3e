use std::{error, fmt};

use ferrum_core::__private::check::Advice;
use ferrum_core::Location;

/// Why a file could not be imported at all. Lesser faults are [`Warning`](crate::Warning)s.
///
/// It prints as `file:line:column: cause; fix`.
#[derive(Clone, PartialEq, Eq)]
pub struct ImportError {
    kind: ImportErrorKind,
    location: Location,
    advice: Advice,
}

/// What an [`ImportError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ImportErrorKind {
    /// More than 10 MB, or a tag with more than 256 attributes.
    TooLarge,
    /// Nesting past the limit of 512, or misnesting that would take too long to repair.
    TooDeep,
    /// Bytes that are not text in any encoding that HTML has.
    Encoding,
    /// A stylesheet could not be applied.
    Style,
    /// A file that MJML or Inky names is missing, is outside its project, or includes itself.
    Include,
    /// A file that should be MJML has none.
    Markup,
}

impl ImportError {
    pub(crate) fn new(kind: ImportErrorKind, location: Location, advice: Advice) -> Self {
        Self { kind, location, advice }
    }

    pub(crate) fn moved(self, place: impl Fn(&Location) -> Location) -> Self {
        Self { location: place(&self.location), ..self }
    }

    /// What the error is about.
    pub fn kind(&self) -> ImportErrorKind {
        self.kind
    }

    /// Where the import stopped.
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

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.advice)
    }
}

// `unwrap` and a `main` that returns the error both print this.
impl fmt::Debug for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ImportError({:?}, {self})", self.kind)
    }
}

impl error::Error for ImportError {}
