//! Gives a template's field to a prop. `html!` calls `pick`, and `lend` on a temporary that holds the
//! result. Only an outline, which has no values, can have nothing to pick.

use ferrum_core::__private::generated::{Field, Watch};
use ferrum_core::__private::template::{Listed, Shown, Worded};
use ferrum_core::{AttributeValue, Node, Str, Url};

use super::props::PropName;

/// What `#[component]` tells from a prop's type. `IS_PASSED` says that the component does nothing with
/// a string but show it or hand it on.
#[allow(missing_docs)]
pub mod takes {
    #[derive(Clone, Copy, Debug)]
    pub struct Text;
    #[derive(Clone, Copy, Debug)]
    pub struct OwnedText<const IS_PASSED: bool>;
    #[derive(Clone, Copy, Debug)]
    pub struct BorrowedText<const IS_PASSED: bool>;
    #[derive(Clone, Copy, Debug)]
    pub struct Link;
    #[derive(Clone, Copy, Debug)]
    pub struct Child;
    #[derive(Clone, Copy, Debug)]
    pub struct List;
    #[derive(Clone, Copy, Debug)]
    pub struct Attribute;
    #[derive(Clone, Copy, Debug)]
    pub struct Value;
    #[derive(Clone, Copy, Debug)]
    pub struct Reference;
}

/// A string, or an `Option` of one.
pub trait Released {
    fn text(&self) -> Option<&str>;
}

macro_rules! released {
    ($([$($generics:tt)*] $type:ty => |$value:ident| $text:expr;)*) => {$(
        impl<$($generics)*> Released for $type {
            #[inline(always)]
            fn text(&self) -> Option<&str> {
                let $value = self;
                $text
            }
        }
    )*};
}
released! {
    [] String => |text| Some(text);
    [] &str => |text| Some(text);
    [T: Released] Option<T> => |option| option.as_ref()?.text();
}

macro_rules! picks {
    ($([$($constant:tt)*] $takes:ty, $is_watched:expr,
        pick<$($how:ident)?>($field:ident, $exact:pat_param) -> $picked:ty [$($bound:tt)*] $pick:block
        lend<$lent:lifetime>($held:ident) -> $given:ty [$($lend_bound:tt)*] $lend:block
    )*) => {$(
        #[allow(missing_docs)]
        impl<const IS_CSS: bool, $($constant)*> PropName<IS_CSS, $takes> {
            #[inline]
            #[track_caller]
            pub fn pick<'a, T, $($how)?>(
                self,
                $field: Field<'a, T>,
                $exact: impl FnOnce() -> Option<AttributeValue>,
            ) -> Option<$picked> where T: ?Sized, $($bound)* $pick

            #[inline(always)]
            pub fn lend<$lent, Held>(self, $held: &$lent Held) -> $given where $($lend_bound)* $lend

            /// Says that a component hands on a string that may be a marker.
            #[inline(always)]
            pub fn pass(self, text: &impl Released) {
                if !$is_watched {
                    Watch::read(text.text().unwrap_or_default());
                }
            }
        }
    )*};
}

type Caller = std::panic::Location<'static>;

picks! {
    [] takes::Text, true,
    pick<How>(field, _) -> T::As<Str> [T: Worded<How>] { Some(T::word(field, Caller::caller(), |text| text)) }
    lend<'h>(held) -> Held [Held: Clone] { held.clone() }

    [const IS_PASSED: bool] takes::OwnedText<IS_PASSED>, IS_PASSED,
    pick<How>(field, _) -> T::As<String> [T: Worded<How>] {
        Some(T::word(field, Caller::caller(), |text| Watch::release(&text, IS_PASSED)))
    }
    lend<'h>(held) -> Held [Held: Clone] { held.clone() }

    [const IS_PASSED: bool] takes::BorrowedText<IS_PASSED>, IS_PASSED,
    pick<How>(field, _) -> T::As<String> [T: Worded<How>] {
        Some(T::word(field, Caller::caller(), |text| Watch::release(&text, IS_PASSED)))
    }
    lend<'h>(held) -> &'h Held [] { held }

    [] takes::Link, true,
    pick<How>(field, exact) -> T::As<Url> [T: Worded<How>] { Some(field.url(exact())) }
    lend<'h>(held) -> Held [Held: Clone] { held.clone() }

    [] takes::Child, true,
    pick<How>(field, _) -> Node [T: Shown<How>] { Some(field.node()) }
    lend<'h>(held) -> Held [Held: Clone] { held.clone() }

    [] takes::List, true,
    pick<How>(field, _) -> Vec<Node> [T: Listed<Item: Shown<How>>] { Some(field.items()) }
    lend<'h>(held) -> Held [Held: Clone] { held.clone() }

    [] takes::Attribute, true,
    pick<How>(field, exact) -> AttributeValue [T: Worded<How, As<Str>: Into<AttributeValue>>] {
        Some(field.attribute(exact()))
    }
    lend<'h>(held) -> Held [Held: Clone] { held.clone() }

    [] takes::Value, false,
    pick<>(field, _) -> T [T: Clone] { field.value().cloned() }
    lend<'h>(held) -> Held [Held: Clone] { held.clone() }

    [] takes::Reference, false,
    pick<>(field, _) -> &'a T [] { field.value() }
    lend<'h>(held) -> Held [Held: Copy] { *held }
}
