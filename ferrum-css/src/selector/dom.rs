//! The tree's elements, with links to their parents and siblings.
//!
//! Outlook and the other clients see different trees. An element is matched in the other clients'
//! if it is there, so that a ghost table never comes between a parent and its child.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::LazyLock;

use ferrum_core::__private::check::{AttributeRole, TagId};
use ferrum_core::__private::css::Inlined;
use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::import::FromFile;
use ferrum_core::__private::merge_tags::{BlockTag, merge_tag_spans};
use ferrum_core::__private::resolve::Form;
use ferrum_core::{Condition, Element, Node, NodeKind, Tag, Wrapper};

use super::spellings::{has_tags, may_write};
use super::{Filling, Selector};

/// The attribute with which an author exempts an element or a `<style>`, and its value.
pub(crate) const LEAVE_ALONE: (&str, &str) = ("data-inline", "false");

fn is_left_alone(element: &Element) -> bool {
    element.attr(LEAVE_ALONE.0) == Some(LEAVE_ALONE.1)
}

pub(super) const STANDARD: usize = 0;
const OUTLOOK: usize = 1;

/// Stand-ins for a tree that has no document, so that `:root` and `body` hand down their variables.
static DOCUMENT: LazyLock<[Element; 2]> =
    LazyLock::new(|| [Element::new(Tag::HTML), Element::new(Tag::BODY)]);

/// Elements in document order.
pub(crate) struct Dom<'t> {
    pub(crate) entries: Vec<DomElement<'t>>,
    /// How many of the first are stand-ins.
    pub(crate) stand_ins: usize,
    /// The nodes in which there may be a `<style>` that does not join the cascade.
    pub(crate) may_hold_css: Vec<&'t Node>,
    /// The classes of all of them.
    classes: Vec<&'t str>,
    /// The merge tags that are not in attributes, in document order.
    pub(super) marks: Vec<Mark<'t>>,
    has_variable_names: bool,
    has_variable_attributes: OnceCell<bool>,
}

/// A merge tag among an element's children.
pub(super) struct Mark<'t> {
    pub(super) tag: &'t str,
    pub(super) role: Role,
    /// The first element after it.
    pub(super) next: usize,
    parents: [Option<u32>; 2],
}

#[derive(Clone, Copy)]
pub(super) enum Role {
    Block(BlockTag),
    Value(Filling),
}

impl Mark<'_> {
    pub(super) fn parent(&self, view: usize) -> Option<usize> {
        self.parents[view].map(|parent| parent as usize)
    }
}

pub(crate) struct DomElement<'t> {
    pub(crate) element: &'t Element,
    /// It is drawn, unlike what is in the head.
    pub(crate) is_drawn: bool,
    pub(crate) is_conditional: bool,
    pub(crate) name: &'t str,
    pub(crate) id: Option<&'t str>,
    /// A template's data has a say in its classes or its id.
    pub(crate) has_variable_names: bool,
    pub(crate) is_left_alone: bool,
    /// Merge tags stand among its attributes.
    pub(crate) has_markup: bool,
    classes: Range<u32>,
    pub(super) view: usize,
    pub(super) links: [Links; 2],
}

impl DomElement<'_> {
    pub(crate) fn is_only_outlooks(&self) -> bool {
        self.view == OUTLOOK
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Links {
    pub(super) parent: Option<u32>,
    pub(super) previous: Option<u32>,
    pub(super) next: Option<u32>,
    pub(super) first_child: Option<u32>,
    last_child: Option<u32>,
}

#[derive(Clone, Copy)]
struct Enclosure {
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
            marks: Vec::new(),
            has_variable_names: false,
            has_variable_attributes: OnceCell::new(),
        };
        let mut place = Enclosure {
            parents: [None; 2],
            is_seen: [true; 2],
            is_drawn: true,
            is_conditional: false,
        };
        let outermost = tree.descendants().filter_map(Node::as_element).map(Element::tag).take(8);
        if !outermost.into_iter().any(|tag| *tag == Tag::HTML) {
            DOCUMENT.iter().for_each(|stand_in| place = dom.add(stand_in, place));
            dom.stand_ins = DOCUMENT.len();
        }
        dom.add_all(tree.as_slice(), place);
        dom
    }

    fn add_all(&mut self, nodes: &'t [Node], place: Enclosure) {
        let has_text = OnceCell::new();
        for node in nodes {
            if let NodeKind::Text(text) | NodeKind::MergeTag(text) | NodeKind::Unescaped(text) =
                node.kind()
                && place.is_drawn
            {
                let has_text = || *has_text.get_or_init(|| nodes.iter().any(has_words));
                self.add_marks(node, text, place, has_text);
            }
            let inner = match node.kind() {
                NodeKind::Element(element) => {
                    let is_style = TagId::of(element.tag()) == TagId::STYLE;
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
                    Enclosure { is_seen, is_conditional: true, ..place }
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

    fn add_marks(
        &mut self,
        node: &'t Node,
        text: &'t str,
        place: Enclosure,
        is_beside_text: impl Fn() -> bool,
    ) {
        let parents = [STANDARD, OUTLOOK].map(|it| place.parents[it].filter(|_| place.is_seen[it]));
        let next = self.entries.len();
        let mark = |tag, role| Mark { tag, role, next, parents };
        if !has_tags(text) {
            let directives = BlockTag::all_of(node).into_iter();
            return self.marks.extend(directives.map(|(tag, it)| mark(tag, Role::Block(it))));
        }
        let parent = parents[STANDARD].or(parents[OUTLOOK]);
        let parent = parent.map(|parent| self.entries[parent as usize].element.tag());
        let least = match node.kind() {
            NodeKind::Unescaped(html) if html.starts_with("<!--") => None,
            // Its author has not said that it is more than text.
            NodeKind::Text(_) => Some(Filling::Markup),
            _ => Some(Filling::Phrase),
        };
        for tag in merge_tag_spans(text).map(|span| &text[span]) {
            let block = BlockTag::of(tag);
            self.marks.extend(block.map(|block| mark(tag, Role::Block(block))));
            // A template that extends this one fills its blocks.
            let is_slot = || tag.trim_start_matches(['{', '%', '-', ' ']).starts_with("block ");
            let filling = parent
                .filter(|_| block.is_none() || is_slot())
                .and_then(|parent| Filling::of(tag, parent, is_beside_text()))
                .filter(|filling| least.is_some_and(|least| *filling >= least));
            self.marks.extend(filling.map(|filling| mark(tag, Role::Value(filling))));
        }
    }

    /// Returns the place inside it.
    fn add(&mut self, element: &'t Element, mut place: Enclosure) -> Enclosure {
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
                .contains(&TagId::of(element.tag()));
        let (mut id, mut has_variable_names, mut has_markup, mut is_left_alone) =
            (None, false, false, false);
        for attribute in element.attributes() {
            let (name, value) = (attribute.name(), attribute.value());
            let is_id = name.eq_ignore_ascii_case("id");
            if is_id || name.eq_ignore_ascii_case(LEAVE_ALONE.0) {
                Watch::read(value);
            }
            id = id.or(is_id.then_some(value));
            has_variable_names |=
                (is_id || AttributeRole::on(attribute) == AttributeRole::Class) && has_tags(value);
            has_markup |= Form::of(attribute) == Form::Markup;
            is_left_alone |= name.eq_ignore_ascii_case(LEAVE_ALONE.0) && value == LEAVE_ALONE.1;
        }
        has_variable_names |=
            has_markup && (may_write(element, "class") || may_write(element, "id"));
        self.has_variable_names |= has_variable_names;
        let first_class = self.classes.len() as u32;
        element.classes_to_match().for_each(|class| self.classes.push(class));
        self.entries.push(DomElement {
            element,
            name: element.tag().as_str(),
            id,
            has_variable_names,
            is_left_alone,
            has_markup,
            classes: first_class..self.classes.len() as u32,
            is_drawn: place.is_drawn,
            is_conditional: place.is_conditional,
            view,
            links,
        });
        place
    }

    /// With those that an earlier sheet left out of the output.
    pub(crate) fn classes(&self, index: usize) -> &[&'t str] {
        let Range { start, end } = self.entries[index].classes;
        &self.classes[start as usize..end as usize]
    }

    /// The `<body>`, or its stand-in.
    pub(crate) fn body(&self) -> Option<usize> {
        self.entries.iter().position(|entry| *entry.element.tag() == Tag::BODY)
    }

    pub(crate) fn has_marks(&self) -> bool {
        !self.marks.is_empty()
    }

    /// Whether a template's engine may change what the selector matches.
    pub(crate) fn is_open_to(&self, selector: &Selector) -> bool {
        let is_variable = |entry: &DomElement| {
            entry.element.attributes().iter().any(|it| has_tags(it.value()))
                || entry.element.style_tail().is_some()
        };
        self.has_marks()
            || self.has_variable_names
            || !selector.reads_only_names
                && *self
                    .has_variable_attributes
                    .get_or_init(|| self.entries.iter().any(is_variable))
    }

    /// Each element in which a merge tag may print others, with what it may print.
    pub(crate) fn holders(&self) -> impl Iterator<Item = (usize, Filling)> {
        self.marks.iter().filter_map(|mark| match mark.role {
            Role::Value(filling) => {
                Some((mark.parent(STANDARD).or(mark.parent(OUTLOOK))?, filling))
            }
            Role::Block(_) => None,
        })
    }

    pub(super) fn children(&self, parent: usize, view: usize) -> impl Iterator<Item = usize> {
        let links = move |index: u32| &self.entries[index as usize].links[view];
        std::iter::successors(links(parent as u32).first_child, move |child| links(*child).next)
            .map(|child| child as usize)
    }

    pub(crate) fn parent(&self, index: usize) -> Option<usize> {
        let entry = &self.entries[index];
        entry.links[entry.view].parent.map(|parent| parent as usize)
    }
}

/// Whether it is text that has more than merge tags and white space.
fn has_words(node: &Node) -> bool {
    node.as_text().is_some_and(|text| {
        let in_tags: usize = merge_tag_spans(text)
            .map(|it| text[it].split_whitespace().map(str::len).sum::<usize>())
            .sum();
        text.split_whitespace().map(str::len).sum::<usize>() > in_tags
    })
}
