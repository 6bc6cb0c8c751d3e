//! One run. The caller's thread reads and renders, and one thread for each connection sends.

use std::collections::HashMap;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use ferrum_render::__private::UNSUBSCRIBE_COLUMN;

use super::courier::Courier;
use super::journal::{Journal, key};
use super::{Bulk, Outcome, Progress, RowReport, Stopped, Summary};
use crate::digest::Digest;
use crate::{Address, Draft, ListRow, MailingList, Message, SendError, SendErrorKind, lock};

/// One message a day.
const LEAST_RATE: f64 = 1.0 / 86_400.0;

type Build<'a> = dyn FnMut(&ListRow, Draft) -> Result<Message, SendError> + 'a;

/// A message, with the address as the journal has it and a report that waits for its outcome.
type Job = (Message, String, RowReport);

pub(super) fn run(
    mut bulk: Bulk,
    name: &str,
    list: MailingList,
    build: &mut Build,
) -> Result<Summary, Stopped> {
    let from = bulk.draft.from.check("From");
    let mut journal = Journal::new(name, from.as_ref().map_or("", |it| it.address.as_ref()));
    let ready = from
        .and_then(|_| check(&bulk))
        .and_then(|()| bulk.journal.iter().try_for_each(|path| journal.open(path, bulk.is_dry)));
    let courier = Courier::new(&bulk.mailer, &journal, bulk.pace);
    ready.unwrap_or_else(|error| courier.stop(error));

    let mut tally = Tally { summary: Summary::default(), progress: &mut *bulk.progress };
    let rows = Rows {
        list,
        draft: &bulk.draft,
        journal: &journal,
        courier: &courier,
        first_lines: HashMap::new(),
        build,
    };
    match bulk.is_dry {
        true => {
            rows.for_each(|row| tally.add(row.map_or_else(|report| report, |(.., report)| report)))
        }
        false => send(rows, &courier, bulk.mailer.connections(), &mut tally),
    }
    match courier.stopped_by() {
        Some(error) => Err(Stopped { error, summary: tally.summary }),
        None => Ok(tally.summary),
    }
}

fn check(bulk: &Bulk) -> Result<(), SendError> {
    let fault = match bulk.pace.per_second {
        _ if !bulk.draft.to.is_empty() => "the draft has a recipient, who would get every row's email; leave `to` out, or use `bcc` if that is meant".into(),
        LEAST_RATE.. => return Ok(()),
        rate => format!("the rate cannot be {rate}; give the messages a second, above 0"),
    };
    Err(SendErrorKind::Config.error(fault))
}

fn send(rows: Rows, courier: &Courier, connections: usize, tally: &mut Tally) {
    let ((jobs, queue), (finished, reports)) = (mpsc::channel(), mpsc::channel());
    let queue = Mutex::new(queue);
    thread::scope(|scope| {
        let (jobs, mut waiting, mut has_started) = (jobs, 0, false);
        for row in rows {
            match row {
                Err(report) => tally.add(report),
                Ok(job) => {
                    if !std::mem::replace(&mut has_started, true) {
                        courier.verify();
                        (0..connections)
                            .for_each(|_| drop(scope.spawn(|| work(&queue, courier, &finished))));
                    }
                    waiting += usize::from(jobs.send(job).is_ok());
                }
            }
            // Rendering stays only a little ahead of sending.
            while let Some(report) =
                if waiting > connections { reports.recv().ok() } else { reports.try_recv().ok() }
            {
                waiting -= 1;
                tally.add(report);
            }
        }
        reports.iter().take(waiting).for_each(|report| tally.add(report));
    });
}

fn work(queue: &Mutex<Receiver<Job>>, courier: &Courier, finished: &Sender<RowReport>) {
    let next = || lock(queue).recv();
    while let Ok((message, address, report)) = next() {
        let _ = finished.send(RowReport { outcome: courier.deliver(&address, &message), ..report });
    }
}

struct Tally<'a, 'p> {
    summary: Summary,
    progress: &'a mut Progress<'p>,
}

impl Tally<'_, '_> {
    fn add(&mut self, report: RowReport) {
        self.summary.add(&report);
        (self.progress)(&report, &self.summary);
    }
}

/// Each row as a message to send, or as the report of why there is none.
struct Rows<'a, 'b> {
    list: MailingList,
    draft: &'a Draft,
    journal: &'a Journal,
    courier: &'a Courier<'a>,
    /// The line that has each address. With a million rows its size matters.
    first_lines: HashMap<Digest, u32>,
    build: &'a mut Build<'b>,
}

impl Iterator for Rows<'_, '_> {
    type Item = Result<Job, RowReport>;

    fn next(&mut self) -> Option<Self::Item> {
        let (line, row) = self.list.next().map_err(|error| self.courier.stop(error)).ok()??;
        let report = RowReport {
            line,
            address: row.as_ref().ok().map(|row| row.address().into()),
            outcome: Outcome::Sent,
        };
        Some(match row.map_err(Outcome::Failed).and_then(|row| self.message(&row)) {
            Ok((message, address)) => Ok((message, address, report)),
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
        let message = match self.courier.stopped_by() {
            _ if self.journal.has(key) => Err(Outcome::AlreadySent),
            Some(_) => Err(Outcome::Unsent),
            None => {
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
        if error.kind() != SendErrorKind::Config {
            return Outcome::Failed(error);
        }
        self.courier.stop(error);
        Outcome::Unsent
    }
}
