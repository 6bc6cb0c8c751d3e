mod accepted;
mod folder;
mod outbox;
#[cfg(feature = "tokio")]
mod tokio;

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

pub use accepted::Accepted;
pub use outbox::Outbox;
use serde::{Deserialize, Serialize};

use crate::failure::{Failure, Scope};
use crate::smtp::{Pool, Server};
use crate::{Message, SendError};

/// Sends messages. Make one, and share or clone it: the clones use the same connections.
///
/// ```
/// use ferrum_send::Mailer;
///
/// let mailer = Mailer::from_url("smtps://resend:re_secret@smtp.example.com")?;
/// assert!(!format!("{mailer:?}").contains("secret"));
/// # Ok::<(), ferrum_send::SendError>(())
/// ```
#[derive(Clone)]
pub struct Mailer(Transport);

#[derive(Clone)]
enum Transport {
    Smtp(Arc<Pool>),
    Folder(PathBuf),
    Outbox(Outbox),
}

/// The server that a mailer sends through, as a journal keeps it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Route {
    pub(crate) name: String,
    pub(crate) loopback: bool,
}

impl Mailer {
    /// A mailer for an SMTP server or a folder. It connects when it is first used.
    ///
    /// | URL | Means |
    /// | --- | --- |
    /// | `smtps://user:password@host` | TLS from the start, on port 465 |
    /// | `smtp://user:password@host` | STARTTLS, on port 587. It is required, except of loopback. |
    /// | `file:DIR` | [`Mailer::folder`] |
    ///
    /// | Parameter | Means |
    /// | --- | --- |
    /// | `tls=required` | require TLS and a trusted certificate, even of loopback |
    /// | `tls=none` | use no TLS; with a password, only for loopback |
    /// | `ca=FILE` | trust the certificate in this PEM file too |
    /// | `timeout=SECONDS` | give up on a silent server; 60 by default |
    /// | `final_timeout=SECONDS` | wait so long for the answer to a whole message; `timeout` if that is given, or 600 |
    /// | `connections=N` | keep at most so many open; 4 by default |
    /// | `hello=NAME` | greet the server with this, and not the machine's name |
    ///
    /// The user and the password may be written as they are, but for `%`, which is `%25`.
    ///
    /// # Errors
    ///
    /// If the URL is none of these, or would send a password in the clear.
    pub fn from_url(url: &str) -> Result<Self, SendError> {
        Ok(match url.trim().strip_prefix("file:") {
            Some(path) => Self::folder(path.strip_prefix("//").unwrap_or(path)),
            None => Self(Transport::Smtp(Arc::new(Pool::new(Server::from_url(url.trim())?)))),
        })
    }

    /// A mailer that writes each message to an `.eml` file in a folder, which it makes if need be.
    pub fn folder(path: impl Into<PathBuf>) -> Self {
        Self(Transport::Folder(path.into()))
    }

    /// Connects and logs in, and sends nothing.
    ///
    /// # Errors
    ///
    /// As [`send`](Self::send).
    pub fn verify(&self) -> Result<(), SendError> {
        self.attempt_login().map_err(|failure| failure.error)
    }

    pub(crate) fn attempt_login(&self) -> Result<(), Failure> {
        match &self.0 {
            Transport::Smtp(pool) => pool.verify(),
            Transport::Folder(path) => folder::create(path).map_err(|it| Scope::Server.failure(it)),
            Transport::Outbox(_) => Ok(()),
        }
    }

    /// Sends a message, and waits for the server to take it. It tries once. If the server refuses
    /// any recipient, nobody gets it.
    ///
    /// # Errors
    ///
    /// The error's [kind](SendError::kind) tells the configuration, the login, the network, and
    /// refusals for now and for good apart. An [unconfirmed](SendError::is_unconfirmed) message may
    /// have been sent.
    pub fn send(&self, message: &Message) -> Result<Accepted, SendError> {
        self.attempt(message).map_err(|failure| failure.error)
    }

    pub(crate) fn attempt(&self, message: &Message) -> Result<Accepted, Failure> {
        match &self.0 {
            Transport::Smtp(pool) => pool.send(message).map(Accepted::by_server),
            Transport::Folder(path) => folder::write(path, message)
                .map(|()| Accepted::LOCALLY)
                .map_err(|it| Scope::Server.failure(it)),
            Transport::Outbox(outbox) => {
                outbox.push(message);
                Ok(Accepted::LOCALLY)
            }
        }
    }

    /// `None` for a rehearsal, which reaches nobody.
    pub(crate) fn route(&self) -> Option<Route> {
        let Transport::Smtp(pool) = &self.0 else { return None };
        Some(Route { name: pool.server.to_string(), loopback: pool.server.is_loopback })
    }

    /// How many messages it can send at once.
    pub(crate) fn connections(&self) -> usize {
        if let Transport::Smtp(pool) = &self.0 { pool.server.connections } else { 1 }
    }
}

impl fmt::Debug for Mailer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Transport::Smtp(pool) => write!(f, "Mailer({})", pool.server),
            Transport::Folder(path) => write!(f, "Mailer({path:?})"),
            Transport::Outbox(outbox) => write!(f, "Mailer({outbox:?})"),
        }
    }
}
