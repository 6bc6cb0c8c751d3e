//! Keeps recursion that the renderer cannot see from overflowing the stack.
//!
//! Two kinds run outside any walk: a `render` that calls `render`, and dropping a tree whose
//! closures own more tree. Neither has an argument to count in, so each thread counts for itself.
//! Nothing that an email shows passes through here.

use std::cell::{Cell, RefCell};

use crate::node::Repr;
use crate::{Node, RenderError, RenderErrorKind};

/// How deep elements may nest, and how deep components may expand to components.
pub const MAX_DEPTH: u16 = 512;

/// How deep a drop recurses before it sets the rest aside.
const MAX_DROP_DEPTH: u16 = 64;

struct Counters {
    renders: Cell<u16>,
    /// Set from the first refusal until the outermost render ends, so that a component which
    /// renders itself twice stops at once rather than after 2^512 calls.
    refusing: Cell<bool>,
    drops: Cell<u16>,
    has_postponed: Cell<bool>,
}

thread_local! {
    static COUNTERS: Counters = const {
        Counters {
            renders: Cell::new(0),
            refusing: Cell::new(false),
            drops: Cell::new(0),
            has_postponed: Cell::new(false),
        }
    };
    static POSTPONED: RefCell<Vec<Repr>> = const { RefCell::new(Vec::new()) };
}

#[cold]
pub(crate) fn too_deep(what: &str) -> RenderError {
    let message = format!(
        "{what} nest more than {MAX_DEPTH} deep; flatten the content, or look for a component that renders itself"
    );
    RenderError::new(RenderErrorKind::TooDeep, message)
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

    #[cold]
    pub(crate) fn refusal() -> Node {
        Node::error(too_deep("components"))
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

/// Restores the depth even if a destructor of the user's panics.
struct DropFrame(u16);

impl Drop for DropFrame {
    #[inline]
    fn drop(&mut self) {
        COUNTERS.with(|counters| counters.drops.set(self.0));
    }
}

/// Drops a subtree of any depth in bounded stack.
#[inline]
pub(crate) fn drop_subtree(subtree: Repr, release: impl FnOnce(Repr)) {
    let depth = COUNTERS.with(|counters| counters.drops.replace(counters.drops.get() + 1));
    let _frame = DropFrame(depth);
    if depth >= MAX_DROP_DEPTH {
        return postpone(subtree);
    }
    release(subtree);
    if depth == 0 && COUNTERS.with(|counters| counters.has_postponed.get()) {
        drop_postponed();
    }
}

#[cold]
fn postpone(subtree: Repr) {
    COUNTERS.with(|counters| counters.has_postponed.set(true));
    // While the thread is exiting the list may be gone; the subtree then drops in place.
    let _ = POSTPONED.try_with(|postponed| postponed.borrow_mut().push(subtree));
}

#[cold]
fn drop_postponed() {
    while let Ok(Some(subtree)) = POSTPONED.try_with(|postponed| postponed.borrow_mut().pop()) {
        drop(subtree);
    }
    COUNTERS.with(|counters| counters.has_postponed.set(false));
}
