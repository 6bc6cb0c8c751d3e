//! An export as it is written, with an eye on lines that hold nothing but block tags.

pub(super) struct Output {
    text: String,
    line_keeper: &'static str,
    line_start: usize,
    has_content: bool,
    /// The end of the last block tag on this line.
    after_block: Option<usize>,
    is_after_tag: bool,
}

impl Output {
    pub(super) fn new(line_keeper: &'static str) -> Self {
        Self {
            text: String::new(),
            line_keeper,
            line_start: 0,
            has_content: false,
            after_block: None,
            is_after_tag: false,
        }
    }

    pub(super) fn is_after_tag(&self) -> bool {
        self.is_after_tag
    }

    /// Writes a tag that shows something.
    pub(super) fn value(&mut self, tag: impl AsRef<str>) {
        self.text.push_str(tag.as_ref());
        (self.has_content, self.is_after_tag) = (true, true);
    }

    /// Writes a tag that shows nothing.
    pub(super) fn block(&mut self, tag: impl AsRef<str>) {
        self.text.push_str(tag.as_ref());
        (self.after_block, self.is_after_tag) = (Some(self.text.len()), true);
    }

    /// Writes `text`. `escape` gives what stands for a character, if the next one would make a tag with
    /// it. After the last comes the `{` of a tag.
    pub(super) fn literal(&mut self, text: &str, escape: fn(char, char) -> Option<&'static str>) {
        for (character, next) in text.chars().zip(text.chars().skip(1).chain(['{'])) {
            if character == '\n' {
                self.end_line();
            }
            match escape(character, next) {
                Some(escaped) => self.text.push_str(escaped),
                None => self.text.push(character),
            }
            if character == '\n' {
                self.line_start = self.text.len();
            }
            self.has_content |= !character.is_whitespace() && character != '\u{feff}';
            self.is_after_tag = false;
        }
    }

    fn end_line(&mut self) {
        if let Some(at) = self.after_block.take().filter(|_| !self.has_content) {
            self.text.insert_str(at, self.line_keeper);
        }
        self.has_content = false;
    }

    pub(super) fn finish(mut self) -> String {
        if self.text[self.line_start..].starts_with(char::is_whitespace) || !self.is_after_tag {
            self.end_line();
        }
        self.text
    }
}
