//! JSON, one object at a time, so that a bad one spoils no other.

use ferrum_core::__private::check::Advice;
use ferrum_input::MAX_BYTES;
use serde::de::IgnoredAny;

use super::lines::{Line, Lines, cut_short, too_long};
use super::record::{Cells, Fatal, Record, Records};

pub(super) struct ObjectLines(pub(super) Lines);

impl Records for ObjectLines {
    fn next(&mut self) -> Result<Option<Record>, Fatal> {
        while let Some(line) = self.0.next()? {
            let json = line.bytes.trim_ascii();
            if json.is_empty() {
                continue;
            }
            if line.is_unfinished
                && serde_json::from_slice::<IgnoredAny>(json).is_err_and(|it| it.is_eof())
            {
                return Err(cut_short(line.number));
            }
            return Ok(Some((line.number, object(json))));
        }
        Ok(None)
    }

    fn rewind(&mut self) -> Result<(), Fatal> {
        self.0.rewind()
    }
}

fn object(json: &[u8]) -> Result<Cells, Advice> {
    serde_json::from_slice(json).map_err(|error| {
        // The line that serde_json gives counts from the start of the row.
        let cause = error.to_string();
        Advice::new(
            format_args!(
                "the row is not a JSON object ({})",
                cause.split(" at line ").next().unwrap_or_default()
            ),
            "correct it",
        )
    })
}

/// Finds where each element of an array ends. serde_json streams only values that stand alone.
pub(super) struct Array {
    lines: Lines,
    /// The piece being read, and how much of it has been.
    piece: Option<(Line, usize)>,
    depth: usize,
    has_ended: bool,
}

impl Records for Array {
    fn rewind(&mut self) -> Result<(), Fatal> {
        (self.piece, self.depth, self.has_ended) = (None, 0, false);
        self.lines.rewind()
    }

    fn next(&mut self) -> Result<Option<Record>, Fatal> {
        let (mut element, mut start) = (Vec::new(), None);
        let (mut is_in_string, mut is_escaped) = (false, false);
        while let Some((byte, line)) = self.next_byte()? {
            match byte {
                b'\n' if is_in_string => {
                    return Err(Advice::new(
                        format_args!("a string on line {line} is never closed"),
                        "add its quote",
                    ));
                }
                _ if std::mem::take(&mut is_escaped) => {}
                b'\\' if is_in_string => is_escaped = true,
                b'"' if !self.has_ended => is_in_string = !is_in_string,
                _ if is_in_string => {}
                _ if byte.is_ascii_whitespace() && start.is_none() => continue,
                _ if self.has_ended => {
                    return Err(Advice::new(
                        format_args!("something follows the array, on line {line}"),
                        "remove it, or put it inside",
                    ));
                }
                b'[' if self.depth == 0 => {
                    self.depth = 1;
                    continue;
                }
                b',' | b']' if self.depth == 1 => {
                    self.has_ended = byte == b']';
                    match start {
                        Some(start) => return Ok(Some((start, object(&element)))),
                        None => continue,
                    }
                }
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' if self.depth > 1 => self.depth -= 1,
                _ => {}
            }
            let start = *start.get_or_insert(line);
            element.push(byte);
            if element.len() > MAX_BYTES {
                return Err(too_long(start));
            }
        }
        match (self.has_ended, start) {
            (true, _) => Ok(None),
            (false, Some(line)) => Err(Advice::new(
                format_args!("the array is cut short in the row on line {line}"),
                "look for a missing bracket",
            )),
            (false, None) => Err(Advice::new("the array is cut short", "end it with `]`")),
        }
    }
}

impl Array {
    pub(super) fn new(lines: Lines) -> Self {
        Self { lines, piece: None, depth: 0, has_ended: false }
    }

    fn next_byte(&mut self) -> Result<Option<(u8, u64)>, Fatal> {
        if self.piece.as_ref().is_none_or(|(line, read)| *read == line.bytes.len()) {
            self.piece = self.lines.next_piece()?.map(|line| (line, 0));
        }
        Ok(self.piece.as_mut().map(|(line, read)| {
            *read += 1;
            (line.bytes[*read - 1], line.number)
        }))
    }
}
