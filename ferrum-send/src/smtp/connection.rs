//! The conversation on one connection.

use std::io;
use std::net::ToSocketAddrs;
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::reply::{Reply, Silence};
use super::server::{Security, Server};
use super::wire::Wire;
use crate::Message;

/// For a goodbye, which nothing depends on.
const QUIT_TIMEOUT: Duration = Duration::from_secs(1);
/// Postfix slows a connection down after ten refusals, and then drops it.
const MAX_REFUSALS: usize = 8;

pub(super) struct Connection {
    wire: Wire,
    timeout: Duration,
    /// The lines of the reply to `EHLO`, in capitals.
    extensions: Vec<String>,
    /// Since the last message that was taken.
    refusals: usize,
    needs_reset: bool,
}

/// How far a conversation had come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    Connecting,
    LoggingIn,
    Sender,
    Recipient,
    Content,
    /// The final dot has left, so the server may have the message.
    Verdict,
}

pub(super) enum Trouble {
    Refused(Reply),
    Silent(Silence),
    NoSuchHost(io::Error),
    NoTls,
    NoLogin { offers_tls: bool },
    NoUtf8,
}

/// What ended a conversation.
pub(super) struct Setback {
    pub(super) step: Step,
    pub(super) trouble: Trouble,
}

impl Step {
    fn failed(self, trouble: impl Into<Trouble>) -> Setback {
        Setback { step: self, trouble: trouble.into() }
    }
}

impl From<io::Error> for Trouble {
    fn from(error: io::Error) -> Self {
        Self::Silent(error.into())
    }
}

impl From<Reply> for Trouble {
    /// For a reply that is not the one that the command calls for.
    fn from(reply: Reply) -> Self {
        match reply.is_refusal() {
            true => Self::Refused(reply),
            false => Self::Silent(Silence::Nonsense(format!("`{reply}` out of turn"))),
        }
    }
}

impl Connection {
    /// Connects, starts TLS and logs in.
    pub(super) fn open(server: &Server) -> Result<Self, Setback> {
        let mut connection = Self::greeted(server).map_err(|it| Step::Connecting.failed(it))?;
        if let Some((user, password)) = &server.login {
            connection.log_in(user, password).map_err(|it| Step::LoggingIn.failed(it))?;
        }
        Ok(connection)
    }

    fn greeted(server: &Server) -> Result<Self, Trouble> {
        let addresses =
            (&*server.host, server.port).to_socket_addrs().map_err(Trouble::NoSuchHost)?;
        // `localhost` is trusted with a password for where it leads, not for its name.
        let addresses: Vec<_> =
            addresses.filter(|it| !server.is_loopback || it.ip().is_loopback()).collect();
        let encrypted = |wire: Wire| {
            wire.encrypted(server.tls.client().map_err(io::Error::other)?, server.timeout)
        };
        let wire = Wire::open(&addresses, server.timeout)?;
        let mut connection = Self {
            wire: if server.security == Security::FromTheStart { encrypted(wire)? } else { wire },
            timeout: server.timeout,
            extensions: Vec::new(),
            refusals: 0,
            needs_reset: false,
        };
        connection.success(server.timeout)?;
        connection.hello(server)?;
        match (server.security, connection.offers("STARTTLS")) {
            (Security::StartTls | Security::StartTlsIfOffered, true) => {
                connection.command("STARTTLS")?;
                // Someone in between could add replies here, to be taken for the server's later.
                connection.check_quiet()?;
                connection.wire = encrypted(connection.wire)?;
                connection.hello(server)?;
            }
            (Security::StartTls, false) => return Err(Trouble::NoTls),
            _ => {}
        }
        Ok(connection)
    }

    fn hello(&mut self, server: &Server) -> Result<(), Trouble> {
        let reply = self.command(&format!("EHLO {}", server.hello))?;
        self.extensions = reply.text.lines().skip(1).map(str::to_ascii_uppercase).collect();
        Ok(())
    }

    fn offers(&self, extension: &str) -> bool {
        self.extensions.iter().any(|line| line.split_whitespace().next() == Some(extension))
    }

    fn log_in(&mut self, user: &str, password: &str) -> Result<(), Trouble> {
        let offers = |mechanism| {
            let mut lines = self.extensions.iter().filter_map(|line| line.strip_prefix("AUTH"));
            lines.any(|line| line.split([' ', '=']).any(|it| it == mechanism))
        };
        let (command, answers) = if offers("PLAIN") {
            let plain = BASE64_STANDARD.encode(format!("\0{user}\0{password}"));
            (format!("AUTH PLAIN {plain}"), vec![plain])
        } else if offers("LOGIN") {
            ("AUTH LOGIN".into(), [user, password].map(|it| BASE64_STANDARD.encode(it)).into())
        } else {
            let offers_tls = !self.wire.is_encrypted() && self.offers("STARTTLS");
            return Err(Trouble::NoLogin { offers_tls });
        };
        let mut reply = self.ask(&command)?;
        for answer in answers {
            if reply.code == 334 {
                reply = self.ask(&answer)?;
            }
        }
        if reply.is_success() { Ok(()) } else { Err(reply.into()) }
    }

    /// Sends a message, and gives the server's last reply.
    pub(super) fn send(
        &mut self,
        message: &Message,
        verdict_timeout: Duration,
    ) -> Result<Reply, Setback> {
        let eml = message.to_eml();
        let needs_utf8 = !eml.is_ascii() || message.recipients().any(|it| !it.is_ascii());
        if needs_utf8 && !self.offers("SMTPUTF8") {
            return Err(Step::Recipient.failed(Trouble::NoUtf8));
        }
        let mut mail = format!("MAIL FROM:<{}>", message.sender());
        for (is_needed, parameter) in [
            (self.offers("SIZE"), &*format!(" SIZE={}", eml.len())),
            (!eml.is_ascii() && self.offers("8BITMIME"), " BODY=8BITMIME"),
            (needs_utf8, " SMTPUTF8"),
        ] {
            mail += if is_needed { parameter } else { "" };
        }

        self.reset().and_then(|()| self.command(&mail)).map_err(|it| Step::Sender.failed(it))?;
        self.needs_reset = true;
        for recipient in message.recipients() {
            self.command(&format!("RCPT TO:<{recipient}>"))
                .map_err(|it| Step::Recipient.failed(it))?;
        }
        self.write_content(&eml).map_err(|it| Step::Content.failed(it))?;
        let reply = self.success(verdict_timeout).map_err(|it| Step::Verdict.failed(it))?;
        (self.needs_reset, self.refusals) = (false, 0);
        Ok(reply)
    }

    fn reset(&mut self) -> Result<(), Trouble> {
        if std::mem::take(&mut self.needs_reset) { self.command("RSET").map(drop) } else { Ok(()) }
    }

    fn write_content(&mut self, eml: &[u8]) -> Result<(), Trouble> {
        let reply = self.ask("DATA")?;
        if !(300..400).contains(&reply.code) {
            return Err(reply.into());
        }
        let written = self.wire.send(&stuffed(eml));
        // A reply that came before the dot is no verdict on the message, and may say why the server
        // stopped reading.
        self.check_quiet()?;
        Ok(written.and_then(|()| self.wire.send(b".\r\n"))?)
    }

    /// Asks whether the server is still there.
    pub(super) fn probe(&mut self) -> Result<(), Setback> {
        self.command("NOOP").map(drop).map_err(|it| Step::Sender.failed(it))
    }

    pub(super) fn is_quiet(&mut self) -> bool {
        self.wire.is_quiet()
    }

    /// Gives the connection back if it can carry another message.
    pub(super) fn after(mut self, setback: &Setback) -> Option<Self> {
        self.refusals += 1;
        match (&setback.trouble, setback.step) {
            (Trouble::NoUtf8, _) => Some(self),
            // 421 is a goodbye. After a refusal of the content, the server may still be reading it.
            (Trouble::Refused(Reply { code: 421, .. }), _) | (_, Step::Content) => None,
            (Trouble::Refused(_), Step::Recipient | Step::Verdict)
                if self.refusals < MAX_REFUSALS =>
            {
                Some(self)
            }
            (Trouble::Refused(_), _) => {
                self.quit();
                None
            }
            _ => None,
        }
    }

    pub(super) fn quit(mut self) {
        if self.wire.send(b"QUIT\r\n").is_ok() {
            let _ = self.wire.reply(QUIT_TIMEOUT);
        }
    }

    fn check_quiet(&mut self) -> Result<(), Trouble> {
        match self.wire.is_quiet() {
            true => Ok(()),
            false => Err(self.wire.reply(QUIT_TIMEOUT).map_or_else(Trouble::Silent, Into::into)),
        }
    }

    fn ask(&mut self, command: &str) -> Result<Reply, Trouble> {
        self.wire.send(format!("{command}\r\n").as_bytes())?;
        self.wire.reply(self.timeout).map_err(Trouble::Silent)
    }

    fn command(&mut self, command: &str) -> Result<Reply, Trouble> {
        self.wire.send(format!("{command}\r\n").as_bytes())?;
        self.success(self.timeout)
    }

    fn success(&mut self, timeout: Duration) -> Result<Reply, Trouble> {
        let reply = self.wire.reply(timeout).map_err(Trouble::Silent)?;
        if reply.is_success() { Ok(reply) } else { Err(reply.into()) }
    }
}

/// Ends every line with CRLF and doubles a dot that starts one, so that no server can take anything
/// in the content for its end.
fn stuffed(eml: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(eml.len() + 64);
    let mut rest = eml;
    while !rest.is_empty() {
        let (line, after) =
            rest.split_at(rest.iter().position(|it| b"\r\n".contains(it)).unwrap_or(rest.len()));
        out.extend(line.first().filter(|first| **first == b'.'));
        out.extend(line);
        out.extend(b"\r\n");
        rest = after.strip_prefix(b"\r\n").or(after.get(1..)).unwrap_or_default();
    }
    out
}
