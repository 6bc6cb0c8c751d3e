//! Ctrl-C and its kin, for a command that has something to finish first.

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::output;

/// A shell gives this and the signal's number for a program that a signal ended.
const SIGNALLED: i32 = 128;

#[derive(Default)]
pub(crate) struct Interruption {
    flag: Arc<AtomicBool>,
    exit_code: Arc<AtomicUsize>,
}

impl Interruption {
    /// From now on the first signal only sets the flag, and a later one ends the program.
    pub(crate) fn watch() -> Result<Self> {
        let (this, is_warned) = (Self::default(), Arc::new(AtomicBool::new(false)));
        for signal in [SIGINT, SIGTERM] {
            let code = SIGNALLED + signal;
            flag::register_conditional_shutdown(signal, code, is_warned.clone())
                .and_then(|_| flag::register_usize(signal, this.exit_code.clone(), code as usize))
                .and_then(|_| flag::register(signal, this.flag()))
                .context("cannot listen for Ctrl-C")?;
        }
        // One signal can arrive twice: `timeout` sends it to the program and to its group.
        let flag = this.flag();
        thread::spawn(move || {
            while !flag.load(Ordering::SeqCst) {
                thread::sleep(Duration::from_millis(50));
            }
            thread::sleep(Duration::from_millis(500));
            output::warning(
                "finishing the messages that are on their way; interrupt again to leave at once, and another run may repeat them",
            );
            is_warned.store(true, Ordering::SeqCst);
        });
        Ok(this)
    }

    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        self.flag.clone()
    }

    pub(crate) fn exit_code(&self) -> ExitCode {
        u8::try_from(self.exit_code.load(Ordering::SeqCst)).map_or(ExitCode::FAILURE, Into::into)
    }
}
