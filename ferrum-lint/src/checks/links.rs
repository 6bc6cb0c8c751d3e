use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::{Element, Tag, Value};
use url::Url;

use super::urls::{self, Target};
use crate::Rule;
use crate::layers::declarations;
use crate::page::{Page, Seen};
use crate::report::Report;

const SHORTENERS: [&str; 16] = [
    "bit.do",
    "bit.ly",
    "bl.ink",
    "buff.ly",
    "cutt.ly",
    "goo.gl",
    "is.gd",
    "ow.ly",
    "rb.gy",
    "rebrand.ly",
    "s.id",
    "shorturl.at",
    "t.co",
    "t.ly",
    "tiny.cc",
    "tinyurl.com",
];

/// The endings that make a bare word a host. `Node.js` and `main.rs` are not hosts.
const USUAL_ENDINGS: [&str; 22] = [
    "app", "au", "biz", "br", "ca", "co", "com", "de", "dev", "edu", "es", "eu", "fr", "gov",
    "info", "io", "it", "jp", "net", "nl", "org", "uk",
];

const VAGUE_LABELS: [&str; 10] = [
    "click",
    "click here",
    "click this link",
    "follow this link",
    "here",
    "link",
    "more",
    "tap here",
    "this",
    "this link",
];

pub(crate) fn links(page: &Page, report: &mut Report) {
    for link in page.with_tag(Tag::A).chain(page.with_tag(Tag::AREA)) {
        let element = link.element;
        // With no `href`, it may be a place to jump to, or a template may add one.
        let is_anchor = || ["name", "id", ""].iter().any(|name| element.attr(name).is_some());
        if element.attr("href").is_none() && is_anchor() {
            continue;
        }
        let label = page.label(link);
        target(element.attr("href").unwrap_or_default().trim(), &label, link, report);
        let words = label.trim_matches(|c: char| !c.is_alphanumeric());
        if VAGUE_LABELS.iter().any(|vague| vague.eq_ignore_ascii_case(words))
            && element.attr("aria-label").is_none()
        {
            report.at(Rule::LinkVague, link, || {
                Advice::new(
                    format_args!(
                        "a screen reader lists links by themselves, where {} says nothing",
                        excerpt(&label)
                    ),
                    "say where the link leads",
                )
            });
        }
        if page.inside(link).iter().any(|inner| *inner.element.tag() == Tag::TABLE) {
            report.at(Rule::LinkAroundTable, link, || {
                Advice::new(
                    "in Outlook a link around a table cannot be clicked",
                    "put links inside the cells",
                )
            });
        }
    }
}

fn target(href: &str, label: &str, link: &Seen, report: &mut Report) {
    if matches!(href, "" | "#") {
        return report.at(Rule::LinkEmpty, link, || {
            Advice::new("the link leads nowhere, and Outlook.com removes it", "give it a URL")
        });
    }
    match urls::check(href, link, report) {
        Target::Relative if !href.starts_with('#') => report.at(Rule::LinkNoScheme, link, || {
            Advice::new(
                format_args!("an email has no address for {} to be relative to", excerpt(href)),
                "write the whole URL, from `https://`",
            )
        }),
        Target::Absolute(url) if url.scheme() == "mailto" && is_button(link.element) => {
            report.at(Rule::ButtonMailto, link, || {
                Advice::new(
                    "a `mailto:` button does nothing for a reader with no mail app set up",
                    "show the address as a link, or lead to a form",
                )
            })
        }
        Target::Absolute(url) if matches!(url.scheme(), "http" | "https") => {
            let host = url.host_str().unwrap_or_default().trim_start_matches("www.");
            if SHORTENERS.contains(&host) {
                report.of(Rule::LinkShortener, host, link.element.location(), || {
                    Advice::new(
                        format_args!("spam filters distrust links through `{host}`"),
                        "link to the page itself",
                    )
                });
            }
            if let Some(shown) =
                host_in(label).filter(|shown| !is_within(shown, host) && !is_within(host, shown))
            {
                report.at(Rule::LinkMismatch, link, || Advice::new(format_args!("the label shows `{shown}` but the link goes to `{host}`, which filters take for phishing"), "make them agree, or label it with words"));
            }
        }
        _ => {}
    }
}

fn is_button(link: &Element) -> bool {
    let has = |test: fn(&str, &Value) -> bool| {
        declarations(link).any(|(it, _)| test(it.property().as_str(), it.value()))
    };
    has(|name, _| name.starts_with("padding"))
        && has(|name, value| name != "color" && value.color().is_some())
}

/// The host of a label that is nothing but a URL.
fn host_in(label: &str) -> Option<String> {
    if !label.contains('.') || label.contains([' ', '{', '%', '|']) {
        return None;
    }
    let url = match label.split_once("://") {
        Some(_) => Url::parse(label),
        None => {
            let host = label.split(['/', '?']).next().filter(|host| !host.contains('@'))?;
            let is_host =
                host.starts_with("www.") || USUAL_ENDINGS.contains(&host.rsplit('.').next()?);
            Url::parse(&format!("https://{}", is_host.then_some(host)?))
        }
    };
    Some(url.ok()?.host_str()?.trim_start_matches("www.").to_owned())
}

fn is_within(host: &str, parent: &str) -> bool {
    host.strip_suffix(parent).is_some_and(|start| start.is_empty() || start.ends_with('.'))
}
