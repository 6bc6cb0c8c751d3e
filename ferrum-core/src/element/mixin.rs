use crate::{Element, Preset};

/// Something that can be applied to an element: with [`Element::with`], or as `{..value}` among
/// the attributes of a tag in `html!`.
///
/// Functions from `&mut Element` are mixins, and so is an `Option` of one.
pub trait Mixin {
    /// Changes the element.
    fn apply_to(self, element: &mut Element);
}

impl<F: FnOnce(&mut Element)> Mixin for F {
    #[inline]
    fn apply_to(self, element: &mut Element) {
        self(element);
    }
}

impl<M: Mixin> Mixin for Option<M> {
    #[inline]
    fn apply_to(self, element: &mut Element) {
        if let Some(mixin) = self {
            mixin.apply_to(element);
        }
    }
}

impl Mixin for &'static Preset {
    #[inline]
    fn apply_to(self, element: &mut Element) {
        element.preset = Some(self);
    }
}

/// Makes an element's own tags count for one reader only, while its children are for everyone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrapper {
    /// The tags are written inside Outlook conditionals. This is how a "ghost table" holds a width
    /// that Outlook would otherwise ignore.
    OutlookOnly,
    /// The text part reads the children as if the element were a plain block, even if it is hidden.
    HtmlOnly,
    /// An imported start tag whose end tag is in another conditional, or another branch.
    #[doc(hidden)]
    __Unclosed,
    /// An element that a browser will imply, and whose tags a template has no safe place for.
    #[doc(hidden)]
    __Implied,
    /// Phones hide it. The text part has it in place of a neighbour that only phones show.
    #[doc(hidden)]
    __WideScreens,
}

impl Mixin for Wrapper {
    #[inline]
    fn apply_to(self, element: &mut Element) {
        element.wrapper = Some(self);
    }
}
