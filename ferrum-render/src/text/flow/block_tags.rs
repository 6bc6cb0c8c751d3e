//! A provider's block tags, written so that the text has the right lines once an engine has run them.
//!
//! A tag between blocks starts the line that follows, so each block keeps the gap below it and takes
//! that gap along when it is left out. An engine that removes a line with nothing but a tag gives the
//! same result for a tag on a line of its own, which is easier to read.

use ferrum_core::__private::merge_tags::BlockTag;
use ferrum_core::RenderError;

use super::Flow;

#[derive(Clone, Default)]
pub(super) struct Blocks {
    /// Tags that wait for a line to start, each with the line breaks that came before it.
    waiting: Vec<(String, BlockTag, usize)>,
    open: Vec<Open>,
    /// How many tags have come.
    pub(super) seen: usize,
}

#[derive(Clone, Copy)]
struct Open {
    /// The line breaks that the text ended in where the block began.
    breaks: usize,
    /// The fewest that it ends in after any branch, or after none.
    fewest: usize,
    has_own_lines: bool,
}

impl Blocks {
    #[inline(always)]
    pub(super) fn are_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Takes in a tag after text that ends in so many line `breaks`, and updates those to what is
    /// certain after it. Returns whether the tag's engine would remove a line that held only it.
    fn meet(&mut self, text: &str, tag: BlockTag, breaks: &mut usize) -> bool {
        let sigil = text.trim_start_matches(['{', '~']).chars().next();
        let is_mustache = text.starts_with("{{") && matches!(sigil, Some('#' | '^' | '/' | '!'));
        let has_own_lines = is_mustache || text.starts_with(['@', '#']);
        match (tag, self.open.last_mut()) {
            _ if tag.opens() => {
                self.open.push(Open { breaks: *breaks, fewest: *breaks, has_own_lines })
            }
            (BlockTag::Else, Some(open)) => {
                open.fewest = std::mem::replace(breaks, open.breaks).min(open.fewest);
                return open.has_own_lines;
            }
            (BlockTag::End, Some(open)) => {
                *breaks = open.fewest.min(*breaks);
                self.open.pop();
            }
            _ => {}
        }
        has_own_lines
    }
}

impl Flow {
    /// Writes `text`, which is nothing but `tags`.
    pub(in crate::text) fn block_tags(
        &mut self,
        text: &str,
        tags: &[(&str, BlockTag)],
    ) -> Result<(), RenderError> {
        super::check(text)?;
        self.blocks.seen += tags.len();
        if self.starts_line() && self.first_prefix.is_none() && !self.is_tight {
            let breaks = &mut self.breaks;
            let waiting =
                tags.iter().map(|(text, tag)| (text.to_string(), *tag, std::mem::take(breaks)));
            self.blocks.waiting.extend(waiting);
            self.has_space = text.ends_with(' ');
            return Ok(());
        }
        let mut written = Ok(());
        self.plainly(|flow| written = flow.words(text));
        tags.iter().for_each(|(text, tag)| _ = self.blocks.meet(text, *tag, &mut 0));
        written
    }

    /// Writes the tags that wait, and the breaks around them. Returns the last if it belongs in the
    /// line that is starting, since nothing parts it from that line's text.
    #[cold]
    pub(super) fn write_block_tags(&mut self) -> Option<String> {
        let mut waiting = std::mem::take(&mut self.blocks.waiting);
        let leading = waiting.pop_if(|_| self.breaks == 0);
        // At the very start no break is needed.
        let mut written = if self.has_text { 0 } else { usize::MAX };
        for (text, tag, before) in waiting {
            self.write_breaks(written, before);
            written = written.max(before);
            let starts_line =
                self.out.is_empty() || self.out.ends_with('\n') || written == usize::MAX;
            self.out.push_str(&text);
            if self.blocks.meet(&text, tag, &mut written) && starts_line {
                self.out.push('\n');
            }
        }
        self.write_breaks(written, leading.as_ref().map_or(self.breaks, |it| it.2));
        let (text, tag, _) = leading?;
        self.blocks.meet(&text, tag, &mut 0);
        Some(text + if self.has_space { " " } else { "" })
    }

    pub(super) fn write_last_block_tags(&mut self) {
        if self.blocks.are_waiting() {
            self.breaks = 0;
            let last = self.write_block_tags();
            self.out.push_str(last.unwrap_or_default().trim_end());
        }
    }
}
