use std::any::Any;
use std::panic;
use std::sync::Arc;

use super::Repr;
use crate::location::Caller;
use crate::template::{Mode, Running, Watch};
use crate::{Context, Location, Node};

/// A component that waits for its [`Context`]: the renderer expands it when it gets there.
///
/// Most need no type of their own; see [`Node::with_context`]. A named type lets a parent
/// recognise it among its children, with [`Node::downcast_ref`].
pub trait Contextual: Any + Send + Sync {
    /// Builds the tree for this place in the email. It may be called more than once.
    fn expand(&self, cx: &Context) -> Node;
}

pub(crate) struct Deferred<C: ?Sized> {
    pub(crate) caller: Option<Caller>,
    /// A library component made it, while a template was traced.
    is_library: bool,
    pub(crate) content: C,
}

struct Closure<F>(F);

impl<F: Fn(&Context) -> Node + Send + Sync + 'static> Contextual for Closure<F> {
    fn expand(&self, cx: &Context) -> Node {
        self.0(cx)
    }
}

impl Node {
    /// A node that is built once its theme, direction, inherited text style and width are known.
    ///
    /// ```
    /// use ferrum_core::Node;
    ///
    /// let ruler = Node::with_context(|cx| Node::text(format!("{} px", cx.width())));
    /// ```
    #[inline]
    pub fn with_context(build: impl Fn(&Context) -> Node + Send + Sync + 'static) -> Self {
        Self::contextual(Closure(build))
    }

    /// A node that the renderer expands with its context.
    #[inline]
    pub fn contextual(content: impl Contextual) -> Self {
        let is_library = Watch::is_library();
        Self(Repr::Deferred(Arc::new(Deferred { caller: None, is_library, content })))
    }

    /// The value behind a [`contextual`](Self::contextual) node, if it is a `C`.
    pub fn downcast_ref<C: Contextual>(&self) -> Option<&C> {
        match &self.0 {
            Repr::Deferred(deferred) => (&deferred.content as &dyn Any).downcast_ref(),
            _ => None,
        }
    }

    /// Where this element's, or this contextual component's, tag was written.
    pub fn location(&self) -> Option<Location> {
        match &self.0 {
            Repr::Element(element) => element.location(),
            Repr::Deferred(deferred) => deferred.caller.map(<&panic::Location>::into),
            _ => None,
        }
    }

    /// What a contextual node becomes in `cx`, for a parent that has to look at its children
    /// before it lays them out. `None` for any other node.
    pub fn expand(&self, cx: &Context) -> Option<Node> {
        let Repr::Deferred(deferred) = &self.0 else { return None };
        let _running =
            Running::if_tracing(if deferred.is_library { Mode::Library } else { Mode::User });
        let mut expanded = deferred.content.expand(cx);
        if let Some(caller) = deferred.caller {
            expanded.locate(caller);
        }
        Some(expanded)
    }
}
