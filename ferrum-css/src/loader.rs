use std::sync::Arc;
use std::{fmt, io};

use ferrum_core::{Location, Str};

use crate::read::decode::decode;
use crate::read::{self, Resolver};
use crate::{CssError, Stylesheet};

/// Reads a [`Stylesheet`], with options.
///
/// ```
/// use ferrum_css::Stylesheet;
///
/// let loader = Stylesheet::loader().strict().with_file_name("brand.css");
/// let error = loader.parse("p { color: red }\nh1 { color: #12345 }").unwrap_err();
/// assert_eq!(error.location().to_string(), "brand.css:2:1");
/// ```
#[derive(Clone)]
pub struct Loader {
    pub(crate) origin: Location,
    pub(crate) resolver: Option<Arc<Resolver>>,
    is_strict: bool,
}

/// A loader for CSS that starts at `origin`, as a part of some other file.
pub fn loader_at(origin: Location) -> Loader {
    Loader { origin, resolver: None, is_strict: false }
}

impl Stylesheet {
    /// Reads CSS. A bad rule is skipped, and listed in [`warnings`](Self::warnings).
    ///
    /// # Errors
    ///
    /// If it is over 10 MB.
    pub fn parse(css: &str) -> Result<Self, CssError> {
        Self::loader().parse(css)
    }

    /// Reads a CSS file's bytes; see [`Loader::parse_bytes`].
    ///
    /// # Errors
    ///
    /// If they are over 10 MB, or not text.
    pub fn parse_bytes(bytes: &[u8]) -> Result<Self, CssError> {
        Self::loader().parse_bytes(bytes)
    }

    /// Starts to read a sheet strictly, with a file name, with `@import`s, or from SCSS.
    pub fn loader() -> Loader {
        loader_at(read::nameless())
    }
}

impl Loader {
    /// Fails on the first fault, instead of skipping it and adding a [warning](Stylesheet::warnings).
    #[must_use]
    pub fn strict(self) -> Self {
        Self { is_strict: true, ..self }
    }

    /// Names the file, for messages and as what an `@import` is relative to.
    #[must_use]
    pub fn with_file_name(self, name: impl Into<Str>) -> Self {
        Self { origin: Location::new(name, 1, 1), ..self }
    }

    /// Loads each `@import` through `resolver`, which is given its URL joined to the name of the
    /// file that imports it. Without one nothing is loaded.
    #[must_use]
    pub fn with_resolver(
        self,
        resolver: impl Fn(&str) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        Self { resolver: Some(Arc::new(resolver)), ..self }
    }

    /// Reads CSS.
    ///
    /// # Errors
    ///
    /// If it is over 10 MB, or is [strict](Self::strict) and has a fault.
    pub fn parse(&self, css: &str) -> Result<Stylesheet, CssError> {
        let sheet =
            Stylesheet::from_parts(read::sheet(css, &self.origin, self.resolver.as_deref())?);
        match sheet.warnings().first() {
            Some(fault) if self.is_strict => Err(fault.clone()),
            _ => Ok(sheet),
        }
    }

    /// Reads a CSS file's bytes, by their BOM or `@charset`. With neither they are UTF-8 if they can
    /// be, and otherwise in the code page that their words show.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse), or if they are not text in that encoding, or it is in doubt.
    pub fn parse_bytes(&self, bytes: &[u8]) -> Result<Stylesheet, CssError> {
        read::check_size(bytes.len(), &self.origin)?;
        self.parse(&decode(bytes).map_err(|message| CssError::new(self.origin.clone(), message))?)
    }
}

impl fmt::Debug for Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader")
            .field("origin", &self.origin)
            .field("is_strict", &self.is_strict)
            .finish_non_exhaustive()
    }
}
