//! The languages of an email that has a `Lang` among its props.

use std::collections::BTreeSet;

use ferrum_core::Location;
use ferrum_lint::Severity;
use serde::{Deserialize, Serialize};

use super::Email;
use crate::diagnostic::Diagnostic;
use crate::output::counted;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Languages {
    /// The fallback's first.
    pub(crate) tags: Vec<String>,
    pseudo: String,
    #[serde(skip_serializing)]
    gaps: Vec<Gap>,
}

#[derive(Clone, Deserialize)]
struct Gap {
    cause: String,
    help: String,
    location: Location,
    is_regional: bool,
}

impl Languages {
    /// What the translations lack.
    pub(crate) fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.gaps.iter().map(|gap| {
            let severity = if gap.is_regional { Severity::Note } else { Severity::Warning };
            let advice = (&*gap.cause, Some(&*gap.help));
            Diagnostic::new("translation", severity, advice, Some(&gap.location)).shortened()
        })
    }

    /// The tag for what `--lang` was given.
    pub(crate) fn named<'a>(&'a self, name: &'a str) -> &'a str {
        if name.eq_ignore_ascii_case("pseudo") { &self.pseudo } else { name }
    }
}

/// For the line that ends a command: `, in 3 languages,`, or nothing if no email is translated.
pub(crate) fn in_languages(emails: &[Email]) -> String {
    match emails.iter().flat_map(Email::tags).collect::<BTreeSet<_>>().len() {
        0 => String::new(),
        count => format!(", in {},", counted(count, "language")),
    }
}
