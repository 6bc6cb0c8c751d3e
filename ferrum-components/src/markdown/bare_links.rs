//! Finds the URLs in text.

use std::ops::Range;

use linkify::{LinkFinder, LinkKind};

use super::source::is_unspaced;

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
