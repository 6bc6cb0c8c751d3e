//! Goes through a template's props, in the same order for every purpose.

use std::borrow::Cow;
use std::fmt::Display;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::kind::Kind;
use crate::element::Form;
use crate::{Str, Url};

/// A struct whose fields a `#[template]` can show. Derive it.
#[diagnostic::on_unimplemented(
    message = "a template cannot see the fields of `{Self}`",
    label = "add `#[derive(Fields)]` to that struct"
)]
pub trait Fields {
    /// What it is.
    #[doc(hidden)]
    fn __kind() -> Kind;

    /// Gives `sink` what [`__kind`](Self::__kind) says that it has.
    #[doc(hidden)]
    fn __gather(&self, sink: &mut impl Sink);
}

/// What is told of each value in turn.
pub trait Sink {
    /// A value to show.
    fn text(&mut self, text: &str);

    /// A value to show that is nothing but digits and a sign.
    fn digits(&mut self, digits: &str);

    /// A value to show that has to be formatted.
    fn shown(&mut self, value: &(impl Display + ?Sized));

    /// A flag, or a number of items.
    fn shape(&mut self, count: usize);

    /// A value that only the tree can write.
    fn refuse(&mut self);

    /// A field of a struct, an item of a list or the inside of an option.
    fn part(&mut self, gather: impl FnOnce(&mut Self));
}

/// Gathers the items of a list.
#[inline]
pub fn gather_list<T, S: Sink>(items: &[T], sink: &mut S, gather: impl Fn(&T, &mut S)) {
    sink.shape(items.len());
    items.iter().for_each(|item| sink.part(|sink| gather(item, sink)));
}

/// Gathers the inside of an option.
#[inline]
pub fn gather_option<T, S: Sink>(option: &Option<T>, sink: &mut S, gather: impl Fn(&T, &mut S)) {
    gather_list(option.as_slice(), sink, gather);
}

macro_rules! fields {
    ($([$($generics:tt)*] $type:ty),* => $kind:expr, |$value:ident, $sink:ident| $gather:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Fields for $type {
            fn __kind() -> Kind {
                $kind
            }

            #[inline]
            fn __gather(&self, $sink: &mut impl Sink) {
                let $value = self;
                $gather
            }
        }
    )*};
}
fields!([] str, [] String, [] Str, [] Cow<'_, str> => Kind::Text, |text, sink| sink.text(text));
fields!([] bool => Kind::Flag, |flag, sink| sink.shape(usize::from(*flag)));
fields!([] f32, [] f64 => Kind::Float, |number, sink| sink.shown(number));
fields!(
    [] i8, [] i16, [] i32, [] i64, [] i128, [] isize, [] u8, [] u16, [] u32, [] u64, [] u128, [] usize
    => Kind::Integer, |number, sink| sink.digits(itoa::Buffer::new().format(*number))
);
fields!([] Url => Kind::Url, |url, sink| {
    if url.0.form == Form::MergeTags {
        sink.refuse();
    }
    sink.text(url.as_str())
});
fields!([T: Fields] Option<T> => Kind::Optional(T::__kind), |option, sink| gather_option(option, sink, T::__gather));
fields!(
    [T: Fields] [T], [T: Fields] Vec<T>, [T: Fields, const N: usize] [T; N]
    => Kind::List(T::__kind), |items, sink| gather_list(items, sink, T::__gather)
);
fields!(
    [T: Fields + ?Sized] &T, [T: Fields + ?Sized] Box<T>, [T: Fields + ?Sized] Rc<T>, [T: Fields + ?Sized] Arc<T>
    => T::__kind(), |pointer, sink| T::__gather(pointer, sink)
);

/// Picks the best that a type has, of `Fields`, `Display` and nothing. A method is called on `&&&Probe`,
/// and Rust takes the trait that needs the fewest of those references removed.
#[derive(Debug)]
pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Probe<T> {
    /// The only value.
    pub const NEW: Self = Self(PhantomData);
}

macro_rules! probes {
    ($(#[$doc:meta] $name:ident for $probe:ty, [$($bound:tt)*], $kind:expr, |$value:ident, $sink:ident| $gather:expr;)*) => {$(
        #[$doc]
        pub trait $name<T: ?Sized> {
            /// What it is.
            fn kind(&self) -> Kind;

            /// Gathers a value.
            fn gather(&self, value: &T, sink: &mut impl Sink);
        }

        impl<T: ?Sized $($bound)*> $name<T> for $probe {
            fn kind(&self) -> Kind {
                $kind
            }

            #[inline(always)]
            fn gather(&self, $value: &T, $sink: &mut impl Sink) {
                $gather
            }
        }
    )*};
}
probes! {
    /// The first choice of a [`Probe`].
    ByFields for &&Probe<T>, [+ Fields], T::__kind(), |value, sink| value.__gather(sink);
    /// The second choice of a [`Probe`].
    ByDisplay for &Probe<T>, [+ Display], Kind::Shown, |value, sink| sink.shown(value);
    /// The last choice of a [`Probe`].
    ByNothing for Probe<T>, [], Kind::Opaque, |_value, _sink| {};
}
