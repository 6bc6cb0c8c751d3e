//! Lines of text. Spaces and breaks wait until something follows them, so none is left dangling.

mod block_tags;
mod decoration;

use std::ops::Range;

use ferrum_core::__private::check::{forbidden_character, is_forbidden};
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::RenderError;

use super::wrap::wrap;
use block_tags::Blocks;
pub(super) use decoration::{Air, Decoration};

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

#[derive(Clone)]
pub(super) struct Flow {
    out: String,
    width: usize,
    /// It holds a table's cells, in which no line is blank.
    is_tight: bool,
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
    /// What the next text is marked as, and what the last was.
    decoration: Decoration,
    written_decoration: Decoration,
    /// What may not touch the last text.
    air: Air,
    blocks: Blocks,
}

#[derive(Clone, Default)]
struct Line {
    start: usize,
    text_start: usize,
    /// The prefix of its further lines, if it is wrapped.
    hanging: String,
    unbroken: Vec<Range<usize>>,
}

/// A place in the output.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mark(usize);

/// A flow as it was. Only its last line can have changed since, so it keeps only that.
pub(super) struct Snapshot {
    flow: Flow,
    from: usize,
}

/// The length of the prefix outside an indent.
pub(super) struct Outdent(usize);

impl Flow {
    pub(super) fn new(out: String, width: usize) -> Self {
        Self {
            out,
            width,
            is_tight: false,
            has_text: false,
            breaks: 0,
            has_space: false,
            line: Line::default(),
            prefix: String::new(),
            first_prefix: None,
            lasting_prefix: 0,
            decoration: Decoration::default(),
            written_decoration: Decoration::default(),
            air: Air::None,
            blocks: Blocks::default(),
        }
    }

    pub(super) fn for_cells() -> Self {
        Self { is_tight: true, ..Self::new(String::with_capacity(512), 0) }
    }

    pub(super) fn reserve(&mut self, bytes: usize) {
        self.out.reserve(bytes);
    }

    /// Among cells, starts a piece that nothing joins to the last, and says where.
    #[inline]
    pub(super) fn start_piece(&mut self) -> usize {
        self.close_decoration();
        (self.has_text, self.breaks, self.has_space, self.air) = (false, 0, false, Air::None);
        self.out.len()
    }

    pub(super) fn finish(mut self) -> String {
        self.close_decoration();
        self.end_line();
        self.write_last_block_tags();
        self.out
    }

    /// The flow from the line that `earlier` ended in, or from its own last line.
    pub(super) fn snapshot(&mut self, earlier: Option<&Snapshot>) -> Snapshot {
        let last_line = if self.width > 0 { self.line.start } else { self.out.len() };
        let (from, out) = (earlier.map_or(last_line, |it| it.from), std::mem::take(&mut self.out));
        let flow = Self { out: out[from..].into(), ..self.clone() };
        self.out = out;
        Snapshot { flow, from }
    }

    pub(super) fn restore(&mut self, Snapshot { flow, from }: Snapshot) {
        let mut out = std::mem::take(&mut self.out);
        out.replace_range(from.., &flow.out);
        *self = Self { out, ..flow };
    }

    /// Whether the prefix is what it was, and no block tag waits that did not.
    pub(super) fn continues(&self, Snapshot { flow, .. }: &Snapshot) -> bool {
        self.prefix == flow.prefix && self.blocks.seen == flow.blocks.seen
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
        self.first_prefix.get_or_insert_with(|| self.prefix.clone()).push_str(first);
        self.prefix.push_str(rest);
        outer
    }

    pub(super) fn outdent(&mut self, Outdent(outer): Outdent) {
        if self.first_prefix.is_some() {
            self.plainly(|flow| flow.start_text(""));
            self.out.truncate(self.out.trim_end_matches(' ').len().max(self.line.start));
        }
        self.prefix.truncate(outer);
        self.lasting_prefix = self.lasting_prefix.min(outer);
    }

    /// Writes text whose white space collapses, as in HTML.
    #[inline(always)]
    pub(super) fn words(&mut self, text: &str) -> Result<(), RenderError> {
        if !is_tidy(text) {
            return self.untidy_words(text);
        }
        self.start_text(text);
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
        self.plainly(|flow| flow.start_text(pieces[0]));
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
        self.plainly(|flow| flow.start_text(""));
        let start = self.out.len();
        write(&mut self.out);
        self.keep_whole(self.out.len() - start);
        self.gap(Gap::Line);
    }

    /// What starts each further line, unless this is a table's cell.
    pub(super) fn prefix(&self) -> Option<&str> {
        (!self.is_tight).then_some(&self.prefix)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.out.len())
    }

    /// Whether any block tag has come since the last call.
    pub(super) fn take_has_block_tags(&mut self) -> bool {
        std::mem::take(&mut self.blocks.seen) > 0
    }

    /// The text on the last line that came after `mark`.
    pub(super) fn written_since(&self, Mark(mark): Mark) -> Option<&str> {
        // Wrapping a line moves what is in it.
        let start = if self.line.start >= mark { self.line.text_start } else { mark };
        self.out.get(start..).map(str::trim_ascii)
    }

    fn push(&mut self, text: &str) {
        if !text.is_empty() {
            self.start_text(text);
            self.out.push_str(text);
        }
    }

    /// Keeps what was written last from being wrapped.
    pub(super) fn keep_whole(&mut self, last_bytes: usize) {
        if self.width > 0 && last_bytes > 0 {
            self.line.unbroken.push(self.out.len() - last_bytes..self.out.len());
        }
    }

    /// Writes the space or the breaks that were waiting for `text`.
    #[inline(always)]
    fn start_text(&mut self, text: &str) {
        if self.is_decorated() {
            return self.start_decorated_text(text);
        }
        self.write_waiting();
    }

    #[inline(always)]
    fn write_waiting(&mut self) {
        if self.is_tight && !self.has_text && self.prefix.is_empty() {
            // A cell starts wherever the last one ended.
            (self.line.start, self.line.text_start) = (self.out.len(), self.out.len());
        } else if self.starts_line() {
            self.start_line();
        } else if self.has_space {
            self.out.push(' ');
        }
        (self.has_text, self.breaks, self.has_space) = (true, 0, false);
    }

    #[inline(always)]
    fn starts_line(&self) -> bool {
        self.breaks > 0 || !self.has_text || self.blocks.are_waiting()
    }

    /// Ends the line and adds blank ones, so that `written` line breaks become `wanted`.
    #[inline]
    fn write_breaks(&mut self, written: usize, wanted: usize) {
        for index in written..if self.is_tight { wanted.min(1) } else { wanted } {
            let blank = if index == 0 { "" } else { self.prefix[..self.lasting_prefix].trim_end() };
            self.out.extend([blank, "\n"]);
        }
    }

    fn start_line(&mut self) {
        self.end_line();
        let mut leading = None;
        if self.blocks.are_waiting() {
            leading = self.write_block_tags();
        } else if self.has_text {
            self.write_breaks(0, self.breaks);
        }
        self.line.start = self.out.len();
        if !self.prefix.is_empty() {
            self.out.push_str(self.first_prefix.take().as_ref().unwrap_or(&self.prefix));
        }
        self.out.extend(leading);
        self.line.text_start = self.out.len();
        self.lasting_prefix = self.prefix.len();
        if self.width > 0 {
            self.line.hanging.clone_from(&self.prefix);
        }
    }

    #[inline]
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

/// Whether `text` is words of common characters, with one space between each two.
#[inline(always)]
pub(super) fn is_tidy(text: &str) -> bool {
    let (last, untidiness) = text.bytes().fold((SPACE, 0), |(previous, untidiness), byte| {
        let class = CLASSES[usize::from(byte)];
        (class, untidiness | class & (previous | UNUSUAL))
    });
    untidiness | last == 0
}

pub(crate) fn check(text: &str) -> Result<(), RenderError> {
    text.find(is_forbidden).map_or(Ok(()), |at| Err(forbidden_character(text, at)))
}
