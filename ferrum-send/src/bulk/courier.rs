//! Gets a message to the server, and decides what a failure means for the row and for the run. The
//! threads of a run share one.

use std::sync::Mutex;
use std::time::Instant;

use super::halt::Halt;
use super::job::Job;
use super::journal::{Journal, Mark, key};
use super::pace::{Pace, Throttle};
use crate::failure::{Failure, Scope};
use crate::{Mailer, Outcome, SendError, SendErrorKind, lock};

/// So many rows in a row that the network fails mean a server that is as good as gone.
const MAX_BROKEN: usize = 5;
/// So many in a row with one code, and no word of the mailbox, mean that it holds for everyone.
const MAX_REFUSED: usize = 20;

pub(super) struct Courier<'a> {
    mailer: &'a Mailer,
    journal: &'a Journal,
    halt: &'a Halt,
    /// The address that the run sends from. A row's message may have another.
    sender: &'a str,
    pace: Pace,
    throttle: Throttle,
    streaks: Mutex<Streaks>,
    /// Rows that the server has, or may have, and the journal could not take.
    unrecorded: Mutex<Vec<String>>,
}

/// What has happened since the server last dealt with a row.
#[derive(Default)]
struct Streaks {
    /// The code of the latest failure, and how many in a row had it.
    failed: (Option<u16>, usize),
    put_off_again: usize,
}

pub(super) enum Delivery {
    Done(Outcome),
    PutOff(Failure),
}

impl<'a> Courier<'a> {
    pub(super) fn new(
        mailer: &'a Mailer,
        journal: &'a Journal,
        halt: &'a Halt,
        sender: &'a str,
        pace: Pace,
    ) -> Self {
        let (streaks, unrecorded) = Default::default();
        Self {
            mailer,
            journal,
            halt,
            sender,
            pace,
            throttle: Throttle::new(pace),
            streaks,
            unrecorded,
        }
    }

    /// Logs in once before many threads do, so that a wrong password is tried once.
    pub(super) fn verify(&self) {
        let login = || Some(self.mailer.attempt_login());
        if let Some(Err(failure)) = self.with_retries(SendError::is_transient, login) {
            self.halt.stop(failure.error);
        }
    }

    pub(super) fn deliver(&self, job: &Job) -> Delivery {
        let mut start = Instant::now();
        let is_broken =
            |error: &SendError| error.kind() == SendErrorKind::Network && !error.is_unconfirmed();
        let result = self.with_retries(is_broken, || {
            start = self.throttle.wait_for_turn(self.halt)?;
            let room = self.journal.prove_room(self.mailer.connections());
            room.map_err(|error| self.halt.stop(error)).ok()?;
            Some(self.mailer.attempt(&job.message).map(drop))
        });
        match result {
            None => Delivery::Done(Outcome::Unsent),
            Some(Ok(())) => {
                self.record(Mark::Sent, job);
                self.dealt_with(start);
                Delivery::Done(Outcome::Sent)
            }
            Some(Err(failure)) => self.judge(job, failure, start),
        }
    }

    fn judge(&self, job: &Job, Failure { error, scope }: Failure, start: Instant) -> Delivery {
        let scope = match scope {
            Scope::Sender | Scope::Account if job.message.sender() != self.sender => Scope::Unknown,
            // If the words were misread, they have stopped one run, and do not stop another.
            Scope::Account if self.has_failed_before(job) => Scope::Unknown,
            scope => scope,
        };
        let is_for_now = error.kind() == SendErrorKind::Temporary;
        let holds_all = match scope {
            Scope::Server | Scope::Sender => return self.stop(error),
            Scope::Account => {
                self.record(Mark::Failed, job);
                return self.stop(error);
            }
            Scope::Pace => true,
            Scope::Mailbox => {
                self.dealt_with(start);
                false
            }
            // A greylist that has not lifted for so many rows has not lifted for the others.
            Scope::Unknown if is_for_now && job.put_off.is_some() => {
                let again = &mut lock(&self.streaks).put_off_again;
                *again += 1;
                *again >= MAX_REFUSED
            }
            Scope::Unknown => false,
        };
        if holds_all && !self.throttle.hold(start) && scope == Scope::Pace {
            return self.stop(error);
        }
        let failure = scope.failure(error);
        if is_for_now {
            Delivery::PutOff(failure)
        } else {
            Delivery::Done(self.give_up(job, failure))
        }
    }

    /// The outcome of a row that will not be tried again in this run.
    pub(super) fn give_up(&self, job: &Job, Failure { error, scope }: Failure) -> Outcome {
        let counts =
            scope == Scope::Unknown && (error.is_unconfirmed() || !self.has_failed_before(job));
        if counts {
            self.record(if error.is_unconfirmed() { Mark::Unconfirmed } else { Mark::Failed }, job);
            let (code, count) = &mut lock(&self.streaks).failed;
            (*code, *count) = (error.code(), if *code == error.code() { *count + 1 } else { 1 });
            if *count
                >= if error.kind() == SendErrorKind::Network { MAX_BROKEN } else { MAX_REFUSED }
            {
                self.halt.stop(
                    error.clone().within(format_args!(
                        "{count} rows in a row went wrong, the last as follows"
                    )),
                );
            }
        }
        if error.is_unconfirmed() { Outcome::Unconfirmed(error) } else { Outcome::Failed(error) }
    }

    /// The addresses that another run would send to again.
    pub(super) fn into_unrecorded(self) -> Vec<String> {
        std::mem::take(&mut lock(&self.unrecorded))
    }

    fn dealt_with(&self, start: Instant) {
        *lock(&self.streaks) = Streaks::default();
        self.throttle.release(start);
    }

    fn has_failed_before(&self, job: &Job) -> bool {
        self.journal.mark(key(&job.address)) == Some(Mark::Failed)
    }

    fn record(&self, mark: Mark, job: &Job) {
        if let Err(error) = self.journal.record(mark, &job.address) {
            self.halt.stop(error);
            lock(&self.unrecorded).extend((mark != Mark::Failed).then(|| job.address.clone()));
        }
    }

    fn stop(&self, error: SendError) -> Delivery {
        self.halt.stop(error);
        Delivery::Done(Outcome::Unsent)
    }

    /// `None` if the run stopped first.
    fn with_retries(
        &self,
        is_worth_it: impl Fn(&SendError) -> bool,
        mut attempt: impl FnMut() -> Option<Result<(), Failure>>,
    ) -> Option<Result<(), Failure>> {
        for failures in 1..=self.pace.retries {
            match attempt()? {
                Err(failure) if is_worth_it(&failure.error) => {
                    self.halt.sleep_until(Instant::now() + self.pace.wait_after(failures))?;
                }
                result => return Some(result),
            }
        }
        attempt()
    }
}
