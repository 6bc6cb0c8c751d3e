use std::fmt;
use std::sync::OnceLock;

use ferrum_core::Direction;
use icu_locale_core::{DataLocale, LanguageIdentifier};

use crate::negotiation::ancestry;
use crate::number::{Numerals, Plurals};

/// How one language writes numbers, money and dates. A `Lang` has these methods.
///
/// In a `#[template]` each format takes a field as it does a value.
#[derive(Clone, Copy)]
pub struct Locale {
    tag: &'static str,
    /// The same, except in the pseudo-language.
    formats: &'static str,
    tools: &'static Toolbox,
}

/// Room for a language's `Tools`.
#[allow(missing_debug_implementations)]
pub struct Toolbox(OnceLock<Box<Tools>>);

impl Toolbox {
    /// An empty one.
    pub const fn empty() -> Self {
        Self(OnceLock::new())
    }

    /// The locale that keeps its tools here, is called `tag`, and has the formats of another.
    pub const fn locale(&'static self, tag: &'static str, formats: &'static str) -> Locale {
        Locale { tag, formats, tools: self }
    }
}

/// What is looked up when a language is first used, and kept.
pub(crate) struct Tools {
    #[cfg(any(feature = "dates", feature = "money"))]
    pub(crate) id: LanguageIdentifier,
    pub(crate) ancestry: Vec<DataLocale>,
    pub(crate) direction: Direction,
    pub(crate) numerals: Numerals,
    /// Cardinals, and ordinals.
    pub(crate) plurals: [Plurals; 2],
    #[cfg(feature = "money")]
    pub(crate) money: crate::money::Formats,
    #[cfg(feature = "dates")]
    pub(crate) dates: crate::date::Formats,
}

impl Locale {
    /// Its tag, such as `pt-BR`.
    pub fn tag(&self) -> &'static str {
        self.tag
    }

    /// The direction of its script.
    pub fn direction(&self) -> Direction {
        self.tools().direction
    }

    #[inline]
    pub(crate) fn tools(&self) -> &'static Tools {
        self.tools.0.get_or_init(|| {
            let id = self.formats.parse().unwrap_or(LanguageIdentifier::UNKNOWN);
            Box::new(Tools {
                ancestry: ancestry(&id),
                direction: Direction::of_language(self.formats),
                numerals: Numerals::of_numbers(&id),
                plurals: [false, true].map(|is_ordinal| Plurals::new(&id, is_ordinal)),
                #[cfg(feature = "money")]
                money: crate::money::Formats::new(),
                #[cfg(feature = "dates")]
                dates: crate::date::Formats::new(),
                #[cfg(any(feature = "dates", feature = "money"))]
                id,
            })
        })
    }
}

impl fmt::Debug for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Locale({})", self.tag)
    }
}
