//! An email's languages, if the crate's Ferrum has translations.

use ferrum_core::Location;
use ferrum_render::Catalog;
use serde_json::{Value, json};

/// The first release has none of these. Where Ferrum has its own, they win.
#[allow(dead_code)]
trait WithoutLanguages: Sized {
    fn languages(&self, _: &str) -> Option<&dyn Languages> {
        None
    }

    fn with_language(self, _: &str) -> Self {
        self
    }

    fn lacks_language(&self, _: &str, _: &str) -> bool {
        false
    }
}

#[allow(dead_code)]
trait Languages {
    fn tags(&self) -> &[&str];
    fn pseudo(&self) -> &str;
    fn gaps(&self) -> &[&dyn Gap];
}

#[allow(dead_code)]
trait Gap {
    fn cause(&self) -> &str;
    fn help(&self) -> &str;
    fn location(&self) -> Location;
    fn is_regional(&self) -> bool;
}

impl WithoutLanguages for Catalog {}

pub(crate) fn of(catalog: &Catalog, name: &str) -> Option<Value> {
    let languages = catalog.languages(name)?;
    let gaps = languages.gaps().iter().map(|it| {
        json!({ "cause": it.cause(), "help": it.help(), "location": it.location(), "is_regional": it.is_regional() })
    });
    Some(
        json!({ "tags": languages.tags(), "pseudo": languages.pseudo(), "gaps": Value::from_iter(gaps) }),
    )
}

pub(crate) fn chosen(catalog: &Catalog, tag: &str) -> Catalog {
    catalog.clone().with_language(tag)
}

pub(crate) fn is_lacking(catalog: &Catalog, name: &str, props: &str) -> bool {
    catalog.lacks_language(name, props)
}
