//! The connections to one server: as many as the URL allows, or as the server turns out to.

use std::io;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::connection::{Connection, Setback, Step, Trouble};
use super::refusal;
use super::reply::Silence;
use super::server::Server;
use crate::failure::Failure;
use crate::{Message, lock};

/// After this a firewall may have forgotten a connection, and asking would take the whole timeout.
const MAX_IDLE: Duration = Duration::from_secs(60);
/// A server's limit may be shared with other programs, so it is tried again after this.
const LIMIT_LASTS: Duration = Duration::from_secs(300);

pub(crate) struct Pool {
    pub(crate) server: Server,
    state: Mutex<State>,
    has_changed: Condvar,
    /// Tasks wait here, and not each on a thread.
    #[cfg(feature = "tokio")]
    pub(crate) turns: std::sync::Arc<tokio::sync::Semaphore>,
}

#[derive(Default)]
struct State {
    idle: Vec<(Connection, Instant)>,
    /// Those that have worked, and are in use.
    busy: usize,
    opening: usize,
    /// How many the server allowed, and when.
    allowed: Option<(usize, Instant)>,
}

impl State {
    fn open(&self) -> usize {
        self.idle.len() + self.busy
    }
}

impl Pool {
    pub(crate) fn new(server: Server) -> Self {
        Self {
            #[cfg(feature = "tokio")]
            turns: tokio::sync::Semaphore::new(server.connections).into(),
            server,
            state: Mutex::default(),
            has_changed: Condvar::new(),
        }
    }

    pub(crate) fn verify(&self) -> Result<(), Failure> {
        self.run(|connection, is_new| if is_new { Ok(()) } else { connection.probe() })
    }

    /// Gives the text of the server's last reply.
    pub(crate) fn send(&self, message: &Message) -> Result<String, Failure> {
        self.run(|connection, _| Ok(connection.send(message, self.server.verdict_timeout)?.text))
    }

    fn run<T>(
        &self,
        work: impl Fn(&mut Connection, bool) -> Result<T, Setback>,
    ) -> Result<T, Failure> {
        let mut was_stale = false;
        loop {
            let (mut connection, is_new) = self.take().map_err(|it| it.explain(&self.server))?;
            let setback = match work(&mut connection, is_new) {
                Ok(done) => {
                    drop(self.give_back(Some(connection)));
                    return Ok(done);
                }
                Err(setback) => setback,
            };
            // Still locked, or another thread would take the place that the server has just refused.
            let state = self.give_back(connection.after(&setback));
            // In both cases the server has heard nothing of the message but its sender.
            let tries_again = match (&setback.trouble, setback.step) {
                (Trouble::Refused(reply), Step::Sender) if is_new && refusal::is_crowded(reply) => {
                    self.make_do(state)
                }
                (trouble, step) => {
                    drop(state);
                    matches!(step, Step::Sender)
                        && !is_new
                        && has_hung_up(trouble)
                        && !std::mem::replace(&mut was_stale, true)
                }
            };
            if !tries_again {
                return Err(setback.explain(&self.server));
            }
            if !is_new {
                // The others have been idle for longer.
                lock(&self.state).idle.clear();
            }
        }
    }

    /// A connection, and whether it is new.
    fn take(&self) -> Result<(Connection, bool), Setback> {
        loop {
            let mut state = self.wait_while(lock(&self.state), |state| {
                state.idle.is_empty() && state.busy + state.opening >= self.limit(state)
            });
            if let Some((mut connection, since)) = state.idle.pop() {
                if since.elapsed() < MAX_IDLE && connection.is_quiet() {
                    state.busy += 1;
                    return Ok((connection, false));
                }
                continue;
            }
            state.opening += 1;
            drop(state);

            let opened = Connection::open(&self.server);
            let mut state = lock(&self.state);
            state.opening -= 1;
            state.busy += usize::from(opened.is_ok());
            self.has_changed.notify_all();
            match opened {
                Ok(connection) => return Ok((connection, true)),
                Err(setback) if may_be_one_too_many(&setback) && self.make_do(state) => {}
                Err(setback) => return Err(setback),
            }
        }
    }

    fn give_back(&self, connection: Option<Connection>) -> MutexGuard<'_, State> {
        let mut state = lock(&self.state);
        state.busy -= 1;
        state.idle.extend(connection.map(|it| (it, Instant::now())));
        self.has_changed.notify_all();
        state
    }

    fn limit(&self, state: &State) -> usize {
        let allowed = state.allowed.filter(|(_, since)| since.elapsed() < LIMIT_LASTS);
        allowed.map_or(self.server.connections, |(count, _)| count)
    }

    /// Keeps to the connections that there are. It is false if there are none.
    fn make_do(&self, state: MutexGuard<'_, State>) -> bool {
        let mut state = self.wait_while(state, |state| state.open() == 0 && state.opening > 0);
        if state.open() > 0 {
            state.allowed = Some((state.open() + state.opening, Instant::now()));
        }
        state.open() > 0
    }

    fn wait_while<'a>(
        &self,
        state: MutexGuard<'a, State>,
        condition: impl FnMut(&mut State) -> bool,
    ) -> MutexGuard<'a, State> {
        self.has_changed.wait_while(state, condition).unwrap_or_else(PoisonError::into_inner)
    }
}

/// Servers close a connection that was idle, or has carried as many messages as they allow.
fn has_hung_up(trouble: &Trouble) -> bool {
    match trouble {
        Trouble::Refused(reply) => reply.code == 421 || refusal::is_crowded(reply),
        Trouble::Silent(Silence::Io(error)) => {
            !matches!(error.kind(), io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock)
        }
        _ => false,
    }
}

/// A server turns a connection away by a reply, by hanging up, or by never greeting it.
fn may_be_one_too_many(setback: &Setback) -> bool {
    match &setback.trouble {
        Trouble::Refused(reply) => reply.is_for_now() || setback.step == Step::Connecting,
        trouble => matches!(trouble, Trouble::Silent(_)),
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        lock(&self.state).idle.drain(..).for_each(|(connection, _)| connection.quit());
    }
}
