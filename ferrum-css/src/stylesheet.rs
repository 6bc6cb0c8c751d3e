mod editing;

use std::fmt;
use std::sync::{Arc, OnceLock};

use ferrum_core::__private::expand;
use ferrum_core::{Component, Context, Node, RenderError, Str, Style, Transform};

use crate::inline::{self, Index};
use crate::{ColorSyntax, CssError, Loader, Rule, read, selector};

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
pub struct Stylesheet {
    pub(crate) parts: Arc<Parts>,
    index: Arc<OnceLock<Index>>,
}

#[derive(Clone, Default)]
pub(crate) struct Parts {
    pub(crate) rules: Vec<Rule>,
    /// Full names, in the order of their first mention.
    pub(crate) layers: Vec<Str>,
    pub(crate) properties: Vec<Registered>,
    pub(crate) at_rules: Vec<AtRule>,
    pub(crate) color_syntax: ColorSyntax,
    pub(crate) warnings: Vec<CssError>,
    pub(crate) kept_classes: Vec<Str>,
    pub(crate) has_legacy_attributes: bool,
}

/// An `@property`.
#[derive(Clone)]
pub(crate) struct Registered {
    pub(crate) name: Str,
    pub(crate) inherits: bool,
    pub(crate) initial: Option<Str>,
}

/// An at-rule that styles no element, as minified CSS.
#[derive(Clone)]
pub(crate) enum AtRule {
    Import(Str),
    FontFace(Str),
    Keyframes { name: Str, css: Str },
}

impl AtRule {
    pub(crate) fn css(&self) -> &str {
        let (Self::Import(css) | Self::FontFace(css) | Self::Keyframes { css, .. }) = self;
        css
    }
}

impl Stylesheet {
    /// Reads CSS. A bad rule is skipped, and listed in [`warnings`](Self::warnings).
    ///
    /// # Errors
    ///
    /// If it is over 10 MB.
    pub fn parse(css: &str) -> Result<Self, CssError> {
        Self::loader().parse(css)
    }

    /// Reads a CSS file's bytes; see [`Loader::parse_bytes`].
    ///
    /// # Errors
    ///
    /// If they are over 10 MB, or not text.
    pub fn parse_bytes(bytes: &[u8]) -> Result<Self, CssError> {
        Self::loader().parse_bytes(bytes)
    }

    /// Starts to read a sheet strictly, with a file name, with `@import`s, or from SCSS.
    pub fn loader() -> Loader {
        Loader::new()
    }

    pub(crate) fn from_parts(parts: Parts) -> Self {
        Self { parts: Arc::new(parts), index: Arc::default() }
    }

    fn change<T>(&mut self, change: impl FnOnce(&mut Parts) -> T) -> T {
        self.index = Arc::default();
        change(Arc::make_mut(&mut self.parts))
    }

    pub(crate) fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.parts))
    }

    /// This sheet and then `next`, in one cascade. As two transforms, the second would win whatever
    /// its selectors.
    #[must_use]
    pub fn followed_by(mut self, next: Stylesheet) -> Self {
        let Parts {
            rules,
            layers,
            properties,
            at_rules,
            color_syntax: _,
            warnings,
            kept_classes,
            has_legacy_attributes,
        } = Arc::unwrap_or_clone(next.parts);
        self.change(|parts| {
            parts.rules.extend(rules);
            parts.layers.extend(layers);
            parts.properties.extend(properties);
            parts.at_rules.extend(at_rules);
            parts.warnings.extend(warnings);
            parts.kept_classes.extend(kept_classes);
            parts.has_legacy_attributes |= has_legacy_attributes;
        });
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
        &self.parts.warnings
    }

    /// The style rules, in order.
    pub fn rules(&self) -> &[Rule] {
        &self.parts.rules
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
        let wanted = read::lowered_media(query);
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
        crate::print::sheet(&self.parts, false)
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
                let message = format!("{selector:?} is not a selector; write one like `td.total`");
                RenderError::new(ferrum_core::RenderErrorKind::Style, message)
            })?;
        inline::computed_style(self, &content.render(), &selector)
    }
}

/// In the case that a rule has it.
fn property_name(name: &str) -> String {
    if name.starts_with("--") { name.to_owned() } else { name.to_ascii_lowercase() }
}

impl Transform for Stylesheet {
    fn apply(&self, tree: Node, cx: &Context) -> Result<Node, RenderError> {
        inline::inline(self, tree, cx.direction())
    }
}

impl fmt::Display for Stylesheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::print::sheet(&self.parts, true))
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
