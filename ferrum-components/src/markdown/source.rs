//! Makes any text fit to parse, and fit to show.

use std::borrow::Cow;

use ferrum_core::__private::check::is_forbidden;
use ferrum_core::__private::merge_tags::Masks;
use pulldown_cmark::Options;

use super::merge_tags::with_whole_tags;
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
                {with_whole_tags(line.into())}
            }
        </Text>
    }
}

/// `text` without its HTML comments. One that never ends stays.
pub(super) fn without_comments(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some((before, comment)) = text.split_once("<!--")
        && let Some((_, after)) = comment.split_once("-->")
    {
        kept.push_str(before);
        text = after;
    }
    kept + text
}

/// Chinese and Japanese, which put no space between words, and their punctuation.
pub(super) fn is_unspaced(character: char) -> bool {
    matches!(character,
        '\u{2e80}'..='\u{312f}' | '\u{3190}'..='\u{a4cf}' | '\u{f900}'..='\u{faff}' | '\u{fe30}'..='\u{fe4f}'
        | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}

/// Whether the line that ends `before` joins the one that starts `after` with no space.
pub(super) fn joins_without_space(before: &str, after: &str) -> bool {
    let is_mark = |c: &char| c.is_ascii_whitespace() || "*_~`[]>".contains(*c);
    // What is drawn of a link is its label. The search is short, so that a long line costs no more.
    let recent = &before[before.floor_char_boundary(before.len().saturating_sub(2000))..];
    let link = recent.trim_end().strip_suffix(')').and_then(|it| it.rsplit_once("]("));
    let label =
        link.filter(|(_, url)| !url.contains([')', '\n'])).map_or(recent, |(label, _)| label);
    let sides =
        [label.chars().rev().find(|c| !is_mark(c)), after.chars().take(200).find(|c| !is_mark(c))];
    sides.into_iter().all(|side| side.is_some_and(is_unspaced))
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
