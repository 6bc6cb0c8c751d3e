//! Each row of a list as a message to send, or as the report of why there is none.

use std::collections::HashMap;

use ferrum_core::__private::language::LanguageReading;
use ferrum_input::row::UNSUBSCRIBE_COLUMN;

use super::halt::Halt;
use super::job::Job;
use super::journal::{Journal, Mark, key};
use super::{Outcome, RowReport};
use crate::digest::Digest;
use crate::{Address, Draft, ListRow, MailingList, Message, SendError, SendErrorKind};

pub(super) type Build<'a> = dyn FnMut(&ListRow, Draft) -> Result<Message, SendError> + 'a;

pub(super) struct Rows<'a, 'b> {
    pub(super) list: MailingList,
    pub(super) draft: &'a Draft,
    pub(super) journal: &'a Journal,
    pub(super) halt: &'a Halt,
    pub(super) resends_unconfirmed: bool,
    /// The line that has each address. With a million rows its size matters.
    pub(super) first_lines: HashMap<Digest, u32>,
    pub(super) build: &'a mut Build<'b>,
}

impl Iterator for Rows<'_, '_> {
    type Item = Result<Job, RowReport>;

    fn next(&mut self) -> Option<Self::Item> {
        let (line, row) = self.list.next().map_err(|error| self.halt.stop(error)).ok()??;
        let address = row.as_ref().ok().map(|row| row.address().into());
        let message = || row.map_err(Outcome::Failed).and_then(|row| self.message(&row));
        let (message, reading) = LanguageReading::of(None, message);
        let has_unknown_language = reading.has_unknown;
        let report = RowReport { line, address, outcome: Outcome::Sent, has_unknown_language };
        Some(match message {
            Ok((message, address)) => Ok(Job { message, address, report, put_off: None }),
            Err(outcome) => Err(RowReport { outcome, ..report }),
        })
    }
}

impl Rows<'_, '_> {
    fn message(&mut self, row: &ListRow) -> Result<(Message, String), Outcome> {
        let to = Address::from(row.address());
        let address = to.check("email").map_err(Outcome::Failed)?.address.to_string();
        let key = key(&address);
        if let Some(line) = self.first_lines.get(&key) {
            return Err(Outcome::Repeated { first_line: (*line).into() });
        }
        let message = match self.journal.mark(key) {
            Some(Mark::Sent) => Err(Outcome::AlreadySent),
            Some(Mark::Unconfirmed) if !self.resends_unconfirmed => Err(Outcome::Unconfirmed(
                SendError::unconfirmed("an earlier run had no answer to it"),
            )),
            _ if self.halt.has_stopped() => Err(Outcome::Unsent),
            _ => {
                let draft = self.draft.clone().to(to).with_id_from(self.journal.id_key(&address));
                let draft = row.get(UNSUBSCRIBE_COLUMN).into_iter().fold(draft, Draft::unsubscribe);
                // A bad row leaves its address free for a later, good one.
                Ok((self.build)(row, draft).map_err(|error| self.failed(error))?)
            }
        };
        self.first_lines.insert(key, row.line().try_into().unwrap_or(u32::MAX));
        Ok((message?, address))
    }

    fn failed(&self, error: SendError) -> Outcome {
        if error.kind() == SendErrorKind::Config {
            self.halt.stop(error.clone());
        }
        // Ctrl-C also ends any program that `build` was using, which is no fault of the row.
        if self.halt.has_stopped() { Outcome::Unsent } else { Outcome::Failed(error) }
    }
}
