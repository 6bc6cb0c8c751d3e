use std::fmt;

use ferrum_core::__private::check::Advice;
use ferrum_core::Location;
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::{Rule, Severity};

/// How many more places a finding displays.
const MAX_PLACES_SHOWN: usize = 3;

/// One cause of trouble, however many times it shows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Finding {
    pub(crate) rule: Rule,
    pub(crate) severity: Severity,
    pub(crate) advice: Advice,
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
        self.advice.message()
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        self.advice.cause()
    }

    /// How to put it right, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.advice.help()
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
        write!(f, "{}[{}]: {}", self.severity, self.rule, self.advice)?;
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

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Finding", 7)?;
        fields.serialize_field("rule", &self.rule)?;
        fields.serialize_field("severity", &self.severity)?;
        fields.serialize_field("message", self.message())?;
        fields.serialize_field("location", &self.location)?;
        fields.serialize_field("other_locations", &self.other_locations)?;
        fields.serialize_field("cause", self.cause())?;
        fields.serialize_field("help", &self.help())?;
        fields.end()
    }
}
