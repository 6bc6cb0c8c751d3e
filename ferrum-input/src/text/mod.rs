//! Bytes to text. A `Survey` reads the whole file and gives a `Verdict`, which reads it again and
//! writes UTF-8. `decode` does both for a file that is in memory.

mod encoding;
mod fault;
mod guess;
mod pieces;
mod survey;
mod verdict;

pub use {
    encoding::{Encoding, UnknownEncoding},
    fault::Fault,
    survey::Survey,
    verdict::Verdict,
};

use std::borrow::Cow;
use std::io::{self, Read};

/// The most that one stylesheet, page, data file or row of a list may have.
pub const MAX_BYTES: usize = 10_000_000;

/// Reads to the end, or fails with `FileTooLarge` past [`MAX_BYTES`].
pub fn read(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)? {
        ..=MAX_BYTES => Ok(bytes),
        _ => Err(io::Error::new(io::ErrorKind::FileTooLarge, "it is over the limit of 10 MB")),
    }
}

/// The best that can be made of a file.
#[derive(Debug)]
pub struct Decoded<'a> {
    /// It has no byte-order mark, and U+FFFD for bytes that mean nothing.
    pub text: Cow<'a, str>,
    /// What it was read as.
    pub encoding: Encoding,
    /// Why the text may not be what was written.
    pub fault: Option<Fault>,
}

impl<'a> Decoded<'a> {
    /// The text, if it can be trusted and has no NUL.
    pub fn strict(self) -> Result<Cow<'a, str>, Fault> {
        match self.fault {
            Some(fault) => Err(fault),
            None if self.text.contains('\0') => Err(Fault::NotText),
            None => Ok(self.text),
        }
    }
}

/// `named` is what the file or its user says that it is in. See [`Survey::verdict`].
pub fn decode(bytes: &[u8], named: Option<Encoding>) -> Decoded<'_> {
    if let Ok(text) = str::from_utf8(bytes)
        && named.is_none_or(|named| named == Encoding::UTF_8)
        && memchr::memchr2(0, survey::ESCAPE, bytes).is_none()
    {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).into();
        return Decoded { text, encoding: Encoding::UTF_8, fault: None };
    }
    let verdict = Survey::of(bytes).expect("a slice can be read").verdict(named);
    let mut text = String::with_capacity(bytes.len());
    let malformed = verdict.transcode(bytes, |piece| {
        text.push_str(piece);
        Ok(())
    });
    let malformed = malformed.expect("a slice can be read");
    Decoded { text: text.into(), encoding: verdict.encoding, fault: verdict.fault.or(malformed) }
}
