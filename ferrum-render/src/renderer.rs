use std::fmt;
use std::sync::Arc;

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::layout::Surroundings;
use ferrum_core::__private::resolve::{bake, expand};
use ferrum_core::{Component, Context, Node, RenderError, RenderErrorKind, Str, Theme, Transform};

use crate::template::{Cache, Filled, Wanted};
use crate::{LinkStyle, RenderConfig, RenderedEmail, html, text};

/// Renders components. Make one, and share it between emails and threads.
///
/// ```
/// use ferrum_components::prelude::*;
/// use ferrum_render::Renderer;
///
/// let renderer = Renderer::new()
///     .with_theme(Theme::new().with_brand(Color::hex(0x0f766e)))
///     .with_text_width(72)
///     .allow_scheme("acme");
/// let email = renderer.render(&html! { <Link href="acme://orders">"Open the app"</Link> })?;
/// assert_eq!(email.text, "Open the app (acme://orders)");
/// # Ok::<(), RenderError>(())
/// ```
///
/// # Errors
///
/// Every method that renders returns a [`RenderError`], and no output, for a URL, name, CSS value
/// or character that is not safe or not valid, and for nesting deeper than 512.
#[derive(Clone, Default)]
pub struct Renderer {
    config: RenderConfig,
    pub(crate) cx: Context,
    schemes: Vec<Str>,
    transforms: Vec<Arc<dyn Transform>>,
    pub(crate) text: text::Options,
    keeps_important: bool,
    pub(crate) exports_merge_tags: bool,
    /// The templates that have been compiled for these settings. A clone shares them.
    pub(crate) cache: Arc<Cache>,
}

impl Renderer {
    /// A renderer of compact HTML, with the default theme.
    pub fn new() -> Self {
        Self::default()
    }

    /// A renderer that lays out its HTML as `config` says.
    pub fn with_config(config: RenderConfig) -> Self {
        Self { config, ..Self::default() }
    }

    /// Sets the theme of emails that have none of their own.
    #[must_use]
    pub fn with_theme(self, theme: Theme) -> Self {
        self.changed(|it| it.cx = Context::new(theme).allowing(&it.schemes))
    }

    /// Adds a transform, which runs after those already added.
    #[must_use]
    pub fn with_transform(self, transform: impl Transform + 'static) -> Self {
        self.changed(|it| it.transforms.push(Arc::new(transform)))
    }

    /// Wraps the text part at so many columns; 0, the default, does not wrap. URLs, merge tags,
    /// code and rows of tables stay whole.
    #[must_use]
    pub fn with_text_width(self, columns: usize) -> Self {
        self.changed(|it| it.text.width = columns)
    }

    /// Sets how the text part writes a link.
    #[must_use]
    pub fn with_link_style(self, style: LinkStyle) -> Self {
        self.changed(|it| it.text.link_style = style)
    }

    /// Starts each heading in the text part with a `#` for each level, as Markdown does.
    #[must_use]
    pub fn mark_headings(self) -> Self {
        self.changed(|it| it.text.marks_headings = true)
    }

    /// Puts code in the text part between backticks, and blocks of it between fences.
    #[must_use]
    pub fn mark_code(self) -> Self {
        self.changed(|it| it.text.marks_code = true)
    }

    /// Accepts URLs of one more scheme, such as an app's own. Those that run code stay refused.
    #[must_use]
    pub fn allow_scheme(self, scheme: &str) -> Self {
        self.changed(|it| {
            it.schemes.push(scheme.trim_end_matches([':', '/']).to_ascii_lowercase().into());
            it.cx = it.cx.clone().allowing(&it.schemes);
        })
    }

    /// Writes `!important` in `style` attributes. By default it decides the cascade and is then
    /// left out, because Outlook ignores a declaration that has it.
    #[must_use]
    pub fn keep_important(self) -> Self {
        self.changed(|it| it.keeps_important = true)
    }

    /// Leaves a template's own merge tags for the engine to fill in when it is exported. By default
    /// they are exported as text. They are not translated, so export to the dialect that they are in.
    #[must_use]
    pub fn export_merge_tags(self) -> Self {
        self.changed(|it| it.exports_merge_tags = true)
    }

    /// Switches [`RenderConfig::pretty_print`] on, and keeps every other setting.
    #[must_use]
    pub fn pretty_print(self) -> Self {
        self.changed(|it| it.config.pretty_print = true)
    }

    fn changed(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        Self { cache: Arc::default(), ..self }
    }

    /// The layout of the HTML.
    pub fn config(&self) -> &RenderConfig {
        &self.config
    }

    /// The theme of emails that have none of their own.
    pub fn theme(&self) -> &Theme {
        self.cx.theme()
    }

    /// The subject, the HTML and the text, from one tree.
    pub fn render(&self, email: &(impl Component + ?Sized)) -> Result<RenderedEmail, RenderError> {
        let (mut html, mut text) = (String::new(), String::new());
        let filled = self.fill(email.__template(), Wanted::Both(&mut html, &mut text));
        if filled != Filled::All {
            let tree = self.transformed(email.__render_nested())?;
            if filled != Filled::Html {
                self.write_html(&tree, false, &mut html)?;
            }
            match email.plain_text() {
                Some(own) => text = text::check(&own).map(|()| own)?,
                None => self.write_text(&tree, &mut text)?,
            }
        }
        Ok(RenderedEmail { subject: email.subject(), html, text })
    }

    /// The HTML part.
    pub fn render_html(&self, email: &(impl Component + ?Sized)) -> Result<String, RenderError> {
        collect(|out| self.render_html_into(email, out))
    }

    /// The text part: the component's [`plain_text`](Component::plain_text), or else one made from
    /// the tree.
    pub fn render_text(&self, email: &(impl Component + ?Sized)) -> Result<String, RenderError> {
        collect(|out| self.render_text_into(email, out))
    }

    /// HTML to embed in another document: no doctype, `<html>`, `<head>` or `<body>`. Any `<style>`
    /// and `<link>` that were meant for the head come first.
    pub fn render_fragment(
        &self,
        content: &(impl Component + ?Sized),
    ) -> Result<String, RenderError> {
        collect(|out| match self.fill(content.__template(), Wanted::Fragment(out)) {
            Filled::All => Ok(()),
            _ => self.write_html(&self.transformed(content.__render_nested())?, true, out),
        })
    }

    /// Appends the HTML part to a buffer, which an error leaves as it was.
    pub fn render_html_into(
        &self,
        email: &(impl Component + ?Sized),
        out: &mut String,
    ) -> Result<(), RenderError> {
        match self.fill(email.__template(), Wanted::Html(out)) {
            Filled::All => Ok(()),
            _ => self.write_html(&self.transformed(email.__render_nested())?, false, out),
        }
    }

    /// Appends the text part to a buffer, which an error leaves as it was.
    pub fn render_text_into(
        &self,
        email: &(impl Component + ?Sized),
        out: &mut String,
    ) -> Result<(), RenderError> {
        match email.plain_text() {
            Some(text) => text::check(&text).map(|()| out.push_str(&text))?,
            None if self.fill(email.__template(), Wanted::Text(out)) == Filled::All => {}
            None => self.write_text(&self.transformed(email.__render_nested())?, out)?,
        }
        Ok(())
    }

    /// The tree as it is about to be written: every component expanded, every transform run, and
    /// every element with its default style and its location.
    pub fn resolve(&self, email: &(impl Component + ?Sized)) -> Result<Node, RenderError> {
        bake(&self.transformed(email.__render_nested())?, &self.cx, true)
    }

    pub(crate) fn transformed(&self, tree: Node) -> Result<Node, RenderError> {
        self.transforms.iter().try_fold(tree, |tree, transform| {
            let expanded = expand(&tree, &self.cx)?;
            // What the two shared is then the transform's alone, to change without a copy.
            drop(tree);
            let _transform = Watch::transform();
            transform.apply(expanded, &self.cx)
        })
    }

    fn write_html(
        &self,
        tree: &Node,
        is_fragment: bool,
        out: &mut String,
    ) -> Result<(), RenderError> {
        let options = self.html_options(is_fragment)?;
        all_or_nothing(out, |out| html::write(tree, &self.cx, options, out))
    }

    pub(crate) fn html_options(&self, is_fragment: bool) -> Result<html::Options<'_>, RenderError> {
        let RenderConfig { include_doctype, pretty_print, indent } = &self.config;
        if *pretty_print && !indent.bytes().all(|byte| byte == b' ' || byte == b'\t') {
            let message = Advice::new(
                format_args!("the indent {indent:?} would show in the email"),
                "use only spaces or tabs",
            );
            return Err(message.into_error(RenderErrorKind::Config));
        }
        Ok(html::Options {
            has_doctype: *include_doctype && !is_fragment,
            is_fragment,
            indent: pretty_print.then_some(indent),
            keeps_important: self.keeps_important,
        })
    }

    fn write_text(&self, tree: &Node, out: &mut String) -> Result<(), RenderError> {
        all_or_nothing(out, |out| text::write(tree, &self.cx, self.text, out))
    }
}

fn collect(
    write: impl FnOnce(&mut String) -> Result<(), RenderError>,
) -> Result<String, RenderError> {
    let mut out = String::new();
    write(&mut out).map(|()| out)
}

#[inline]
pub(crate) fn all_or_nothing<E>(
    out: &mut String,
    write: impl FnOnce(&mut String) -> Result<(), E>,
) -> Result<(), E> {
    let start = out.len();
    let written = write(out).inspect_err(|_| out.truncate(start));
    if Watch::is_on() {
        // A component in a template is rendering its children, and may do anything with the result.
        Watch::read_any(&out[start..]);
    }
    written
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("config", &self.config)
            .field("theme", self.theme())
            .field("transforms", &self.transforms.len())
            .finish_non_exhaustive()
    }
}

/// What [`Renderer::resolve`] gives, and what `measure` makes of the HTML, from one render.
pub fn resolve_and_measure<T>(
    renderer: &Renderer,
    email: &(impl Component + ?Sized),
    measure: impl FnOnce(&str) -> T,
) -> Result<(Node, T), RenderError> {
    let tree = renderer.transformed(email.__render_nested())?;
    let measured = measure(&collect(|out| renderer.write_html(&tree, false, out))?);
    Ok((bake(&tree, &renderer.cx, true)?, measured))
}
