//! Elements that become their final markup only once every stylesheet has applied.

use std::sync::Arc;

use crate::{Context, Element, Node, Tag, Wrapper};

/// Turns a component's draft into its final markup.
///
/// Stylesheets apply after components have run, and yet a size or a margin from a class has to
/// reach the markup that depends on it, such as Outlook's. So a component gives transforms a simple
/// draft, with each of the author's styles on one element, and its fit reads them from there when
/// the email is written. The text part is made from the draft.
pub(crate) type Fit = Arc<dyn Fn(Element, &Context) -> Node + Send + Sync>;

impl Element {
    #[inline]
    pub(crate) fn is_draft(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.fit.is_some())
    }

    /// Whether it only repeats for Outlook what an element inside it says to everyone else.
    #[inline]
    pub(crate) fn is_stand_in(&self) -> bool {
        self.wrapper == Some(Wrapper::OutlookOnly) && self.has_fallback()
    }

    /// The final markup of a draft.
    pub(crate) fn fitted(&self, cx: &Context) -> Node {
        let mut draft = self.clone();
        let fit = draft.rare.as_mut().and_then(|rare| rare.fit.take());
        // Without the box, the element is written by the quickest path.
        draft.rare = draft.rare.take().filter(|rare| !rare.is_empty());
        let mut fitted = match fit {
            Some(fit) => fit(draft, cx),
            None => draft.into(),
        };
        if let Some(caller) = self.caller {
            fitted.locate(caller);
        }
        fitted
    }
}

/// What a library component does to its draft.
pub trait Drafting {
    /// Sets the function that makes its final markup.
    fn set_fit(&mut self, fit: impl Fn(Element, &Context) -> Node + Send + Sync + 'static);

    /// Changes the tag, and nothing else.
    fn set_tag(&mut self, tag: Tag);

    /// Says that the component does without it in the clients that lack what it uses.
    fn note_fallback(&mut self);

    /// Whether that has been said.
    fn has_fallback(&self) -> bool;

    /// The same element around other children.
    fn copy_with_children(&self, children: Node) -> Self;
}

impl Drafting for Element {
    fn set_fit(&mut self, fit: impl Fn(Element, &Context) -> Node + Send + Sync + 'static) {
        let slot = &mut self.rare.get_or_insert_default().fit;
        *slot = Some(match slot.take() {
            None => Arc::new(fit),
            // The newer goes first, and leaves the older to finish.
            Some(older) => Arc::new(move |mut draft, cx| {
                draft.rare.get_or_insert_default().fit = Some(older.clone());
                fit(draft, cx)
            }),
        });
    }

    fn set_tag(&mut self, tag: Tag) {
        self.tag = tag;
    }

    fn note_fallback(&mut self) {
        self.rare.get_or_insert_default().has_fallback = true;
    }

    fn has_fallback(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.has_fallback)
    }

    fn copy_with_children(&self, children: Node) -> Self {
        Self {
            tag: self.tag.clone(),
            attributes: self.attributes.clone(),
            style: self.style.clone(),
            children,
            rare: self.rare.clone(),
            ..*self
        }
    }
}
