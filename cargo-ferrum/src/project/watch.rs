//! Waits for a file of the crate to be saved.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use anyhow::{Context, Result};
use notify::event::{EventKind, ModifyKind};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher as _};
use walkdir::WalkDir;

use super::{Driver, Project};
use crate::files;

/// An editor saves a file in several steps.
const SETTLING: Duration = Duration::from_millis(40);
/// Besides those that were compiled in, for the files that a crate reads as it runs.
const EXTENSIONS: [&str; 9] = ["rs", "css", "scss", "md", "toml", "html", "json", "txt", "ftl"];

pub(crate) struct Watcher {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    sources: BTreeSet<PathBuf>,
    images: PathBuf,
    ignored: Vec<PathBuf>,
}

impl Watcher {
    pub(crate) fn new() -> Result<Self> {
        let (sender, events) = mpsc::channel();
        let watcher = notify::recommended_watcher(sender).context("cannot watch for changes")?;
        Ok(Self {
            watcher,
            events,
            sources: BTreeSet::new(),
            images: PathBuf::new(),
            ignored: Vec::new(),
        })
    }

    /// Builds and starts the crate. What is saved meanwhile is not missed.
    pub(crate) fn start(&mut self, project: &Project) -> Result<Driver> {
        self.follow(project);
        project.start().inspect(|driver| self.follow_sources(driver.sources()))
    }

    /// Takes in the crate's folders as they are now. Each is watched by itself, because a watch of
    /// the whole would take in `target`.
    fn follow(&mut self, project: &Project) {
        let in_full = |path: &Path| std::path::absolute(path).unwrap_or_default();
        (self.images, self.ignored) = (
            project.settings.images.clone(),
            vec![project.target.clone(), in_full(&project.settings.out)],
        );
        let is_wanted =
            |path: &Path| path.is_dir() && !self.ignored.iter().any(|ignored| path == ignored);
        let folders = WalkDir::new(project.folder()).into_iter().filter_entry(|it| {
            it.depth() == 0 || is_wanted(it.path()) && !files::is_generated(it.path())
        });
        for folder in folders
            .flatten()
            .map(|entry| entry.into_path())
            .chain([self.images.clone()])
            .collect::<Vec<_>>()
        {
            let _ = self.watcher.watch(&folder, RecursiveMode::NonRecursive);
        }
    }

    /// Takes in the files that a build read, which may be another crate's.
    fn follow_sources(&mut self, sources: Vec<PathBuf>) {
        let sources = sources
            .iter()
            .filter(|file| !self.ignored.iter().any(|ignored| file.starts_with(ignored)));
        self.sources = sources.filter_map(|file| file.canonicalize().ok()).collect();
        for folder in self.sources.iter().filter_map(|file| file.parent()).collect::<BTreeSet<_>>()
        {
            let _ = self.watcher.watch(folder, RecursiveMode::NonRecursive);
        }
    }

    pub(crate) fn wait(&self) {
        while self.events.recv().is_ok_and(|event| !event.is_ok_and(|event| self.matters(&event))) {
        }
        std::thread::sleep(SETTLING);
        self.events.try_iter().for_each(drop);
    }

    fn matters(&self, event: &Event) -> bool {
        let is_source = |path: &PathBuf| {
            let is_hidden =
                path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            let has_extension =
                path.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it == *known));
            let is_ours = self.ignored.iter().any(|ignored| path.starts_with(ignored));
            let is_new_folder = event.kind.is_create()
                && path.is_dir()
                && path.file_name().is_some_and(|name| name != "target");
            self.sources.contains(path)
                || !is_hidden
                    && !is_ours
                    && (has_extension || is_new_folder || path.starts_with(&self.images))
        };
        !matches!(event.kind, EventKind::Access(_) | EventKind::Modify(ModifyKind::Metadata(_)))
            && event.paths.iter().any(is_source)
    }
}
