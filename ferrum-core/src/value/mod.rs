mod border;
mod color;
mod font;
mod keyword;
mod length;
mod sides;

use std::fmt;

pub use border::{Border, BorderStyle};
pub use color::Color;
pub use font::{FontFamily, FontWeight, LineHeight};
pub use keyword::{
    Align, Direction, Display, FontStyle, LineHeightRule, TextDecoration, VerticalAlign,
    is_right_to_left,
};
pub(crate) use length::write_number;
pub use length::{Length, Unit};
pub use sides::Sides;

use crate::Str;

/// The value of a [`Declaration`](crate::Declaration).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A colour.
    Color(Color),
    /// A length, a percentage, a plain number or `auto`.
    Length(Length),
    /// The four lengths of `margin` or `padding`.
    Sides(Sides),
    /// A border shorthand.
    Border(Border),
    /// A list of fonts.
    FontFamily(FontFamily),
    /// The value of `text-align`.
    Align(Align),
    /// A keyword, or anything else.
    Css(Css),
}

/// CSS text that has been checked to be one value, and no more.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Css {
    pub(crate) text: Str,
    pub(crate) form: CssForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum CssForm {
    Plain,
    MergeTags,
    NeedsStylesheet,
}

impl Css {
    pub(crate) const fn keyword(keyword: &'static str) -> Self {
        Self { text: Str::from_static(keyword), form: CssForm::Plain }
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether it holds `var()` or a colour function that mail clients cannot read. Rendering fails
    /// unless a stylesheet replaces such a value.
    pub(crate) fn needs_stylesheet(&self) -> bool {
        self.form == CssForm::NeedsStylesheet
    }

    /// Whether it holds merge tags.
    pub fn has_merge_tags(&self) -> bool {
        self.form == CssForm::MergeTags
    }
}

impl Value {
    /// The colour of a colour or of a border.
    #[inline]
    pub fn color(&self) -> Option<Color> {
        match self {
            Self::Color(color) => Some(*color),
            Self::Border(border) => Some(border.color()),
            _ => None,
        }
    }

    /// The text of a keyword, or of any other value that has no type of its own.
    #[inline]
    pub fn as_css(&self) -> Option<&str> {
        match self {
            Self::Css(css) => Some(css.as_str()),
            _ => None,
        }
    }

    pub(crate) fn with_color(&self, color: Color) -> Self {
        match self {
            Self::Border(border) => {
                Self::Border(Border::new(border.width(), border.style(), color))
            }
            _ => Self::Color(color),
        }
    }

    pub(crate) fn is_finite(&self) -> bool {
        match self {
            Self::Length(length) => length.value().is_finite(),
            Self::Sides(sides) => sides.0.iter().all(|length| length.value().is_finite()),
            Self::Border(border) => border.width().value().is_finite(),
            _ => true,
        }
    }

    /// Every piece of CSS that Ferrum writes comes from here.
    pub(crate) fn write(&self, out: &mut String) {
        match self {
            Self::Color(color) => color.write(out),
            Self::Length(length) => length.write(out),
            Self::Sides(sides) => sides.write(out),
            Self::Border(border) => border.write(out),
            Self::FontFamily(family) => out.push_str(family.as_str()),
            Self::Align(align) => out.push_str(align.as_str()),
            Self::Css(css) => out.push_str(&css.text),
        }
    }
}

/// Implements `Display` through the type's `write`.
macro_rules! display_as_css {
    ($($value:ty),*) => {$(
        impl std::fmt::Display for $value {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let mut css = String::new();
                self.write(&mut css);
                f.pad(&css)
            }
        }
    )*};
}
display_as_css!(Value, Color, Length, Sides, Border);

impl fmt::Display for Css {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// Whether only a stylesheet can work the value out, as it can a `var()` or a modern colour.
pub fn needs_stylesheet(value: &Value) -> bool {
    matches!(value, Value::Css(css) if css.needs_stylesheet())
}
