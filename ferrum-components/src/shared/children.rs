//! For parents that look at their children before they lay them out.

use std::ptr;

use ferrum_core::__private::check::{Advice, MAX_DEPTH, excerpt};
use ferrum_core::__private::merge_tags::is_block_tag;

use crate::dsl::*;

/// A node that fails the render with `message`.
#[cold]
pub(crate) fn misuse(message: Advice) -> Node {
    Node::error(message.into_error(RenderErrorKind::Component))
}

/// As [`misuse`], at the tag of `culprit` if it has one.
#[cold]
pub(crate) fn misuse_at(culprit: &Node, message: Advice) -> Node {
    Node::error(message.into_error(RenderErrorKind::Component).or_at(culprit.location()))
}

/// The error for a child that `parent` cannot hold, at the child's own tag if it has one.
#[cold]
pub(crate) fn stray_child(parent: &str, wanted: &str, child: &Node) -> Node {
    let found = match child.kind() {
        NodeKind::Error(_) => return child.clone(),
        NodeKind::Text(text) | NodeKind::MergeTag(text) => format!("the text {}", excerpt(text)),
        _ => "this".into(),
    };
    let message = Advice::new(
        format_args!("a `<{parent}>` holds only `<{wanted}>`s"),
        format_args!("wrap {found} in `<{wanted}>…</{wanted}>`"),
    );
    misuse_at(child, message)
}

/// The rule of a parent that holds one kind of element.
pub(crate) struct Holds {
    pub(crate) parent: &'static str,
    pub(crate) child: &'static str,
    pub(crate) is_child: fn(&Element) -> bool,
}

impl Holds {
    /// `children`, with an error in place of any that breaks the rule.
    #[inline]
    pub(crate) fn checked(&'static self, children: Node) -> Node {
        match children.as_slice().iter().all(|node| node.as_element().is_some_and(self.is_child)) {
            true => children,
            false => self.check_each(children.as_slice()),
        }
    }

    /// What waits for its context is checked when it has one. A provider's tags pass.
    fn check_each(&'static self, children: &[Node]) -> Node {
        let check = |child: &Node| match child.kind() {
            NodeKind::Element(element) if (self.is_child)(element) => child.clone(),
            NodeKind::Text(_) if is_block_tag(child) => {
                unreadable_block_tag(child).unwrap_or_else(|| child.clone())
            }
            NodeKind::Element(_) | NodeKind::Text(_) => stray_child(self.parent, self.child, child),
            NodeKind::Contextual => {
                let child = child.clone();
                Node::with_context(move |cx| self.checked(child.expand(cx).unwrap_or_default()))
            }
            NodeKind::Conditional(..) | NodeKind::HtmlOnly(_) | NodeKind::Themed(..) => {
                let inner = Node::fragment(child.children());
                child.with_children(Node::with_context(move |_| self.checked(inner.clone())))
            }
            _ => child.clone(),
        };
        children.iter().map(check).collect()
    }
}

/// Whether the node takes no room where it stands in the HTML.
pub(crate) fn is_aside(node: &Node) -> bool {
    matches!(node.kind(), NodeKind::Head(_) | NodeKind::TextOnly(_)) || is_block_tag(node)
}

pub(crate) fn has_preset(element: &Element, preset: &'static Preset) -> bool {
    element.preset().is_some_and(|own| ptr::eq(own, preset))
}

/// The children, with each that waits for its context expanded, unless it `is_ready`.
pub(crate) fn expanded(
    children: &Node,
    cx: &Context,
    is_ready: impl Fn(&Node) -> bool,
) -> Vec<Node> {
    let mut ready = Vec::with_capacity(children.as_slice().len());
    let mut pending: Vec<_> =
        children.as_slice().iter().rev().map(|child| (child.clone(), 0)).collect();
    while let Some((child, depth)) = pending.pop() {
        match (!is_ready(&child)).then(|| child.expand(cx)).flatten() {
            None => ready.push(child),
            Some(_) if depth >= MAX_DEPTH => return vec![too_deep()],
            Some(inner) => {
                pending.extend(inner.as_slice().iter().rev().map(|node| (node.clone(), depth + 1)))
            }
        }
    }
    ready
}

/// `node` changed by `change`, if it is an element.
pub(crate) fn restyled(node: &Node, change: impl FnOnce(&mut Element)) -> Node {
    node.as_element().map_or_else(|| node.clone(), |element| element.clone().with(change).into())
}

fn too_deep() -> Node {
    let message = Advice::new(
        format_args!("components nest more than {MAX_DEPTH} deep"),
        "flatten the content, or look for a component that renders itself",
    );
    Node::error(message.into_error(RenderErrorKind::TooDeep))
}
