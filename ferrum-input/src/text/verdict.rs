use std::io::{self, BufRead};

use crate::text::pieces::{self, LineCounter};
use crate::text::{Encoding, Fault};

/// How to read one file.
#[derive(Debug)]
pub struct Verdict {
    /// The likeliest encoding, if there is a fault.
    pub encoding: Encoding,
    /// Files were joined, and the lines that are valid UTF-8 are in that.
    pub(crate) has_utf8_lines: bool,
    /// Why the verdict cannot be trusted.
    pub fault: Option<Fault>,
}

impl Verdict {
    pub(crate) fn sure(encoding: Encoding) -> Self {
        Self { encoding, has_utf8_lines: false, fault: None }
    }

    pub(crate) fn doubted(self, fault: Option<Fault>) -> Self {
        Self { fault: fault.or(self.fault), ..self }
    }

    /// Gives all of the file's text to `write`, without a byte-order mark. Returns where the first
    /// bytes are that mean nothing, which become U+FFFD.
    pub fn transcode(
        &self,
        reader: impl BufRead,
        mut write: impl FnMut(&str) -> io::Result<()>,
    ) -> io::Result<Option<Fault>> {
        let (mut decoder, mut text) = (self.encoding.decoder(), String::new());
        let (mut lines, mut fault, mut is_first) = (LineCounter::default(), None, true);
        let mut push = |piece: &[u8], is_last: bool| {
            text.clear();
            match self.has_utf8_lines.then(|| str::from_utf8(piece)) {
                Some(Ok(line)) if !is_last => text.push_str(line),
                _ if decoder.push(piece, is_last, &mut text) && fault.is_none() => {
                    // In UTF-16 a piece may start with the end of the line before.
                    let line = lines.line() + u64::from(text.starts_with('\n'));
                    fault = Some(Fault::Malformed { line, encoding: self.encoding });
                }
                _ => {}
            }
            lines.pass(text.as_bytes());
            let unmarked = text.strip_prefix('\u{feff}').filter(|_| is_first);
            is_first = false;
            write(unmarked.unwrap_or(&text))
        };
        pieces::for_each(reader, |piece| push(piece, false))?;
        push(&[], true)?;
        Ok(fault)
    }
}
