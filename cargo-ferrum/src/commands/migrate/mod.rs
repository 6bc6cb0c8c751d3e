mod rustfmt;
mod sources;

use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, anyhow, ensure};
use ferrum_import::__private::Module;

use crate::import::{ImportOptions, advice};
use crate::output::{self, counted};

#[derive(clap::Args)]
#[command(
    after_help = "Exits with 1 on errors, with 2 on warnings under --strict, and otherwise with 0."
)]
pub(crate) struct Migrate {
    /// An MJML, Inky or HTML file, or a folder of them
    #[arg(value_name = "FILE|DIR")]
    input: PathBuf,
    /// The folder of the new module, such as `src/migrated`
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// JSON for the samples: one file for all emails, or a folder with a file for each
    #[arg(long, value_name = "FILE|DIR")]
    data: Option<PathBuf>,
    /// Fail on any warning, and write nothing
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    import: ImportOptions,
}

impl Migrate {
    pub(super) fn run(self) -> Result<ExitCode> {
        let sources = sources::read(&self.input, self.data.as_deref(), &self.import)?;
        let count = sources.len();
        let Module { mut files, warnings, components } = Module::of(sources);
        for warning in &warnings {
            output::warning(format_args!("{}: {}", warning.location(), advice(warning)));
        }
        if self.strict && !warnings.is_empty() {
            output::error("`--strict` allows no warnings, so nothing was written; fix those above");
            return Ok(ExitCode::from(2));
        }
        let existing = files
            .iter()
            .map(|(name, _)| self.out.join(name))
            .filter(|path| path.symlink_metadata().is_ok());
        let existing: Vec<_> = existing.map(|path| path.display().to_string()).collect();
        ensure!(
            existing.is_empty(),
            "nothing was written, so as not to overwrite {}; choose another folder",
            existing.join(", ")
        );
        rustfmt::format(&mut files, &self.out);
        for (name, text) in &files {
            create(&self.out.join(name), text)?;
        }
        let module = self.out.file_name().unwrap_or_default().to_string_lossy();
        output::status(
            "Migrated",
            format_args!(
                "{} and {} to {}. To see them, add `pub mod {module};` to the crate, and return `{module}::catalog()` from its `catalog`.",
                counted(count, "email"),
                counted(components, "component"),
                self.out.display()
            ),
        );
        Ok(ExitCode::SUCCESS)
    }
}

/// Fails if the file is there, even if it has come since that was checked.
fn create(path: &Path, text: &str) -> Result<()> {
    let made = path.parent().map_or(Ok(()), std::fs::create_dir_all).and_then(|()| {
        OpenOptions::new().write(true).create_new(true).open(path)?.write_all(text.as_bytes())
    });
    made.map_err(|error| anyhow!("cannot write {}: {error}; choose another place", path.display()))
}
