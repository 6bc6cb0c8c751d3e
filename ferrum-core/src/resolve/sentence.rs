//! Sentences in a box whose text is loose, with no paragraph to say where a line starts and ends.

use std::any::{Any, TypeId};

use super::siblings::is_blank;
use crate::node::Repr;
use crate::{Node, NodeKind, Tag};

/// How far into tags such as `<b>` to look for text.
const MAX_WRAPPERS: u8 = 4;

/// Whether it is text that is drawn, bare or in inline tags.
#[inline]
pub(super) fn is_words(node: &Node) -> bool {
    // Most siblings are blocks, which need no call.
    !node.as_element().is_some_and(|it| it.tag().is_block()) && holds_words(node, MAX_WRAPPERS)
}

fn holds_words(node: &Node, wrappers_left: u8) -> bool {
    match node.kind() {
        NodeKind::Text(_) | NodeKind::MergeTag(_) => !is_blank(node),
        NodeKind::Element(it) if !it.tag().is_block() && *it.tag() != Tag::STYLE => {
            wrappers_left > 0 && it.children().iter().any(|it| holds_words(it, wrappers_left - 1))
        }
        _ => false,
    }
}

/// How many nodes from `start` go together, as the stars of a rating do, and whether words are
/// directly beside them. Only components of one kind do: any other may turn out to be a block.
pub(super) fn beside_words(nodes: &[Node], start: usize) -> (usize, bool) {
    let (before, rest) = nodes.split_at(start);
    if is_blank(&rest[0]) {
        return (1, false);
    }
    let kind = kind_of(&rest[0]);
    let joins = |node: &&Node| is_blank(node) || kind.is_some() && kind_of(node) == kind;
    let length = 1 + rest[1..].iter().take_while(joins).count();
    let neighbours = [before.iter().rfind(|it| !is_blank(it)), rest.get(length)];
    (length, neighbours.into_iter().flatten().any(is_words))
}

fn kind_of(node: &Node) -> Option<TypeId> {
    match &node.0 {
        Repr::Deferred(deferred) => Some((&deferred.content as &dyn Any).type_id()),
        // What an inline component has become, once a transform has expanded it.
        Repr::Element(it) if !it.tag().is_block() && *it.tag() != Tag::BR && !is_words(node) => {
            Some(TypeId::of::<Tag>())
        }
        _ => None,
    }
}
