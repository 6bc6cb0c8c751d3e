//! Hides merge tags from a parser that would read their punctuation as its own.

use std::borrow::Cow;

use crate::check::merge_tag_spans;

/// Private-use characters, which parsers read as letters, around a tag's number.
const OPEN: char = '\u{e000}';
const CLOSE: char = '\u{e001}';

/// The merge tags that were taken out of some text.
#[derive(Debug, Default)]
pub struct Masks<'a>(Vec<&'a str>);

impl<'a> Masks<'a> {
    /// Masks the tags that `is_wanted`.
    pub fn hide(text: &'a str, is_wanted: impl Fn(&str) -> bool) -> (Cow<'a, str>, Self) {
        let (mut masked, mut tags, mut copied) = (String::new(), Vec::new(), 0);
        for span in merge_tag_spans(text).filter(|span| is_wanted(&text[span.clone()])) {
            masked.push_str(&text[copied..span.start]);
            masked.push_str(&format!("{OPEN}{}{CLOSE}", tags.len()));
            copied = span.end;
            tags.push(&text[span]);
        }
        if tags.is_empty() || text.contains([OPEN, CLOSE]) {
            return (text.into(), Self::default());
        }
        masked.push_str(&text[copied..]);
        (masked.into(), Self(tags))
    }

    /// Whether `masked` could hold a tag, where the masks themselves are not at hand.
    pub(crate) fn may_be_in(masked: &str) -> bool {
        masked.contains(OPEN)
    }

    /// Whether `masked` holds any of them.
    pub fn are_in(&self, masked: &str) -> bool {
        !self.0.is_empty() && Self::may_be_in(masked)
    }

    /// Puts them back in a piece of the masked text.
    pub fn restore(&self, masked: &str) -> String {
        if !self.are_in(masked) {
            return masked.to_owned();
        }
        let mut pieces = masked.split(OPEN);
        let mut restored = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (number, rest) = piece.split_once(CLOSE).unwrap_or(("", piece));
            restored
                .extend(number.parse().ok().and_then(|index: usize| self.0.get(index).copied()));
            restored.push_str(rest);
        }
        restored
    }
}
