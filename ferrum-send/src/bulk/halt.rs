//! The end of a run, which any of its threads can call for, and so can its user.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use crate::{SendError, SendErrorKind};

/// A signal handler can only set a flag, so whoever waits looks at it this often.
pub(super) const POLL: Duration = Duration::from_millis(50);

pub(super) struct Halt {
    cause: OnceLock<SendError>,
    flag: Arc<AtomicBool>,
}

impl Halt {
    pub(super) fn new(flag: Arc<AtomicBool>) -> Self {
        Self { cause: OnceLock::new(), flag }
    }

    /// The first cause is the one that is kept.
    pub(super) fn stop(&self, cause: SendError) {
        let _ = self.cause.set(cause);
    }

    pub(super) fn has_stopped(&self) -> bool {
        if self.flag.load(Ordering::SeqCst) {
            self.cause.get_or_init(|| {
                SendErrorKind::Interrupted.fault(
                    "the run was interrupted",
                    "start it again with the same journal to send the rest",
                )
            });
        }
        self.cause.get().is_some()
    }

    pub(super) fn into_cause(self) -> Option<SendError> {
        self.cause.into_inner()
    }

    /// `None` if the run stopped first.
    pub(super) fn sleep_until(&self, end: Instant) -> Option<()> {
        while !self.has_stopped() {
            match end.checked_duration_since(Instant::now()).filter(|left| !left.is_zero()) {
                Some(left) => thread::sleep(left.min(POLL)),
                None => return Some(()),
            }
        }
        None
    }
}
