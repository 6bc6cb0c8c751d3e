//! Keeps a sample of code from being read as a provider's tags.

use crate::merge_tag::merge_tag_spans;

/// U+2063, which is invisible, and which parts the two characters that would open a tag.
pub const TAG_BREAK: char = '\u{2063}';

/// Whether some engine starts a tag, or a comment, with these two.
pub fn opens_tag(first: char, second: char) -> bool {
    matches!(
        (first, second),
        ('{', '{' | '%' | '#') | ('$', '{') | ('*', '|') | ('%' | '[' | '<', '%') | ('<', '?')
    )
}

/// Takes the breaks out of `text` from `start`, unless it has a merge tag. With none it is bound
/// for no engine, and the breaks would only spoil the code for whoever copies it.
pub fn mend_unless_template(text: &mut String, start: usize) {
    let own = text.get(start..).unwrap_or_default();
    if own.is_ascii() || !own.contains(TAG_BREAK) || merge_tag_spans(own).next().is_some() {
        return;
    }
    let own = text.split_off(start);
    let mut pieces = own.split(TAG_BREAK);
    text.extend(pieces.next());
    for piece in pieces {
        let pair = text.chars().next_back().zip(piece.chars().next());
        if !pair.is_some_and(|(first, second)| opens_tag(first, second)) {
            text.push(TAG_BREAK);
        }
        text.push_str(piece);
    }
}
