mod advice;

use std::{error, fmt};

pub use advice::{Advice, excerpt};

use crate::Location;

/// Why an email could not be rendered, and where the cause was written.
///
/// It prints as `file:line:column: cause; fix`.
#[derive(Clone, PartialEq, Eq)]
pub struct RenderError(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: RenderErrorKind,
    advice: Advice,
    location: Option<Location>,
}

/// What a [`RenderError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RenderErrorKind {
    /// A URL with a scheme that is not allowed.
    Url,
    /// A tag name that is malformed or unsafe, or content that the tag cannot hold.
    Tag,
    /// An attribute that is malformed or unsafe.
    Attribute,
    /// A CSS property or value that is malformed or unsafe, or that mail clients cannot read.
    Style,
    /// A character that email cannot carry, or a malformed merge tag or condition.
    Text,
    /// Nesting past the limit of 512.
    TooDeep,
    /// A component was given props or children that it cannot lay out.
    Component,
    /// A [`Transform`](crate::Transform) failed.
    Transform,
    /// The renderer's settings are not usable.
    Config,
    /// A template does something that the dialect of an export cannot express.
    Export,
}

impl RenderError {
    /// An error of your own, for a component or a transform. Say what is wrong, and give the fix to
    /// [`with_help`](Self::with_help).
    #[cold]
    pub fn new(kind: RenderErrorKind, message: impl Into<String>) -> Self {
        Advice::bare(message.into()).into_error(kind)
    }

    /// Says how to put it right.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.advice = self.0.advice.with_help(help.into());
        self
    }

    /// Says where the error arose, unless a more exact place is already known.
    #[cold]
    #[must_use]
    pub fn or_at(mut self, location: impl Into<Option<Location>>) -> Self {
        if self.0.location.is_none() {
            self.0.location = location.into();
        }
        self
    }

    /// What the error is about.
    pub fn kind(&self) -> RenderErrorKind {
        self.0.kind
    }

    /// The cause and the fix, without the place.
    pub fn message(&self) -> &str {
        self.0.advice.message()
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        self.0.advice.cause()
    }

    /// How to put it right, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.0.advice.help()
    }

    /// Where the offending tag was written.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }
}

impl Advice {
    /// What `error` displays as, with its place before the cause.
    pub fn located(error: &RenderError) -> Self {
        error.location().into_iter().fold(error.0.advice.clone(), Self::within)
    }

    /// An error that says this.
    #[cold]
    pub fn into_error(self, kind: RenderErrorKind) -> RenderError {
        RenderError(Box::new(Details { kind, advice: self, location: None }))
    }
}

impl From<RenderError> for Advice {
    fn from(error: RenderError) -> Self {
        error.0.advice
    }
}

impl fmt::Display for RenderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = self.location() {
            write!(f, "{location}: ")?;
        }
        f.write_str(self.message())
    }
}

// `unwrap` and a `main` that returns the error both print this, so it reads as `Display` does.
impl fmt::Debug for RenderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RenderError({:?}, {self})", self.kind())
    }
}

impl error::Error for RenderError {}
