use std::ops::Range;

use ferrum_core::__private::merge_tags::merge_tag_spans;
use unicode_linebreak::linebreaks;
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
    let mut allowed = linebreaks(if text.is_ascii() { "" } else { text }).peekable();
    let (mut previous, mut in_url) = (' ', false);
    for (at, character) in text.char_indices() {
        in_url = character != ' ' && (in_url || text[at..].starts_with("://"));
        while allowed.next_if(|(place, _)| *place < at).is_some() {}
        let may_break = character == ' '
            || !in_url
                && is_unspaced(previous, character)
                && allowed.peek().is_some_and(|(place, _)| *place == at);
        while whole.next_if(|range| range.end <= at).is_some() {}
        if may_break && at > 0 && whole.peek().is_none_or(|range| at < range.start) {
            place(at);
        }
        previous = character;
    }
    place(text.len());
}

/// Whether both are of Chinese or Japanese, which have no spaces, so that UAX #14 says where a line
/// may end. Elsewhere it would also part a word at a hyphen or a slash, and Korean at any syllable.
fn is_unspaced(first: char, second: char) -> bool {
    let is_letter = |c: &char| c.is_alphabetic() && !('\u{ac00}'..='\u{d7a3}').contains(c);
    [first, second].iter().all(|c| c.width() == Some(2)) && [first, second].iter().any(is_letter)
}
