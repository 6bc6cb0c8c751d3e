//! Keeps a `render` that calls `render` from overflowing the stack. It runs outside any walk, and has
//! no argument to count in, so each thread counts for itself. Nothing that an email shows passes
//! through here.

use std::cell::Cell;

use crate::error::Advice;
use crate::{RenderError, RenderErrorKind};

/// How deep elements may nest, and how deep components may expand to components.
pub const MAX_DEPTH: u16 = 512;

struct Counters {
    renders: Cell<u16>,
    /// Set from the first refusal until the outermost render ends, so that a component which
    /// renders itself twice stops at once rather than after 2^512 calls.
    refusing: Cell<bool>,
}

thread_local! {
    static COUNTERS: Counters = const {
        Counters {
            renders: Cell::new(0),
            refusing: Cell::new(false),
        }
    };
}

#[cold]
pub(crate) fn too_deep(what: &str) -> RenderError {
    let message = Advice::new(
        format_args!("{what} nest more than {MAX_DEPTH} deep"),
        "flatten the content, or look for a component that renders itself",
    );
    message.into_error(RenderErrorKind::TooDeep)
}

/// Proof that one more `render` fits on the stack.
pub(crate) struct RenderFrame(());

impl RenderFrame {
    #[inline]
    pub(crate) fn enter() -> Option<Self> {
        COUNTERS.with(|counters| {
            if counters.renders.get() >= MAX_DEPTH || counters.refusing.get() {
                counters.refusing.set(true);
                return None;
            }
            counters.renders.set(counters.renders.get() + 1);
            Some(Self(()))
        })
    }
}

impl Drop for RenderFrame {
    #[inline]
    fn drop(&mut self) {
        COUNTERS.with(|counters| {
            counters.renders.set(counters.renders.get() - 1);
            if counters.renders.get() == 0 {
                counters.refusing.set(false);
            }
        });
    }
}
