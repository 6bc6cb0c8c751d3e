//! `"Hi {name}"` in `html!` is only text, though the same literal in `format!` is not.

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::{Location, Node, Tag};

use super::between_merge_tags;
use crate::Rule;
use crate::page::Page;
use crate::report::{Report, is_in_rust};

const TEXT_ATTRIBUTES: [&str; 5] = ["alt", "aria-label", "href", "src", "title"];

pub(crate) fn placeholders(page: &Page, subject: Option<&str>, report: &mut Report) {
    let mut check = |text: &str, location: &dyn Fn() -> Option<Location>| {
        let Some(found) = between_merge_tags(text).find_map(placeholder_in) else { return };
        let location = location();
        if location.as_ref().is_none_or(is_in_rust) {
            report.of(Rule::PlaceholderUnfilled, found, location, || {
                Advice::new(
                    format_args!(
                        "{} is sent as it stands, since braces in quotes fill in nothing",
                        excerpt(found)
                    ),
                    "put the value outside the quotes, as in `\"Hi \" {name}`, or use `format!`",
                )
            });
        }
    };
    check(subject.unwrap_or_default(), &|| page.location());
    for text in page.texts.iter().filter(|text| !text.place.is_code) {
        check(text.text, &|| text.place.location());
    }
    for element in page.elements.iter().map(|seen| seen.element) {
        let texts = element.attributes().iter().filter(|it| TEXT_ATTRIBUTES.contains(&it.name()));
        let title = element.children().iter().filter(|_| *element.tag() == Tag::TITLE);
        for text in texts.map(|it| it.value()).chain(title.filter_map(Node::as_text)) {
            check(text, &|| element.location());
        }
    }
}

/// The first `{}`, `{0}`, `{name}`, `{self.name}` or `{price:.2}`.
fn placeholder_in(text: &str) -> Option<&str> {
    text.match_indices('{').find_map(|(start, _)| {
        let rest = &text[start + 1..];
        let inside = &rest[..rest.find(['{', '}']).filter(|end| rest[*end..].starts_with('}'))?];
        let (name, format) = inside.split_once(':').unwrap_or((inside, ""));
        let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || "_.()".contains(c))
            && !name.starts_with(['.', '(']);
        let is_format = format.chars().all(|c| c.is_ascii_digit() || "?#.<>^+$xXbe".contains(c));
        (is_name && is_format).then(|| &text[start..start + inside.len() + 2])
    })
}
