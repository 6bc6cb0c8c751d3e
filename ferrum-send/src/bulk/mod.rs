mod courier;
mod dispatch;
mod halt;
mod job;
mod journal;
mod later;
mod pace;
mod rows;
mod run;
mod summary;
mod tally;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;
use std::{any, fmt};

use ferrum_core::Component;
use pace::Pace;
use serde::de::DeserializeOwned;
pub use summary::{Outcome, RowReport, Stopped, Summary};
use tally::{Notices, Progress};

use crate::{Draft, ListRow, Mailer, MailingList, Message, SendError};

/// Sends one personalised email for each row of a [`MailingList`].
///
/// ```
/// use ferrum_components::prelude::*;
/// use ferrum_send::{Bulk, Draft, MailingList, Outbox};
///
/// #[component(subject = "Your code")]
/// #[derive(serde::Deserialize)]
/// fn Invitation(code: String) -> Node {
///     html! { <Email><Text>"Your code is " {code}</Text></Email> }
/// }
///
/// let list = MailingList::from_reader(&b"E-mail;Code\nada@example.com;007\nnobody;008"[..])?;
/// let outbox = Outbox::new();
/// let summary = Bulk::new(Draft::new("hello@example.com"), &outbox.mailer()).send::<Invitation>(list)?;
///
/// assert_eq!(outbox.messages()[0].text(), "Your code is 007");
/// assert_eq!((summary.sent, summary.failed), (1, 1));
/// assert_eq!(summary.problems[0].line, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Bulk<'a> {
    draft: Draft,
    mailer: Mailer,
    journal: Option<PathBuf>,
    pace: Pace,
    is_dry: bool,
    resends_unconfirmed: bool,
    stop_flag: Arc<AtomicBool>,
    progress: Box<Progress<'a>>,
    notices: Box<Notices<'a>>,
}

impl<'a> Bulk<'a> {
    /// A run in which each row's address is added to `draft`. It uses as many connections as the
    /// mailer's URL allows.
    pub fn new(draft: Draft, mailer: &Mailer) -> Self {
        let pace = Pace {
            per_second: f64::INFINITY,
            retries: 3,
            first_wait: Duration::from_secs(1),
            patience: None,
        };
        Self {
            draft,
            mailer: mailer.clone(),
            journal: None,
            pace,
            is_dry: false,
            resends_unconfirmed: false,
            stop_flag: Arc::default(),
            progress: Box::new(|_, _| ()),
            notices: Box::new(|_| ()),
        }
    }

    /// Records each address in this file as it is sent, and skips those that it has already.
    ///
    /// After a crash, a second run repeats at most one message for each connection, with the same
    /// `Message-ID`. A journal belongs to one email and one sender, and to one run at a time. What
    /// went to a folder or an outbox is marked as rehearsed, and a run through a server sends it.
    pub fn with_journal(self, path: impl Into<PathBuf>) -> Self {
        Self { journal: Some(path.into()), ..self }
    }

    /// Starts at most so many messages a second, retries included.
    pub fn with_rate(mut self, per_second: impl Into<f64>) -> Self {
        self.pace.per_second = per_second.into();
        self
    }

    /// Sets how often a [transient](SendError::is_transient) error is tried again, and the first
    /// wait, which then doubles. The default is 3 times, from one second.
    pub fn with_retries(mut self, retries: u32, first_wait: Duration) -> Self {
        (self.pace.retries, self.pace.first_wait) = (retries, first_wait);
        self
    }

    /// Sets how long to go on trying, beyond the retries, while a server greylists rows or asks for
    /// a slower pace and takes nothing. The default is six minutes. It shrinks with the first wait
    /// of [`with_retries`](Self::with_retries), and is nothing if there are no retries.
    pub fn with_patience(mut self, patience: Duration) -> Self {
        self.pace.patience = Some(patience);
        self
    }

    /// Also sends the rows that the journal has as [unconfirmed](Outcome::Unconfirmed), with the
    /// same `Message-ID`. Their readers may get the email twice.
    pub fn resend_unconfirmed(self) -> Self {
        Self { resends_unconfirmed: true, ..self }
    }

    /// Stops the run once `flag` is true, as a handler of Ctrl-C can make it. The messages that are
    /// on their way are finished and recorded, and the error is of the kind `Interrupted`.
    pub fn with_stop_flag(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop_flag: flag, ..self }
    }

    /// Calls `notice`, on this thread, with a line for a log when something is worth knowing that is
    /// no row's outcome, such as that the run slows down or waits.
    pub fn with_notices(self, notice: impl FnMut(&str) + Send + 'a) -> Self {
        Self { notices: Box::new(notice), ..self }
    }

    /// Calls `progress` once for each row, on this thread, with the counts so far. Rows finish out
    /// of order.
    pub fn with_progress(self, progress: impl FnMut(&RowReport, &Summary) + Send + 'a) -> Self {
        Self { progress: Box::new(progress), ..self }
    }

    /// Builds every message, and neither connects nor writes to the journal. What would be sent
    /// counts as sent.
    pub fn dry_run(self) -> Self {
        Self { is_dry: true, ..self }
    }

    /// Reads each row as the [props](ListRow::props) of `E`, and sends that. The journal knows the email
    /// by the name of its type.
    ///
    /// # Errors
    ///
    /// If the run cannot start or go on: the server is out of reach, or refuses the login, the
    /// sender or every row, or the journal or the list is not usable. A bad row or a refused
    /// recipient is only counted in the summary.
    pub fn send<E: Component + DeserializeOwned>(
        self,
        list: MailingList,
    ) -> Result<Summary, Stopped> {
        let path = any::type_name::<E>().split('<').next().unwrap_or_default();
        self.send_with(path.rsplit("::").next().unwrap_or(path), list, |row, draft| {
            draft.build(&row.props::<E>()?)
        })
    }

    /// As [`send`](Self::send), with `build` making each message from its row and a draft that is
    /// addressed already. The journal knows the email as `name`.
    ///
    /// # Errors
    ///
    /// As [`send`](Self::send). An error from `build` fails its row, unless it is of the kind
    /// `Config`, which stops the run.
    pub fn send_with(
        self,
        name: &str,
        list: MailingList,
        mut build: impl FnMut(&ListRow, Draft) -> Result<Message, SendError>,
    ) -> Result<Summary, Stopped> {
        self.run(name, list, &mut build)
    }
}

impl fmt::Debug for Bulk<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bulk")
            .field("mailer", &self.mailer)
            .field("journal", &self.journal)
            .field("pace", &self.pace)
            .finish_non_exhaustive()
    }
}
