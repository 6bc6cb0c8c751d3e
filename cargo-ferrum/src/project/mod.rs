//! The user's crate: finding it, building its catalog, and asking that for emails.

mod compile;
mod driver;
mod languages;
mod manifest;
mod settings;
mod watch;

use std::env;
use std::path::PathBuf;

use anyhow::{Result, anyhow, bail};
use cargo_metadata::{Metadata, MetadataCommand, Package};

pub(crate) use driver::{Driver, Email, Failure, Rendered, Request, Sample};
pub(crate) use languages::in_languages;
pub(crate) use settings::Settings;
pub(crate) use watch::Watcher;

/// Which crate has the emails.
#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Which crate")]
pub(crate) struct Selection {
    /// The package of a workspace
    #[arg(short, long, global = true, value_name = "NAME")]
    package: Option<String>,
    /// Its Cargo.toml
    #[arg(long, global = true, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

#[derive(Clone)]
pub(crate) struct Project {
    package: Package,
    workspace: PathBuf,
    /// Where the driver is written and built.
    target: PathBuf,
    pub(crate) settings: Settings,
}

impl Selection {
    pub(crate) fn find(&self) -> Result<Project> {
        let mut command = MetadataCommand::new();
        self.manifest_path.iter().for_each(|path| _ = command.manifest_path(path));
        let metadata = command.no_deps().exec().map_err(|error| match error {
            cargo_metadata::Error::CargoMetadata { stderr } if stderr.contains("could not find `Cargo.toml`") => {
                anyhow!("there is no crate here; go to one, pass `--manifest-path`, or make one with `cargo ferrum init`")
            }
            cargo_metadata::Error::CargoMetadata { stderr } => anyhow!("{}", stderr.trim().trim_start_matches("error: ")),
            error => anyhow!("cannot run cargo: {error}; check that it is on PATH"),
        })?;
        let package = self.choose(&metadata)?.clone();
        let (workspace, target) =
            (metadata.workspace_root.into(), metadata.target_directory.join("ferrum").into());
        Ok(Project { settings: Settings::of(&package)?, package, workspace, target })
    }

    /// As cargo would. Where that gives several, it is the one that has settings.
    fn choose<'a>(&self, metadata: &'a Metadata) -> Result<&'a Package> {
        let all = metadata.workspace_packages();
        let names = all.iter().map(|package| package.name.as_str()).collect::<Vec<_>>().join(", ");
        if let Some(name) = &self.package {
            return all.into_iter().find(|it| *it.name == *name).ok_or_else(|| {
                anyhow!("`--package {name}` is not in this workspace; use one of {names}")
            });
        }
        let configured: Vec<_> =
            all.into_iter().filter(|package| package.metadata.get("ferrum").is_some()).collect();
        match (&metadata.workspace_default_packages()[..], &configured[..]) {
            ([only], _) | (_, [only]) => Ok(only),
            _ => bail!(
                "this workspace has several packages; name the one that has the emails with `-p`, from {names}"
            ),
        }
    }
}

impl Project {
    pub(crate) fn name(&self) -> &str {
        &self.package.name
    }

    fn folder(&self) -> PathBuf {
        self.package.manifest_path.with_file_name("").into()
    }
}

/// The cargo that ran this command.
pub(crate) fn cargo() -> std::process::Command {
    std::process::Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
}
