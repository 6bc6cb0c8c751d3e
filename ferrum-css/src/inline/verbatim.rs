//! The rules that stay in the `<style>` as they were written, because they may meet elements that
//! nothing can be inlined into: those that data or a client adds, and a fragment's `<body>`.
//!
//! They gain no `!important`, so among those elements the browser runs the author's own cascade.
//! On any other element they lose to what was inlined, or to the rules that follow them.

use std::collections::BTreeMap;
use std::rc::Rc;

use ferrum_core::{Declaration, Direction, RenderError};
use rustc_hash::FxHashMap;

use super::cascade::{Priority, Ranking};
use super::doubts;
use super::index::Number;
use super::matching::Matching;
use super::outcome::Outcome;
use super::scenarios::{Heritage, Scenario};
use super::shorthands::family;
use super::variables::{Variables, View};
use crate::CssError;
use crate::model::{Guard, ID, Rule};
use crate::selector::{Dom, Selector};

/// Each layer may add one `:not(#_)`.
const MAX_ADDED_IDS: usize = 16;

pub(super) struct Verbatim {
    pub(super) candidate: Number,
    pub(super) reason: Reason,
    pub(super) guard: Option<Guard>,
    pub(super) declarations: Vec<Declaration>,
    /// What the selector needs to outweigh the layers beneath it, and its specificity with that.
    pub(super) suffix: String,
    pub(super) weight: u32,
    priority: Priority,
}

/// Why a rule stays. Each reason asks for more than those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reason {
    /// It is `*`, and stays only as a rule for a fragment's body.
    Body,
    /// It is under `@media screen`, and has been inlined too.
    Screen,
    /// It is for the `<html>` or `<body>` that a fragment will be put in.
    Document,
    Client,
    Data,
}

/// For each rule that stays, why, and the elements whose variables it may see.
type Wanted = BTreeMap<Number, (Reason, Vec<usize>)>;

pub(super) fn wanted<'a: 'd, 'd>(
    cascade: &Ranking<'a>,
    dom: &Dom,
    outcomes: &[Rc<Outcome>],
    matching: &mut Matching<'d>,
    origin: Origin,
) -> Wanted {
    let mut wanted = Wanted::new();
    let mut want = |number: Number, reason: Reason, place: usize| {
        let (known, places) = wanted.entry(number.settled()).or_insert((reason, Vec::new()));
        *known = reason.max(*known);
        places.push(place);
    };
    for (index, outcome) in outcomes.iter().enumerate().filter(|(index, it)| it.first == *index) {
        for &number in &outcome.matched {
            let selector = cascade.selector(number);
            match index < dom.stand_ins {
                true if selector.is_for_document() => want(number, Reason::Document, index),
                true if selector.text == "*" && origin == Origin::File => {
                    want(number, Reason::Body, dom.stand_ins - 1)
                }
                true => {}
                false if outcome.is_open => want(number, Reason::Data, index),
                false if cascade.rule(number).guard.is_some() && cascade.is_stable(number) => {
                    want(number, Reason::Screen, index)
                }
                false => {}
            }
        }
    }
    for number in cascade.index.numbers() {
        if dom.has_marks() {
            let reads_place = cascade.rule(number).entries.iter().any(|entry| {
                entry.fixed.is_none() || entry.name.contains("inline") || entry.name == "text-align"
            });
            let most = if reads_place { usize::MAX } else { 1 };
            matching.holders(number).take(most).for_each(|it| want(number, Reason::Data, it));
        }
        if cascade.selector(number).is_client_hook {
            want(number, Reason::Client, dom.body().unwrap_or_default());
        } else if let Some(place) = matching.place_for_detected_link(number) {
            want(number, Reason::Client, place);
        }
    }
    wanted
}

/// The `wanted` rules, from the weakest.
pub(super) fn rules<'a>(
    wanted: Wanted,
    cascade: &Ranking<'a>,
    outcomes: &[Rc<Outcome<'a>>],
    warnings: &mut Vec<CssError>,
) -> Result<Vec<Verbatim>, RenderError> {
    let mut rules = Vec::new();
    for (candidate, (reason, places)) in wanted {
        let rule = cascade.rule(candidate);
        let mut places: Vec<&Heritage> =
            places.iter().filter_map(|it| Some(&outcomes.get(*it)?.heritage)).collect();
        places.dedup_by_key(|it| (Rc::as_ptr(&it.variables), it.direction));
        let Some((place, others)) = places.split_first() else { continue };
        let usual = resolved(rule, &place.variables, place.direction, cascade)?;
        let mut differs = false;
        for other in others {
            differs =
                differs || resolved(rule, &other.variables, other.direction, cascade)? != usual;
        }
        match reason {
            // What was inlined says it all, and one rule could not.
            Reason::Screen if differs => continue,
            Reason::Data if differs => warnings.push(doubts::many_results(rule)),
            _ => {}
        }
        let mut results = vec![(rule.guard.clone(), usual)];
        let own = Scenario::queries_of(rule.guard.as_ref());
        let queries = place.scenarios.iter().filter(|it| it.0.state.is_none());
        for (scenario, variables) in queries.filter(|_| reason != Reason::Screen) {
            let result = resolved(rule, variables, place.direction, cascade)?;
            if let Some(both) = own.and(scenario)
                && results.iter().any(|(_, known)| *known != result)
            {
                results.push((both.guard(), result));
            }
        }
        for (guard, all) in results {
            // Layers rank the other way round for what is important.
            let parts: [Vec<_>; 2] = match cascade.parts.layers.is_empty() {
                true => [all, Vec::new()],
                false => <[_; 2]>::from(all.into_iter().partition(|it| !it.is_important())),
            };
            for (is_important, declarations) in [false, true].into_iter().zip(parts) {
                rules.extend((!declarations.is_empty()).then(|| Verbatim {
                    candidate,
                    reason,
                    guard: guard.clone(),
                    declarations,
                    suffix: String::new(),
                    weight: cascade.selector(candidate).written_weight,
                    priority: cascade.priority(candidate, is_important),
                }));
            }
        }
    }
    rules.sort_by_key(|rule| rule.priority);
    outweigh_earlier(&mut rules);
    Ok(rules)
}

fn resolved<'a>(
    rule: &'a Rule,
    variables: &Rc<Variables<'a>>,
    direction: Direction,
    cascade: &Ranking,
) -> Result<Vec<Declaration>, RenderError> {
    let (view, mut declarations) = (View::new(variables, rule.entries.iter()), Vec::new());
    for entry in rule.entries.iter().filter(|entry| !entry.is_custom()) {
        declarations.extend(cascade.resolve(entry, &view, direction)?);
    }
    Ok(declarations)
}

/// The output has no layers and no nesting, so specificity has to stand for them.
fn outweigh_earlier(rules: &mut [Verbatim]) {
    let mut heaviest = FxHashMap::<(String, bool), u32>::default();
    for rule in rules {
        let key = |it: &Declaration| (family(it.property()).to_owned(), it.is_important());
        let families: Vec<_> = rule.declarations.iter().map(key).collect();
        let needed = families.iter().filter_map(|it| heaviest.get(it)).max().copied().unwrap_or(0);
        for _ in 0..MAX_ADDED_IDS {
            if rule.weight < needed {
                rule.weight += ID;
                rule.suffix += ":not(#_)";
            }
        }
        heaviest.extend(families.into_iter().map(|it| (it, rule.weight)));
    }
}

impl Verbatim {
    pub(super) fn selector(&self, cascade: &Ranking) -> Selector {
        let body = (self.reason == Reason::Body).then(|| Selector::new("body")).flatten();
        body.unwrap_or_else(|| cascade.selector(self.candidate).clone())
    }
}

/// Where a tree comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A renderer, whose selectors see only the content that they are given.
    Components,
    /// An HTML file, which a browser would give a `<body>` if it had none.
    File,
}
