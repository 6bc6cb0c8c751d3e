//! Finds the URLs in text.

use std::ops::Range;

use linkify::{LinkFinder, LinkKind};
use pulldown_cmark::{Event, Tag as Mark, TagEnd};

use super::source::is_unspaced;

/// The emphasis that starts inside a URL, as in `/__init__.py`, and so is part of it.
pub(super) struct MarksInUrls<'a> {
    source: &'a str,
    urls: Vec<Range<usize>>,
    /// For each emphasis that is open, its mark if that is text.
    open: Vec<Option<&'a str>>,
}

impl<'a> MarksInUrls<'a> {
    pub(super) fn of(source: &'a str) -> Self {
        Self { source, urls: urls_in(source), open: Vec::new() }
    }

    /// What was typed for `event`, if it starts or ends such an emphasis.
    pub(super) fn as_text(
        &mut self,
        event: &Event,
        span: &Range<usize>,
        follows_text: bool,
    ) -> Option<&'a str> {
        let typed = self.source.get(span.start..)?;
        let length = match event {
            Event::Start(Mark::Emphasis) => 1,
            Event::Start(Mark::Strong) => 2,
            Event::Start(Mark::Strikethrough) => 1 + usize::from(typed.starts_with("~~")),
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough) => {
                return self.open.pop()?;
            }
            _ => return None,
        };
        let url = self.urls.get(self.urls.partition_point(|url| url.end <= span.start));
        let is_inside = follows_text && url.is_some_and(|url| url.start < span.start);
        let mark = typed.get(..length).filter(|_| is_inside);
        self.open.push(mark);
        mark
    }
}

/// Where each web URL is in `text`.
pub(super) fn urls_in(text: &str) -> Vec<Range<usize>> {
    let mut finder = LinkFinder::new();
    finder.kinds(&[LinkKind::Url]).url_must_have_scheme(false);
    let starts = |url: &str, start: &str| {
        url.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start))
    };
    let is_web = |url: &str| ["https://", "http://", "www."].iter().any(|start| starts(url, start));
    let found = stretches(text).into_iter().flat_map(|stretch| {
        let links = finder.links(&text[stretch.clone()]).filter(|link| is_web(link.as_str()));
        links.map(move |link| stretch.start + link.start()..stretch.start + link.end())
    });
    found.collect()
}

/// Chinese and Japanese run up to a URL with no space. Their letters belong to one only where a
/// segment or a value starts with them, and their punctuation never does.
fn stretches(text: &str) -> Vec<Range<usize>> {
    let (mut stretches, mut start, mut may_continue) = (Vec::new(), 0, false);
    for (at, character) in text.char_indices() {
        if !is_unspaced(character) {
            may_continue = "/=#".contains(character) && !text[..at].ends_with(":/");
        } else if !(may_continue && character.is_alphanumeric()) {
            stretches.extend((start < at).then_some(start..at));
            (start, may_continue) = (at + character.len_utf8(), false);
        }
    }
    stretches.push(start..text.len());
    stretches
}
