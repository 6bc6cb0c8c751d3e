//! The cascade for one element.

use ferrum_core::__private::css::physical;
use ferrum_core::{Declaration, Direction, Property, RenderError, Style, Value};

use super::index::{Index, Number};
use super::shorthands::{covers, overlap};
use super::variables::View;
use crate::lower::USUAL_REM;
use crate::model::{Entry, Guard, Parts, Rule};
use crate::selector::Selector;

/// How strong a declaration is. Later fields break ties.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Priority {
    is_important: bool,
    is_inline: bool,
    layer: u32,
    pub(super) candidate: Number,
}

/// A declaration that matches the element.
#[derive(Clone, Copy)]
pub(super) struct Match<'a> {
    pub(super) priority: Priority,
    pub(super) entry: &'a Entry,
    pub(super) guard: Option<&'a Guard>,
    /// It applies always, and to the element itself.
    pub(super) is_stable: bool,
}

/// A declaration that applies always, worked out.
pub(super) struct Settled<'a> {
    pub(super) source: Match<'a>,
    pub(super) declaration: Declaration,
}

pub(super) struct Ranking<'a> {
    pub(super) parts: &'a Parts,
    pub(super) index: &'a Index,
    /// The root's font size, in pixels.
    pub(super) rem: f32,
}

impl<'a> Ranking<'a> {
    pub(super) fn selector(&self, candidate: Number) -> &'a Selector {
        self.index.selector(candidate)
    }

    pub(super) fn rule(&self, candidate: Number) -> &'a Rule {
        &self.parts.rules[self.index.candidate(candidate).rule]
    }

    /// Whether a candidate's rule can be inlined.
    pub(super) fn is_stable(&self, candidate: Number) -> bool {
        self.index.is_stable(candidate)
    }

    pub(super) fn priority(&self, candidate: Number, is_important: bool) -> Priority {
        let layer = self.index.candidate(candidate).layer;
        let layer = if is_important { u32::MAX - layer } else { layer };
        Priority { is_important, is_inline: false, layer, candidate }
    }

    /// The declarations of `candidates` and of the element's `own` style, from the weakest.
    pub(super) fn matches(&self, candidates: &[Number], own: &'a [Entry]) -> Vec<Match<'a>> {
        let mut matches = Vec::with_capacity(candidates.len() * 4 + own.len());
        for &number in candidates {
            let rule = self.rule(number);
            let (guard, is_stable) = (rule.guard.as_ref(), self.is_stable(number));
            matches.extend(rule.entries.iter().map(|entry| {
                let priority = self.priority(number, entry.is_important);
                Match { priority, entry, guard, is_stable }
            }));
        }
        matches.extend(own.iter().map(|entry| {
            let priority = Priority {
                is_important: entry.is_important,
                is_inline: true,
                layer: 0,
                candidate: Number::NONE,
            };
            Match { priority, entry, guard: None, is_stable: true }
        }));
        matches.sort_by_key(|found| found.priority);
        if matches.iter().any(|found| found.entry.reverts_layer()) {
            return without_reverted(&matches);
        }
        matches
    }

    /// The declarations that an entry comes to, with physical properties.
    pub(super) fn resolve(
        &self,
        entry: &Entry,
        view: &View,
        direction: Direction,
    ) -> Result<impl Iterator<Item = Declaration> + use<>, RenderError> {
        let style = match &entry.fixed {
            Some(fixed) if self.rem == USUAL_REM || !entry.value.as_str().contains("rem") => {
                fixed.clone()
            }
            _ => {
                let lowered = view
                    .fill(&entry.value, self.index)?
                    .and_then(|value| self.index.lowered(entry, &value, self.rem));
                // A browser takes a value that turns out not to be valid as `unset`.
                let unset = if is_inherited(&entry.name) { "inherit" } else { "initial" };
                lowered.or_else(|| self.index.lowered(entry, unset, self.rem)).unwrap_or_default()
            }
        };
        Ok((0..style.declarations().len())
            .map(move |position| physical(&style.declarations()[position], direction)))
    }

    /// What always applies and is not overridden, from the weakest. Repeats in one rule stay, as
    /// fallbacks.
    pub(super) fn settle(
        &self,
        matches: &[Match<'a>],
        view: &View,
        direction: Direction,
    ) -> Result<Vec<Settled<'a>>, RenderError> {
        let mut settled: Vec<Settled> = Vec::with_capacity(matches.len());
        for source in matches.iter().filter(|found| found.is_stable && !found.entry.is_custom()) {
            let is_doubtful = source.entry.is_doubtful;
            for declaration in self.resolve(source.entry, view, direction)? {
                settled.retain(|earlier| {
                    let is_fallback = is_doubtful || earlier.source.priority == source.priority;
                    !declaration.property().covers(earlier.declaration.property())
                        || is_fallback && earlier.declaration != declaration
                });
                settled.push(Settled { source: *source, declaration });
            }
            // No style may be this long, and comparing each with each would be slow.
            if settled.len() > 1_000 {
                break;
            }
        }
        Ok(settled)
    }

    /// Leaves out of `settled` what a rule in the `<style>` has to be able to beat with no help.
    pub(super) fn give_way(
        &self,
        settled: &mut Vec<Settled<'a>>,
        matches: &[Match<'a>],
        (view, direction): (&View, Direction),
        variables_change: bool,
    ) -> Result<(), RenderError> {
        let mut rivals = Vec::new();
        for found in matches.iter().filter(|found| !found.is_stable && !found.entry.is_custom()) {
            if self.selector(found.priority.candidate).outline.pseudo_element.is_none() {
                rivals.extend(
                    self.resolve(found.entry, view, direction)?.map(|it| (found.priority, it)),
                );
            }
        }
        for position in (0..settled.len()).rev() {
            let Settled { source: Match { priority, entry, .. }, declaration } = &settled[position];
            let is_beaten = rivals.iter().any(|(rival, it)| {
                rival >= priority && overlap(it.property(), declaration.property())
            });
            if !priority.is_inline && (is_beaten || variables_change && entry.fixed.is_none()) {
                let Settled { source, declaration } = settled.remove(position);
                rivals.push((source.priority, declaration));
            }
        }
        Ok(())
    }
}

/// `matches` without each `revert-layer`, and without what that takes back in its own layer.
fn without_reverted<'a>(matches: &[Match<'a>]) -> Vec<Match<'a>> {
    let layer = |Priority { is_important, is_inline, layer, .. }| (is_important, is_inline, layer);
    let mut standing = Vec::new();
    for rules in matches.chunk_by(|a, b| layer(a.priority) == layer(b.priority)) {
        let mut reverted: Vec<Property> = Vec::new();
        let start = standing.len();
        for found in rules.iter().rev() {
            let Ok(property) = found.entry.name.parse::<Property>() else { continue };
            if reverted.iter().any(|it| covers(it, &property)) {
                continue;
            }
            match found.entry.reverts_layer() {
                true => reverted.push(property),
                false => standing.push(*found),
            }
        }
        standing[start..].reverse();
    }
    standing
}

/// The sheet's layer and the element's own.
pub(super) fn layers(settled: &[Settled]) -> (Style, Style) {
    let layer = |is_inline| {
        settled
            .iter()
            .filter(move |it| it.source.priority.is_inline == is_inline)
            .map(|it| it.declaration.clone())
    };
    (layer(false).collect(), layer(true).collect())
}

pub(super) fn direction_of(matches: &[Match], inherited: Direction) -> Direction {
    match matches
        .iter()
        .rfind(|found| found.is_stable && found.entry.name == "direction")
        .map(|found| found.entry.value.as_str())
    {
        Some("rtl") => Direction::Rtl,
        Some("ltr") => Direction::Ltr,
        _ => inherited,
    }
}

/// The font size that the root's style gives it.
pub(super) fn rem_of(settled: &[Settled]) -> Option<f32> {
    let size = settled.iter().rfind(|it| *it.declaration.property() == Property::FONT_SIZE)?;
    let Value::Length(size) = size.declaration.value() else { return None };
    size.to_px(USUAL_REM, USUAL_REM).filter(|pixels| *pixels > 0.0)
}

/// Whether children take the property from their parent.
pub(super) fn is_inherited(name: &str) -> bool {
    const FAMILIES: [&str; 10] = [
        "font",
        "hyphen",
        "list-style",
        "stroke",
        "text-align",
        "text-emphasis",
        "text-underline",
        "text-wrap",
        "white-space",
        "word-",
    ];
    const OTHERS: [&str; 27] = [
        "-webkit-text-size-adjust",
        "accent-color",
        "border-collapse",
        "border-spacing",
        "caption-side",
        "color",
        "color-scheme",
        "cursor",
        "direction",
        "empty-cells",
        "fill",
        "letter-spacing",
        "line-break",
        "line-height",
        "orphans",
        "overflow-wrap",
        "pointer-events",
        "quotes",
        "tab-size",
        "text-indent",
        "text-rendering",
        "text-shadow",
        "text-size-adjust",
        "text-transform",
        "visibility",
        "widows",
        "writing-mode",
    ];
    OTHERS.contains(&name) || FAMILIES.iter().any(|family| name.starts_with(family))
}
