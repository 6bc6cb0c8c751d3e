//! The characters that no email can carry.

use crate::error::Advice;
use crate::{RenderError, RenderErrorKind};

/// NUL and the C1 controls: HTML cannot carry them, even as entities.
#[inline]
pub fn is_forbidden(character: char) -> bool {
    matches!(character, '\0' | '\u{80}'..='\u{9f}')
}

/// The error for a character that [`is_forbidden`], found at byte `at` of `text`.
#[cold]
pub fn forbidden_character(text: &str, at: usize) -> RenderError {
    let code = text[at..].chars().next().map_or(0, u32::from);
    let before = &text[text.floor_char_boundary(at.saturating_sub(24))..at];
    let fix = match code {
        0 => "remove it",
        _ => {
            "it usually means that Windows-1252 text was decoded as Latin-1: decode it again, or remove it"
        }
    };
    let message = Advice::new(
        format_args!("email cannot carry the control character U+{code:04X} after {before:?}"),
        fix,
    );
    message.into_error(RenderErrorKind::Text)
}
