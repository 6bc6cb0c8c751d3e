use std::ops::Range;

use ferrum_core::__private::merge_tag_spans;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Appends `text` to `out`, whose last line holds a prefix as wide as `hanging`, in lines of at most
/// `width` columns. A word, a merge tag or an `unbroken` range that is longer gets a line to itself.
pub(super) fn wrap(
    text: &str,
    unbroken: impl Iterator<Item = Range<usize>>,
    width: usize,
    hanging: &str,
    out: &mut String,
) {
    let mut whole: Vec<_> = unbroken.chain(merge_tag_spans(text)).collect();
    whole.sort_by_key(|range| range.start);
    let mut whole = whole.into_iter().peekable();

    let (mut piece_start, mut column) = (0, hanging.len());
    let mut place = |end: usize| {
        let piece = &text[std::mem::replace(&mut piece_start, end)..end];
        let is_too_long = column > hanging.len() && column + piece.width() > width;
        let piece = if is_too_long { piece.trim_start_matches(' ') } else { piece };
        if is_too_long {
            out.extend(["\n", hanging]);
            column = hanging.len();
        }
        out.push_str(piece);
        column += piece.width();
    };
    let (mut previous, mut in_url) = (' ', false);
    for (at, character) in text.char_indices() {
        in_url = character != ' ' && (in_url || text[at..].starts_with("://"));
        // Chinese and Japanese have no spaces, and break between any two letters.
        let is_wide_letter = |c: char| {
            c.is_alphabetic() && c.width() == Some(2) && !('\u{ac00}'..='\u{d7a3}').contains(&c)
        };
        let may_break =
            character == ' ' || !in_url && is_wide_letter(character) && previous.width() == Some(2);
        while whole.next_if(|range| range.end <= at).is_some() {}
        if may_break && at > 0 && whole.peek().is_none_or(|range| at < range.start) {
            place(at);
        }
        previous = character;
    }
    place(text.len());
}
