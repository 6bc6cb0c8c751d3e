//! Matches a selector against every tree that an engine or a client may make of this one. Servo's
//! engine knows only yes and no.
//!
//! An answer may be `Sometimes` where more thought would find `Always` or `Never`. That costs a rule
//! in the `<style>`, and changes nothing that a reader sees.

use std::iter::successors;
use std::rc::Rc;

use ferrum_core::__private::merge_tags::{Standing, is_block_tag};
use ferrum_core::{Node, NodeKind, Tag};
use rustc_hash::FxHashMap;
use selectors::Element as _;
use selectors::attr::{
    AttrSelectorOperation, AttrSelectorOperator as Operator, CaseSensitivity, NamespaceConstraint,
};
use selectors::parser::{AnPlusB, Combinator, Component, NthSelectorData};

use super::Truth::{self, Always, Never, Sometimes};
use super::dom::Dom;
use super::engine::{Engine, Name, Part, PseudoClass, attribute_test, compound_of, parts_of};
use super::handle::Handle;
use super::rows::{Blocks, MANY, Row, Side, Tally, Who};
use super::spellings::{Spellings, has_tags};
use super::{Filling, Selector, hooks};

const SHORT_ROW: usize = 16;

/// What is asked of each sibling in a row.
#[derive(Clone, Copy)]
enum Question<'d> {
    Element,
    Type(&'d Tag),
    AnyOf(&'d [selectors::parser::Selector<Engine>]),
    Matches(&'d [Part]),
    /// The rest of the argument of a `:has()`.
    Leads(&'d [Part]),
}

/// A question, as a number and a name, and then a parent, a view and a side.
type RowKey<'d> = (usize, &'d str, usize, usize, Side);

pub(crate) struct Foresight<'d> {
    dom: &'d Dom<'d>,
    blocks: Blocks,
    /// The view of the element that is being matched.
    view: usize,
    /// The selector that is being matched is for a client's markup.
    is_for_client: bool,
    rows: FxHashMap<(usize, usize), Rc<Row>>,
    spellings: FxHashMap<(usize, &'d str), Rc<Spellings>>,
    /// By the address of what is left of a selector. Without these, time would grow by powers.
    answers: FxHashMap<(*const Part, Who, usize), Truth>,
    tallies: FxHashMap<RowKey<'d>, Vec<Tally>>,
    neighbours: FxHashMap<RowKey<'d>, Vec<Truth>>,
    anywhere: FxHashMap<RowKey<'d>, Truth>,
}

impl<'d> Foresight<'d> {
    pub(crate) fn new(dom: &'d Dom<'d>) -> Self {
        Self {
            dom,
            blocks: Blocks::of(dom),
            view: 0,
            is_for_client: false,
            rows: FxHashMap::default(),
            spellings: FxHashMap::default(),
            answers: FxHashMap::default(),
            tallies: FxHashMap::default(),
            neighbours: FxHashMap::default(),
            anywhere: FxHashMap::default(),
        }
    }

    pub(crate) fn matches(&mut self, selector: &'d Selector, index: usize) -> Truth {
        (self.view, self.is_for_client) = (self.dom.entries[index].view, selector.is_client_hook);
        self.complex(parts_of(&selector.matcher), Who::Written(index))
    }

    /// Whether the selector may match an element that comes to stand inside `holder`.
    pub(crate) fn reaches(&mut self, selector: &'d Selector, holder: usize, what: Filling) -> bool {
        (self.view, self.is_for_client) = (self.dom.entries[holder].view, selector.is_client_hook);
        let parts = parts_of(&selector.matcher);
        // Who writes `.post h2` expects headings in `.post`, whatever the tag there looks like.
        let names_holder = |part: &Part| match part {
            Component::Class(class) => self.dom.classes(holder).contains(&class.0.as_str()),
            Component::ID(id) => self.dom.entries[holder].id == Some(&id.0),
            _ => false,
        };
        let is_expected = parts[compound_of(parts).0.len()..].iter().any(names_holder);
        let filling = if is_expected && what != Filling::Link { Filling::Markup } else { what };
        self.complex(parts, Who::Added { holder, filling }) != Never
    }

    /// Whether the element may be there without its parent.
    pub(crate) fn is_adrift(&self, index: usize) -> bool {
        self.dom.parent(index).is_some_and(|parent| self.blocks.holds(parent, index) != Always)
    }

    fn handle(&self, index: usize) -> Handle<'d> {
        Handle { dom: self.dom, index, view: self.view }
    }

    fn parent(&self, index: usize) -> Option<usize> {
        self.handle(index).parent_element().map(|parent| parent.index)
    }

    fn complex(&mut self, parts: &'d [Part], who: Who) -> Truth {
        let (compound, beyond) = compound_of(parts);
        let own = self.compound(compound, who);
        match beyond.filter(|_| own != Never) {
            None => own,
            Some((combinator, rest)) if combinator.is_ancestor() => {
                let is_clients = self.is_for_client && hooks::is_wrapper(rest);
                own.min(self.above(combinator, rest, who).max(Truth::sometimes_if(is_clients)))
            }
            Some((combinator, rest)) => {
                let is_clients = self.is_for_client && hooks::is_doctype(rest) && self.is_top(who);
                let found = self.beside(combinator, Side::Before, Question::Matches(rest), who);
                own.min(found.max(Truth::sometimes_if(is_clients)))
            }
        }
    }

    /// Whether it is the body, or would be in its place if a client left that out.
    fn is_top(&self, who: Who) -> bool {
        let Who::Written(index) = who else { return false };
        let is_body = |index: usize| *self.dom.entries[index].element.tag() == Tag::BODY;
        is_body(index) || self.parent(index).is_some_and(is_body)
    }

    fn remembered(&mut self, parts: &'d [Part], who: Who) -> Truth {
        if compound_of(parts).1.is_none() {
            return self.compound(parts, who);
        }
        let key = (parts.as_ptr(), who, self.view);
        self.answers.get(&key).copied().unwrap_or_else(|| {
            let truth = self.complex(parts, who);
            self.answers.insert(key, truth);
            truth
        })
    }

    fn above(&mut self, combinator: Combinator, rest: &'d [Part], who: Who) -> Truth {
        let (start, mut next, among_added) = match who {
            Who::Written(index) => (index, self.parent(index), Never),
            Who::Added { holder, filling: Filling::Link } => (holder, Some(holder), Never),
            Who::Added { holder, .. } => (holder, Some(holder), self.remembered(rest, who)),
        };
        let mut found = None;
        while let Some(ancestor) = next {
            let truth = self.remembered(rest, Who::Written(ancestor));
            let presence = self.blocks.holds(ancestor, start);
            let (so_far, is_final) = match combinator {
                Combinator::Child => (truth.either(found.unwrap_or(truth)), presence == Always),
                _ => {
                    let best = truth.min(presence).max(found.unwrap_or(Never));
                    (best, best == Always)
                }
            };
            (found, next) = (Some(so_far), self.parent(ancestor).filter(|_| !is_final));
        }
        found.unwrap_or(Never).max(among_added)
    }

    fn row(&mut self, parent: usize) -> Rc<Row> {
        let row = self.rows.entry((parent, self.view));
        row.or_insert_with(|| Rc::new(self.blocks.row(self.dom, parent, self.view))).clone()
    }

    fn key(&self, question: Question<'d>, parent: usize, side: Side) -> RowKey<'d> {
        let (address, name) = match question {
            Question::Element => (0, ""),
            Question::Type(tag) => (0, tag.as_str()),
            Question::AnyOf(list) => (list.as_ptr().addr(), ""),
            Question::Matches(parts) => (parts.as_ptr().addr(), ""),
            Question::Leads(parts) => (parts.as_ptr_range().end.addr(), "has"),
        };
        (address, name, parent, self.view, side)
    }

    fn ask(&mut self, question: Question<'d>, who: Who) -> Truth {
        match (question, who) {
            (Question::Element, Who::Written(_)) => Always,
            (Question::Element, _) => Sometimes,
            (Question::Type(tag), Who::Written(index)) => {
                (self.dom.entries[index].element.tag() == tag).into()
            }
            (Question::Type(tag), Who::Added { filling, .. }) => {
                Truth::sometimes_if(filling.may_be(tag.as_str()))
            }
            (Question::AnyOf(list), _) => {
                Truth::any(list.iter().map(|it| self.complex(parts_of(it), who)))
            }
            (Question::Matches(parts), _) => self.remembered(parts, who),
            (Question::Leads(parts), _) => {
                let start = parts.iter().rposition(Component::is_combinator).map_or(0, |it| it + 1);
                match self.compound(&parts[start..], who) {
                    Never => Never,
                    own => own.min(self.has(&parts[..start], who)),
                }
            }
        }
    }

    fn ask_all(&mut self, question: Question<'d>, row: &Row) -> Vec<Truth> {
        row.siblings.iter().map(|sibling| self.ask(question, sibling.who)).collect()
    }

    /// The element's parent, its row, and its place there. The root has none.
    fn seat(&mut self, index: usize) -> Option<(usize, Rc<Row>, usize)> {
        let parent = self.parent(index)?;
        let row = self.row(parent);
        row.place_of(index).map(|place| (parent, row, place))
    }

    fn tally(&mut self, side: Side, question: Question<'d>, index: usize) -> Tally {
        // A short row that no tag touches is quicker to count than to remember.
        if let (Question::Element, Some(parent)) = (question, self.parent(index))
            && self.blocks.is_final(parent, self.view)
        {
            let next = |it: &Handle<'d>| match side {
                Side::Before => it.prev_sibling_element(),
                Side::After => it.next_sibling_element(),
            };
            let count = successors(next(&self.handle(index)), next).take(SHORT_ROW).count();
            if count < SHORT_ROW {
                return Tally { least: count, most: count };
            }
        }
        let Some((parent, row, place)) = self.seat(index) else {
            return Tally { least: 0, most: 0 };
        };
        let key = self.key(question, parent, side);
        if !self.tallies.contains_key(&key) {
            let tallies = row.tallies(&self.ask_all(question, &row), side);
            self.tallies.insert(key, tallies);
        }
        self.tallies[&key][place]
    }

    fn beside(&mut self, how: Combinator, side: Side, question: Question<'d>, who: Who) -> Truth {
        let index = match who {
            Who::Written(index) => index,
            Who::Added { holder, .. } => {
                let key = self.key(question, holder, side);
                if !self.anywhere.contains_key(&key) {
                    let row = self.row(holder);
                    let truth = Truth::any(self.ask_all(question, &row));
                    self.anywhere.insert(key, truth);
                }
                return self.anywhere[&key].max(self.ask(question, who)).min(Sometimes);
            }
        };
        if how == Combinator::LaterSibling {
            let Tally { least, most } = self.tally(side, question, index);
            return Truth::from(least > 0).either((most > 0).into());
        }
        let Some((parent, row, place)) = self.seat(index) else { return Never };
        let key = self.key(question, parent, side);
        if !self.neighbours.contains_key(&key) {
            let neighbours = row.neighbours(&self.ask_all(question, &row), side);
            self.neighbours.insert(key, neighbours);
        }
        self.neighbours[&key][place]
    }

    /// Whether `parts`, which are read from their end and start with a combinator, lead anywhere.
    fn has(&mut self, parts: &'d [Part], who: Who) -> Truth {
        let Some((Component::Combinator(combinator), rest)) = parts.split_last() else {
            return Always;
        };
        let Who::Written(index) = who else { return Sometimes };
        if !combinator.is_ancestor() {
            return self.beside(*combinator, Side::After, Question::Leads(rest), who);
        }
        let key = (&raw const parts[rest.len()], who, self.view);
        if let Some(known) = self.answers.get(&key) {
            return *known;
        }
        let (mut best, mut pending) = (Never, vec![(index, Always)]);
        while let Some((parent, presence)) = pending.pop().filter(|_| best != Always) {
            let row = self.row(parent);
            let presence = if row.is_ragged { Sometimes } else { presence };
            best = best.max(Truth::sometimes_if(row.is_ragged));
            for child in &row.siblings {
                let presence = presence.min(child.presence());
                best = best.max(presence.min(self.ask(Question::Leads(rest), child.who)));
                if let (Who::Written(child), Combinator::Descendant) = (child.who, combinator) {
                    pending.push((child, presence));
                }
            }
        }
        self.answers.insert(key, best);
        best
    }

    fn compound(&mut self, parts: &'d [Part], who: Who) -> Truth {
        Truth::all(parts.iter().map(|part| match (part, who) {
            (Component::Is(list) | Component::Where(list), _) => {
                self.ask(Question::AnyOf(list.slice()), who)
            }
            (_, Who::Written(index)) => self.simple(part, index),
            (_, Who::Added { filling, .. }) => Truth::sometimes_if(match part {
                Component::LocalName(tag) => filling.may_be(&tag.lower_name.0),
                Component::Class(_) | Component::ID(_) => filling == Filling::Markup,
                Component::Root | Component::Scope | Component::Host(_) => false,
                _ => attribute_test(part).is_none_or(|(name, _)| {
                    filling == Filling::Markup || matches!(&*name.0, "href" | "src" | "target")
                }),
            }),
        }))
    }

    fn simple(&mut self, part: &'d Part, index: usize) -> Truth {
        let (handle, exact) = (self.handle(index), CaseSensitivity::CaseSensitive);
        let entry = &self.dom.entries[index];
        match part {
            Component::LocalName(tag) => handle.has_local_name(&tag.lower_name).into(),
            Component::Class(class) => {
                match entry.has_variable_names.then(|| self.spellings(index, "class")).flatten() {
                    Some(values) => values.passes(Operator::Includes, &class.0, exact),
                    None => handle.has_class(class, exact).into(),
                }
            }
            Component::ID(id) => {
                match entry.has_variable_names.then(|| self.spellings(index, "id")).flatten() {
                    Some(values) => values.passes(Operator::Equal, &id.0, exact),
                    None => handle.has_id(id, exact).into(),
                }
            }
            Component::Negation(list) => {
                !self.ask(Question::AnyOf(list.slice()), Who::Written(index))
            }
            Component::Has(list) => Truth::any(list.iter().map(|relative| {
                let parts = parts_of(&relative.selector);
                self.has(parts.split_last().map_or(parts, |(_anchor, it)| it), Who::Written(index))
            })),
            Component::Nth(nth) if nth.ty.is_of_type() => {
                self.nth(nth, Question::Type(entry.element.tag()), index)
            }
            Component::Nth(nth) => self.nth(nth, Question::Element, index),
            Component::NthOf(nth) => {
                let question = Question::AnyOf(nth.selectors());
                self.ask(question, Who::Written(index)).min(self.nth(
                    nth.nth_data(),
                    question,
                    index,
                ))
            }
            Component::Empty if self.blocks.has_marks(index, self.view) || !handle.is_empty() => {
                emptiness(entry.element.children())
            }
            Component::Root | Component::Scope => handle.is_root().into(),
            Component::NonTSPseudoClass(class) => self.pseudo_class(class, index),
            Component::Empty
            | Component::ExplicitUniversalType
            | Component::ExplicitAnyNamespace => Always,
            _ => {
                attribute_test(part).map_or(Never, |(name, test)| self.attribute(name, test, index))
            }
        }
    }

    fn spellings(&mut self, index: usize, name: &'d str) -> Option<Rc<Spellings>> {
        self.spellings.get(&(index, name)).cloned().or_else(|| {
            let spellings = Rc::new(Spellings::of(self.dom.entries[index].element, name)?);
            self.spellings.insert((index, name), spellings.clone());
            Some(spellings)
        })
    }

    fn attribute(
        &mut self,
        name: &'d Name,
        test: AttrSelectorOperation<&Name>,
        index: usize,
    ) -> Truth {
        let truth = match (self.spellings(index, &name.0), &test) {
            (None, _) => {
                self.handle(index).attr_matches(&NamespaceConstraint::Any, name, &test).into()
            }
            (Some(values), AttrSelectorOperation::Exists) => values.exists(),
            (
                Some(values),
                AttrSelectorOperation::WithValue { operator, case_sensitivity, value },
            ) => values.passes(*operator, &value.0, *case_sensitivity),
        };
        let classes = self.dom.classes(index);
        truth.max(Truth::sometimes_if(self.is_for_client && hooks::may_add(name, &test, classes)))
    }

    fn pseudo_class(&mut self, class: &PseudoClass, index: usize) -> Truth {
        let handle = self.handle(index);
        let inherited = match class {
            PseudoClass::Lang(_) => "lang",
            PseudoClass::Dir(_) => "dir",
            PseudoClass::Link if *self.dom.entries[index].element.tag() == Tag::A => {
                return self
                    .spellings(index, "href")
                    .map_or(handle.is_link().into(), |it| it.exists());
            }
            _ => return Never,
        };
        let mut line = successors(Some(handle), Handle::parent_element);
        match line.any(|it| self.spellings(it.index, inherited).is_some()) {
            true => Sometimes,
            false => handle.has_pseudo_class(class).into(),
        }
    }

    fn nth(&mut self, nth: &NthSelectorData, question: Question<'d>, index: usize) -> Truth {
        let sides = match nth.ty {
            ty if ty.is_only() => &[Side::Before, Side::After][..],
            ty if ty.is_from_end() => &[Side::After],
            _ => &[Side::Before],
        };
        Truth::all(
            sides.iter().map(|side| is_nth(&nth.an_plus_b, self.tally(*side, question, index))),
        )
    }
}

/// Whether an element with that many before it is among the `an + b`.
fn is_nth(&AnPlusB(step, offset): &AnPlusB, Tally { least, most }: Tally) -> Truth {
    let (step, offset) = (i64::from(step), i64::from(offset));
    let first = least as i64 + 1;
    let last = if most == MANY { i64::MAX / 2 } else { most.max(least) as i64 + 1 };
    // The places that it names, as a range in which every `step`th counts.
    let (from, to) = match step.signum() {
        0 => (first.max(offset), last.min(offset)),
        1 => (first.max(offset), last),
        _ => (first, last.min(offset)),
    };
    let step = step.abs().max(1);
    match from + (offset - from).rem_euclid(step) <= to {
        true if first == last || step == 1 && (from, to) == (first, last) => Always,
        names_any => Truth::sometimes_if(names_any),
    }
}

/// For an element that is not empty as it is written.
fn emptiness(children: &[Node]) -> Truth {
    let is_template = |node: &Node| match node.kind() {
        NodeKind::Text(text) | NodeKind::Unescaped(text) => has_tags(text) || is_block_tag(node),
        kind => matches!(kind, NodeKind::MergeTag(_)),
    };
    let is_content = |node: &Node| match node.kind() {
        NodeKind::Text(text) => !text.trim_ascii().is_empty() && !is_template(node),
        kind => matches!(kind, NodeKind::Element(_)),
    };
    let mut shown =
        children.iter().zip(Standing::of_each(children, |_| 0)).filter(|it| !it.1.is_optional);
    Truth::sometimes_if(children.iter().any(is_template) && !shown.any(|it| is_content(it.0)))
}
