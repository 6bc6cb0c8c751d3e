use std::fmt;

/// A template language to export to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Handlebars, with only its built-in helpers.
    Handlebars,
    /// Mustache.
    Mustache,
    /// Liquid.
    Liquid,
    /// Jinja.
    Jinja,
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
