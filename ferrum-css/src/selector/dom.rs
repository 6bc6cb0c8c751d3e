//! The tree's elements, with links to their parents and siblings.
//!
//! Outlook and the other clients see different trees. An element is matched in the other clients'
//! if it is there, so that a ghost table never comes between a parent and its child.

use std::fmt;
use std::ops::Range;
use std::sync::LazyLock;

use ferrum_core::__private::TagId;
use ferrum_core::{Condition, Element, Node, NodeKind, Tag, Wrapper};
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::matching::{ElementSelectorFlags, matches_selector};
use selectors::{OpaqueElement, bloom};

use super::Selector;
use super::engine::{Engine, Name, PseudoClass, PseudoElement};

/// The attribute with which an author exempts an element or a `<style>`, and its value.
pub(crate) const LEAVE_ALONE: (&str, &str) = ("data-inline", "false");

pub(crate) fn is_left_alone(element: &Element) -> bool {
    element.attr(LEAVE_ALONE.0) == Some(LEAVE_ALONE.1)
}

const STANDARD: usize = 0;
const OUTLOOK: usize = 1;

/// Stand-ins for a tree that has no document, so that `:root` and `body` hand down their variables.
static DOCUMENT: LazyLock<[Element; 2]> =
    LazyLock::new(|| [Element::new(Tag::HTML), Element::new(Tag::BODY)]);

/// Elements in document order.
pub(crate) struct Dom<'t> {
    pub(crate) entries: Vec<Entry<'t>>,
    /// How many of the first are stand-ins.
    pub(crate) stand_ins: usize,
    /// The nodes in which there may be a `<style>` that does not join the cascade.
    pub(crate) may_hold_css: Vec<&'t Node>,
    /// The classes of all of them.
    classes: Vec<&'t str>,
}

pub(crate) struct Entry<'t> {
    pub(crate) element: &'t Element,
    /// It is drawn, unlike what is in the head.
    pub(crate) is_drawn: bool,
    pub(crate) is_conditional: bool,
    pub(crate) name: &'t str,
    pub(crate) id: Option<&'t str>,
    classes: Range<usize>,
    view: usize,
    links: [Links; 2],
}

impl Entry<'_> {
    pub(crate) fn is_only_outlooks(&self) -> bool {
        self.view == OUTLOOK
    }
}

#[derive(Clone, Copy, Default)]
struct Links {
    parent: Option<u32>,
    previous: Option<u32>,
    next: Option<u32>,
    first_child: Option<u32>,
    last_child: Option<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    parents: [Option<u32>; 2],
    is_seen: [bool; 2],
    is_drawn: bool,
    is_conditional: bool,
}

impl<'t> Dom<'t> {
    /// Leaves out what is for the text part, or for `Node::head`.
    pub(crate) fn new(tree: &'t Node) -> Self {
        let mut dom = Self {
            entries: Vec::with_capacity(128),
            stand_ins: 0,
            may_hold_css: Vec::new(),
            classes: Vec::with_capacity(128),
        };
        let mut place =
            Place { parents: [None; 2], is_seen: [true; 2], is_drawn: true, is_conditional: false };
        let outermost = tree.descendants().filter_map(Node::as_element).map(Element::tag).take(8);
        if !outermost.into_iter().any(|tag| *tag == Tag::HTML) {
            DOCUMENT.iter().for_each(|stand_in| place = dom.add(stand_in, place));
            dom.stand_ins = DOCUMENT.len();
        }
        dom.add_all(tree.as_slice(), place);
        dom
    }

    fn add_all(&mut self, nodes: &'t [Node], place: Place) {
        for node in nodes {
            let inner = match node.kind() {
                NodeKind::Element(element) => {
                    let is_style = element.tag().__id() == TagId::STYLE;
                    if is_style && (place.is_conditional || is_left_alone(element)) {
                        self.may_hold_css.push(node);
                    }
                    self.add(element, place)
                }
                NodeKind::Conditional(condition, _) => {
                    let [standard, outlook] = place.is_seen;
                    let is_seen = [
                        standard && condition.holds_elsewhere(),
                        outlook && *condition != Condition::NOT_OUTLOOK,
                    ];
                    Place { is_seen, is_conditional: true, ..place }
                }
                NodeKind::Head(_) | NodeKind::Unescaped(_) => {
                    self.may_hold_css.push(node);
                    continue;
                }
                NodeKind::Text(_) | NodeKind::TextOnly(_) => continue,
                _ => place,
            };
            self.add_all(node.children(), inner);
        }
    }

    /// Returns the place inside it.
    fn add(&mut self, element: &'t Element, mut place: Place) -> Place {
        let (index, mut links) = (Some(self.entries.len() as u32), [Links::default(); 2]);
        let is_seen = [
            place.is_seen[STANDARD] && element.wrapper() != Some(Wrapper::OutlookOnly),
            place.is_seen[OUTLOOK],
        ];
        let view = if is_seen[STANDARD] { STANDARD } else { OUTLOOK };
        for view in [STANDARD, OUTLOOK].into_iter().filter(|view| is_seen[*view]) {
            links[view].parent = std::mem::replace(&mut place.parents[view], index);
            let Some(parent) =
                links[view].parent.map(|parent| &mut self.entries[parent as usize].links[view])
            else {
                continue;
            };
            parent.first_child = parent.first_child.or(index);
            links[view].previous = std::mem::replace(&mut parent.last_child, index);
            if let Some(previous) = links[view].previous {
                self.entries[previous as usize].links[view].next = index;
            }
        }
        place.is_drawn &=
            ![TagId::HEAD, TagId::STYLE, TagId::TITLE, TagId::META, TagId::LINK, TagId::XML]
                .contains(&element.tag().__id());
        let first_class = self.classes.len();
        element.__classes_to_match().for_each(|class| self.classes.push(class));
        self.entries.push(Entry {
            element,
            name: element.tag().as_str(),
            id: element.attr("id"),
            classes: first_class..self.classes.len(),
            is_drawn: place.is_drawn,
            is_conditional: place.is_conditional,
            view,
            links,
        });
        place
    }

    /// With those that an earlier sheet left out of the output.
    pub(crate) fn classes(&self, index: usize) -> &[&'t str] {
        &self.classes[self.entries[index].classes.clone()]
    }

    pub(crate) fn parent(&self, index: usize) -> Option<usize> {
        let entry = &self.entries[index];
        entry.links[entry.view].parent.map(|parent| parent as usize)
    }
}

/// Remembers the counting and searching that selectors have done in a [`Dom`].
#[derive(Default)]
pub(crate) struct Matcher([SelectorCaches; 2]);

impl Matcher {
    pub(crate) fn matches(&mut self, selector: &Selector, dom: &Dom, index: usize) -> bool {
        let view = dom.entries[index].view;
        let (mode, quirks) = (MatchingMode::Normal, QuirksMode::NoQuirks);
        let mut cx = MatchingContext::new(
            mode,
            None,
            &mut self.0[view],
            quirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        matches_selector(&selector.matcher, 0, None, Handle { dom, index, view }, &mut cx)
    }
}

#[derive(Clone, Copy)]
struct Handle<'a> {
    dom: &'a Dom<'a>,
    index: usize,
    view: usize,
}

impl<'a> Handle<'a> {
    fn element(self) -> &'a Element {
        self.dom.entries[self.index].element
    }

    fn follow(self, link: impl Fn(&Links) -> Option<u32>) -> Option<Self> {
        Some(Self { index: link(&self.dom.entries[self.index].links[self.view])? as usize, ..self })
    }

    fn inherited(self, attribute: &str) -> Option<&'a str> {
        std::iter::successors(Some(self), |it| it.follow(|links| links.parent))
            .find_map(|it| it.element().attr(attribute))
    }
}

impl fmt::Debug for Handle<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.element().tag().fmt(f)
    }
}

/// Methods about shadow trees, namespaces and live pages, none of which email has.
macro_rules! never {
    ($($method:ident($($argument:ty),*) -> $result:ty;)*) => {$(
        fn $method(&self, $(_: $argument),*) -> $result {
            Default::default()
        }
    )*};
}

impl selectors::Element for Handle<'_> {
    type Impl = Engine;

    fn opaque(&self) -> OpaqueElement {
        OpaqueElement::new(&self.dom.entries[self.index])
    }

    fn parent_element(&self) -> Option<Self> {
        self.follow(|links| links.parent)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.follow(|links| links.previous)
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.follow(|links| links.next)
    }

    fn first_element_child(&self) -> Option<Self> {
        self.follow(|links| links.first_child)
    }

    fn is_html_element_in_html_document(&self) -> bool {
        true
    }

    fn has_local_name(&self, name: &Name) -> bool {
        self.dom.entries[self.index].name.eq_ignore_ascii_case(&name.0)
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.element().tag() == other.element().tag()
    }

    fn attr_matches(
        &self,
        _: &NamespaceConstraint<&Name>,
        name: &Name,
        test: &AttrSelectorOperation<&Name>,
    ) -> bool {
        let element = self.element();
        match name.0.as_str() {
            "style" => !element.style().is_empty() && test.eval_str(&element.style().to_string()),
            name => element.attr(name).is_some_and(|value| test.eval_str(value)),
        }
    }

    fn match_non_ts_pseudo_class(
        &self,
        class: &PseudoClass,
        _: &mut MatchingContext<Engine>,
    ) -> bool {
        match class {
            PseudoClass::Link => self.is_link(),
            PseudoClass::Dir(wanted) => {
                self.inherited("dir").unwrap_or("ltr").eq_ignore_ascii_case(wanted)
            }
            PseudoClass::Lang(wanted) => {
                let own =
                    format!("{}-", self.inherited("lang").unwrap_or_default()).to_ascii_lowercase();
                wanted.split(',').any(|lang| {
                    own.starts_with(&format!(
                        "{}-",
                        lang.trim_matches([' ', '"']).to_ascii_lowercase()
                    ))
                })
            }
            PseudoClass::State => false,
        }
    }

    fn is_link(&self) -> bool {
        *self.element().tag() == Tag::A && self.element().attr("href").is_some()
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.dom.entries[self.index].id == Some(&id.0)
    }

    fn has_class(&self, class: &Name, _: CaseSensitivity) -> bool {
        self.dom.classes(self.index).contains(&class.0.as_str())
    }

    fn is_empty(&self) -> bool {
        self.element().children().iter().all(
            |child| matches!(child.kind(), NodeKind::Conditional(it, _) if !it.holds_elsewhere()),
        )
    }

    fn is_root(&self) -> bool {
        self.parent_element().is_none()
    }

    never! {
        parent_node_is_shadow_root() -> bool;
        containing_shadow_host() -> Option<Self>;
        is_pseudo_element() -> bool;
        has_namespace(&Name) -> bool;
        match_pseudo_element(&PseudoElement, &mut MatchingContext<Engine>) -> bool;
        apply_selector_flags(ElementSelectorFlags) -> ();
        is_html_slot_element() -> bool;
        has_custom_state(&Name) -> bool;
        imported_part(&Name) -> Option<Name>;
        is_part(&Name) -> bool;
        add_element_unique_hashes(&mut bloom::BloomFilter) -> bool;
    }
}
