//! What a prop accepts. `#[component]` picks a policy from the prop's type, and `How` tells apart
//! implementations that would otherwise overlap.

use std::fmt;
use std::marker::PhantomData;

use ferrum_core::__private::generated::{Attributes, StylingParts};
use ferrum_core::{Color, Component, Node, Str, Style, Styling};

/// The policy for most types: anything that is `Into` the prop's type.
#[derive(Debug)]
pub struct Convert;

/// The policy for numbers and flags: the type itself, so that a literal is inferred.
#[derive(Debug)]
pub struct Exact;

/// The policy for `&str`: a reference to any string.
#[derive(Debug)]
pub struct Borrowed;

/// The policy for a [`Node`]: any child.
#[derive(Debug)]
pub struct AnyChild;

/// A way to convert.
#[derive(Debug)]
pub struct Way<const N: u8>;

/// A string literal that is also a colour, and becomes whichever the prop takes.
#[derive(Clone, Copy, Debug)]
pub struct ColorLiteral(pub &'static str, pub Color);

/// A word given where a colour is likely to be wanted. It is only text, and its name is for the
/// error if the prop takes a colour.
#[derive(Clone, Copy, Debug)]
pub struct UnknownColorName(pub &'static str);

macro_rules! as_text {
    ($($literal:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Component for $literal {
            fn render(&self) -> Node {
                Node::text(self.0)
            }
        }

        impl fmt::Display for $literal {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.0)
            }
        }

        impl AsRef<str> for $literal {
            fn as_ref(&self) -> &str {
                self.0
            }
        }
    )*};
}
as_text!(ColorLiteral, UnknownColorName);

/// Stands for one prop in a struct of them all. `html!` reads the field before it calls the
/// setter, because Rust's error for an unknown field lists those that there are.
///
/// `IS_CSS` is for a prop whose type has a form in CSS, such as `Align` or `Sides`. `Takes` is how it
/// takes a template's field.
#[derive(Clone, Copy, Debug)]
pub struct PropName<const IS_CSS: bool, Takes>(PhantomData<Takes>);

impl<const IS_CSS: bool, Takes> PropName<IS_CSS, Takes> {
    /// The only value.
    pub const NEW: Self = Self(PhantomData);

    /// Passes the builder on, so that an unknown name gives one error and not two.
    #[inline(always)]
    pub fn of<Builder>(self, builder: Builder) -> Builder {
        builder
    }
}

impl<Takes> PropName<false, Takes> {
    /// A string literal that reads as a CSS value, for a prop that takes none.
    #[inline(always)]
    pub fn literal<V>(self, text: &'static str, _: V) -> &'static str {
        text
    }
}

impl<Takes> PropName<true, Takes> {
    /// A string literal that reads as a CSS value, for a prop that may take it.
    #[inline(always)]
    pub fn literal<V>(self, text: &'static str, value: V) -> CssLiteral<V> {
        CssLiteral(text, value)
    }
}

/// A string literal such as `"center"` or `"16px 24px"`, and the value that it reads as.
#[derive(Clone, Copy, Debug)]
pub struct CssLiteral<V>(&'static str, V);

/// A value for a required prop of type `T`.
#[diagnostic::on_unimplemented(
    message = "this prop takes `{T}`, not `{Self}`",
    label = "give it a value of type `{T}`",
    note = "text goes in quotes, a number goes bare, a colour is like \"#1d4ed8\" or \"navy\", an alignment like \"center\", a length like \"16px\" or \"50%\", and any other value goes in braces"
)]
pub trait Prop<T, Policy, How> {
    /// Converts.
    fn into_prop(self) -> T;
}

macro_rules! props {
    ($([$($generics:tt)*] $source:ty => $target:ty, $policy:ty, $way:literal, |$value:ident| $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Prop<$target, $policy, Way<$way>> for $source {
            #[inline]
            fn into_prop(self) -> $target {
                let $value = self;
                $convert
            }
        }
    )*};
}
props! {
    [T, V: Into<T>] V => T, Convert, 0, |value| value.into();
    [T: From<&'static str>] ColorLiteral => T, Convert, 1, |literal| literal.0.into();
    [] ColorLiteral => Color, Convert, 2, |literal| literal.1;
    [T: From<&'static str>] UnknownColorName => T, Convert, 1, |literal| literal.0.into();
    ['a] UnknownColorName => &'a str, Borrowed, 1, |literal| literal.0;
    [T: From<&'static str>, V] CssLiteral<V> => T, Convert, 1, |literal| literal.0.into();
    [T, V: Into<T>] CssLiteral<V> => T, Convert, 2, |literal| literal.1.into();
    [T] T => T, Exact, 0, |value| value;
    [T: Copy] &T => T, Exact, 1, |value| *value;
    ['a, S: AsRef<str> + ?Sized] &'a S => &'a str, Borrowed, 0, |text| text.as_ref();
    ['a] ColorLiteral => &'a str, Borrowed, 1, |literal| literal.0;
    [C: Component] C => Node, AnyChild, 0, |child| child.into_node();
}

/// A value, or an `Option` of one, for a prop of type `T` that may be left out.
#[diagnostic::on_unimplemented(
    message = "this prop takes `{T}` or an `Option` of it, not `{Self}`",
    label = "give it a value of type `{T}`",
    note = "text goes in quotes, a number goes bare, a colour is like \"#1d4ed8\" or \"navy\", an alignment like \"center\", a length like \"16px\" or \"50%\", and any other value goes in braces"
)]
pub trait OptionalProp<T, Policy, How> {
    /// Converts.
    fn into_optional_prop(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T, Policy, How, V: Prop<T, Policy, How>> OptionalProp<T, Policy, (How, Way<0>)> for V {
    #[inline]
    fn into_optional_prop(self) -> Option<T> {
        Some(self.into_prop())
    }
}

/// `AnyChild` is left out: an `Option` is a child already.
macro_rules! from_options {
    ($($policy:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, How, V: Prop<T, $policy, How>> OptionalProp<T, $policy, (How, Way<1>)> for Option<V> {
            #[inline]
            fn into_optional_prop(self) -> Option<T> {
                self.map(V::into_prop)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T, How, V: Clone + Prop<T, $policy, How>> OptionalProp<T, $policy, (How, Way<2>)> for &Option<V> {
            #[inline]
            fn into_optional_prop(self) -> Option<T> {
                self.clone().map(V::into_prop)
            }
        }
    )*};
}
from_options!(Convert, Exact, Borrowed);

#[diagnostic::do_not_recommend]
impl<'a> OptionalProp<&'a str, Borrowed, Way<3>> for &'a Option<String> {
    #[inline]
    fn into_optional_prop(self) -> Option<&'a str> {
        self.as_deref()
    }
}

/// A node for an optional prop, which counts as left out if it is empty.
#[inline]
pub fn optional_child(child: impl Component) -> Option<Node> {
    Some(child.into_node()).filter(|node| !node.is_empty())
}

/// What `{..value}` takes on a component's tag.
#[diagnostic::on_unimplemented(
    message = "a component takes only a `Styling` as `{{..value}}`, not `{Self}`",
    label = "give each prop by name"
)]
pub trait StylingProps {
    /// The props `style` and `class`, and the attributes.
    fn into_props(self) -> (Style, Str, Attributes);
}

#[diagnostic::do_not_recommend]
impl<S: std::borrow::Borrow<Styling>> StylingProps for S {
    fn into_props(self) -> (Style, Str, Attributes) {
        self.borrow().clone().into_parts()
    }
}
