use std::sync::Arc;
use std::{fmt, io};

use ferrum_core::__private::check::Advice;
use ferrum_core::{Node, Str};
use ferrum_css::Stylesheet;
use ferrum_input::MAX_BYTES;

use crate::build::{Builder, add_inlined_styles};
use crate::lex::{Lexed, Source, lex};
use crate::parse::{Choices, Parsed, parse, parse_template};
use crate::position::Position;
use crate::recent_sheets::RecentSheets;
use crate::report::Report;
use crate::sheets::{Resolver, Scope, Sheets};
use crate::template::{Blocks, blocks_of, is_template};
use crate::unsettled::{Reading, Unsettled};
use crate::{ImportError, ImportErrorKind, Imported, Syntax, WarningKind, decode};

/// Turns HTML, MJML or Inky into a component. Make one, and use it for any number of files and threads: it
/// remembers the last few `<style>`s that it has read.
///
/// It reads no file and makes no request: a stylesheet that the HTML names comes only from the
/// [resolver](Self::with_resolver).
///
/// # Errors
///
/// Importing fails only past a limit, such as 10 MB or nesting deeper than 512, or if what MJML or
/// Inky includes cannot be read. Any other fault is among the result's [`warnings`](Imported::warnings).
#[derive(Clone)]
pub struct Importer {
    pub(crate) file: Str,
    pub(crate) syntax: Option<Syntax>,
    pub(crate) resolver: Option<Resolver>,
    pub(crate) stylesheet: Option<Stylesheet>,
    pub(crate) recent_sheets: RecentSheets,
    pub(crate) schemes: Vec<Str>,
    pub(crate) inlines: bool,
    pub(crate) trusts_merge_tags: bool,
}

impl Importer {
    /// An importer that inlines the HTML's own `<style>` elements.
    pub fn new() -> Self {
        let file = Str::from_static("<html>");
        Self {
            file,
            syntax: None,
            resolver: None,
            stylesheet: None,
            recent_sheets: RecentSheets::default(),
            schemes: Vec::new(),
            inlines: true,
            trusts_merge_tags: false,
        }
    }

    /// Names the file, for locations and as the base of the files that it names. One whose name ends
    /// in `.mjml` or `.inky` is read as that.
    #[must_use]
    pub fn with_file_name(self, file: impl Into<Str>) -> Self {
        Self { file: file.into(), ..self }
    }

    /// Reads every file as this language, whatever its name.
    #[must_use]
    pub fn with_syntax(self, syntax: Syntax) -> Self {
        Self { syntax: Some(syntax), ..self }
    }

    /// Loads the stylesheets of `<link>` and `@import`, and what MJML and Inky include. The function
    /// is given the URL, joined to the name of the file that has it. Whoever wrote the file chooses
    /// those URLs, so check them before you read from disk.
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

    /// Keeps merge tags that hold markup, such as `<%= lines.join("<br>") %>`, as they are. Nothing
    /// checks what is in them, and a browser reads it as HTML if no engine runs first, so this is
    /// only for templates of your own.
    #[must_use]
    pub fn trust_merge_tags(self) -> Self {
        Self { trusts_merge_tags: true, ..self }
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

    pub(crate) fn start(&self, length: usize) -> Result<Report, ImportError> {
        let report = Report::new(self.file.clone());
        if length > MAX_BYTES {
            let message = Advice::new(
                format_args!("the file is {length} bytes, over the limit of 10 MB"),
                "link to images rather than embed them",
            );
            return Err(report.error(ImportErrorKind::TooLarge, Position::START, message));
        }
        Ok(report)
    }

    fn import_text(&self, html: &str, mut report: Report) -> Result<Imported, ImportError> {
        let html = decode::clean(html, &mut report);
        let (tree, is_document) = match self.syntax.unwrap_or_else(|| Syntax::of(&self.file, &html))
        {
            Syntax::Html => self.tree(&html, &mut report)?,
            syntax => (self.translated(syntax, &html, &mut report)?, true),
        };
        Ok(Imported { tree, is_document, warnings: report.finish() })
    }

    /// Also returns whether the HTML is a document.
    pub(crate) fn tree(
        &self,
        html: &str,
        report: &mut Report,
    ) -> Result<(Node, bool), ImportError> {
        let (draft, unsettled, is_document) = self.read(html, report)?;
        Ok((self.styled(draft, &unsettled, report)?, is_document))
    }

    /// The tokens and the parser's tree end here, before a stylesheet needs memory of its own.
    fn read(
        &self,
        html: &str,
        report: &mut Report,
    ) -> Result<(Draft, Unsettled, bool), ImportError> {
        let source = Source::with_merge_tags(html, self.trusts_merge_tags, report);
        let lexed = lex(&source, report)?;
        let unparsed = report.clone();
        if !is_template(&lexed)
            && let Some(parsed) = parse(&lexed, report)?
        {
            let draft = self.draft(&lexed, &parsed, None, Scope::Common, report)?;
            return Ok((draft, Unsettled::default(), parsed.outline.is_document));
        }
        *report = unparsed;
        let blocks = blocks_of(&lexed);
        let parsed = parse_template(&lexed, &blocks, &Choices::default(), report)?;
        // The import itself reports whatever is wrong with a trial.
        let trial = |reading: &Reading| {
            let report = &mut Report::new(self.file.clone());
            let parsed = parse_template(&lexed, &blocks, &reading.choices, report).ok()?;
            let Draft { tree, sheets } =
                self.draft(&lexed, &parsed, Some(&blocks), reading.scope, report).ok()?;
            sheets?.apply(tree, &self.schemes, report).ok()
        };
        let unsettled = match self.inlines {
            true => Unsettled::find(&lexed, &parsed, &blocks, trial),
            false => Unsettled::default(),
        };
        let scope = if unsettled.first().is_some() { Scope::InlinedAndKept } else { Scope::Common };
        let draft = self.draft(&lexed, &parsed, Some(&blocks), scope, report)?;
        Ok((draft, unsettled, parsed.outline.is_document))
    }

    fn draft(
        &self,
        lexed: &Lexed,
        parsed: &Parsed,
        blocks: Option<&Blocks>,
        scope: Scope,
        report: &mut Report,
    ) -> Result<Draft, ImportError> {
        let mut sheets = self.inlines.then(|| {
            Sheets::new(
                self.stylesheet.clone(),
                self.resolver.clone(),
                self.recent_sheets.clone(),
                scope,
            )
        });
        let tree = Builder::run(lexed, parsed, blocks, &self.schemes, sheets.as_mut(), report)?;
        Ok(Draft { tree, sheets })
    }

    fn styled(
        &self,
        draft: Draft,
        unsettled: &Unsettled,
        report: &mut Report,
    ) -> Result<Node, ImportError> {
        let Some(sheets) = draft.sheets else { return Ok(draft.tree) };
        let (has_other_files, has_templated_styles) =
            (sheets.has_other_files, sheets.has_templated_styles);
        let mut tree = sheets.apply(draft.tree, &self.schemes, report)?;
        unsettled.restyle_captures(&mut tree);
        match unsettled.first() {
            Some(location) if has_other_files => {
                let message = Advice::new(
                    "some readers will see this element styled otherwise than the template has it, since its rules depend on a branch, a capture or a `<tbody>`, `<tr>` or `<body>` that is not written",
                    "move the rules of other files to a `<style>` here, where they can stay",
                );
                report.warn_at(WarningKind::Style, location.clone(), message);
            }
            Some(_) => unsettled.remove_from(&mut tree),
            None => {}
        }
        if has_templated_styles {
            add_inlined_styles(&mut tree);
        }
        Ok(tree)
    }
}

/// A tree, and the stylesheets that have yet to be applied to it.
struct Draft {
    tree: Node,
    sheets: Option<Sheets>,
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
