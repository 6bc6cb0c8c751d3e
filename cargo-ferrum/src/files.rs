//! Reading and writing the files that the user names.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Result, anyhow, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use ferrum_core::__private::passes_for_windows_1252;
use walkdir::{DirEntry, WalkDir};

/// One byte more than any reader takes, so that it is the one to say so.
const MAX_BYTES: u64 = 10_000_001;

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == "-"
}

/// The bytes of a file, or for `-`, of standard input.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = match is_standard_input(path) {
        true => io::stdin().take(MAX_BYTES).read_to_end(&mut bytes),
        false => fs::File::open(path).and_then(|file| file.take(MAX_BYTES).read_to_end(&mut bytes)),
    };
    read.map_err(|error| anyhow!("cannot read {}: {error}; check the path", path.display()))?;
    ensure!(
        (bytes.len() as u64) < MAX_BYTES,
        "{} is over the limit of 10 MB; make it smaller",
        path.display()
    );
    Ok(bytes)
}

/// The text of a file, which is refused if its encoding cannot be told.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let bytes = read(path)?;
    let (text, is_faithful) = decode(&bytes);
    ensure!(
        is_faithful,
        "{} is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8",
        path.display()
    );
    Ok(text)
}

/// The best that can be made of a file, for quoting its lines.
pub(crate) fn decode_lossy(bytes: &[u8]) -> String {
    decode(bytes).0
}

/// Text as Windows may have saved it, with line feeds for line breaks, and whether it made sense.
fn decode(bytes: &[u8]) -> (String, bool) {
    let encoding: &Encoding = match bytes {
        [1..=0x7f, 0, ..] => UTF_16LE,
        [0, 1..=0x7f, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_err() && passes_for_windows_1252(bytes) => WINDOWS_1252,
        _ => UTF_8,
    };
    // A byte-order mark overrides the choice.
    let (text, _, has_errors) = encoding.decode(bytes);
    (text.replace("\r\n", "\n").replace('\r', "\n"), !has_errors && !text.contains('\0'))
}

/// Writes a file, and makes its folder if need be.
pub(crate) fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let written =
        path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, content));
    written
        .map_err(|error| anyhow!("cannot write {}: {error}; choose another place", path.display()))
}

/// Whether a folder is one that tools fill.
pub(crate) fn is_generated(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || name == "node_modules" || folder.join("CACHEDIR.TAG").exists()
}

/// The HTML files in a folder and below it, in order.
pub(crate) fn html_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_wanted = |entry: &DirEntry| entry.depth() == 0 || !is_generated(entry.path());
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted) {
        let path = entry?.into_path();
        if path.is_file()
            && path
                .extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("html") || it.eq_ignore_ascii_case("htm"))
        {
            files.push(path);
        }
    }
    ensure!(
        !files.is_empty(),
        "{} holds no .html file; name a file, or another folder",
        folder.display()
    );
    Ok(files)
}

/// The path from the current folder, if it is inside that.
pub(crate) fn shortened(path: &Path) -> &Path {
    env::current_dir()
        .ok()
        .and_then(|here| path.strip_prefix(here).ok())
        .filter(|it| *it != "")
        .unwrap_or(path)
}
