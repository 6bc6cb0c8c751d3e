//! Finds the emails among a project's files, and the data for each.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use ferrum_import::__private::{InkyConfig, Source};
use serde_json::Value;

use crate::import::ImportOptions;
use crate::output::{self, counted};
use crate::{files, source_files};

fn real(path: impl AsRef<Path>) -> PathBuf {
    path.as_ref().canonicalize().unwrap_or_else(|_| path.as_ref().into())
}

pub(super) fn read(
    input: &Path,
    data: Option<&Path>,
    options: &ImportOptions,
) -> Result<Vec<Source>> {
    let project = options.project_of(input);
    let config = inky_config(&project)?;
    if let Some(data) = data {
        ensure!(data.exists(), "there is no `--data {}`; check the path", data.display());
    }
    let usual = project.join("data");
    let data = data.or(config.as_ref().and_then(|it| {
        it.data.as_deref().map(Path::new).or(Some(&usual)).filter(|it| it.exists())
    }));
    let (emails, others) = match input.is_dir() {
        true => emails_in(input, config.as_ref())?,
        false => (vec![input.into()], Vec::new()),
    };
    let mut read = Vec::new();
    for file in emails {
        let importer = options.set_up(source_files::confined_importer(&file, project.clone()));
        let source = files::read(&file).and_then(|bytes| Ok(Source::read(&importer, &bytes)?));
        read.push((file, source));
    }
    let included: HashSet<_> =
        read.iter().flat_map(|it| &it.1).flat_map(|it| it.included()).map(real).collect();
    read.retain(|(file, _)| !included.contains(&real(file)));
    let errors: Vec<_> = read.iter().filter_map(|it| it.1.as_ref().err()).collect();
    if let [first, others @ ..] = &errors[..] {
        if others.is_empty() {
            bail!("{first:#}");
        }
        errors.iter().for_each(|error| output::error(format_args!("{error:#}")));
        bail!("nothing was written, since {} could not be read", counted(errors.len(), "file"));
    }
    for file in others.iter().filter(|it| !included.contains(&real(it))) {
        output::warning(format_args!(
            "{} is a part that no email uses, so it was left out; name it by itself to migrate it",
            file.display()
        ));
    }
    ensure!(
        !read.is_empty(),
        "{} holds parts, but no email; name the folder that has both",
        input.display()
    );
    read.into_iter().map(|(file, source)| Ok(source?.with_data(data_for(&file, data)?))).collect()
}

fn inky_config(project: &Path) -> Result<Option<InkyConfig>> {
    let file = project.join(InkyConfig::FILE);
    let name = files::shortened(&file).display().to_string();
    file.is_file().then(|| Ok(InkyConfig::parse(&name, &files::read_text(&file)?)?)).transpose()
}

/// The files that may be emails, and those that are only parts of them.
fn emails_in(folder: &Path, config: Option<&InkyConfig>) -> Result<(Vec<PathBuf>, Vec<PathBuf>)> {
    let mut all = files::emails_in(folder)?;
    let is_in = |file: &Path, folder: Option<&String>| {
        folder.is_some_and(|it| real(file).starts_with(real(it)))
    };
    all.retain(|file| {
        let is_built = config.is_some_and(|it| {
            is_in(file, it.output.as_ref()) && !is_in(folder, it.output.as_ref())
        });
        let has_source = source_files::has_source(file);
        if has_source {
            output::status(
                "Skipped",
                format_args!("{}, which is built from the file beside it", file.display()),
            );
        }
        !is_built && !has_source
    });
    Ok(all.into_iter().partition(|file| {
        let is_outside = config.is_some_and(|it| {
            it.source.is_some() && !is_in(file, it.source.as_ref())
                || is_in(file, it.components.as_ref())
        });
        !is_outside && !source_files::is_part(file, folder)
    }))
}

fn data_for(email: &Path, data: Option<&Path>) -> Result<Option<Value>> {
    let Some(data) = data else { return Ok(None) };
    let name = email.file_name().unwrap_or_default().to_string_lossy();
    let file = if data.is_dir() {
        data.join(format!("{}.json", name.split('.').next().unwrap_or_default()))
    } else {
        data.into()
    };
    if !file.exists() {
        return Ok(None);
    }
    let json: Value = serde_json::from_str(&files::read_text(&file)?).map_err(|error| {
        let said = error.to_string();
        let cause = said.rsplit_once(" at line ").map_or(&*said, |it| it.0);
        anyhow!(
            "{}:{}:{}: this is not JSON: {cause}; correct it",
            file.display(),
            error.line(),
            error.column()
        )
    })?;
    ensure!(
        json.is_object(),
        "{} does not hold an object; write the fields as in {{\"name\": \"Ada\"}}",
        file.display()
    );
    Ok(Some(json))
}
