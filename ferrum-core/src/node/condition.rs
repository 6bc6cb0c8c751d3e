use std::fmt;
use std::str::FromStr;

use crate::error::{Advice, excerpt};
use crate::{RenderError, RenderErrorKind, Str};

/// The test of a conditional comment, which only Outlook for Windows reads.
///
/// Versions parse from Outlook's own syntax:
///
/// ```
/// use ferrum_core::Condition;
///
/// let modern: Condition = "gte mso 12".parse()?;
/// assert!(!modern.holds_elsewhere());
/// # Ok::<(), ferrum_core::RenderError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    expression: Str,
    holds_elsewhere: bool,
}

impl Condition {
    /// Outlook for Windows, which draws with Word.
    pub const OUTLOOK: Self = Self { expression: Str::from_static("mso"), holds_elsewhere: false };

    /// Every other client.
    pub const NOT_OUTLOOK: Self =
        Self { expression: Str::from_static("!mso"), holds_elsewhere: true };

    /// The text between `[if` and `]`.
    pub fn expression(&self) -> &str {
        &self.expression
    }

    /// Whether clients that do not read conditions show the content.
    pub fn holds_elsewhere(&self) -> bool {
        self.holds_elsewhere
    }
}

/// An expression that starts with a negation holds elsewhere; any other does not.
impl FromStr for Condition {
    type Err = RenderError;

    fn from_str(expression: &str) -> Result<Self, RenderError> {
        let expression = expression.trim();
        let allowed = |c: char| c.is_ascii_alphanumeric() || " !()&|.".contains(c);
        if expression.is_empty() || expression.len() > 200 || !expression.chars().all(allowed) {
            let message = Advice::new(
                format_args!("{} is not a condition", excerpt(expression)),
                "write one like `mso`, `!mso` or `gte mso 12`",
            );
            return Err(message.into_error(RenderErrorKind::Text));
        }
        let holds_elsewhere = expression.trim_start_matches(['(', ' ']).starts_with('!');
        Ok(Self { expression: expression.into(), holds_elsewhere })
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.expression)
    }
}

/// The same test for Outlook, with the content shown to, or hidden from, every other client.
pub fn holding_elsewhere(condition: Condition, holds_elsewhere: bool) -> Condition {
    Condition { holds_elsewhere, ..condition }
}
