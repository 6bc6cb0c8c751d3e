//! Changing a tree's elements where they are, which saves a stylesheet from copying each.

use std::sync::Arc;

use super::{Group, Repr};
use crate::{Element, Node};

impl Node {
    /// Calls `edit` on each element in document order, but for those in `Node::head` and the text
    /// part. One for which it returns `false` is removed, once its children have had their turn.
    #[doc(hidden)]
    pub fn __edit_elements(&mut self, edit: &mut impl FnMut(&mut Element) -> bool) {
        match &mut self.0 {
            Repr::Element(element) => {
                let element = triomphe::Arc::make_mut(element);
                let stays = edit(element);
                element.children.__edit_elements(edit);
                if !stays {
                    *self = Self::empty();
                } else if let Some(fault) = element.fault() {
                    *self = Self::error(fault);
                }
            }
            Repr::Fragment(nodes) => {
                nodes.make_mut().iter_mut().for_each(|node| node.__edit_elements(edit));
                if nodes.iter().any(Self::is_empty) {
                    *self = nodes.iter().collect();
                }
            }
            Repr::Group(group) if !matches!(group.0, Group::Head | Group::TextOnly) => {
                Arc::make_mut(group).1.__edit_elements(edit);
            }
            _ => {}
        }
    }
}
