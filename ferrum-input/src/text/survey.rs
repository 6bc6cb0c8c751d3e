//! What a whole file shows of its encoding, gathered in bounded memory.

use std::collections::HashSet;
use std::io::{self, BufRead};

use encoding_rs::{ISO_2022_JP, UTF_16BE, UTF_16LE};

use crate::text::guess::{self, Word};
use crate::text::pieces::{self, LineCounter, is_boundary};
use crate::text::{Encoding, Fault, Verdict};

pub(crate) const ESCAPE: u8 = 0x1b;
pub(crate) const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

/// Past so many, a word is kept only for a byte that few others have.
const MAX_WORDS: usize = 2_000;
const WORDS_FOR_EACH_BYTE: u8 = 8;

/// The evidence in one file.
#[derive(Debug, Default)]
pub struct Survey {
    start: Vec<u8>,
    length: u64,
    /// At even and at odd offsets.
    zeros: [u64; 2],
    has_japanese_escape: bool,
    /// The words of the lines that are valid UTF-8, and of the others.
    unicode: Sample,
    legacy: Sample,
}

/// Distinct words that are not all ASCII.
#[derive(Debug, Default)]
struct Sample {
    words: Vec<Word>,
    seen: HashSet<Vec<u8>>,
    counts: Vec<u8>,
}

impl Sample {
    fn add(&mut self, line: u64, piece: &[u8]) {
        self.counts.resize(256, 0);
        for word in piece.split(|byte| is_boundary(*byte)).filter(|word| !word.is_ascii()) {
            // A merge tag or a URL may put much ASCII before the part that tells.
            let first = word.iter().position(|byte| !byte.is_ascii()).unwrap_or_default();
            let word = &word[first.saturating_sub(Word::MAX_BYTES / 2)..];
            let word = &word[..word.len().min(Word::MAX_BYTES)];
            let high = || word.iter().filter(|byte| !byte.is_ascii()).map(|it| usize::from(*it));
            let is_wanted = self.words.len() < MAX_WORDS
                || high().any(|byte| self.counts[byte] < WORDS_FOR_EACH_BYTE);
            if is_wanted && !self.seen.contains(word) {
                high().for_each(|byte| self.counts[byte] = self.counts[byte].saturating_add(1));
                self.seen.insert(word.into());
                self.words.push(Word { line, bytes: word.into() });
            }
        }
    }
}

impl Survey {
    /// Reads a file to its end.
    pub fn of(reader: impl BufRead) -> io::Result<Self> {
        let (mut survey, mut lines) = (Self::default(), LineCounter::default());
        pieces::for_each(reader, |piece| {
            survey.add(lines.line(), piece);
            lines.pass(piece);
            Ok(())
        })?;
        Ok(survey)
    }

    fn add(&mut self, line: u64, piece: &[u8]) {
        self.start.extend(piece.iter().take(4 - self.start.len()));
        for at in memchr::memchr2_iter(0, ESCAPE, piece) {
            match piece[at..] {
                [0, ..] => self.zeros[((self.length + at as u64) % 2) as usize] += 1,
                [_, b'$', b'B' | b'@', ..] => self.has_japanese_escape = true,
                _ => {}
            }
        }
        self.length += piece.len() as u64;
        let piece = piece.strip_prefix(UTF_8_MARK).unwrap_or(piece);
        if !piece.is_ascii() {
            let is_utf8 = str::from_utf8(piece).is_ok();
            if is_utf8 { &mut self.unicode } else { &mut self.legacy }.add(line, piece);
        }
    }

    /// How to read the file. `named` is what it or its user says that it is in. That settles the
    /// code page, but editors change a file's encoding and leave its label alone, so what is
    /// plainly Unicode is still read as that.
    pub fn verdict(&self, named: Option<Encoding>) -> Verdict {
        let verdict = match self.start[..] {
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] | [1..=0xff, 0, 0, 0] | [0, 0, 0, 1..=0xff] => {
                return Verdict::sure(Encoding::UTF_8).doubted(Some(Fault::Utf32));
            }
            _ => match self.utf16().or(named.filter(|it| it.is_utf16() && self.zeros != [0, 0])) {
                Some(encoding) => return Verdict::sure(encoding),
                None => self.by_words(named.filter(|named| !named.is_utf16())),
            },
        };
        // A stray NUL spoils only the text around it.
        verdict.doubted((self.zeros[0] + self.zeros[1] > 3).then_some(Fault::NotText))
    }

    /// Every other byte of ASCII is zero in UTF-16, and each of our formats has much ASCII.
    fn utf16(&self) -> Option<Encoding> {
        let [even, odd] = self.zeros;
        let prevails = |one: u64, other: u64| one > 4 * other && one > (self.length / 16).max(1);
        match self.start[..] {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f] => Some(UTF_16BE),
            _ if prevails(odd, even) => Some(UTF_16LE),
            _ => prevails(even, odd).then_some(UTF_16BE),
        }
        .map(Encoding::web)
    }

    fn by_words(&self, named: Option<Encoding>) -> Verdict {
        let (unicode, legacy) = (&self.unicode.words, &self.legacy.words);
        let is_marked = self.start.starts_with(UTF_8_MARK);
        let has_utf8 = |page| is_marked || guess::is_rather_utf8(unicode, page);
        let (encoding, fault) = match named {
            None if unicode.is_empty() && legacy.is_empty() && self.has_japanese_escape => {
                (Encoding::web(ISO_2022_JP), None)
            }
            None if legacy.is_empty() => (Encoding::UTF_8, None),
            None => guess::code_page(legacy),
            Some(page) if legacy.is_empty() && has_utf8(page) => (Encoding::UTF_8, None),
            Some(named) => (named, None),
        };
        if encoding == Encoding::UTF_8 {
            return Verdict::sure(encoding);
        }
        let has_utf8_lines = has_utf8(encoding);
        // Amid UTF-8, a lone byte or half a character is no sign of some rarer code page.
        let is_debris = |word: &Word| {
            word.bytes.len() == 1
                || str::from_utf8(&word.bytes).is_err_and(|it| it.error_len().is_none())
        };
        let is_western = encoding == Encoding::WINDOWS_1252 && fault.is_none();
        let is_damaged_utf8 = has_utf8_lines
            && named.is_none()
            && (matches!(fault, Some(Fault::Senseless { .. }))
                || !is_western && legacy.iter().all(is_debris));
        if is_damaged_utf8 || named.is_none() && guess::has_utf8_beside(legacy, encoding) {
            // Reading it as that finds the line.
            return Verdict::sure(Encoding::UTF_8);
        }
        let is_guessed_mix = has_utf8_lines && named.is_none();
        let fault =
            fault.or_else(|| guess::utf8_by_chance(unicode, encoding).filter(|_| is_guessed_mix));
        Verdict { encoding, has_utf8_lines, fault }
    }

    /// Whether the file is UTF-8 from its first byte to its last, with no byte-order mark.
    pub fn is_bare_utf8(&self) -> bool {
        self.legacy.words.is_empty() && !self.start.starts_with(UTF_8_MARK)
    }
}
