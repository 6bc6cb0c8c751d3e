//! Changes to a sheet. Whatever an edit writes goes through the reader, as its printed form would.

pub(crate) mod declarations;
mod dimension;
mod optimize;
mod search;
pub(crate) mod selectors;
mod shorthands;
pub(crate) mod values;

pub use dimension::{Dimension, LengthUnit};
pub(crate) use optimize::optimize;
pub use optimize::{Change, ChangeKind};
pub use search::Specificity;

use ferrum_core::Location;

use crate::CssError;
use crate::read::REVERTS_IN_STYLE;
use crate::rule::{Entry, Rule};
use crate::selector::Selector;

/// The place of what an edit was given, which is in no file.
fn given() -> Location {
    Location::new("<edit>", 1, 1)
}

pub(crate) fn refused(message: impl Into<String>) -> CssError {
    CssError::new(given(), message)
}

/// Refuses a rule that the reader would not take whole.
fn check(rule: &Rule) -> Result<(), CssError> {
    let is_inlined = || rule.guard.is_none() && rule.selectors.iter().all(Selector::is_stable);
    match rule.entries.iter().any(Entry::reverts_layer) && !is_inlined() {
        true => Err(CssError::new(rule.location.clone(), REVERTS_IN_STYLE)),
        false => Ok(()),
    }
}
