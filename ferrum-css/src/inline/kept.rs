//! The one `<style>`.
//!
//! A rule keeps the author's selector where it comes to the same for every element that it matches.
//! Where it does not, each result gets a class of its own. Layers are gone from the output, and
//! `!important` is spent on beating inline styles, so order and specificity have to stand for both.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use ferrum_core::{Declaration, Element, Location, Property, Str, Style};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use super::Outcome;
use super::body::Body;
use super::cascade::{Cascade, Priority};
use super::shorthands::overlap;
use super::variants::{Target, Variant};
use crate::rule::Guard;
use crate::selector::{Dom, Selector, class_names, class_tests};

/// What a class and an id add to a specificity.
const CLASS: u32 = 1 << 10;
const ID: u32 = 1 << 20;

/// Pseudo-elements of text. The others belong to form controls.
const TEXT_PARTS: [&str; 6] =
    ["after", "before", "first-letter", "first-line", "marker", "selection"];

#[derive(Default)]
pub(super) struct Kept {
    /// Each rule's at-rule, selector and declarations.
    rules: Vec<(Option<Guard>, String, String)>,
    /// Where the first of them was written.
    pub(super) location: Option<Location>,
    /// The author's classes that the rules name.
    pub(super) classes: FxHashSet<Str>,
    /// The classes made for the elements of each outcome, by the first of them.
    pub(super) added: FxHashMap<usize, Vec<String>>,
    /// What the rules look for in a `class` attribute as a whole, as `[class^=btn]` does.
    pub(super) class_tests: FxHashSet<Str>,
    body: Body,
    /// The index of the `<body>`, if no rule needs a class on it.
    pub(super) free_body: Option<usize>,
    /// For each outcome, those of its elements that have styles besides the sheet's.
    styled: FxHashMap<usize, Vec<usize>>,
    /// What the rules so far set on each element, and on each pseudo-element of it.
    claims: FxHashMap<(usize, Option<Str>), Vec<Claim>>,
}

/// A property that a rule sets, with what specificity, and whether importantly.
type Claim = (Property, u32, bool);

/// The elements for which a rule comes to one thing. Here the first that has an outcome stands for
/// all that share it.
type Audience<'o> = (&'o Variant, Vec<usize>);

impl Kept {
    pub(super) fn new(outcomes: &[Rc<Outcome>], dom: &Dom, cascade: &Cascade) -> Self {
        let mut by_rule: BTreeMap<(Priority, bool, usize), Vec<Audience>> = BTreeMap::new();
        let mut kept = Self { body: Body::of(dom), ..Self::default() };
        for (index, outcome) in
            outcomes.iter().enumerate().filter(|(_, it)| !it.variants.is_empty())
        {
            let element = dom.entries[index].element;
            let layers = [element.default_style(), element.sheet_style(), element.style()];
            if element.preset().is_some() || layers.iter().any(|layer| !layer.is_empty()) {
                kept.styled.entry(outcome.first).or_default().push(index);
            }
            for variant in outcome.variants.iter().filter(|_| outcome.first == index) {
                let is_authors = variant.target == Target::Authors;
                let audiences =
                    by_rule.entry((variant.priority, is_authors, variant.conditions)).or_default();
                // Equal results are usually neighbours. One that is missed only costs a rule.
                match audiences.iter_mut().rev().take(32).find(|(known, _)| *known == variant) {
                    Some((_, elements)) => elements.push(index),
                    None => audiences.push((variant, vec![index])),
                }
            }
        }
        let selector = |variant: &Variant| {
            (variant.target == Target::Authors)
                .then(|| cascade.selector(variant.priority.candidate))
        };
        let all = || by_rule.values().flatten().flat_map(|(variant, _)| &variant.declarations);
        let has_content = all().any(|declaration| declaration.property().as_str() == "content");
        let has_controls = dom.entries.iter().any(|it| {
            matches!(it.element.tag().as_str(), "input" | "textarea" | "select" | "button")
        });

        for audiences in by_rule.values() {
            for (variant, elements) in
                audiences.iter().filter(|(variant, _)| !variant.declarations.is_empty())
            {
                if selector(variant).is_none_or(|selector| {
                    has_anything_to_style(selector, has_content, has_controls)
                }) {
                    let is_split = audiences.len() > 1 || variant.conditions > 0;
                    kept.add(variant, cascade, is_split, elements, outcomes, dom);
                }
            }
        }
        kept
    }

    fn add(
        &mut self,
        variant: &Variant,
        cascade: &Cascade,
        is_split: bool,
        elements: &[usize],
        outcomes: &[Rc<Outcome>],
        dom: &Dom,
    ) {
        let (selector, ancestor) = match variant.target {
            Target::Authors => (Some(cascade.selector(variant.priority.candidate)), None),
            Target::Class => (None, None),
            Target::ClassInside(candidate) => (None, Some(cascade.selector(candidate))),
        };
        // Such a selector would stop matching once the element's classes change.
        let selector = selector.filter(|it| {
            !(it.is_stable() && (it.text.contains("[class") || it.text.contains("[style")))
        });
        let part = selector.and_then(|it| it.outline.part()).cloned();
        let (mut declarations, mut needed) = (variant.declarations.clone(), 0);
        for declaration in &mut declarations {
            let mut is_important = declaration.is_important();
            for index in elements {
                let outcome = &outcomes[*index];
                let is_near = |layer: &Style| {
                    layer.declarations().iter().any(|it| {
                        overlap(
                            it.__physical(outcome.heritage.direction).property(),
                            declaration.property(),
                        )
                    })
                };
                // What a preset sets is not known until the email is written.
                let has_near = |it: &Element| {
                    it.preset().is_some()
                        || [it.default_style(), it.sheet_style(), it.style()]
                            .into_iter()
                            .any(is_near)
                };
                let styled = || {
                    self.styled.get(index).into_iter().flatten().map(|it| dom.entries[*it].element)
                };
                is_important = is_important
                    || part.is_none() && (is_near(&outcome.sheet) || styled().any(has_near));
                for (_, weight, was_important) in self
                    .claims
                    .get(&(*index, part.clone()))
                    .into_iter()
                    .flatten()
                    .filter(|it| overlap(&it.0, declaration.property()))
                {
                    (needed, is_important) = (needed.max(*weight), is_important || *was_important);
                }
            }
            *declaration = declaration.clone().with_important(is_important);
        }
        // Within a rule too, an important declaration beats a later one that is not.
        if declarations.iter().any(Declaration::is_important) {
            for later in 1..declarations.len() {
                let is_beaten = declarations[..later].iter().any(|it| {
                    it.is_important() && overlap(it.property(), declarations[later].property())
                });
                declarations[later] = declarations[later]
                    .clone()
                    .with_important(is_beaten || declarations[later].is_important());
            }
        }
        let body = declarations.iter().map(ToString::to_string).collect::<Vec<_>>().join(";");

        let (mut weight, mut suffix) =
            (selector.or(ancestor).map_or(0, |selector| selector.written_weight), String::new());
        // Gmail reads no `:not()`, but nothing else outweighs an id.
        while weight / ID < needed / ID {
            (weight, suffix) = (weight + ID, suffix + ":not(#_)");
        }
        // The body's classes will give way to its tag, which weighs less.
        if needed > 0
            && let Some(selector) = selector.or(ancestor)
            && let Some((count, _)) = self.body.named_in(&selector.for_style_block(""))
        {
            needed += count * CLASS;
        }
        let (mut class, mut wants_class) = (String::new(), is_split || selector.is_none());
        if wants_class || weight < needed {
            class = self.class_for(variant, &body);
            elements
                .iter()
                .for_each(|index| self.added.entry(*index).or_default().push(class.clone()));
        }
        while std::mem::take(&mut wants_class) || weight < needed {
            (weight, suffix) = (weight + CLASS, format!(".{class}{suffix}"));
        }
        for index in elements {
            let claims =
                declarations.iter().map(|it| (it.property().clone(), weight, it.is_important()));
            let earlier = self.claims.entry((*index, part.clone())).or_default();
            earlier
                .retain(|(property, ..)| declarations.iter().all(|it| it.property() != property));
            earlier.extend(claims);
        }
        let rule = cascade
            .index
            .candidates
            .get(variant.priority.candidate as usize)
            .map(|it| &cascade.parts.rules[it.rule]);
        self.location = self.location.take().or_else(|| Some(rule?.location.clone()));
        let guard = variant.guard.clone();
        match (selector, ancestor) {
            (Some(selector), _) => self.push(guard, selector, &suffix, body),
            (None, Some(ancestor)) => self.push(guard, ancestor, &format!(" {suffix}"), body),
            (None, None) => self.rules.push((guard, suffix, body)),
        }
    }

    /// A name that depends on the content, so that the classes of two sheets do not meet by chance.
    fn class_for(&self, variant: &Variant, body: &str) -> String {
        let mut hasher = FxHasher::default();
        (self.rules.len(), &variant.guard, body).hash(&mut hasher);
        format!("s{:06x}", hasher.finish() & 0xff_ffff)
    }

    pub(super) fn push(
        &mut self,
        guard: Option<Guard>,
        selector: &Selector,
        suffix: &str,
        body: String,
    ) {
        self.classes.extend(class_names(&selector.text));
        if selector.text.contains('[') {
            self.class_tests.extend(class_tests(&selector.text));
        }
        self.rules.push((guard, selector.for_style_block(suffix), body));
    }

    /// Has the rules that find the body by a class find it by its tag, if they all can.
    pub(super) fn free_body(&mut self, outcomes: &[Rc<Outcome>]) {
        let Some(index) = self.body.index else { return };
        let added = self.added.get(&outcomes[index].first);
        self.body.classes.extend(added.into_iter().flatten().cloned());
        if self.body.classes.is_empty()
            || self.rules.iter().any(|it| self.body.needs_class_for(&it.1))
        {
            return;
        }
        self.free_body = Some(index);
        for (guard, selector, declarations) in std::mem::take(&mut self.rules) {
            let by_tag = self.body.named_in(&selector).map(|(_, rest)| format!("body{rest}"));
            // Other elements may have the class too.
            let by_class = (by_tag.is_none() || !selector.starts_with("body")).then_some(selector);
            let selectors = by_class.into_iter().chain(by_tag);
            self.rules.extend(selectors.map(|it| (guard.clone(), it, declarations.clone())));
        }
    }

    pub(super) fn css(&self) -> String {
        let mut css = String::with_capacity(self.rules.len() * 64);
        for rules in self.rules.chunk_by(|a, b| a.0 == b.0) {
            let guard = rules[0].0.as_ref();
            let _ = guard.map(|guard| write!(css, "{guard}{{"));
            // A client drops a whole list for one selector that it does not know.
            let is_plain = |selector: &str| !selector.contains([':', '[']);
            for rules in rules.chunk_by(|a, b| a.2 == b.2 && is_plain(&a.1) && is_plain(&b.1)) {
                let selectors: Vec<_> = rules.iter().map(|rule| rule.1.as_str()).collect();
                let _ = write!(css, "{}{{{}}}", selectors.join(","), rules[0].2);
            }
            css.extend(guard.map(|_| '}'));
        }
        css
    }
}

/// A reset such as Tailwind's has rules for every part of every element.
fn has_anything_to_style(selector: &Selector, has_content: bool, has_controls: bool) -> bool {
    match selector.outline.part().map(Str::as_str) {
        Some("before" | "after") => has_content,
        Some(name) => has_controls || TEXT_PARTS.contains(&name),
        None => has_controls || !selector.text.contains(":-"),
    }
}
