use std::fmt;

use super::parse_value;
use crate::{Direction, Property, RenderError, Value};

/// One property and its value.
#[derive(Clone, PartialEq)]
pub struct Declaration {
    pub(crate) property: Property,
    pub(crate) value: Value,
    pub(crate) important: bool,
}

impl Declaration {
    /// A declaration with a typed value.
    #[inline]
    pub const fn new(property: Property, value: Value) -> Self {
        Self { property, value, important: false }
    }

    /// A declaration from the text of its value.
    ///
    /// # Errors
    ///
    /// If the text is not exactly one safe value for the property.
    pub fn parse(property: Property, value: &str) -> Result<Self, RenderError> {
        let value = parse_value(&property, value)?;
        Ok(Self::new(property, value))
    }

    /// This declaration with or without `!important`.
    #[must_use]
    pub const fn with_important(mut self, important: bool) -> Self {
        self.important = important;
        self
    }

    /// The property.
    #[inline]
    pub fn property(&self) -> &Property {
        &self.property
    }

    /// The value.
    #[inline]
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// Whether it is `!important`.
    #[inline]
    pub fn is_important(&self) -> bool {
        self.important
    }

    /// Whether this declaration, coming later, leaves nothing of `earlier`.
    #[inline]
    pub(crate) fn replaces(&self, earlier: &Self) -> bool {
        self.important >= earlier.important && self.property.covers(&earlier.property)
    }
}

/// Appends `property:value`, after a `;` if `out` has grown past `start`.
#[inline]
pub(crate) fn write_declaration(
    property: &Property,
    value: &Value,
    important: bool,
    start: usize,
    out: &mut String,
) {
    if out.len() > start {
        out.push(';');
    }
    out.push_str(property.as_str());
    out.push(':');
    value.write(out);
    if important {
        // Yahoo drops a declaration that has a space before the `!`.
        out.push_str("!important");
    }
}

impl fmt::Display for Declaration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut css = String::new();
        write_declaration(&self.property, &self.value, self.important, 0, &mut css);
        f.pad(&css)
    }
}

impl fmt::Debug for Declaration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// This declaration with left and right for the start and end of a line.
pub fn physical(declaration: &Declaration, direction: Direction) -> Declaration {
    let value = match &declaration.value {
        Value::Align(align) => Value::Align(align.physical(direction)),
        value => value.clone(),
    };
    Declaration {
        property: declaration
            .property
            .physical(direction)
            .unwrap_or_else(|| declaration.property.clone()),
        value,
        ..*declaration
    }
}
