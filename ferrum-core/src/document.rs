//! What `<Email>` writes, and the renderer and the linter have to recognise.

use crate::Str;

/// What stands for a title that the author left out. Screen readers need one.
pub const UNTITLED: Str = Str::from_static("Email");

/// iOS makes links of dates, addresses and numbers. This leaves them looking like their text. It
/// needs a `<style>` of its own, since Gmail drops a block that has an attribute selector.
pub const PLAIN_DETECTED_LINKS: &str = "a[x-apple-data-detectors]{color:inherit!important;text-decoration:none!important;font:inherit!important}";
