use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use toml::Value;

use crate::project::cargo;
use crate::{files, output};

macro_rules! template {
    ($($path:literal),* $(,)?) => {
        [$(($path, include_str!(concat!("../../template/", $path)))),*]
    };
}

/// Cargo would take a folder with a Cargo.toml for another package, and git would obey a .gitignore,
/// so those end in `.in` here.
const FILES: [(&str, &str); 14] = template![
    "Cargo.toml.in",
    ".gitignore.in",
    "README.md",
    "src/lib.rs",
    "src/layout.rs",
    "src/welcome.rs",
    "src/password_reset.rs",
    "tests/emails.rs",
    "tests/snapshots/emails__welcome.default.html.snap",
    "tests/snapshots/emails__welcome.default.txt.snap",
    "tests/snapshots/emails__welcome.on-trial.html.snap",
    "tests/snapshots/emails__welcome.on-trial.txt.snap",
    "tests/snapshots/emails__password-reset.default.html.snap",
    "tests/snapshots/emails__password-reset.default.txt.snap",
];

/// Names that the crate's own code uses, or that Rust does.
const TAKEN: [&str; 14] = [
    "alloc", "core", "crate", "insta", "mod", "schemars", "self", "serde", "std", "super", "test",
    "try", "type", "use",
];

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("source").required(true))]
pub(crate) struct Init {
    /// The folder, after which the crate is named
    dir: PathBuf,
    /// Depend on Ferrum in this git repository
    #[arg(long, value_name = "URL", group = "source")]
    git: Option<String>,
    /// Depend on Ferrum in this clone
    #[arg(long, value_name = "DIR", group = "source")]
    path: Option<PathBuf>,
}

impl Init {
    pub(super) fn run(self) -> Result<()> {
        let name = self.crate_name()?;
        let mut blanks = vec![
            ("{{name}}".to_owned(), name.clone()),
            ("{{library}}".to_owned(), name.replace('-', "_")),
        ];
        for ferrum in ["ferrum-components", "ferrum-lint", "ferrum-render"] {
            blanks.push((format!("{{{{{ferrum}}}}}"), self.source_of(ferrum)?));
        }
        let files = FILES.map(|(path, text)| (self.dir.join(path.trim_end_matches(".in")), text));
        let existing: Vec<_> = files
            .iter()
            .filter(|(path, _)| path.symlink_metadata().is_ok())
            .map(|(path, _)| path.display().to_string())
            .collect();
        ensure!(
            existing.is_empty(),
            "nothing was written, so as not to overwrite {}; choose another folder",
            existing.join(", ")
        );
        for (path, text) in &files {
            files::write(
                path,
                blanks
                    .iter()
                    .fold(text.to_string(), |text, (blank, value)| text.replace(blank, value)),
            )?;
        }
        self.stand_apart_if_need_be()?;
        output::status(
            "Created",
            format_args!(
                "`{name}`. To see its emails:\n\n    cd {}\n    cargo ferrum serve\n",
                self.dir.display()
            ),
        );
        Ok(())
    }

    fn crate_name(&self) -> Result<String> {
        let folder = self.dir.canonicalize().unwrap_or_else(|_| self.dir.clone());
        let name = folder
            .file_name()
            .with_context(|| format!("{} has no name; name a folder", self.dir.display()))?;
        let name = name
            .to_string_lossy()
            .to_ascii_lowercase()
            .replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-");
        let is_usable = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && !TAKEN.contains(&&*name)
            && !name.starts_with("ferrum-");
        Ok(if is_usable { name } else { format!("emails-{name}").trim_end_matches('-').to_owned() })
    }

    fn source_of(&self, ferrum: &str) -> Result<String> {
        let Some(clone) = &self.path else {
            let url = self.git.as_deref().unwrap_or_default();
            ensure!(
                url.contains("://"),
                "`--git {url}` is not a URL; write it with `https://`, `ssh://` or `file://`, or use `--path`"
            );
            return Ok(format!("git = {}", Value::from(url)));
        };
        let folder = clone
            .join(ferrum)
            .canonicalize()
            .ok()
            .filter(|folder| folder.join("Cargo.toml").is_file());
        let folder = folder.with_context(|| {
            format!(
                "`--path {}` has no {ferrum} in it; name the folder of a clone of Ferrum",
                clone.display()
            )
        })?;
        Ok(format!("path = {}", Value::from(folder.display().to_string())))
    }

    /// Inside a workspace that does not list it, a crate does not build.
    fn stand_apart_if_need_be(&self) -> Result<()> {
        let manifest = self.dir.join("Cargo.toml");
        let said = cargo()
            .args(["metadata", "--no-deps", "--format-version=1", "--manifest-path"])
            .arg(&manifest)
            .output();
        if said.is_ok_and(|said| {
            String::from_utf8_lossy(&said.stderr).contains("believes it's in a workspace")
        }) {
            let text = files::read_text(&manifest)?;
            files::write(
                &manifest,
                text + "\n# To join the workspace above, remove this and add the crate to its `members`.\n[workspace]\n",
            )?;
        }
        Ok(())
    }
}
