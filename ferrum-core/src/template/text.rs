//! Fields as text: what `text!` calls.

use std::fmt::{Display, Write};
use std::panic::Location;

use smol_str::SmolStrBuilder;

use super::field::Field;
use super::kind::Kind;
use super::logic::Optional;
use super::marker::Marker;
use super::trace::{Effect, Trace};
use super::watch::Watch;
use crate::Str;
use crate::location::Caller;

/// The parts in a row. With a marker among them the whole gets one of its own, since a component may
/// look at it as a whole.
pub fn join(parts: &[Str]) -> Str {
    let mut text = SmolStrBuilder::new();
    parts.iter().for_each(|part| text.push_str(part.unwatched()));
    let text = Str::from_smol(text.finish());
    if !Watch::is_on() || Marker::of(text.unwatched()).is_some() {
        return text;
    }
    Trace::with(|trace| trace.derive(text.unwatched(), None)).flatten().unwrap_or(text)
}

/// A type that its text says all about, so that a format can be applied to a compiled template's values.
#[diagnostic::on_unimplemented(
    message = "`text!` takes a format for a field that is text or a number, not `{Self}`",
    label = "write it with no `:`, and let its `Display` format it"
)]
pub trait Formatted {
    type View: ?Sized + 'static;
    fn view(&self) -> &Self::View;
    fn reformat(text: &str, format: fn(&Self::View) -> String) -> String;
}

macro_rules! formatted {
    ($($type:ty),* => $view:ty, |$text:ident, $format:ident| $reformat:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl Formatted for $type {
            type View = $view;

            fn view(&self) -> &$view {
                self
            }

            fn reformat($text: &str, $format: fn(&$view) -> String) -> String {
                $reformat
            }
        }
    )*};
}
formatted!(String, Str, &str => str, |text, format| format(text));
formatted!(
    f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => Self, |text, format| format(&text.parse().unwrap_or_default())
);

impl<T: Display + ?Sized> Field<'_, T> {
    #[inline]
    pub(super) fn text_at(self, at: Caller) -> Str {
        if let Some(place) = self.place {
            match Trace::with(|trace| trace.value(place, at)).flatten() {
                Some(marker) => return marker,
                // A flag is a part of the shape.
                None if self.is_flag() => {}
                None => self.note_unseen(at),
            }
        }
        Watch::copying(|| {
            let mut text = SmolStrBuilder::new();
            let _ = self.value.map(|value| write!(text, "{value}"));
            Str::from_smol(text.finish())
        })
    }

    fn is_flag(self) -> bool {
        let is_flag =
            |place: usize| Trace::with(|trace| matches!(trace.places[place].kind, Kind::Flag));
        self.place.and_then(is_flag) == Some(true)
    }
}

impl<T: ?Sized> Field<'_, T> {
    /// The field as text.
    #[inline]
    #[track_caller]
    pub fn text(self) -> Str
    where
        T: Plain,
    {
        T::text(self, Location::caller())
    }

    /// The field as text, in a format such as `{:.2}`.
    #[track_caller]
    pub fn formatted(self, format: fn(&T::View) -> String) -> Str
    where
        T: Formatted + Display,
    {
        let at = Location::caller();
        let plain = if Watch::is_on() { self.text_at(at) } else { Str::default() };
        let text = plain.unwatched();
        if Marker::of(text).is_none() {
            return self.value.map(|value| format(value.view())).unwrap_or_default().into();
        }
        Watch::note(
            Effect::NoExport,
            text,
            "has a format",
            "give the template text that is formatted already",
        );
        // As a pointer, it holds none of the lifetimes in `T`.
        let reformat: fn(&str, _) -> String = T::reformat;
        Watch::changed(text, move |text, out| *out += &reformat(text, format)).unwrap_or(plain)
    }

    /// `field.unwrap_or(default)`
    #[track_caller]
    pub fn or(self, default: &(impl Display + ?Sized)) -> Str
    where
        T: Optional<Inner: Display>,
    {
        let (test, at) = (self.is_some(), Location::caller());
        let open = test.open();
        let given = test.may_be(true).then(|| self.inner().text_at(at));
        let otherwise = test.otherwise();
        let default = test.may_be(false).then(|| Field::real(default).text_at(at));
        join(&[open, given.unwrap_or_default(), otherwise, default.unwrap_or_default(), test.end()])
    }

    /// `field.unwrap_or_default()`
    #[track_caller]
    pub fn or_default(self) -> Str
    where
        T: Optional<Inner: Display + Default>,
    {
        self.or(&T::Inner::default())
    }
}

/// `Display`, with an error that names the fix.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written as text",
    label = "give an `Option` a default with `.unwrap_or(…)`, and anything else `Display`"
)]
pub trait Plain {
    fn text(field: Field<'_, Self>, at: Caller) -> Str;
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Plain for T {
    #[inline]
    fn text(field: Field<'_, T>, at: Caller) -> Str {
        field.text_at(at)
    }
}
