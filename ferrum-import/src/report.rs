use std::fmt;

use ferrum_core::__private::check::{Advice, MAX_DEPTH};
use ferrum_core::{Location, Str};

use crate::position::Position;
use crate::{ImportError, ImportErrorKind};

/// Nobody reads more, and a bad file could make millions.
const MAX_WARNINGS: usize = 1000;

/// Something that the import dropped, changed or had to assume.
///
/// It prints as `file:line:column: cause; fix`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    location: Location,
    advice: Advice,
    remedy: Option<Remedy>,
}

/// A setting of the [`Importer`](crate::Importer) that would have kept what a [`Warning`] is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// [`allow_scheme`](crate::Importer::allow_scheme), with this scheme.
    AllowScheme(String),
    /// [`trust_merge_tags`](crate::Importer::trust_merge_tags).
    TrustMergeTags,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A script, an event handler, a URL or CSS that could run code, or a URL whose scheme is not
    /// allowed. It was dropped.
    Unsafe,
    /// A tag, attribute or comment that is malformed or out of place.
    Markup,
    /// A merge tag that could not be kept as it was.
    MergeTag,
    /// CSS that was skipped, or a stylesheet that was not loaded.
    Style,
    /// The encoding was not as declared, or a character cannot be sent.
    Encoding,
    /// Something in MJML or Inky has no equivalent, so a fallback stands in its place.
    Unsupported,
}

impl Warning {
    /// What the warning is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// The place in the HTML file, or in a stylesheet that it loads.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The cause and the fix, without the place.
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

    /// The setting that would have kept it, if there is one.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.remedy.as_ref()
    }
}

impl Warning {
    /// With another place, and with its words changed by `reword`.
    pub(crate) fn moved(
        self,
        place: impl Fn(&Location) -> Location,
        reword: impl Fn(&str) -> String,
    ) -> Self {
        let advice = Advice::of(reword(self.advice.cause()), self.advice.help());
        Self { location: place(&self.location), advice, ..self }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.advice)
    }
}

/// What one import has to say about its file.
#[derive(Clone)]
pub(crate) struct Report {
    file: Str,
    warnings: Vec<Warning>,
    /// The first warning that there was no room for, and how many there were.
    overflow: Option<(Warning, usize)>,
}

impl Report {
    pub(crate) fn new(file: Str) -> Self {
        Self { file, warnings: Vec::new(), overflow: None }
    }

    pub(crate) fn locate(&self, at: Position) -> Location {
        Location::new(&self.file, at.line, at.column)
    }

    #[cold]
    pub(crate) fn warn(&mut self, kind: WarningKind, at: Position, advice: Advice) {
        self.warn_at(kind, self.locate(at), advice);
    }

    pub(crate) fn warn_at(&mut self, kind: WarningKind, location: Location, advice: Advice) {
        self.push(|| Warning { kind, location, advice, remedy: None });
    }

    #[cold]
    pub(crate) fn warn_with(&mut self, remedy: Remedy, at: Position, advice: Advice) {
        let kind = match remedy {
            Remedy::AllowScheme(_) => WarningKind::Unsafe,
            Remedy::TrustMergeTags => WarningKind::MergeTag,
        };
        let location = self.locate(at);
        self.push(|| Warning { kind, location, advice, remedy: Some(remedy) });
    }

    pub(crate) fn absorb(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        warnings.into_iter().for_each(|warning| self.push(|| warning));
    }

    fn push(&mut self, warning: impl FnOnce() -> Warning) {
        match &mut self.overflow {
            Some((_, count)) => *count += 1,
            None if self.warnings.len() == MAX_WARNINGS => self.overflow = Some((warning(), 1)),
            None => self.warnings.push(warning()),
        }
    }

    #[cold]
    pub(crate) fn error(&self, kind: ImportErrorKind, at: Position, advice: Advice) -> ImportError {
        ImportError::new(kind, self.locate(at), advice)
    }

    #[cold]
    pub(crate) fn too_deep(&self, at: Position) -> ImportError {
        let message = Advice::new(
            format_args!("elements nest more than {MAX_DEPTH} deep"),
            "look for tags that are never closed",
        );
        self.error(ImportErrorKind::TooDeep, at, message)
    }

    /// The HTML file's warnings from top to bottom, then those of the files that it loads.
    pub(crate) fn finish(self) -> Vec<Warning> {
        let Self { file, mut warnings, overflow } = self;
        warnings.sort_by_cached_key(|it| (file != it.location.file(), it.location.clone()));
        warnings.dedup();
        warnings.extend(overflow.map(|(first, count)| Warning {
            advice: Advice::new(
                format_args!("{count} more warnings are not listed"),
                "fix those above to see them",
            ),
            ..first
        }));
        warnings
    }
}
