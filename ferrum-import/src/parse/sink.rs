//! Receives the tree from html5ever, which sees names only: an element's attributes stay with its
//! token.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use ferrum_core::Tag;
use html5ever::tendril::StrTendril;
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, ExpandedName, LocalName, Namespace, QualName, ns};

use super::dom::{Data, Dom, ElementData, Id, Written};

/// White space that is not kept. It goes before a merge tag, so that formatting such as an unclosed
/// `<b>` is reopened around the tag as it would be around text.
pub(super) const PROBE: &str = "\x0c";

#[derive(Clone)]
pub(super) struct Handle {
    pub(super) id: Id,
    pub(super) namespace: Namespace,
    pub(super) name: LocalName,
}

pub(super) struct Sink {
    pub(super) dom: RefCell<Dom>,
    pub(super) root: Id,
    /// The index of the token being parsed.
    pub(super) token: Cell<usize>,
    /// The node that the next comment stands for.
    pub(super) comment: Cell<Id>,
    /// The elements that were made since this was last emptied.
    pub(super) created: RefCell<Vec<Handle>>,
    /// Set when something is moved out of a table.
    pub(super) has_fostered: Cell<bool>,
    /// Set when a second `<html>` or `<body>` adds its attributes to the first.
    pub(super) merged_into: Cell<Option<Id>>,
}

impl Sink {
    pub(super) fn new(mut dom: Dom) -> Self {
        let root = dom.add(Data::Root);
        Self {
            dom: RefCell::new(dom),
            root,
            token: Cell::new(0),
            comment: Cell::new(root),
            created: RefCell::default(),
            has_fostered: Cell::new(false),
            merged_into: Cell::new(None),
        }
    }

    fn insert(&self, parent: Id, next: Option<Id>, child: NodeOrText<Handle>) {
        let mut dom = self.dom.borrow_mut();
        match child {
            NodeOrText::AppendNode(node) => dom.insert(parent, next, node.id),
            NodeOrText::AppendText(text) if &*text == PROBE => {}
            NodeOrText::AppendText(text) => dom.insert_text(parent, next, text),
        }
    }
}

fn nameless(id: Id) -> Handle {
    Handle { id, namespace: ns!(), name: LocalName::default() }
}

impl TreeSink for Sink {
    type Handle = Handle;
    type Output = Self;
    type ElemName<'a> = ExpandedName<'a>;

    fn finish(self) -> Self {
        self
    }

    fn get_document(&self) -> Handle {
        nameless(self.root)
    }

    fn elem_name<'a>(&'a self, element: &'a Handle) -> ExpandedName<'a> {
        ExpandedName { ns: &element.namespace, local: &element.name }
    }

    /// A formatting element, which the parser may copy, has one attribute: the index of its tag.
    fn create_element(&self, name: QualName, tags: Vec<Attribute>, _: ElementFlags) -> Handle {
        let (token, written) = match tags.first().and_then(|index| index.value.parse().ok()) {
            Some(token) => (token, Written::Start),
            None => (self.token.get(), Written::Neither),
        };
        let element = ElementData { tag: Tag::from(&*name.local), token, written };
        let id = self.dom.borrow_mut().add(Data::Element(element));
        let handle = Handle { id, namespace: name.ns, name: name.local };
        self.created.borrow_mut().push(handle.clone());
        handle
    }

    fn create_comment(&self, _: StrTendril) -> Handle {
        nameless(self.comment.get())
    }

    fn create_pi(&self, _: StrTendril, text: StrTendril) -> Handle {
        self.create_comment(text)
    }

    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        self.insert(parent.id, None, child);
    }

    fn append_based_on_parent_node(
        &self,
        table: &Handle,
        outer: &Handle,
        child: NodeOrText<Handle>,
    ) {
        self.has_fostered.set(true);
        let parent = self.dom.borrow()[table.id].parent;
        self.insert(parent.unwrap_or(outer.id), parent.and(Some(table.id)), child);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        self.append_based_on_parent_node(sibling, sibling, child);
    }

    fn get_template_contents(&self, template: &Handle) -> Handle {
        template.clone()
    }

    fn same_node(&self, one: &Handle, other: &Handle) -> bool {
        one.id == other.id
    }

    fn add_attrs_if_missing(&self, element: &Handle, _: Vec<Attribute>) {
        self.merged_into.set(Some(element.id));
    }

    fn remove_from_parent(&self, node: &Handle) {
        self.dom.borrow_mut().detach(node.id);
    }

    fn reparent_children(&self, from: &Handle, to: &Handle) {
        let mut dom = self.dom.borrow_mut();
        while let Some(child) = dom[from.id].first_child {
            dom.insert(to.id, None, child);
        }
    }

    fn allow_declarative_shadow_roots(&self, _: &Handle) -> bool {
        false
    }

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn set_quirks_mode(&self, _: QuirksMode) {}
}
