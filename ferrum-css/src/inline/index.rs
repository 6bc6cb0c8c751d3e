//! A sheet, arranged to be applied many times.

use std::hash::RandomState;
use std::sync::OnceLock;

use ferrum_core::{Str, Style, Tag};
use rustc_hash::FxHashMap;

use super::memo::Memo;
use crate::lower;
use crate::media::holds_on_screens;
use crate::model::{Entry, Guard, Parts, Registered};
use crate::selector::{Key, Selector};

/// The longest value with variables that a sheet remembers having lowered.
const MAX_REMEMBERED_BYTES: usize = 512;

/// A candidate, and whether an element matches it only sometimes. The stronger have higher numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Number(u32);

impl Number {
    /// That of an element's own style.
    pub(super) const NONE: Self = Self(u32::MAX - 1);

    pub(super) fn settled(self) -> Self {
        Self(self.0 & !1)
    }

    pub(super) fn unsettled(self) -> Self {
        Self(self.0 | 1)
    }

    pub(super) fn is_settled(self) -> bool {
        self == self.settled()
    }
}

/// One selector of one rule.
pub(super) struct Candidate {
    pub(super) rule: usize,
    pub(super) selector: Selector,
    unsettled: OnceLock<Box<Selector>>,
    /// It holds in any mail client, in any state.
    is_stable: bool,
    /// The rank of its layer. A rule in none has the highest.
    pub(super) layer: u32,
}

#[derive(Default)]
pub(crate) struct Index {
    candidates: Vec<Candidate>,
    by_id: FxHashMap<Str, Vec<Number>>,
    by_class: FxHashMap<Str, Vec<Number>>,
    by_tag: FxHashMap<Str, Vec<Number>>,
    others: Vec<Number>,
    pub(super) registered: FxHashMap<Str, Registered>,
    lowered: Memo<String, Option<Style>, RandomState>,
}

impl Index {
    pub(crate) fn new(parts: &Parts) -> Self {
        let (mut index, ranks) = (Self::default(), layer_ranks(&parts.layers));
        for (number, rule) in parts.rules.iter().enumerate() {
            let layer = rule
                .layer
                .as_ref()
                .and_then(|name| ranks.get(name.as_str()))
                .copied()
                .unwrap_or(u32::MAX);
            let always_holds = match &rule.guard {
                Some(Guard::Media(query)) => holds_on_screens(query),
                guard => guard.is_none(),
            };
            index.candidates.extend(rule.selectors.iter().map(|selector| Candidate {
                rule: number,
                selector: selector.clone(),
                unsettled: OnceLock::new(),
                is_stable: always_holds && selector.is_stable(),
                layer,
            }));
        }
        index
            .candidates
            .sort_by_key(|candidate| (candidate.layer, candidate.selector.weight, candidate.rule));
        for (number, candidate) in index.numbers().zip(&index.candidates) {
            match candidate.selector.key() {
                Key::Id(id) => index.by_id.entry(id.into()).or_default().push(number),
                Key::Class(class) => index.by_class.entry(class.into()).or_default().push(number),
                Key::Tag(tag) => index.by_tag.entry(tag.into()).or_default().push(number),
                Key::Nothing => index.others.push(number),
            }
        }
        index.registered = parts
            .properties
            .iter()
            .map(|property| (property.name.clone(), property.clone()))
            .collect();
        index
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = Number> + use<> {
        (0..self.candidates.len() as u32).map(|position| Number(position << 1))
    }

    pub(super) fn candidate(&self, number: Number) -> &Candidate {
        &self.candidates[number.0 as usize >> 1]
    }

    pub(super) fn selector(&self, number: Number) -> &Selector {
        let candidate = self.candidate(number);
        match number.is_settled() {
            true => &candidate.selector,
            false => candidate.unsettled.get_or_init(|| candidate.selector.unsettled().into()),
        }
    }

    /// Whether the rule can be inlined.
    pub(super) fn is_stable(&self, number: Number) -> bool {
        number.is_settled() && self.candidate(number).is_stable
    }

    /// Fills `found` with the candidates that could match, from the weakest.
    pub(super) fn candidates_for(
        &self,
        tag: &Tag,
        id: Option<&str>,
        classes: &[&str],
        found: &mut Vec<Number>,
    ) {
        found.clone_from(&self.others);
        let by_tag = if tag.is_html() {
            self.by_tag.get(tag.as_str())
        } else {
            self.by_tag.get(&*tag.as_str().to_ascii_lowercase())
        };
        let by_id = id.and_then(|id| self.by_id.get(id));
        let by_class = classes.iter().filter_map(|class| self.by_class.get(*class));
        by_tag
            .into_iter()
            .chain(by_id)
            .chain(by_class)
            .for_each(|candidates| found.extend(candidates));
        found.sort_unstable();
        found.dedup();
    }

    /// The declarations for `entry` with this value, or `None` if it is not valid.
    pub(super) fn lowered(&self, entry: &Entry, value: &str, rem: f32) -> Option<Style> {
        let key = [&*entry.name, if entry.is_important { "!" } else { ":" }, value].concat();
        let is_usual = rem == lower::USUAL_REM && key.len() <= MAX_REMEMBERED_BYTES;
        if is_usual && let Some(known) = self.lowered.get(&key) {
            return known;
        }
        let style = lower::declarations(&entry.name, value, entry.is_important, rem).ok();
        if is_usual {
            self.lowered.insert(key, style.clone());
        }
        style
    }
}

/// Layers rank by first mention, and a layer's own rules rank above those of the layers in it.
fn layer_ranks(names: &[Str]) -> FxHashMap<&str, u32> {
    let mut first_mentions = FxHashMap::default();
    let mut paths: Vec<_> = names
        .iter()
        .map(|name| {
            let ends = name.match_indices('.').map(|(end, _)| end).chain([name.len()]);
            let path = ends.map(|end| {
                let next = first_mentions.len();
                *first_mentions.entry(&name[..end]).or_insert(next)
            });
            (path.chain([usize::MAX]).collect::<Vec<_>>(), name.as_str())
        })
        .collect();
    paths.sort();
    paths.into_iter().map(|(_, name)| name).zip(0..).collect()
}
