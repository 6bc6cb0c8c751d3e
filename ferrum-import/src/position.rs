//! Lines and columns.

use ferrum_core::Location;

/// A place in the file. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    pub(crate) line: u32,
    pub(crate) column: u32,
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// Where `text` ends, if it starts here.
    pub(crate) fn after(mut self, text: &str) -> Self {
        let mut bytes = text.as_bytes();
        if let Some(last_break) = memchr::memrchr(b'\n', bytes) {
            self.line += 1 + bytes[..last_break].iter().filter(|it| **it == b'\n').count() as u32;
            (self.column, bytes) = (1, &bytes[last_break + 1..]);
        }
        let starts_character = |byte: &&u8| **byte & 0xc0 != 0x80;
        self.column += bytes.iter().filter(starts_character).count() as u32;
        self
    }
}

/// Finds the positions of offsets that never go back, in one pass over the text.
pub(crate) struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    position: Position,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, position: Position::START }
    }

    pub(crate) fn advance_to(&mut self, offset: usize) -> Position {
        self.position = self.position.after(&self.text[self.offset..offset]);
        self.offset = offset;
        self.position
    }
}

/// Where `text` ends, if it starts `at` that place.
pub(crate) fn locate_in(at: &Location, text: &str) -> Location {
    let end = Position { line: at.line(), column: at.column() }.after(text);
    Location::new(at.file(), end.line, end.column)
}
