//! lettre's errors as ours.

use std::error::Error as _;
use std::io;

use base64::prelude::{BASE64_STANDARD, Engine};
use lettre::transport::smtp::Error;

use super::server::Server;
use crate::{SendError, SendErrorKind};

/// The replies with which a server asks for a login, or for TLS before one.
const WANTS_LOGIN: [u16; 4] = [530, 534, 535, 538];

pub(crate) struct Failure {
    pub(crate) error: SendError,
    /// Any other message would have fared the same.
    pub(crate) is_general: bool,
}

impl Failure {
    pub(crate) fn of_server(error: SendError) -> Self {
        Self { error, is_general: true }
    }

    pub(super) fn of_message(error: SendError) -> Self {
        Self { is_general: error.kind() == SendErrorKind::Authentication, error }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    Connecting,
    LoggingIn,
    Sending,
}

impl Stage {
    pub(super) fn explain(self, error: &Error, server: &Server) -> SendError {
        use SendErrorKind::*;
        let code = error.status().map(u16::from);
        let cause = error.source().map_or_else(|| error.to_string(), ToString::to_string);
        let cause =
            without_login(code.map_or(cause.clone(), |code| format!("{code} {cause}")), server)
                .replace(char::is_control, " ");
        let io = error
            .source()
            .and_then(|source| source.downcast_ref::<io::Error>())
            .map(io::Error::kind);
        let what = if self == Self::Sending { "the message" } else { "the connection" };
        let (kind, message) = match code {
            Some(..500) => {
                (Temporary, format!("{server} refused {what} for now ({cause}); try again later"))
            }
            Some(code) if WANTS_LOGIN.contains(&code) && server.login.is_none() => (
                Authentication,
                format!("{server} wants a login ({cause}); put `user:password@` in the SMTP URL"),
            ),
            _ if self == Self::LoggingIn && error.is_client() => (
                Authentication,
                format!(
                    "{server} offers no login by PLAIN or LOGIN; check the port and TLS, or take the login out of the SMTP URL"
                ),
            ),
            Some(code) if self == Self::LoggingIn || WANTS_LOGIN.contains(&code) => (
                Authentication,
                format!("{server} refused the login ({cause}); check the user and the password"),
            ),
            Some(_) => (
                Permanent,
                format!("{server} refused {what} ({cause}); trying again will not help"),
            ),
            None if error.is_client() => (
                Permanent,
                format!("{server} cannot take the message ({cause}); use an address in ASCII"),
            ),
            // rustls makes its handshake, and reports it, as a read or a write.
            None if error.is_tls()
                || self == Self::Connecting && io == Some(io::ErrorKind::InvalidData) =>
            {
                (
                    Config,
                    format!(
                        "TLS with {server} failed ({cause}); check the scheme and the port, or trust its certificate with `?ca=FILE`"
                    ),
                )
            }
            None if matches!(io, Some(io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock)) => (
                Network,
                format!(
                    "{server} did not answer in {:?}; check the scheme and the port, or try again later",
                    server.timeout
                ),
            ),
            None if self == Self::Connecting => (
                Network,
                format!(
                    "cannot reach {server} ({cause}); check the host and the port, and that the server is running"
                ),
            ),
            None => {
                (Network, format!("the connection to {server} broke ({cause}); try again later"))
            }
        };
        kind.error(message).with_code(code)
    }
}

/// Some servers quote what they were sent.
fn without_login(reply: String, server: &Server) -> String {
    let Some((user, password)) = &server.login else { return reply };
    let secrets = [
        BASE64_STANDARD.encode(format!("\0{user}\0{password}")),
        BASE64_STANDARD.encode(password),
        password.clone(),
    ];
    secrets.iter().fold(reply, |reply, secret| reply.replace(secret, "…"))
}
