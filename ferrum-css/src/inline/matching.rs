//! Finds the candidates that each element matches. An email repeats itself, so elements that have
//! the same tag, id and classes, under ancestors that do too, share most of the answer.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Index;
use crate::selector::{Dom, Matcher, Names};

/// What such elements share.
struct Kind {
    /// Their own names and their ancestors'.
    names: Names,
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

pub(super) struct Matching<'d> {
    dom: &'d Dom<'d>,
    index: &'d Index,
    matcher: Matcher,
    known: FxHashMap<Key<'d>, usize>,
    kinds: Vec<Kind>,
    candidates: Vec<(u32, Doubt)>,
    /// For each candidate, the parent that it was last tried under, and the result.
    last_tried: FxHashMap<u32, (Option<usize>, bool)>,
    /// The kind of each element so far.
    elements: Vec<usize>,
}

impl<'d> Matching<'d> {
    pub(super) fn new(dom: &'d Dom<'d>, index: &'d Index) -> Self {
        Self {
            dom,
            index,
            matcher: Matcher::default(),
            known: FxHashMap::with_capacity_and_hasher(100, Default::default()),
            kinds: Vec::with_capacity(100),
            candidates: Vec::with_capacity(256),
            last_tried: FxHashMap::default(),
            elements: Vec::with_capacity(dom.entries.len()),
        }
    }

    /// Fills `found` with what the next element in the `Dom` matches, from the weakest.
    pub(super) fn next(&mut self, found: &mut Vec<u32>) {
        let (dom, element) = (self.dom, self.elements.len());
        let entry = &dom.entries[element];
        let parent = dom.parent(element).map(|parent| self.elements[parent]);
        let key = (parent, entry.name, entry.id, dom.classes(element));
        let kind = match self.known.get(&key).filter(|_| !entry.is_only_outlooks()) {
            Some(kind) => *kind,
            None => self.new_kind(key, element, found),
        };
        self.elements.push(kind);
        found.clear();
        for &(number, doubt) in &self.candidates[self.kinds[kind].candidates.clone()] {
            let selector = &self.index.candidates[number as usize].selector;
            let parent = dom.parent(element);
            let is_match = match doubt {
                Doubt::None => true,
                Doubt::Parent => match self.last_tried.get(&number) {
                    Some((tried, is_match)) if *tried == parent => *is_match,
                    _ => {
                        let is_match = self.matcher.matches(selector, dom, element);
                        self.last_tried.insert(number, (parent, is_match));
                        is_match
                    }
                },
                Doubt::Element => self.matcher.matches(selector, dom, element),
            };
            if is_match {
                found.push(number);
            }
        }
    }

    fn new_kind(&mut self, key: Key<'d>, element: usize, scratch: &mut Vec<u32>) -> usize {
        let (parent, tag, id, classes) = key;
        // In Outlook its ancestors may have others between them, of which their kinds say nothing.
        let is_apart = self.dom.entries[element].is_only_outlooks();
        let above = parent.map_or(Names::default(), |parent| self.kinds[parent].names);
        let own = classes.iter().copied().chain(id).fold(above.with(tag), Names::with);
        let names = if is_apart { Names::ALL } else { own };

        let start = self.candidates.len();
        self.index.candidates_for(self.dom.entries[element].element.tag(), id, classes, scratch);
        for &number in &*scratch {
            let selector = &self.index.candidates[number as usize].selector;
            let doubt = match selector.reads_only_names {
                _ if !names.may_include(selector.required_names) => continue,
                _ if selector.is_one_name() => Doubt::None,
                true if self.matcher.matches(selector, self.dom, element) => Doubt::None,
                true => continue,
                false if !is_apart && selector.is_one_name_inside() => Doubt::Parent,
                false => Doubt::Element,
            };
            self.candidates.push((number, doubt));
        }
        if !is_apart {
            self.known.insert(key, self.kinds.len());
        }
        self.kinds.push(Kind { names, candidates: start..self.candidates.len() });
        self.kinds.len() - 1
    }
}
