//! What the rules that cannot be inlined come to for one element.

use std::rc::Rc;

use ferrum_core::{Declaration, Direction, Property, RenderError};

use super::cascade::{Cascade, Heritage, Match, Priority, Settled};
use super::variables::{Variables, View};
use crate::rule::Guard;

/// Declarations for a `<style>`, with their variables filled in and those that lose left out.
#[derive(Clone, PartialEq)]
pub(super) struct Variant<'a> {
    pub(super) priority: Priority,
    pub(super) guard: Option<&'a Guard>,
    /// Whether it is the rule of `priority`'s candidate. If not, it is what a media query's
    /// variables make of declarations that are inlined.
    pub(super) is_authors: bool,
    pub(super) declarations: Vec<Declaration>,
}

/// The element being worked out.
pub(super) struct Subject<'s, 'a> {
    pub(super) matches: &'s [Match<'a>],
    pub(super) settled: &'s [Settled<'a>],
    pub(super) inherited: &'s Heritage<'a>,
    pub(super) direction: Direction,
}

impl<'a> Subject<'_, 'a> {
    /// The variables under `guard`, with those of one more candidate.
    fn view(&self, cascade: &Cascade, guard: Option<&Guard>, candidate: Option<u32>) -> View<'a> {
        let scenario = self.inherited.scenarios.iter().find(|(known, _)| Some(*known) == guard);
        let applies = |found: &&Match| {
            found.is_stable
                || Some(found.priority.candidate) == candidate
                || found.guard == guard && only_guarded(found, cascade)
        };
        let parent = scenario.map_or(&self.inherited.variables, |(_, variables)| variables);
        View::new(parent, self.matches.iter().filter(applies).map(|found| found.entry))
    }

    /// The variables under each media query that changes any, here or above.
    pub(super) fn scenarios(&self, cascade: &Cascade) -> Vec<(&'a Guard, View<'a>)> {
        let own = self
            .matches
            .iter()
            .filter(|found| found.entry.is_custom() && only_guarded(found, cascade));
        let guards = self
            .inherited
            .scenarios
            .iter()
            .map(|(guard, _)| *guard)
            .chain(own.filter_map(|found| found.guard));
        let mut scenarios: Vec<(&Guard, View)> = Vec::new();
        for guard in guards.filter(|guard| matches!(guard, Guard::Media(_))) {
            if scenarios.iter().all(|(known, _)| *known != guard) {
                scenarios.push((guard, self.view(cascade, Some(guard), None)));
            }
        }
        scenarios
    }

    pub(super) fn variants(
        &self,
        cascade: &Cascade,
        scenarios: &[(&'a Guard, View<'a>)],
    ) -> Result<Vec<Variant<'a>>, RenderError> {
        let mut variants = Vec::new();
        for (guard, view) in scenarios {
            for (priority, declarations) in self.changed_by(view, cascade)? {
                variants.push(Variant {
                    priority,
                    guard: Some(guard),
                    is_authors: false,
                    declarations,
                });
            }
        }
        let unstable: Vec<_> = self.matches.iter().filter(|found| !found.is_stable).collect();
        for rule in unstable.chunk_by(|a, b| a.priority == b.priority) {
            let Match { priority, guard, .. } = *rule[0];
            let outline = &cascade.index.candidates[priority.candidate as usize].selector.outline;
            let has_variables = rule.iter().any(|found| found.entry.fixed.is_none());
            let view = match has_variables {
                true => self.view(cascade, guard, Some(priority.candidate)),
                false => View::new(&Rc::<Variables>::default(), [].into_iter()),
            };
            let mut declarations = Vec::new();
            if outline.has_state
                && outline.pseudo_element.is_none()
                && rule.iter().any(|found| found.entry.is_custom())
            {
                declarations.extend(
                    self.changed_by(&view, cascade)?.into_iter().flat_map(|(_, changed)| changed),
                );
            }
            let mut own = Vec::new();
            for found in rule.iter().filter(|found| !found.entry.is_custom()) {
                own.extend(cascade.resolve(found.entry, &view, self.direction)?);
            }
            declarations.retain(|changed: &Declaration| {
                !own.iter().any(|it: &Declaration| it.property().covers(changed.property()))
            });
            declarations.extend(if outline.pseudo_element.is_some() {
                own
            } else {
                self.winning(own, priority)
            });
            variants.push(Variant { priority, guard, is_authors: true, declarations });
        }
        Ok(variants)
    }

    /// The inlined declarations whose values are different in `view`.
    fn changed_by(
        &self,
        view: &View,
        cascade: &Cascade,
    ) -> Result<Vec<(Priority, Vec<Declaration>)>, RenderError> {
        let mut changes: Vec<(Priority, Vec<Declaration>)> = Vec::new();
        for Settled { source, declaration } in
            self.settled.iter().filter(|it| it.source.entry.fixed.is_none())
        {
            let resolved = cascade.resolve(source.entry, view, self.direction)?;
            let changed = resolved
                .filter(|it| it.property() == declaration.property() && it != declaration)
                .collect();
            match (self.winning(changed, source.priority), changes.last_mut()) {
                (changed, _) if changed.is_empty() => {}
                (changed, Some((priority, others))) if *priority == source.priority => {
                    others.extend(changed)
                }
                (changed, _) => changes.push((source.priority, changed)),
            }
        }
        Ok(changes)
    }

    /// `declarations` without those that lose to an inlined one. In a `<style>` they will beat every
    /// inlined one, so any that overrides a part of them is said again after them.
    fn winning(&self, mut declarations: Vec<Declaration>, priority: Priority) -> Vec<Declaration> {
        for stronger in
            self.settled.iter().filter(|it| it.source.priority > priority).map(|it| &it.declaration)
        {
            declarations.retain(|own| !stronger.property().covers(own.property()));
            if declarations.iter().any(|own| overlap(own.property(), stronger.property())) {
                declarations.push(stronger.clone());
            }
        }
        declarations
    }
}

/// Whether only its at-rule keeps a declaration from being inlined.
fn only_guarded(found: &Match, cascade: &Cascade) -> bool {
    found.guard.is_some()
        && cascade.index.candidates[found.priority.candidate as usize].selector.is_stable()
}

/// Whether two properties set anything in common, as `border-top` and `border-color` do.
pub(super) fn overlap(a: &Property, b: &Property) -> bool {
    let is_side = |it: &Property| {
        matches!(it.as_str(), "border-top" | "border-right" | "border-bottom" | "border-left")
    };
    let is_aspect =
        |it: &Property| matches!(it.as_str(), "border-color" | "border-style" | "border-width");
    a.covers(b) || b.covers(a) || is_side(a) && is_aspect(b) || is_side(b) && is_aspect(a)
}
