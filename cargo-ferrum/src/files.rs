//! Reading and writing the files that the user names.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{env, fs, io};

use anyhow::{Result, anyhow, ensure};
use ferrum_input::{Encoding, Fault};
use walkdir::{DirEntry, WalkDir};

/// What `--encoding` names, which holds for every file that the command reads.
pub(crate) static ENCODING: OnceLock<Encoding> = OnceLock::new();

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == "-"
}

/// The bytes of a file, or for `-`, of standard input.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let bytes = match is_standard_input(path) {
        true => read_from(io::stdin()),
        false => fs::File::open(path).and_then(read_from),
    };
    bytes.map_err(|error| match error.kind() {
        io::ErrorKind::FileTooLarge => {
            anyhow!("{} is over the limit of 10 MB; make it smaller", path.display())
        }
        io::ErrorKind::InvalidData => anyhow!("cannot read {}: {error}", path.display()),
        _ => anyhow!("cannot read {}: {error}; check the path", path.display()),
    })
}

/// Under `--encoding` the bytes are UTF-8 with a byte-order mark, which outranks whatever the file
/// declares.
pub(crate) fn read_from(reader: impl io::Read) -> io::Result<Vec<u8>> {
    let bytes = ferrum_input::read(reader)?;
    let Some(named) = ENCODING.get() else { return Ok(bytes) };
    match ferrum_input::decode(&bytes, Some(*named)).strict() {
        Ok(text) => Ok(format!("\u{feff}{text}").into()),
        Err(fault) => Err(io::Error::new(io::ErrorKind::InvalidData, refusal(&fault))),
    }
}

fn refusal(fault: &Fault) -> String {
    match fault.likeliest() {
        Some(likeliest) => {
            format!(
                "{fault}; save it as UTF-8, or name its encoding, as in `--encoding {likeliest}`"
            )
        }
        None => format!("{fault}; save it as UTF-8"),
    }
}

/// The text of a file, which is refused if its encoding cannot be told.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    match ferrum_input::decode(&read(path)?, None).strict() {
        Ok(text) => Ok(with_line_feeds(&text)),
        Err(fault) => Err(anyhow!("cannot read {}: {}", path.display(), refusal(&fault))),
    }
}

/// The best that can be made of a file, for quoting its lines.
pub(crate) fn decode_lossy(bytes: &[u8]) -> String {
    with_line_feeds(&ferrum_input::decode(bytes, None).text)
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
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

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

pub(crate) fn is_html(path: &Path) -> bool {
    has_extension(path, &["html", "htm"])
}

pub(crate) fn is_translated(path: &Path) -> bool {
    has_extension(path, &["mjml", "inky"])
}

/// The HTML, MJML and Inky files in a folder and below it, in order.
pub(crate) fn emails_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_wanted = |entry: &DirEntry| entry.depth() == 0 || !is_generated(entry.path());
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted) {
        let path = entry?.into_path();
        if path.is_file() && (is_html(&path) || is_translated(&path)) {
            files.push(path);
        }
    }
    ensure!(
        !files.is_empty(),
        "{} holds no .html, .mjml or .inky file; name a file, or another folder",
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
