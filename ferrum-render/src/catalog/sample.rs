use std::fmt;

use ferrum_core::Component;

use crate::{Catalog, CatalogError, RenderedEmail};

/// One named set of props for an email in a [`Catalog`]. It displays as `email.sample`.
#[derive(Clone, Copy, Debug)]
pub struct Sample<'a> {
    pub(super) catalog: &'a Catalog,
    pub(super) email: &'a str,
    pub(super) name: &'a str,
    pub(super) json: &'a str,
}

impl<'a> Sample<'a> {
    /// The email's name.
    pub fn email(&self) -> &'a str {
        self.email
    }

    /// The sample's own name.
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The props, as JSON.
    pub fn json(&self) -> &'a str {
        self.json
    }

    /// The email with these props, to lint or to send.
    ///
    /// # Errors
    ///
    /// As [`Catalog::component`].
    pub fn component(&self) -> Result<Box<dyn Component>, CatalogError> {
        self.catalog.component(self.email, self.json)
    }

    /// Renders the sample from its JSON, as a queue worker would.
    ///
    /// # Errors
    ///
    /// As [`Catalog::render`].
    pub fn render(&self) -> Result<RenderedEmail, CatalogError> {
        self.catalog.render(self.email, self.json)
    }
}

impl fmt::Display for Sample<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.email, self.name)
    }
}
