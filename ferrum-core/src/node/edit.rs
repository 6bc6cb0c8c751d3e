//! Changing a tree's elements where they are, which saves a stylesheet from copying each.

use std::sync::Arc;

use super::{Group, Repr};
use crate::{Element, Node};

/// Calls `edit` on each element in document order, but for those in `Node::head` and the text
/// part. One for which it returns `false` is removed, once its children have had their turn.
pub fn edit_elements(tree: &mut Node, edit: &mut impl FnMut(&mut Element) -> bool) {
    match &mut tree.0 {
        Repr::Element(element) => {
            let element = triomphe::Arc::make_mut(element);
            let stays = edit(element);
            edit_elements(&mut element.children, edit);
            if !stays {
                *tree = Node::empty();
            } else if let Some(fault) = element.fault() {
                *tree = Node::error(fault);
            }
        }
        Repr::Fragment(nodes) => {
            nodes.make_mut().iter_mut().for_each(|node| edit_elements(node, edit));
            if nodes.iter().any(Node::is_empty) {
                *tree = nodes.iter().collect();
            }
        }
        Repr::Group(group) if !matches!(group.0, Group::Head | Group::TextOnly) => {
            edit_elements(&mut Arc::make_mut(group).1, edit);
        }
        _ => {}
    }
}
