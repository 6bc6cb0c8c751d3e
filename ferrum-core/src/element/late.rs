//! What an element learns only once every stylesheet has applied.

use std::sync::Arc;

use crate::{Context, Declaration, Element, Node, Str, Style, Tag, Wrapper};

/// Turns a component's draft into its final markup.
///
/// Stylesheets apply after components have run, and yet a size or a margin from a class has to
/// reach the markup that depends on it, such as Outlook's. So a component gives transforms a simple
/// draft, with each of the author's styles on one element, and its fit reads them from there when
/// the email is written. The text part is made from the draft.
pub(crate) type Fit = Arc<dyn Fn(Element, &Context) -> Node + Send + Sync>;

/// What a rule that stays in a `<style>` gives an element while a media query holds.
#[derive(Clone, Debug)]
pub struct MediaStyle {
    /// The query, minified.
    pub query: Str,
    /// The declarations that win there.
    pub style: Style,
}

impl MediaStyle {
    /// Whether it holds on every screen in dark mode.
    fn is_dark(&self) -> bool {
        self.query.split(',').any(|query| {
            query.strip_prefix("screen and ").unwrap_or(query) == "(prefers-color-scheme:dark)"
        })
    }
}

#[doc(hidden)]
impl Element {
    pub fn __set_fit(&mut self, fit: impl Fn(Element, &Context) -> Node + Send + Sync + 'static) {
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

    pub fn __set_tag(&mut self, tag: Tag) {
        self.tag = tag;
    }

    /// Adds styles that are stronger than those that it has.
    pub fn __add_media_styles(&mut self, styles: Arc<[MediaStyle]>) {
        let slot = &mut self.rare.get_or_insert_default().media;
        *slot = Some(match slot.take() {
            None => styles,
            Some(earlier) => earlier.iter().chain(&*styles).cloned().collect(),
        });
    }

    /// Weakest first.
    pub fn __media_styles(&self) -> &[MediaStyle] {
        self.rare.as_ref().and_then(|rare| rare.media.as_deref()).unwrap_or_default()
    }

    /// What kept rules give it in dark mode, weakest first.
    pub fn __dark_declarations(&self) -> impl Iterator<Item = &Declaration> {
        let dark = self.__media_styles().iter().filter(|it| it.is_dark());
        dark.flat_map(|it| it.style.declarations())
    }
}

impl Element {
    #[inline]
    pub(crate) fn is_draft(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.fit.is_some())
    }

    /// Whether it only repeats for Outlook what an element inside it says to everyone else.
    #[inline]
    pub(crate) fn is_stand_in(&self) -> bool {
        self.wrapper == Some(Wrapper::OutlookOnly) && self.__has_fallback()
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
