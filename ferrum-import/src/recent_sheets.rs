//! The `<style>`s that an importer has lately read. A program that inlines each reader's HTML brings
//! the same ones every time, and reading them is most of the work for a short email.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use ferrum_core::Location;
use ferrum_css::{CssError, Stylesheet};

const MAX_SHEETS: usize = 8;
const MAX_BYTES: usize = 200_000;

/// Clones share their sheets.
#[derive(Clone, Default)]
pub(crate) struct RecentSheets(Arc<Mutex<VecDeque<Read>>>);

/// Where a sheet starts, its text, and what that comes to.
type Read = (Location, Box<str>, Stylesheet);

impl RecentSheets {
    /// The sheet for `css` that starts at `origin`, from `parse` if it is new.
    pub(crate) fn get(
        &self,
        css: &str,
        origin: Location,
        parse: impl FnOnce() -> Result<Stylesheet, CssError>,
    ) -> Result<Stylesheet, CssError> {
        // What a resolver gives may change, and an at-rule's name may hold an escape.
        let may_import = css.split('@').skip(1).any(|rest| rest.starts_with(['i', 'I', '\\']));
        if may_import || css.len() > MAX_BYTES {
            return parse();
        }
        let all = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((.., sheet)) = all().iter().find(|it| it.0 == origin && *it.1 == *css) {
            return Ok(sheet.clone());
        }
        let sheet = parse()?;
        let mut all = all();
        all.truncate(MAX_SHEETS - 1);
        all.push_front((origin, css.into(), sheet.clone()));
        Ok(sheet)
    }
}
