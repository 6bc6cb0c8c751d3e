/// What a class and an id add to a selector's weight.
pub(crate) const CLASS: u32 = 1 << 10;
pub(crate) const ID: u32 = 1 << 20;

/// How specific a selector is. The greater one wins.
///
/// ```
/// use ferrum_css::{Specificity, Stylesheet};
///
/// let sheet = Stylesheet::parse("#top a:hover { color: red }")?;
/// assert_eq!(sheet.rules()[0].specificity(), Specificity::new(1, 1, 1));
/// assert!(Specificity::new(1, 0, 0) > Specificity::new(0, 12, 0));
/// # Ok::<(), ferrum_css::CssError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Specificity {
    ids: u32,
    classes: u32,
    tags: u32,
}

impl Specificity {
    /// From its three counts.
    pub const fn new(ids: u32, classes: u32, tags: u32) -> Self {
        Self { ids, classes, tags }
    }

    /// The selector engine gives each count ten bits.
    pub(crate) const fn from_weight(weight: u32) -> Self {
        Self::new(weight >> 20, weight >> 10 & 1023, weight & 1023)
    }

    /// The number of ids.
    pub const fn ids(self) -> u32 {
        self.ids
    }

    /// The number of classes, attributes and pseudo-classes.
    pub const fn classes(self) -> u32 {
        self.classes
    }

    /// The number of tags and pseudo-elements.
    pub const fn tags(self) -> u32 {
        self.tags
    }
}
