use std::sync::Arc;
use std::{fmt, io};

use ferrum_core::{Location, Str};
use ferrum_input::MAX_BYTES;

use crate::decode::decode;
use crate::{CssError, Stylesheet, read};

pub(crate) type Resolver = dyn Fn(&str) -> io::Result<Vec<u8>> + Send + Sync;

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

impl Loader {
    pub(crate) fn new() -> Self {
        Self { origin: Location::new("<stylesheet>", 1, 1), resolver: None, is_strict: false }
    }

    /// Fails on the first fault, instead of skipping it and adding a [warning](Stylesheet::warnings).
    #[must_use]
    pub fn strict(self) -> Self {
        Self { is_strict: true, ..self }
    }

    /// Names the file, for messages and as what an `@import` is relative to.
    #[must_use]
    pub fn with_file_name(self, name: impl Into<Str>) -> Self {
        self.__with_origin(Location::new(name, 1, 1))
    }

    /// Says where the CSS starts, when it is a part of some other file.
    #[doc(hidden)]
    #[must_use]
    pub fn __with_origin(self, origin: Location) -> Self {
        Self { origin, ..self }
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
        self.check_size(css.len())?;
        let sheet =
            read::sheet(css.strip_prefix('\u{feff}').unwrap_or(css), self, MAX_BYTES - css.len());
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
        self.check_size(bytes.len())?;
        self.parse(&decode(bytes).map_err(|message| CssError::new(self.origin.clone(), message))?)
    }

    pub(crate) fn check_size(&self, bytes: usize) -> Result<(), CssError> {
        let message = || {
            format!(
                "the stylesheet is {bytes} bytes, and the limit is 10 MB; remove the rules that no email uses"
            )
        };
        if bytes > MAX_BYTES { Err(CssError::new(self.origin.clone(), message())) } else { Ok(()) }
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
