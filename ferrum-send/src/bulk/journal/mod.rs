//! The record of who has been sent an email. A line is added, and synced, once the server has
//! taken the message.

mod contents;
mod log;

use std::collections::HashMap;
use std::fs::{File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use contents::{Contents, FORMAT_VERSION, Flaw, Header};
pub(super) use contents::{Mark, key};
use log::{Lockable, Log};
use uuid::Uuid;

use crate::digest::Digest;
use crate::mailer::Route;
use crate::{SendError, SendErrorKind, lock};

pub(super) struct Journal {
    path: PathBuf,
    log: Option<Mutex<Log>>,
    header: Header,
    marks: HashMap<Digest, Mark>,
    /// This run's server, or `None` in a rehearsal.
    route: Option<Route>,
    is_dry: bool,
}

impl Journal {
    /// One that remembers nothing.
    pub(super) fn new(email: &str, from: &str, route: Option<Route>, is_dry: bool) -> Self {
        let header = Header {
            ferrum_journal: FORMAT_VERSION,
            email: email.into(),
            from: from.into(),
            id: Uuid::new_v4().simple().to_string(),
            server: route.clone(),
        };
        Self { path: PathBuf::new(), log: None, header, marks: HashMap::new(), route, is_dry }
    }

    pub(super) fn open(&mut self, path: &Path) -> Result<(), SendError> {
        self.path = path.into();
        let writes = !self.is_dry;
        let file = match File::options()
            .read(true)
            .write(writes)
            .create(writes)
            .truncate(false)
            .open(path)
        {
            Err(error) if self.is_dry && error.kind() == io::ErrorKind::NotFound => return Ok(()),
            file => Lockable(file.map_err(|error| self.unusable(&error))?),
        };
        if writes {
            file.0.try_lock().map_err(|error| match error {
                TryLockError::WouldBlock => {
                    self.fault("is in use by another run", "wait for that to end")
                }
                TryLockError::Error(error) => self.unusable(&error),
            })?;
        }
        let Contents { header, marks, sound_bytes, lacks_line_break } =
            Contents::read(&file.0).map_err(|flaw| self.flawed(flaw))?;
        self.marks = marks;
        let keeps_header = header.map_or(Ok(false), |header| self.adopt(header))?;
        if writes {
            let start = || {
                let mut log = Log::new(file, if keeps_header { sound_bytes } else { 0 })?;
                match (keeps_header, lacks_line_break) {
                    (false, _) => log.append(&self.header)?,
                    (true, true) => log.append_text("\n")?,
                    (true, false) => {}
                }
                Ok(log)
            };
            self.log = Some(start().map_err(|error| self.unusable(&error))?.into());
        }
        Ok(())
    }

    /// Checks that the file is this run's. It returns false if the file has to start again, because
    /// it has reached nobody yet and its first line no longer holds.
    fn adopt(&mut self, stored: Header) -> Result<bool, SendError> {
        let (this, most) = (&self.header, self.marks.values().max().copied());
        let is_same_sender = stored.from.eq_ignore_ascii_case(&this.from);
        if !is_same_email(&stored.email, &this.email)
            || !is_same_sender && most > Some(Mark::Failed)
        {
            return Err(self.fault(
                &format!(
                    "is of `{}` from {}, not of `{}` from {}",
                    stored.email, stored.from, this.email, this.from
                ),
                "give this email a journal of its own",
            ));
        }
        let is_new_route = self.route.is_some() && self.route != stored.server;
        if most < Some(Mark::Unconfirmed) && (is_new_route || !is_same_sender) {
            self.header.id = stored.id;
            self.marks.clear();
            return Ok(false);
        }
        // A server on loopback is most often one that only catches mail.
        if let Some((earlier, now)) = stored.server.as_ref().zip(self.route.as_ref())
            && earlier.loopback != now.loopback
        {
            return Err(self.fault(
                &format!("is of a run through {}, and this one is through {}, so one of them may be a rehearsal", earlier.name, now.name),
                "give this run a journal of its own, or if both deliver mail, take `server` out of the journal's first line",
            ));
        }
        self.header = stored;
        Ok(true)
    }

    /// The server of an earlier run, if this run has another.
    pub(super) fn other_server(&self) -> Option<&str> {
        let (earlier, now) = self.header.server.as_ref().zip(self.route.as_ref())?;
        (earlier != now).then_some(&*earlier.name)
    }

    /// What an earlier run did. A rehearsal counts as sent for another rehearsal, and for nothing else.
    pub(super) fn mark(&self, address: Digest) -> Option<Mark> {
        match *self.marks.get(&address)? {
            Mark::Rehearsed => (self.route.is_none() && !self.is_dry).then_some(Mark::Sent),
            mark => Some(mark),
        }
    }

    /// What the `Message-ID` for an address is worked out from.
    pub(super) fn id_key(&self, address: &str) -> String {
        format!("{} {}", self.header.id, address.to_lowercase())
    }

    /// Fails unless the disk has room to record so many messages.
    pub(super) fn prove_room(&self, messages: usize) -> Result<(), SendError> {
        let Some(log) = &self.log else { return Ok(()) };
        lock(log).prove_room(messages).map_err(|error| self.unusable(&error))
    }

    pub(super) fn record(&self, mark: Mark, address: &str) -> Result<(), SendError> {
        let Some(log) = &self.log else { return Ok(()) };
        let mark = if mark == Mark::Sent && self.route.is_none() { Mark::Rehearsed } else { mark };
        lock(log).append(&HashMap::from([(mark, address)])).map_err(|error| self.unusable(&error))
    }

    fn flawed(&self, flaw: Flaw) -> SendError {
        match flaw {
            Flaw::Unreadable(error) => self.unusable(&error),
            Flaw::NotAJournal => self.fault(
                "is some other kind of file, or is no longer in UTF-8",
                "name a new file, or a journal",
            ),
            Flaw::Newer(version) => self.fault(
                &format!("is in format {version}, and this release reads format {FORMAT_VERSION}"),
                "update Ferrum",
            ),
            Flaw::Damaged { line } => self.fault(
                &format!("is damaged on line {line}"),
                "mend that line, or remove it and its address is sent again",
            ),
        }
    }

    fn unusable(&self, error: &io::Error) -> SendError {
        self.fault(&format!("cannot be used: {error}"), "check the path and the disk")
    }

    fn fault(&self, cause: &str, help: &str) -> SendError {
        SendErrorKind::Journal.fault(format!("the journal {} {cause}", self.path.display()), help)
    }
}

/// The command knows an email as `password-reset`, and the library as `PasswordReset`. A dash
/// between digits counts, since `1-11` and `11-1` are different days.
fn is_same_email(one: &str, other: &str) -> bool {
    let plain = |name: &str| {
        let words = name.split(['-', '_', ' ']).filter(|word| !word.is_empty());
        words.fold(String::new(), |all, word| {
            let parts_numbers =
                all.ends_with(char::is_numeric) && word.starts_with(char::is_numeric);
            all + if parts_numbers { "-" } else { "" } + &word.to_lowercase()
        })
    };
    plain(one) == plain(other)
}
