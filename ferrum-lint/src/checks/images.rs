use cssparser::{Parser, Token};
use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::Tag;

use super::urls::{self, Target};
use crate::Rule;
use crate::layers::declarations;
use crate::page::{Page, Seen};
use crate::report::Report;

const EXTENSIONS: [&str; 8] = ["avif", "bmp", "gif", "jpeg", "jpg", "png", "svg", "webp"];
const EMPTY_WORDS: [&str; 15] = [
    "alt",
    "alt text",
    "banner",
    "dsc",
    "graphic",
    "icon",
    "image",
    "img",
    "logo",
    "photo",
    "pic",
    "picture",
    "placeholder",
    "spacer",
    "untitled",
];

pub(crate) fn images(page: &Page, report: &mut Report) {
    for seen in &page.elements {
        let element = seen.element;
        let in_css = declarations(element).filter_map(|(it, _)| first_url(it.value().as_css()?));
        for url in element.attr("background").map(String::from).into_iter().chain(in_css) {
            source(&url, seen, report);
        }
        // A template may add any attribute in the place of its merge tags.
        if *element.tag() == Tag::IMG && element.attr("").is_none() {
            source(element.attr("src").unwrap_or_default().trim(), seen, report);
            attributes(seen, report);
        }
    }
    for link in page
        .with_tag(Tag::A)
        .filter(|it| it.element.attr("aria-label").is_none() && it.element.attr("title").is_none())
    {
        let mut images =
            page.inside(link).iter().filter(|it| *it.element.tag() == Tag::IMG).peekable();
        if let Some(first) = images.peek().copied()
            && images.all(|it| it.element.attr("alt").is_some_and(|alt| alt.trim().is_empty()))
            && page.label(link).is_empty()
        {
            report.at(Rule::AltMissing, first, || {
                Advice::new(
                    "the image is all of a link, so with an empty `alt` the link has no name",
                    "say in `alt` where it leads",
                )
            });
        }
    }
}

fn attributes(image: &Seen, report: &mut Report) {
    match image.element.attr("alt") {
        None => report.at(Rule::AltMissing, image, || {
            Advice::new(
                "the image has no `alt`, for readers who have images off or cannot see",
                "describe it, or give decoration `alt=\"\"`",
            )
        }),
        Some(alt) if is_meaningless(alt) => report.at(Rule::AltMeaningless, image, || {
            Advice::new(
                format_args!("the `alt` {} tells a reader nothing", excerpt(alt)),
                "say what the image shows, or give decoration `alt=\"\"`",
            )
        }),
        Some(_) => {}
    }
    // Outlook works out either from the other.
    let lacks = |name| image.element.attr(name).is_none_or(|size| size.trim().is_empty());
    if lacks("width") && lacks("height") && !image.place.drawn.is_undisplayed() {
        report.at(Rule::ImageNoWidth, image, || {
            Advice::new(
                "with no `width` attribute Outlook draws the image at the size of its file",
                "add one, in pixels",
            )
        });
    }
}

fn is_meaningless(alt: &str) -> bool {
    let word = alt.trim_matches(|c: char| !c.is_alphabetic());
    EMPTY_WORDS.iter().any(|empty| empty.eq_ignore_ascii_case(word))
        || EXTENSIONS.contains(&&*extension(alt.trim()))
}

fn source(url: &str, seen: &Seen, report: &mut Report) {
    let is_data = url.get(..5).is_some_and(|scheme| scheme.eq_ignore_ascii_case("data:"));
    if is_data {
        return report.at(Rule::ImageData, seen, || {
            Advice::new(
                "Gmail shows no image from a `data:` URL",
                "host the image, or attach it and use `cid:`",
            )
        });
    }
    if matches!(urls::check(url, seen, report), Target::Relative) {
        report.at(Rule::ImageRelative, seen, || {
            Advice::new(
                format_args!(
                    "an email has no address for the image {} to be relative to",
                    excerpt(url)
                ),
                "write the whole URL, from `https://`",
            )
        });
    }
    if matches!(&*extension(url), "svg" | "svgz") {
        report.at(Rule::ImageSvg, seen, || {
            Advice::new("Gmail shows no SVG image", "use a PNG at twice the size")
        });
    }
}

/// In lower case. Empty if there is none.
pub(crate) fn extension(url: &str) -> String {
    let path = url.split(['?', '#']).next().unwrap_or_default();
    path.rsplit_once('.')
        .map_or("", |(_, it)| if it.len() <= 4 { it } else { "" })
        .to_ascii_lowercase()
}

/// Ferrum has put every URL in a style in quotes.
fn first_url(css: &str) -> Option<String> {
    let mut parser = Parser::new(&css[css.find("url(")? + "url(".len()..]);
    match parser.next() {
        Ok(Token::QuotedString(url)) => Some(url.to_string()),
        _ => None,
    }
}
