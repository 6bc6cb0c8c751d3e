//! The importer, through its public API.

mod conditionals;
mod documents;
mod encodings;
mod engines;
mod harm;
mod inky;
mod json_ld;
mod limits;
mod merge_tags;
mod migration;
mod mjml;
mod project;
mod properties;
mod random_markup;
mod safety;
mod stylesheets;
mod template;

use ferrum_import::{Imported, Importer, WarningKind};
use ferrum_render::Renderer;

fn import(html: &str) -> Imported {
    Importer::new().with_file_name("a.html").import(html).unwrap()
}

fn written(imported: &Imported) -> String {
    match imported.is_document() {
        true => Renderer::new().render_html(imported).unwrap(),
        false => Renderer::new().render_fragment(imported).unwrap(),
    }
}

/// The output for HTML that draws no warning.
#[track_caller]
fn clean(html: &str) -> String {
    let imported = import(html);
    assert_eq!(imported.warnings(), [], "for {html}");
    written(&imported)
}

#[track_caller]
fn assert_intact(html: &str) {
    assert_eq!(clean(html), html);
}

/// The output for HTML that draws warnings of one kind.
#[track_caller]
fn warned(html: &str, kind: WarningKind) -> String {
    let imported = import(html);
    let warnings = imported.warnings();
    assert!(!warnings.is_empty(), "no warning for {html}");
    assert!(warnings.iter().all(|it| it.kind() == kind), "for {html}: {warnings:?}");
    written(&imported)
}

fn text(html: &str) -> String {
    Renderer::new().render_text(&import(html)).unwrap()
}

fn listed(imported: &Imported) -> String {
    imported.warnings().iter().map(|warning| format!("{warning}\n")).collect()
}
