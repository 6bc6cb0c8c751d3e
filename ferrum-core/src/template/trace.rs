//! What one run of a template's body has found out.

use std::cell::RefCell;
use std::fmt::Display;

use super::choice::Constant;
use super::kind::Kind;
use super::marker::Marker;
use super::places::{Description, Place, Step};
use super::recipe::{Change, Derived, Piece, Recipe};
use super::values::{Likeness, Values};
use super::watch::{Mode, Running};
use super::{Blueprint, Sample};
use crate::error::Advice;
use crate::location::Caller;
use crate::{Location, Str};

thread_local! {
    static TRACE: RefCell<Option<Trace>> = const { RefCell::new(None) };
}

/// In an outline, what a slot stands for. The numbers are places.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// A field.
    Value(usize),
    /// Several slots and literals in a row.
    Joined(Box<[Piece]>),
    /// The start of what is shown if the answer to the question is the flag.
    If(usize, Question, bool),
    /// The start of what is shown if the field is one of these.
    IfAmong(usize, Box<[Constant]>),
    /// The start of a loop, with the place of its item.
    Each(usize),
    /// The start of the other branch.
    Else,
    /// The end of a block.
    End,
}

/// What a condition asks of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Question {
    IsTrue,
    IsSome,
    HasContent,
}

/// Something that keeps a template from being compiled or exported in full.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// What comes of it.
    pub effect: Effect,
    /// Its cause and its fix.
    pub advice: Advice,
    /// Where the template uses the field.
    pub location: Option<Location>,
}

/// What comes of a [`Note`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The result depends on a value, so only the tree can give it.
    Read,
    /// It compiles, but no other engine can do it.
    NoExport,
    /// An export can do it only roughly.
    Loss,
}

/// What an outline does with loops and conditions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blocks {
    /// It writes block tags, and every branch.
    Tagged,
    /// It takes each first branch once, which tells a template's own errors from those of block tags.
    Flat,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Use {
    pub(super) slot: usize,
    pub(super) place: Option<usize>,
    pub(super) at: Caller,
}

#[derive(Debug)]
pub(super) enum Source {
    Data(Values, Description),
    Outline(Blocks),
}

/// The findings.
#[derive(Debug)]
pub struct Trace {
    /// The places that the body asked for. The first is the props.
    pub places: Vec<Place>,
    /// In an outline, what each slot stands for.
    pub meanings: Vec<Meaning>,
    /// With data, what other data has to meet.
    pub recipe: Recipe,
    pub(super) source: Source,
    pub(super) uses: Vec<Use>,
    pub(super) notes: Vec<Note>,
}

impl Trace {
    /// The slot that a marker stands for.
    pub fn slot(&self, marker: Marker) -> Option<usize> {
        self.uses.get(marker.index).map(|it| it.slot)
    }

    /// In an outline, where the template has what a slot stands for.
    pub fn location(&self, slot: usize) -> Option<Location> {
        self.uses.iter().find(|it| it.slot == slot).map(|it| it.at.into())
    }

    /// Whether a slot is a URL.
    pub fn is_url(&self, slot: usize) -> bool {
        self.recipe.urls.binary_search_by_key(&slot, |url| url.0).is_ok()
    }

    /// Works on this thread's trace, if there is one. `work` must not read a [`Str`] that may be a marker.
    pub(super) fn with<T>(work: impl FnOnce(&mut Trace) -> T) -> Option<T> {
        TRACE.with(|trace| trace.try_borrow_mut().ok()?.as_mut().map(work))
    }

    pub(super) fn is_outline(&self) -> bool {
        matches!(self.source, Source::Outline(_))
    }

    /// The place one `step` into another, where it is part number `index`.
    pub(super) fn enter(&mut self, outer: usize, step: Step, index: usize) -> usize {
        let kind = match (self.places[outer].kind, step) {
            (_, Step::Member(member)) => (member.kind)(),
            (Kind::List(kind), Step::Item(_)) | (Kind::Optional(kind), Step::Inner) => kind(),
            _ => Kind::Opaque,
        };
        let entry = match (&self.source, self.places[outer].entry) {
            (Source::Data(_, description), Some(entry)) => description.part_of(entry, index),
            _ => None,
        };
        self.places.push(Place { kind, parent: Some((outer, step)), entry });
        self.places.len() - 1
    }

    /// What stands for the value at a place, if the trace has it.
    pub(super) fn value(&mut self, place: usize, at: Caller) -> Option<Str> {
        let slot = match &self.source {
            Source::Data(_, description) => description.slot_of(self.places[place].entry?)?,
            Source::Outline(_)
                if matches!(self.places[place].kind, Kind::Opaque | Kind::Struct(..)) =>
            {
                return None;
            }
            Source::Outline(_) => self.mean(Meaning::Value(place)),
        };
        Some(self.marker(Use { slot, place: Some(place), at }))
    }

    pub(super) fn mean(&mut self, meaning: Meaning) -> usize {
        self.meanings.push(meaning);
        self.meanings.len() - 1
    }

    /// The block tag for a meaning.
    pub(super) fn block_tag(&mut self, word: &str, meaning: Meaning, at: Caller) -> Str {
        let slot = self.mean(meaning);
        self.uses.push(Use { slot, place: None, at });
        let marker = Marker { index: self.uses.len() - 1, sort: Marker::BLOCK }.text();
        format!("{{% {word} {marker} %}}").into()
    }

    pub(super) fn marker(&mut self, used: Use) -> Str {
        let likeness = match &self.source {
            Source::Data(values, _) => values.likeness(used.slot),
            Source::Outline(_) => Likeness::Ordinary,
        };
        let sort = match likeness {
            Likeness::Empty => return Str::default(),
            Likeness::LongWord => Marker::LONG_VALUE,
            Likeness::Ordinary | Likeness::Unusual => Marker::VALUE,
        };
        if likeness == Likeness::Unusual || self.uses.len() >= Marker::MAX_INDEX {
            self.note(Effect::Read, used.place, Some(used.at), "is for the tree alone", "");
        }
        self.uses.push(used);
        Marker { index: self.uses.len() - 1, sort }.text().into()
    }

    /// `text` with the slot of each marker, unless it has one that stands for no value.
    pub fn pieces(&self, text: &str) -> Option<Box<[Piece]>> {
        let mut pieces = Vec::new();
        for (literal, marker) in Marker::split(text) {
            pieces.extend((!literal.is_empty()).then(|| Piece::Literal(literal.into())));
            if let Some(marker) = marker {
                let is_known =
                    [Marker::VALUE, Marker::LONG_VALUE, Marker::BLOCK].contains(&marker.sort);
                pieces.push(Piece::Slot(self.slot(marker).filter(|_| is_known)?));
            }
        }
        Some(pieces.into())
    }

    /// The first use of a field in `text`, or else of a block tag.
    pub(super) fn use_in(&self, text: &str) -> Option<Use> {
        let uses = Marker::split(text).filter_map(|(_, marker)| self.uses.get(marker?.index));
        uses.min_by_key(|it| it.place.is_none()).copied()
    }

    /// What stands for `text`, which has markers, once `change` has been made to it. An outline can
    /// make none.
    pub(super) fn derive(&mut self, text: &str, change: Option<Change>) -> Option<Str> {
        let (from, first) = (self.pieces(text)?, self.use_in(text)?);
        let slot = match &mut self.source {
            Source::Outline(_) if change.is_some() => return None,
            Source::Outline(_) => self.mean(Meaning::Joined(from)),
            Source::Data(values, _) => {
                let derived = Derived { from, change, likeness: Likeness::Ordinary };
                let (likeness, slot) = (derived.add_to(values), values.count() - 1);
                self.recipe.derived.push(Derived { likeness, ..derived });
                slot
            }
        };
        Some(self.marker(Use { slot, ..first }))
    }

    /// Notes that the field at `place` … `does`. With data only the first read matters.
    pub(super) fn note(
        &mut self,
        effect: Effect,
        place: Option<usize>,
        at: Option<Caller>,
        does: impl Display,
        help: &str,
    ) {
        if !self.is_outline() && (effect != Effect::Read || !self.notes.is_empty()) {
            return;
        }
        let field = place.map(|place| format!("`{}` ", self.places[place].name(&self.places)));
        let cause = format!("{}{does}", field.unwrap_or_default());
        let advice = Advice::of(cause, Some(help).filter(|help| !help.is_empty()));
        let note = Note { effect, advice, location: at.map(Location::from) };
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

/// A trace that this thread is making. Until it ends, whatever reads a marker is noticed.
#[derive(Debug)]
pub struct Tracing(#[expect(dead_code, reason = "dropping it ends the watch")] Running);

impl Tracing {
    /// Starts a trace for one reader's `values`.
    pub fn of_sample(sample: &dyn Sample, values: &Values) -> Self {
        let mut description = Description::new();
        sample.describe(&mut description);
        Self::start(sample.blueprint(), Source::Data(values.clone(), description), values.count())
    }

    /// Starts a trace with no data.
    pub fn of_outline(blueprint: &Blueprint, blocks: Blocks) -> Self {
        Self::start(blueprint, Source::Outline(blocks), 0)
    }

    fn start(blueprint: &Blueprint, source: Source, given: usize) -> Self {
        TRACE.set(Some(Trace {
            places: vec![Place { kind: (blueprint.kind)(), parent: None, entry: Some(0) }],
            meanings: Vec::new(),
            recipe: Recipe { given, ..Recipe::default() },
            source,
            uses: Vec::new(),
            notes: Vec::new(),
        }));
        Self(Running::start(Mode::Library))
    }

    /// Runs the template's body.
    pub fn run<T>(&self, body: impl FnOnce() -> T) -> T {
        let _users = Running::start(Mode::User);
        body()
    }

    /// Returns the notes so far. Any later guard is the text part's.
    pub fn end_html(&self) -> Vec<Note> {
        let end = |trace: &mut Trace| {
            trace.recipe.html_guards = trace.recipe.guards.len();
            std::mem::take(&mut trace.notes)
        };
        Trace::with(end).unwrap_or_default()
    }

    /// Returns the trace, and the notes since [`end_html`](Self::end_html).
    pub fn finish(self) -> Option<(Trace, Vec<Note>)> {
        let mut trace = TRACE.take()?;
        let notes = std::mem::take(&mut trace.notes);
        trace.recipe.urls.sort_unstable_by_key(|(slot, role)| (*slot, role.bit()));
        trace.recipe.urls.dedup();
        Some((trace, notes))
    }
}

impl Drop for Tracing {
    fn drop(&mut self) {
        TRACE.take();
    }
}
