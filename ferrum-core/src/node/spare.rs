//! Emptied allocations, kept for the thread's next email.
//!
//! A tree is hundreds of blocks of two sizes, all freed at once, which is more than an allocator's
//! own per-thread cache holds. Without this, allocating is over a quarter of a render. Nothing that
//! an email shows is kept, and a thread keeps under 80 KB.

use std::cell::RefCell;
use std::mem;

use ecow::EcoVec;
use triomphe::{Arc, UniqueArc};

use crate::{Element, Node};

const MAX_ELEMENTS: usize = 512;
const MAX_LISTS: usize = 128;

/// The room in a spare list. Most parents have no more children.
const LIST_CAPACITY: usize = 4;

thread_local! {
    static ELEMENTS: RefCell<Vec<UniqueArc<Element>>> = const { RefCell::new(Vec::new()) };
    static LISTS: RefCell<Vec<EcoVec<Node>>> = const { RefCell::new(Vec::new()) };
}

#[inline(always)]
pub(crate) fn shared(element: Element) -> Arc<Element> {
    match ELEMENTS.try_with(|spares| spares.borrow_mut().pop()) {
        Ok(Some(mut spare)) => {
            // What it held has been cleared, so there is nothing to drop.
            mem::forget(mem::replace(&mut *spare, element));
            spare.shareable()
        }
        _ => Arc::new(element),
    }
}

#[inline]
pub(super) fn list(capacity: usize) -> EcoVec<Node> {
    let spare =
        (capacity <= LIST_CAPACITY).then(|| LISTS.try_with(|spares| spares.borrow_mut().pop()));
    spare
        .and_then(Result::ok)
        .flatten()
        .unwrap_or_else(|| EcoVec::with_capacity(capacity.max(LIST_CAPACITY)))
}

#[inline]
pub(super) fn release_element(element: Arc<Element>) {
    if let Ok(mut element) = Arc::try_unique(element) {
        element.clear();
        let _ = ELEMENTS.try_with(|spares| keep(spares, element, MAX_ELEMENTS));
    }
}

pub(super) fn release_list(mut list: EcoVec<Node>) {
    if list.capacity() == LIST_CAPACITY && list.is_unique() {
        list.clear();
        let _ = LISTS.try_with(|spares| keep(spares, list, MAX_LISTS));
    }
}

#[inline(always)]
fn keep<T>(spares: &RefCell<Vec<T>>, spare: T, most: usize) {
    let mut spares = spares.borrow_mut();
    if spares.len() < most {
        spares.push(spare);
    }
}
