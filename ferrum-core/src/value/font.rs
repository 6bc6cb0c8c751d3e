use std::fmt;
use std::str::FromStr;

use crate::error::Advice;
use crate::style::{parse_value, write_css_string};
use crate::{Length, Property, RenderError, RenderErrorKind, Str, Unit, Value};

/// Fonts, in order of preference.
///
/// ```
/// use ferrum_core::FontFamily;
///
/// let family = FontFamily::new(["Source Sans 3", "Arial", "sans-serif"]);
/// assert_eq!(family.to_string(), "'Source Sans 3',Arial,sans-serif");
/// assert_eq!("Georgia, serif".parse::<FontFamily>()?.to_string(), "Georgia,serif");
/// # Ok::<(), ferrum_core::RenderError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FontFamily(pub(crate) Str);

impl FontFamily {
    /// A family from its names, each quoted if it has to be. No names give `sans-serif`.
    pub fn new(names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let is_word = |word: &str| {
            word.strip_prefix('-').unwrap_or(word).starts_with(|c: char| c.is_ascii_alphabetic())
                && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
                && !["inherit", "initial", "unset", "revert", "default"].contains(&word)
        };
        let mut css = String::new();
        for name in names {
            let name = name.as_ref();
            if !css.is_empty() {
                css.push(',');
            }
            if name.split(' ').all(is_word) {
                css.push_str(name);
            } else {
                write_css_string(name, &mut css);
            }
        }
        Self(if css.is_empty() { Str::from_static("sans-serif") } else { css.into() })
    }

    /// The list, as CSS.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl<S: AsRef<str>, const N: usize> From<[S; N]> for FontFamily {
    fn from(names: [S; N]) -> Self {
        Self::new(names)
    }
}

/// Names separated by commas, with or without quotes.
impl From<&str> for FontFamily {
    fn from(names: &str) -> Self {
        Self::new(
            names
                .split(',')
                .map(|name| name.trim().trim_matches(['"', '\'']))
                .filter(|name| !name.is_empty()),
        )
    }
}

impl From<&String> for FontFamily {
    fn from(names: &String) -> Self {
        names.as_str().into()
    }
}

impl From<&FontFamily> for FontFamily {
    fn from(family: &FontFamily) -> Self {
        family.clone()
    }
}

impl FromStr for FontFamily {
    type Err = RenderError;

    fn from_str(css: &str) -> Result<Self, RenderError> {
        match parse_value(&Property::FONT_FAMILY, css)? {
            Value::FontFamily(family) => Ok(family),
            other => {
                let message = Advice::new(
                    format_args!("`{other}` is not a list of fonts"),
                    "write one like `Inter, Arial, sans-serif`",
                );
                Err(message.into_error(RenderErrorKind::Style))
            }
        }
    }
}

impl fmt::Display for FontFamily {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// How heavy text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FontWeight {
    /// 300
    Light = 300,
    /// 400
    Normal = 400,
    /// 500
    Medium = 500,
    /// 600, the lightest that Outlook draws bold.
    SemiBold = 600,
    /// 700
    Bold = 700,
    /// 800
    ExtraBold = 800,
}

/// The height of a line: a multiple of the font size, from a float, or a [`Length`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineHeight(pub(crate) Length);

impl LineHeight {
    /// Whether the height stays the same whatever the line holds, which makes Outlook crop images.
    pub fn is_fixed(self) -> bool {
        matches!(self.0.unit(), Unit::Px | Unit::Pt)
    }
}

impl From<f32> for LineHeight {
    fn from(multiple: f32) -> Self {
        Self(Length::new(multiple, Unit::Number))
    }
}

impl From<f64> for LineHeight {
    fn from(multiple: f64) -> Self {
        Self::from(multiple as f32)
    }
}

impl From<Length> for LineHeight {
    fn from(length: Length) -> Self {
        Self(length)
    }
}
