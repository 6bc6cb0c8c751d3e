//! The connections to one server. lettre's own pool sets no limit on those in use, and its errors
//! do not tell a refused login from a refused message.

use std::net::ToSocketAddrs;
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use lettre::transport::smtp::Error;
use lettre::transport::smtp::authentication::{Credentials, DEFAULT_MECHANISMS};
use lettre::transport::smtp::client::SmtpConnection;

use super::refusal::{Failure, Stage};
use super::server::{Security, Server};
use crate::{SendError, SendErrorKind, lock};

/// After this a firewall may have forgotten a connection, and asking would take the whole timeout.
const MAX_IDLE: Duration = Duration::from_secs(60);
/// For a goodbye, which nothing depends on.
const QUIT_TIMEOUT: Duration = Duration::from_secs(1);

pub(super) struct Pool {
    pub(super) server: Server,
    state: Mutex<State>,
    has_room: Condvar,
    /// Tasks wait here, and not each on a thread.
    #[cfg(feature = "tokio")]
    pub(super) turns: std::sync::Arc<tokio::sync::Semaphore>,
}

#[derive(Default)]
struct State {
    idle: Vec<(SmtpConnection, Instant)>,
    in_use: usize,
}

/// The right to one connection.
struct Turn<'a>(&'a Pool);

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        lock(&self.0.state).in_use -= 1;
        self.0.has_room.notify_one();
    }
}

impl Pool {
    pub(super) fn new(server: Server) -> Self {
        Self {
            #[cfg(feature = "tokio")]
            turns: tokio::sync::Semaphore::new(server.connections).into(),
            server,
            state: Mutex::default(),
            has_room: Condvar::new(),
        }
    }

    pub(super) fn run<T>(
        &self,
        work: impl FnOnce(&mut SmtpConnection) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let is_full = |state: &mut State| state.in_use >= self.server.connections;
        let mut state = self
            .has_room
            .wait_while(lock(&self.state), is_full)
            .unwrap_or_else(PoisonError::into_inner);
        state.in_use += 1;
        let (idle, _turn) = (state.idle.pop(), Turn(self));
        drop(state);

        let alive = idle
            .filter(|(_, since)| since.elapsed() < MAX_IDLE)
            .and_then(|(mut it, _)| it.test_connected().then_some(it));
        let mut connection =
            alive.map_or_else(|| self.connect(), Ok).map_err(Failure::of_server)?;
        let done = work(&mut connection)
            .map_err(|error| Failure::of_message(Stage::Sending.explain(&error, &self.server)))?;
        lock(&self.state).idle.push((connection, Instant::now()));
        Ok(done)
    }

    fn connect(&self) -> Result<SmtpConnection, SendError> {
        let server = &self.server;
        let explain = |error| Stage::Connecting.explain(&error, server);
        let addresses = (&*server.host, server.port).to_socket_addrs().map_err(|error| {
            SendErrorKind::Network
                .error(format!("cannot find {server}: {error}; check the host in the SMTP URL"))
        })?;
        // `localhost` is trusted with a password for where it leads, not for its name.
        let addresses: Vec<_> =
            addresses.filter(|it| !server.is_loopback || it.ip().is_loopback()).collect();
        let wrapper = (server.security == Security::FromTheStart).then_some(&server.tls);
        let mut connection = SmtpConnection::connect(
            &addresses[..],
            Some(server.timeout),
            &server.hello,
            wrapper,
            None,
        )
        .map_err(explain)?;
        match (server.security, connection.can_starttls()) {
            (Security::StartTls | Security::StartTlsIfOffered, true) => {
                connection.starttls(&server.tls, &server.hello).map_err(explain)?
            }
            (Security::StartTls, false) => {
                let message = format!(
                    "{server} offers no TLS, so nothing was sent; check the port, or for a relay that needs no login add `?tls=none`"
                );
                return Err(SendErrorKind::Config.error(message));
            }
            _ => {}
        }
        if let Some((user, password)) = server.login.clone() {
            connection
                .auth(DEFAULT_MECHANISMS, &Credentials::new(user, password))
                .map_err(|error| Stage::LoggingIn.explain(&error, server))?;
        }
        Ok(connection)
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        for (mut connection, _) in lock(&self.state).idle.drain(..) {
            if connection.set_timeout(Some(QUIT_TIMEOUT)).is_ok() {
                connection.abort();
            }
        }
    }
}
