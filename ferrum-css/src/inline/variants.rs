//! What the rules that cannot be inlined come to for one element.

use std::sync::Arc;

use ferrum_core::__private::css::MediaStyle;
use ferrum_core::{Declaration, Direction, RenderError};

use super::cascade::{Match, Priority, Ranking, Settled};
use super::index::Number;
use super::scenarios::{Heritage, Scenario};
use super::shorthands::{covers, overlap};
use super::variables::View;
use crate::model::Guard;

/// Declarations for a `<style>`, with their variables filled in and those that lose left out.
#[derive(Clone, PartialEq)]
pub(super) struct Variant {
    pub(super) priority: Priority,
    /// How much has to hold beyond what the author wrote on the rule.
    pub(super) conditions: usize,
    pub(super) guard: Option<Guard>,
    pub(super) target: Target,
    pub(super) declarations: Vec<Declaration>,
}

/// How a [`Variant`] finds its element.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    /// By the selector of its priority's candidate.
    Authors,
    /// By a class that is made for it.
    Class,
    /// By such a class, inside an element that matches this candidate.
    ClassInside(Number),
}

/// The variants that are for the element itself, in any state, under a media query.
pub(super) fn media_styles(variants: &[Variant], cascade: &Ranking) -> Option<Arc<[MediaStyle]>> {
    let is_stateless = |variant: &&Variant| match variant.target {
        Target::Authors => cascade.selector(variant.priority.candidate).is_stable(),
        target => target == Target::Class,
    };
    let mut stateless: Vec<_> = variants.iter().filter(is_stateless).collect();
    stateless.sort_by_key(|variant| (variant.priority, variant.conditions));
    let styles = stateless.into_iter().filter_map(|variant| {
        let Some(Guard::Media(query)) = variant.guard.clone() else { return None };
        Some(MediaStyle { query, style: variant.declarations.iter().cloned().collect() })
    });
    let styles: Vec<_> = styles.collect();
    (!styles.is_empty()).then(|| styles.into())
}

/// The element being worked out.
pub(super) struct Subject<'s, 'a> {
    pub(super) cascade: &'s Ranking<'a>,
    pub(super) matches: &'s [Match<'a>],
    pub(super) settled: &'s [Settled<'a>],
    pub(super) inherited: &'s Heritage<'a>,
    pub(super) direction: Direction,
}

type Declarations = Result<Vec<Declaration>, RenderError>;

impl<'a> Subject<'_, 'a> {
    pub(super) fn view(&self, scenario: &Scenario<'a>, candidate: Option<Number>) -> View<'a> {
        let inherited = (&self.inherited.variables, &self.inherited.scenarios);
        scenario.view(self.matches, inherited, candidate, self.cascade)
    }

    pub(super) fn variants(
        &self,
        usual: &View,
        scenarios: &[(Scenario<'a>, View<'a>)],
    ) -> Result<Vec<Variant>, RenderError> {
        let mut variants = Vec::new();
        // A state of the element's own is written with the rule that has it.
        let is_from_above = |state| self.inherited.scenarios.iter().any(|it| it.0.state == state);
        let outer: Vec<_> = scenarios
            .iter()
            .filter(|(it, _)| it.state.is_none() || is_from_above(it.state))
            .collect();
        for position in self.readers().filter(|_| !outer.is_empty()) {
            let priority = self.settled[position].source.priority;
            let results = outer.iter().map(|(it, view)| (it.clone(), self.again(position, view)));
            for (scenario, declarations) in changes(&self.again(position, usual)?, results)? {
                let (conditions, guard) = (scenario.size(), scenario.guard());
                let target = scenario.state.map_or(Target::Class, Target::ClassInside);
                let known = variants
                    .iter_mut()
                    .rev()
                    .take_while(|it: &&mut Variant| it.priority == priority)
                    .find(|it| it.guard == guard && it.target == target);
                match known {
                    Some(known) => append(&mut known.declarations, declarations),
                    None => {
                        variants.push(Variant { priority, conditions, guard, target, declarations })
                    }
                }
            }
        }

        let unstable: Vec<_> = self.matches.iter().filter(|found| !found.is_stable).collect();
        for rule in unstable.chunk_by(|a, b| a.priority == b.priority) {
            let Match { priority, guard, .. } = *rule[0];
            let variant = |conditions, guard, declarations| Variant {
                priority,
                conditions,
                guard,
                target: Target::Authors,
                declarations,
            };
            if rule.iter().all(|found| found.entry.fixed.is_some()) {
                variants.push(variant(0, guard.cloned(), self.kept(rule, usual, usual)?));
                continue;
            }
            let own = Scenario::queries_of(guard);
            let within = |scenario: &Scenario<'a>| {
                self.kept(
                    rule,
                    &self.view(scenario, Some(priority.candidate)),
                    &self.view(scenario, None),
                )
            };
            let declarations = within(&own)?;
            let others = scenarios.iter().filter(|(it, _)| it.state.is_none() && !own.includes(it));
            let mut others: Vec<_> = others.filter_map(|(it, _)| own.and(it)).collect();
            others.sort_by_key(Scenario::size);
            let changed =
                changes(&declarations, others.into_iter().map(|it| (it.clone(), within(&it))))?;
            variants.push(variant(0, guard.cloned(), declarations));
            variants.extend(
                changed.into_iter().map(|(it, result)| variant(it.size(), it.guard(), result)),
            );
        }
        Ok(variants)
    }

    /// The places of the inlined declarations that read a variable.
    fn readers(&self) -> impl Iterator<Item = usize> {
        (0..self.settled.len())
            .filter(|position| self.settled[*position].source.entry.fixed.is_none())
    }

    /// An inlined declaration as it is in `view`, and then each stronger one that overrides a part
    /// of it.
    fn again(&self, position: usize, view: &View) -> Declarations {
        let mut declarations: Vec<Declaration> = Vec::new();
        for Settled { source, declaration } in &self.settled[position..] {
            let property = declaration.property();
            if declarations.is_empty()
                || declarations.iter().any(|it| overlap(it.property(), property))
            {
                let resolved = self.cascade.resolve(source.entry, view, self.direction)?;
                declarations.extend(resolved.filter(|it| it.property() == property));
            }
        }
        Ok(declarations)
    }

    /// What a rule that is not stable comes to, where its variables make `without` into `view`.
    fn kept(&self, rule: &[&Match], view: &View, without: &View) -> Declarations {
        let priority = rule[0].priority;
        let mut own = Vec::new();
        for found in rule.iter().filter(|found| !found.entry.is_custom()) {
            own.extend(self.cascade.resolve(found.entry, view, self.direction)?);
        }
        let outline = &self.cascade.selector(priority.candidate).outline;
        if outline.pseudo_element.is_some() {
            return Ok(own);
        }
        let mut declarations = Vec::new();
        if outline.has_state && rule.iter().any(|found| found.entry.is_custom()) {
            for position in self.readers() {
                let changed = self.again(position, view)?;
                if changed != self.again(position, without)? {
                    append(&mut declarations, changed);
                }
            }
        }
        // In a `<style>` these will beat every inlined declaration, so any that loses is left out,
        // and any that overrides a part of them is said again after them.
        for stronger in self.settled.iter().filter(|it| it.source.priority > priority) {
            let property = stronger.declaration.property();
            own.retain(|it| !covers(property, it.property()));
            if own.iter().any(|it| overlap(it.property(), property)) {
                match stronger.source.entry.fixed {
                    Some(_) => own.push(stronger.declaration.clone()),
                    None => own.extend(
                        self.cascade
                            .resolve(stronger.source.entry, view, self.direction)?
                            .filter(|it| it.property() == property),
                    ),
                }
            }
        }
        declarations
            .retain(|changed| !own.iter().any(|it| covers(it.property(), changed.property())));
        declarations.extend(own);
        Ok(declarations)
    }
}

/// The `results` that need a rule, because neither the `usual` one nor the rules for simpler
/// scenarios would give them. They come from the simplest.
fn changes<'a>(
    usual: &[Declaration],
    results: impl Iterator<Item = (Scenario<'a>, Declarations)>,
) -> Result<Vec<(Scenario<'a>, Vec<Declaration>)>, RenderError> {
    let mut changes: Vec<(Scenario, Vec<Declaration>)> = Vec::new();
    for (scenario, result) in results {
        let result = result?;
        let mut simpler = changes.iter().filter(|(known, _)| scenario.includes(known)).peekable();
        let is_given = match simpler.peek() {
            Some(_) => simpler.all(|(_, given)| *given == result),
            None => result == usual,
        };
        if !is_given {
            changes.push((scenario, result));
        }
    }
    Ok(changes)
}

fn append(declarations: &mut Vec<Declaration>, more: Vec<Declaration>) {
    declarations.retain(|earlier| !more.contains(earlier));
    declarations.extend(more);
}
