use std::fmt;

use crate::string::{excerpt, from_strings};
use crate::{AttributeValue, MergeTag, RenderError, RenderErrorKind, Str};

/// The target of a link or the source of an image.
///
/// It is made from any string or a [`MergeTag`], and is never normalised. When the email is
/// rendered its scheme must be `http`, `https`, `mailto`, `tel`, `sms` or `cid`, `data:image/` for
/// an image, or one that the renderer was told to allow. A URL with no scheme, such as a merge
/// tag, passes, but serde refuses to read an empty one, or one that starts with a host.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Url(pub(crate) AttributeValue);

impl Url {
    /// The URL as it was given.
    pub fn as_str(&self) -> &str {
        &self.0.text
    }

    /// Data that the author never sees is refused where it could only make a broken link.
    #[cfg(feature = "serde")]
    pub(crate) fn from_data(text: String) -> Result<Self, String> {
        let url = text.trim();
        let is_host = |it: &str| {
            it.contains('.')
                && it.split('.').all(|label| {
                    !label.is_empty() && label.chars().all(|c| c.is_alphanumeric() || c == '-')
                })
        };
        if url.is_empty() {
            Err("the URL is empty; give one that starts with `https://`".into())
        } else if url.starts_with("www.") || url.split_once('/').is_some_and(|it| is_host(it.0)) {
            Err(format!("the URL {} has no scheme; start it with `https://`", excerpt(url)))
        } else {
            Ok(text.into())
        }
    }
}

impl From<Str> for Url {
    #[inline]
    fn from(url: Str) -> Self {
        Self(url.into())
    }
}
from_strings!(Url);

impl From<MergeTag> for Url {
    fn from(tag: MergeTag) -> Self {
        Self(tag.into())
    }
}

impl From<&MergeTag> for Url {
    fn from(tag: &MergeTag) -> Self {
        Self(tag.into())
    }
}

impl From<&Url> for Url {
    fn from(url: &Url) -> Self {
        url.clone()
    }
}

impl AsRef<str> for Url {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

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

/// Whether the URL's scheme can run code, which no setting allows.
pub fn runs_code(url: &str, usage: UrlUse) -> bool {
    match scheme(url).as_deref() {
        Some("javascript" | "vbscript") => true,
        Some("data") => {
            const IMAGE: &str = "data:image/";
            usage == UrlUse::Link || !as_browser_reads(url).take(IMAGE.len()).eq(IMAGE.chars())
        }
        _ => false,
    }
}

/// Checks the scheme against the defaults and the lower-case `also_allowed`.
#[inline]
pub fn check_url(url: &str, usage: UrlUse, also_allowed: &[Str]) -> Result<(), RenderError> {
    if url.starts_with("https://") { Ok(()) } else { check_scheme(url, usage, also_allowed) }
}

fn check_scheme(url: &str, usage: UrlUse, also_allowed: &[Str]) -> Result<(), RenderError> {
    let Some(scheme) = scheme(url) else { return Ok(()) };
    let fix = if runs_code(url, usage) {
        "which can run code; use an `https:` URL".to_owned()
    } else if scheme == "data"
        || DEFAULT_SCHEMES.contains(&scheme.as_str())
        || also_allowed.iter().any(|allowed| *allowed == *scheme)
    {
        return Ok(());
    } else if usage == UrlUse::Css {
        "which is not allowed in CSS; use an `https:`, `cid:` or `data:image/` URL".to_owned()
    } else {
        format!(
            "which is not allowed; use one of {}, or allow it with `Renderer::allow_scheme`",
            DEFAULT_SCHEMES.join(", ")
        )
    };
    let message = format!("the URL {} has the scheme {}, {fix}", excerpt(url), excerpt(&scheme));
    Err(RenderError::new(RenderErrorKind::Url, message))
}
