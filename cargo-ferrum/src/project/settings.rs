//! `[package.metadata.ferrum]`. Users store these, so a later release reads all that this one does.

use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use cargo_metadata::Package;
use serde::Deserialize;

use crate::lint::LintSettings;

const FORMAT_VERSION: u64 = 1;

#[derive(Clone, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Settings {
    version: u64,
    /// The path, in the crate's library, of the function that makes the catalog.
    pub(super) catalog: String,
    pub(super) features: Vec<String>,
    pub(crate) out: PathBuf,
    pub(crate) images: PathBuf,
    /// Where the files of `images` will be hosted.
    pub(crate) image_url: Option<String>,
    pub(crate) port: Option<u16>,
    pub(crate) from: Option<String>,
    pub(crate) smtp: Option<String>,
    pub(crate) rate: Option<f64>,
    pub(crate) lint: LintSettings,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: FORMAT_VERSION,
            catalog: "catalog".into(),
            features: Vec::new(),
            out: "dist".into(),
            images: "images".into(),
            image_url: None,
            port: None,
            from: None,
            smtp: None,
            rate: None,
            lint: LintSettings::default(),
        }
    }
}

impl Settings {
    /// Its paths are from the package's folder.
    pub(super) fn of(package: &Package) -> Result<Self> {
        let (file, empty) = (&package.manifest_path, serde_json::json!({}));
        let table = package.metadata.get("ferrum").unwrap_or(&empty);
        let version = table["version"].as_u64().unwrap_or(FORMAT_VERSION);
        ensure!(
            version == FORMAT_VERSION,
            "{file}: [package.metadata.ferrum] is in format {version}, and this release reads format {FORMAT_VERSION}; update cargo-ferrum"
        );
        let settings: Self = serde_path_to_error::deserialize(table).map_err(|error| {
            anyhow!(
                "{file}: `{}` in [package.metadata.ferrum] is wrong: {}",
                error.path(),
                error.inner()
            )
        })?;

        let is_name =
            |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        ensure!(
            settings.catalog.split("::").all(is_name),
            "{file}: `catalog` in [package.metadata.ferrum] is not a function's path; write one like \"emails::catalog\""
        );
        let in_package = |path| file.as_std_path().with_file_name("").join(path);
        Ok(Self {
            out: in_package(&settings.out),
            images: in_package(&settings.images),
            ..settings
        })
    }
}
