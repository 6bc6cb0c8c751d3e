//! The output, kept to short lines: relays break any of more than 998 bytes, even inside a tag.
//!
//! Every fold is inside a tag, where a parser reads nothing.

use std::ops::Range;

use ferrum_core::__private::merge_tags::merge_tag_spans;

/// Past this a line folds at the first chance. The rest is room for what cannot fold: a tag's name
/// and the markers of conditionals.
pub(super) const LONG: usize = 840;

/// A line folds before a `style` sooner than before anything that people search the output for.
pub(super) const LONG_BEFORE_STYLE: usize = LONG - 200;

/// And inside a tag sooner than inside text, so that short text stays whole.
pub(super) const LONG_IN_TAG: usize = LONG - 120;

/// Markup that holds a line break and shows nothing. Spam filters take a comment in the middle of
/// text for a way to hide a word from them.
pub(super) const JOINT: &str = "<span\n></span>";

pub(super) struct Lines {
    pub(super) out: String,
    /// At or before the start of the last line: text may have brought line breaks of its own.
    line_start: usize,
}

impl Lines {
    pub(super) fn new(out: String) -> Self {
        Self { line_start: out.len(), out }
    }

    /// At least the length of the last line.
    #[inline]
    pub(super) fn line_len(&self) -> usize {
        self.out.len() - self.line_start
    }

    #[inline]
    pub(super) fn break_line(&mut self) {
        self.out.push('\n');
        self.line_start = self.out.len();
    }

    /// Breaks the last line at a place inside a tag.
    pub(super) fn break_line_at(&mut self, at: usize) {
        self.out.insert(at, '\n');
        self.line_start = at + 1;
    }

    /// Writes markup that must stay as it is.
    pub(super) fn push_lines(&mut self, markup: &str) {
        if let Some(last_break) = markup.rfind('\n') {
            self.line_start = self.out.len() + last_break + 1;
        }
        self.out.push_str(markup);
    }

    /// Writes markup whose last line is so long, if it has more than one.
    #[inline(always)]
    pub(super) fn push_measured(&mut self, markup: &str, last_line: Option<u32>) {
        self.out.push_str(markup);
        if let Some(length) = last_line {
            self.line_start = self.out.len() - length as usize;
        }
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.out.truncate(len);
        if self.line_start > len {
            self.line_start = self.out.rfind('\n').map_or(0, |at| at + 1);
        }
    }

    /// Writes the end of a tag.
    #[inline(always)]
    pub(super) fn end_tag(&mut self, end: &str) {
        if self.line_len() > LONG_IN_TAG {
            self.break_line();
        }
        self.out.push_str(end);
    }

    /// Writes the space before an attribute, as a line break if `length` more would pass `limit`.
    #[inline(always)]
    pub(super) fn before_attribute(&mut self, length: usize, limit: usize) {
        if self.line_len() + length > limit { self.break_in_tag() } else { self.out.push(' ') }
    }

    fn break_in_tag(&mut self) {
        self.out.push_str(break_after(&self.out));
        self.line_start = self.out.len();
    }

    /// Moves the attribute written from `start`, a space, to a new line if this one is too long.
    #[inline]
    pub(super) fn fold_attribute(&mut self, start: usize) {
        if self.line_len() > LONG {
            self.out.replace_range(start..=start, break_after(&self.out[..start]));
            self.line_start = start + 1;
        }
    }

    /// Folds the CSS written from `start`, between rules or declarations.
    #[inline]
    pub(super) fn fold_css(&mut self, start: usize) {
        if self.line_len() > LONG {
            let (mut quote, mut is_escaped, mut in_url) = (None, false, false);
            let (mut last, mut in_comment) = (' ', false);
            self.fold(start, "\n", |character| {
                let previous = std::mem::replace(&mut last, character);
                match (quote, character) {
                    _ if in_comment => in_comment = (previous, character) != ('*', '/'),
                    (None, '*') if previous == '/' && !in_url => (in_comment, last) = (true, ' '),
                    _ if std::mem::take(&mut is_escaped) => return Break::Never,
                    (_, '\\') => is_escaped = true,
                    (None, '\'' | '"') => quote = Some(character),
                    (Some(open), _) if open == character => quote = None,
                    (None, '(' | ')') => in_url = character == '(',
                    (None, '}') if !in_url => return Break::Good,
                    (None, ';' | ',') if !in_url => return Break::Possible,
                    _ => {}
                }
                Break::Never
            });
        }
    }

    /// Folds the escaped text written from `start` with `joint`, which holds a line break.
    #[inline]
    pub(super) fn fold_text(&mut self, start: usize, joint: &str) {
        if self.line_len() > LONG {
            let mut in_entity = false;
            self.fold(start, joint, |character| {
                in_entity = character == '&' || in_entity && character != ';';
                match character {
                    _ if in_entity => Break::Never,
                    ' ' => Break::Good,
                    // A title has no markup to hide a break in, but its spaces collapse.
                    _ if joint == "\n" => Break::Never,
                    _ => Break::Possible,
                }
            });
        }
    }

    /// `after` says whether a line may end after each character in turn. No merge tag is split.
    #[cold]
    fn fold(&mut self, start: usize, joint: &str, mut after: impl FnMut(char) -> Break) {
        let text = self.out.split_off(start);
        self.line_start += self.out[self.line_start..].rfind('\n').map_or(0, |at| at + 1);
        let mut tags = merge_tag_spans(&text).peekable();
        let mut copied = 0;
        let (mut good, mut possible) = (None, Some(0).filter(|_| joint != "\n"));
        for (at, character) in text.char_indices() {
            let end = at + character.len_utf8();
            let chance = if character == '\n' {
                Some(end)
            } else {
                let is_recent = |good: &usize| end - good < LONG / 4;
                good.filter(is_recent)
                    .or(possible)
                    .filter(|_| self.line_len() + end - copied > LONG)
            };
            if let Some(cut) = chance {
                self.out.push_str(&text[copied..cut]);
                self.out.push_str(if character == '\n' { "" } else { joint });
                self.line_start = self.out.rfind('\n').map_or(0, |at| at + 1);
                (copied, good, possible) = (cut, None, possible.filter(|possible| *possible > cut));
            }
            while tags.next_if(|tag| tag.end <= end).is_some() {}
            match after(character) {
                _ if tags.peek().is_some_and(|tag: &Range<usize>| tag.start < end) => {}
                Break::Good => (good, possible) = (Some(end), Some(end)),
                Break::Possible => possible = Some(end),
                Break::Never => {}
            }
        }
        self.out.push_str(&text[copied..]);
    }
}

/// A line break between attributes. Some engines remove one that directly follows their tag.
fn break_after(html: &str) -> &'static str {
    if html.ends_with(['}', '>']) { " \n" } else { "\n" }
}

enum Break {
    Never,
    Possible,
    Good,
}
