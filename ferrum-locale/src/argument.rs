//! What a message or a format can be given. A number, an amount or a date travels as its `Display`, which
//! is all that a compiled template keeps of a value, so the tree and the template share every step.

use std::fmt::Display;

use ferrum_core::__private::generated::Field;
use ferrum_core::{Component, Element, MergeTag, Node, Str};

use crate::Phrase;

/// How to read a value's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Text,
    Number,
    #[cfg(feature = "money")]
    Money,
    #[cfg(feature = "dates")]
    Date,
}

#[derive(Debug)]
pub enum Value {
    /// In a template that is being compiled, the text may be a marker.
    Text(Sort, Str),
    Tree(Node),
    Phrase(Phrase),
}

/// Anything but plain text. It also seals the public traits.
pub trait Argument {
    #[track_caller]
    fn value(&self) -> Value;
}

/// A type that its `Display` says all about.
pub trait Scalar: Display {
    const SORT: Sort;
}

/// An integer or a float.
#[diagnostic::on_unimplemented(
    message = "this takes a number, not `{Self}`",
    label = "give it an integer or a float"
)]
pub trait AsNumber: Argument {}

/// A [`Money`](crate::Money).
#[cfg(feature = "money")]
#[diagnostic::on_unimplemented(
    message = "this takes `Money`, not `{Self}`",
    label = "make one with `Money::new(1250, Currency::EUR)`"
)]
pub trait AsMoney: Argument {}

/// A `Date`, or one of jiff's dates, times and timestamps.
#[diagnostic::on_unimplemented(
    message = "this takes a date, not `{Self}`",
    label = "give it a `Date` or one of jiff's values",
    note = "those need ferrum-locale's feature `dates`; ISO 8601 text becomes a `Date` with `.parse()`"
)]
pub trait AsDate: Argument {}

#[diagnostic::on_unimplemented(
    message = "the message takes this as a number, not `{Self}`",
    label = "give it an integer, a float or `Money`",
    note = "in some language it chooses a plural form, or is given to `NUMBER`"
)]
pub trait Counted: Argument {}

macro_rules! scalars {
    ($sort:ident: $kinds:tt for $($type:ty),*) => {$(
        impl Scalar for $type {
            const SORT: Sort = Sort::$sort;
        }

        #[diagnostic::do_not_recommend]
        impl Argument for $type {
            #[inline]
            fn value(&self) -> Value {
                Value::Text(Sort::$sort, Field::real(self).text())
            }
        }

        scalars!(@kinds $type $kinds);
    )*};
    (@kinds $type:tt [$($kind:ident),*]) => {$(
        #[diagnostic::do_not_recommend]
        impl $kind for $type {}
    )*};
}
scalars!(Number: [AsNumber, Counted] for f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
#[cfg(feature = "money")]
scalars!(Money: [AsMoney, Counted] for crate::Money);
#[cfg(feature = "dates")]
scalars!(
    Date: [AsDate] for crate::Date, jiff::civil::Date, jiff::civil::DateTime, jiff::civil::Time,
    jiff::Timestamp, jiff::ZonedDateTime
);

macro_rules! through_handles {
    ($($kind:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: $kind> $kind for &T {}

        #[diagnostic::do_not_recommend]
        impl<T: $kind + Scalar> $kind for Field<'_, T> {}
    )*};
}
through_handles!(AsNumber, AsDate, Counted);
#[cfg(feature = "money")]
through_handles!(AsMoney);

impl<T: Scalar> Scalar for &T {
    const SORT: Sort = T::SORT;
}

#[diagnostic::do_not_recommend]
impl<T: Argument> Argument for &T {
    fn value(&self) -> Value {
        T::value(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> Argument for Field<'_, T> {
    fn value(&self) -> Value {
        Value::Text(T::SORT, self.text())
    }
}

macro_rules! arguments {
    ($($type:ty => |$given:ident| $value:expr),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Argument for $type {
            fn value(&self) -> Value {
                let $given = self;
                $value
            }
        }
    )*};
}
arguments!(
    Node => |node| Value::Tree(node.clone()),
    Element => |element| Value::Tree(element.render()),
    MergeTag => |tag| Value::Tree(tag.render()),
    Field<'_, Node> => |field| Value::Tree(field.node()),
    Phrase => |phrase| Value::Phrase(phrase.clone())
);

/// An argument that a message chooses a plural by, or gives to `NUMBER`.
#[track_caller]
pub fn counted(number: &impl Counted) -> Value {
    number.value()
}

/// An argument that a message gives to `DATETIME`.
#[track_caller]
pub fn dated(date: &impl AsDate) -> Value {
    date.value()
}

/// Picks the best way to take any other argument. `__value` is called on `&&&Probe`, and Rust takes the
/// trait that needs the fewest of those references removed.
#[derive(Debug)]
pub struct Probe<'a, T: ?Sized>(pub &'a T);

macro_rules! probes {
    ($(#[$doc:meta] $name:ident for $probe:ty, [$($bound:tt)*], |$given:ident| $value:expr;)*) => {$(
        #[$doc]
        pub trait $name {
            /// Takes it.
            #[track_caller]
            fn __value(&self) -> Value;
        }

        impl<T: $($bound)*> $name for $probe {
            #[inline]
            fn __value(&self) -> Value {
                let $given = self.0;
                $value
            }
        }
    )*};
}
probes! {
    /// The first choice of a [`Probe`].
    ByType for &&Probe<'_, T>, [Argument], |given| given.value();
    /// Its second choice, for a value.
    ByDisplay for &Probe<'_, T>, [Display + ?Sized], |given| Value::Text(Sort::Text, Field::real(given).text());
    /// Its second choice, for a template's field.
    ByField for &Probe<'_, Field<'_, T>>, [Display + ?Sized], |field| Value::Text(Sort::Text, field.text());
}

/// The last choice of a [`Probe`], which is there for its error.
pub trait ByNothing<T: ?Sized> {
    /// Never compiles.
    fn __value(&self) -> Value
    where
        T: Showable,
    {
        Value::Tree(Node::empty())
    }
}

impl<T: ?Sized> ByNothing<T> for Probe<'_, T> {}

#[diagnostic::on_unimplemented(
    message = "a message cannot show `{Self}`",
    label = "give it text, a number, a `Node`, or anything with `Display`",
    note = "give an `Option` a default, and put a component in `html!`"
)]
pub trait Showable {}
