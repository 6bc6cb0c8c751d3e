//! The other files that a template names. They come only from the importer's resolver.

use std::io;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::Location;
use ferrum_css::__private::{joined, loader_at};
use ferrum_css::{CssError, Loader, Stylesheet};
use ferrum_input::MAX_BYTES;

use crate::report::Report;
use crate::sheets::bounded;
use crate::{ImportError, ImportErrorKind, Importer, WarningKind, decode};

/// As deep as Inky lets them go.
const MOST_PARTS_DEEP: usize = 10;

/// What a file counts for at least, so that their number is bounded too.
const LEAST_BYTES: usize = 2_000;

pub(super) struct Files<'a> {
    pub(super) importer: &'a Importer,
    pub(super) report: &'a mut Report,
    /// The files that are being read, from the outermost.
    open: Vec<String>,
    pub(super) read: Vec<String>,
    spent: usize,
}

pub(super) struct File {
    pub(super) name: String,
    pub(super) text: String,
}

fn refusal(at: &Location, advice: Advice) -> ImportError {
    ImportError::new(ImportErrorKind::Include, at.clone(), advice)
}

impl<'a> Files<'a> {
    pub(super) fn new(importer: &'a Importer, spent: usize, report: &'a mut Report) -> Self {
        let open = vec![joined("", &importer.file.replace('\\', "/"))];
        Self { importer, report, open, read: Vec::new(), spent }
    }

    pub(super) fn warn(&mut self, kind: WarningKind, at: &Location, advice: Advice) {
        self.report.warn_at(kind, at.clone(), advice);
    }

    /// Warns of something that has no equivalent, and returns the comment for the code.
    pub(super) fn unsupported(&mut self, at: &Location, cause: &str, help: &str) -> String {
        self.warn(WarningKind::Unsupported, at, Advice::new(cause, help));
        format!("{}:{}: {cause}", at.file(), at.line())
    }

    /// `path` from the file of `at`, and then from the email itself.
    pub(super) fn places(&self, path: &str, at: &Location) -> Result<Vec<String>, ImportError> {
        let path = path.trim().replace('\\', "/");
        let is_absolute =
            path.starts_with('/') || path.split('/').next().is_some_and(|it| it.contains(':'));
        if path.is_empty() || is_absolute {
            let cause =
                format_args!("{} is not the path of a file in this project", excerpt(&path));
            return Err(refusal(at, Advice::new(cause, "give a path from this file's folder")));
        }
        let mut places = vec![joined(at.file(), &path), joined(&self.importer.file, &path)];
        places.dedup();
        Ok(places)
    }

    /// The first of `places` that there is.
    pub(super) fn load(&mut self, places: &[String], at: &Location) -> Result<File, ImportError> {
        self.find(places, at)?.ok_or_else(|| {
            let help = match self.importer.resolver {
                Some(_) => "check the path",
                None => "give the importer a resolver that reads it",
            };
            let name = places.first().map_or("", String::as_str);
            refusal(at, Advice::new(format_args!("there is no file `{name}`"), help))
        })
    }

    pub(super) fn find(
        &mut self,
        places: &[String],
        at: &Location,
    ) -> Result<Option<File>, ImportError> {
        let Some(resolve) = &self.importer.resolver else { return Ok(None) };
        for name in places {
            let bytes = match resolve(name) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                Err(error) => {
                    let cause = Advice::bare(error).within(format_args!("cannot read `{name}`"));
                    return Err(refusal(at, cause));
                }
                Ok(bytes) => bytes,
            };
            self.spend(bytes.len().max(LEAST_BYTES), at)?;
            let mut report = Report::new(name.into());
            let text = decode::decode(&bytes, &mut report)?;
            let text = decode::clean(&text, &mut report).into_owned();
            self.report.absorb(report.finish());
            self.read.push(name.clone());
            return Ok(Some(File { name: name.clone(), text }));
        }
        Ok(None)
    }

    pub(super) fn spend(&mut self, bytes: usize, at: &Location) -> Result<(), ImportError> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent <= MAX_BYTES {
            return Ok(());
        }
        let message = Advice::new(
            "with what it includes, the email comes to over 10 MB or 5,000 files",
            "include less",
        );
        Err(ImportError::new(ImportErrorKind::TooLarge, at.clone(), message))
    }

    /// Notes that `file` is being read, until [`leave`](Self::leave).
    pub(super) fn enter(&mut self, file: &str, at: &Location) -> Result<(), ImportError> {
        let file = joined("", file);
        if let Some(first) = self.open.iter().position(|it| *it == file) {
            let chain = self.open[first..].join("` includes `");
            let cause = format_args!("the includes form a cycle: `{chain}` includes `{file}`");
            return Err(refusal(at, Advice::new(cause, "remove one of them")));
        } else if self.open.len() > MOST_PARTS_DEEP {
            let cause = format_args!("includes nest more than {MOST_PARTS_DEEP} deep");
            return Err(refusal(at, Advice::new(cause, "look for a cycle, or flatten them")));
        }
        self.open.push(file);
        Ok(())
    }

    pub(super) fn leave(&mut self) {
        self.open.pop();
    }

    /// For CSS that starts `at` that place.
    pub(super) fn loader(&self, at: &Location) -> Loader {
        match self.importer.resolver.clone().map(bounded) {
            Some(resolver) => loader_at(at.clone()).with_resolver(move |url| resolver(url)),
            None => loader_at(at.clone()),
        }
    }

    pub(super) fn stylesheet(&mut self, css: &str, at: &Location) -> Stylesheet {
        let sheet = self.loader(at).parse(css);
        self.reported(sheet)
    }

    pub(super) fn reported(&mut self, sheet: Result<Stylesheet, CssError>) -> Stylesheet {
        for fault in sheet.as_ref().map_or_else(std::slice::from_ref, Stylesheet::warnings) {
            self.warn(
                WarningKind::Style,
                fault.location(),
                Advice::of(fault.cause(), fault.help()),
            );
        }
        sheet.unwrap_or_default()
    }
}
