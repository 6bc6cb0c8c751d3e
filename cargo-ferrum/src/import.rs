use std::path::{Path, PathBuf};

use ferrum_import::{Importer, Remedy, Warning};
use ferrum_render::Renderer;

use crate::source_files;

/// How to read HTML, MJML and Inky files.
#[derive(clap::Args)]
pub(crate) struct ImportOptions {
    /// Keep URLs of a scheme such as `webcal`
    #[arg(long, value_name = "SCHEME", value_delimiter = ',')]
    allow_scheme: Vec<String>,
    /// Keep merge tags that hold markup, unchecked; only for templates of your own
    #[arg(long)]
    trust_merge_tags: bool,
    /// The folder that includes have to stay in [default: the file's project]
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

impl ImportOptions {
    pub(crate) fn project_of(&self, named: &Path) -> PathBuf {
        match &self.root {
            Some(root) => root.canonicalize().unwrap_or_else(|_| root.clone()),
            None => source_files::project_of(named),
        }
    }

    /// For `file`, which is `named` or in that folder.
    pub(crate) fn importer(&self, file: &Path, bytes: &[u8], named: &Path) -> Importer {
        self.set_up(source_files::importer(file, bytes, || self.project_of(named)))
    }

    pub(crate) fn set_up(&self, importer: Importer) -> Importer {
        let importer =
            self.allow_scheme.iter().fold(importer, |it, scheme| it.allow_scheme(scheme));
        if self.trust_merge_tags { importer.trust_merge_tags() } else { importer }
    }

    pub(crate) fn renderer(&self) -> Renderer {
        self.allow_scheme.iter().fold(Renderer::new(), |it, scheme| it.allow_scheme(scheme))
    }
}

/// The warning's fix, in the terms of the command where a flag would have kept what it is about.
pub(crate) fn help(warning: &Warning) -> Option<String> {
    match warning.remedy() {
        Some(Remedy::AllowScheme(scheme)) => {
            Some(format!("pass `--allow-scheme {scheme}` to keep it"))
        }
        Some(Remedy::TrustMergeTags) => {
            warning.help().map(|help| format!("{help} (`--trust-merge-tags` keeps it)"))
        }
        _ => warning.help().map(String::from),
    }
}

/// The warning's cause and its [`help`].
pub(crate) fn advice(warning: &Warning) -> String {
    help(warning).map_or(warning.cause().into(), |help| format!("{}; {help}", warning.cause()))
}
