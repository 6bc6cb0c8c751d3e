use std::time::Instant;

use super::RowReport;
use crate::Message;

/// A row's message, on its way.
pub(super) struct Job {
    pub(super) message: Message,
    /// As the journal has it.
    pub(super) address: String,
    /// It waits for its outcome.
    pub(super) report: RowReport,
    /// How often the server has put it off, and when it first did.
    pub(super) put_off: Option<(u32, Instant)>,
}
