//! Start and end tags. A merge tag inside one is read as a single letter would be.

use ferrum_core::__private::check::{Advice, excerpt};

use super::{Kind, Lexer, RawAttribute, Span, StartTag, starts_with};
use crate::{ImportError, ImportErrorKind, WarningKind};

/// Attributes are compared in pairs, so their number is bounded.
const MAX_ATTRIBUTES: usize = 256;

/// The elements inside which a parser reads no markup.
const TEXT_HOLDERS: [&str; 8] =
    ["style", "title", "textarea", "script", "iframe", "noembed", "noframes", "xmp"];

fn ends_name(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b'/' || byte == b'>'
}

impl Lexer<'_, '_> {
    pub(super) fn start_tag(&mut self) -> Result<(), ImportError> {
        let Some(mut tag) = self.tag("<".len())? else { return Ok(()) };
        let (name, mut end) = (self.lexed.source.text(tag.name), tag.whole.end());
        if TEXT_HOLDERS.iter().any(|holder| holder.eq_ignore_ascii_case(name)) {
            // A browser would take the rest of the file for the content of XHTML's `<title />`.
            let (content_end, after) =
                if tag.closes_itself { (end, end) } else { self.end_tag_of(name, end) };
            (tag.content, end) = (Some(Span::new(end, content_end)), after);
        }
        self.emit(Kind::Start(tag), end);
        Ok(())
    }

    pub(super) fn end_tag(&mut self) -> Result<(), ImportError> {
        if let Some(tag) = self.tag("</".len())? {
            self.lexed.attributes.truncate(tag.attributes.start());
            self.emit(Kind::End(tag.name), tag.whole.end());
        }
        Ok(())
    }

    /// Where the first end tag called `name` starts and ends.
    fn end_tag_of(&mut self, name: &str, from: usize) -> (usize, usize) {
        let text = self.text;
        let found = memchr::memchr_iter(b'<', &text.as_bytes()[from..]).find_map(|at| {
            let rest = text[from + at..].strip_prefix("</").filter(|it| starts_with(it, name))?;
            rest.as_bytes().get(name.len()).filter(|next| ends_name(**next))?;
            Some((from + at, rest.find('>').map_or(text.len(), |end| from + at + end + 3)))
        });
        found.unwrap_or_else(|| {
            let message = Advice::new(
                format_args!("`<{name}>` is never closed, so it holds all that follows"),
                format_args!("add `</{name}>`"),
            );
            self.warn(WarningKind::Markup, message);
            (text.len(), text.len())
        })
    }

    /// Reads the tag that starts here, without moving. If it never ends, drops all that is left.
    fn tag(&mut self, opening: usize) -> Result<Option<StartTag>, ImportError> {
        let (start, first) = (self.at, self.lexed.attributes.len());
        self.at += opening;
        let limit = self.next_merge_tag().map_or(self.text.len(), Span::start);
        let name = &self.text.as_bytes()[self.at..limit];
        let length = name.iter().position(|byte| ends_name(*byte)).unwrap_or(name.len());
        let name = Span::new(self.at, self.at + length);
        self.at = name.end();
        let closes_itself = self.attributes(first + MAX_ATTRIBUTES);
        let whole = Span::new(start, std::mem::replace(&mut self.at, start));
        let attributes = Span::new(first, self.lexed.attributes.len());
        if attributes.len() > MAX_ATTRIBUTES {
            let message = Advice::new(
                format_args!("a tag has more than {MAX_ATTRIBUTES} attributes"),
                "look for a missing `>` or quote",
            );
            let at = self.cursor.advance_to(start);
            return Err(self.report.error(ImportErrorKind::TooLarge, at, message));
        }
        let Some(closes_itself) = closes_itself else {
            let message = Advice::new(
                format_args!(
                    "the tag {} never ends, so it and what follows were dropped",
                    excerpt(self.rest())
                ),
                "add the missing `>` or quote",
            );
            self.warn(WarningKind::Markup, message);
            self.at = self.text.len();
            return Ok(None);
        };
        Ok(Some(StartTag { whole, name, attributes, content: None, closes_itself }))
    }

    /// Moves past the `>`, and returns whether a `/` came just before it.
    fn attributes(&mut self, most: usize) -> Option<bool> {
        while self.lexed.attributes.len() <= most {
            match &self.text.as_bytes()[self.at..] {
                [] => break,
                [b'>', ..] => {
                    self.at += 1;
                    return Some(false);
                }
                [b'/', b'>', ..] => {
                    self.at += 2;
                    return Some(true);
                }
                [byte, ..] if ends_name(*byte) => self.at += 1,
                _ => {
                    let attribute = self.attribute()?;
                    self.lexed.attributes.push(attribute);
                }
            }
        }
        None
    }

    fn attribute(&mut self) -> Option<RawAttribute> {
        let start = self.at;
        self.at += usize::from(self.rest().starts_with('='));
        self.skip_to(|rest| rest.iter().position(|byte| ends_name(*byte) || *byte == b'='));
        let name = Span::new(start, self.at);
        let Some(rest) = self.rest().trim_ascii_start().strip_prefix('=') else {
            return Some(RawAttribute { whole: name, name, value: Span::default() });
        };
        self.at = self.text.len() - rest.trim_ascii_start().len();
        let value = match *self.rest().as_bytes().first()? {
            quote @ (b'"' | b'\'') => {
                self.at += 1;
                let value = self.skip_to(|rest| memchr::memchr(quote, rest));
                self.at += self.rest().chars().next()?.len_utf8();
                value
            }
            _ => self.skip_to(|rest| {
                rest.iter().position(|byte| byte.is_ascii_whitespace() || *byte == b'>')
            }),
        };
        Some(RawAttribute { whole: Span::new(start, self.at), name, value })
    }

    /// Moves to the first place outside a merge tag that `find` gives, and returns what it passed.
    #[inline]
    fn skip_to(&mut self, find: impl Fn(&[u8]) -> Option<usize>) -> Span {
        let start = self.at;
        loop {
            let merge_tag = self.next_merge_tag();
            let limit = merge_tag.map_or(self.text.len(), Span::start);
            match (find(&self.text.as_bytes()[self.at..limit]), merge_tag) {
                (None, Some(tag)) => self.at = tag.end(),
                (found, _) => {
                    self.at = found.map_or(limit, |found| self.at + found);
                    return Span::new(start, self.at);
                }
            }
        }
    }
}
