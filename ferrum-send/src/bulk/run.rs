//! One run, from its checks to its summary.

use std::collections::HashMap;

use super::courier::Courier;
use super::halt::Halt;
use super::journal::Journal;
use super::later::Later;
use super::rows::{Build, Rows};
use super::tally::Tally;
use super::{Bulk, Stopped, Summary, dispatch};
use crate::{MailingList, SendError, SendErrorKind};

/// One message a day.
const LEAST_RATE: f64 = 1.0 / 86_400.0;

impl Bulk<'_> {
    pub(super) fn run(
        mut self,
        name: &str,
        list: MailingList,
        build: &mut Build,
    ) -> Result<Summary, Stopped> {
        let halt = Halt::new(self.stop_flag.clone());
        let from = self.draft.from.check("From").map(|it| it.address.to_string());
        let sender = from.clone().unwrap_or_default();
        let mut journal = Journal::new(name, &sender, self.mailer.route(), self.is_dry);
        from.and_then(|_| self.check())
            .and_then(|()| self.journal.iter().try_for_each(|path| journal.open(path)))
            .unwrap_or_else(|error| halt.stop(error));
        if let Some(server) = journal.other_server() {
            (self.notices)(&format!(
                "the journal is of a run through another server, {server}; if that was a rehearsal, give this run a journal of its own"
            ));
        }

        let mut tally = Tally {
            summary: Summary::default(),
            progress: &mut *self.progress,
            notices: &mut *self.notices,
        };
        let rows = Rows {
            list,
            draft: &self.draft,
            journal: &journal,
            halt: &halt,
            resends_unconfirmed: self.resends_unconfirmed,
            first_lines: HashMap::new(),
            build,
        };
        let courier = Courier::new(&self.mailer, &journal, &halt, &sender, self.pace);
        match self.is_dry {
            true => {
                rows.for_each(|row| tally.add(row.map_or_else(|report| report, |job| job.report)))
            }
            false => dispatch::send(
                rows,
                &courier,
                Later::new(self.pace),
                self.mailer.connections(),
                &mut tally,
            ),
        }

        let (unrecorded, summary) = (courier.into_unrecorded(), tally.summary);
        match halt.into_cause() {
            // It came too late to leave anything unsent.
            Some(error)
                if error.kind() == SendErrorKind::Interrupted
                    && summary.unsent == 0
                    && unrecorded.is_empty() =>
            {
                Ok(summary)
            }
            Some(error) if unrecorded.is_empty() => Err(Stopped { error, summary }),
            Some(error) => {
                let help = format!(
                    "make room, and take {} out of the list, since the journal lacks that they were sent the email",
                    unrecorded.join(", ")
                );
                Err(Stopped { error: error.kind().fault(error.cause(), help), summary })
            }
            None => Ok(summary),
        }
    }

    fn check(&self) -> Result<(), SendError> {
        match self.pace.per_second {
            _ if !self.draft.to.is_empty() => Err(SendErrorKind::Config.fault(
                "the draft has a recipient, who would get every row's email",
                "leave `to` out, or use `bcc` if that is meant",
            )),
            LEAST_RATE.. => Ok(()),
            rate => Err(SendErrorKind::Config.fault(
                format!("the rate cannot be {rate}"),
                "give the messages a second, above 0",
            )),
        }
    }
}
