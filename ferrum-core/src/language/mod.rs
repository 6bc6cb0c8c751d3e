//! What the other crates have to know of `ferrum-locale`'s languages, without depending on it.

mod reading;
mod stored;

pub use reading::LanguageReading;
#[cfg(feature = "serde")]
pub use stored::stored_text;

use crate::Location;

/// The `Lang` that `ferrum_locale::locales!` defines.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the `Lang` that `locales!` defines",
    label = "use that one here",
    note = "a template takes any prop of a type named `Lang` for its language"
)]
pub trait Language: Copy + 'static {
    /// All that there are.
    #[doc(hidden)]
    const __ALL: &'static Languages;

    /// The one with that place among the tags. The pseudo-language follows them.
    #[doc(hidden)]
    fn __at(index: usize) -> Self;

    /// Its place.
    #[doc(hidden)]
    fn __index(self) -> usize;
}

/// The languages that an email can be in.
#[derive(Debug)]
pub struct Languages {
    /// The fallback first, and the pseudo-language last.
    tags: &'static [&'static str],
    gaps: &'static [Gap],
    find: fn(&str) -> Option<usize>,
}

impl Languages {
    /// The tag of each, the fallback's first.
    pub fn tags(&self) -> &'static [&'static str] {
        self.tags.split_last().map_or(&[], |(_, tags)| tags)
    }

    /// The tag of the pseudo-language, which stretches and accents the fallback's messages.
    pub fn pseudo(&self) -> &'static str {
        self.tags.last().copied().unwrap_or_default()
    }

    /// What their translations lack.
    pub fn gaps(&self) -> &'static [Gap] {
        self.gaps
    }
}

/// A message or a plural form that a language lacks.
#[derive(Debug)]
pub struct Gap {
    advice: [&'static str; 2],
    place: (&'static str, u32, u32),
    is_regional: bool,
}

impl Gap {
    /// What is lacking, and where.
    pub fn cause(&self) -> &'static str {
        self.advice[0]
    }

    /// How to put it right.
    pub fn help(&self) -> &'static str {
        self.advice[1]
    }

    /// The place in a Fluent file.
    pub fn location(&self) -> Location {
        Location::new(self.place.0, self.place.1, self.place.2)
    }

    /// Whether readers still get their own language, as those of `de-AT` do from `de`.
    pub fn is_regional(&self) -> bool {
        self.is_regional
    }
}

/// Makes and searches [`Languages`], for Ferrum alone.
#[derive(Debug)]
pub struct LanguageTable;

impl LanguageTable {
    /// `find` gives the nearest to a tag, unless none is near.
    pub const fn languages(
        tags: &'static [&'static str],
        gaps: &'static [Gap],
        find: fn(&str) -> Option<usize>,
    ) -> Languages {
        Languages { tags, gaps, find }
    }

    /// From its cause and fix, and its file, line and column.
    pub const fn gap(
        advice: [&'static str; 2],
        place: (&'static str, u32, u32),
        is_regional: bool,
    ) -> Gap {
        Gap { advice, place, is_regional }
    }

    /// The tag of a language.
    pub fn tag<L: Language>(language: L) -> &'static str {
        L::__ALL.tags[language.__index()]
    }

    /// The place of the language that is nearest to `tag`.
    pub fn find(languages: &Languages, tag: &str) -> Option<usize> {
        (languages.find)(tag)
    }
}
