//! Holds each translation against its language's plurals, and against the fallback.

use std::collections::HashSet;

use super::pattern::{Need, Part, Subject, Use, uses, walk};
use super::plurals::Forms;
use super::source::Folder;
use super::syntax::Definition;
use crate::fault::{Fault, listed};

/// What a language lacks and can do without.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Gap {
    pub(crate) is_regional: bool,
    pub(crate) fault: Fault,
}

pub(super) struct Findings<'a> {
    folder: &'a Folder,
    /// Each language's cardinals and ordinals.
    forms: Vec<[Forms; 2]>,
    pub(super) faults: Vec<Fault>,
    pub(super) gaps: Vec<Gap>,
}

impl<'a> Findings<'a> {
    pub(super) fn new(folder: &'a Folder) -> Self {
        let forms = folder
            .sources
            .iter()
            .map(|it| [false, true].map(|is_ordinal| Forms::new(&it.id, is_ordinal)));
        Self { folder, forms: forms.collect(), faults: Vec::new(), gaps: Vec::new() }
    }

    /// `patterns` are one message in every language. A variable that is a number in one is so in all.
    pub(super) fn check_variables(&mut self, key: &str, patterns: &[&[Part]]) {
        let all: Vec<_> = patterns.iter().flat_map(|parts| uses(parts)).collect();
        let numbers: HashSet<_> =
            all.iter().filter(|it| it.need == Need::Number).map(|it| it.name).collect();
        for Use { name, at, .. } in
            all.iter().filter(|it| it.need == Need::Date && numbers.contains(it.name))
        {
            let other = all
                .iter()
                .find(|it| it.name == *name && it.need == Need::Number)
                .map_or(*at, |it| it.at);
            let cause = format_args!(
                "`${name}` is a date here, and a number at {}",
                self.folder.show(other)
            );
            self.faults.push(at.fault(cause, "correct one of them"));
        }
        let mut check = |part: &Part| {
            let Part::Select(select) = part else { return };
            let operand = &select.operand;
            if select.is_numeric()
                || matches!(&operand.subject, Subject::Variable(name) if numbers.contains(&**name))
            {
                let at = select.variants[0].1;
                let forms = &self.forms[at.language][usize::from(operand.style.has("is_ordinal"))];
                self.faults.extend(forms.faults(select));
                let lacking = forms.lacking(select);
                if !lacking.is_empty() {
                    let cause = format_args!(
                        "`{key}` lacks a plural form that `{}` has",
                        self.folder.sources[at.language].id
                    );
                    let help =
                        format_args!("add {}", listed(lacking.iter().map(|it| format!("[{it}]"))));
                    self.gaps.push(Gap { is_regional: false, fault: at.fault(cause, help) });
                }
            }
        };
        patterns.iter().for_each(|parts| walk(parts, &mut check));
    }

    /// A translation that leaves out a name, an amount or a link has most likely lost it.
    pub(super) fn check_nothing_is_lost(
        &mut self,
        [original, translation]: [(&Definition, &[Part]); 2],
    ) {
        let lines = original.0.comment.iter().chain(&translation.0.comment);
        let optional = lines.filter_map(|line| line.trim().strip_prefix("Optional:"));
        let optional = optional
            .flat_map(|names| names.split([' ', ',']))
            .map(|it| it.trim_matches(['$', '.']).replace('-', "_"));
        let mut known: HashSet<_> =
            optional.chain(uses(translation.1).iter().map(|it| it.name.into())).collect();
        for Use { name, at, .. } in
            uses(original.1).iter().filter(|it| it.is_shown && known.insert(it.name.into()))
        {
            let cause = format_args!(
                "`{}` lacks `${name}`, which {} shows",
                original.0.key,
                self.folder.show(*at)
            );
            let help = format_args!(
                "add `{{ ${name} }}`, or write `# Optional: ${name}` above either message"
            );
            self.faults.push(translation.0.at.fault(cause, help));
        }
    }

    /// `readers` get the fallback's message, in a language that is not theirs.
    pub(super) fn note_untranslated(&mut self, original: &Definition, readers: &[usize]) {
        if !readers.is_empty() {
            let (tags, fallback) = (
                listed(readers.iter().map(|it| &self.folder.sources[*it].id)),
                &self.folder.sources[0].id,
            );
            let cause = format_args!(
                "`{}` is missing in {tags}, and falls back to `{fallback}`",
                original.key
            );
            self.gaps
                .push(Gap { is_regional: false, fault: original.at.fault(cause, "translate it") });
        }
    }

    /// `language` takes these from the same language in another region.
    pub(super) fn note_inherited(&mut self, language: usize, inherited: &[&Definition]) {
        if let Some(first) = inherited.first() {
            let [tag, parent] = [language, first.at.language].map(|it| &self.folder.sources[it].id);
            let cause = format_args!(
                "`{tag}` falls back to `{parent}` for {}",
                listed(inherited.iter().map(|it| &it.key))
            );
            let fault = first.at.fault(cause, "add any that its readers would word otherwise");
            self.gaps.push(Gap { is_regional: true, fault });
        }
    }
}
