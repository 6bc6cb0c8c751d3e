use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::layout::UNTITLED;
use ferrum_core::{Location, Tag};

use super::between_merge_tags;
use super::providers::starts_with_placeholder;
use crate::Rule;
use crate::page::{Audience, Page};
use crate::report::Report;

const CLIPPED_BYTES: usize = 102_000;
/// A provider's tracking links and footer add to what Ferrum writes.
const NEARLY_CLIPPED_BYTES: usize = 90_000;
const MAX_STYLE_BYTES: usize = 16_384;
const MAX_TABLES: u16 = 8;
/// About as many as fit across a phone.
const LONGEST_WORD: usize = 40;

/// The bytes of the HTML, and of the CSS in its `<style>` elements.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    html: usize,
    css: usize,
}

impl Size {
    pub(crate) fn of(html: &str) -> Self {
        // The renderer adds the rules for dark mode, so the tree does not have them all.
        let blocks = html.split("</style").filter_map(|before| before.rsplit_once("<style"));
        Self { html: html.len(), css: blocks.map(|(_, css)| css.len()).sum() }
    }
}

pub(crate) fn structure(page: &Page, bytes: Size, report: &mut Report) {
    if page.with_tag(Tag::HTML).chain(page.with_tag(Tag::BODY)).next().is_some() {
        document(page, report);
    }
    size(page, bytes, report);
    for seen in &page.elements {
        if seen.place.tables == MAX_TABLES + 1 && *seen.element.tag() == Tag::TABLE {
            let message = Advice::new(
                format_args!(
                    "tables nest more than {MAX_TABLES} deep, which is slow to draw and hard to follow with a screen reader"
                ),
                "flatten the layout",
            );
            report.once(Rule::TablesTooDeep, seen.element.location(), message);
        }
        // What stands beside a merge tag may be only a part of a name.
        let classes = seen.element.attr("class").filter(|all| between_merge_tags(all).count() == 1);
        for name in classes.unwrap_or_default().split_ascii_whitespace() {
            class_name(name, || seen.element.location(), report);
        }
    }
    for text in
        page.shown().filter(|text| text.is_in_place && !text.place.drawn.breaks_long_words())
    {
        // Lines break after these, and anywhere in the scripts from Thai on.
        let may_break = |c: char| {
            c.is_whitespace() && c != '\u{a0}'
                || "-?\u{ad}".contains(c)
                || ('\u{e00}'..'\u{1e00}').contains(&c)
                || c >= '\u{2000}'
        };
        let mut words = between_merge_tags(text.text).flat_map(|part| part.split(may_break));
        if let Some(word) = words
            .find(|word| word.chars().nth(LONGEST_WORD).is_some() && !starts_with_placeholder(word))
        {
            let message = Advice::new(
                format_args!(
                    "{} has nowhere to break, so it stretches the email past a phone's screen",
                    excerpt(word)
                ),
                "shorten it, or give it `word-break: break-word`",
            );
            report.once(Rule::LongWord, text.place.location(), message);
        }
    }
}

pub(crate) fn class_name(
    name: &str,
    location: impl FnOnce() -> Option<Location>,
    report: &mut Report,
) {
    let is_plain = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    if !name.chars().all(is_plain) || name.starts_with(|c: char| c.is_ascii_digit()) {
        let message = Advice::new(
            format_args!(
                "Gmail strips class names such as {}, and the `<style>` that names them",
                excerpt(name)
            ),
            "use letters, digits, `-` and `_`, or inline with a `Stylesheet`, which renames them",
        );
        report.once(Rule::ClassStripped, location(), message);
    }
}

fn document(page: &Page, report: &mut Report) {
    let first =
        page.texts.iter().find(|text| text.is_in_place && text.place.audience != Audience::Outlook);
    if first.is_none_or(|text| !text.place.drawn.is_hidden()) {
        report.once(
            Rule::PreviewMissing,
            page.location(),
            Advice::new(
                "with no preview text the inbox shows whatever comes first",
                "give `<Email>` a `preview`, or start the body with hidden text",
            ),
        );
    }
    if page.with_tag(Tag::TITLE).all(|title| {
        let text: String =
            title.element.children().iter().map(|node| node.text_content()).collect();
        text.trim().is_empty() || UNTITLED == text.as_str()
    }) {
        report.once(
            Rule::TitleMissing,
            page.location(),
            Advice::new(
                "the email has no title, which screen readers announce",
                "give `<Email>` a `title`, or add a `<title>`",
            ),
        );
    }
    let mut wrappers = page.elements.iter().filter(|seen| page.holds_most_text(seen));
    if !wrappers.any(|seen| seen.element.attr("lang").is_some_and(|lang| !lang.trim().is_empty())) {
        report.once(
            Rule::LangMissing,
            page.location(),
            Advice::new(
                "with no `lang` a screen reader guesses how to say the words",
                "add one, such as `lang=\"en\"`, to `<html>`",
            ),
        );
    }
    let bytes = |is_limited| {
        page.shown()
            .filter(|it| it.is_in_place && it.place.drawn.has_width_limit == is_limited)
            .map(|it| it.text.len())
            .sum::<usize>()
    };
    if bytes(false) > bytes(true) {
        report.once(
            Rule::WidthUnlimited,
            page.location(),
            Advice::new(
                "nothing limits the width, so lines run across the whole window",
                "put the content in a `<Container>`, or in a box with `max-width: 600px`",
            ),
        );
    }
}

fn size(page: &Page, Size { html, css: bytes }: Size, report: &mut Report) {
    let size = html as f32 / 1000.0;
    if html > CLIPPED_BYTES {
        report.once(
            Rule::SizeOverLimit,
            page.location(),
            Advice::new(
                format_args!("the HTML is {size:.1} KB, and Gmail hides what comes after 102 KB"),
                "shorten it, or link to the rest",
            ),
        );
    } else if html >= NEARLY_CLIPPED_BYTES {
        report.once(Rule::SizeNearLimit, page.location(), Advice::new(format_args!("the HTML is {size:.1} KB, and a provider's tracking may take it past 102 KB, where Gmail clips it"), "shorten it"));
    }
    if bytes > MAX_STYLE_BYTES {
        let location = page.with_tag(Tag::STYLE).last().and_then(|style| style.element.location());
        let message = Advice::new(
            format_args!(
                "there is {:.1} KB of `<style>`, and Gmail drops blocks past 16 KB",
                bytes as f32 / 1024.0
            ),
            "remove unused rules, or inline with a `Stylesheet`",
        );
        report.once(Rule::StyleTooLarge, location.or_else(|| page.location()), message);
    }
}
