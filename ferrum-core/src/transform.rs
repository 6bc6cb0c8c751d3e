use crate::{Context, Node, RenderError};

/// A step that rewrites the tree before it is written, such as a stylesheet.
///
/// A transform is prepared once and added to a renderer, which shares it between emails and
/// threads. The tree that it receives has no [`Contextual`](crate::Contextual) nodes left and is
/// within the nesting limit. Closures with the signature of `apply` are transforms.
///
/// ```
/// use ferrum_core::{Context, Node, RenderError, Tag, Transform};
///
/// struct OpenInNewTab;
///
/// impl Transform for OpenInNewTab {
///     fn apply(&self, tree: Node, _: &Context) -> Result<Node, RenderError> {
///         Ok(tree.rewrite(|node| match node.as_element() {
///             Some(link) if *link.tag() == Tag::A => link.clone().with_attr("target", "_blank").into(),
///             _ => node,
///         }))
///     }
/// }
/// ```
pub trait Transform: Send + Sync {
    /// Returns the new tree. `cx` is the context at its root.
    ///
    /// # Errors
    ///
    /// Any error stops the render and is returned to its caller.
    fn apply(&self, tree: Node, cx: &Context) -> Result<Node, RenderError>;
}

impl<F> Transform for F
where
    F: Fn(Node, &Context) -> Result<Node, RenderError> + Send + Sync,
{
    fn apply(&self, tree: Node, cx: &Context) -> Result<Node, RenderError> {
        self(tree, cx)
    }
}
