//! A template rendered with no data, with markers for its values and block tags for its logic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::{Blueprint, Watch};
use ferrum_core::__private::template::{Blocks, Effect, Note, Trace, Tracing};
use ferrum_core::{RenderError, RenderErrorKind};

use crate::{Renderer, html, text};

pub(super) struct Outline {
    pub(super) trace: Trace,
    pub(super) notes: Vec<Note>,
    /// The author's merge tags are for the engine, and not text.
    pub(super) has_live_tags: bool,
    pub(super) parts: Result<Parts, RenderError>,
}

pub(super) struct Parts {
    pub(super) subject: Option<String>,
    pub(super) html: String,
    pub(super) text: String,
}

impl Outline {
    /// Fails only if the template would with any data.
    pub(super) fn new(
        renderer: &Renderer,
        blueprint: &Blueprint,
        language: usize,
    ) -> Result<Self, RenderError> {
        if Watch::is_on() {
            let advice = Advice::new(
                "a template compiles another while it is rendered",
                "do that outside it",
            );
            return Err(advice.into_error(RenderErrorKind::Export));
        }
        let outline = Self::trace(renderer, blueprint, language, Blocks::Tagged)?;
        if outline.parts.is_err() {
            let flat = Self::trace(renderer, blueprint, language, Blocks::Flat)?;
            if flat.notes.iter().all(|note| note.effect != Effect::Read) {
                flat.parts?;
            }
        }
        Ok(outline)
    }

    fn trace(
        renderer: &Renderer,
        blueprint: &Blueprint,
        language: usize,
        blocks: Blocks,
    ) -> Result<Self, RenderError> {
        let tracing = Tracing::of_outline(blueprint, blocks);
        let mut notes = Vec::new();
        let parts = catch_unwind(AssertUnwindSafe(|| {
            let outline = tracing.run(|| (blueprint.outline)(language));
            let (tree, mut html) = (renderer.transformed(outline.tree)?, String::new());
            html::write(&tree, &renderer.cx, renderer.html_options(false)?, &mut html)?;
            notes = tracing.end_html();
            let text = text::trace(&tree, &renderer.cx, renderer.text, false)?.text;
            Ok(Parts { subject: outline.subject.map(|it| Watch::look(&it).into()), html, text })
        }));
        let failure = |cause| {
            Advice::new(cause, "give it the value as it is to be shown")
                .into_error(RenderErrorKind::Export)
        };
        let parts =
            parts.unwrap_or_else(|_| Err(failure("a component panics on what stands for a value")));
        let (trace, later) =
            tracing.finish().ok_or_else(|| failure("a component has ended the trace"))?;
        for note in later {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        Ok(Self { trace, notes, has_live_tags: renderer.exports_merge_tags, parts })
    }
}
