//! Gathers the file's stylesheets into one cascade, and applies it.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::css::needs_stylesheet;
use ferrum_core::__private::layout::Surroundings;
use ferrum_core::{Context, Element, Node, Property, Str, Style, Tag, Value};
use ferrum_css::__private::{inline_file, loader_at};
use ferrum_css::{CssError, Loader, Stylesheet};
use ferrum_input::MAX_BYTES;

use crate::position::Position;
use crate::recent_sheets::RecentSheets;
use crate::report::Report;
use crate::{ImportError, ImportErrorKind, WarningKind};

pub(crate) type Resolver = Arc<dyn Fn(&str) -> io::Result<Vec<u8>> + Send + Sync>;

/// What loading a stylesheet counts for at least, so that their number is bounded too.
const LEAST_BYTES: usize = 10_000;

/// Which of the file's stylesheets are inlined.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    /// Those that every reader gets.
    Common,
    /// The same, and each `<style>` stays too.
    InlinedAndKept,
    /// Also those in a template's branches, under no media query: a trial of what they could change.
    EveryBranch,
}

pub(crate) struct Sheets {
    pub(crate) scope: Scope,
    /// Some rules are in no `<style>` of the file.
    pub(crate) has_other_files: bool,
    /// Some element has a `style` among merge tags.
    pub(crate) has_templated_styles: bool,
    /// Absent while there is nothing to apply.
    sheet: Option<Stylesheet>,
    resolver: Option<Resolver>,
    recent: RecentSheets,
    kept_classes: Vec<Str>,
    /// Where a `style` attribute first has a length in `rem`.
    first_rem: Option<Position>,
}

impl Sheets {
    pub(crate) fn new(
        sheet: Option<Stylesheet>,
        resolver: Option<Resolver>,
        recent: RecentSheets,
        scope: Scope,
    ) -> Self {
        Self {
            scope,
            has_other_files: sheet.is_some(),
            has_templated_styles: false,
            sheet,
            resolver: resolver.map(bounded),
            recent,
            kept_classes: Vec::new(),
            first_rem: None,
        }
    }

    /// `css` starts `at` that place in the HTML.
    pub(crate) fn add_style(
        &mut self,
        css: &str,
        media: Option<&str>,
        mut at: Position,
        report: &mut Report,
    ) {
        let wrapped = limiting(media).map(|media| {
            let opening = format!("@media {}{{", media.replace('\n', " "));
            at.column = at.column.saturating_sub(opening.chars().count() as u32).max(1);
            format!("{opening}{css}\n}}")
        });
        let css = wrapped.as_deref().unwrap_or(css);
        let parse = || loader(self.resolver.clone(), at, report).parse(css);
        self.add(self.recent.get(css, report.locate(at), parse), report);
    }

    /// Returns whether the stylesheet was loaded.
    pub(crate) fn add_link(&mut self, link: &Element, at: Position, report: &mut Report) -> bool {
        let Some(url) = link.attr("href").map(str::trim).filter(|url| !url.is_empty()) else {
            return false;
        };
        let (why, help) = match self.resolver.clone() {
            None => (String::new(), "give the importer a resolver to inline it"),
            Some(resolver) => match load(url, link.attr("media"), resolver, at, report) {
                Ok(sheet) => {
                    self.add(sheet, report);
                    self.has_other_files = true;
                    return true;
                }
                Err(cause) => (format!(": {cause}"), "correct its URL"),
            },
        };
        let message = Advice::new(
            format_args!(
                "the stylesheet {} stays a link, which few mail clients load{why}",
                excerpt(url)
            ),
            format_args!("{help}, or mark it `data-inline=\"false\"`"),
        );
        report.warn(WarningKind::Style, at, message);
        false
    }

    fn add(&mut self, sheet: Result<Stylesheet, CssError>, report: &mut Report) {
        let faults = sheet.as_ref().map_or_else(std::slice::from_ref, Stylesheet::warnings);
        for fault in faults {
            report.warn_at(
                WarningKind::Style,
                fault.location().clone(),
                Advice::of(fault.cause(), fault.help()),
            );
        }
        self.sheet = match (self.sheet.take(), sheet.ok()) {
            (Some(earlier), Some(sheet)) => Some(earlier.followed_by(sheet)),
            (earlier, sheet) => earlier.or(sheet),
        };
    }

    /// A `var()` or a modern colour has to be worked out even if there is no rule to apply.
    pub(crate) fn note_style(&mut self, style: &Style, text: &str, at: Position) {
        let is_rem = |it: &[u8]| it[0].is_ascii_digit() && it[1..].eq_ignore_ascii_case(b"rem");
        if self.first_rem.is_none() && text.as_bytes().windows(4).any(is_rem) {
            self.first_rem = Some(at);
        }
        if self.sheet.is_none()
            && style.declarations().iter().any(|it| needs_stylesheet(it.value()))
        {
            self.sheet = Some(Stylesheet::default());
        }
    }

    /// An inline `!important` has to keep its mark against one in a `<style>` that stays.
    pub(crate) fn note_kept_style(&mut self, css: &str) {
        if css.contains('!') {
            self.sheet.get_or_insert_default();
        }
    }

    pub(crate) fn keep_class(&mut self, name: &str) {
        self.kept_classes.push(name.into());
    }

    pub(crate) fn apply(
        self,
        tree: Node,
        schemes: &[Str],
        report: &mut Report,
    ) -> Result<Node, ImportError> {
        let first_rem = self.first_rem;
        let tree = self.inline(tree, schemes, report)?;
        if let Some(at) = first_rem.filter(|_| resizes_root(&tree)) {
            let message = Advice::new(
                "`rem` in a `style` attribute was taken as 16px, though `<html>` has another font size",
                "write pixels, or move it to a `<style>`",
            );
            report.warn(WarningKind::Style, at, message);
        }
        Ok(tree)
    }

    fn inline(
        mut self,
        tree: Node,
        schemes: &[Str],
        report: &mut Report,
    ) -> Result<Node, ImportError> {
        let Some(sheet) = self.sheet else { return Ok(tree) };
        self.kept_classes.sort_unstable();
        self.kept_classes.dedup();
        let sheet = self.kept_classes.iter().fold(sheet, |it, name| it.keep_class(name));
        let cx = Context::default().allowing(schemes);
        let (tree, doubts) = inline_file(&sheet, tree, &cx).map_err(|error| {
            let location = error.location().cloned().unwrap_or(report.locate(Position::START));
            ImportError::new(ImportErrorKind::Style, location, error.into())
        })?;
        for doubt in doubts {
            report.warn_at(
                WarningKind::Style,
                doubt.location().clone(),
                Advice::of(doubt.cause(), doubt.help()),
            );
        }
        Ok(tree)
    }
}

fn resizes_root(tree: &Node) -> bool {
    let root = tree.descendants().filter_map(Node::as_element).find(|it| *it.tag() == Tag::HTML);
    let style = root.map(|root| root.sheet_style().clone().merge(root.style().clone()));
    match style.unwrap_or_default().get(&Property::FONT_SIZE) {
        Some(Value::Length(size)) => size.to_px(16.0, 16.0) != Some(16.0),
        _ => false,
    }
}

/// `css` with every `@media` rule holding always.
pub(crate) fn without_queries(css: &str) -> String {
    let mut parts = css.split("@media");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |css, part| css + "@media all" + &part[part.find('{').unwrap_or(0)..])
}

/// The media query, unless every screen meets it.
fn limiting(media: Option<&str>) -> Option<&str> {
    let is_any_screen =
        |media: &str| ["", "all", "screen"].iter().any(|it| it.eq_ignore_ascii_case(media));
    media.map(str::trim).filter(|media| !is_any_screen(media))
}

fn loader(resolver: Option<Resolver>, at: Position, report: &Report) -> Loader {
    let loader = loader_at(report.locate(at));
    match resolver {
        Some(resolver) => loader.with_resolver(move |url| resolver(url)),
        None => loader,
    }
}

/// A link is an `@import` by another name. The outer error is why the resolver could not give it.
fn load(
    url: &str,
    media: Option<&str>,
    resolver: Resolver,
    at: Position,
    report: &Report,
) -> Result<Result<Stylesheet, CssError>, String> {
    let outcome = Arc::new(OnceLock::new());
    let first = outcome.clone();
    let watched = move |url: &str| {
        let loaded = resolver(url);
        first.get_or_init(|| loaded.as_ref().map(drop).map_err(ToString::to_string));
        loaded
    };
    let url = url.replace('\\', "/").replace('"', "%22").replace('\n', "");
    let import = format!("@import \"{url}\" {};", limiting(media).unwrap_or_default());
    let sheet = loader(Some(Arc::new(watched)), at, report).parse(&import);
    let unread = || Err("its `media` or `href` is not valid".to_owned());
    outcome.get().cloned().unwrap_or_else(unread).map(|()| sheet)
}

/// Gives no more than 10 MB in all.
pub(crate) fn bounded(resolver: Resolver) -> Resolver {
    let spent = AtomicUsize::new(0);
    Arc::new(move |url| {
        if spent.fetch_add(LEAST_BYTES, Ordering::Relaxed) >= MAX_BYTES {
            return Err(io::Error::other("the stylesheets come to over 10 MB or 1,000 files"));
        }
        resolver(url).inspect(|css| {
            spent.fetch_add(css.len().saturating_sub(LEAST_BYTES), Ordering::Relaxed);
        })
    })
}
