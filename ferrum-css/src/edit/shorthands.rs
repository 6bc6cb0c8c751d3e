//! The longhands that can be joined with nothing else reset.

use ferrum_core::Value;

use crate::model::{Entry, Placed};

/// Each shorthand with its longhands, in the order of its values. One may be a part of a later one.
pub(super) fn joins() -> Vec<(String, Vec<String>)> {
    const SIDES: [&str; 4] = ["top", "right", "bottom", "left"];
    const CORNERS: [&str; 4] = ["top-left", "top-right", "bottom-right", "bottom-left"];
    const ASPECTS: [&str; 3] = ["width", "style", "color"];
    let join = |shorthand: &str, pattern: &str, parts: &[&str]| {
        (shorthand.to_owned(), parts.iter().map(|part| pattern.replace('*', part)).collect())
    };
    let mut joins = vec![
        join("margin", "margin-*", &SIDES),
        join("padding", "padding-*", &SIDES),
        join("border-radius", "border-*-radius", &CORNERS),
    ];
    joins
        .extend(ASPECTS.map(|it| join(&format!("border-{it}"), &format!("border-*-{it}"), &SIDES)));
    joins
        .extend(SIDES.map(|it| join(&format!("border-{it}"), &format!("border-{it}-*"), &ASPECTS)));
    joins.push(join("border", "border-*", &ASPECTS));
    joins
}

/// Whether every client reads the value, so that it needs no fallback, and cannot spoil a shorthand.
pub(super) fn is_plain(entry: &Entry) -> bool {
    const UNITS: [&str; 5] = ["", "px", "pt", "em", "%"];
    const WORDS: [&str; 10] = [
        "auto",
        "none",
        "solid",
        "dashed",
        "dotted",
        "double",
        "left",
        "right",
        "center",
        "transparent",
    ];
    let is_plain_word = |word: &str| match word.strip_prefix('#') {
        Some(digits) => matches!(digits.len(), 3 | 6),
        None if word.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == '-') => {
            UNITS.contains(&word.trim_start_matches(|c: char| !c.is_ascii_alphabetic() && c != '%'))
        }
        None => {
            WORDS.contains(&word)
                || !word.contains('(') && word.parse::<ferrum_core::Color>().is_ok()
        }
    };
    let Some([declaration]) = entry.fixed.as_ref().map(|it| it.declarations()) else {
        return false;
    };
    // Of a value that it has no type for, Ferrum cannot tell which clients read it.
    let is_known = !matches!(declaration.value(), Value::Css(_)) || entry.family() == "border";
    is_known
        && !entry.is_doubtful
        && entry.name != "font-weight"
        && entry.value.as_str().split(' ').all(is_plain_word)
}

/// The positions of the longhands, in their order, and the shorthand's value, if they can be joined.
pub(super) fn joined(
    all: &[Placed],
    longhands: &[String],
    is_important: bool,
) -> Option<(Vec<usize>, String)> {
    let position = |name: &String| {
        let is_it =
            |it: &Placed| it.entry.name == name.as_str() && it.entry.is_important == is_important;
        let at = all.iter().position(is_it).filter(|at| !all[at + 1..].iter().any(is_it))?;
        (is_plain(&all[at].entry) && !all[at].entry.value.as_str().contains(' ')).then_some(at)
    };
    let positions: Vec<_> = longhands.iter().map(position).collect::<Option<_>>()?;
    let (first, last) = (*positions.iter().min()?, *positions.iter().max()?);
    // Another longhand of one aspect of one side sets nothing that these do.
    let is_apart = |name: &str| {
        longhands[0].matches('-').count() == 2
            && name.matches('-').count() == 2
            && ["top", "right", "bottom", "left"]
                .contains(&name.split('-').nth(1).unwrap_or_default())
    };
    let family = all[first].entry.family();
    let is_in_the_way = |at: usize| {
        let entry = &all[at].entry;
        !positions.contains(&at)
            && (entry.family() == family && !is_apart(&entry.name) || entry.name == "all")
    };
    if (first..last).any(is_in_the_way) {
        return None;
    }
    let values: Vec<_> = positions.iter().map(|at| all[*at].entry.value.as_str()).collect();
    let needed = match values[..] {
        [top, right, bottom, left] if left == right => match (top == bottom, top == right) {
            (true, true) => 1,
            (true, false) => 2,
            _ => 3,
        },
        _ => values.len(),
    };
    Some((positions, values[..needed].join(" ")))
}
