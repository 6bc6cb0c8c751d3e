use std::borrow::{Borrow, Cow};
use std::fmt;
use std::ops::Deref;

use smol_str::SmolStr;

/// An immutable string that clones in constant time.
///
/// Literals are kept by reference and short strings inline, so neither allocates. Props of this
/// type accept `&str`, `String` and `&String`.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
        self.0.as_str()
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
