mod editing;

use std::fmt;

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::resolve::expand;
use ferrum_core::{Component, Context, Node, RenderError, Style, Transform};

use crate::inline::{self, Origin, Prepared};
use crate::model::Parts;
use crate::{CssError, Rule, read, selector};

/// Parsed CSS, and a [`Transform`] that inlines it. It clones in constant time.
///
/// Its rules beat a component's own look and lose to an element's `style`, as the cascade says.
/// What cannot be inlined goes in one `<style>`, and rules and classes that nothing needs are left
/// out. The email's own `<style>` elements join the cascade after it. An element or a `<style>`
/// with `data-inline="false"` is left alone, as is a `<style>` in a conditional or a `Node::head`.
///
/// ```
/// use ferrum_css::Stylesheet;
///
/// let mut sheet = Stylesheet::parse("p { color: red } @media (width < 30rem) { p { margin: 0 } }")?;
/// assert_eq!(sheet.rules_in_media("(max-width: 479px)").count(), 1);
/// sheet.retain(|rule| rule.get("color").is_none());
/// assert_eq!(sheet.to_minified(), "@media (max-width:479px){p{margin:0}}");
/// # Ok::<(), ferrum_css::CssError>(())
/// ```
///
/// It displays as indented CSS.
#[derive(Clone, Default)]
pub struct Stylesheet(Prepared);

impl Stylesheet {
    pub(crate) fn from_parts(parts: Parts) -> Self {
        Self(Prepared::new(parts))
    }

    fn change<T>(&mut self, change: impl FnOnce(&mut Parts) -> T) -> T {
        change(self.0.parts_mut())
    }

    /// This sheet and then `next`, in one cascade. As two transforms, the second would win whatever
    /// its selectors.
    #[must_use]
    pub fn followed_by(mut self, next: Stylesheet) -> Self {
        self.change(|parts| parts.append(next.0.into_parts()));
        self
    }

    /// Also writes background colours, widths, heights and alignment as `bgcolor`, `width`, `height`,
    /// `align` and `valign`, on the elements that take them.
    #[must_use]
    pub fn with_legacy_attributes(mut self) -> Self {
        self.change(|parts| parts.has_legacy_attributes = true);
        self
    }

    /// Leaves a class on its elements, and keeps the rules that name it even if they match nothing.
    #[must_use]
    pub fn keep_class(mut self, name: &str) -> Self {
        self.change(|parts| parts.kept_classes.push(name.trim_start_matches('.').into()));
        self
    }

    /// `content` with this sheet inlined into it, for an email that brings its own styles to
    /// whichever renderer writes it. A fault is that renderer's error.
    ///
    /// Selectors see only `content`. The rules that stay in a `<style>` reach the whole email.
    ///
    /// ```
    /// use ferrum_components::prelude::*;
    /// use ferrum_css::Stylesheet;
    /// use ferrum_render::Renderer;
    ///
    /// let sheet = Stylesheet::parse("b { color: navy }")?;
    /// let html = Renderer::new().render_fragment(&sheet.apply_to(html! { <b>"Hello"</b> }))?;
    /// assert_eq!(html, r#"<b style="color:#000080">Hello</b>"#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply_to(&self, content: impl Component) -> Node {
        let (sheet, content) = (self.clone(), Node::fragment([content]));
        Node::with_context(move |cx| {
            expand(&content, cx).and_then(|tree| sheet.apply(tree, cx)).unwrap_or_else(Node::error)
        })
    }

    /// What was skipped in reading, and why.
    pub fn warnings(&self) -> &[CssError] {
        &self.0.parts().warnings
    }

    /// The style rules, in order.
    pub fn rules(&self) -> &[Rule] {
        &self.0.parts().rules
    }

    /// The rules that list this selector, however either is spaced.
    pub fn rules_with_selector(&self, selector: &str) -> impl Iterator<Item = &Rule> + use<'_> {
        let wanted = read::minified_selector(selector);
        self.rules()
            .iter()
            .filter(move |rule| rule.selectors().any(|own| Some(own) == wanted.as_deref()))
    }

    /// The rules that set this property.
    pub fn rules_with_property(&self, property: &str) -> impl Iterator<Item = &Rule> + use<'_> {
        let wanted = property_name(property);
        self.rules().iter().filter(move |rule| rule.get(&wanted).is_some())
    }

    /// The rules under this media query, however either is written.
    pub fn rules_in_media(&self, query: &str) -> impl Iterator<Item = &Rule> + use<'_> {
        let wanted = crate::media::lowered_media(query);
        self.rules()
            .iter()
            .filter(move |rule| wanted.is_some() && rule.media() == wanted.as_deref())
    }

    /// Removes the rules that `is_wanted` refuses.
    pub fn retain(&mut self, is_wanted: impl FnMut(&Rule) -> bool) {
        self.change(|parts| parts.rules.retain(is_wanted));
    }

    /// The sheet as CSS with no spare white space.
    pub fn to_minified(&self) -> String {
        crate::print::sheet(self.0.parts(), false)
    }

    /// The style of the first element of `content` that matches `selector`: its component's look
    /// in the default theme, this sheet's rules and its own style, over the text style that it
    /// inherits. `None` if nothing matches.
    ///
    /// ```
    /// use ferrum_components::prelude::*;
    /// use ferrum_css::Stylesheet;
    ///
    /// let sheet = Stylesheet::parse("div { color: navy } b { margin: 1rem }")?;
    /// let style = sheet.computed_style(&html! { <div><b>"Hello"</b></div> }, "div > b")?;
    /// assert_eq!(style.unwrap().to_string(), "color:#000080;margin:16px");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `selector` is not one selector, or `content` does not render.
    pub fn computed_style(
        &self,
        content: &(impl Component + ?Sized),
        selector: &str,
    ) -> Result<Option<Style>, RenderError> {
        let selector = read::minified_selector(selector)
            .and_then(|text| selector::Selector::new(&text))
            .ok_or_else(|| {
                let message = Advice::new(
                    format_args!("{selector:?} is not a selector"),
                    "write one like `td.total`",
                );
                message.into_error(ferrum_core::RenderErrorKind::Style)
            })?;
        inline::computed_style(&self.0, &content.render(), &selector)
    }
}

/// Inlines into an imported file, and lists what depends on its data and could not be kept.
pub fn inline_file(
    sheet: &Stylesheet,
    tree: Node,
    cx: &Context,
) -> Result<(Node, Vec<CssError>), RenderError> {
    inline::inline(Origin::File, &sheet.0, tree, cx.direction())
}

/// In the case that a rule has it.
fn property_name(name: &str) -> String {
    if name.starts_with("--") { name.to_owned() } else { name.to_ascii_lowercase() }
}

impl Transform for Stylesheet {
    fn apply(&self, tree: Node, cx: &Context) -> Result<Node, RenderError> {
        let _library = Watch::library();
        inline::inline(Origin::Components, &self.0, tree, cx.direction()).map(|(tree, _)| tree)
    }
}

impl fmt::Display for Stylesheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::print::sheet(self.0.parts(), true))
    }
}

impl fmt::Debug for Stylesheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stylesheet")
            .field("rules", &self.rules().len())
            .field("warnings", &self.warnings())
            .finish()
    }
}
