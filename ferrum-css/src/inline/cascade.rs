//! The cascade for one element.

use std::rc::Rc;

use ferrum_core::{Declaration, Direction, Property, RenderError, Style, Value};

use super::Index;
use super::scenarios::Scenarios;
use super::shorthands::covers;
use super::variables::{Variables, View};
use crate::lower::USUAL_REM;
use crate::rule::{Entry, Guard};
use crate::selector::Selector;
use crate::stylesheet::Parts;

/// How strong a declaration is. Later fields break ties.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Priority {
    is_important: bool,
    is_inline: bool,
    layer: u32,
    pub(super) candidate: u32,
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

/// What an element hands down.
#[derive(Clone)]
pub(super) struct Heritage<'a> {
    pub(super) variables: Rc<Variables<'a>>,
    pub(super) scenarios: Scenarios<'a>,
    pub(super) direction: Direction,
}

pub(super) struct Cascade<'a> {
    pub(super) parts: &'a Parts,
    pub(super) index: &'a Index,
    /// The root's font size, in pixels.
    pub(super) rem: f32,
}

impl<'a> Cascade<'a> {
    pub(super) fn selector(&self, candidate: u32) -> &'a Selector {
        &self.index.candidates[candidate as usize].selector
    }

    /// Whether a candidate's rule can be inlined.
    pub(super) fn is_stable(&self, candidate: u32) -> bool {
        let candidate = &self.index.candidates[candidate as usize];
        self.parts.rules[candidate.rule].guard.is_none() && candidate.selector.is_stable()
    }

    /// The declarations of `candidates` and of the element's `own` style, from the weakest.
    pub(super) fn matches(&self, candidates: &[u32], own: &'a [Entry]) -> Vec<Match<'a>> {
        let mut matches = Vec::with_capacity(candidates.len() * 4 + own.len());
        for &number in candidates {
            let candidate = &self.index.candidates[number as usize];
            let rule = &self.parts.rules[candidate.rule];
            let (guard, is_stable) = (rule.guard.as_ref(), self.is_stable(number));
            matches.extend(rule.entries.iter().map(|entry| {
                let layer =
                    if entry.is_important { u32::MAX - candidate.layer } else { candidate.layer };
                let priority = Priority {
                    is_important: entry.is_important,
                    is_inline: false,
                    layer,
                    candidate: number,
                };
                Match { priority, entry, guard, is_stable }
            }));
        }
        matches.extend(own.iter().map(|entry| {
            let priority = Priority {
                is_important: entry.is_important,
                is_inline: true,
                layer: 0,
                candidate: u32::MAX,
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
            .map(move |position| style.declarations()[position].__physical(direction)))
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
