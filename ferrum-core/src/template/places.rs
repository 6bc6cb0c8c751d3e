//! Where in the props a field stands.

use std::fmt::Display;

use super::fields::Sink;
use super::kind::{Kind, Member};

/// The props themselves, or a part of them that the body has asked for.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// What stands there.
    pub kind: Kind,
    /// The place that holds it, and the way in from there.
    pub parent: Option<(usize, Step)>,
    /// Its entry in the [`Description`], if there is data.
    pub(super) entry: Option<usize>,
}

/// A way into a place.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// A field of a struct.
    Member(&'static Member),
    /// An item of a list, with the name that the loop gives it.
    Item(&'static str),
    /// The inside of an option.
    Inner,
}

impl Place {
    /// The place as Rust names it, such as `items[].name`.
    pub fn name(&self, places: &[Place]) -> String {
        let Some((parent, step)) = self.parent else { return String::new() };
        match (places[parent].name(places), step) {
            (outer, Step::Member(member)) if outer.is_empty() => member.name.into(),
            (outer, Step::Member(member)) => format!("{outer}.{}", member.name),
            (outer, Step::Item(_)) => outer + "[]",
            (outer, Step::Inner) => outer,
        }
    }
}

/// Which of the [`Values`](super::Values) stands at each place in one reader's props.
#[derive(Debug)]
pub struct Description {
    entries: Vec<Entry>,
    current: usize,
    slots: usize,
}

#[derive(Debug, Default)]
struct Entry {
    slot: Option<usize>,
    parts: Vec<usize>,
}

impl Description {
    pub(super) fn new() -> Self {
        Self { entries: vec![Entry::default()], current: 0, slots: 0 }
    }

    pub(super) fn part_of(&self, entry: usize, index: usize) -> Option<usize> {
        self.entries[entry].parts.get(index).copied()
    }

    pub(super) fn slot_of(&self, entry: usize) -> Option<usize> {
        self.entries[entry].slot
    }
}

impl Sink for Description {
    fn text(&mut self, _: &str) {
        self.entries[self.current].slot = Some(self.slots);
        self.slots += 1;
    }

    fn digits(&mut self, digits: &str) {
        self.text(digits);
    }

    fn shown(&mut self, _: &(impl Display + ?Sized)) {
        self.text("");
    }

    fn shape(&mut self, _: usize) {}

    fn refuse(&mut self) {}

    fn part(&mut self, gather: impl FnOnce(&mut Self)) {
        let (outer, inner) = (self.current, self.entries.len());
        self.entries.push(Entry::default());
        self.entries[outer].parts.push(inner);
        self.current = inner;
        gather(self);
        self.current = outer;
    }
}
