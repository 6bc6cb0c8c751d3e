//! Every message in every language, checked.

use std::collections::{BTreeMap, HashSet};
use std::sync::{Arc, Mutex, PoisonError};

use super::compare::{Findings, Gap};
use super::lower::Lowering;
use super::pattern::Part;
use super::source::Folder;
use super::syntax::Parsed;
use crate::fault::{Fault, Place, suggestion};

/// A file that is wrong throughout would bury the first error.
const MAX_ERRORS: usize = 20;
/// How much larger than their files a language's messages may become.
const MAX_GROWTH: usize = 64;

/// So that each `t!` need not read the files again. An editor's process outlives many versions of them.
static RECENT: Mutex<Vec<Arc<Library>>> = Mutex::new(Vec::new());
const MAX_RECENT: usize = 8;

pub(crate) struct Library {
    pub(crate) folder: Folder,
    pub(crate) fingerprint: u64,
    pub(crate) messages: BTreeMap<String, Message>,
    pub(crate) gaps: Vec<Gap>,
}

/// A translation for each language.
pub(crate) type Message = Vec<Translation>;

pub(crate) struct Translation {
    pub(crate) parts: Vec<Part>,
    pub(crate) at: Place,
    /// The language whose formats and direction it has.
    pub(crate) voice: usize,
}

impl Library {
    pub(crate) fn recent(fingerprint: u64) -> Option<Arc<Self>> {
        let recent = RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        recent.iter().find(|it| it.fingerprint == fingerprint).cloned()
    }

    /// Each error is a whole message.
    pub(crate) fn new(folder: Folder) -> Result<Arc<Self>, Vec<String>> {
        let (messages, gaps) = checked(&folder).map_err(|mut faults| {
            faults.sort();
            faults.dedup();
            let more = (faults.len() > MAX_ERRORS)
                .then(|| "the translations have more errors than these".into());
            faults
                .iter()
                .take(MAX_ERRORS)
                .map(|it| folder.describe(it))
                .chain(more)
                .collect::<Vec<_>>()
        })?;
        let library = Arc::new(Self { fingerprint: folder.fingerprint(), folder, messages, gaps });
        let mut recent = RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        recent.insert(0, library.clone());
        recent.truncate(MAX_RECENT);
        Ok(library)
    }
}

type Checked = (BTreeMap<String, Message>, Vec<Gap>);

fn checked(folder: &Folder) -> Result<Checked, Vec<Fault>> {
    let (mut found, languages) = (Findings::new(folder), 0..folder.sources.len());
    let files: Vec<_> = languages
        .clone()
        .map(|it| Parsed::new(&folder.sources[it].text, it, &mut found.faults))
        .collect();
    // What does not parse would also seem to be missing.
    if !found.faults.is_empty() {
        return Err(found.faults);
    }
    let chains = folder.chains();
    let kinship: Vec<Vec<_>> = languages
        .clone()
        .map(|one| languages.clone().map(|it| folder.are_akin(one, it)).collect())
        .collect();
    let bytes: usize = chains.iter().flatten().map(|it| folder.sources[*it].text.len()).sum();
    let mut lowering = Lowering {
        files: &files,
        chains: &chains,
        kinship: &kinship,
        room: (1 << 20) + MAX_GROWTH * bytes,
        referred: HashSet::new(),
        open: Vec::new(),
        depth: 0,
    };

    let (mut messages, mut inherited) = (BTreeMap::new(), vec![Vec::new(); files.len()]);
    for original in files[0].definitions.iter().filter(|it| !it.key.starts_with('-')) {
        let (mut message, mut untranslated) = (Message::new(), Vec::new());
        for language in languages.clone() {
            let (definition, voice) =
                lowering.find(&original.key, language).unwrap_or((original, 0));
            match lowering.definition(definition, voice) {
                Ok(parts) => {
                    if definition.at.language != language && voice == language {
                        inherited[language].push(definition);
                    } else if definition.at.language != language {
                        untranslated.push(language);
                    } else if let Some(first) = message.first().filter(|it| it.at == original.at) {
                        found.check_nothing_is_lost([
                            (original, &first.parts),
                            (definition, &parts),
                        ]);
                    }
                    message.push(Translation { parts, at: definition.at, voice });
                }
                Err(fault) => found.faults.push(fault),
            }
            if lowering.room == 0 {
                return Err(found.faults);
            }
        }
        found.check_variables(
            &original.key,
            &message.iter().map(|it| &it.parts[..]).collect::<Vec<_>>(),
        );
        found.note_untranslated(original, &untranslated);
        messages.insert(original.key.clone(), message);
    }
    inherited.iter().enumerate().for_each(|(language, all)| found.note_inherited(language, all));

    // A term is checked in all its variants, whichever are in use.
    let all = || files.iter().flat_map(|file| &file.definitions);
    for term in all().filter(|it| it.key.starts_with('-')) {
        match lowering.definition(term, term.at.language) {
            Ok(parts) => found.check_variables(&term.key, &[&parts]),
            Err(fault) if lowering.room == 0 => return Err(vec![fault]),
            Err(fault) => found.faults.push(fault),
        }
    }
    let is_known = |key: &str, language| {
        key.starts_with('-')
            || files[0].get(key).is_some()
            || lowering.referred.contains(&(language, key))
    };
    for stray in all().filter(|it| !is_known(&it.key, it.at.language)).take(MAX_ERRORS + 1) {
        let cause =
            format_args!("`{}` is not in the fallback, {}", stray.key, folder.sources[0].name);
        let missing = files[0].keys().filter(|key| files[stray.at.language].get(key).is_none());
        found.faults.push(
            stray
                .at
                .fault(cause, suggestion(&stray.key, missing, "add it there, or remove it here")),
        );
    }
    found.gaps.sort();
    found.gaps.dedup();
    if found.faults.is_empty() { Ok((messages, found.gaps)) } else { Err(found.faults) }
}
