//! Where in a template a reader gets its elements, which says whether a sheet reaches all of them.

use std::ops::Range;

use super::captures::Captures;
use super::role::is_engine_element;
use crate::lex::Lexed;

/// The elements that no stylesheet draws.
const UNDRAWN: [&str; 8] = ["body", "head", "html", "link", "meta", "script", "style", "title"];

/// The first and the last such token. Captured elements count where they are shown, unless a sheet
/// is captured with them, and so goes wherever they go.
pub(super) fn span(lexed: &Lexed, captures: &Captures) -> Option<(usize, usize)> {
    let name = |token| lexed.start_tag(token).map(|tag| lexed.source.text(tag.name));
    let is_among =
        |names: &[&str], name: &str| names.iter().any(|it| it.eq_ignore_ascii_case(name));
    let is_sheet = |token| name(token).is_some_and(|name| is_among(&["link", "style"], name));
    let moved: Vec<&Range<usize>> =
        captures.written.iter().filter(|content| !(*content).clone().any(is_sheet)).collect();
    let is_moved = |token: usize| {
        moved.get(moved.partition_point(|it| it.end <= token)).is_some_and(|it| it.contains(&token))
    };
    let is_drawn = |token: usize| match name(token) {
        Some(name) => !is_engine_element(name) && !is_among(&UNDRAWN, name),
        None => captures.shown_by(token).iter().any(|content| is_moved(content.start)),
    };
    let mut drawn = (0..lexed.tokens.len()).filter(|token| is_drawn(*token) && !is_moved(*token));
    let first = drawn.next()?;
    Some((first, drawn.next_back().unwrap_or(first)))
}
