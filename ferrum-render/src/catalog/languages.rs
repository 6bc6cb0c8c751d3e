//! The emails that have a `Lang` among their props.

use ferrum_core::Languages;

use super::{Catalog, Fit};

impl Catalog {
    /// The languages of the email `name`, if it is a template with a `Lang` or a sample has one.
    pub fn languages(&self, name: &str) -> Option<&'static Languages> {
        let entry = self.entry(name).ok()?;
        let of_sample =
            |(_, json): &(_, String)| self.read(name, json, Fit::Exact).ok()?.1.languages;
        let of_template = entry.blueprint.and_then(|blueprint| blueprint.languages);
        of_template.or_else(|| entry.samples.iter().find_map(of_sample))
    }

    /// Renders and exports every email in the language that is nearest to `tag`, whatever `Lang` its
    /// props have.
    #[must_use]
    pub fn with_language(self, tag: impl AsRef<str>) -> Self {
        Self { language: Some(tag.as_ref().into()), ..self }
    }

    /// Whether props, or a list's row, ask for a language that the email `name` has nothing near to. It
    /// is then rendered in the fallback.
    pub fn lacks_language(&self, name: &str, json: &str) -> bool {
        self.read(name, json, Fit::AsRow).is_ok_and(|(_, reading)| reading.has_unknown)
    }
}
