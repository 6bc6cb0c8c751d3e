use std::fmt::{self, Display};

/// What is wrong and how to put it right, which every error of Ferrum's holds. It displays as
/// `cause; help`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Advice {
    message: String,
    cause_end: usize,
}

impl Advice {
    /// A cause and its fix.
    #[cold]
    pub fn new(cause: impl Display, help: impl Display) -> Self {
        Self::bare(cause).with_help(help)
    }

    /// A cause for which no fix is known, such as another library's error.
    #[cold]
    pub fn bare(cause: impl Display) -> Self {
        let message = cause.to_string();
        Self { cause_end: message.len(), message }
    }

    /// From another error's `cause` and `help`.
    pub fn of(cause: impl Display, help: Option<&str>) -> Self {
        help.into_iter().fold(Self::bare(cause), Self::with_help)
    }

    /// Sets the fix, in place of any other.
    #[must_use]
    pub fn with_help(self, help: impl Display) -> Self {
        Self { message: format!("{}; {help}", self.cause()), ..self }
    }

    /// Puts `context` and a colon before the cause.
    #[must_use]
    pub fn within(self, context: impl Display) -> Self {
        Self::of(format_args!("{context}: {}", self.cause()), self.help())
    }

    /// The cause and the fix.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.message[..self.cause_end]
    }

    /// How to put it right.
    pub fn help(&self) -> Option<&str> {
        self.message[self.cause_end..].strip_prefix("; ")
    }
}

impl Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The start of `text`, quoted, for an error message.
pub fn excerpt(text: &str) -> String {
    match text.floor_char_boundary(80) {
        end if end == text.len() => format!("{text:?}"),
        end => format!("{:?}…", &text[..end]),
    }
}
