//! The tree while it is being parsed, when nodes still have to move.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use ferrum_core::Tag;
use html5ever::tendril::StrTendril;

/// A node's place in the [`Dom`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Id(NonZeroU32);

pub(crate) enum Data {
    Root,
    Element(ElementData),
    Text(StrTendril),
    /// A `{` that was written as a character reference, to keep it from starting a merge tag.
    EscapedBrace,
    /// The token with this index: a merge tag, a comment, a conditional or one of its markers, a tag
    /// that belongs to no element, or a template's text.
    Token(usize),
}

pub(crate) struct ElementData {
    pub(crate) tag: Tag,
    /// The index of its start tag, or of the token that implied it.
    pub(crate) token: usize,
    pub(crate) written: Written,
}

/// Which of an element's tags the file has.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Written {
    /// The start tag, at least.
    Start,
    /// The start tag, and an end tag must not be added.
    StartAlone,
    /// Both are added.
    Neither,
    /// Neither, and they must not be added.
    Never,
}

pub(crate) struct DomNode {
    pub(crate) data: Data,
    pub(crate) parent: Option<Id>,
    pub(crate) previous: Option<Id>,
    pub(crate) next: Option<Id>,
    pub(crate) first_child: Option<Id>,
    pub(crate) last_child: Option<Id>,
}

pub(crate) struct Dom(Vec<DomNode>);

impl Dom {
    pub(crate) fn with_capacity(nodes: usize) -> Self {
        Self(Vec::with_capacity(nodes))
    }

    pub(crate) fn add(&mut self, data: Data) -> Id {
        let id = Id(NonZeroU32::MIN.saturating_add(self.0.len() as u32));
        let (parent, previous, next, first_child, last_child) = Default::default();
        self.0.push(DomNode { data, parent, previous, next, first_child, last_child });
        id
    }

    /// Every node, in the order in which they were made.
    pub(crate) fn ids(&self) -> impl Iterator<Item = Id> {
        (1..=self.0.len() as u32).filter_map(NonZeroU32::new).map(Id)
    }

    pub(crate) fn element(&self, id: Id) -> Option<&ElementData> {
        match &self[id].data {
            Data::Element(element) => Some(element),
            _ => None,
        }
    }

    pub(crate) fn is_blank(&self, id: Id) -> bool {
        matches!(&self[id].data, Data::Text(text) if text.trim_ascii().is_empty())
    }

    /// The siblings before `id`, nearest first.
    pub(crate) fn before(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(self[id].previous, |id| self[*id].previous)
    }

    pub(crate) fn detach(&mut self, id: Id) {
        let node = &mut self[id];
        let (previous, next) = (node.previous.take(), node.next.take());
        if let Some(parent) = node.parent.take() {
            self.link(parent, previous, next);
        }
    }

    /// Moves `id` into `parent`, before `next` or else last.
    pub(crate) fn insert(&mut self, parent: Id, next: Option<Id>, id: Id) {
        self.detach(id);
        let previous = self.preceding(parent, next);
        self[id].parent = Some(parent);
        self.link(parent, previous, Some(id));
        self.link(parent, Some(id), next);
    }

    /// As [`insert`](Self::insert), joining the text to any that is there.
    pub(crate) fn insert_text(&mut self, parent: Id, next: Option<Id>, text: StrTendril) {
        match self.preceding(parent, next).map(|previous| &mut self[previous].data) {
            Some(Data::Text(earlier)) => earlier.push_tendril(&text),
            _ => {
                let id = self.add(Data::Text(text));
                self.insert(parent, next, id);
            }
        }
    }

    pub(crate) fn append(&mut self, parent: Id, data: Data) -> Id {
        let id = self.add(data);
        self.insert(parent, None, id);
        id
    }

    fn preceding(&self, parent: Id, next: Option<Id>) -> Option<Id> {
        next.map_or(self[parent].last_child, |next| self[next].previous)
    }

    fn link(&mut self, parent: Id, previous: Option<Id>, next: Option<Id>) {
        match previous {
            Some(previous) => self[previous].next = next,
            None => self[parent].first_child = next,
        }
        match next {
            Some(next) => self[next].previous = previous,
            None => self[parent].last_child = previous,
        }
    }
}

impl Index<Id> for Dom {
    type Output = DomNode;

    fn index(&self, id: Id) -> &DomNode {
        &self.0[id.0.get() as usize - 1]
    }
}

impl IndexMut<Id> for Dom {
    fn index_mut(&mut self, id: Id) -> &mut DomNode {
        &mut self.0[id.0.get() as usize - 1]
    }
}
