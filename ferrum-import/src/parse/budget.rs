//! Stops a parse early. The standard's algorithm searches every open element for most tokens, and
//! copies every unclosed formatting element into each new block, so bad nesting costs the square of
//! its length.

use std::cell::Cell;

use ferrum_core::__private::check::MAX_DEPTH;
use html5ever::tree_builder::{Tracer, TreeBuilder};

use super::sink::{Handle, Sink};

const TOKENS_BETWEEN_CHECKS: usize = 64;

/// The parser holds an open element at most twice, and a few things besides.
const MAX_HELD: usize = 2 * MAX_DEPTH as usize + 8;

/// Tokens times the elements open at each: twice what 10 MB of real email comes to.
const MAX_SEARCHING: usize = 64_000_000;

/// Misnested, each `<marquee>` and `<template>` leaves a mark in a list that the parser searches
/// and does not show.
const MAX_MARKS: usize = 1000;

pub(super) enum Overrun {
    Depth,
    Work,
}

pub(super) struct Budget {
    tokens: usize,
    searching: usize,
    marks: usize,
    copies_left: usize,
}

impl Budget {
    pub(super) fn for_bytes(length: usize) -> Self {
        Self { tokens: 0, searching: 0, marks: 0, copies_left: 4 * length + 64 * 1024 }
    }

    pub(super) fn note_mark(&mut self) {
        self.marks += 1;
    }

    /// The parser repeated a start tag of so many bytes.
    pub(super) fn note_copy(&mut self, length: usize) {
        self.copies_left = self.copies_left.saturating_sub(length);
    }

    pub(super) fn check(&mut self, parser: &TreeBuilder<Handle, Sink>) -> Result<(), Overrun> {
        self.tokens += 1;
        if self.tokens.is_multiple_of(TOKENS_BETWEEN_CHECKS) {
            let held = Counter(Cell::new(0));
            parser.trace_handles(&held);
            self.searching += held.0.get() * TOKENS_BETWEEN_CHECKS;
            if held.0.get() > MAX_HELD {
                return Err(Overrun::Depth);
            }
        }
        match self.searching > MAX_SEARCHING || self.marks > MAX_MARKS || self.copies_left == 0 {
            true => Err(Overrun::Work),
            false => Ok(()),
        }
    }
}

struct Counter(Cell<usize>);

impl Tracer for Counter {
    type Handle = Handle;

    fn trace_handle(&self, _: &Handle) {
        self.0.set(self.0.get() + 1);
    }
}
