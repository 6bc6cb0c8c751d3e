use std::fmt;

#[cfg(feature = "serde")]
use crate::error::excerpt;
use crate::string::from_strings;
use crate::{AttributeValue, MergeTag, Str};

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
