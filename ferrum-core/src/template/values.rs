//! One reader's data, as a compiled template takes it.

use std::fmt::{Display, Write};

use super::fields::Sink;
use crate::check::{is_forbidden, merge_tag_spans};
use crate::merge_tag::BlockTag;

/// A longer word would not fit beside other columns on a phone, so a table's cell lets it break.
pub const LONGEST_WHOLE_WORD: usize = 24;

/// Whether any word is longer than [`LONGEST_WHOLE_WORD`].
#[inline]
pub fn has_long_word(text: &str) -> bool {
    text.len() > LONGEST_WHOLE_WORD && find_long_word(text.as_bytes())
}

/// Looks only at the end of each stretch that could be one.
fn find_long_word(mut rest: &[u8]) -> bool {
    while let Some(stretch) = rest.get(..=LONGEST_WHOLE_WORD) {
        let end = stretch
            .iter()
            .rposition(u8::is_ascii_whitespace)
            .unwrap_or_else(|| rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len()));
        if end > LONGEST_WHOLE_WORD
            && rest[..end].iter().filter(|byte| **byte & 0xc0 != 0x80).count() > LONGEST_WHOLE_WORD
        {
            return true;
        }
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    false
}

/// What the library's components may notice of a value without asking. Its marker is the same in this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Likeness {
    Ordinary,
    Empty,
    LongWord,
    /// It is blank, or has a provider's tags or a refused character. No marker is like that.
    Unusual,
}

const ESCAPED: u8 = 1;
/// It may be in a refused character.
const CONTROL: u8 = 2;
/// It may be the second byte of a provider's tag.
const SIGIL: u8 = 4;
/// Together, these may be `<?`.
const LESS_THAN: u8 = 8;
const QUESTION: u8 = 16;

static BYTES: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < table.len() {
        table[byte] = match byte as u8 {
            b'&' | b'>' | b'"' | b'\'' | b'\r' => ESCAPED,
            b'<' => ESCAPED | LESS_THAN,
            b'?' => QUESTION,
            b'{' | b'%' | b'|' => SIGIL,
            0 | 0xc2 => CONTROL,
            _ => 0,
        };
        byte += 1;
    }
    table
};

/// `seen` has the class of every byte in `text`.
#[inline(always)]
fn likeness(text: &str, seen: u8) -> Likeness {
    #[inline(never)]
    fn is_unusual(text: &str, seen: u8) -> bool {
        let is_refused =
            |(at, byte)| byte == 0 || byte == 0xc2 && text[at..].starts_with(is_forbidden);
        seen & CONTROL != 0 && text.bytes().enumerate().any(is_refused)
            || may_have_tag(seen) && merge_tag_spans(text).next().is_some()
            || text.trim_start().is_empty()
            || !BlockTag::all_in(text).is_empty()
    }
    #[inline(always)]
    fn may_have_tag(seen: u8) -> bool {
        seen & SIGIL != 0 || seen & (LESS_THAN | QUESTION) == LESS_THAN | QUESTION
    }
    let Some(first) = text.as_bytes().first() else { return Likeness::Empty };
    // Those are the first bytes of white space, and of directives.
    let starts_oddly = matches!(first, 0..=b' ' | b'#' | b'@' | 0xe1..=0xe3);
    if (seen & CONTROL != 0 || may_have_tag(seen) || starts_oddly) && is_unusual(text, seen) {
        return Likeness::Unusual;
    }
    if has_long_word(text) { Likeness::LongWord } else { Likeness::Ordinary }
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    start: usize,
    end: usize,
    likeness: Likeness,
    is_escaped: bool,
}

/// The text of each value, by its number, and the shape of the whole.
#[derive(Clone, Debug, Default)]
pub struct Values {
    text: String,
    slots: Vec<Slot>,
    /// Each count, and each value that is not ordinary, with its sort in the low two bits.
    shape: Vec<usize>,
    is_refused: bool,
    /// Where a value is written before it is added.
    scratch: String,
}

impl Values {
    /// Empties it, and keeps its room.
    #[inline]
    pub fn clear(&mut self) {
        self.truncate(0);
        self.shape.clear();
        self.is_refused = false;
    }

    /// All that the tree may depend on without asking, unless a value is for the tree alone.
    #[inline]
    pub fn shape(&self) -> Option<&[usize]> {
        (!self.is_refused).then_some(&self.shape)
    }

    /// How many values there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.slots.len()
    }

    /// The length of them all.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// One value, and whether HTML has to escape any of it.
    #[inline(always)]
    pub fn with_escaping(&self, slot: usize) -> (&str, bool) {
        let Slot { start, end, is_escaped, .. } = self.slots[slot];
        (&self.text[start..end], is_escaped)
    }

    /// One value.
    #[inline(always)]
    pub fn get(&self, slot: usize) -> &str {
        self.with_escaping(slot).0
    }

    pub(super) fn likeness(&self, slot: usize) -> Likeness {
        self.slots[slot].likeness
    }

    /// Forgets the values that were derived after the first `count`.
    #[inline]
    pub fn truncate(&mut self, count: usize) {
        self.slots.truncate(count);
        self.text.truncate(self.slots.last().map_or(0, |slot| slot.end));
    }

    /// Adds a value that is no part of the shape.
    #[inline(always)]
    pub(super) fn push(&mut self, text: &str) -> Likeness {
        let bytes = text.bytes().fold(0, |seen, byte| seen | BYTES[usize::from(byte)]);
        let likeness = likeness(text, bytes);
        self.push_known(text, likeness, bytes & ESCAPED != 0);
        likeness
    }

    /// Adds a value that is made from the others.
    #[inline]
    pub(super) fn push_written(&mut self, write: impl FnOnce(&Self, &mut String)) -> Likeness {
        let mut text = std::mem::take(&mut self.scratch);
        text.clear();
        write(self, &mut text);
        let likeness = self.push(&text);
        self.scratch = text;
        likeness
    }

    #[inline(always)]
    pub(super) fn push_known(&mut self, text: &str, likeness: Likeness, is_escaped: bool) {
        let start = self.text.len();
        self.text.push_str(text);
        self.slots.push(Slot { start, end: self.text.len(), likeness, is_escaped });
    }

    #[inline(never)]
    fn note(&mut self, likeness: Likeness) {
        self.is_refused |= likeness == Likeness::Unusual;
        self.shape.push(self.slots.len() << 2 | likeness as usize);
    }
}

impl Sink for Values {
    #[inline]
    fn text(&mut self, text: &str) {
        match self.push(text) {
            Likeness::Ordinary => {}
            other => self.note(other),
        }
    }

    #[inline]
    fn digits(&mut self, digits: &str) {
        match digits.len() > LONGEST_WHOLE_WORD {
            true => self.text(digits),
            false => self.push_known(digits, Likeness::Ordinary, false),
        }
    }

    fn shown(&mut self, value: &(impl Display + ?Sized)) {
        let mut text = std::mem::take(&mut self.scratch);
        text.clear();
        self.is_refused |= write!(text, "{value}").is_err();
        self.text(&text);
        self.scratch = text;
    }

    #[inline]
    fn shape(&mut self, count: usize) {
        self.shape.push(count << 2);
    }

    fn refuse(&mut self) {
        self.is_refused = true;
    }

    #[inline(always)]
    fn part(&mut self, gather: impl FnOnce(&mut Self)) {
        gather(self);
    }
}
