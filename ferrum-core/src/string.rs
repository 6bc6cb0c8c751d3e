use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use smol_str::SmolStr;

use crate::template::Watch;

/// An immutable string that clones in constant time.
///
/// Literals are kept by reference and short strings inline, so neither allocates. Props of this
/// type accept `&str`, `String` and `&String`.
#[derive(Clone, Default, Eq)]
pub struct Str(SmolStr);

impl Str {
    /// Wraps a literal without copying it.
    #[inline]
    pub const fn from_static(text: &'static str) -> Self {
        Self(SmolStr::new_static(text))
    }

    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        let text = self.unwatched();
        Watch::read(text);
        text
    }

    /// Whether it has no characters.
    #[inline]
    pub fn is_empty(&self) -> bool {
        Watch::emptiness(self.unwatched());
        self.0.is_empty()
    }

    /// The text, for what does not depend on it; see `Watch`.
    #[inline(always)]
    pub(crate) fn unwatched(&self) -> &str {
        self.0.as_str()
    }

    #[inline]
    pub(crate) fn from_smol(text: SmolStr) -> Self {
        Self(text)
    }
}

impl PartialEq for Str {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self.0.is_empty(), other.0.is_empty()) {
            (false, false) => self.as_str() == other.as_str(),
            _ => self.is_empty() == other.is_empty(),
        }
    }
}

impl PartialOrd for Str {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Str {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl Hash for Str {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl Deref for Str {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for Str {
    fn as_ref(&self) -> &str {
        self
    }
}

impl Borrow<str> for Str {
    fn borrow(&self) -> &str {
        self
    }
}

impl fmt::Debug for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Display for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl PartialEq<str> for Str {
    fn eq(&self, other: &str) -> bool {
        self.as_str() == other
    }
}

impl PartialEq<&str> for Str {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Self {
        // Unlike `new`, this is inlined, so the string is built where it is wanted.
        Self(if text.len() <= SmolStr::INLINE_CAP {
            SmolStr::new_inline(text)
        } else {
            SmolStr::new(text)
        })
    }
}

impl From<&Str> for Str {
    fn from(text: &Str) -> Self {
        text.clone()
    }
}

impl From<&Str> for String {
    fn from(text: &Str) -> Self {
        text.as_str().to_owned()
    }
}

impl From<Str> for String {
    fn from(text: Str) -> Self {
        text.as_str().to_owned()
    }
}

macro_rules! from_text {
    ($($source:ty),*) => {$(
        impl From<$source> for Str {
            #[inline]
            fn from(text: $source) -> Self {
                Self(SmolStr::new(text))
            }
        }
    )*};
}
from_text!(String, &String, &&str, Cow<'_, str>, &Cow<'_, str>);

/// Implements `From` for every string type, through the target's `From<Str>`.
macro_rules! from_strings {
    ($target:ty) => {
        $crate::string::from_strings!($target: &str, &&str, String, &String, &$crate::Str, std::borrow::Cow<'_, str>);
    };
    ($target:ty: $($source:ty),*) => {$(
        impl From<$source> for $target {
            #[inline]
            fn from(text: $source) -> Self {
                Self::from($crate::Str::from(text))
            }
        }
    )*};
}
pub(crate) use from_strings;
