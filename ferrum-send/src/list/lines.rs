//! The lines of a list's text.

use std::collections::VecDeque;
use std::io::{BufRead, Seek};

use ferrum_core::__private::check::Advice;
use ferrum_input::MAX_BYTES;

use super::record::Fatal;
use super::snapshot::{Snapshot, cannot_keep};

/// A line comes in pieces of at most this, since a JSON array may be all on one.
const MAX_PIECE_BYTES: usize = 64 * 1024;

pub(super) struct Lines {
    reader: Snapshot,
    /// What was read and put back.
    ahead: VecDeque<Line>,
    number: u64,
    is_after_carriage_return: bool,
}

pub(super) struct Line {
    pub(super) number: u64,
    /// With `\n` for whatever ended it, unless it is a piece that more follows.
    pub(super) bytes: Vec<u8>,
    /// The file ended inside it.
    pub(super) is_unfinished: bool,
}

impl Lines {
    pub(super) fn new(reader: Snapshot) -> Self {
        Self { reader, ahead: VecDeque::new(), number: 1, is_after_carriage_return: false }
    }

    pub(super) fn rewind(&mut self) -> Result<(), Fatal> {
        self.ahead.clear();
        (self.number, self.is_after_carriage_return) = (1, false);
        self.reader.rewind().map_err(cannot_keep)
    }

    /// The start of the first line that is not blank.
    pub(super) fn peek(&mut self) -> Result<&[u8], Fatal> {
        while let Some(line) = self.next_piece()? {
            if !line.bytes.trim_ascii().is_empty() {
                self.put_back([line]);
                return Ok(&self.ahead[0].bytes);
            }
        }
        Err(Advice::new("it is empty", "give a header and a row for each recipient"))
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
            let piece = self.next_piece()?;
            line.is_unfinished = piece.is_none();
            line.bytes.extend(piece.map_or(vec![b'\n'], |piece| piece.bytes));
            if line.bytes.len() > MAX_BYTES {
                return Err(too_long(line.number));
            }
        }
        Ok(Some(line))
    }

    pub(super) fn next_piece(&mut self) -> Result<Option<Line>, Fatal> {
        if let Some(line) = self.ahead.pop_front() {
            return Ok(Some(line));
        }
        let mut line = Line { number: self.number, bytes: Vec::new(), is_unfinished: false };
        while line.bytes.len() < MAX_PIECE_BYTES {
            let buffer = self.reader.fill_buf().map_err(cannot_keep)?;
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
    Advice::new(
        format_args!("the row on line {line} is over 10 MB"),
        "look for a missing quote, bracket or line break",
    )
}

pub(super) fn cut_short(line: u64) -> Fatal {
    Advice::new(
        format_args!("it is cut short in the row on line {line}"),
        "save or copy it again, or if that row is whole, end it with a line break",
    )
}
