//! Keeps a sample of code from being read as a provider's tags.

use crate::check::merge_tag_spans;

/// An invisible character that parts the two that would open a tag.
#[derive(Debug)]
pub struct TagBreak;

impl TagBreak {
    /// U+2063.
    pub const CHAR: char = '\u{2063}';

    /// Whether some engine starts a tag, or a comment, with these two.
    pub fn goes_between(first: char, second: char) -> bool {
        matches!(
            (first, second),
            ('{', '{' | '%' | '#') | ('$', '{') | ('*', '|') | ('%' | '[' | '<', '%') | ('<', '?')
        )
    }

    /// Takes the breaks out of `text` from `start`, unless it has a merge tag. With none it is bound
    /// for no engine, and the breaks would only spoil the code for whoever copies it.
    pub fn mend_unless_template(text: &mut String, start: usize) {
        let own = text.get(start..).unwrap_or_default();
        if own.is_ascii() || !own.contains(Self::CHAR) || merge_tag_spans(own).next().is_some() {
            return;
        }
        let own = text.split_off(start);
        let mut pieces = own.split(Self::CHAR);
        text.extend(pieces.next());
        for piece in pieces {
            let pair = text.chars().next_back().zip(piece.chars().next());
            if !pair.is_some_and(|(first, second)| Self::goes_between(first, second)) {
                text.push(Self::CHAR);
            }
            text.push_str(piece);
        }
    }
}
