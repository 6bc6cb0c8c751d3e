//! What a node's siblings mean for its context.

use crate::context::Edges;
use crate::merge_tag::{Standing, is_block_tag};
use crate::node::{Group, Repr};
use crate::{Node, Tag};

/// Whether the node may be drawn where it stands. Block tags pass for text here.
#[inline]
pub(super) fn may_take_room(node: &Node) -> bool {
    !matches!(&node.0, Repr::Group(group) if matches!(group.0, Group::Head | Group::TextOnly))
}

/// Whether the node draws nothing.
pub(super) fn is_blank(node: &Node) -> bool {
    !may_take_room(node)
        || node.as_text().is_some_and(|text| text.trim_ascii().is_empty())
        || is_block_tag(node)
}

/// The edges of each node, where block tags are among them. What a loop repeats is never last, since
/// it needs its gap before the next turn.
#[cold]
pub(super) fn edges_through_blocks(nodes: &[Node], outer: Edges) -> Vec<Edges> {
    let standings = Standing::of_each(nodes, |node| may_take_room(node).into());
    standings
        .iter()
        .map(|it| outer.keeping(it.before == 0, it.after == 0 && !it.may_repeat))
        .collect()
}

/// For inline content: the length of the first line, and whether several things share it.
pub(super) fn first_line(nodes: &[Node]) -> (usize, bool) {
    let is_break = |node: &Node| node.as_element().is_some_and(|it| *it.tag() == Tag::BR);
    let line = &nodes[..nodes.iter().position(is_break).unwrap_or(nodes.len())];
    (line.len() + 1, line.iter().filter(|it| !is_blank(it)).nth(1).is_some())
}
