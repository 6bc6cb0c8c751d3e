//! What every format gives.

use ferrum_core::__private::check::Advice;
use serde_json::{Map, Value};

/// A row's cells by their columns' names, and the notes on them.
pub(super) type Cells = Map<String, Value>;

/// A row's line, and its cells or what is wrong with it.
pub(super) type Record = (u64, Result<Cells, Advice>);

/// What keeps a list from being read: the cause and the fix.
pub(super) type Fatal = Advice;

pub(super) trait Records: Send {
    fn next(&mut self) -> Result<Option<Record>, Fatal>;

    /// Goes back to the first row.
    fn rewind(&mut self) -> Result<(), Fatal>;

    /// What stands between cells, if anything does.
    fn separator(&self) -> Option<u8> {
        None
    }
}
