//! Finds the language that is nearest to what a reader asks for.

use ferrum_core::__private::language::LanguageReading;
use icu_locale_core::{DataLocale, LanguageIdentifier};
use icu_locale_fallback::LocaleFallbacker;

use crate::{Locale, ParseError};

/// No browser lists so many, and each costs a search.
const MAX_WISHES: usize = 100;

/// Codes that Java, Android and older databases still give.
const RENAMED: [(&str, &str); 5] =
    [("in", "id"), ("iw", "he"), ("ji", "yi"), ("mo", "ro"), ("tl", "fil")];

/// A language, and then those that CLDR has it inherit from: `es-MX`, `es-419`, `es`.
pub(crate) fn ancestry(id: &LanguageIdentifier) -> Vec<DataLocale> {
    let mut id = id.clone();
    if let Some((_, new)) = RENAMED.iter().find(|it| it.0 == id.language.as_str()) {
        id.language = new.parse().unwrap_or(id.language);
    }
    let (mut steps, mut all) = (
        LocaleFallbacker::new().for_config(Default::default()).fallback_for(id.into()),
        Vec::new(),
    );
    while !steps.get().is_unknown() {
        all.push(*steps.get());
        steps.step();
    }
    all
}

/// A tag as people and systems write it: `pt_BR`, `DE` or `de_DE.UTF-8`. `*` is the unknown language.
fn language(tag: &str) -> Option<LanguageIdentifier> {
    match tag.trim().split(['.', '@']).next()? {
        "*" | "C" | "POSIX" => Some(LanguageIdentifier::UNKNOWN),
        tag => tag.replace('_', "-").parse::<icu_locale_core::Locale>().ok().map(|it| it.id),
    }
}

/// The languages in a tag or a header, each with its weight, best first.
fn wishes(header: &str) -> Vec<(LanguageIdentifier, f32)> {
    let wish = |entry: &str| {
        let (tag, parameter) = entry.split_once(';').unwrap_or((entry, ""));
        let weight = parameter.split_once('=').and_then(|it| it.1.trim().parse::<f32>().ok());
        Some((language(tag)?, weight.filter(|it| it.is_finite()).unwrap_or(1.0)))
    };
    let mut wishes: Vec<_> = header.split(',').take(MAX_WISHES).filter_map(wish).collect();
    wishes.sort_by(|one, other| other.1.total_cmp(&one.1));
    wishes
}

/// At each step of the wish's ancestry, a language that is that step, or else one that descends from it.
fn nearest_to(locales: &[Locale], wish: &LanguageIdentifier) -> Option<usize> {
    let ancestries = || locales.iter().map(|it| &it.tools().ancestry).enumerate();
    let steps = ancestry(wish);
    let by_step = |step| {
        let distances = ancestries()
            .filter_map(|(index, all)| Some((all.iter().position(|it| it == step)?, index)));
        distances.min().map(|it| it.1)
    };
    // Another script of the language is still nearer than another language.
    let by_language = || {
        ancestries()
            .find(|it| it.1.first().map(|it| it.language) == steps.first().map(|it| it.language))
    };
    steps.iter().find_map(by_step).or_else(|| by_language().map(|it| it.0))
}

/// The place among `locales` of the nearest to a tag or a header. The last is the pseudo-language.
pub fn nearest(locales: &[Locale], header: &str) -> Option<usize> {
    locales.iter().position(|it| it.tag().eq_ignore_ascii_case(header)).or_else(|| {
        let mut wanted =
            wishes(header).into_iter().filter(|it| it.1 > 0.0 && !it.0.language.is_unknown());
        wanted.find_map(|it| nearest_to(&locales[..locales.len() - 1], &it.0))
    })
}

/// As [`nearest`], or else the fallback's.
pub fn parse(locales: &[Locale], header: &str) -> Result<usize, ParseError> {
    match nearest(locales, header) {
        Some(index) => Ok(index),
        None if wishes(header).is_empty() => Err(ParseError::new(
            header,
            "is not a language tag",
            "write one such as `de` or `pt-BR`",
        )),
        None => {
            LanguageReading::note_unknown();
            Ok(0)
        }
    }
}
