//! The names that mail clients put in an email, and that authors write rules for.

use super::class_names;

const CLASSES: [&str; 13] = [
    // Outlook.com and Outlook.
    "ExternalClass",
    "ReadMsgBody",
    "MsoHyperlink",
    "MsoHyperlinkFollowed",
    "MsoNormal",
    // Gmail.
    "a6S",
    "aBn",
    "ii",
    "im",
    "gt",
    // Thunderbird, Yahoo and Apple Mail.
    "moz-text-html",
    "yshortcuts",
    "Singleton",
];

const PIECES: [&str; 11] = [
    "x-apple-data-detectors",
    "#MessageViewBody",
    "#MessageWebViewDiv",
    "#outlook",
    "#converted-body",
    "[owa]",
    "[data-ogs",
    "[data-outlook-cycle",
    "[style*=",
    "[class^=x_",
    "[class~=x_",
];

pub(crate) fn is_client_class(class: &str) -> bool {
    CLASSES.contains(&class) || class == "x-apple-data-detectors"
}

/// `selector` is minified. Gmail turns the doctype into a `<u>`, and the body into its sibling.
pub(super) fn is_client_hook(selector: &str) -> bool {
    selector.starts_with("u+")
        || selector.starts_with("u~")
        || selector.bytes().any(|byte| matches!(byte, b'#' | b'[' | b'-'))
            && PIECES.iter().any(|piece| selector.contains(piece))
        || selector.contains('.')
            && class_names(selector).iter().any(|class| is_client_class(class))
}
