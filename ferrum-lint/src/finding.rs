use std::fmt;

use ferrum_core::Location;
use serde::{Deserialize, Serialize};

use crate::Rule;

/// How many more places a finding displays.
const MAX_PLACES_SHOWN: usize = 3;

/// How bad a [`Finding`] is. The worse is the greater.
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

/// One cause of trouble, however many times it shows.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Finding {
    pub(crate) rule: Rule,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) location: Option<Location>,
    pub(crate) other_locations: Vec<Location>,
}

impl Finding {
    /// The rule that found it.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// How bad it is.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The cause and the fix.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The tag in your Rust, or in the HTML file. Only an email with no tags has none.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// Where else the same cause shows.
    pub fn other_locations(&self) -> &[Location] {
        &self.other_locations
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.severity, self.rule, self.message)?;
        for location in
            self.location.iter().chain(self.other_locations.iter().take(MAX_PLACES_SHOWN))
        {
            write!(f, "\n  --> {location}")?;
        }
        match self.other_locations.len().saturating_sub(MAX_PLACES_SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n      and {more} more"),
        }
    }
}
