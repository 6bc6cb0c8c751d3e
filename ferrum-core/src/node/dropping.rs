//! Drops a tree of any depth in bounded stack. A closure may own more tree, and a drop has no
//! argument to count in, so each thread counts for itself.

use std::cell::{Cell, RefCell};

use super::Repr;

/// How deep a drop recurses before it sets the rest aside.
const MAX_DROP_DEPTH: u16 = 64;

struct Counters {
    drops: Cell<u16>,
    has_postponed: Cell<bool>,
}

thread_local! {
    static COUNTERS: Counters = const { Counters { drops: Cell::new(0), has_postponed: Cell::new(false) } };
    static POSTPONED: RefCell<Vec<Repr>> = const { RefCell::new(Vec::new()) };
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
pub(super) fn drop_subtree(subtree: Repr, release: impl FnOnce(Repr)) {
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
