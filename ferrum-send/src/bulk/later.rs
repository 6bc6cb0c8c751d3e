//! The rows that the server has put off, which a run comes back to at its end.

use std::collections::BTreeMap;
use std::time::Instant;

use super::job::Job;
use super::pace::Pace;
use crate::failure::Scope;

/// Their messages are kept, since building one again could give the reader another code or link.
/// Past this, the run comes back to them before it reads on.
const MAX_BYTES: usize = 24_000_000;
/// What a message takes in memory besides its parts.
const OVERHEAD_BYTES: usize = 3_000;

pub(super) struct Later {
    pace: Pace,
    /// By when each is due, and then by its line. With each is its size.
    jobs: BTreeMap<(Instant, u64), (Job, usize)>,
    bytes: usize,
    /// When the server last took one of them.
    last_success: Option<Instant>,
}

impl Later {
    pub(super) fn new(pace: Pace) -> Self {
        Self { pace, jobs: BTreeMap::new(), bytes: 0, last_success: None }
    }

    /// Whether a row that has just been put off is worth another try.
    pub(super) fn has_hope(&self, job: &Job, scope: Scope) -> bool {
        let (times, since) = put_off_again(job);
        match scope {
            // The throttle stops the run if that goes on.
            Scope::Pace => true,
            Scope::Mailbox => times <= self.pace.retries,
            _ => {
                !self.pace.is_spent(times, self.last_success.map_or(since, |last| last.max(since)))
            }
        }
    }

    pub(super) fn add(&mut self, job: Job) {
        let (times, since) = put_off_again(&job);
        // A message has each part twice: as text, and encoded.
        let bytes = job.message.to_eml().len()
            + job.message.html().len()
            + job.message.text().len()
            + OVERHEAD_BYTES;
        self.bytes += bytes;
        let due = (Instant::now() + self.pace.wait_after(times), job.report.line);
        self.jobs.insert(due, (Job { put_off: Some((times, since)), ..job }, bytes));
    }

    pub(super) fn note_success(&mut self) {
        self.last_success = Some(Instant::now());
    }

    pub(super) fn next_due(&self) -> Option<Instant> {
        self.jobs.first_key_value().map(|((due, _), _)| *due)
    }

    pub(super) fn take_next(&mut self) -> Option<Job> {
        let (_, (job, bytes)) = self.jobs.pop_first()?;
        self.bytes -= bytes;
        Some(job)
    }

    pub(super) fn len(&self) -> usize {
        self.jobs.len()
    }

    pub(super) fn is_full(&self) -> bool {
        self.bytes > MAX_BYTES
    }
}

fn put_off_again(job: &Job) -> (u32, Instant) {
    job.put_off.map_or((1, Instant::now()), |(times, since)| (times.saturating_add(1), since))
}
