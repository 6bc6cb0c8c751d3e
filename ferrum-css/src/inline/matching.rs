//! Finds the candidates that each element matches. An email repeats itself, so elements that have
//! the same tag, id and classes, under ancestors that do too, share most of the answer.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::index::{Index, Number};
use crate::selector::{Dom, Filling, Foresight, Matcher, Names, Truth};

/// What such elements share.
struct Kind {
    /// Their own names and their ancestors'.
    names: Names,
    first: usize,
    /// Where their possible candidates are.
    candidates: Range<usize>,
}

/// What is left to try, once a candidate may match a kind.
#[derive(Clone, Copy)]
enum Doubt {
    None,
    /// The answer is the same for siblings.
    Parent,
    Element,
}

/// The parent's kind, then the tag, the id and the classes.
type Key<'d> = (Option<usize>, &'d str, Option<&'d str>, &'d [&'d str]);

type Holders = Vec<(usize, Filling)>;

pub(super) struct Matching<'d> {
    dom: &'d Dom<'d>,
    index: &'d Index,
    matcher: Matcher,
    foresight: Option<Foresight<'d>>,
    known: FxHashMap<Key<'d>, usize>,
    kinds: Vec<Kind>,
    candidates: Vec<(Number, Doubt)>,
    /// For each candidate, the parent that it was last tried under, and the result.
    last_tried: FxHashMap<Number, (Option<usize>, Option<Number>)>,
    /// The kind of each element so far.
    elements: Vec<usize>,
    /// Where merge tags may print elements: everywhere, and once for each kind.
    holders: Option<(Holders, Holders)>,
    /// The first element with each class and id.
    named: Option<FxHashMap<&'d str, usize>>,
}

impl<'d> Matching<'d> {
    pub(super) fn new(dom: &'d Dom<'d>, index: &'d Index) -> Self {
        Self {
            dom,
            index,
            matcher: Matcher::default(),
            foresight: None,
            holders: None,
            named: None,
            known: FxHashMap::with_capacity_and_hasher(100, Default::default()),
            kinds: Vec::with_capacity(100),
            candidates: Vec::with_capacity(256),
            last_tried: FxHashMap::default(),
            elements: Vec::with_capacity(dom.entries.len()),
        }
    }

    /// Fills `found` with what the next element in the `Dom` matches, from the weakest.
    pub(super) fn next(&mut self, found: &mut Vec<Number>) {
        let (dom, element) = (self.dom, self.elements.len());
        let (entry, parent) = (&dom.entries[element], dom.parent(element));
        let key = (parent.map(|it| self.elements[it]), entry.name, entry.id, dom.classes(element));
        // Its key does not say what its ancestors or its names will be.
        let is_apart = entry.is_only_outlooks()
            || entry.has_markup
            || dom.has_marks() && self.foresight().is_adrift(element);
        let kind = match self.known.get(&key).filter(|_| !is_apart) {
            Some(kind) => *kind,
            None => self.new_kind(key, element, is_apart, found),
        };
        self.elements.push(kind);
        found.clear();
        for position in self.kinds[kind].candidates.clone() {
            let (number, doubt) = self.candidates[position];
            found.extend(match doubt {
                Doubt::None => Some(number),
                Doubt::Parent => match self.last_tried.get(&number) {
                    Some((tried, result)) if *tried == parent => *result,
                    _ => {
                        let result = self.tried(number, element);
                        self.last_tried.insert(number, (parent, result));
                        result
                    }
                },
                Doubt::Element => self.tried(number, element),
            });
        }
    }

    fn foresight(&mut self) -> &mut Foresight<'d> {
        self.foresight.get_or_insert_with(|| Foresight::new(self.dom))
    }

    /// The candidate as the element matches it, if it ever does.
    fn tried(&mut self, number: Number, element: usize) -> Option<Number> {
        let selector = self.index.selector(number);
        let truth = match selector.is_client_hook || self.dom.is_open_to(selector) {
            true => self.foresight().matches(selector, element),
            false => self.matcher.matches(selector, self.dom, element).into(),
        };
        match truth {
            Truth::Never => None,
            Truth::Sometimes => Some(number.unsettled()),
            Truth::Always => Some(number),
        }
    }

    fn new_kind(
        &mut self,
        key: Key<'d>,
        element: usize,
        is_apart: bool,
        scratch: &mut Vec<Number>,
    ) -> usize {
        let ((parent, tag, id, classes), entry) = (key, &self.dom.entries[element]);
        let above = parent.map_or(Names::default(), |parent| self.kinds[parent].names);
        let own = classes.iter().copied().chain(id).fold(above.with(tag), Names::with);
        let is_variable = entry.has_variable_names;
        let names = if is_apart || is_variable { Names::ALL } else { own };

        let start = self.candidates.len();
        match is_variable {
            true => *scratch = self.index.numbers().collect(),
            false => self.index.candidates_for(entry.element.tag(), id, classes, scratch),
        }
        for &number in &*scratch {
            let selector = self.index.selector(number);
            let is_plain = !is_apart && !is_variable;
            let candidate = match selector.reads_only_names {
                _ if !selector.is_client_hook && !names.may_include(selector.required_names) => {
                    continue;
                }
                _ if !is_variable && selector.is_one_name() => (number, Doubt::None),
                false if is_plain && selector.is_one_name_inside() => (number, Doubt::Parent),
                false => (number, Doubt::Element),
                true => match self.tried(number, element) {
                    Some(number) => (number, Doubt::None),
                    None => continue,
                },
            };
            self.candidates.push(candidate);
        }
        if !is_apart {
            self.known.insert(key, self.kinds.len());
        }
        self.kinds.push(Kind { names, first: element, candidates: start..self.candidates.len() });
        self.kinds.len() - 1
    }

    /// The elements in which a merge tag may print something that the candidate matches. This and
    /// what follows are for when every element has had its turn.
    pub(super) fn holders(&mut self, number: Number) -> impl Iterator<Item = usize> {
        let (dom, selector) = (self.dom, self.index.selector(number));
        let (all, unlike) = self.holders.get_or_insert_with(|| {
            let mut all: Vec<_> = dom.holders().collect();
            all.sort_unstable();
            all.dedup();
            let mut seen = FxHashSet::default();
            let unlike = all.iter().filter(|it| seen.insert((self.elements[it.0], it.1)));
            let unlike = unlike.copied().collect();
            (all, unlike)
        });
        let foresight = &mut self.foresight;
        let holders = if selector.reads_only_names { unlike } else { all };
        holders.iter().filter_map(move |&(holder, filling)| {
            let foresight = foresight.get_or_insert_with(|| Foresight::new(dom));
            foresight.reaches(selector, holder, filling).then_some(holder)
        })
    }

    /// For a rule like `.address a`, an element of that name that holds no link. The rule is then
    /// for the one that a client will make of its text.
    pub(super) fn place_for_detected_link(&mut self, number: Number) -> Option<usize> {
        let (dom, selector) = (self.dom, self.index.selector(number));
        let name = selector.name_around_link()?;
        let named = self.named.get_or_insert_with(|| {
            let names = |it: usize| dom.classes(it).iter().copied().chain(dom.entries[it].id);
            let firsts = self.kinds.iter().rev().map(|kind| kind.first);
            firsts.flat_map(|first| names(first).map(move |name| (name, first))).collect()
        });
        let holder = *named.get(name)?;
        let children = dom.entries[holder].element.children();
        let is_bare_text = children.iter().any(|it| it.as_text().is_some())
            && children.iter().all(|it| it.children().is_empty());
        (is_bare_text && self.foresight().reaches(selector, holder, Filling::Link))
            .then_some(holder)
    }
}
