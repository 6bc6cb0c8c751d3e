//! Exports a template, if the crate's Ferrum can.

use ferrum_render::Catalog;
use serde_json::json;

use super::{Failure, Reply};

/// The first release has none of these. Where Ferrum has its own, they win.
#[allow(dead_code)]
enum Dialect {
    Handlebars,
    Mustache,
    Liquid,
    Jinja,
}

#[allow(dead_code)]
struct Export {
    subject: String,
    html: String,
    text: String,
    schema: String,
    losses: Vec<String>,
}

#[allow(dead_code)]
trait WithoutTemplates {
    fn export(&self, _: &str, _: Dialect) -> Result<Export, Failure> {
        let help = "update it with `cargo update`";
        Err(Failure("the crate's Ferrum has no templates".into(), Some(help.into())))
    }

    /// So that `export` gets to say why not.
    fn is_template(&self, _: &str) -> bool {
        true
    }
}

impl WithoutTemplates for Catalog {}

pub(crate) fn is_template(catalog: &Catalog, name: &str) -> bool {
    catalog.is_template(name)
}

pub(crate) fn export(catalog: &Catalog, name: &str, dialect: &str) -> Reply {
    #[allow(unused_imports)]
    use ferrum_render::*;
    let dialect = match dialect {
        "handlebars" => Dialect::Handlebars,
        "mustache" => Dialect::Mustache,
        "liquid" => Dialect::Liquid,
        _ => Dialect::Jinja,
    };
    let it = catalog.export(name, dialect)?;
    let losses: Vec<_> = it.losses.iter().map(ToString::to_string).collect();
    Ok(
        json!({ "subject": it.subject, "html": it.html, "text": it.text, "schema": it.schema, "losses": losses }),
    )
}
