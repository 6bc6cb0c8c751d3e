//! The text of the file, and where its merge tags are.

use std::borrow::Cow;

use ferrum_core::__private::{excerpt, is_inert_merge_tag, merge_tag_spans};

use crate::WarningKind;
use crate::position::Cursor;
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
    /// In order. Each is safe to write as it is.
    pub(super) merge_tags: Vec<Span>,
}

impl<'a> Source<'a> {
    /// The text as a browser sees it, with no merge tags.
    pub(crate) fn plain(all: &'a str) -> Self {
        Self { all, merge_tags: Vec::new() }
    }

    pub(crate) fn with_merge_tags(all: &'a str, report: &mut Report) -> Self {
        let (mut merge_tags, mut cursor) = (Vec::new(), Cursor::new(all));
        for span in merge_tag_spans(all) {
            let text = &all[span.clone()];
            if is_merge_tag(text) {
                merge_tags.push(Span::new(span.start, span.end));
                continue;
            }
            if text.starts_with('{') {
                let message = format_args!(
                    "the merge tag {} holds markup, so it was read as HTML; move the markup outside the tag",
                    excerpt(text)
                );
                report.warn(WarningKind::MergeTag, cursor.advance_to(span.start), message);
            }
            // Two stray delimiters may have real tags between them. Code is dropped whole.
            let inside = span.start + 2;
            let inner = merge_tag_spans(&text[2..]).filter(|_| !text.starts_with('<'));
            let inner = inner.map(|it| Span::new(inside + it.start, inside + it.end));
            merge_tags.extend(inner.filter(|it| is_merge_tag(&all[it.start()..it.end()])));
        }
        Self { all, merge_tags }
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

fn is_merge_tag(text: &str) -> bool {
    let is_percentage = || text.starts_with("%%") && text[2..].starts_with(['"', '\'', ';', '>']);
    !text.starts_with("<?xml") && !is_percentage() && is_inert_merge_tag(text)
}
