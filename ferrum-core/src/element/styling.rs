use std::sync::Arc;

use crate::{AttributeValue, Element, Mixin, Str, Style};

/// The `style`, the `class` and the HTML attributes that a component's tag was given, to pass on to
/// an element or to another component as `{..styling}`.
///
/// A parameter of this type in a `#[component]` function stands for both props. It also lets the tag
/// take `id`, `dir`, `lang`, `title`, `role`, `target`, `rel`, `data-*` and `aria-*`, unless the
/// component has a prop of that name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Styling {
    style: Style,
    class: Str,
    attributes: Attributes,
}

/// The HTML attributes on a component's tag.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes(Option<Arc<Vec<(Str, AttributeValue)>>>);

impl Attributes {
    /// Adds one, which replaces any earlier one of its name.
    pub fn push(&mut self, name: &'static str, value: AttributeValue) {
        self.push_named(Str::from_static(name), value);
    }

    /// The same, for a name that is not a literal.
    pub fn push_named(&mut self, name: Str, value: AttributeValue) {
        if value.form != super::Form::Absent {
            Arc::make_mut(self.0.get_or_insert_default()).push((name, value));
        }
    }
}

impl Styling {
    /// Pairs a style with class names, separated by spaces.
    #[inline]
    pub fn new(style: Style, class: impl Into<Str>) -> Self {
        Self { style, class: class.into(), attributes: Attributes(None) }
    }

    /// The style.
    pub fn style(&self) -> &Style {
        &self.style
    }

    /// The class names.
    pub fn class(&self) -> &str {
        &self.class
    }

    /// Puts `base` beneath the style, for what the component's other props ask for.
    #[must_use]
    pub fn over(self, base: Style) -> Self {
        Self { style: base.merge(self.style), ..self }
    }
}

impl Mixin for Styling {
    #[inline(always)]
    fn apply_to(self, element: &mut Element) {
        if !self.style.is_empty() {
            element.add_style(self.style);
        }
        if !self.class.is_empty() {
            element.add_class(self.class);
        }
        if let Some(attributes) = self.attributes.0 {
            set_all(&attributes, element);
        }
    }
}

#[cold]
fn set_all(attributes: &[(Str, AttributeValue)], element: &mut Element) {
    for (name, value) in attributes {
        element.set_attr(name, value.clone());
    }
}

impl Mixin for &Styling {
    #[inline]
    fn apply_to(self, element: &mut Element) {
        self.clone().apply_to(element);
    }
}

/// What generated code and the library take out of a [`Styling`], and put in.
pub trait StylingParts {
    /// Sets the attributes of the component's tag.
    fn with_attributes(self, attributes: Attributes) -> Self;

    /// Sets the style.
    fn replacing_style(self, style: Style) -> Self;

    /// Whether it has a class or an attribute by which a stylesheet could pick out its element.
    fn is_selectable(&self) -> bool;

    /// The style, the classes and the attributes.
    fn into_parts(self) -> (Style, Str, Attributes);
}

impl StylingParts for Styling {
    #[inline]
    fn with_attributes(self, attributes: Attributes) -> Self {
        Self { attributes, ..self }
    }

    fn replacing_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    #[inline]
    fn is_selectable(&self) -> bool {
        !self.class.is_empty() || self.attributes.0.is_some()
    }

    fn into_parts(self) -> (Style, Str, Attributes) {
        (self.style, self.class, self.attributes)
    }
}
