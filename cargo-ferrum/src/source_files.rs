//! Anyone's HTML, MJML or Inky file, with the files that it names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use ferrum_import::__private::InkyConfig;
use ferrum_import::{Importer, Syntax};

use crate::files;

/// A folder with one of these is a project.
const PROJECT_FILES: [&str; 4] =
    [InkyConfig::FILE, ".mjmlconfig", ".mjmlconfig.js", "package.json"];

/// Beside a folder of emails, these hold what the emails share.
const SHARED_FOLDERS: [&str; 5] = ["components", "includes", "layouts", "partials", "shared"];

pub(crate) fn name(path: &Path) -> String {
    if files::is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// The folder that the includes of the files in `named` have to stay in.
pub(crate) fn project_of(named: &Path) -> PathBuf {
    let folder = if named.is_dir() { named } else { named.parent().unwrap_or(named) };
    let folder = Path::new(".").join(folder).canonicalize().unwrap_or_default();
    let is_project = |folder: &&Path| PROJECT_FILES.iter().any(|it| folder.join(it).is_file());
    let has_shared = |folder: &&Path| SHARED_FOLDERS.iter().any(|it| folder.join(it).is_dir());
    // Nothing that far up is this email's own, and nor is a home folder.
    let home = std::env::home_dir().unwrap_or_default();
    let near = || {
        folder
            .ancestors()
            .take_while(|it| it.parent().is_some() && **it != home && **it != std::env::temp_dir())
    };
    near()
        .take(4)
        .find(is_project)
        .or_else(|| near().skip(1).take(1).find(has_shared))
        .unwrap_or(&folder)
        .into()
}

/// Whether `file` is one that emails include, by its name or by a folder between `folder` and it.
pub(crate) fn is_part(file: &Path, folder: &Path) -> bool {
    let mut folders = file.strip_prefix(folder).unwrap_or(file).parent().into_iter().flatten();
    folders.any(|it| SHARED_FOLDERS.iter().any(|name| it == *name))
        || file.file_name().is_some_and(|it| it.to_string_lossy().starts_with('_'))
}

/// The HTML file beside an MJML or an Inky one of the same name is built from that.
pub(crate) fn has_source(file: &Path) -> bool {
    files::is_html(file) && ["mjml", "inky"].iter().any(|it| file.with_extension(it).is_file())
}

/// Every HTML file in a folder, and each MJML or Inky file that is no part and has none built from it.
pub(crate) fn whole_emails_in(folder: &Path) -> anyhow::Result<Vec<PathBuf>> {
    let mut all = files::emails_in(folder)?;
    all.retain(|it| {
        files::is_html(it) || !is_part(it, folder) && !it.with_extension("html").is_file()
    });
    Ok(all)
}

/// For the file at `path`, which holds `bytes`. HTML includes nothing but stylesheets.
pub(crate) fn importer(path: &Path, bytes: &[u8], project: impl FnOnce() -> PathBuf) -> Importer {
    match Syntax::of(&name(path), &files::decode_lossy(bytes)) {
        Syntax::Html => Importer::new().with_file_name(name(path)).with_resolver(read_stylesheet),
        _ => confined_importer(path, project()),
    }
}

pub(crate) fn confined_importer(path: &Path, project: PathBuf) -> Importer {
    Importer::new().with_file_name(name(path)).with_resolver(move |url| read_in(&project, url))
}

fn path_in(url: &str) -> &Path {
    Path::new(url.split(['?', '#']).next().unwrap_or(url))
}

/// Whoever wrote the HTML chose `url`, so nothing but a stylesheet on this machine is read.
pub(crate) fn read_stylesheet(url: &str) -> io::Result<Vec<u8>> {
    let path = path_in(url);
    let is_sheet =
        path.extension().is_some_and(|it| it.eq_ignore_ascii_case("css") || it == "scss");
    if !is_sheet || url.contains("://") || url.starts_with("//") || !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("only .css files on this machine are read"));
    }
    files::read_from(fs::File::open(path)?)
}

/// Links are followed first, so that none leads out.
fn read_in(project: &Path, url: &str) -> io::Result<Vec<u8>> {
    if url.contains("://") {
        return Err(io::Error::other("only files on this machine are read"));
    }
    let path =
        if Path::new(url).exists() { Path::new(url) } else { path_in(url) }.canonicalize()?;
    let Ok(inside) = path.strip_prefix(project) else {
        let project = files::shortened(project).display();
        return Err(io::Error::other(format!(
            "it is outside the project, {project}; name a wider one with `--root DIR`"
        )));
    };
    let is_hidden = inside.iter().any(|part| part.to_string_lossy().starts_with('.'));
    match (path.is_file(), is_hidden) {
        (true, false) => files::read_from(fs::File::open(path)?),
        (true, true) => {
            Err(io::Error::other("it is a hidden file; give it a name that starts with no dot"))
        }
        (false, _) => Err(io::ErrorKind::NotFound.into()),
    }
}
