//! How fast messages start: at the user's rate, or slower when the server asks for that.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::halt::{Halt, POLL};
use crate::lock;

const LONGEST_WAIT: Duration = Duration::from_secs(300);
/// Six minutes with the usual first wait, since Postgrey turns a sender away for five.
const PATIENCE_IN_FIRST_WAITS: u32 = 360;
const LONGEST_USUAL_PATIENCE: Duration = Duration::from_secs(360);
const LONGEST_PAUSE_IN_FIRST_WAITS: u32 = 16;
const LONGEST_GAP_IN_FIRST_WAITS: u32 = 4;
/// What is left of the gap after each message that is taken.
const SPEEDING_UP: f64 = 0.9;

/// What the user set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    pub(super) per_second: f64,
    pub(super) retries: u32,
    pub(super) first_wait: Duration,
    pub(super) patience: Option<Duration>,
}

impl Pace {
    /// Someone who has asked for few and quick retries does not expect a run to wait for minutes.
    pub(super) fn patience(&self) -> Duration {
        self.patience.unwrap_or_else(|| match self.retries {
            0 => Duration::ZERO,
            _ => {
                self.first_wait.saturating_mul(PATIENCE_IN_FIRST_WAITS).min(LONGEST_USUAL_PATIENCE)
            }
        })
    }

    /// The wait after so many failures. It doubles, and past the retries it stays short enough to
    /// notice soon when a server relents.
    pub(super) fn wait_after(&self, failures: u32) -> Duration {
        let doubled =
            self.first_wait.saturating_mul(2u32.saturating_pow(failures.saturating_sub(1)));
        let longest = match failures <= self.retries {
            true => LONGEST_WAIT,
            false => self.first_wait.saturating_mul(LONGEST_PAUSE_IN_FIRST_WAITS).min(LONGEST_WAIT),
        };
        // An instant can be no further off than the system's clock counts.
        doubled.min(longest.max(self.first_wait)).min(Duration::from_secs(u32::MAX.into()))
    }

    /// Whether to stop waiting for a server that has been refusing since then.
    pub(super) fn is_spent(&self, failures: u32, since: Instant) -> bool {
        failures > self.retries && since.elapsed() >= self.patience()
    }
}

/// The threads of a run share one.
pub(super) struct Throttle {
    pace: Pace,
    state: Mutex<State>,
}

struct State {
    next_start: Instant,
    /// Between two starts, as the server seems to want it.
    gap: Duration,
    hold: Option<Hold>,
    /// How many messages were taken since the last hold ended, and when that was.
    taken: (u32, Instant),
}

/// A time in which the server takes nothing, and one message now and then finds out if it will.
#[derive(Clone, Copy)]
struct Hold {
    since: Instant,
    last_refusal: Instant,
    refusals: u32,
}

impl Throttle {
    pub(super) fn new(pace: Pace) -> Self {
        let now = Instant::now();
        let state = State { next_start: now, gap: Duration::ZERO, hold: None, taken: (0, now) };
        Self { pace, state: state.into() }
    }

    /// Gives the time of the start, or `None` if the run stopped first.
    pub(super) fn wait_for_turn(&self, halt: &Halt) -> Option<Instant> {
        let arrival = Instant::now();
        while !halt.has_stopped() {
            let (mut state, now) = (lock(&self.state), Instant::now());
            let next_start = state.next_start;
            if now >= next_start {
                // From when the turn was due, so that waking late does not lower the rate.
                state.next_start = next_start.max(arrival) + state.gap.max(self.least_gap());
                return Some(now);
            }
            drop(state);
            // A hold may end sooner.
            halt.sleep_until(next_start.min(now + POLL))?;
        }
        None
    }

    fn least_gap(&self) -> Duration {
        Duration::from_secs_f64(self.pace.per_second.recip())
    }

    /// Pauses every thread, or returns false if the server has refused for too long.
    pub(super) fn hold(&self, start: Instant) -> bool {
        let (mut state, now) = (lock(&self.state), Instant::now());
        let hold = match state.hold {
            // It was on its way already when the last was refused.
            Some(hold) if start < hold.last_refusal => return true,
            Some(hold) => {
                Hold { last_refusal: now, refusals: hold.refusals.saturating_add(1), ..hold }
            }
            None => Hold { since: now, last_refusal: now, refusals: 1 },
        };
        let has_patience = !self.pace.is_spent(hold.refusals, hold.since);
        state.gap = if has_patience { self.pace.wait_after(hold.refusals) } else { Duration::ZERO };
        (state.hold, state.next_start) = (Some(hold), now + state.gap.max(self.least_gap()));
        has_patience
    }

    /// Notes that the server has dealt with a message. After a hold the run goes on at the rate that
    /// the server allowed, and gathers speed from there.
    pub(super) fn release(&self, start: Instant) {
        let (mut state, now) = (lock(&self.state), Instant::now());
        let (count, since) = state.taken;
        match state.hold {
            Some(hold) if start >= hold.since => {
                let longest = self.pace.first_wait.saturating_mul(LONGEST_GAP_IN_FIRST_WAITS);
                state.gap = (now - since).checked_div(count).unwrap_or_default().min(longest);
                (state.hold, state.taken) = (None, (1, now));
                state.next_start = start + state.gap.max(self.least_gap());
            }
            Some(_) => state.taken.0 = count.saturating_add(1),
            None => {
                state.taken.0 = count.saturating_add(1);
                state.gap = state.gap.mul_f64(SPEEDING_UP);
            }
        }
    }
}
