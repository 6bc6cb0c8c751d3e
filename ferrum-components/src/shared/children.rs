//! For parents that look at their children before they lay them out.

use std::ptr;

use ferrum_core::__private::{MAX_DEPTH, excerpt, too_deep_node};

use crate::dsl::*;

/// A node that fails the render with `message`.
#[cold]
pub(crate) fn misuse(message: impl Into<String>) -> Node {
    Node::error(RenderError::new(ErrorKind::Component, message))
}

/// The error for a child that `parent` cannot hold, at the child's own tag if it has one.
#[cold]
pub(crate) fn stray_child(parent: &str, wanted: &str, child: &Node) -> Node {
    let found = match child.kind() {
        NodeKind::Error(_) => return child.clone(),
        NodeKind::Text(text) => format!("the text {}", excerpt(text)),
        _ => "this".into(),
    };
    let message = format!(
        "a `<{parent}>` holds only `<{wanted}>`s; wrap {found} in `<{wanted}>…</{wanted}>`"
    );
    Node::error(RenderError::new(ErrorKind::Component, message).or_at(child.location()))
}

/// Whether the node takes no room where it stands in the HTML.
pub(crate) fn is_aside(node: &Node) -> bool {
    matches!(node.kind(), NodeKind::Head(_) | NodeKind::TextOnly(_))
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
            Some(_) if depth >= MAX_DEPTH => return vec![too_deep_node()],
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
