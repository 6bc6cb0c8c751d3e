//! The tree with each element's outcome in it.

use std::rc::Rc;

use ferrum_core::{Node, NodeKind, Str, Tag};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::kept::Kept;
use super::{Outcome, is_embedded_sheet, is_left_alone, legacy};
use crate::selector::{Dom, LEAVE_ALONE, class_names, is_client_class, safe_class};
use crate::stylesheet::Parts;

struct Rebuilder<'r, 'a> {
    dom: &'r Dom<'r>,
    outcomes: &'r [Rc<Outcome<'a>>],
    kept: &'r Kept,
    parts: &'r Parts,
    /// The classes that the author keeps, or that a `<style>` which is left alone names.
    spared: FxHashSet<Str>,
    /// Such a `<style>` reads the `class` attribute as a whole.
    spares_all: bool,
    /// What [`classes`](Self::classes) has said so far.
    sorted: FxHashMap<(&'r str, &'r [&'r str]), Sorted>,
    /// The next element's place in the `Dom`.
    next: usize,
}

/// The `class` attribute if it changes, and the classes that are left out of it.
type Sorted = (Option<Str>, Str);

pub(super) fn rebuild(
    tree: &Node,
    dom: &Dom,
    outcomes: &[Rc<Outcome>],
    kept: &Kept,
    parts: &Parts,
) -> Node {
    let (mut spared, mut spares_all) =
        (parts.kept_classes.iter().cloned().collect::<FxHashSet<_>>(), false);
    for node in dom.may_hold_css.iter().flat_map(|node| node.descendants()) {
        let css = match node.kind() {
            NodeKind::Element(element) if *element.tag() == Tag::STYLE => node.text_content(),
            NodeKind::Unescaped(html) if html.contains("<style") => html.into(),
            _ => continue,
        };
        spared.extend(class_names(&css));
        spares_all |= css.contains("[class");
    }
    Rebuilder {
        dom,
        outcomes,
        kept,
        parts,
        spared,
        spares_all,
        sorted: FxHashMap::with_capacity_and_hasher(28, FxBuildHasher),
        next: dom.stand_ins,
    }
    .nodes(tree.as_slice())
}

impl<'r> Rebuilder<'r, '_> {
    fn nodes(&mut self, nodes: &[Node]) -> Node {
        match nodes {
            [] => Node::empty(),
            [only] => self.node(only),
            _ => nodes.iter().map(|node| self.node(node)).collect(),
        }
    }

    fn node(&mut self, node: &Node) -> Node {
        match node.kind() {
            NodeKind::Element(element) => {
                let index = self.next;
                self.next += 1;
                let children = self.nodes(element.children());
                self.element(index, children)
            }
            NodeKind::Text(_) | NodeKind::Head(_) | NodeKind::TextOnly(_) => node.clone(),
            _ if node.children().is_empty() => node.clone(),
            _ => node.with_children(self.nodes(node.children())),
        }
    }

    fn element(&mut self, index: usize, children: Node) -> Node {
        let original = self.dom.entries[index].element;
        if is_embedded_sheet(self.dom, index) {
            return Node::empty();
        }
        let (mut element, outcome) = (original.__with_children(children), &self.outcomes[index]);
        if let Some(own) = &outcome.own {
            element.set_style(own);
        }
        if is_left_alone(original) {
            element.remove_attr(LEAVE_ALONE.0);
            return element.into();
        }
        match original.sheet_style() {
            _ if outcome.sheet.is_empty() => {}
            earlier if earlier.is_empty() => {
                element.__set_sheet_style(outcome.sheet.clone(), outcome.css.clone())
            }
            earlier => element.set_sheet_style(earlier.clone().merge(outcome.sheet.clone())),
        }
        let added = self.kept.added.get(&outcome.first);
        if added.is_some() || !self.dom.classes(index).is_empty() {
            let (dom, written) = (self.dom, original.attr("class").unwrap_or_default());
            let key = (written, dom.classes(index));
            let (needed, unneeded) = self.sorted.get(&key).cloned().unwrap_or_else(|| {
                let sorted = self.classes(written, dom.classes(index));
                self.sorted.insert(key, sorted.clone());
                sorted
            });
            match needed {
                Some(needed) if needed.is_empty() => element.remove_attr("class"),
                Some(needed) => element.set_attr("class", needed),
                None => {}
            }
            added.into_iter().flatten().for_each(|class| element.add_class(class));
            element.__set_unwritten_classes(unneeded);
        }
        if self.parts.has_legacy_attributes {
            legacy::mirror(&mut element, outcome.heritage.direction);
        }
        element.into()
    }

    /// Leaves out the classes that nothing needs. A later sheet can still match them.
    fn classes(&self, written: &str, classes: &[&str]) -> Sorted {
        // What a merge tag will put here cannot be known.
        let is_whole = self.spares_all
            || self.kept.class_tests.iter().any(|piece| written.contains(&**piece))
            || ferrum_core::__private::merge_tag_spans(written).next().is_some();
        let (mut needed, mut unneeded) = (Vec::new(), Vec::new());
        for &class in classes {
            let is_spared = is_whole || self.spared.contains(class) || is_client_class(class);
            let safe = self.kept.classes.contains(class).then(|| safe_class(class));
            if is_spared || safe.as_deref() == Some(class) {
                needed.push(class.into())
            } else {
                unneeded.push(class)
            }
            needed.extend(safe.filter(|safe| safe != class));
        }
        let is_unchanged = needed.iter().map(|class| &**class).eq(written.split_ascii_whitespace());
        ((!is_unchanged).then(|| needed.join(" ").into()), unneeded.join(" ").into())
    }
}
