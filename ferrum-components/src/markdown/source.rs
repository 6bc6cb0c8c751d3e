//! Makes any text fit to parse, and fit to show.

use std::borrow::Cow;

use ferrum_core::__private::{Masks, is_forbidden};
use pulldown_cmark::Options;

use crate::dsl::*;

/// Replaces the characters that would fail the render, as CommonMark does with NUL.
pub(super) fn cleaned(text: &str) -> Cow<'_, str> {
    match text.bytes().any(|byte| byte == 0 || byte == 0xc2) && text.contains(is_forbidden) {
        true => text.replace(is_forbidden, "\u{fffd}").into(),
        false => text.into(),
    }
}

/// An entity can spell a character that the source was cleaned of.
pub(super) fn finished(text: &str, masks: &Masks) -> Str {
    let text = cleaned(text);
    if masks.are_in(&text) { masks.restore(&text).into() } else { text.into() }
}

/// A paragraph that keeps the lines of `text`.
pub(super) fn as_typed(text: &str) -> Node {
    let line_break = html! { <br /> };
    html! {
        <Text>
            for (index, line) in text.lines().enumerate() {
                if index > 0 { {&line_break} }
                {line}
            }
        </Text>
    }
}

/// Whether something with a merge tag's delimiters is more likely one than Markdown's own marks.
pub(super) fn is_merge_tag(tag: &str) -> bool {
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_:.=- ".contains(c));
    match tag.get(..2) {
        _ if tag.len() > 200 || tag.contains(['\n', '\r', '`']) => false,
        Some("{{" | "{%" | "${") => true,
        Some("*|" | "%%") => is_name(&tag[2..tag.len() - 2]),
        _ => false,
    }
}

pub(super) fn options(source: &str) -> Options {
    let options = Options::ENABLE_STRIKETHROUGH | Options::ENABLE_TASKLISTS;
    if cells_at_most(source) <= 10_000 + source.len() {
        options | Options::ENABLE_TABLES
    } else {
        options
    }
}

/// The parser fills short rows with empty cells, so a few bytes under a wide header can stand for
/// millions. Such a source is read without tables.
fn cells_at_most(source: &str) -> usize {
    let (mut columns, mut cells) = (0, 0_usize);
    for line in source.lines().flat_map(|line| line.split('\r')) {
        if line.trim_matches([' ', '\t']).is_empty() {
            columns = 0;
        } else if line.contains('-') && line.bytes().all(|byte| b"|-: \t>".contains(&byte)) {
            columns = columns.max(line.matches('|').count() + 1);
        }
        cells = cells.saturating_add(columns);
    }
    cells
}
