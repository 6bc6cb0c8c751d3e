use std::fmt;

use serde::{Deserialize, Serialize};

/// How bad a [`Finding`](crate::Finding) is. The worse is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The email looks plainer for some readers.
    Note,
    /// The email is worse for some readers, or more likely to be taken for spam.
    Warning,
    /// The email is broken for some readers.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}
