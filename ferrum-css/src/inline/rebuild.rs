//! The tree with each element's outcome in it.

use std::rc::Rc;

use ferrum_core::{Element, Node, NodeKind, Str, Tag};
use rustc_hash::FxHashSet;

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
    /// The next element's place in the `Dom`.
    next: usize,
}

pub(super) fn rebuild(
    tree: &Node,
    dom: &Dom,
    outcomes: &[Rc<Outcome>],
    kept: &Kept,
    parts: &Parts,
) -> Node {
    let (mut spared, mut spares_all) =
        (parts.kept_classes.iter().cloned().collect::<FxHashSet<_>>(), false);
    let embedded: FxHashSet<*const Element> = (0..dom.entries.len())
        .filter(|index| is_embedded_sheet(dom, *index))
        .map(|index| dom.entries[index].element as _)
        .collect();
    for node in tree.descendants() {
        let css = match node.kind() {
            NodeKind::Element(element)
                if *element.tag() == Tag::STYLE && !embedded.contains(&(element as _)) =>
            {
                node.text_content()
            }
            NodeKind::Unescaped(html) if html.contains("<style") => html.into(),
            _ => continue,
        };
        spared.extend(class_names(&css));
        spares_all |= css.contains("[class");
    }
    Rebuilder { dom, outcomes, kept, parts, spared, spares_all, next: dom.stand_ins }
        .nodes(tree.as_slice())
}

impl Rebuilder<'_, '_> {
    fn nodes(&mut self, nodes: &[Node]) -> Node {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    fn node(&mut self, node: &Node) -> Node {
        match node.kind() {
            NodeKind::Element(element) => {
                let index = self.next;
                self.next += 1;
                let children = self.nodes(element.children());
                self.element(element, index, children)
            }
            NodeKind::Head(_) | NodeKind::TextOnly(_) => node.clone(),
            _ if node.children().is_empty() => node.clone(),
            _ => node.with_children(self.nodes(node.children())),
        }
    }

    fn element(&self, original: &Element, index: usize, children: Node) -> Node {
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
        if !outcome.sheet.is_empty() {
            element.set_sheet_style(original.sheet_style().clone().merge(outcome.sheet.clone()));
        }
        let added = self.kept.added.get(&index);
        if added.is_some() || original.__classes_to_match().next().is_some() {
            self.classes(&mut element, added.map_or(&[], Vec::as_slice));
        }
        if self.parts.has_legacy_attributes {
            legacy::mirror(&mut element, outcome.heritage.direction);
        }
        element.into()
    }

    /// Leaves out the classes that nothing needs. A later sheet can still match them.
    fn classes(&self, element: &mut Element, added: &[String]) {
        let written = element.attr("class").unwrap_or_default();
        // What a merge tag will put here cannot be known.
        let is_whole =
            self.spares_all || self.kept.class_tests.iter().any(|piece| written.contains(&**piece)) || ferrum_core::__private::merge_tag_spans(written).next().is_some();
        let (mut needed, mut unneeded) = (Vec::new(), Vec::new());
        for class in element.__classes_to_match() {
            let is_spared = is_whole || self.spared.contains(class) || is_client_class(class);
            let safe = self.kept.classes.contains(class).then(|| safe_class(class));
            if is_spared || safe.as_deref() == Some(class) {
                needed.push(class.into())
            } else {
                unneeded.push(class)
            }
            needed.extend(safe.filter(|safe| safe != class));
        }
        let is_unchanged = needed.iter().map(|class| &**class).eq(element.classes());
        needed.extend(added.iter().map(Into::into));
        let (needed, unneeded) = (needed.join(" "), unneeded.join(" "));
        match is_unchanged {
            true => added.iter().for_each(|class| element.add_class(class)),
            false => element.set_attr("class", Some(needed).filter(|needed| !needed.is_empty())),
        }
        element.__set_unwritten_classes(unneeded.into());
    }
}
