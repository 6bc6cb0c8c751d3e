use std::sync::Arc;
use std::{fmt, io};

use ferrum_core::Str;
use ferrum_css::Stylesheet;
use ferrum_input::MAX_BYTES;

use crate::build::Builder;
use crate::lex::{Source, lex};
use crate::parse::parse;
use crate::position::Position;
use crate::report::Report;
use crate::sheets::{Resolver, Sheets};
use crate::{ImportError, ImportErrorKind, Imported, decode};

/// Turns HTML into a component. Make one, and use it for any number of files and threads.
///
/// It reads no file and makes no request: a stylesheet that the HTML names comes only from the
/// [resolver](Self::with_resolver).
///
/// # Errors
///
/// Importing fails only past a limit, such as 10 MB or nesting deeper than 512. Any other fault is
/// among the result's [`warnings`](Imported::warnings).
#[derive(Clone)]
pub struct Importer {
    file: Str,
    resolver: Option<Resolver>,
    stylesheet: Option<Stylesheet>,
    schemes: Vec<Str>,
    inlines: bool,
}

impl Importer {
    /// An importer that inlines the HTML's own `<style>` elements.
    pub fn new() -> Self {
        let file = Str::from_static("<html>");
        Self { file, resolver: None, stylesheet: None, schemes: Vec::new(), inlines: true }
    }

    /// Names the file, for locations and as the base of the stylesheets that it links to.
    #[must_use]
    pub fn with_file_name(self, file: impl Into<Str>) -> Self {
        Self { file: file.into(), ..self }
    }

    /// Loads the stylesheets of `<link>` and `@import`. The function is given the URL, joined to
    /// the name of the file that has it. Whoever wrote the HTML chooses those URLs, so check them
    /// before you read from disk.
    #[must_use]
    pub fn with_resolver(
        self,
        resolver: impl Fn(&str) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        Self { resolver: Some(Arc::new(resolver)), ..self }
    }

    /// Adds a stylesheet to the cascade, after those already added and before the HTML's own.
    #[must_use]
    pub fn with_stylesheet(self, sheet: Stylesheet) -> Self {
        let stylesheet = Some(match self.stylesheet {
            Some(earlier) => earlier.followed_by(sheet),
            None => sheet,
        });
        Self { stylesheet, ..self }
    }

    /// Applies and loads no stylesheet. Every `<style>`, `<link>` and class stays in the tree, for
    /// a linter to read or for a renderer's stylesheet to inline later.
    #[must_use]
    pub fn without_inlining(self) -> Self {
        Self { inlines: false, ..self }
    }

    /// Keeps URLs of one more scheme, which the renderer has to allow too. Those that run code are
    /// still dropped.
    #[must_use]
    pub fn allow_scheme(mut self, scheme: &str) -> Self {
        self.schemes.push(scheme.trim_end_matches([':', '/']).to_ascii_lowercase().into());
        self
    }

    /// Imports a document or a fragment.
    pub fn import(&self, html: &str) -> Result<Imported, ImportError> {
        self.import_text(html, self.start(html.len())?)
    }

    /// Imports a file as it was saved. Its encoding comes from a byte-order mark or a `<meta>`;
    /// without either it is UTF-8 if it can be, and if not, in the code page that its words suggest,
    /// with a warning.
    pub fn import_bytes(&self, html: &[u8]) -> Result<Imported, ImportError> {
        let mut report = self.start(html.len())?;
        let html = decode::decode(html, &mut report)?;
        self.import_text(&html, report)
    }

    fn start(&self, length: usize) -> Result<Report, ImportError> {
        let report = Report::new(self.file.clone());
        if length > MAX_BYTES {
            let message = format!(
                "the HTML is {length} bytes, over the limit of 10 MB; link to images rather than embed them"
            );
            return Err(report.error(ImportErrorKind::TooLarge, Position::START, message));
        }
        Ok(report)
    }

    fn import_text(&self, html: &str, mut report: Report) -> Result<Imported, ImportError> {
        let html = decode::clean(html, &mut report);
        let source = Source::with_merge_tags(&html, &mut report);
        let lexed = lex(&source, &mut report)?;
        let parsed = parse(&lexed, &mut report)?;
        let mut sheets =
            self.inlines.then(|| Sheets::new(self.stylesheet.clone(), self.resolver.clone()));
        let mut tree = Builder::run(&lexed, &parsed, &self.schemes, sheets.as_mut(), &mut report)?;
        if let Some(sheets) = sheets {
            tree = sheets.apply(tree, &self.schemes, &mut report)?;
        }
        Ok(Imported { tree, is_document: parsed.outline.is_document, warnings: report.finish() })
    }
}

impl Default for Importer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Importer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Importer")
            .field("file", &self.file)
            .field("inlines", &self.inlines)
            .finish_non_exhaustive()
    }
}
