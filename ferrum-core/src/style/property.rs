use std::fmt;
use std::str::FromStr;

use crate::error::{Advice, excerpt};
use crate::{Declaration, Direction, RenderError, RenderErrorKind, Str};

/// The name of a CSS property. The usual ones are constants, and any other parses from a string.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Property(Name);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Name {
    Known(Known),
    Other(Str),
}

/// Which typed value a property takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grammar {
    Color,
    Length,
    /// A length, or a number with no unit.
    Factor,
    Sides,
    Border,
    Background,
    FontFamily,
    Align,
    /// Keywords that Ferrum reads back, and so keeps in lower case.
    Keyword,
    Any,
}

macro_rules! properties {
    ($($constant:ident $name:literal $grammar:ident,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        pub(crate) enum Known { $($constant),* }

        /// In the order of `Known`, which is alphabetical.
        const KNOWN: &[(&str, Known, Grammar)] = &[$(($name, Known::$constant, Grammar::$grammar)),*];

        impl Property {$(
            #[doc = concat!("`", $name, "`")]
            pub const $constant: Property = Property(Name::Known(Known::$constant));
        )*}
    };
}

properties! {
    BACKGROUND "background" Background,
    BACKGROUND_COLOR "background-color" Color,
    BACKGROUND_IMAGE "background-image" Any,
    BORDER "border" Border,
    BORDER_BOTTOM "border-bottom" Border,
    BORDER_BOTTOM_COLOR "border-bottom-color" Color,
    BORDER_COLOR "border-color" Color,
    BORDER_INLINE_END "border-inline-end" Border,
    BORDER_INLINE_START "border-inline-start" Border,
    BORDER_LEFT "border-left" Border,
    BORDER_LEFT_COLOR "border-left-color" Color,
    BORDER_RADIUS "border-radius" Length,
    BORDER_RIGHT "border-right" Border,
    BORDER_RIGHT_COLOR "border-right-color" Color,
    BORDER_STYLE "border-style" Any,
    BORDER_TOP "border-top" Border,
    BORDER_TOP_COLOR "border-top-color" Color,
    BORDER_WIDTH "border-width" Sides,
    BOX_SIZING "box-sizing" Keyword,
    COLOR "color" Color,
    DIRECTION "direction" Keyword,
    DISPLAY "display" Keyword,
    FONT "font" Any,
    FONT_FAMILY "font-family" FontFamily,
    FONT_SIZE "font-size" Length,
    FONT_STYLE "font-style" Any,
    FONT_WEIGHT "font-weight" Factor,
    HEIGHT "height" Length,
    LETTER_SPACING "letter-spacing" Length,
    LINE_HEIGHT "line-height" Factor,
    LIST_STYLE "list-style" Any,
    LIST_STYLE_TYPE "list-style-type" Any,
    MARGIN "margin" Sides,
    MARGIN_BOTTOM "margin-bottom" Length,
    MARGIN_INLINE_END "margin-inline-end" Length,
    MARGIN_INLINE_START "margin-inline-start" Length,
    MARGIN_LEFT "margin-left" Length,
    MARGIN_RIGHT "margin-right" Length,
    MARGIN_TOP "margin-top" Length,
    MAX_HEIGHT "max-height" Length,
    MAX_WIDTH "max-width" Length,
    MIN_HEIGHT "min-height" Length,
    MIN_WIDTH "min-width" Length,
    MSO_HIDE "mso-hide" Any,
    MSO_LINE_HEIGHT_RULE "mso-line-height-rule" Any,
    MSO_PADDING_ALT "mso-padding-alt" Sides,
    MSO_TEXT_RAISE "mso-text-raise" Factor,
    OPACITY "opacity" Factor,
    OVERFLOW "overflow" Any,
    PADDING "padding" Sides,
    PADDING_BOTTOM "padding-bottom" Length,
    PADDING_INLINE_END "padding-inline-end" Length,
    PADDING_INLINE_START "padding-inline-start" Length,
    PADDING_LEFT "padding-left" Length,
    PADDING_RIGHT "padding-right" Length,
    PADDING_TOP "padding-top" Length,
    TEXT_ALIGN "text-align" Align,
    TEXT_DECORATION "text-decoration" Any,
    VERTICAL_ALIGN "vertical-align" Any,
    VISIBILITY "visibility" Keyword,
    WHITE_SPACE "white-space" Keyword,
    WIDTH "width" Length,
}

impl Property {
    /// Stands for an error in a [`Style`](crate::Style). No property has an empty name.
    pub(crate) const FAULT: Self = Self::other("");

    pub(crate) const fn other(name: &'static str) -> Self {
        Self(Name::Other(Str::from_static(name)))
    }

    /// The name, in lower case unless it is a custom property.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.0 {
            Name::Known(known) => KNOWN[*known as usize].0,
            Name::Other(name) => name,
        }
    }

    /// Whether the name starts with `--`.
    #[inline]
    pub fn is_custom(&self) -> bool {
        matches!(&self.0, Name::Other(name) if name.starts_with("--"))
    }

    /// Whether setting this property resets `other`: it is `other`, or a shorthand for it.
    #[inline]
    pub fn covers(&self, other: &Property) -> bool {
        use Known::*;
        match self.known() {
            Some(
                shorthand @ (BACKGROUND | BORDER | BORDER_BOTTOM | BORDER_COLOR | BORDER_LEFT
                | BORDER_RADIUS | BORDER_RIGHT | BORDER_STYLE | BORDER_TOP
                | BORDER_WIDTH | FONT | LIST_STYLE | MARGIN | OVERFLOW | PADDING
                | TEXT_DECORATION),
            ) => other.known() == Some(shorthand) || is_longhand(other.as_str(), shorthand),
            Some(known) => other.known() == Some(known),
            None => self == other,
        }
    }

    #[inline]
    pub(crate) fn known(&self) -> Option<Known> {
        match self.0 {
            Name::Known(known) => Some(known),
            Name::Other(_) => None,
        }
    }

    pub(crate) fn grammar(&self) -> Grammar {
        match &self.0 {
            Name::Known(known) => KNOWN[*known as usize].2,
            Name::Other(name) if name.starts_with("border-") && name.ends_with("-color") => {
                Grammar::Color
            }
            Name::Other(_) => Grammar::Any,
        }
    }

    /// For a name that is known to be well formed, in lower case.
    pub(crate) fn named(name: &str) -> Self {
        match KNOWN.binary_search_by(|known| known.0.cmp(name)) {
            Ok(index) => Self(Name::Known(KNOWN[index].1)),
            Err(_) => Self(Name::Other(name.into())),
        }
    }

    /// The left or right property that this one means, if it is about the start or end of a line.
    #[inline]
    pub(crate) fn physical(&self, direction: Direction) -> Option<Self> {
        use Known::*;
        let [left, right] = match self.0 {
            Name::Known(BORDER_INLINE_START) => [BORDER_LEFT, BORDER_RIGHT],
            Name::Known(BORDER_INLINE_END) => [BORDER_RIGHT, BORDER_LEFT],
            Name::Known(MARGIN_INLINE_START) => [MARGIN_LEFT, MARGIN_RIGHT],
            Name::Known(MARGIN_INLINE_END) => [MARGIN_RIGHT, MARGIN_LEFT],
            Name::Known(PADDING_INLINE_START) => [PADDING_LEFT, PADDING_RIGHT],
            Name::Known(PADDING_INLINE_END) => [PADDING_RIGHT, PADDING_LEFT],
            Name::Known(_) => return None,
            Name::Other(ref name) => return super::logical::physical_name(name, direction),
        };
        Some(Self(Name::Known(if direction == Direction::Ltr { left } else { right })))
    }
}

/// A set of the properties that are constants.
#[derive(Clone, Copy)]
pub(crate) struct PropertySet(u64);

const _: () = assert!(KNOWN.len() <= u64::BITS as usize);

impl PropertySet {
    /// Those that reset `property`.
    pub(crate) fn covering(property: &Property) -> Self {
        let covering = KNOWN.iter().filter(|known| Property(Name::Known(known.1)).covers(property));
        Self(covering.fold(0, |set, known| set | 1 << known.1 as u8))
    }

    /// The properties of `declarations`, if each is a constant and none is important.
    #[inline]
    pub(crate) fn of_plain(declarations: &[Declaration]) -> Option<Self> {
        let bit = |it: &Declaration| {
            it.property.known().filter(|_| !it.important).map(|known| 1 << known as u8)
        };
        declarations
            .iter()
            .try_fold(0_u64, |set, declaration| Some(set | bit(declaration)?))
            .map(Self)
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

fn is_longhand(name: &str, shorthand: Known) -> bool {
    let family = KNOWN[shorthand as usize].0;
    let suffix = name.strip_prefix(family).and_then(|rest| rest.strip_prefix('-'));
    match shorthand {
        Known::BORDER_COLOR | Known::BORDER_RADIUS | Known::BORDER_STYLE | Known::BORDER_WIDTH => {
            name.starts_with("border-")
                && name.ends_with(&family["border".len()..])
                && !name.contains("image")
        }
        Known::FONT if name == "line-height" => true,
        Known::OVERFLOW => matches!(suffix, Some("x" | "y")),
        _ => suffix.is_some_and(|suffix| {
            !suffix.ends_with("radius")
                && !["collapse", "spacing", "blend-mode", "skip-ink", "trim", "synthesis"]
                    .contains(&suffix)
        }),
    }
}

impl FromStr for Property {
    type Err = RenderError;

    fn from_str(name: &str) -> Result<Self, RenderError> {
        let refuse = |message: Advice| Err(message.into_error(RenderErrorKind::Style));
        let well_formed = name.len() <= 200
            && (name.starts_with("--") && name.len() > 2
                || name.trim_start_matches('-').starts_with(|c: char| c.is_ascii_alphabetic()))
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
        if !well_formed {
            return refuse(Advice::new(
                format_args!("{} is not a CSS property", excerpt(name)),
                "use letters, digits and `-`",
            ));
        }
        if name.starts_with("--") {
            return Ok(Self(Name::Other(name.into())));
        }
        if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            return name.to_ascii_lowercase().parse();
        }
        if matches!(name, "behavior" | "-ms-behavior" | "-moz-binding") {
            return refuse(Advice::new(
                format_args!("the CSS property `{name}` can run code"),
                "remove it",
            ));
        }
        Ok(Self::named(name))
    }
}

impl fmt::Debug for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
