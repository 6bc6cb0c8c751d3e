use std::fmt::{self, Display};

use ferrum_core::__private::check::{Advice, excerpt};

/// Why a text is no language tag, amount, currency, date or time zone.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(Advice);

impl ParseError {
    pub(crate) fn new(text: &str, fault: impl Display, help: impl Display) -> Self {
        Self(Advice::new(format_args!("{} {fault}", excerpt(text)), help))
    }

    /// The cause and the fix.
    pub fn message(&self) -> &str {
        self.0.message()
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        self.0.cause()
    }

    /// How to put it right.
    pub fn help(&self) -> Option<&str> {
        self.0.help()
    }
}

impl Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({self})")
    }
}

impl std::error::Error for ParseError {}
