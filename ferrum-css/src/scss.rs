use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use ferrum_core::__private::check::Advice;
use ferrum_core::Location;

use crate::read::decode::decode;
use crate::read::imports::joined;
use crate::{CssError, Loader, Stylesheet, read};

impl Loader {
    /// Compiles SCSS with grass, and reads the result. `@use` and `@import` load only through the
    /// [resolver](Self::with_resolver). SCSS is a program, and one that never ends hangs, so give
    /// this only your own.
    ///
    /// ```
    /// let sheet = ferrum_css::Stylesheet::loader().parse_scss("$gap: 4px; p { margin: $gap * 2 }")?;
    /// assert_eq!(sheet.to_minified(), "p{margin:8px}");
    /// # Ok::<(), ferrum_css::CssError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse), or if it does not compile. Warnings give lines of the compiled CSS.
    pub fn parse_scss(&self, scss: &str) -> Result<Stylesheet, CssError> {
        read::check_size(scss.len(), &self.origin)?;
        let files = Files { loader: self, loaded: RefCell::default() };
        let options = grass::Options::default().fs(&files).quiet(true).allows_charset(false);
        let css =
            grass::from_string(scss.trim_start_matches('\u{feff}'), &options).map_err(|error| {
                match error.clone().kind() {
                    grass::ErrorKind::ParseError { message, loc, .. } => {
                        let file = if loc.file.name() == "stdin" {
                            self.origin.file()
                        } else {
                            loc.file.name()
                        };
                        let location = Location::new(
                            file,
                            loc.begin.line as u32 + 1,
                            loc.begin.column as u32 + 1,
                        );
                        CssError::new(
                            location,
                            Advice::bare(message).within("the SCSS does not compile"),
                        )
                    }
                    _ => CssError::new(
                        self.origin.clone(),
                        Advice::bare(error).within("the SCSS does not compile"),
                    ),
                }
            })?;
        self.clone().with_file_name(format!("{} (compiled)", self.origin.file())).parse(&css)
    }
}

/// The resolver as a file system. grass tries several names for each import, then reads one.
struct Files<'a> {
    loader: &'a Loader,
    loaded: RefCell<HashMap<PathBuf, Vec<u8>>>,
}

impl grass::Fs for Files<'_> {
    fn is_dir(&self, _: &Path) -> bool {
        self.loader.resolver.is_some()
    }

    fn is_file(&self, path: &Path) -> bool {
        let url = joined(self.loader.origin.file(), &path.to_string_lossy());
        let bytes = self.loader.resolver.as_ref().and_then(|resolve| resolve(&url).ok());
        bytes.map(|bytes| self.loaded.borrow_mut().insert(path.into(), bytes)).is_some()
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let loaded = self.loaded.borrow();
        let bytes = loaded.get(path).ok_or(io::ErrorKind::NotFound)?;
        decode(bytes)
            .map(|text| text.into_owned().into_bytes())
            .map_err(|fault| io::Error::other(fault.to_string()))
    }
}

impl fmt::Debug for Files<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.loader.fmt(f)
    }
}
