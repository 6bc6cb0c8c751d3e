//! Lines of text. Spaces and breaks wait until something follows them, so none is left dangling.

use std::ops::Range;

use ferrum_core::__private::{forbidden_character, is_forbidden, merge_tag_spans};
use ferrum_core::RenderError;

use super::wrap::wrap;

/// What parts two pieces of text, as a number of line breaks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None = 0,
    Line = 1,
    Paragraph = 2,
}

const SPACE: u8 = 1;
/// A control, or the first byte of a C1 control or a no-break space.
const UNUSUAL: u8 = 2;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < b' ' as usize {
        classes[byte] = UNUSUAL;
        byte += 1;
    }
    (classes[b' ' as usize], classes[0xc2]) = (SPACE, UNUSUAL);
    classes
};

pub(super) struct Flow {
    out: String,
    width: usize,
    /// Everything goes on one line, as in a table's cell.
    is_flat: bool,
    has_text: bool,
    breaks: usize,
    has_space: bool,
    line: Line,
    /// What starts a line: list indents and quote marks.
    prefix: String,
    /// What starts the next line instead, while a list's marker waits for its text.
    first_prefix: Option<String>,
    /// How much of the prefix has held since the last text, and so marks a blank line too.
    lasting_prefix: usize,
}

#[derive(Default)]
struct Line {
    start: usize,
    text_start: usize,
    /// The prefix of its further lines, if it is wrapped.
    hanging: String,
    unbroken: Vec<Range<usize>>,
}

/// A place in the output.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

/// The length of the prefix outside an indent.
pub(super) struct Outdent(usize);

impl Flow {
    pub(super) fn new(out: String, width: usize) -> Self {
        Self {
            out,
            width,
            is_flat: false,
            has_text: false,
            breaks: 0,
            has_space: false,
            line: Line::default(),
            prefix: String::new(),
            first_prefix: None,
            lasting_prefix: 0,
        }
    }

    pub(super) fn flat() -> Self {
        Self { is_flat: true, ..Self::new(String::with_capacity(512), 0) }
    }

    pub(super) fn reserve(&mut self, bytes: usize) {
        self.out.reserve(bytes);
    }

    pub(super) fn is_flat(&self) -> bool {
        self.is_flat
    }

    /// In a flat flow, starts a piece that nothing joins to the last, and says where.
    #[inline]
    pub(super) fn start_piece(&mut self) -> usize {
        (self.has_text, self.breaks, self.has_space) = (false, 0, false);
        self.out.len()
    }

    pub(super) fn finish(mut self) -> String {
        self.end_line();
        self.out
    }

    #[inline]
    pub(super) fn gap(&mut self, gap: Gap) {
        // An item's first block starts on the marker's line.
        if self.first_prefix.is_none() {
            self.breaks = self.breaks.max(gap as usize);
        }
    }

    pub(super) fn line_break(&mut self) {
        self.breaks = self.breaks.max((self.breaks + 1).min(Gap::Paragraph as usize));
    }

    /// Starts the next line with `first`, and those after it with `rest`.
    pub(super) fn indent(&mut self, first: &str, rest: &str) -> Outdent {
        let outer = Outdent(self.prefix.len());
        if !self.is_flat {
            self.first_prefix.get_or_insert_with(|| self.prefix.clone()).push_str(first);
            self.prefix.push_str(rest);
        }
        outer
    }

    pub(super) fn outdent(&mut self, Outdent(outer): Outdent) {
        if self.first_prefix.is_some() {
            self.start_text();
            self.out.truncate(self.out.trim_end_matches(' ').len().max(self.line.start));
        }
        self.prefix.truncate(outer);
        self.lasting_prefix = self.lasting_prefix.min(outer);
    }

    /// Writes text whose white space collapses, as in HTML.
    #[inline(always)]
    pub(super) fn words(&mut self, text: &str) -> Result<(), RenderError> {
        let (last, untidiness) = text.bytes().fold((SPACE, 0), |(previous, untidiness), byte| {
            let class = CLASSES[usize::from(byte)];
            (class, untidiness | class & (previous | UNUSUAL))
        });
        if untidiness | last != 0 {
            return self.untidy_words(text);
        }
        self.start_text();
        self.out.push_str(text);
        Ok(())
    }

    fn untidy_words(&mut self, text: &str) -> Result<(), RenderError> {
        check(text)?;
        // A no-break space by itself holds a box open, and says nothing.
        if text.chars().all(char::is_whitespace) {
            self.has_space |= !text.is_empty();
            return Ok(());
        }
        let mut copied = 0;
        for tag in merge_tag_spans(text).chain(std::iter::once(text.len()..text.len())) {
            for (index, word) in
                text[copied..tag.start].split(|c: char| c.is_ascii_whitespace()).enumerate()
            {
                self.has_space |= index > 0;
                self.push(word);
            }
            self.push(&text[tag.clone()]);
            copied = tag.end;
        }
        Ok(())
    }

    /// Writes text whose spaces collapse and whose line breaks stay.
    pub(super) fn lines(&mut self, text: &str) -> Result<(), RenderError> {
        text.split('\n').enumerate().try_for_each(|(index, line)| {
            self.breaks += usize::from(index > 0);
            self.words(line)
        })
    }

    /// Writes text with its spaces and line breaks, and never wraps it.
    pub(super) fn verbatim(&mut self, text: &str) -> Result<(), RenderError> {
        check(text)?;
        for (index, line) in text.split('\n').enumerate() {
            self.breaks += usize::from(index > 0);
            let line = line.strip_suffix('\r').unwrap_or(line);
            self.push(line);
            self.keep_whole(line.len());
        }
        Ok(())
    }

    /// Writes pieces that stay on one line. A browser reads a URL without its tabs and line breaks.
    pub(super) fn unbroken(&mut self, pieces: [&str; 3]) -> Result<(), RenderError> {
        check(pieces[1])?;
        self.start_text();
        let start = self.out.len();
        match pieces[1].bytes().any(|byte| byte < b' ') {
            true => {
                self.out.extend(pieces.iter().flat_map(|piece| piece.split(['\t', '\r', '\n'])))
            }
            false => self.out.extend(pieces),
        }
        self.keep_whole(self.out.len() - start);
        Ok(())
    }

    /// As [`unbroken`](Self::unbroken), straight after the last text, before any break that waits.
    pub(super) fn append_unbroken(&mut self, pieces: [&str; 3]) -> Result<(), RenderError> {
        let waiting = (self.breaks, self.has_space);
        (self.breaks, self.has_space) = (0, true);
        self.unbroken(pieces)?;
        (self.breaks, self.has_space) = waiting;
        Ok(())
    }

    /// Writes a line that is laid out already.
    pub(super) fn whole_line(&mut self, write: impl FnOnce(&mut String)) {
        self.gap(Gap::Line);
        self.start_text();
        let start = self.out.len();
        write(&mut self.out);
        self.keep_whole(self.out.len() - start);
        self.gap(Gap::Line);
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.out.len())
    }

    /// The text on the last line that came after `mark`.
    pub(super) fn written_since(&self, Mark(mark): Mark) -> Option<&str> {
        // Wrapping a line moves what is in it.
        let start = if self.line.start >= mark { self.line.text_start } else { mark };
        self.out.get(start..).map(str::trim_ascii)
    }

    fn push(&mut self, text: &str) {
        if !text.is_empty() {
            self.start_text();
            self.out.push_str(text);
        }
    }

    /// Keeps what was written last from being wrapped.
    pub(super) fn keep_whole(&mut self, last_bytes: usize) {
        if self.width > 0 && last_bytes > 0 {
            self.line.unbroken.push(self.out.len() - last_bytes..self.out.len());
        }
    }

    /// Writes the space or the breaks that were waiting.
    #[inline(always)]
    fn start_text(&mut self) {
        if !self.is_flat && (self.breaks > 0 || !self.has_text) {
            self.start_line();
        } else if self.has_text && (self.has_space || self.breaks > 0) {
            self.out.push(' ');
        }
        (self.has_text, self.breaks, self.has_space) = (true, 0, false);
    }

    fn start_line(&mut self) {
        if self.has_text {
            self.end_line();
            self.out.push('\n');
            for _ in 1..self.breaks {
                self.out.extend([self.prefix[..self.lasting_prefix].trim_end(), "\n"]);
            }
        }
        self.line.start = self.out.len();
        if !self.prefix.is_empty() {
            self.out.push_str(self.first_prefix.take().as_ref().unwrap_or(&self.prefix));
        }
        self.line.text_start = self.out.len();
        self.lasting_prefix = self.prefix.len();
        if self.width > 0 {
            self.line.hanging.clone_from(&self.prefix);
        }
    }

    fn end_line(&mut self) {
        let Line { start, text_start, hanging, unbroken } = &mut self.line;
        if self.width > 0
            && self.has_text
            && self.out.len() - *start > self.width
            && self.out.len() > *text_start
        {
            let text = self.out.split_off(*text_start);
            let unbroken =
                unbroken.iter().map(|range| range.start - *text_start..range.end - *text_start);
            wrap(&text, unbroken, self.width, hanging, &mut self.out);
        }
        unbroken.clear();
    }
}

pub(crate) fn check(text: &str) -> Result<(), RenderError> {
    text.find(is_forbidden).map_or(Ok(()), |at| Err(forbidden_character(text, at)))
}
