use std::fmt;

use crate::check::{UrlUse, check_merge_tags};
use crate::error::{Advice, excerpt};
use crate::string::from_strings;
use crate::template::Watch;
use crate::{Color, Direction, MergeTag, RenderError, RenderErrorKind, Str, Url};

/// A name and a value on an [`Element`](crate::Element).
#[derive(Clone, PartialEq, Eq)]
pub struct Attribute {
    pub(crate) name: Str,
    pub(crate) value: Str,
    pub(crate) role: AttributeRole,
    pub(crate) form: Form,
}

/// What an attribute means to the renderer, decided once from its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum AttributeRole {
    Plain,
    Link,
    Image,
    ImageSet,
    Class,
    Style,
    Lang,
    Dir,
    Width,
    BackgroundColor,
}

/// How the value of an attribute is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Form {
    Absent,
    Text,
    /// Text that needs no escaping, known at compile time or because it is a number.
    Clean,
    MergeTags,
    /// Not one attribute, but a stretch of an imported tag that a template fills in.
    Markup,
}

impl Form {
    /// That of an attribute.
    #[inline]
    pub fn of(attribute: &Attribute) -> Self {
        attribute.form
    }
}

impl AttributeRole {
    /// That of an attribute which an element has.
    #[inline]
    pub fn on(attribute: &Attribute) -> Self {
        attribute.role
    }

    /// The role's place in a set of them.
    #[inline]
    pub const fn bit(self) -> u16 {
        1 << self as u8
    }

    /// Checks each URL in the value of an attribute that has this role.
    pub fn check_urls(self, value: &str, also_allowed: &[Str]) -> Result<(), RenderError> {
        match self {
            Self::Link => UrlUse::Link.check(value, also_allowed),
            Self::Image => UrlUse::Image.check(value, also_allowed),
            Self::ImageSet => value
                .split(',')
                .try_for_each(|candidate| UrlUse::Image.check(candidate, also_allowed)),
            _ => Ok(()),
        }
    }

    /// The role of the attribute `name`, or why there can be no such attribute.
    pub fn of(name: &str) -> Result<Self, RenderError> {
        let refuse = |message: Advice| Err(message.into_error(RenderErrorKind::Attribute));
        let well_formed = name.len() <= 100
            && name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b":-_.".contains(&byte));
        if !well_formed {
            return refuse(Advice::new(
                format_args!("{} is not an attribute name", excerpt(name)),
                "use a letter, then letters, digits, `-` or `:`",
            ));
        }
        if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            return Self::of(&name.to_ascii_lowercase());
        }
        // VML has an attribute that is just `on`.
        if name.starts_with("on") && name.len() > 2 {
            return refuse(Advice::new(
                format_args!("`{name}` is an event handler, which no mail client runs"),
                "remove it, and link to a web page instead",
            ));
        }
        Ok(match name {
            "class" => Self::Class,
            "style" => Self::Style,
            "lang" => Self::Lang,
            "dir" => Self::Dir,
            "width" => Self::Width,
            "bgcolor" => Self::BackgroundColor,
            _ => match name.rsplit(':').next().unwrap_or(name) {
                "src" | "background" | "poster" | "lowsrc" | "dynsrc" => Self::Image,
                "srcset" | "imagesrcset" => Self::ImageSet,
                "href" | "althref" | "action" | "formaction" | "cite" | "longdesc" | "ping"
                | "data" | "manifest" | "usemap" => Self::Link,
                _ => Self::Plain,
            },
        })
    }
}

impl Attribute {
    /// The name, as it was given. It is empty for merge tags that stand in the place of attributes
    /// in an imported template.
    #[inline]
    pub fn name(&self) -> &str {
        self.name.unwatched()
    }

    /// The value, not yet escaped.
    #[inline]
    pub fn value(&self) -> &str {
        Watch::look(&self.value)
    }

    /// Whether the value came from a [`MergeTag`].
    #[inline]
    pub fn has_merge_tags(&self) -> bool {
        self.form == Form::MergeTags
    }
}

impl fmt::Debug for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={:?}", self.name, self.value)
    }
}

/// What an attribute can be set to: a string, a number, a [`Url`], a [`Color`], a [`Direction`]
/// or a [`MergeTag`]. `None` and `false` leave the attribute out, and `true` writes it empty.
#[derive(Clone, Debug, Eq)]
pub struct AttributeValue {
    pub(crate) text: Str,
    pub(crate) form: Form,
}

impl AttributeValue {
    const ABSENT: Self = Self { text: Str::from_static(""), form: Form::Absent };

    fn clean(text: impl Into<Str>) -> Self {
        Self { text: text.into(), form: Form::Clean }
    }

    pub(crate) fn check(&self) -> Result<(), RenderError> {
        if self.form == Form::MergeTags { check_merge_tags(&self.text) } else { Ok(()) }
    }

    fn identity(&self) -> (&str, Form) {
        (&self.text, if self.form == Form::Clean { Form::Text } else { self.form })
    }
}

impl PartialEq for AttributeValue {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl std::hash::Hash for AttributeValue {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl From<Str> for AttributeValue {
    #[inline]
    fn from(text: Str) -> Self {
        Self { text, form: Form::Text }
    }
}
from_strings!(AttributeValue);

impl From<MergeTag> for AttributeValue {
    fn from(tag: MergeTag) -> Self {
        Self { text: tag.0, form: Form::MergeTags }
    }
}

impl From<Url> for AttributeValue {
    #[inline]
    fn from(url: Url) -> Self {
        url.0
    }
}

impl From<&Url> for AttributeValue {
    #[inline]
    fn from(url: &Url) -> Self {
        url.0.clone()
    }
}

/// Six hex digits, which is all that `bgcolor` takes. Transparency is dropped.
impl From<Color> for AttributeValue {
    fn from(color: Color) -> Self {
        Self::clean(std::str::from_utf8(&color.hex_digits()).unwrap_or_default())
    }
}

impl From<Direction> for AttributeValue {
    fn from(direction: Direction) -> Self {
        Self::clean(Str::from_static(direction.as_str()))
    }
}

impl From<bool> for AttributeValue {
    fn from(present: bool) -> Self {
        if present { Self::clean("") } else { Self::ABSENT }
    }
}

impl<V: Into<AttributeValue>> From<Option<V>> for AttributeValue {
    #[inline]
    fn from(value: Option<V>) -> Self {
        value.map_or(Self::ABSENT, V::into)
    }
}

impl<V: Clone + Into<AttributeValue>> From<&Option<V>> for AttributeValue {
    fn from(value: &Option<V>) -> Self {
        value.clone().into()
    }
}

macro_rules! from_references {
    ($($source:ty),*) => {$(
        impl From<&$source> for AttributeValue {
            fn from(value: &$source) -> Self {
                Self::from(<$source>::clone(value))
            }
        }
    )*};
}
from_references!(bool, Color, Direction, MergeTag);

macro_rules! from_numbers {
    ($($number:ty),* => |$value:ident| $text:expr) => {$(
        impl From<$number> for AttributeValue {
            #[inline]
            fn from($value: $number) -> Self {
                Self::clean($text)
            }
        }
        from_references!($number);
    )*};
}
from_numbers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize => |number| itoa::Buffer::new().format(number));
from_numbers!(f32, f64 => |number| number.to_string());
