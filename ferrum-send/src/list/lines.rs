//! The lines of a file as it was saved.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use ferrum_core::__private::passes_for_windows_1252;

use super::Fatal;

/// A line comes in pieces of at most this, since a JSON array may be all on one.
const MAX_PIECE_BYTES: usize = 64 * 1024;
pub(super) const MAX_ROW_BYTES: usize = 10_000_000;

pub(super) struct Lines {
    reader: Box<dyn BufRead + Send>,
    /// What was read and put back.
    ahead: VecDeque<Line>,
    number: u64,
    is_after_carriage_return: bool,
}

pub(super) struct Line {
    pub(super) number: u64,
    /// With `\n` for whatever ended it, unless it is a piece that more follows.
    pub(super) bytes: Vec<u8>,
}

fn unreadable(error: io::Error) -> Fatal {
    format!("{error}; check the path")
}

impl Lines {
    pub(super) fn new(mut reader: Box<dyn Read + Send>) -> Result<Self, Fatal> {
        let mut start = Vec::new();
        reader.by_ref().take(4).read_to_end(&mut start).map_err(unreadable)?;
        let unmarked = match start[..] {
            [b'P', b'K', 3, 4] | [0xd0, 0xcf, 0x11, 0xe0] => {
                return Err("it is a workbook or an archive; save it as \"CSV UTF-8\"".into());
            }
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => {
                return Err("it is in UTF-32; save it as UTF-8".into());
            }
            [1..=0x7f, 0, _, 0] => Some(UTF_16LE),
            [0, 1..=0x7f, 0, _] => Some(UTF_16BE),
            _ => None,
        };
        // What is not UTF-16 passes through, for each row to be decoded by itself.
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(unmarked)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(Cursor::new(start).chain(reader));
        Ok(Self {
            reader: Box::new(BufReader::new(decoded)),
            ahead: VecDeque::new(),
            number: 1,
            is_after_carriage_return: false,
        })
    }

    /// The start of the first line that is not blank.
    pub(super) fn peek(&mut self) -> Result<&[u8], Fatal> {
        while let Some(line) = self.next_piece()? {
            if !line.bytes.trim_ascii().is_empty() {
                self.put_back([line]);
                return Ok(&self.ahead[0].bytes);
            }
        }
        Err("it is empty; give a header and a row for each recipient".into())
    }

    pub(super) fn put_back(
        &mut self,
        lines: impl IntoIterator<Item = Line, IntoIter: DoubleEndedIterator>,
    ) {
        lines.into_iter().rev().for_each(|line| self.ahead.push_front(line));
    }

    pub(super) fn next(&mut self) -> Result<Option<Line>, Fatal> {
        let Some(mut line) = self.next_piece()? else { return Ok(None) };
        while !line.bytes.ends_with(b"\n") {
            line.bytes.extend(self.next_piece()?.map_or(vec![b'\n'], |piece| piece.bytes));
            if line.bytes.len() > MAX_ROW_BYTES {
                return Err(too_long(line.number));
            }
        }
        Ok(Some(line))
    }

    pub(super) fn next_piece(&mut self) -> Result<Option<Line>, Fatal> {
        if let Some(line) = self.ahead.pop_front() {
            return Ok(Some(line));
        }
        let mut line = Line { number: self.number, bytes: Vec::new() };
        while line.bytes.len() < MAX_PIECE_BYTES {
            let buffer = self.reader.fill_buf().map_err(unreadable)?;
            let Some(first) = buffer.first() else { break };
            if std::mem::take(&mut self.is_after_carriage_return) && *first == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| b"\r\n".contains(byte));
            let length = end.unwrap_or(buffer.len());
            line.bytes.extend(&buffer[..length]);
            self.is_after_carriage_return = buffer.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                line.bytes.push(b'\n');
                self.number += 1;
                break;
            }
        }
        Ok(Some(line).filter(|line| !line.bytes.is_empty()))
    }
}

pub(super) fn too_long(line: u64) -> Fatal {
    format!("the row on line {line} is over 10 MB; look for a missing quote, bracket or line break")
}

/// UTF-8 if the bytes can be, and otherwise Windows-1252, unless that makes nonsense of them.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    match str::from_utf8(bytes) {
        Ok(text) => Ok(text.into()),
        Err(_) if passes_for_windows_1252(bytes) => {
            Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
        }
        Err(_) => Err("the row is neither UTF-8 nor Windows-1252; save the list as UTF-8".into()),
    }
}
