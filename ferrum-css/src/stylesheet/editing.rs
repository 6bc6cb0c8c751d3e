//! The methods that change a sheet.

use ferrum_core::Color;

use super::Stylesheet;
use crate::edit::{self, Change, Dimension, declarations, selectors, values};
use crate::model::Parts;
use crate::{ColorSyntax, CssError, Rule};

/// # Editing
///
/// An edit changes this sheet and none of its clones, and one that fails changes nothing. The sheet
/// then inlines as its printed form would.
///
/// ```
/// use ferrum_core::Color;
/// use ferrum_css::Stylesheet;
///
/// let mut sheet = Stylesheet::parse("body { font-size: 14px } .button { border: 1px solid navy }")?;
/// sheet.set(|rule| rule.has_class("button"), "padding", "8px 16px")?;
/// sheet.map_colors(|color| if color == Color::hex(0x000080) { Color::hex(0x1d4ed8) } else { color })?;
/// sheet.scope_to_class("post")?;
/// assert_eq!(
///     sheet.to_minified(),
///     ".post{font-size:14px}.post .button{border:1px solid #1d4ed8;padding:8px 16px}"
/// );
/// # Ok::<(), ferrum_css::CssError>(())
/// ```
impl Stylesheet {
    fn try_change<T>(
        &mut self,
        change: impl FnOnce(&mut Parts) -> Result<T, CssError>,
    ) -> Result<T, CssError> {
        let mut changed = self.clone();
        let result = changed.change(change)?;
        *self = changed;
        Ok(result)
    }

    /// Sets a property in each rule that `is_chosen`, and returns how many those are. It replaces
    /// every declaration of that property there, and comes last. The value may end in `!important`.
    ///
    /// # Errors
    ///
    /// If the value is not exactly one safe value for the property.
    pub fn set(
        &mut self,
        is_chosen: impl FnMut(&Rule) -> bool,
        property: &str,
        value: &str,
    ) -> Result<usize, CssError> {
        self.try_change(|parts| declarations::set(parts, is_chosen, property, value))
    }

    /// Removes exactly this property from each rule that `is_chosen`, and returns how many
    /// declarations went. A rule that is left empty goes too.
    pub fn remove(&mut self, is_chosen: impl FnMut(&Rule) -> bool, property: &str) -> usize {
        let unwanted = super::property_name(property);
        self.change(|parts| declarations::remove(parts, is_chosen, |name| name == unwanted))
    }

    /// As [`remove`](Self::remove), for every property that starts with `prefix`, such as `font-`.
    pub fn remove_prefixed(&mut self, is_chosen: impl FnMut(&Rule) -> bool, prefix: &str) -> usize {
        let prefix = super::property_name(prefix);
        self.change(|parts| {
            declarations::remove(parts, is_chosen, |name| name.starts_with(&prefix))
        })
    }

    /// Adds a rule at the end, from a list of selectors and the text that goes between its braces.
    /// For an at-rule, read a sheet and use [`followed_by`](Self::followed_by).
    ///
    /// # Errors
    ///
    /// If `selectors` holds anything but selectors, or `declarations` anything but safe declarations.
    pub fn append(&mut self, selectors: &str, declarations: &str) -> Result<(), CssError> {
        let rule = declarations::new_rule(selectors, declarations)?;
        self.change(|parts| parts.rules.push(rule));
        Ok(())
    }

    /// Maps every colour: in shorthands, gradients, variables and their fallbacks, `@property` and
    /// `@keyframes` too. One that comes back the same keeps its spelling.
    ///
    /// `map` sees `transparent`, and each colour inside `light-dark()` or `color-mix()`. It does not
    /// see `currentcolor`, or a colour whose channels are variables.
    ///
    /// # Errors
    ///
    /// If a colour [with a dark form](Color::with_dark) lands where it cannot be worked out.
    pub fn map_colors(&mut self, map: impl FnMut(Color) -> Color) -> Result<(), CssError> {
        self.try_change(|parts| values::colors(parts, map))
    }

    /// Maps every length that has a unit, wherever [`map_colors`](Self::map_colors) looks and inside
    /// `calc()`. Percentages and media queries stay as they are.
    ///
    /// # Errors
    ///
    /// If a length comes back infinite or not a number.
    pub fn map_lengths(&mut self, map: impl FnMut(Dimension) -> Dimension) -> Result<(), CssError> {
        self.try_change(|parts| values::lengths(parts, map))
    }

    /// Maps every URL, wherever [`map_colors`](Self::map_colors) looks and in `image-set()`,
    /// `@font-face` and a kept `@import`. `map` gets and gives a URL with no quotes or escapes.
    ///
    /// # Errors
    ///
    /// If a URL comes back with a scheme that is not allowed in CSS, such as `javascript:`.
    pub fn map_urls(&mut self, map: impl FnMut(&str) -> String) -> Result<(), CssError> {
        self.try_change(|parts| values::urls(parts, map))
    }

    /// Rewrites each selector of each rule. `map` gets one minified selector, and gives one or a list.
    ///
    /// # Errors
    ///
    /// If it gives anything else.
    pub fn map_selectors(&mut self, map: impl FnMut(&str) -> String) -> Result<(), CssError> {
        self.try_change(|parts| selectors::rewrite(parts, map))
    }

    /// Confines the rules to what is inside an element with this class. That element takes the place
    /// of `html`, `body` and `:root`. Fonts and keyframes keep their names.
    ///
    /// # Errors
    ///
    /// If `class` is not the name of one class.
    pub fn scope_to_class(&mut self, class: &str) -> Result<(), CssError> {
        self.try_change(|parts| selectors::scope(parts, class))
    }

    /// Drops duplicates, joins longhands, shortens colours and adds the vendor prefixes that mail
    /// clients need. Fallbacks stay, and a page looks as it did. Returns what changed, in the order
    /// of the sheet.
    ///
    /// ```
    /// let mut sheet = ferrum_css::Stylesheet::parse("p {\n  top: 0;\n  color: #ffffff\n}")?;
    /// let changes = sheet.optimize();
    /// assert_eq!(changes[0].to_string(), "<stylesheet>:3:3: shortened `color:#ffffff` to `color:#fff`");
    /// # Ok::<(), ferrum_css::CssError>(())
    /// ```
    pub fn optimize(&mut self) -> Vec<Change> {
        self.change(edit::optimize)
    }

    /// Chooses how the sheet spells colours when it is displayed or [minified](Self::to_minified).
    /// It makes no difference to inlining.
    #[must_use]
    pub fn with_color_syntax(mut self, syntax: ColorSyntax) -> Self {
        self.change(|parts| parts.color_syntax = syntax);
        self
    }
}
