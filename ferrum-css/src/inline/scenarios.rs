//! The circumstances in which an element's variables have other values. Mail clients have no
//! variables, so whatever reads one is written again for each.

use std::rc::Rc;

use ferrum_core::Direction;

use super::cascade::{Match, Ranking};
use super::index::Number;
use super::variables::{Variables, View};
use crate::model::Guard;

/// Past this many, a further query or state is taken alone and not together with the others.
const MAX_COMBINED: usize = 64;

/// Media queries that hold together, and at most one state of an ancestor.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Scenario<'a> {
    guards: Vec<&'a Guard>,
    /// The candidate that has the state.
    pub(super) state: Option<Number>,
}

/// The variables in each scenario that changes any.
pub(super) type Scenarios<'a> = Rc<[(Scenario<'a>, Rc<Variables<'a>>)]>;

impl<'a> Scenario<'a> {
    /// When a declaration that is not stable applies.
    pub(super) fn of(found: &Match<'a>, cascade: &Ranking) -> Self {
        let candidate = found.priority.candidate;
        let is_stable = cascade.selector(candidate).is_stable();
        Self { guards: found.guard.into_iter().collect(), state: (!is_stable).then_some(candidate) }
    }

    pub(super) fn queries_of(guard: Option<&'a Guard>) -> Self {
        Self { guards: guard.into_iter().collect(), state: None }
    }

    /// How many things have to hold.
    pub(super) fn size(&self) -> usize {
        self.guards.len() + usize::from(self.state.is_some())
    }

    /// Whether `other` holds whenever this does.
    pub(super) fn includes(&self, other: &Self) -> bool {
        other.guards.iter().all(|guard| self.guards.contains(guard))
            && other.state.is_none_or(|state| self.state == Some(state))
    }

    /// Both at once, if one rule can say that and it can ever be so.
    pub(super) fn and(&self, other: &Self) -> Option<Self> {
        if self.state.zip(other.state).is_some_and(|(a, b)| a != b) {
            return None;
        }
        let new = other.guards.iter().filter(|guard| !self.guards.contains(guard));
        let guards = self.guards.iter().chain(new).copied().collect();
        let both = Self { guards, state: self.state.or(other.state) };
        (both.guards.is_empty() || both.guard().is_some()).then_some(both)
    }

    /// The one at-rule for all of the queries.
    pub(super) fn guard(&self) -> Option<Guard> {
        let (first, others) = self.guards.split_first()?;
        others.iter().try_fold((*first).clone(), |all, next| all.and(next))
    }

    /// An element's variables in this scenario, as the rule of `candidate` sees them.
    pub(super) fn view(
        &self,
        matches: &[Match<'a>],
        (usual, inherited): (&Rc<Variables<'a>>, &Scenarios<'a>),
        candidate: Option<Number>,
        cascade: &Ranking,
    ) -> View<'a> {
        let nearest = inherited.iter().filter(|(known, _)| self.includes(known));
        let parent = nearest.max_by_key(|(known, _)| known.size()).map_or(usual, |it| &it.1);
        let part = candidate.and_then(|it| cascade.selector(it).outline.part());
        let states = candidate.and_then(|it| cascade.selector(it).outline.own_states.as_ref());
        let set_on = |target| {
            let applies = move |found: &&Match<'a>| {
                let number = found.priority.candidate;
                let Some(outline) = (!found.is_stable).then(|| &cascade.selector(number).outline)
                else {
                    return Option::is_none(&target);
                };
                let is_in_state = !outline.has_state
                    || [candidate, self.state].contains(&Some(number))
                    || states.is_some() && outline.own_states.as_ref() == states;
                outline.part() == target
                    && is_in_state
                    && found.guard.is_none_or(|guard| self.guards.contains(&guard))
            };
            matches.iter().filter(|it| it.entry.is_custom()).filter(applies).map(|it| it.entry)
        };
        let element = View::new(parent, set_on(None));
        // A pseudo-element inherits from its element.
        if part.is_some() { View::new(&element.variables, set_on(part)) } else { element }
    }
}

/// The `inherited` scenarios and those that an element's own rules add, from the simplest.
pub(super) fn scenarios<'a>(
    matches: &[Match<'a>],
    inherited: &Scenarios<'a>,
    cascade: &Ranking,
) -> Vec<Scenario<'a>> {
    let mut all: Vec<_> = inherited.iter().map(|(scenario, _)| scenario.clone()).collect();
    for found in matches.iter().filter(|found| !found.is_stable && found.entry.is_custom()) {
        let outline = &cascade.selector(found.priority.candidate).outline;
        let inherits = cascade.index.registered.get(&found.entry.name).is_none_or(|it| it.inherits);
        let own = Scenario::of(found, cascade);
        if outline.pseudo_element.is_some() || outline.has_state && !inherits || all.contains(&own)
        {
            continue;
        }
        let earlier = if all.len() < MAX_COMBINED / 2 { &all[..] } else { &[] };
        let combined: Vec<_> = earlier.iter().filter_map(|known| known.and(&own)).collect();
        for scenario in [own].into_iter().chain(combined) {
            if !all.iter().any(|known| known.includes(&scenario) && scenario.includes(known)) {
                all.push(scenario);
            }
        }
    }
    all.sort_by_key(Scenario::size);
    all
}

/// What an element hands down.
#[derive(Clone)]
pub(super) struct Heritage<'a> {
    pub(super) variables: Rc<Variables<'a>>,
    pub(super) scenarios: Scenarios<'a>,
    pub(super) direction: Direction,
}
