//! The handle that a template's body has in place of each prop.

use std::fmt;
use std::panic::Location;

use super::fields::Fields;
use super::kind::Kind;
use super::places::Step;
use super::trace::{Effect, Trace};
use super::watch::Watch;
use crate::Language;
use crate::location::Caller;

/// A prop, or a part of one. `#[template]` turns what the body does with it into calls of these methods.
pub struct Field<'a, T: ?Sized> {
    /// An outline has none.
    pub(super) value: Option<&'a T>,
    /// Its place in the trace, if this is the template that is being compiled.
    pub(super) place: Option<usize>,
}

impl<T: ?Sized> Clone for Field<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Field<'_, T> {}

impl<T: ?Sized> fmt::Debug for Field<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").finish_non_exhaustive()
    }
}

impl<'a, T: ?Sized> Field<'a, T> {
    /// A value that is shown as it is.
    #[inline(always)]
    pub fn real(value: &'a T) -> Self {
        Self { value: Some(value), place: None }
    }

    /// The props of the template that is being traced. An outline has no value.
    pub fn traced(value: Option<&'a T>) -> Self {
        Self { value, place: Some(0) }
    }

    /// A field of a struct.
    #[inline(always)]
    pub fn member<U: ?Sized>(self, name: &str, get: impl FnOnce(&'a T) -> &'a U) -> Field<'a, U>
    where
        T: Fields,
    {
        Field {
            value: self.value.map(get),
            place: self.place.and_then(|place| member(place, name)),
        }
    }

    /// A `Lang` among the props, which is no field but a part of their shape. An outline has none.
    #[inline(always)]
    pub fn language<L: Language>(self, get: impl FnOnce(&T) -> L, in_outline: usize) -> L {
        self.value.map_or_else(|| L::__at(in_outline), get)
    }

    /// The value itself, for a prop that is not text. An outline has none.
    #[inline]
    #[track_caller]
    pub fn value(self) -> Option<&'a T> {
        match self.place {
            Some(place) => note_value(place, Location::caller()),
            // This template is inside the traced one, and anything that can hold a pointer may hold a marker.
            None if Watch::is_on()
                && self.value.is_some_and(|it| size_of_val(it) >= size_of::<usize>()) =>
            {
                let (does, help) = (
                    "an inner template hands on a prop that is not text",
                    "make that prop a `Str`",
                );
                let at = Location::caller();
                Trace::with(|trace| trace.note(Effect::Read, None, Some(at), does, help));
            }
            None => {}
        }
        self.value
    }

    /// Notes what the field does, if it is traced.
    pub(super) fn note(self, effect: Effect, at: Caller, does: &str, help: &str) {
        if self.place.is_some() {
            Trace::with(|trace| trace.note(effect, self.place, Some(at), does, help));
        }
    }

    /// The part number `index` of it.
    #[inline(always)]
    pub(super) fn part<U>(self, value: Option<&'a U>, step: Step, index: usize) -> Field<'a, U> {
        let place =
            self.place.and_then(|place| Trace::with(|trace| trace.enter(place, step, index)));
        Field { value, place }
    }
}

#[cold]
fn member(place: usize, name: &str) -> Option<usize> {
    Trace::with(|trace| {
        let members = match trace.places[place].kind {
            Kind::Struct(_, members) => members,
            _ => &[],
        };
        match members.iter().position(|member| member.name == name) {
            Some(index) => trace.enter(place, Step::Member(&members[index]), index),
            // It was reached through `Deref`, so it has not been gathered.
            None => trace.enter(place, Step::Inner, usize::MAX),
        }
    })
}

#[cold]
fn note_value(place: usize, at: Caller) {
    Trace::with(|trace| {
        let kind = trace.places[place].kind;
        let (effect, does, help) =
            match if let Kind::Optional(inner) = kind { inner() } else { kind } {
                Kind::Flag => (
                    Effect::NoExport,
                    "is given as a prop or an attribute",
                    "write `if` and `else` around the tag",
                ),
                _ => (
                    Effect::Read,
                    "is given where a value is needed, not text",
                    "to compile it, give its parts to props that are `Str`, `Url` or `Node`",
                ),
            };
        trace.note(effect, Some(place), Some(at), does, help);
    });
}
