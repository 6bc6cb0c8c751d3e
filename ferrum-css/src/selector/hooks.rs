//! The names that mail clients put in an email, and that authors write rules for.

use selectors::attr::{AttrSelectorOperation, AttrSelectorOperator};
use selectors::parser::{Component, Selector};

use super::engine::{Engine, Name, Part, attribute_test, compound_of, parts_of};

const CLASSES: [&str; 21] = [
    // Outlook.com and Outlook.
    "ExternalClass",
    "ReadMsgBody",
    "MsoHyperlink",
    "MsoHyperlinkFollowed",
    "MsoNormal",
    // Gmail.
    "a3s",
    "a6S",
    "aBn",
    "ii",
    "im",
    "gt",
    // Thunderbird.
    "moz-text-html",
    "moz-txt-link-freetext",
    // Yahoo, Apple Mail and Open-Xchange.
    "yshortcuts",
    "&",
    "Singleton",
    "apple-mail-implicit-dark-support",
    "x-apple-data-detectors",
    "x-gmail-data-detectors",
    "mail-detail-content",
    "mail-message-content",
];

const IDS: [&str; 5] =
    ["MessageViewBody", "MessageWebViewDiv", "converted-body", "msgBody", "outlook"];

/// Those that a client puts on the author's own elements.
const MARKS: [&str; 6] =
    ["data-ogab", "data-ogac", "data-ogsb", "data-ogsc", "data-outlook-cycle", "owa"];

/// What Outlook.com puts before each class and id.
pub(crate) const OUTLOOK_PREFIX: &str = "x_";

pub(crate) fn is_client_class(class: &str) -> bool {
    CLASSES.contains(&class)
}

pub(super) fn is_client_hook(selector: &Selector<Engine>) -> bool {
    let parts = parts_of(selector);
    parts.iter().enumerate().any(|(at, part)| match part {
        Component::Combinator(it) => it.is_sibling() && is_doctype(&parts[at + 1..]),
        _ => is_clients(part),
    })
}

fn is_clients(part: &Part) -> bool {
    match part {
        Component::Class(class) => is_client_class(&class.0) || class.0.starts_with(OUTLOOK_PREFIX),
        Component::ID(id) => IDS.contains(&&*id.0) || id.0.starts_with(OUTLOOK_PREFIX),
        Component::Is(list) | Component::Where(list) => list.slice().iter().any(is_client_hook),
        _ => attribute_test(part).is_some_and(|(name, test)| match (&*name.0, test) {
            // Android wraps an email in a `<div>` that only its style tells from others.
            ("style", AttrSelectorOperation::WithValue { operator, .. }) => {
                operator == AttrSelectorOperator::Substring
            }
            ("class" | "id", AttrSelectorOperation::WithValue { value, .. }) => {
                value.0.starts_with(OUTLOOK_PREFIX)
            }
            (name, _) => name.starts_with("x-apple-data-detectors") || MARKS.contains(&name),
        }),
    }
}

/// Whether the first compound is `u`. Gmail turns the doctype into one, and the body into a `<div>`
/// beside it.
pub(super) fn is_doctype(parts: &[Part]) -> bool {
    matches!(compound_of(parts).0, [Component::LocalName(tag)] if tag.lower_name.0 == "u")
}

/// Whether the first compound is for an element that a client puts around the author's.
pub(super) fn is_wrapper(parts: &[Part]) -> bool {
    match compound_of(parts) {
        ([Component::LocalName(tag)], Some((combinator, rest))) => {
            tag.lower_name.0 == "div" && combinator.is_sibling() && is_doctype(rest)
        }
        (compound, _) => compound.iter().any(is_clients),
    }
}

/// Whether a client may make an element that has these classes pass the test.
pub(super) fn may_add(name: &Name, test: &AttrSelectorOperation<&Name>, classes: &[&str]) -> bool {
    MARKS.contains(&&*name.0)
        || name.0 == "class"
            && classes.iter().any(|it| test.eval_str(&[OUTLOOK_PREFIX, it].concat()))
}
