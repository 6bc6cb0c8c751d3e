mod condition;
mod contextual;
mod dropping;
mod edit;
mod json_ld;
mod kind;
pub(crate) mod spare;
mod traverse;
mod verbatim;

use std::sync::Arc;
use std::{mem, slice};

use ecow::EcoVec;

pub use condition::{Condition, holding_elsewhere};
pub use contextual::Contextual;
pub(crate) use contextual::Deferred;
pub use edit::edit_elements;
pub use json_ld::JsonLdScript;
pub use kind::NodeKind;
pub use traverse::Descendants;
pub use verbatim::Verbatim;

use crate::check::check_merge_tags;
use crate::location::Caller;
use crate::template::Watch;
use crate::{Component, Element, MergeTag, RenderError, Str, Theme, stack};

/// Groups may nest to any depth before a render refuses them, so a location goes only this far in.
const MAX_GROUPS_LOCATED: u8 = 8;

/// A piece of an email: nothing, text, an element, a list of nodes, or something that only email
/// needs.
///
/// A node is three words wide, `Send + Sync`, and clones in constant time. Read it with
/// [`kind`](Self::kind) and [`descendants`](Self::descendants), and change it with
/// [`rewrite`](Self::rewrite).
///
/// ```
/// use ferrum_core::{Condition, Node};
///
/// let note = Node::fragment([
///     Node::html_only("Press the button."),
///     Node::text_only("Open the link."),
///     Node::conditional(Condition::OUTLOOK, "Only Outlook shows this."),
/// ]);
/// assert_eq!(note.as_slice().len(), 3);
/// ```
#[derive(Clone, Default)]
pub struct Node(pub(crate) Repr);

#[derive(Clone, Default)]
pub(crate) enum Repr {
    #[default]
    Empty,
    Text(Str),
    /// This `Arc` has no weak count, which saves a word and an atomic operation.
    Element(triomphe::Arc<Element>),
    /// Two or more nodes, none of them empty or a fragment.
    Fragment(EcoVec<Node>),
    Deferred(Arc<Deferred<dyn Contextual>>),
    Group(Arc<(Group, Node)>),
    Leaf(Arc<Leaf>),
}

/// What a node that has children, but no tags, does with them.
#[derive(Clone)]
pub(crate) enum Group {
    Conditional(Condition),
    Head,
    HtmlOnly,
    TextOnly,
    Themed(Theme),
}

#[derive(Clone)]
pub(crate) enum Leaf {
    MergeTag(Str),
    Unescaped(Str),
    Verbatim(Verbatim),
    Error(RenderError),
}

impl Node {
    /// Nothing.
    #[inline]
    pub const fn empty() -> Self {
        Self(Repr::Empty)
    }

    /// Text, which is escaped on output.
    #[inline]
    pub fn text(text: impl Into<Str>) -> Self {
        let text = text.into();
        if text.unwatched().is_empty() { Self::empty() } else { Self(Repr::Text(text)) }
    }

    /// Several children side by side. Fragments among them are flattened.
    pub fn fragment(children: impl IntoIterator<Item: Component>) -> Self {
        children.into_iter().collect()
    }

    /// Content for Outlook alone, or for every other client.
    pub fn conditional(condition: Condition, children: impl Component) -> Self {
        Self::group(Group::Conditional(condition), children.into_node())
    }

    /// Content that moves to `<head>` from wherever it is, once however often it is asked for.
    pub fn head(children: impl Component) -> Self {
        Self::group(Group::Head, children.into_node())
    }

    /// Content that the text part leaves out.
    pub fn html_only(children: impl Component) -> Self {
        Self::group(Group::HtmlOnly, children.into_node())
    }

    /// Content that the HTML part leaves out.
    pub fn text_only(children: impl Component) -> Self {
        Self::group(Group::TextOnly, children.into_node())
    }

    /// Content that sees `theme` in place of the renderer's.
    pub fn themed(theme: Theme, children: impl Component) -> Self {
        Self::group(Group::Themed(theme), children.into_node())
    }

    /// HTML that is written exactly as given, with no escaping and no check.
    ///
    /// This is the only way to put a script or a broken tag in an email: never give it text that
    /// someone else typed. Stylesheets and the text part do not see inside it.
    pub fn dangerously_unescaped(html: impl Into<Str>) -> Self {
        Self(Repr::Leaf(Arc::new(Leaf::Unescaped(html.into()))))
    }

    /// A node that makes the render fail, for a component that cannot do what it was asked.
    #[cold]
    pub fn error(error: RenderError) -> Self {
        Self(Repr::Leaf(Arc::new(Leaf::Error(error))))
    }

    #[cold]
    pub(crate) fn too_deep() -> Self {
        Self::error(stack::too_deep("components"))
    }

    pub(crate) fn group(group: Group, children: Node) -> Self {
        if children.is_empty() { children } else { Self(Repr::Group(Arc::new((group, children)))) }
    }

    /// Adds `child` after this node, which becomes a fragment if it has to.
    #[inline]
    pub fn push(&mut self, child: impl Component) {
        let child = child.into_node();
        if self.is_empty() {
            mem::forget(mem::replace(self, child));
        } else {
            self.append(child);
        }
    }

    fn append(&mut self, mut child: Node) {
        match (&mut self.0, &mut child.0) {
            (_, Repr::Empty) => {}
            (Repr::Fragment(nodes), Repr::Fragment(more)) => nodes.extend(mem::take(more)),
            (Repr::Fragment(nodes), _) => nodes.push(child),
            (_, Repr::Fragment(more)) => {
                more.insert(0, mem::take(self));
                *self = child;
            }
            _ => {
                let mut nodes = spare::list(2);
                nodes.push(mem::take(self));
                nodes.push(child);
                self.0 = Repr::Fragment(nodes);
            }
        }
    }

    /// A fragment of exactly these nodes, with one allocation.
    #[inline]
    pub(crate) fn of<const N: usize>(nodes: [Node; N]) -> Self {
        match N > 1 && nodes.iter().all(|node| !matches!(node.0, Repr::Empty | Repr::Fragment(_))) {
            true => {
                let mut list = spare::list(N);
                list.extend(nodes);
                Self(Repr::Fragment(list))
            }
            false => Self::fragment(nodes),
        }
    }

    /// Whether this is nothing at all.
    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self.0, Repr::Empty)
    }

    /// A fragment's nodes, no nodes if this one is empty, or else just this one.
    #[inline]
    pub fn as_slice(&self) -> &[Node] {
        match &self.0 {
            Repr::Empty => &[],
            Repr::Fragment(nodes) => Watch::siblings(nodes),
            _ => slice::from_ref(self),
        }
    }

    /// The element, if this is one.
    #[inline]
    pub fn as_element(&self) -> Option<&Element> {
        match &self.0 {
            Repr::Element(element) => Some(element),
            _ => None,
        }
    }

    /// The text, if this is text.
    #[inline]
    pub fn as_text(&self) -> Option<&str> {
        match &self.0 {
            Repr::Text(text) => Some(Watch::look(text)),
            Repr::Leaf(leaf) if let Leaf::Verbatim(Verbatim::Text { text, .. }) = &**leaf => {
                Some(text)
            }
            _ => None,
        }
    }

    /// Gives the tag of a component to those of its outermost nodes that have no place of their own.
    #[inline(always)]
    pub(crate) fn locate(&mut self, caller: Caller) {
        self.locate_through(MAX_GROUPS_LOCATED, caller);
    }

    #[inline(always)]
    fn locate_through(&mut self, groups: u8, caller: Caller) {
        match &mut self.0 {
            Repr::Element(element) if element.is_located() => {}
            Repr::Element(element) => match triomphe::Arc::get_mut(element) {
                Some(element) => element.caller = Some(caller),
                None => self.locate_shared_or_container(groups, caller),
            },
            _ => self.locate_shared_or_container(groups, caller),
        }
    }

    fn locate_shared_or_container(&mut self, groups: u8, caller: Caller) {
        match &mut self.0 {
            Repr::Element(element) => triomphe::Arc::make_mut(element).caller = Some(caller),
            Repr::Deferred(deferred) if deferred.caller.is_none() => {
                if let Some(deferred) = Arc::get_mut(deferred) {
                    deferred.caller = Some(caller);
                }
            }
            // A shared container came from elsewhere, and has been through here already.
            Repr::Fragment(nodes) => {
                let nodes = if nodes.is_unique() { nodes.make_mut() } else { &mut [] };
                nodes.iter_mut().for_each(|node| node.locate_through(groups, caller));
            }
            Repr::Group(group) if groups > 0 => {
                if let Some((_, children)) = Arc::get_mut(group) {
                    children.locate_through(groups - 1, caller);
                }
            }
            Repr::Leaf(leaf) => {
                if let Some(Leaf::Error(error)) = Arc::get_mut(leaf) {
                    *error = error.clone().or_at(Some(caller.into()));
                }
            }
            _ => {}
        }
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if !self.is_leaf() {
            self.release();
        }
    }
}

impl Node {
    #[inline(always)]
    fn is_leaf(&self) -> bool {
        matches!(self.0, Repr::Empty | Repr::Text(_))
    }

    #[inline(never)]
    fn release(&mut self) {
        match mem::take(&mut self.0) {
            Repr::Element(element) if element.children.is_leaf() => spare::release_element(element),
            // A fragment holds no fragment, so the nodes in it keep count of the depth.
            Repr::Fragment(nodes) => spare::release_list(nodes),
            subtree => dropping::drop_subtree(subtree, |subtree| {
                if let Repr::Element(element) = subtree {
                    spare::release_element(element);
                }
            }),
        }
    }
}

impl From<Element> for Node {
    fn from(element: Element) -> Self {
        match element.fault() {
            Some(fault) => Self::error(fault),
            None => Self(Repr::Element(spare::shared(element))),
        }
    }
}

impl From<Str> for Node {
    #[inline]
    fn from(text: Str) -> Self {
        Self::text(text)
    }
}
crate::string::from_strings!(Node: &str, String);

impl From<MergeTag> for Node {
    fn from(tag: MergeTag) -> Self {
        match check_merge_tags(&tag.0) {
            Ok(()) => Self(Repr::Leaf(Arc::new(Leaf::MergeTag(tag.0)))),
            Err(error) => Self::error(error),
        }
    }
}

impl<C: Component> FromIterator<C> for Node {
    fn from_iter<I: IntoIterator<Item = C>>(children: I) -> Self {
        let mut node = Self::empty();
        node.extend(children);
        node
    }
}

impl<C: Component> Extend<C> for Node {
    fn extend<I: IntoIterator<Item = C>>(&mut self, children: I) {
        for child in children {
            self.push(child);
        }
    }
}
