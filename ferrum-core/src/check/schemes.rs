//! Which URLs an email may hold.

use crate::error::excerpt;
use crate::{RenderError, RenderErrorKind, Str};

/// What a URL is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlUse {
    /// Followed, or loaded as something other than an image.
    Link,
    /// Drawn.
    Image,
    /// Drawn, from a style, which is checked before any renderer's settings are known.
    Css,
}

impl UrlUse {
    /// Whether the URL's scheme can run code, which no setting allows.
    pub fn runs_code(self, url: &str) -> bool {
        match scheme(url).as_deref() {
            Some("javascript" | "vbscript") => true,
            Some("data") => {
                const IMAGE: &str = "data:image/";
                self == UrlUse::Link || !as_browser_reads(url).take(IMAGE.len()).eq(IMAGE.chars())
            }
            _ => false,
        }
    }

    /// Checks the scheme against the defaults and the lower-case `also_allowed`.
    #[inline]
    pub fn check(self, url: &str, also_allowed: &[Str]) -> Result<(), RenderError> {
        if url.starts_with("https://") { Ok(()) } else { check_scheme(url, self, also_allowed) }
    }
}

const DEFAULT_SCHEMES: [&str; 6] = ["https", "http", "mailto", "tel", "sms", "cid"];

/// The characters that a browser reads: it skips leading controls and spaces, and tabs and line
/// breaks anywhere.
fn as_browser_reads(url: &str) -> impl Iterator<Item = char> {
    url.trim_start_matches(|c| c <= ' ')
        .chars()
        .filter(|c| !matches!(c, '\t' | '\n' | '\r'))
        .map(|c| c.to_ascii_lowercase())
}

fn scheme(url: &str) -> Option<String> {
    let mut scheme = String::new();
    for character in as_browser_reads(url) {
        match character {
            ':' if !scheme.is_empty() => return Some(scheme),
            'a'..='z' => scheme.push(character),
            '0'..='9' | '+' | '-' | '.' if !scheme.is_empty() => scheme.push(character),
            // A browser would see a relative URL, but a client that strips controls would not.
            _ if character.is_control() => {}
            _ => break,
        }
    }
    None
}

fn check_scheme(url: &str, usage: UrlUse, also_allowed: &[Str]) -> Result<(), RenderError> {
    let Some(scheme) = scheme(url) else { return Ok(()) };
    let (trouble, help) = if usage.runs_code(url) {
        ("can run code", "use an `https:` URL".to_owned())
    } else if scheme == "data"
        || DEFAULT_SCHEMES.contains(&scheme.as_str())
        || also_allowed.iter().any(|allowed| *allowed == *scheme)
    {
        return Ok(());
    } else if usage == UrlUse::Css {
        ("is not allowed in CSS", "use an `https:`, `cid:` or `data:image/` URL".to_owned())
    } else {
        let usual = DEFAULT_SCHEMES.join(", ");
        ("is not allowed", format!("use one of {usual}, or allow it with `Renderer::allow_scheme`"))
    };
    let cause =
        format!("the URL {} has the scheme {}, which {trouble}", excerpt(url), excerpt(&scheme));
    Err(RenderError::new(RenderErrorKind::Url, cause).with_help(help))
}
