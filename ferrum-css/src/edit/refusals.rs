use ferrum_core::__private::check::Advice;
use ferrum_core::Location;

use crate::CssError;
use crate::model::{Entry, Rule};
use crate::read::reverts_in_style;
use crate::selector::Selector;

/// The place of what an edit was given, which is in no file.
pub(super) fn given() -> Location {
    Location::new("<edit>", 1, 1)
}

pub(super) fn refused(message: Advice) -> CssError {
    CssError::new(given(), message)
}

/// Refuses a rule that the reader would not take whole.
pub(super) fn check(rule: &Rule) -> Result<(), CssError> {
    let is_inlined = || rule.guard.is_none() && rule.selectors.iter().all(Selector::is_stable);
    match rule.entries.iter().any(Entry::reverts_layer) && !is_inlined() {
        true => Err(CssError::new(rule.location.clone(), reverts_in_style())),
        false => Ok(()),
    }
}
