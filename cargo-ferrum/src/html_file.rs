//! Anyone's HTML file, with the stylesheets that lie beside it.

use std::path::Path;
use std::{fs, io};

use ferrum_import::Importer;

use crate::files;

pub(crate) fn name(path: &Path) -> String {
    if files::is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub(crate) fn importer(path: &Path) -> Importer {
    Importer::new().with_file_name(name(path)).with_resolver(read_stylesheet)
}

/// Whoever wrote the HTML chose `url`, so nothing but a stylesheet on this machine is read.
pub(crate) fn read_stylesheet(url: &str) -> io::Result<Vec<u8>> {
    let path = Path::new(url.split(['?', '#']).next().unwrap_or(url));
    let is_sheet =
        path.extension().is_some_and(|it| it.eq_ignore_ascii_case("css") || it == "scss");
    if !is_sheet || url.contains("://") || url.starts_with("//") || !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("only .css files on this machine are read"));
    }
    files::read_from(fs::File::open(path)?)
}
