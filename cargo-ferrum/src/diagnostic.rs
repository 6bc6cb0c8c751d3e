//! A finding of the linter, a warning of the importer or a failure to render, as rustc would show it.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use ferrum_core::Location;
use ferrum_lint::{Finding, Severity};
use serde::{Deserialize, Serialize};

use crate::files;
use crate::output::counted;

/// Its fields are what `check --json` prints.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Diagnostic {
    /// Text, since the crate may use a later Ferrum, with more rules.
    pub(crate) rule: String,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) location: Option<Location>,
    pub(crate) other_locations: Vec<Location>,
    /// The samples that have it, each as `email.sample`, or `email.sample (de)`.
    #[serde(default)]
    pub(crate) samples: Vec<String>,
    /// The two halves of the message. The first release gives neither.
    pub(crate) cause: Option<String>,
    pub(crate) help: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(
        rule: &str,
        severity: Severity,
        (cause, help): (&str, Option<&str>),
        location: Option<&Location>,
    ) -> Self {
        Self {
            rule: rule.into(),
            severity,
            message: help.map_or(cause.into(), |help| format!("{cause}; {help}")),
            cause: Some(cause.into()),
            help: help.map(String::from),
            location: location.cloned(),
            other_locations: Vec::new(),
            samples: Vec::new(),
        }
    }

    /// With its files named from the current folder.
    pub(crate) fn shortened(mut self) -> Self {
        for place in self.location.iter_mut().chain(&mut self.other_locations) {
            *place = Location::new(
                files::shortened(Path::new(place.file())).to_string_lossy(),
                place.line(),
                place.column(),
            );
        }
        self
    }

    /// `source` is the text of its file.
    pub(crate) fn render(&self, source: Option<&str>) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            _ => Level::NOTE,
        };
        let cause = self.cause.as_ref().unwrap_or(&self.message);
        let mut group = Group::with_title(level.primary_title(cause).id(&self.rule));
        if let Some(place) = &self.location {
            group = match source
                .and_then(|source| source.lines().nth((place.line() as usize).checked_sub(1)?))
            {
                Some(line) => group.element(
                    Snippet::source(line)
                        .line_start(place.line() as usize)
                        .path(place.file())
                        .annotation(AnnotationKind::Primary.span(tag_at(line, place.column()))),
                ),
                None => group.element(
                    Origin::path(place.file())
                        .line(place.line() as usize)
                        .char_column(place.column() as usize),
                ),
            };
        }
        let others: Vec<_> = self.other_locations.iter().map(Location::to_string).collect();
        let notes = [("also at", &others, "other place"), ("in", &self.samples, "other sample")]
            .map(|(word, all, noun)| match &all[..] {
                [] => None,
                [_] | [_, _] | [_, _, _] => Some(format!("{word} {}", all.join(", "))),
                [first, rest @ ..] => {
                    Some(format!("{word} {first} and {}", counted(rest.len(), noun)))
                }
            });
        let help = self.help.as_ref().map(|help| Level::HELP.message(help));
        Renderer::styled().render(&[group
            .elements(help)
            .elements(notes.into_iter().flatten().map(|note| Level::NOTE.message(note)))])
    }
}

/// The bytes of the word that starts at a column, which counts characters from 1.
fn tag_at(line: &str, column: u32) -> std::ops::Range<usize> {
    let start = line
        .char_indices()
        .nth((column as usize).saturating_sub(1))
        .map_or(line.len(), |(start, _)| start);
    let length = line[start..]
        .char_indices()
        .skip(1)
        .find(|(_, c)| !c.is_alphanumeric() && !"-_:".contains(*c));
    start..length.map_or(line.len(), |(length, _)| start + length)
}

impl From<&Finding> for Diagnostic {
    fn from(finding: &Finding) -> Self {
        Self {
            other_locations: finding.other_locations().into(),
            ..Self::new(
                finding.rule().name(),
                finding.severity(),
                (finding.cause(), finding.help()),
                finding.location(),
            )
        }
    }
}
