//! The one `<script>` that an email may have: data for a mail client, which nothing runs.

use std::fmt::Write;

use crate::Node;
use crate::check::{is_forbidden, merge_tag_spans};

/// A line folds at the next comma past this, well before a relay would break it.
const LONG_LINE: usize = 500;

/// Writes JSON so that it can neither end its element nor open or close a comment.
#[derive(Debug)]
pub struct JsonLdScript {
    html: String,
    line_start: usize,
    is_in_string: bool,
    is_escaped: bool,
}

impl Default for JsonLdScript {
    fn default() -> Self {
        let html = "<script type=\"application/ld+json\">".into();
        Self { html, line_start: 0, is_in_string: false, is_escaped: false }
    }
}

impl JsonLdScript {
    /// Adds JSON. What has to be escaped is valid only in a string, where an escape means the same.
    pub fn push_json(&mut self, json: &str) {
        let mut tags = merge_tag_spans(json).peekable();
        for (at, character) in json.char_indices() {
            let ends_comment = || self.html.ends_with("--") || self.html.ends_with("--!");
            if character == '<' || character == '>' && ends_comment() || is_forbidden(character) {
                let _ = write!(self.html, "\\u{:04x}", u32::from(character));
            } else {
                self.html.push(character);
            }
            while tags.next_if(|tag| tag.end <= at).is_some() {}
            if tags.peek().is_none_or(|tag| at < tag.start) {
                self.note(character);
            }
        }
    }

    /// Adds a merge tag that the caller has checked.
    pub fn push_tag(&mut self, tag: &str) {
        self.html.push_str(tag);
    }

    /// The element, which stylesheets, the linter and the text part do not look into.
    pub fn into_node(self) -> Node {
        Node::dangerously_unescaped(self.html + "</script>")
    }

    fn note(&mut self, character: char) {
        match character {
            _ if std::mem::take(&mut self.is_escaped) => {}
            '\\' => self.is_escaped = true,
            '"' => self.is_in_string = !self.is_in_string,
            '\n' => self.line_start = self.html.len(),
            ',' if !self.is_in_string && self.html.len() - self.line_start > LONG_LINE => {
                self.html.push('\n');
                self.line_start = self.html.len();
            }
            _ => {}
        }
    }
}
