//! A file in pieces of bounded size: lines, or for a very long line, runs of whole words.

use std::io::{self, BufRead};

/// Past this a piece ends with its word, and at twice this with its UTF-8 character.
const LONG_BYTES: usize = 64 * 1024;

/// Whether a byte ends a word. None of these is part of a longer character in any code page.
pub(crate) fn is_boundary(byte: u8) -> bool {
    byte < b'0' || (b':'..=b'?').contains(&byte)
}

pub(crate) fn for_each(
    mut reader: impl BufRead,
    mut each: impl FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<()> {
    let mut piece = Vec::new();
    loop {
        let buffer = reader.fill_buf()?;
        if buffer.is_empty() {
            return if piece.is_empty() { Ok(()) } else { each(&piece) };
        }
        let (end, length) = match LONG_BYTES.saturating_sub(piece.len()).min(buffer.len()) {
            0 => {
                let is_overdue = piece.len() >= 2 * LONG_BYTES;
                let is_inside = buffer[0] & 0xc0 == 0x80 && piece.len() < 2 * LONG_BYTES + 4;
                (is_boundary(buffer[0]).then_some(1).or((is_overdue && !is_inside).then_some(0)), 1)
            }
            room => (memchr::memchr2(b'\n', b'\r', &buffer[..room]).map(|at| at + 1), room),
        };
        let length = end.unwrap_or(length);
        piece.extend(&buffer[..length]);
        reader.consume(length);
        if end.is_some() {
            each(&piece)?;
            piece.clear();
        }
    }
}

/// Counts lines, whether LF, CRLF or CR ends them.
#[derive(Debug, Default)]
pub(crate) struct LineCounter {
    ended: u64,
    last: u8,
}

impl LineCounter {
    pub(crate) fn line(&self) -> u64 {
        self.ended + 1
    }

    pub(crate) fn pass(&mut self, bytes: &[u8]) {
        for at in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let before = at.checked_sub(1).map_or(self.last, |before| bytes[before]);
            self.ended += u64::from((before, bytes[at]) != (b'\r', b'\n'));
        }
        self.last = bytes.last().copied().unwrap_or(self.last);
    }
}
