//! The text of the file, and where its merge tags are.

use std::borrow::Cow;
use std::ops::Range;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::{is_inert_merge_tag, merge_tag_spans};

use super::directives::directives;
use crate::Remedy;
use crate::position::{Cursor, Position};
use crate::report::Report;

/// A range of bytes in a file, which is far smaller than 4 GB.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub(crate) fn start(self) -> usize {
        self.start as usize
    }

    pub(crate) fn end(self) -> usize {
        self.end as usize
    }

    pub(crate) fn len(self) -> usize {
        self.end() - self.start()
    }
}

pub(crate) enum Piece<'a> {
    Text(&'a str),
    MergeTag(&'a str),
}

pub(crate) struct Source<'a> {
    pub(crate) all: &'a str,
    /// In order, with the directives among them. Each is safe to write as it is, or is trusted.
    pub(crate) merge_tags: Vec<Span>,
    /// There is code that an ordinary `MergeTag` could not hold.
    pub(crate) has_unusual_code: bool,
    pub(crate) is_trusted: bool,
}

impl<'a> Source<'a> {
    /// The text as a browser sees it, with no merge tags.
    pub(crate) fn plain(all: &'a str) -> Self {
        Self { all, merge_tags: Vec::new(), has_unusual_code: false, is_trusted: false }
    }

    pub(crate) fn with_merge_tags(all: &'a str, is_trusted: bool, report: &mut Report) -> Self {
        let mut source = Self { is_trusted, ..Self::plain(all) };
        let (mut cursor, mut directives) =
            (Cursor::new(all), directives(all).into_iter().peekable());
        for tag in merge_tag_spans(all).map(Some).chain([None]) {
            let next = tag.as_ref().map_or(all.len(), |tag| tag.start);
            while let Some(directive) = directives.next_if(|it| it.start <= next) {
                let is_new = directive.start >= source.end_of_tags();
                source.has_unusual_code |= is_new;
                if is_new && all[directive.clone()] == *"-->" {
                    source.merge_tags.push(Span::new(directive.start, directive.end));
                } else {
                    source.add(directive, &mut cursor, report);
                }
            }
            tag.into_iter().for_each(|tag| source.add(tag, &mut cursor, report));
        }
        source
    }

    fn end_of_tags(&self) -> usize {
        self.merge_tags.last().map_or(0, |last| last.end())
    }

    fn add(&mut self, span: Range<usize>, cursor: &mut Cursor, report: &mut Report) {
        let text = &self.all[span.clone()];
        if span.start < self.end_of_tags() {
            return;
        }
        // These are more often strays, as in `50%%`, than code with markup in it.
        let is_code = !text.starts_with("<?xml")
            && !text.starts_with("*|")
            && text.strip_prefix("%%").is_none_or(|code| code.starts_with(['[', '=']));
        if is_merge_tag(text) || is_code && self.is_trusted {
            self.has_unusual_code |= !is_inert_merge_tag(text);
            return self.merge_tags.push(Span::new(span.start, span.end));
        }
        self.has_unusual_code |= is_code;
        // The lexer drops these whole from text. In an attribute or a title they are escaped.
        if text.starts_with("<%") || text.starts_with("<?") {
            if is_code {
                warn_of_markup(text, cursor.advance_to(span.start), report);
            }
            return;
        }
        if is_code {
            let message = Advice::new(
                format_args!(
                    "the merge tag {} holds markup, so it was read as HTML",
                    excerpt(text)
                ),
                "move the markup outside the tag",
            );
            report.warn_with(Remedy::TrustMergeTags, cursor.advance_to(span.start), message);
        }
        // Two stray delimiters may have real tags between them.
        let inside = span.start + 1;
        let inner =
            merge_tag_spans(&text[1..]).map(|it| Span::new(inside + it.start, inside + it.end));
        let all = self.all;
        self.merge_tags.extend(inner.filter(|it| is_merge_tag(&all[it.start()..it.end()])));
    }

    #[inline]
    pub(crate) fn text(&self, span: Span) -> &'a str {
        &self.all[span.start()..span.end()]
    }

    /// The merge tags that lie wholly inside `span`.
    pub(crate) fn merge_tags_in(&self, span: Span) -> impl Iterator<Item = Span> {
        let first = self.merge_tags.partition_point(|tag| tag.start < span.start);
        self.merge_tags[first..].iter().copied().take_while(move |tag| tag.end <= span.end)
    }

    pub(crate) fn has_merge_tags(&self, span: Span) -> bool {
        self.merge_tags_in(span).next().is_some()
    }

    /// Text and merge tags by turns. The text may be empty.
    pub(crate) fn pieces(&self, span: Span) -> impl Iterator<Item = Piece<'a>> {
        let mut from = span.start();
        self.merge_tags_in(span).map(Some).chain([None]).flat_map(move |tag| {
            let text = &self.all[from..tag.map_or(span.end(), Span::start)];
            from = tag.map_or(from, Span::end);
            [Piece::Text(text)].into_iter().chain(tag.map(|tag| Piece::MergeTag(self.text(tag))))
        })
    }

    /// An attribute's value, with the character references outside its merge tags worked out.
    pub(crate) fn attribute_value(&self, span: Span) -> Cow<'a, str> {
        if !self.text(span).contains('&') {
            return self.text(span).into();
        }
        let unescaped = self.pieces(span).map(|piece| match piece {
            Piece::Text(text) => crate::characters::unescape(text, htmlize::Context::Attribute),
            Piece::MergeTag(tag) => tag.into(),
        });
        unescaped.collect::<String>().into()
    }
}

pub(super) fn warn_of_markup(code: &str, at: Position, report: &mut Report) {
    let message = Advice::new(
        format_args!("the merge tag {} holds markup, so it was dropped or escaped", excerpt(code)),
        "move the markup outside it, and put a space after a `<` that compares",
    );
    report.warn_with(Remedy::TrustMergeTags, at, message);
}

fn is_merge_tag(text: &str) -> bool {
    let is_percentage = || text.starts_with("%%") && text[2..].starts_with(['"', '\'', ';', '>']);
    !text.starts_with("<?xml") && !is_percentage() && is_inert_merge_tag(text)
}
