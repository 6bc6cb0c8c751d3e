use std::{error, fmt};

use crate::SendError;

/// A list with every row wrong must not fill the memory.
const MAX_PROBLEMS: usize = 1_000;

/// What became of one row. It displays as a line for a log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowReport {
    /// The line of the list on which the row starts.
    pub line: u64,
    /// Its address, unless the row could not be read.
    pub address: Option<String>,
    /// What became of it.
    pub outcome: Outcome,
    /// Its language is empty or unknown, so its email is in the fallback.
    pub has_unknown_language: bool,
}

/// What can become of a row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The server took it.
    Sent,
    /// The journal has it, from an earlier run.
    AlreadySent,
    /// An earlier row has the same address, whatever its case.
    #[non_exhaustive]
    Repeated {
        /// The line of that row.
        first_line: u64,
    },
    /// The row is bad, or the server refused it. Another run tries it again.
    Failed(SendError),
    /// The run stopped first.
    Unsent,
    /// It may have been sent, by this run or an earlier one: all of it went out, and no answer came.
    /// It is sent again only after [`Bulk::resend_unconfirmed`](crate::Bulk::resend_unconfirmed).
    Unconfirmed(SendError),
}

/// How many rows came to each [`Outcome`]. It displays as one line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Taken by the server.
    pub sent: u64,
    /// Of those, how many were in the fallback language, because their own was empty or unknown.
    pub unknown_language: u64,
    /// Sent by an earlier run.
    pub already_sent: u64,
    /// Skipped for having an earlier row's address.
    pub repeated: u64,
    /// Bad or refused.
    pub failed: u64,
    /// Left when the run stopped.
    pub unsent: u64,
    /// Perhaps sent: the server gave no answer.
    pub unconfirmed: u64,
    /// The first 1,000 rows that failed, were repeated or are unconfirmed, by line. The progress
    /// callback gets all.
    pub problems: Vec<RowReport>,
}

impl Summary {
    /// How many rows there were.
    pub fn rows(&self) -> u64 {
        self.sent + self.already_sent + self.repeated + self.failed + self.unsent + self.unconfirmed
    }

    pub(super) fn add(&mut self, report: &RowReport) {
        *match report.outcome {
            Outcome::Sent => &mut self.sent,
            Outcome::AlreadySent => &mut self.already_sent,
            Outcome::Repeated { .. } => &mut self.repeated,
            Outcome::Failed(_) => &mut self.failed,
            Outcome::Unsent => &mut self.unsent,
            Outcome::Unconfirmed(_) => &mut self.unconfirmed,
        } += 1;
        self.unknown_language +=
            u64::from(report.has_unknown_language && report.outcome == Outcome::Sent);
        if matches!(
            report.outcome,
            Outcome::Failed(_) | Outcome::Repeated { .. } | Outcome::Unconfirmed(_)
        ) && self.problems.len() < MAX_PROBLEMS
        {
            self.problems
                .insert(self.problems.partition_point(|it| it.line < report.line), report.clone());
        }
    }
}

/// With `{:#}` it says "would be sent", as suits a dry run.
impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} row{}: {} {}sent",
            self.rows(),
            if self.rows() == 1 { "" } else { "s" },
            self.sent,
            if f.alternate() { "would be " } else { "" }
        )?;
        if self.unknown_language > 0 {
            write!(f, " ({} with an unknown language, in the fallback)", self.unknown_language)?;
        }
        let others = [
            (self.already_sent, "sent before"),
            (self.repeated, "repeated"),
            (self.unconfirmed, "may have been sent"),
            (self.failed, "failed"),
            (self.unsent, "not sent"),
        ];
        others
            .iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(count, what)| write!(f, ", {count} {what}"))
    }
}

impl fmt::Display for RowReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.address.iter().try_for_each(|address| {
            write!(f, " ({:.254})", address.replace(char::is_control, " "))
        })?;
        match &self.outcome {
            Outcome::Sent if self.has_unknown_language => {
                f.write_str(": sent in the fallback language, since its own is unknown")
            }
            Outcome::Sent => f.write_str(": sent"),
            Outcome::AlreadySent => f.write_str(": sent by an earlier run"),
            Outcome::Repeated { first_line } => {
                write!(f, ": skipped, since line {first_line} has the same address")
            }
            Outcome::Failed(error) | Outcome::Unconfirmed(error) => write!(f, ": {error}"),
            Outcome::Unsent => f.write_str(": not sent, since the run stopped"),
        }
    }
}

/// The error for a run that ended early.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stopped {
    /// Why.
    pub error: SendError,
    /// What became of every row that could be read.
    pub summary: Summary,
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the run stopped ({}): {}", self.summary, self.error)
    }
}

impl fmt::Debug for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Stopped({:?}, {self})", self.error.kind())
    }
}

impl error::Error for Stopped {}
