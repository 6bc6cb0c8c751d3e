//! Builds from what a macro has checked already, mostly in constants. Nothing here checks again.

use std::panic;

use super::{AttributeProp, Convert, OptionalProp};
use crate::element::{AttributeRole, Form};
use crate::list::{List, Literal};
use crate::location::Caller;
use crate::node::Repr;
use crate::value::CssForm;
use crate::{
    Attribute, Color, Css, Declaration, Element, FontFamily, Node, Property, Str, Style, Tag, Value,
};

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

/// Gives an element its children, after any that a mixin added.
#[inline(always)]
pub fn push_children(element: &mut Element, children: Node) {
    element.children.push(children);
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

/// Adds a style, or an `Option` of one.
#[inline]
pub fn add_style<How>(element: &mut Element, style: impl OptionalProp<Style, Convert, How>) {
    if let Some(style) = style.into_optional_prop() {
        element.add_style(style);
    }
}

/// Why there can be no such tag, if there cannot.
pub fn tag_fault(tag: &Tag) -> Option<String> {
    tag.check().err().map(|error| error.message().to_owned())
}

/// The tags that are constants.
pub fn html_tag_names() -> impl Iterator<Item = &'static str> {
    Tag::html_names()
}

/// A style that allocates nothing.
#[inline]
pub const fn style(declarations: Option<&'static Literal<Declaration>>) -> Style {
    Style(List::Static(declarations))
}

/// Whether the property is a constant of [`Property`].
pub fn is_constant(property: &Property) -> bool {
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
