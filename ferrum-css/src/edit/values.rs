//! Maps every value of a kind, in rules and in the at-rules that a sheet keeps.

use cssparser::Parser;
use ferrum_core::__private::check::{Advice, UrlUse, excerpt};
use ferrum_core::{Color, Location, Str};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Dimension;
use super::declarations::with_value;
use super::refusals::{given, refused};
use crate::harm::{code_fault, without_markup};
use crate::model::{AtRule, Parts, VarText};
use crate::read::with_values;
use crate::value::{Piece, names_colors, replace_pieces, url_text};
use crate::{CssError, lower};

/// Gives the text for a piece that changes.
type Replace<'a> = dyn FnMut(Piece) -> Result<Option<String>, Advice> + 'a;

/// The colour of a piece that is one colour, and is not made from others.
pub(super) fn plain_color(piece: &Piece) -> Option<Color> {
    let (Piece::Color(css) | Piece::ColorName(css)) = piece else { return None };
    let lower_case = css.to_ascii_lowercase();
    let is_derived = lower_case.starts_with("color-mix(") || lower_case.contains("(from ");
    (!is_derived).then(|| lower::color(css))?
}

pub(crate) fn colors(
    parts: &mut Parts,
    mut map: impl FnMut(Color) -> Color,
) -> Result<(), CssError> {
    replace_all(parts, &mut |piece| {
        let changed = plain_color(&piece).and_then(|old| Some(map(old)).filter(|new| *new != old));
        Ok(changed.map(|color| match color.has_dark() {
            true => format!("light-dark({color}, {})", color.dark()),
            false => color.to_string(),
        }))
    })
}

pub(crate) fn lengths(
    parts: &mut Parts,
    mut map: impl FnMut(Dimension) -> Dimension,
) -> Result<(), CssError> {
    replace_all(parts, &mut |piece| {
        let Piece::Dimension(value, unit) = piece else { return Ok(None) };
        let Some(old) = Dimension::read(value, unit) else { return Ok(None) };
        match map(old) {
            new if new == old => Ok(None),
            new if new.value().abs() < 1e30 => Ok(Some(new.to_string())),
            _ => Err(Advice::new(
                format_args!("`{old}` became infinite or not a number"),
                "look for a division by zero",
            )),
        }
    })
}

pub(crate) fn urls(parts: &mut Parts, mut map: impl FnMut(&str) -> String) -> Result<(), CssError> {
    let mut checked = |old: &str| match map(old) {
        new if new == old => Ok(None),
        new => match UrlUse::Css.check(&new, &[]) {
            Ok(()) => Ok(Some(new)),
            Err(error) => Err(Advice::from(error)),
        },
    };
    for at_rule in &mut parts.at_rules {
        if let AtRule::Import(css) = at_rule
            && let Some(new) = import(css, &mut checked).map_err(refused)?
        {
            *css = new;
        }
    }
    replace_all(parts, &mut |piece| match piece {
        Piece::Url(url) => Ok(checked(url)?.map(|new| url_text(&new))),
        _ => Ok(None),
    })
}

fn import(
    css: &str,
    map: &mut impl FnMut(&str) -> Result<Option<String>, Advice>,
) -> Result<Option<Str>, Advice> {
    let mut parser = Parser::new(css);
    let _ = parser.next();
    let Ok(old) = parser.expect_url_or_string() else { return Ok(None) };
    let Some(new) = map(&old)? else { return Ok(None) };
    if !new.starts_with("https://") && !new.starts_with("http://") {
        return Err(Advice::new(
            format_args!("a mail client cannot import {}", excerpt(&new)),
            "use an `https:` URL",
        ));
    }
    let mut import = String::from("@import ");
    let _ = cssparser::serialize_string(&new, &mut import);
    let import = without_markup(&(import + &css[parser.position().byte_index()..]));
    code_fault(&import).map_or(Ok(Some(import.into())), Err)
}

fn replace_all(parts: &mut Parts, replace: &mut Replace) -> Result<(), CssError> {
    let worded = variables_of_words(parts);
    let mut changed = |name: &str, value: &str, location: &dyn Fn() -> Location| {
        let has_color_names =
            names_colors(name) || name.starts_with("--") && !worded.contains(name);
        let mut fault = None;
        let new = replace_pieces(value, has_color_names, &mut |piece| {
            replace(piece).unwrap_or_else(|message| {
                fault.get_or_insert(message);
                None
            })
        });
        match fault {
            Some(message) => Err(CssError::new(location(), message)),
            None => Ok((new != value).then(|| without_markup(&new))),
        }
    };
    for property in &mut parts.properties {
        if let Some(initial) = &mut property.initial
            && let Some(new) = changed(&property.name, initial, &given)?
        {
            *initial = new.into();
        }
    }
    for at_rule in &mut parts.at_rules {
        let (AtRule::FontFace(css) | AtRule::Keyframes { css, .. }) = at_rule else { continue };
        let new = with_values(css, &mut |name, value| changed(name, value, &given))?;
        code_fault(&new).map_or(Ok(()), |message| Err(refused(message)))?;
        *css = new.into();
    }
    for rule in &mut parts.rules {
        let mut all = rule.placed();
        for placed in &mut all {
            let location = || rule.location_of(placed.place);
            if let Some(new) = changed(&placed.entry.name, placed.entry.value.as_str(), &location)?
            {
                *placed = with_value(placed, &new).map_err(|it| CssError::new(location(), it))?;
            }
        }
        rule.set_placed(all);
    }
    Ok(())
}

/// The variables that end up where a word such as `tan` is a name, as in `font-family`.
fn variables_of_words(parts: &Parts) -> FxHashSet<Str> {
    fn references(value: &VarText, found: &mut Vec<Str>) {
        for reference in &value.references {
            found.push(reference.name.clone());
            reference.fallback.iter().for_each(|fallback| references(fallback, found));
        }
    }
    let (mut read_by, mut waiting) = (FxHashMap::<Str, Vec<Str>>::default(), Vec::new());
    for entry in parts.rules.iter().flat_map(|rule| rule.entries.iter()) {
        if entry.is_custom() {
            references(&entry.value, read_by.entry(entry.name.clone()).or_default());
        } else if !names_colors(&entry.name) {
            references(&entry.value, &mut waiting);
        }
    }
    let mut worded = FxHashSet::default();
    while let Some(name) = waiting.pop() {
        waiting.extend(read_by.remove(&name).unwrap_or_default());
        worded.insert(name);
    }
    worded
}
