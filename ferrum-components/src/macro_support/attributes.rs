//! HTML attributes on a component's tag. They travel beside its builder, since a field for them
//! would break the struct literals of a user's component.

use ferrum_core::__private::generated::{AttributeProp, Attributes};
use ferrum_core::AttributeValue;

/// A builder, and an attribute that was given where a prop might have been.
#[derive(Debug)]
pub struct Attributed<Builder>(Builder, &'static str, AttributeValue);

impl<Builder> Attributed<Builder> {
    /// Pairs them.
    pub fn new(builder: Builder, name: &'static str, value: impl AttributeProp) -> Self {
        Self(builder, name, value.into_value())
    }

    /// Sets the attribute aside.
    pub fn __keep(self, attributes: &mut Attributes) -> Builder {
        attributes.push(self.1, self.2);
        self.0
    }
}

/// The methods that `html!` calls on a builder that has none of its own by that name.
pub trait BuilderFallbacks: Sized {
    /// The name was a prop, so there is no attribute to set aside.
    #[inline(always)]
    fn __keep(self, _: &mut Attributes) -> Self {
        self
    }

    /// A `data-*` or `aria-*` attribute, on a component that takes none.
    fn __attribute(self, _name: impl HasStyling, _value: impl Sized) -> Self {
        self
    }

    /// React's name for `class`.
    #[allow(non_snake_case)]
    fn className(self, _: impl IsNamedClass) -> Self {
        self
    }
}

impl<Builder> BuilderFallbacks for Builder {}

/// Never holds.
#[diagnostic::on_unimplemented(
    message = "this component takes no HTML attributes",
    label = "give the component a `styling: Styling` parameter, and pass that on as `{{..styling}}`",
    note = "a prop is a Rust name, with `_` in place of `-`"
)]
pub trait HasStyling {}

/// Never holds.
#[diagnostic::on_unimplemented(
    message = "there is no `className`; write `class`",
    label = "write `class=…`"
)]
pub trait IsNamedClass {}
