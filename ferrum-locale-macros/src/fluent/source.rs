//! The files, as text.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use icu_locale_core::{DataLocale, LanguageIdentifier};
use icu_locale_fallback::LocaleFallbacker;

use crate::fault::{Fault, Place, listed};

pub(crate) struct Source {
    pub(crate) id: LanguageIdentifier,
    ancestry: Vec<DataLocale>,
    pub(crate) path: PathBuf,
    /// As the user would write it.
    pub(crate) name: String,
    /// Its lines end in LF.
    pub(crate) text: String,
    line_starts: Vec<usize>,
}

pub(crate) struct Folder {
    pub(crate) path: PathBuf,
    /// The fallback first.
    pub(crate) sources: Vec<Source>,
}

fn language_of(tag: &str) -> Option<LanguageIdentifier> {
    let id: LanguageIdentifier = tag.replace('_', "-").parse().ok()?;
    Some(id).filter(|id| !id.language.is_unknown())
}

/// A language, and then those that CLDR has it inherit from.
fn ancestry(id: &LanguageIdentifier) -> Vec<DataLocale> {
    let mut steps = LocaleFallbacker::new().for_config(Default::default()).fallback_for(id.into());
    let mut all = Vec::new();
    while !steps.get().is_unknown() {
        all.push(*steps.get());
        steps.step();
    }
    all
}

fn is_fluent(path: &Path) -> bool {
    let is_hidden = path.file_name().is_some_and(|it| it.as_encoded_bytes().starts_with(b"."));
    !is_hidden && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("ftl"))
}

fn entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| entry.map(|it| it.path()));
    paths.collect::<Result<Vec<_>, _>>().map(|mut paths| {
        paths.sort();
        paths
    })
}

impl Source {
    fn read(path: PathBuf, name: String) -> Result<Self, String> {
        let id = language_of(&path.file_stem().unwrap_or_default().to_string_lossy());
        let id = id.ok_or_else(|| {
            format!(
                "{name} is not named for a language; name it as `de.ftl` or `pt-BR.ftl`, or move it"
            )
        })?;
        let bytes = File::open(&path).and_then(ferrum_input::read);
        let bytes = bytes.map_err(|error| format!("{name} cannot be read: {error}"))?;
        let text = ferrum_input::decode(&bytes, None).strict();
        let text =
            text.map_err(|fault| format!("{name} cannot be read: {fault}; save it as UTF-8"))?;
        // Files that were joined have a byte-order mark at the start of a line.
        let text = text.replace("\r\n", "\n").replace('\r', "\n").replace("\n\u{feff}", "\n");
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|it| it.0 + 1)).collect();
        Ok(Self { ancestry: ancestry(&id), id, path, name, text, line_starts })
    }

    /// The line and the column, from 1.
    pub(crate) fn position(&self, offset: usize) -> (usize, usize) {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line_starts.partition_point(|start| *start <= offset);
        (line, self.text[self.line_starts[line - 1]..offset].chars().count() + 1)
    }
}

impl Folder {
    /// Each error is a whole message.
    pub(crate) fn read(written: &str, fallback: &str) -> Result<Self, Vec<String>> {
        let path =
            Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(written);
        let paths = entries(&path).map_err(|error| {
            vec![match error.kind() {
                ErrorKind::NotFound => {
                    format!("there is no folder `{written}`; name it from where Cargo.toml is")
                }
                _ => format!("the folder `{written}` cannot be read: {error}"),
            }]
        })?;
        let (mut sources, mut errors) = (Vec::<Source>::new(), Vec::new());
        for path in paths {
            let file = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let name = format!("{}/{file}", written.trim_end_matches('/'));
            if path.is_dir() {
                if language_of(&file).is_some()
                    && entries(&path).is_ok_and(|it| it.iter().any(|it| is_fluent(it)))
                {
                    errors.push(format!("{name} is a folder, and a language has one file; join its files as {name}.ftl"));
                }
            } else if is_fluent(&path) {
                match Source::read(path, name) {
                    Ok(source)
                        if let Some(other) = sources.iter().find(|it| it.id == source.id) =>
                    {
                        errors.push(format!(
                            "{} and {} are for one language; remove one",
                            other.name, source.name
                        ));
                    }
                    Ok(source) => sources.push(source),
                    Err(error) => errors.push(error),
                }
            }
        }
        let fallback_id = language_of(fallback);
        let is_fallback = |source: &Source| Some(&source.id) == fallback_id.as_ref();
        sources.sort_by_cached_key(|it| (!is_fallback(it), it.id.to_string()));
        if errors.is_empty() && !sources.first().is_some_and(is_fallback) {
            let others = listed(sources.iter().map(|it| &it.id));
            let choice = if others.is_empty() {
                others
            } else {
                format!(", or fall back to one of {others}")
            };
            errors.push(format!("the fallback has no file; add {written}/{fallback}.ftl{choice}"));
        }
        errors.is_empty().then_some(Self { path, sources }).ok_or(errors)
    }

    /// For each language, those whose messages it takes, best first. The last is the fallback.
    pub(super) fn chains(&self) -> Vec<Vec<usize>> {
        let chain = |(own, Source { ancestry, .. }): (usize, &Source)| {
            let file_of =
                |step| self.sources.iter().position(|it| it.ancestry.first() == Some(step));
            let mut chain = vec![own];
            for language in ancestry.iter().filter_map(file_of).chain([0]) {
                // The fallback has every message, and so has no need of any other language.
                if !chain.contains(&language) && !chain.contains(&0) {
                    chain.push(language);
                }
            }
            chain
        };
        self.sources.iter().enumerate().map(chain).collect()
    }

    /// Whether two files are for one language, in whatever region.
    pub(super) fn are_akin(&self, one: usize, other: usize) -> bool {
        let (one, language) = (&self.sources[one], self.sources[other].id.language);
        one.id.language == language || one.ancestry.iter().any(|step| step.language == language)
    }

    /// It changes with any name or text.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.sources.iter().for_each(|it| (&it.name, &it.text).hash(&mut hasher));
        hasher.finish()
    }

    /// As `locales/de.ftl:3:9`.
    pub(crate) fn show(&self, at: Place) -> String {
        let source = &self.sources[at.language];
        let (line, column) = source.position(at.offset);
        format!("{}:{line}:{column}", source.name)
    }

    pub(crate) fn describe(&self, fault: &Fault) -> String {
        format!("{}: {}; {}", self.show(fault.at), fault.cause, fault.help)
    }
}
