use std::{error, fmt};

use ferrum_core::__private::check::{Advice, excerpt};

/// The error for text that names no [`Rule`](crate::Rule) or [`Client`](crate::Client). Its message
/// lists those that there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName(Advice);

impl UnknownName {
    /// The cause and the fix.
    pub fn message(&self) -> &str {
        self.0.message()
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        self.0.cause()
    }

    /// How to put it right, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.0.help()
    }
}

/// The one of `all` that has this name.
pub(crate) fn named<T: Copy + fmt::Display>(
    name: &str,
    all: &[T],
    what: &str,
) -> Result<T, UnknownName> {
    let names: Vec<_> = all.iter().map(T::to_string).collect();
    let found = names.iter().position(|known| known == name).map(|index| all[index]);
    found.ok_or_else(|| {
        UnknownName(Advice::new(
            format_args!("no {what} is named {}", excerpt(name)),
            format_args!("use one of {}", names.join(", ")),
        ))
    })
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl error::Error for UnknownName {}

/// Writes, reads and serialises an enum by its `name`.
macro_rules! by_name {
    ($type:ty, $what:literal) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                $crate::unknown::named(name, Self::ALL, $what)
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use by_name;
