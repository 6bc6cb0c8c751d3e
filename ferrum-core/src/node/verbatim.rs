//! The parts of an imported template that an engine has yet to read, and that must reach it unchanged.

use std::sync::Arc;

use super::{Leaf, Repr};
use crate::{Node, NodeKind, Str};

/// The importer has checked all of it. The HTML writer neither escapes nor folds it.
#[derive(Clone, Debug)]
pub enum Verbatim {
    /// Text, whose every byte may matter to a capture or a filter.
    Text {
        /// What a reader sees.
        text: Str,
        /// How the file spells it.
        html: Str,
    },
    /// A merge tag, or a directive of an engine that has no delimiters.
    Code(Str),
    /// Takes the place of the writer's own doctype. It is empty if the file has none here.
    Doctype(Str),
    /// Where content for the head goes, in a file whose start may never be sent.
    HeadPlace,
}

impl Verbatim {
    pub(super) fn kind(&self) -> NodeKind<'_> {
        match self {
            Self::Text { text, .. } => NodeKind::Text(text),
            Self::Code(code) => NodeKind::MergeTag(code),
            Self::Doctype(_) | Self::HeadPlace => NodeKind::Unescaped(""),
        }
    }

    /// The node that holds it.
    pub fn into_node(self) -> Node {
        Node(Repr::Leaf(Arc::new(Leaf::Verbatim(self))))
    }

    /// What `node` holds, if it is such a node.
    #[inline]
    pub fn of(node: &Node) -> Option<&Self> {
        match &node.0 {
            Repr::Leaf(leaf) if let Leaf::Verbatim(verbatim) = &**leaf => Some(verbatim),
            _ => None,
        }
    }
}
