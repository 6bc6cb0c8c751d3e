use std::fmt;

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Blueprint;
use ferrum_core::__private::language::LanguageTable;
use ferrum_core::__private::template::Effect;
use ferrum_core::{Language, RenderError, Template};

use super::outline::Outline;
use super::{Caveat, Dialect, Export, export};
use crate::Renderer;

/// A template with a renderer's theme and stylesheets worked in, from [`Renderer::compile`].
pub struct Compiled {
    blueprint: &'static Blueprint,
    outline: Outline,
    is_wrapped: bool,
    slow_parts: Vec<Caveat>,
}

impl Renderer {
    /// Works a template out with no data, to export it or to see what keeps it slow. Rendering one needs
    /// no call of this.
    ///
    /// ```
    /// use ferrum_components::prelude::*;
    /// use ferrum_render::{Dialect, Renderer};
    ///
    /// #[template(subject = text!("Welcome, {name}"))]
    /// fn Welcome(name: String) -> Node {
    ///     html! { <Text>"Hello, " {name}</Text> }
    /// }
    ///
    /// let compiled = Renderer::new().compile::<Welcome>()?;
    /// assert!(compiled.slow_parts().is_empty());
    /// let export = compiled.export(Dialect::Liquid)?;
    /// assert!(export.html.contains("Hello, {{ name | escape }}"));
    /// assert_eq!(export.text, "Hello, {{ name }}");
    /// # Ok::<(), RenderError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the template does not render, whatever its data.
    pub fn compile<T: Template>(&self) -> Result<Compiled, RenderError> {
        Compiled::new(self, T::__BLUEPRINT, None)
    }

    /// As [`compile`](Self::compile), for a template that has a `Lang`. `compile` takes the fallback.
    ///
    /// # Errors
    ///
    /// As [`compile`](Self::compile).
    pub fn compile_in<T: Template>(&self, lang: impl Language) -> Result<Compiled, RenderError> {
        Compiled::new(self, T::__BLUEPRINT, Some(LanguageTable::tag(lang)))
    }
}

impl Compiled {
    pub(crate) fn new(
        renderer: &Renderer,
        blueprint: &'static Blueprint,
        tag: Option<&str>,
    ) -> Result<Self, RenderError> {
        let language =
            blueprint.languages.zip(tag).and_then(|(all, tag)| LanguageTable::find(all, tag));
        let outline = Outline::new(renderer, blueprint, language.unwrap_or(0))?;
        let is_wrapped = renderer.text.width > 0;
        let reads = outline.notes.iter().filter(|note| note.effect == Effect::Read).map(Caveat::of);
        let wrapping = Advice::new(
            "the text part is wrapped for each reader",
            "to compile it, set no text width",
        );
        let slow_parts = reads.chain(is_wrapped.then(|| Caveat::new(wrapping, None))).collect();
        Ok(Self { blueprint, outline, is_wrapped, slow_parts })
    }

    /// Whatever depends on a value, so that the email is built as a tree for each reader. The result is
    /// the same, only slower.
    pub fn slow_parts(&self) -> &[Caveat] {
        &self.slow_parts
    }

    /// The template for another engine to fill in.
    ///
    /// # Errors
    ///
    /// With the place, if the template does something that the dialect cannot express.
    pub fn export(&self, dialect: Dialect) -> Result<Export, RenderError> {
        export::write(&self.outline, (self.blueprint.kind)(), self.is_wrapped, dialect)
    }
}

impl fmt::Debug for Compiled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compiled")
            .field("template", &self.blueprint.name)
            .field("slow_parts", &self.slow_parts)
            .finish_non_exhaustive()
    }
}
