//! What a URL says of an SMTP server. No message here quotes the URL, which may hold a password.

use std::time::Duration;
use std::{fmt, fs};

use lettre::transport::smtp::client::{Certificate, TlsParameters};
use lettre::transport::smtp::extension::ClientId;
use percent_encoding::percent_decode_str;
use url::{Host, Url};

use crate::{SendError, SendErrorKind};

const MAX_CONNECTIONS: usize = 256;

pub(super) struct Server {
    pub(super) host: String,
    pub(super) port: u16,
    pub(super) is_loopback: bool,
    pub(super) security: Security,
    pub(super) tls: TlsParameters,
    /// The user and the password.
    pub(super) login: Option<(String, String)>,
    pub(super) hello: ClientId,
    pub(super) timeout: Duration,
    pub(super) connections: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Security {
    FromTheStart,
    StartTls,
    /// With any certificate: on loopback there is nobody between, and development servers sign
    /// their own.
    StartTlsIfOffered,
    None,
}

fn fault(message: impl fmt::Display) -> SendError {
    SendErrorKind::Config.error(format!("the SMTP URL {message}"))
}

impl Server {
    pub(super) fn from_url(url: &str) -> Result<Self, SendError> {
        let malformed =
            || fault("is malformed; write it like `smtps://user:password@smtp.example.com:465`");
        let (scheme, rest) = url.split_once("://").ok_or_else(malformed)?;
        // Providers' passwords hold `/`, `#` and `?`, at which a URL's parser would stop.
        let (login, rest) =
            rest.rsplit_once('@').map_or((None, rest), |(login, rest)| (Some(login), rest));
        let url = Url::parse(&format!("smtp://{rest}"))
            .ok()
            .filter(|url| url.path().len() < 2 && url.fragment().is_none())
            .ok_or_else(malformed)?;
        let (host, is_loopback) =
            match url.host_str().and_then(|host| Host::parse(host).ok()).ok_or_else(malformed)? {
                Host::Domain(name) => (name.clone(), name == "localhost"),
                Host::Ipv4(ip) => (ip.to_string(), ip.is_loopback()),
                Host::Ipv6(ip) => (ip.to_string(), ip.is_loopback()),
            };
        let (mut security, usual_port) = match &*scheme.to_ascii_lowercase() {
            "smtps" => (Security::FromTheStart, 465),
            "smtp" if url.port() == Some(465) => {
                return Err(fault(
                    "has port 465, which needs TLS from the start; write `smtps://`",
                ));
            }
            "smtp" if is_loopback => (Security::StartTlsIfOffered, 587),
            "smtp" => (Security::StartTls, 587),
            _ => return Err(fault("has an unknown scheme; use `smtps://`, `smtp://` or `file:`")),
        };

        let mut tls = TlsParameters::builder(host.clone());
        let (mut hello, mut timeout, mut connections) =
            (ClientId::default(), Duration::from_secs(60), 4);
        for (name, value) in url.query_pairs() {
            match (&*name, &*value) {
                ("tls", "required") if security == Security::FromTheStart => {}
                ("tls", "required") => security = Security::StartTls,
                ("tls", "none") if security != Security::FromTheStart => security = Security::None,
                ("tls", _) => {
                    return Err(fault(
                        "has a bad `tls`; use `required`, or with `smtp://`, `none`",
                    ));
                }
                ("ca", file) => tls = tls.add_root_certificate(certificate(file)?),
                ("hello", name)
                    if Host::parse(name).is_ok()
                        && name.bytes().all(|byte| byte.is_ascii_graphic()) =>
                {
                    hello = ClientId::Domain(name.into())
                }
                ("hello", _) => return Err(fault("has a bad `hello`; give the name of a host")),
                ("timeout", seconds) => {
                    let seconds = seconds.parse().ok().filter(|it| (0.001..=86_400.0).contains(it));
                    timeout = seconds
                        .map(Duration::from_secs_f64)
                        .ok_or_else(|| fault("has a bad `timeout`; give seconds, up to a day"))?;
                }
                ("connections", count) => {
                    let count = count.parse().ok().filter(|it| (1..=MAX_CONNECTIONS).contains(it));
                    connections = count.ok_or_else(|| {
                        fault(format_args!("has a bad `connections`; give 1 to {MAX_CONNECTIONS}"))
                    })?;
                }
                _ => {
                    return Err(fault(
                        "has an unknown parameter; use `tls`, `ca`, `timeout`, `connections` or `hello`",
                    ));
                }
            }
        }
        if login.is_some() && security == Security::None && !is_loopback {
            return Err(fault(
                "would send a password without TLS; remove `tls=none`, or the login",
            ));
        }
        let tls = tls
            .dangerous_accept_invalid_certs(security == Security::StartTlsIfOffered)
            .build_rustls();
        let tls = tls.map_err(|error| {
            fault(format_args!("cannot be used with TLS ({error}); check its host and `ca`"))
        })?;
        let (port, login) =
            (url.port().unwrap_or(usual_port), login.map(user_and_password).transpose()?);
        Ok(Self { host, port, is_loopback, security, tls, login, hello, timeout, connections })
    }
}

fn user_and_password(login: &str) -> Result<(String, String), SendError> {
    let decoded = |part| {
        Some(percent_decode_str(part).decode_utf8().ok()?.into_owned()).filter(|it| !it.is_empty())
    };
    let parts =
        login.split_once(':').and_then(|(user, password)| decoded(user).zip(decoded(password)));
    parts.ok_or_else(|| fault("needs both a user and a password before its `@`; write `user:password@`, with `%25` for a `%`"))
}

fn certificate(file: &str) -> Result<Certificate, SendError> {
    let pem = fs::read(file).map_err(|error| {
        fault(format_args!("has a `ca` that cannot be read: {error}; check the path"))
    })?;
    let has_one = String::from_utf8_lossy(&pem).contains("BEGIN CERTIFICATE");
    Certificate::from_pem(&pem)
        .ok()
        .filter(|_| has_one)
        .ok_or_else(|| fault("has a `ca` that holds no certificate; give a PEM file"))
}

impl fmt::Display for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.host.contains(':') {
            write!(f, "[{}]:{}", self.host, self.port)
        } else {
            write!(f, "{}:{}", self.host, self.port)
        }
    }
}
