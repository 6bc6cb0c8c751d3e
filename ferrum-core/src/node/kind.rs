use std::fmt;

use super::{Group, Leaf, Repr};
use crate::stack::RenderFrame;
use crate::template::Watch;
use crate::{Condition, Element, Node, RenderError, Theme};

/// A view of a [`Node`], to match on.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum NodeKind<'a> {
    /// Nothing.
    Empty,
    /// Text, not yet escaped.
    Text(&'a str),
    /// An element.
    Element(&'a Element),
    /// Two or more nodes, none of them empty or a fragment.
    Fragment(&'a [Node]),
    /// A node that is waiting for its context.
    Contextual,
    /// See [`Node::conditional`].
    Conditional(&'a Condition, &'a Node),
    /// See [`Node::head`].
    Head(&'a Node),
    /// See [`Node::html_only`].
    HtmlOnly(&'a Node),
    /// See [`Node::text_only`].
    TextOnly(&'a Node),
    /// See [`Node::themed`].
    Themed(&'a Theme, &'a Node),
    /// See [`MergeTag`](crate::MergeTag).
    MergeTag(&'a str),
    /// See [`Node::dangerously_unescaped`].
    Unescaped(&'a str),
    /// See [`Node::error`].
    Error(&'a RenderError),
}

impl Node {
    /// What this node is.
    #[inline]
    pub fn kind(&self) -> NodeKind<'_> {
        match &self.0 {
            Repr::Empty => NodeKind::Empty,
            Repr::Text(text) => NodeKind::Text(Watch::look(text)),
            Repr::Element(element) => NodeKind::Element(element),
            Repr::Fragment(nodes) => NodeKind::Fragment(Watch::siblings(nodes)),
            Repr::Deferred(_) => NodeKind::Contextual,
            Repr::Group(group) => match &**group {
                (Group::Conditional(condition), inside) => NodeKind::Conditional(condition, inside),
                (Group::Head, inside) => NodeKind::Head(inside),
                (Group::HtmlOnly, inside) => NodeKind::HtmlOnly(inside),
                (Group::TextOnly, inside) => NodeKind::TextOnly(inside),
                (Group::Themed(theme), inside) => NodeKind::Themed(theme, inside),
            },
            Repr::Leaf(leaf) => match &**leaf {
                Leaf::MergeTag(text) => NodeKind::MergeTag(text),
                Leaf::Unescaped(html) => NodeKind::Unescaped(Watch::look(html)),
                Leaf::Verbatim(verbatim) => verbatim.kind(),
                Leaf::Error(error) => NodeKind::Error(error),
            },
        }
    }
}

impl fmt::Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match RenderFrame::enter() {
            Some(_frame) => self.kind().fmt(f),
            None => f.write_str(".."),
        }
    }
}
