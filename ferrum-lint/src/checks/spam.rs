use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::{Location, Tag};

use super::between_merge_tags;
use super::providers::starts_with_placeholder;
use crate::Rule;
use crate::page::{Page, Seen};
use crate::report::Report;

/// In lower case. None has an everyday use in a receipt or a newsletter.
const PHRASES: [&str; 24] = [
    "100% free",
    "100% guaranteed",
    "act now",
    "be your own boss",
    "cash bonus",
    "claim your prize",
    "dear friend",
    "double your income",
    "double your money",
    "earn extra cash",
    "fast cash",
    "free money",
    "get rich quick",
    "lose weight fast",
    "make money fast",
    "miracle cure",
    "no credit check",
    "not a scam",
    "once in a lifetime",
    "this is not spam",
    "you are a winner",
    "you have been selected",
    "you have won",
    "you've won",
];

/// The stems with which links say it, in lower case.
const UNSUBSCRIBING: [&str; 24] = [
    "unsub",
    "opt out",
    "opt-out",
    "optout",
    "opt_out",
    "email preferences",
    "abbestell",
    "abmeld",
    "afmeld",
    "uitschrijv",
    "désabonn",
    "désinscri",
    "de baja",
    "cancelar suscripción",
    "descadastr",
    "disiscri",
    "avregistrera",
    "wypis",
    "отписа",
    "配信停止",
    "退订",
    "取消訂閱",
    "수신거부",
    "إلغاء الاشتراك",
];

const MUCH_IMAGE: f32 = 600.0 * 250.0;
const LITTLE_TEXT: usize = 200;

/// How much of a thing is too much in one part of the email.
struct Part {
    name: &'static str,
    capital_words: usize,
    exclamations: &'static str,
}

const SUBJECT: Part = Part { name: "the subject", capital_words: 3, exclamations: "!!" };
const BODY: Part = Part { name: "the text", capital_words: 4, exclamations: "!!!" };

pub(crate) fn spam(page: &Page, subject: Option<&str>, report: &mut Report) {
    for text in subject.into_iter().flat_map(between_merge_tags) {
        wording(text, &SUBJECT, || page.location(), report);
    }
    for text in page.texts.iter().filter(|text| !text.place.is_code) {
        between_merge_tags(text.text)
            .for_each(|part| wording(part, &BODY, || text.place.location(), report));
    }
    let area: f32 = page
        .with_tag(Tag::IMG)
        .filter(|image| !image.place.drawn.is_undisplayed())
        .filter_map(area)
        .sum();
    let letters = page.shown().flat_map(|it| it.text.chars()).filter(|c| c.is_alphanumeric());
    // A Chinese or Japanese character says about as much as three letters.
    if area >= MUCH_IMAGE
        && letters.map(|c| if c >= '\u{2e80}' { 3 } else { 1 }).sum::<usize>() < LITTLE_TEXT
    {
        report.once(
            Rule::MostlyImages,
            page.location(),
            Advice::new(
                "the email is mostly images, which filters distrust and many clients block",
                "put its message in text",
            ),
        );
    }
}

fn wording(text: &str, part: &Part, location: impl Fn() -> Option<Location>, report: &mut Report) {
    if is_shouted(text, part.capital_words) {
        report.of(Rule::Shouting, part.name, location(), || {
            Advice::new(
                format_args!(
                    "{} has {} in capitals, a sign of spam",
                    part.name,
                    excerpt(text.trim())
                ),
                "write it as a sentence",
            )
        });
    }
    if text.contains(part.exclamations) {
        report.of(Rule::Exclamations, part.name, location(), || {
            Advice::new(
                format_args!("{} has a run of exclamation marks, a sign of spam", part.name),
                "use one",
            )
        });
    }
    if text.contains(char::is_whitespace) {
        let words = text
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .to_ascii_lowercase()
            .replace('’', "'");
        let is_whole = |(at, found): (usize, &str)| {
            !words[..at].ends_with(char::is_alphanumeric)
                && !words[at + found.len()..].starts_with(char::is_alphanumeric)
        };
        for phrase in PHRASES
            .into_iter()
            .filter(|phrase| words.contains(phrase) && words.match_indices(phrase).any(is_whole))
        {
            report.of(Rule::SpamPhrase, phrase, location(), || {
                Advice::new(
                    format_args!("\"{phrase}\" is a stock phrase of spam"),
                    "say it in your own words",
                )
            });
        }
    }
}

/// Whether so many words in a row are in capitals. A list of abbreviations has commas, and a code
/// has digits.
fn is_shouted(text: &str, words: usize) -> bool {
    let (mut run, mut letters) = (0, 0);
    text.split_whitespace().any(|word| {
        let capitals = word.chars().filter(|c| c.is_uppercase()).count();
        match word
            .contains(|c: char| c.is_lowercase() || c == ',' || capitals > 0 && c.is_ascii_digit())
        {
            true => (run, letters) = (0, 0),
            false => (run, letters) = (run + usize::from(capitals > 0), letters + capitals),
        }
        run >= words && letters > 3 * words
    })
}

/// An image with no height is taken to be twice as wide as it is tall.
fn area(image: &Seen) -> Option<f32> {
    let size = |name| match image.element.attr(name)?.trim() {
        "100%" => Some(600.0),
        size => size.trim_end_matches("px").parse::<f32>().ok(),
    };
    let width = size("width")?;
    Some(width * size("height").unwrap_or(width / 2.0))
}

pub(crate) fn unsubscribe(page: &Page, report: &mut Report) {
    let says_so = |text: &str| {
        let text = text.to_lowercase();
        UNSUBSCRIBING.iter().any(|stem| text.contains(stem))
    };
    let is_it = |link: &Seen| {
        link.element.attr("href").is_some_and(|href| {
            says_so(href) || says_so(&page.label(link)) || says_so(page.text_before(link))
        })
    };
    // Some providers turn a merge tag, or an element of their own, into the link.
    let is_providers = |text: &str| {
        merge_tag_spans(text).any(|tag| says_so(&text[tag]))
            || text.split_whitespace().any(|word| starts_with_placeholder(word) && says_so(word))
    };
    if !page.with_tag(Tag::A).filter(|link| link.place.is_shown()).any(is_it)
        && !page.shown().any(|text| is_providers(text.text))
        && page.with_tag(Tag::from("unsubscribe")).next().is_none()
    {
        report.once(
            Rule::UnsubscribeMissing,
            page.location(),
            Advice::new(
                "marketing mail needs a way out, by law and by Gmail's and Yahoo's rules",
                "add a link that says \"Unsubscribe\"",
            ),
        );
    }
}
