//! Gets messages to the server, at the pace that was set. The threads of a run share one.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex};
use std::time::{Duration, Instant};

use super::Pace;
use super::journal::Journal;
use crate::mailer::Failure;
use crate::{Mailer, Message, Outcome, SendError, SendErrorKind, lock};

const LONGEST_WAIT: Duration = Duration::from_secs(300);
/// So many rows in a row that the network fails mean a server that is as good as gone.
const MAX_BROKEN_IN_A_ROW: usize = 5;

pub(super) struct Courier<'a> {
    mailer: &'a Mailer,
    journal: &'a Journal,
    pace: Pace,
    next_start: Mutex<Instant>,
    broken_in_a_row: AtomicUsize,
    stop: Mutex<Option<SendError>>,
    has_stopped: Condvar,
}

impl<'a> Courier<'a> {
    pub(super) fn new(mailer: &'a Mailer, journal: &'a Journal, pace: Pace) -> Self {
        Self {
            mailer,
            journal,
            pace,
            next_start: Mutex::new(Instant::now()),
            broken_in_a_row: AtomicUsize::new(0),
            stop: Mutex::default(),
            has_stopped: Condvar::new(),
        }
    }

    /// The first cause is the one that is kept.
    pub(super) fn stop(&self, cause: SendError) {
        lock(&self.stop).get_or_insert(cause);
        self.has_stopped.notify_all();
    }

    pub(super) fn stopped_by(&self) -> Option<SendError> {
        lock(&self.stop).clone()
    }

    /// Logs in once before many threads do, so that a wrong password is tried once.
    pub(super) fn verify(&self) {
        if let Some(Err(failure)) =
            self.with_retries(|| Some(self.mailer.verify().map_err(Failure::of_server)))
        {
            self.stop(failure.error);
        }
    }

    pub(super) fn deliver(&self, address: &str, message: &Message) -> Outcome {
        match self
            .with_retries(|| self.wait_for_turn().map(|()| self.mailer.attempt(message).map(drop)))
        {
            None => Outcome::Unsent,
            Some(Ok(())) => {
                self.broken_in_a_row.store(0, Ordering::Relaxed);
                self.journal.record(address).unwrap_or_else(|error| self.stop(error));
                Outcome::Sent
            }
            Some(Err(Failure { error, is_general: true })) => {
                self.stop(error);
                Outcome::Unsent
            }
            Some(Err(Failure { error, .. })) => {
                if error.kind() == SendErrorKind::Network
                    && self.broken_in_a_row.fetch_add(1, Ordering::Relaxed) + 1
                        >= MAX_BROKEN_IN_A_ROW
                {
                    self.stop(error.clone());
                }
                Outcome::Failed(error)
            }
        }
    }

    /// `None` if the run stopped first.
    fn with_retries(
        &self,
        attempt: impl Fn() -> Option<Result<(), Failure>>,
    ) -> Option<Result<(), Failure>> {
        let mut wait = self.pace.first_wait;
        for _ in 0..self.pace.retries {
            match attempt()? {
                Err(failure) if failure.error.is_transient() => self.sleep(wait)?,
                result => return Some(result),
            }
            wait = wait.saturating_mul(2).min(LONGEST_WAIT).max(wait);
        }
        attempt()
    }

    fn wait_for_turn(&self) -> Option<()> {
        let (mut next_start, now) = (lock(&self.next_start), Instant::now());
        let start = now.max(*next_start);
        *next_start = start + Duration::from_secs_f64(self.pace.per_second.recip());
        drop(next_start);
        self.sleep(start - now)
    }

    fn sleep(&self, time: Duration) -> Option<()> {
        let (stop, _) = self
            .has_stopped
            .wait_timeout_while(lock(&self.stop), time, |stop| stop.is_none())
            .ok()?;
        stop.is_none().then_some(())
    }
}
