//! Splits a template into tokens.
//!
//! html5ever's own tokeniser cannot be told where merge tags are, does not look inside conditional
//! comments, lowers the case of VML's names and gives no columns. Apart from those, this one
//! follows the HTML standard, and a property test holds it to html5ever's results.

mod comment;
mod directives;
mod source;
mod tag;
mod token;

pub(crate) use directives::COMMENTS;
pub(crate) use source::{Piece, Source, Span};
pub(crate) use token::{Kind, Lexed, RawAttribute, StartTag, Token};

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::merge_tags::{is_inert_merge_tag, merge_tag_spans};

use crate::position::Cursor;
use crate::report::Report;
use crate::{ImportError, WarningKind};

struct Lexer<'a, 'r> {
    lexed: Lexed<'a>,
    report: &'r mut Report,
    cursor: Cursor<'a>,
    /// The file, up to the end of the conditional comment being read, if any.
    text: &'a str,
    at: usize,
    /// The merge tags that start at or after `at`, and perhaps some before.
    merge_tags: &'a [Span],
    /// Whether `%>` and `?>` are known not to come again, so that no stretch is searched twice.
    lacks_closer: [bool; 2],
}

pub(crate) fn lex<'a>(source: &'a Source, report: &mut Report) -> Result<Lexed<'a>, ImportError> {
    let room = source.all.len() / 32;
    let mut lexer = Lexer {
        lexed: Lexed {
            source,
            tokens: Vec::with_capacity(room),
            attributes: Vec::with_capacity(room),
        },
        report,
        cursor: Cursor::new(source.all),
        text: source.all,
        at: 0,
        merge_tags: &source.merge_tags,
        lacks_closer: [false; 2],
    };
    lexer.run()?;
    Ok(lexer.lexed)
}

impl<'a> Lexer<'a, '_> {
    fn run(&mut self) -> Result<(), ImportError> {
        while self.at < self.text.len() {
            let (start, merge_tag) = (self.at, self.next_merge_tag());
            let limit = merge_tag.map_or(self.text.len(), Span::start);
            match (merge_tag, &self.text.as_bytes()[start..]) {
                (Some(tag), _) if limit == start => self.emit(Kind::MergeTag(tag), tag.end()),
                (_, [b'<', b'a'..=b'z' | b'A'..=b'Z', ..]) => self.start_tag()?,
                (_, [b'<', b'/', b'a'..=b'z' | b'A'..=b'Z', ..]) => self.end_tag()?,
                (_, [b'<', b'!', b'-', b'-', ..]) => self.comment()?,
                (_, [b'<', b'%' | b'?', ..]) if self.long_code() => {}
                // The end of an element whose name the template fills in.
                (Some(_), [b'<', b'/', ..]) if limit == start + 2 => {
                    self.emit(Kind::Text(Span::new(start, limit)), limit);
                }
                (_, [b'<', b'!' | b'?', ..] | [b'<', b'/', _, ..]) => self.declaration(),
                (_, rest) => {
                    let end = memchr::memchr(b'<', &rest[1..limit - start])
                        .map_or(limit, |found| start + 1 + found);
                    self.emit(Kind::Text(Span::new(start, end)), end);
                }
            }
        }
        Ok(())
    }

    /// Adds a token that starts here, and moves to `end`.
    #[inline]
    fn emit(&mut self, kind: Kind, end: usize) {
        self.lexed.tokens.push(Token { kind, at: self.cursor.advance_to(self.at) });
        self.at = end;
    }

    fn warn(&mut self, kind: WarningKind, message: Advice) {
        self.report.warn(kind, self.cursor.advance_to(self.at), message);
    }

    #[inline]
    fn next_merge_tag(&mut self) -> Option<Span> {
        while let [tag, later @ ..] = self.merge_tags {
            if tag.start() >= self.at {
                return Some(*tag).filter(|tag| tag.end() <= self.text.len());
            }
            self.merge_tags = later;
        }
        None
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Reads `<% %>` or `<? ?>` that is too long for a merge tag, or holds markup. What cannot be
    /// kept is dropped, since readers would see it as text.
    fn long_code(&mut self) -> bool {
        let (rest, is_php) = (self.rest(), self.rest().starts_with("<?"));
        if rest.starts_with("<?xml") || self.lacks_closer[usize::from(is_php)] {
            return false;
        }
        let Some(length) = rest[2..].find(if is_php { "?>" } else { "%>" }) else {
            self.lacks_closer[usize::from(is_php)] = true;
            return false;
        };
        let code = &rest[..length + 4];
        if self.lexed.source.is_trusted || is_inert_merge_tag(code) {
            let end = self.at + code.len();
            self.emit(Kind::MergeTag(Span::new(self.at, end)), end);
            return true;
        }
        // `Source` has reported those that are short enough for it to find.
        if merge_tag_spans(code).next() != Some(0..code.len()) {
            source::warn_of_markup(code, self.cursor.advance_to(self.at), self.report);
        }
        self.at += code.len();
        true
    }
}

/// Whether `text` starts with `prefix`, whatever the case.
pub(crate) fn starts_with(text: &str, prefix: &str) -> bool {
    text.as_bytes().get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix.as_bytes()))
}
