//! What the code that `html!` and `style!` write calls, where that needs private fields. The macros
//! have checked what they pass, so nothing here checks again.

use std::panic;

use crate::element::{AttributeRole, Form};
use crate::list::{List, Literal};
use crate::location::Caller;
use crate::node::Repr;
use crate::stack::RenderFrame;
use crate::value::CssForm;
use crate::{
    Attribute, AttributeValue, Color, Component, Css, Declaration, Element, FontFamily, Node,
    Property, Str, Style, Tag, Value,
};

/// Makes the parts of a tree, mostly as constants.
#[derive(Debug)]
pub struct Make;

impl Make {
    /// The place of the call, which the macro spans at a tag.
    #[track_caller]
    #[inline(always)]
    pub const fn here() -> Option<Caller> {
        Some(panic::Location::caller())
    }

    /// Text that is not empty.
    #[inline]
    pub const fn text(text: &'static str) -> Node {
        Node(Repr::Text(Str::from_static(text)))
    }

    /// An element with the attributes that are literals, and the set of their roles.
    #[inline(always)]
    pub fn element(
        tag: Tag,
        caller: Option<Caller>,
        attributes: Option<&'static Literal<Attribute>>,
        roles: u16,
        children: Node,
    ) -> Element {
        Element::written_at(tag, caller, List::Static(attributes), roles, children)
    }

    /// An attribute, with whether its value is free of anything to escape.
    pub const fn attribute(
        name: &'static str,
        value: &'static str,
        role: AttributeRole,
        is_clean: bool,
    ) -> Attribute {
        let form = if is_clean { Form::Clean } else { Form::Text };
        Attribute { name: Str::from_static(name), value: Str::from_static(value), role, form }
    }

    /// Adds an attribute that the element does not have.
    #[inline(always)]
    pub fn push_attribute(
        element: &mut Element,
        name: &'static str,
        role: AttributeRole,
        value: impl AttributeProp,
    ) {
        let value = value.into_value();
        if value.form != Form::Absent {
            element.push_attribute(Str::from_static(name), role, value);
        }
    }

    /// A style that allocates nothing.
    #[inline]
    pub const fn style(declarations: Option<&'static Literal<Declaration>>) -> Style {
        Style(List::Static(declarations))
    }

    /// Whether the property is a constant of [`Property`].
    pub fn has_constant(property: &Property) -> bool {
        property.known().is_some()
    }

    /// A property that is not a constant.
    pub const fn other_property(name: &'static str) -> Property {
        Property::other(name)
    }

    /// A colour from its light and dark channels.
    pub const fn color(light: [u8; 4], dark: [u8; 4]) -> Color {
        Color::from_channels(light).with_dark(Color::from_channels(dark))
    }

    /// A list of fonts.
    pub const fn font_family(css: &'static str) -> Value {
        Value::FontFamily(FontFamily(Str::from_static(css)))
    }

    /// Any other value.
    pub const fn css(text: &'static str, has_merge_tags: bool, needs_stylesheet: bool) -> Value {
        let form = match (has_merge_tags, needs_stylesheet) {
            (_, true) => CssForm::NeedsStylesheet,
            (true, _) => CssForm::MergeTags,
            _ => CssForm::Plain,
        };
        Value::Css(Css { text: Str::from_static(text), form })
    }

    /// A child that the macro borrowed. Were the parameter generic over the reference, clippy would tell
    /// the user to remove a `&` that they never wrote.
    #[inline(always)]
    pub fn borrowed<C: Component + ?Sized>(child: &C) -> Node {
        child.__render_nested()
    }

    /// Runs the body of a function component, unless components already nest too deep.
    #[inline(always)]
    pub fn render_body(body: impl FnOnce() -> Node) -> Node {
        match RenderFrame::enter() {
            Some(_frame) => body(),
            None => Node::too_deep(),
        }
    }

    /// Children whose number is known.
    #[inline]
    pub fn list<const N: usize>(nodes: [Node; N]) -> Node {
        Node::of(nodes)
    }

    /// Adds a style, or an `Option` of one.
    #[inline]
    pub fn add_style(element: &mut Element, style: impl StyleProp) {
        if let Some(style) = style.into_style() {
            element.add_style(style);
        }
    }

    /// Says where the tag of the component that gave `node` was written.
    #[inline(always)]
    pub fn locate(node: &mut Node, caller: Caller) {
        node.locate(caller);
    }
}

/// A value for an attribute.
#[diagnostic::on_unimplemented(
    message = "an attribute cannot be `{Self}`",
    label = "give it text, a number, a `bool`, a `Url`, a `Color` or an `Option` of one",
    note = "use `.to_string()` on a value that implements `Display`"
)]
pub trait AttributeProp {
    /// Converts.
    fn into_value(self) -> AttributeValue;
}

#[diagnostic::do_not_recommend]
impl<V: Into<AttributeValue>> AttributeProp for V {
    #[inline(always)]
    fn into_value(self) -> AttributeValue {
        self.into()
    }
}

/// A value for an element's `style`.
#[diagnostic::on_unimplemented(
    message = "`style` takes a `Style` or an `Option` of one, not `{Self}`",
    label = "write CSS in quotes, or give it a `Style`"
)]
pub trait StyleProp {
    /// Converts.
    fn into_style(self) -> Option<Style>;
}

#[diagnostic::do_not_recommend]
impl<S: Into<Style>> StyleProp for S {
    #[inline(always)]
    fn into_style(self) -> Option<Style> {
        Some(self.into())
    }
}

#[diagnostic::do_not_recommend]
impl<S: Into<Style>> StyleProp for Option<S> {
    #[inline(always)]
    fn into_style(self) -> Option<Style> {
        self.map(S::into)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Clone + Into<Style>> StyleProp for &Option<S> {
    fn into_style(self) -> Option<Style> {
        self.clone().map(S::into)
    }
}
