//! The one `<style>`.
//!
//! A rule keeps the author's selector where it comes to the same for every element that it matches.
//! Where it does not, each result gets a class of its own. Layers are gone from the output, and
//! `!important` is spent on beating inline styles, so order and specificity have to stand for both.
//!
//! The [`Verbatim`] rules come first. What a known element needs beyond them goes by a class, so
//! that no other element meets an `!important` that the author did not write.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use ferrum_core::__private::css::physical;
use ferrum_core::{Declaration, Element, Location, Property, Str, Style};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use super::body::Body;
use super::cascade::{Priority, Ranking};
use super::index::Number;
use super::outcome::Outcome;
use super::shorthands::overlap;
use super::variants::{Target, Variant};
use super::verbatim::{Reason, Verbatim};
use crate::model::{CLASS, Guard, ID};
use crate::selector::{Dom, OUTLOOK_PREFIX, Selector, class_names, class_tests};

/// Pseudo-elements of text. The others belong to form controls.
const TEXT_PARTS: [&str; 6] =
    ["after", "before", "first-letter", "first-line", "marker", "selection"];

#[derive(Default)]
pub(super) struct Kept {
    rules: Vec<KeptRule>,
    /// The classes that have to stay as they were written, since they may meet those from data.
    pub(super) unrenamed: FxHashSet<Str>,
    /// What important rules set on elements whose own styles they take no account of.
    pub(super) blindly_important: Vec<Property>,
    /// A rule names a class of the body's, and its weight matters to elements that are not known.
    body_keeps_classes: bool,
    /// The classes made for rules that depend on data, by the elements that have them.
    audiences: FxHashMap<Vec<usize>, String>,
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

#[derive(Clone)]
struct KeptRule {
    guard: Option<Guard>,
    selector: String,
    /// The selector with the author's class names, if those differ and data may print them.
    escaped: Option<String>,
    body: String,
}

/// A property that a rule sets.
struct Claim {
    property: Property,
    weight: u32,
    is_important: bool,
    /// The rule is a [`Verbatim`] one, and so is in order among the others of those.
    is_verbatim: bool,
}

/// What the rules are made from.
struct Sources<'s, 'a> {
    outcomes: &'s [Rc<Outcome<'a>>],
    dom: &'s Dom<'s>,
    cascade: &'s Ranking<'a>,
    verbatim: FxHashMap<Number, Vec<&'s Verbatim>>,
}

impl Sources<'_, '_> {
    fn verbatim(&self, candidate: Number) -> &[&Verbatim] {
        self.verbatim.get(&candidate.settled()).map_or(&[], |rules| rules)
    }
}

/// The elements for which a rule comes to one thing. Here the first that has an outcome stands for
/// all that share it.
type Audience<'o> = (&'o Variant, Vec<usize>);

impl Kept {
    pub(super) fn new<'a>(
        outcomes: &[Rc<Outcome<'a>>],
        dom: &Dom,
        cascade: &Ranking<'a>,
        verbatim: &[Verbatim],
    ) -> Self {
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
        let has_content = all()
            .chain(verbatim.iter().flat_map(|it| &it.declarations))
            .any(|declaration| declaration.property().as_str() == "content");
        let has_controls = dom.entries.iter().any(|it| {
            matches!(it.element.tag().as_str(), "input" | "textarea" | "select" | "button")
        });

        let mut sources = Sources { outcomes, dom, cascade, verbatim: FxHashMap::default() };
        for rule in verbatim {
            let selector = rule.selector(cascade);
            if has_anything_to_style(&selector, has_content, has_controls) {
                kept.add_verbatim(rule, &selector, cascade);
                if rule.reason != Reason::Body {
                    sources.verbatim.entry(rule.candidate).or_default().push(rule);
                }
            }
        }
        let distinct = || outcomes.iter().enumerate().filter(|(index, it)| it.first == *index);
        if !kept.blindly_important.is_empty() {
            let known = distinct().filter(|(_, it)| !it.is_open);
            known.for_each(|(index, _)| kept.restate_important(index, &sources));
        }
        let is_unsettled = |key: &(Priority, bool, usize)| !key.0.candidate.is_settled();
        let matched: FxHashSet<_> = match by_rule.keys().any(is_unsettled) {
            true => distinct().flat_map(|(_, it)| it.matched.iter().copied()).collect(),
            false => FxHashSet::default(),
        };
        // The selector matches other elements too, of which this result says nothing.
        let is_wider = |number: Number| {
            !sources.verbatim(number).is_empty()
                || matched.contains(&number.settled()) && matched.contains(&number.unsettled())
        };

        for audiences in by_rule.values() {
            for (variant, elements) in
                audiences.iter().filter(|(variant, _)| !variant.declarations.is_empty())
            {
                if selector(variant).is_none_or(|selector| {
                    has_anything_to_style(selector, has_content, has_controls)
                }) {
                    let is_split = audiences.len() > 1
                        || variant.conditions > 0
                        || is_wider(variant.priority.candidate);
                    kept.add(variant, is_split, elements, &sources);
                }
            }
        }
        kept
    }

    fn add_verbatim(&mut self, rule: &Verbatim, selector: &Selector, cascade: &Ranking) {
        let important = rule.declarations.iter().filter(|it| it.is_important());
        important
            .filter(|_| selector.outline.part().is_none())
            .for_each(|it| self.note_important(it));
        let classes = class_names(&selector.text);
        self.body_keeps_classes |= rule.reason >= Reason::Client
            && classes.iter().any(|name| self.body.classes.iter().any(|it| **it == **name));
        // Outlook.com makes its `x_name` of the author's `name`.
        let prefixed = classes.into_iter().chain(class_tests(&selector.text));
        self.unrenamed
            .extend(prefixed.filter_map(|it| Some(it.strip_prefix(OUTLOOK_PREFIX)?.into())));
        self.location.get_or_insert_with(|| cascade.rule(rule.candidate).location.clone());
        let (body, meets_data) = (joined(&rule.declarations), rule.reason >= Reason::Client);
        self.push(rule.guard.clone(), selector, &rule.suffix, body, meets_data);
    }

    fn note_important(&mut self, declaration: &Declaration) {
        if !self.blindly_important.contains(declaration.property()) {
            self.blindly_important.push(declaration.property().clone());
        }
    }

    /// An important verbatim rule beats all that was inlined, so what beat it is said again.
    fn restate_important(&mut self, index: usize, sources: &Sources) {
        let outcome = &sources.outcomes[index];
        let inlined = || outcome.sheet.declarations().iter().filter(|it| it.is_important());
        let (mut lost, mut source) = (Vec::new(), None);
        for &number in &outcome.matched {
            let is_for_element = sources.cascade.selector(number).outline.part().is_none();
            for rule in sources.verbatim(number).iter().filter(|_| is_for_element) {
                let is_stable = sources.cascade.is_stable(number);
                for declaration in rule.declarations.iter().filter(|it| it.is_important()) {
                    let property = declaration.property();
                    let is_near = |it: &&Declaration| overlap(it.property(), property);
                    let mut variants =
                        outcome.variants.iter().filter(|it| it.priority.candidate == number);
                    let last = match is_stable {
                        true => inlined().rfind(is_near),
                        false => variants.find_map(|it| {
                            it.declarations.iter().filter(|it| it.is_important()).rfind(is_near)
                        }),
                    };
                    let has_lost = last != Some(declaration);
                    if has_lost {
                        lost.push(property.clone());
                        source = Some(number);
                    }
                    if is_stable || has_lost {
                        self.claims.entry((index, None)).or_default().push(Claim {
                            property: property.clone(),
                            weight: rule.weight,
                            is_important: true,
                            is_verbatim: true,
                        });
                    }
                }
            }
        }
        let mut declarations = Vec::new();
        for declaration in inlined() {
            if lost.iter().any(|it| overlap(it, declaration.property())) {
                lost.push(declaration.property().clone());
                self.note_important(declaration);
                declarations.push(declaration.clone());
            }
        }
        if let Some(source) = source.filter(|_| !declarations.is_empty()) {
            let priority = sources.cascade.priority(source, true);
            let variant = Variant {
                priority,
                conditions: 0,
                guard: None,
                target: Target::Class,
                declarations,
            };
            self.add(&variant, true, &[index], sources);
        }
    }

    fn add(&mut self, variant: &Variant, is_split: bool, elements: &[usize], sources: &Sources) {
        let (Sources { outcomes, dom, cascade, .. }, candidate) =
            (sources, variant.priority.candidate);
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
        let mut has_rival = false;
        for declaration in &mut declarations {
            let mut is_important = declaration.is_important();
            for index in elements {
                let outcome = &outcomes[*index];
                let is_near = |layer: &Style| {
                    layer.declarations().iter().any(|it| {
                        overlap(
                            physical(it, outcome.heritage.direction).property(),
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
                for claim in self
                    .claims
                    .get(&(*index, part.clone()))
                    .into_iter()
                    .flatten()
                    .filter(|it| overlap(&it.property, declaration.property()))
                {
                    (needed, is_important) =
                        (needed.max(claim.weight), is_important || claim.is_important);
                    has_rival |= !claim.is_verbatim;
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
        if variant.target == Target::Authors {
            let verbatim = sources.verbatim(candidate);
            let says_it = |rule: &&&Verbatim| {
                rule.guard == variant.guard
                    && declarations.iter().all(|it| rule.declarations.contains(it))
            };
            if let Some(rule) = verbatim.iter().find(says_it).filter(|_| !has_rival) {
                return self.claim(elements, part, &declarations, rule.weight, true);
            }
            needed = verbatim.iter().map(|rule| rule.weight).fold(needed, u32::max);
        }
        let body = joined(&declarations);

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
            // An element whose classes come from data may match every rule that there is.
            let is_reusable = selector.is_some() && !candidate.is_settled();
            match self.audiences.get(elements).filter(|_| is_reusable) {
                Some(known) => class.clone_from(known),
                None => {
                    class = self.class_for(variant, &body);
                    for index in elements {
                        self.added.entry(*index).or_default().push(class.clone());
                    }
                    if is_reusable {
                        self.audiences.insert(elements.into(), class.clone());
                    }
                }
            }
        }
        while std::mem::take(&mut wants_class) || weight < needed {
            (weight, suffix) = (weight + CLASS, format!(".{class}{suffix}"));
        }
        self.claim(elements, part, &declarations, weight, false);
        if self.location.is_none() && candidate != Number::NONE {
            self.location = Some(cascade.rule(candidate).location.clone());
        }
        let guard = variant.guard.clone();
        match (selector, variant.target) {
            (Some(selector), _) => {
                self.push(guard, selector, &suffix, body, !candidate.is_settled())
            }
            (None, Target::ClassInside(outer)) => {
                let suffix = format!(" {suffix}");
                self.push(guard, cascade.selector(outer), &suffix, body, !outer.is_settled())
            }
            (None, _) => self.rules.push(KeptRule { guard, selector: suffix, escaped: None, body }),
        }
    }

    fn claim(
        &mut self,
        elements: &[usize],
        part: Option<Str>,
        declarations: &[Declaration],
        weight: u32,
        is_verbatim: bool,
    ) {
        for index in elements {
            let earlier = self.claims.entry((*index, part.clone())).or_default();
            earlier.retain(|claim| {
                claim.weight > weight
                    || declarations.iter().all(|it| *it.property() != claim.property)
            });
            earlier.extend(declarations.iter().map(|it| Claim {
                property: it.property().clone(),
                weight,
                is_important: it.is_important(),
                is_verbatim,
            }));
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
        meets_data: bool,
    ) {
        self.classes.extend(class_names(&selector.text));
        if selector.text.contains('[') {
            self.class_tests.extend(class_tests(&selector.text));
        }
        let safe = selector.for_style_block(suffix);
        let escaped = meets_data.then(|| selector.with_suffix(suffix)).filter(|it| *it != safe);
        if escaped.is_some() {
            self.unrenamed.extend(class_names(&selector.text));
        }
        self.rules.push(KeptRule { guard, selector: safe, escaped, body });
    }

    /// Has the rules that find the body by a class find it by its tag, if they all can.
    pub(super) fn free_body(&mut self, outcomes: &[Rc<Outcome>]) {
        let Some(index) = self.body.index else { return };
        let added = self.added.get(&outcomes[index].first);
        self.body.classes.extend(added.into_iter().flatten().cloned());
        if self.body.classes.is_empty()
            || self.body_keeps_classes
            || self.rules.iter().any(|it| self.body.needs_class_for(&it.selector))
        {
            return;
        }
        self.free_body = Some(index);
        for rule in std::mem::take(&mut self.rules) {
            let by_tag = self.body.named_in(&rule.selector).map(|(_, rest)| format!("body{rest}"));
            let by_tag = by_tag.map(|selector| KeptRule { selector, ..rule.clone() });
            // Other elements may have the class too.
            let by_class = (by_tag.is_none() || !rule.selector.starts_with("body")).then_some(rule);
            self.rules.extend(by_class.into_iter().chain(by_tag));
        }
    }

    pub(super) fn css(&self) -> String {
        css(&self.rules)
    }

    /// All the rules again, with the class names that data will print, if any of those needs an
    /// escape. They go in a `<style>` of their own, since Gmail drops it.
    pub(super) fn css_with_escapes(&self) -> String {
        if self.rules.iter().all(|rule| rule.escaped.is_none()) {
            return String::new();
        }
        let both = self.rules.iter().flat_map(|rule| {
            let escaped =
                rule.escaped.clone().map(|selector| KeptRule { selector, ..rule.clone() });
            [rule.clone()].into_iter().chain(escaped)
        });
        css(&both.collect::<Vec<_>>())
    }
}

fn css(rules: &[KeptRule]) -> String {
    let mut css = String::with_capacity(rules.len() * 64);
    for rules in rules.chunk_by(|a, b| a.guard == b.guard) {
        let guard = rules[0].guard.as_ref();
        let _ = guard.map(|guard| write!(css, "{guard}{{"));
        // A client drops a whole list for one selector that it does not know.
        let is_plain = |rule: &KeptRule| !rule.selector.contains([':', '[']);
        for rules in rules.chunk_by(|a, b| a.body == b.body && is_plain(a) && is_plain(b)) {
            let selectors: Vec<_> = rules.iter().map(|rule| rule.selector.as_str()).collect();
            let _ = write!(css, "{}{{{}}}", selectors.join(","), rules[0].body);
        }
        css.extend(guard.map(|_| '}'));
    }
    css
}

pub(super) fn joined(declarations: &[Declaration]) -> String {
    declarations.iter().map(ToString::to_string).collect::<Vec<_>>().join(";")
}

/// A reset such as Tailwind's has rules for every part of every element.
fn has_anything_to_style(selector: &Selector, has_content: bool, has_controls: bool) -> bool {
    match selector.outline.part().map(Str::as_str) {
        Some("before" | "after") => has_content,
        Some(name) => has_controls || TEXT_PARTS.contains(&name),
        None => has_controls || !selector.text.contains(":-"),
    }
}
