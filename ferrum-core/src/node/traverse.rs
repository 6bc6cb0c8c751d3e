use std::iter::FusedIterator;
use std::slice;
use std::sync::Arc;

use super::Repr;
use crate::Node;
use crate::element::Drafting;
use crate::template::Watch;

/// The iterator that [`Node::descendants`] returns.
#[derive(Clone, Debug)]
pub struct Descendants<'a> {
    pending: Vec<slice::Iter<'a, Node>>,
}

impl<'a> Iterator for Descendants<'a> {
    type Item = &'a Node;

    fn next(&mut self) -> Option<&'a Node> {
        loop {
            match self.pending.last_mut()?.next() {
                Some(node) => {
                    self.pending.push(node.children().iter());
                    return Some(node);
                }
                None => self.pending.pop(),
            };
        }
    }
}

impl FusedIterator for Descendants<'_> {}

/// A node whose children are being rewritten.
struct Rewriting<'a> {
    parent: Option<&'a Node>,
    remaining: slice::Iter<'a, Node>,
    rewritten: Node,
}

impl Node {
    /// The nodes directly inside this one. A contextual node has none yet.
    #[inline]
    pub fn children(&self) -> &[Node] {
        match &self.0 {
            Repr::Element(element) => element.children(),
            Repr::Group(group) => group.1.as_slice(),
            Repr::Fragment(nodes) => Watch::siblings(nodes),
            _ => &[],
        }
    }

    /// This node with other children. A node that cannot have any is returned as it is.
    #[must_use]
    pub fn with_children(&self, children: Node) -> Node {
        match &self.0 {
            Repr::Element(element) => element.copy_with_children(children).into(),
            Repr::Group(group) => Self(Repr::Group(Arc::new((group.0.clone(), children)))),
            Repr::Fragment(_) => children,
            _ => self.clone(),
        }
    }

    /// This node and all below it, in document order, with fragments flattened.
    ///
    /// Components that wait for their context are opaque. `Renderer::resolve` gives a tree without
    /// them.
    pub fn descendants(&self) -> Descendants<'_> {
        Descendants { pending: vec![self.as_slice().iter()] }
    }

    /// All the text of the [`descendants`](Self::descendants), joined with nothing between.
    pub fn text_content(&self) -> String {
        let text = Watch::text_of(self).into_owned();
        if Watch::is_on() {
            Watch::read_any(&text);
        }
        text
    }

    /// A new tree in which each of the [`descendants`](Self::descendants) is replaced by what
    /// `replace` returns for it, children before their parent.
    ///
    /// ```
    /// use ferrum_core::{Element, Node, Tag};
    ///
    /// let tree = Node::from(Element::new(Tag::P).with_child("hello"));
    /// let loud = tree.rewrite(|node| match node.as_text() {
    ///     Some(text) => Node::text(text.to_uppercase()),
    ///     None => node,
    /// });
    /// assert_eq!(loud.text_content(), "HELLO");
    /// ```
    #[must_use]
    pub fn rewrite(&self, mut replace: impl FnMut(Node) -> Node) -> Node {
        let start = |parent, children| Rewriting {
            parent,
            remaining: <[Node]>::iter(children),
            rewritten: Node::empty(),
        };
        let mut current = start(None, self.as_slice());
        let mut ancestors = Vec::new();
        loop {
            match current.remaining.next() {
                Some(leaf) if leaf.children().is_empty() => {
                    current.rewritten.push(replace(leaf.clone()))
                }
                Some(parent) => {
                    let inner = start(Some(parent), parent.children());
                    ancestors.push(std::mem::replace(&mut current, inner));
                }
                None => {
                    let (Some(parent), Some(outer)) = (current.parent, ancestors.pop()) else {
                        return current.rewritten;
                    };
                    let children = std::mem::replace(&mut current, outer).rewritten;
                    current.rewritten.push(replace(parent.with_children(children)));
                }
            }
        }
    }
}
