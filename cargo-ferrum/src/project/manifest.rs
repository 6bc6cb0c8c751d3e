//! The driver's crate, which depends on the user's and on the same Ferrum that that does.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use cargo_metadata::{Dependency, DependencyKind};
use toml::{Table, Value, toml};

use super::Project;
use crate::files;

impl Project {
    pub(super) fn driver_name(&self) -> String {
        format!("{}-ferrum-driver", self.name())
    }

    /// Returns the path of its manifest.
    pub(super) fn write_driver(&self) -> Result<PathBuf> {
        let folder = self.target.join("drivers").join(self.name());
        let function = self.settings.catalog.trim_start_matches("crate::");
        write_if_changed(&folder.join("Cargo.toml"), &self.driver_manifest()?.to_string())?;
        write_if_changed(&folder.join("src/main.rs"), include_str!("../../driver/main.rs"))?;
        write_if_changed(&folder.join("src/export.rs"), include_str!("../../driver/export.rs"))?;
        write_if_changed(
            &folder.join("src/languages.rs"),
            include_str!("../../driver/languages.rs"),
        )?;
        write_if_changed(&folder.join("src/linter.rs"), include_str!("../../driver/linter.rs"))?;
        // The function may return the catalog, or a reference to it.
        write_if_changed(
            &folder.join("src/catalog.rs"),
            &format!("emails::{function}().to_owned()\n"),
        )?;
        // Cargo adds to the driver's lock file, so a copy tells when the user's has changed.
        if let Ok(lock) = fs::read_to_string(self.workspace.join("Cargo.lock"))
            && write_if_changed(&folder.join("source.lock"), &lock)?
        {
            files::write(&folder.join("Cargo.lock"), lock)?;
        }
        Ok(folder.join("Cargo.toml"))
    }

    fn driver_manifest(&self) -> Result<Table> {
        let (name, file) = (self.name(), &self.package.manifest_path);
        self.package.targets.iter().find(|target| target.is_lib() || target.is_rlib()).ok_or_else(|| {
            anyhow!("{file}: `{name}` has no library; put `pub fn catalog() -> Catalog` in src/lib.rs, or name another package with `-p`")
        })?;
        let render = self.package.dependencies.iter().find(|it| it.name == "ferrum-render" && it.kind == DependencyKind::Normal).ok_or_else(|| {
            anyhow!("{file}: `{name}` does not depend on ferrum-render; add it, with the feature `catalog`, or name another package with `-p`")
        })?;
        let mut with_catalog = beside(render, "ferrum-render");
        with_catalog.insert("features".into(), vec!["catalog"].into());
        let (driver, path, features) = (
            self.driver_name(),
            self.folder().display().to_string(),
            self.settings.features.clone(),
        );
        let (core, lint, patches) =
            (beside(render, "ferrum-core"), beside(render, "ferrum-lint"), self.patches()?);
        Ok(toml! {
            patch = patches

            [workspace]

            [package]
            name = driver
            edition = "2024"

            [dependencies]
            emails = { package = name, path = path, features = features }
            ferrum-core = core
            ferrum-lint = lint
            ferrum-render = with_catalog
            serde_json = "1"

            // Linking is most of a rebuild, and debug information most of that.
            [profile.dev]
            debug = false
        })
    }

    /// The workspace's `[patch]`, which cargo reads only from the root of a build.
    fn patches(&self) -> Result<Table> {
        let file = self.workspace.join("Cargo.toml");
        let mut root: Table =
            files::read_text(&file)?.parse().with_context(|| file.display().to_string())?;
        let Some(Value::Table(mut patches)) = root.remove("patch") else { return Ok(Table::new()) };
        let crates = patches.iter_mut().filter_map(|(_, source)| source.as_table_mut()).flatten();
        for path in crates.filter_map(|(_, patch)| patch.get_mut("path")) {
            *path =
                self.workspace.join(path.as_str().unwrap_or_default()).display().to_string().into();
        }
        Ok(patches)
    }
}

/// A dependency on the crate `name`, from wherever `render` comes.
fn beside(render: &Dependency, name: &str) -> Table {
    let git = render.source.as_ref().and_then(|source| source.repr.strip_prefix("git+"));
    let mut keys = vec![];
    match (&render.path, git) {
        (Some(path), _) => keys.push((
            "path",
            path.with_file_name(
                path.file_name().unwrap_or_default().replace("ferrum-render", name),
            )
            .into(),
        )),
        (None, Some(source)) => {
            let (url, reference) = source.split_once('?').unwrap_or((source, ""));
            keys.push(("git", url.into()));
            keys.extend(
                reference.split_once('=').map(|(kind, name)| (kind, name.replace("%2F", "/"))),
            );
        }
        (None, None) => {
            keys.push(("version", render.req.to_string()));
            keys.extend(render.registry.clone().map(|index| ("registry-index", index)));
        }
    }
    keys.into_iter().map(|(key, value): (_, String)| (key.into(), value.into())).collect()
}

/// A file that is touched would be compiled again.
fn write_if_changed(path: &Path, text: &str) -> Result<bool> {
    let is_changed = !fs::read_to_string(path).is_ok_and(|old| old == text);
    if is_changed {
        files::write(path, text)?;
    }
    Ok(is_changed)
}
