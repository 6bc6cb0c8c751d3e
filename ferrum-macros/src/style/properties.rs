//! Refuses a misspelt property.

use ferrum_core::__private::css::{is_known_property, known_properties};

use crate::suggest::nearest;

/// The error names the nearest property.
pub(super) fn check(name: &str) -> Result<(), String> {
    if is_known_property(name) {
        return Ok(());
    }
    let known = known_properties();
    Err(match nearest(name, known.iter().map(String::as_str), 1 + name.len() / 4) {
        Some(known) => format!("`{name}` is not a CSS property; did you mean `{known}`?"),
        None => format!(
            "`{name}` is not a CSS property that Ferrum knows; if it is right, use `Style::set`"
        ),
    })
}
