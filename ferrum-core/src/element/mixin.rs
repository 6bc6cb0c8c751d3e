use crate::{Element, Preset, Str, Style};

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
}

impl Mixin for Wrapper {
    #[inline]
    fn apply_to(self, element: &mut Element) {
        element.wrapper = Some(self);
    }
}

/// The `style` and `class` that a component was given, to pass on to an element or to another
/// component as `{..styling}`.
///
/// A parameter of this type in a `#[component]` function stands for both props.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Styling {
    style: Style,
    class: Str,
}

impl Styling {
    /// Pairs a style with class names, separated by spaces.
    #[inline]
    pub fn new(style: Style, class: impl Into<Str>) -> Self {
        Self { style, class: class.into() }
    }

    /// The style.
    pub fn style(&self) -> &Style {
        &self.style
    }

    /// The class names.
    pub fn class(&self) -> &str {
        &self.class
    }

    /// Puts `base` beneath the style, for what the component's other props ask for.
    #[must_use]
    pub fn over(self, base: Style) -> Self {
        Self { style: base.merge(self.style), ..self }
    }
}

impl Mixin for Styling {
    #[inline(always)]
    fn apply_to(self, element: &mut Element) {
        if !self.style.is_empty() {
            element.add_style(self.style);
        }
        if !self.class.is_empty() {
            element.add_class(self.class);
        }
    }
}

impl Mixin for &Styling {
    #[inline]
    fn apply_to(self, element: &mut Element) {
        self.clone().apply_to(element);
    }
}
