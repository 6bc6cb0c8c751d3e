//! What a URL says of an SMTP server. No message here quotes the URL, which may hold a password.

use std::fmt;
use std::fs::File;
use std::time::Duration;

use percent_encoding::percent_decode_str;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use url::{Host, Url};

use super::tls::Tls;
use crate::{SendError, SendErrorKind};

const MAX_CONNECTIONS: usize = 256;
const TIMEOUT: Duration = Duration::from_secs(60);
/// RFC 5321, 4.5.3.2.6: a server may scan a message for this long before it answers.
const VERDICT_TIMEOUT: Duration = Duration::from_secs(600);

pub(crate) struct Server {
    pub(super) host: String,
    pub(super) port: u16,
    pub(crate) is_loopback: bool,
    pub(super) security: Security,
    pub(super) tls: Tls,
    /// The user and the password.
    pub(super) login: Option<(String, String)>,
    pub(super) hello: String,
    pub(super) timeout: Duration,
    /// For the reply to the final dot.
    pub(super) verdict_timeout: Duration,
    pub(crate) connections: usize,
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

fn fault(cause: impl fmt::Display, help: impl Into<String>) -> SendError {
    SendErrorKind::Config.fault(format!("the SMTP URL {cause}"), help)
}

impl Server {
    pub(crate) fn from_url(url: &str) -> Result<Self, SendError> {
        let malformed =
            || fault("is malformed", "write it like `smtps://user:password@smtp.example.com:465`");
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
                    "has port 465, which needs TLS from the start",
                    "write `smtps://`",
                ));
            }
            "smtp" if is_loopback => (Security::StartTlsIfOffered, 587),
            "smtp" => (Security::StartTls, 587),
            _ => {
                return Err(fault("has an unknown scheme", "use `smtps://`, `smtp://` or `file:`"));
            }
        };

        let (mut roots, mut hello, mut connections) = (Vec::new(), None, 4);
        let (mut timeout, mut verdict_timeout) = (None, None);
        for (name, value) in url.query_pairs() {
            match (&*name, &*value) {
                ("tls", "required") if security == Security::FromTheStart => {}
                ("tls", "required") => security = Security::StartTls,
                ("tls", "none") if security != Security::FromTheStart => security = Security::None,
                ("tls", _) => {
                    return Err(fault(
                        "has a bad `tls`",
                        "use `required`, or with `smtp://`, `none`",
                    ));
                }
                ("ca", file) => roots.extend(certificates(file)?),
                ("hello", name) if is_host(name) => hello = Some(name.to_owned()),
                ("hello", _) => return Err(fault("has a bad `hello`", "give the name of a host")),
                ("timeout", seconds) => timeout = Some(duration(&name, seconds)?),
                ("final_timeout", seconds) => verdict_timeout = Some(duration(&name, seconds)?),
                ("connections", count) => {
                    let count = count.parse().ok().filter(|it| (1..=MAX_CONNECTIONS).contains(it));
                    connections = count.ok_or_else(|| {
                        fault("has a bad `connections`", format!("give 1 to {MAX_CONNECTIONS}"))
                    })?;
                }
                _ => {
                    return Err(fault(
                        "has an unknown parameter",
                        "use `tls`, `ca`, `timeout`, `final_timeout`, `connections` or `hello`",
                    ));
                }
            }
        }
        if login.is_some() && security == Security::None && !is_loopback {
            return Err(fault(
                "would send a password without TLS",
                "remove `tls=none`, or the login",
            ));
        }
        let tls =
            Tls::new(&host, roots, security == Security::StartTlsIfOffered).map_err(|error| {
                fault(format_args!("cannot be used with TLS ({error})"), "check its host and `ca`")
            })?;
        Ok(Self {
            host,
            port: url.port().unwrap_or(usual_port),
            is_loopback,
            security,
            tls,
            login: login.map(user_and_password).transpose()?,
            hello: hello.unwrap_or_else(own_name),
            timeout: timeout.unwrap_or(TIMEOUT),
            verdict_timeout: verdict_timeout.or(timeout).unwrap_or(VERDICT_TIMEOUT),
            connections,
        })
    }
}

fn is_host(name: &str) -> bool {
    Host::parse(name).is_ok() && name.bytes().all(|byte| byte.is_ascii_graphic())
}

fn own_name() -> String {
    let name = hostname::get().ok().and_then(|name| name.into_string().ok());
    name.filter(|name| is_host(name)).unwrap_or_else(|| "[127.0.0.1]".into())
}

fn duration(name: &str, seconds: &str) -> Result<Duration, SendError> {
    let seconds = seconds.parse().ok().filter(|it| (0.001..=86_400.0).contains(it));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| fault(format_args!("has a bad `{name}`"), "give seconds, up to a day"))
}

fn user_and_password(login: &str) -> Result<(String, String), SendError> {
    let decoded = |part| {
        Some(percent_decode_str(part).decode_utf8().ok()?.into_owned()).filter(|it| !it.is_empty())
    };
    let parts =
        login.split_once(':').and_then(|(user, password)| decoded(user).zip(decoded(password)));
    parts.ok_or_else(|| {
        fault(
            "needs both a user and a password before its `@`",
            "write `user:password@`, with `%25` for a `%`",
        )
    })
}

fn certificates(file: &str) -> Result<Vec<CertificateDer<'static>>, SendError> {
    let pem = File::open(file).and_then(ferrum_input::read).map_err(|error| {
        fault(format_args!("has a `ca` that cannot be read: {error}"), "check the path")
    })?;
    let pem = ferrum_input::decode(&pem, None).text;
    let all: Result<Vec<_>, _> = CertificateDer::pem_slice_iter(pem.as_bytes()).collect();
    all.ok()
        .filter(|all| !all.is_empty())
        .ok_or_else(|| fault("has a `ca` that holds no certificate", "give a PEM file"))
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
