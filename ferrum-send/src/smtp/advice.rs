//! A setback as an error, with its cause and its fix.

use std::io;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::connection::{Setback, Step, Trouble};
use super::reply::{Reply, Silence};
use super::server::{Security, Server};
use super::{refusal, tls};
use crate::SendError;
use crate::SendErrorKind::{Authentication, Config, Network, Permanent, Temporary};
use crate::failure::{Failure, Scope};

const TRY_LATER: &str = "try again later";

impl Setback {
    pub(super) fn explain(self, server: &Server) -> Failure {
        let Self { step, trouble } = self;
        let error = match trouble {
            Trouble::Refused(reply) => return refused(step, &reply, server),
            Trouble::Silent(silence) => silent(step, &silence, server),
            Trouble::NoSuchHost(error) => Network
                .fault(format!("cannot find {server}: {error}"), "check the host in the SMTP URL"),
            Trouble::NoTls => Config.fault(
                format!("{server} offers no TLS, so nothing was sent"),
                "check the port, or for a relay that needs no login add `?tls=none`",
            ),
            Trouble::NoLogin { offers_tls: true } => {
                Config.fault(format!("{server} offers no login without TLS"), allow_tls(server))
            }
            Trouble::NoLogin { .. } => Authentication.fault(
                format!("{server} offers no login by PLAIN or LOGIN"),
                "check the port and TLS, or take the login out of the SMTP URL",
            ),
            Trouble::NoUtf8 => Permanent.fault(
                format!(
                    "{server} cannot take an address that is not in ASCII, since it lacks SMTPUTF8"
                ),
                "use addresses in ASCII, for the sender and for replies too",
            ),
        };
        (if step < Step::Sender { Scope::Server } else { Scope::Unknown }).failure(error)
    }
}

fn refused(step: Step, reply: &Reply, server: &Server) -> Failure {
    let (said, scope) = (shown(&reply.to_string(), server), refusal::scope(step, reply));
    let what = match (step, scope) {
        (Step::Connecting | Step::LoggingIn, _) => "the connection",
        (_, Scope::Sender) => "the sender",
        _ => "the message",
    };
    let is_about_access = step == Step::LoggingIn || refusal::wants_login(reply);
    let is_in_the_clear = matches!(server.security, Security::None | Security::StartTlsIfOffered);
    let error = match scope {
        _ if reply.is_for_now() => {
            Temporary.fault(format!("{server} refused {what} for now ({said})"), TRY_LATER)
        }
        _ if is_about_access && is_in_the_clear && refusal::wants_tls(reply) => {
            Config.fault(format!("{server} wants TLS ({said})"), allow_tls(server))
        }
        _ if is_about_access && server.login.is_none() => Authentication.fault(
            format!("{server} wants a login ({said})"),
            "put `user:password@` in the SMTP URL",
        ),
        _ if is_about_access => Authentication.fault(
            format!("{server} refused the login ({said})"),
            "check the user and the password",
        ),
        Scope::Sender | Scope::Account => Permanent.fault(
            format!("{server} refused {what} ({said})"),
            "check that the account may send from this address, and has quota left",
        ),
        _ => Permanent
            .fault(format!("{server} refused {what} ({said})"), "trying again will not help"),
    };
    let scope = if matches!(error.kind(), Config | Authentication) { Scope::Server } else { scope };
    scope.failure(error.with_code(reply.code))
}

fn allow_tls(server: &Server) -> &'static str {
    match server.security {
        Security::None => "take `tls=none` out of the SMTP URL",
        _ => "check the port, or write `smtps://`",
    }
}

fn silent(step: Step, silence: &Silence, server: &Server) -> SendError {
    let timeout = if step == Step::Verdict { server.verdict_timeout } else { server.timeout };
    let (cause, help) = match silence {
        Silence::Nonsense(what) => (
            format!("{server} answered with {}", shown(what, server)),
            if step == Step::Connecting {
                "check the port, and that it is an SMTP server"
            } else {
                TRY_LATER
            },
        ),
        Silence::Io(error)
            if matches!(error.kind(), io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock) =>
        {
            (
                format!("{server} did not answer in {timeout:?}"),
                if step == Step::Connecting {
                    "check the scheme and the port, or try again later"
                } else {
                    TRY_LATER
                },
            )
        }
        Silence::Io(error) if step == Step::Connecting => {
            if let Some(error) = error.get_ref().and_then(|inner| inner.downcast_ref()) {
                return tls_failed(error, server);
            }
            (
                format!("cannot reach {server} ({error})"),
                "check the host and the port, and that the server is running",
            )
        }
        Silence::Io(error) => (format!("the connection to {server} broke ({error})"), TRY_LATER),
    };
    match step {
        Step::Verdict => SendError::unconfirmed(format!("it went out whole, and then {cause}")),
        _ => Network.fault(cause, help),
    }
}

fn tls_failed(error: &rustls::Error, server: &Server) -> SendError {
    let (cause, help) = match error {
        rustls::Error::InvalidCertificate(fault) if tls::is_untrusted(fault) => {
            match server.tls.has_own_roots {
                true => (
                    "its certificate is not the one in `ca`, nor signed by that".into(),
                    "give the server's own certificate, or that of whoever signed it",
                ),
                false => {
                    ("nobody trusted has signed its certificate".into(), "trust it with `?ca=FILE`")
                }
            }
        }
        rustls::Error::InvalidCertificate(fault) if tls::is_misnamed(fault) => (
            fault.to_string(),
            "use a host that the certificate names, or make one with this host as its `subjectAltName`",
        ),
        rustls::Error::InvalidCertificate(fault) => (
            format!("its certificate is not usable: {fault}"),
            "give the server a current X.509 v3 certificate",
        ),
        _ => (error.to_string(), "check the scheme and the port"),
    };
    Config.fault(format!("TLS with {server} failed ({cause})"), help)
}

/// On one line, and without the password, since some servers quote what they were sent.
fn shown(said: &str, server: &Server) -> String {
    let secrets = server.login.iter().flat_map(|(user, password)| {
        [
            BASE64_STANDARD.encode(format!("\0{user}\0{password}")),
            BASE64_STANDARD.encode(password),
            password.clone(),
        ]
    });
    secrets
        .fold(said.to_owned(), |said, secret| said.replace(&secret, "…"))
        .replace(char::is_control, " ")
}
