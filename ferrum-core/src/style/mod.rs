mod block;
mod declaration;
mod logical;
mod names;
mod normalize;
mod parse;
mod property;
mod recoloring;
mod setters;
mod typed;

use std::fmt;
use std::str::FromStr;

pub use block::inside;
pub(crate) use declaration::write_declaration;
pub use declaration::{Declaration, physical};
pub use names::{is_known_property, known_properties};
pub(crate) use normalize::write_css_string;
pub use parse::parse_declarations;
pub(crate) use parse::parse_value;
pub use property::Property;
pub(crate) use property::{Known, PropertySet};
pub use recoloring::Recoloring;
pub(crate) use typed::parse_color;
pub use typed::{font_shorthand, shorthand_color};

use crate::error::Advice;
use crate::list::List;
use crate::string::from_strings;
use crate::value::CssForm;
use crate::{Css, RenderError, RenderErrorKind, Str, Value};

/// The cascade compares declarations in pairs, so their number is bounded.
const MAX_DECLARATIONS: usize = 500;

/// An ordered list of CSS declarations. Later beats earlier, and a shorthand resets its longhands.
///
/// ```
/// use ferrum_core::{Color, Style};
///
/// let style = Style::new()
///     .padding_top(4)
///     .padding((8, 16))
///     .color(Color::hex(0x1d4ed8))
///     .set("text-transform", "uppercase");
/// assert_eq!(style.to_string(), "padding:8px 16px;color:#1d4ed8;text-transform:uppercase");
/// ```
///
/// A string converts to a style, and a fault in it makes the render fail; `str::parse` reports the
/// fault at once, and `style!` at compile time. Parsing keeps repeated declarations as fallbacks,
/// and writes `rem` as pixels and colours as hex or `rgba()`, which is what mail clients read.
#[derive(Clone)]
pub struct Style(pub(crate) List<Declaration>);

impl Style {
    /// No declarations.
    #[inline]
    pub const fn new() -> Self {
        Self(List::EMPTY)
    }

    /// Sets any property from text, which is checked to be one safe value.
    #[must_use]
    pub fn set(self, property: &str, value: &str) -> Self {
        let mut parsed = Vec::new();
        match property.parse().and_then(|property| parse::declare(property, value, &mut parsed)) {
            Ok(()) => parsed.into_iter().fold(self, Self::with),
            Err(error) => self.merge(Self::faulty(&error)),
        }
    }

    /// Adds a declaration, in place of those that it overrides.
    #[must_use]
    #[inline]
    pub fn with(mut self, declaration: Declaration) -> Self {
        self.0.remove_where(|earlier| declaration.replaces(earlier));
        self.push(declaration);
        self
    }

    /// Adds a declaration and keeps the earlier ones, as fallbacks for clients that cannot read it.
    pub fn push(&mut self, declaration: Declaration) {
        if self.fault().is_some() {
            return;
        }
        let message = if !declaration.value.is_finite() {
            Advice::new(
                format_args!("`{}` is infinite or not a number", declaration.property),
                "look for a division by zero",
            )
        } else if self.0.len() >= MAX_DECLARATIONS {
            Advice::new(
                format_args!("a style has more than {MAX_DECLARATIONS} declarations"),
                "remove those that are not needed",
            )
        } else {
            return self.0.to_mut().push(declaration);
        };
        *self = Self::faulty(&message.into_error(RenderErrorKind::Style));
    }

    /// Lays `other` over this style.
    #[must_use]
    #[inline]
    pub fn merge(self, other: Style) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => self.merge_both(other),
        }
    }

    fn merge_both(mut self, other: Style) -> Self {
        if other.fault().is_some() && self.fault().is_none() {
            return other;
        }
        self.0.remove_where(|earlier| {
            other.declarations().iter().any(|later| later.replaces(earlier))
        });
        self.extend(other.declarations().iter().cloned());
        self
    }

    /// The declarations, in order.
    #[inline]
    pub fn declarations(&self) -> &[Declaration] {
        if self.fault().is_some() { &[] } else { &self.0 }
    }

    /// The winning value of exactly this property. A longhand is not read out of its shorthand.
    pub fn get(&self, property: &Property) -> Option<&Value> {
        let setters =
            self.declarations().iter().filter(|declaration| declaration.property.covers(property));
        let winner = setters.max_by_key(|declaration| declaration.important)?;
        (winner.property == *property).then_some(&winner.value)
    }

    /// Whether there are no declarations, and no fault.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn fault(&self) -> Option<&str> {
        let first = self.0.first().filter(|first| first.property.known().is_none())?;
        first.value.as_css().filter(|_| first.property.as_str().is_empty())
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<(), RenderError> {
        let help = || self.0.get(1)?.value.as_css();
        self.fault().map_or(Ok(()), |cause| {
            Err(Advice::of(cause, help()).into_error(RenderErrorKind::Style))
        })
    }

    /// A style that holds only its error, so that a style stays two words wide.
    #[cold]
    fn faulty(error: &RenderError) -> Self {
        let part = |text: &str| {
            Declaration::new(
                Property::FAULT,
                Value::Css(Css { text: text.into(), form: CssForm::Plain }),
            )
        };
        Self(List::Shared([error.cause()].into_iter().chain(error.help()).map(part).collect()))
    }
}

impl Default for Style {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl PartialEq for Style {
    fn eq(&self, other: &Self) -> bool {
        *self.0 == *other.0
    }
}

impl FromStr for Style {
    type Err = RenderError;

    fn from_str(css: &str) -> Result<Self, RenderError> {
        let mut first_error = None;
        let style = parse_declarations(css, |error| _ = first_error.get_or_insert(error));
        first_error.map_or_else(|| style.check().map(|()| style.clone()), Err)
    }
}

impl From<Str> for Style {
    fn from(css: Str) -> Self {
        css.parse().unwrap_or_else(|error| Self::faulty(&error))
    }
}
from_strings!(Style);

impl From<&Style> for Style {
    #[inline]
    fn from(style: &Style) -> Self {
        style.clone()
    }
}

impl Extend<Declaration> for Style {
    fn extend<I: IntoIterator<Item = Declaration>>(&mut self, declarations: I) {
        declarations.into_iter().for_each(|declaration| self.push(declaration));
    }
}

/// Keeps repeated declarations, as [`push`](Style::push) does.
impl FromIterator<Declaration> for Style {
    fn from_iter<I: IntoIterator<Item = Declaration>>(declarations: I) -> Self {
        let mut style = Self::new();
        style.extend(declarations);
        style
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut css = String::new();
        for Declaration { property, value, important } in self.declarations() {
            write_declaration(property, value, *important, 0, &mut css);
        }
        f.pad(&css)
    }
}

impl fmt::Debug for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fault() {
            Some(message) => write!(f, "Style(error: {message})"),
            None => write!(f, "Style({self})"),
        }
    }
}
