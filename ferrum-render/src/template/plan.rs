//! A template, compiled for one shape of data.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ferrum_core::__private::generated::{Sample, Values};
use ferrum_core::__private::template::{Recipe, Tracing};

use crate::{Renderer, html, text};

/// A part that has no program goes by the tree.
#[derive(Default)]
pub(super) struct Plan {
    pub(super) recipe: Recipe,
    pub(super) html: Option<html::Program>,
    pub(super) text: Option<text::Program>,
}

impl Plan {
    pub(super) fn new(
        renderer: &Renderer,
        sample: &dyn Sample,
        values: &Values,
        is_fragment: bool,
    ) -> Self {
        // A component may take a marker for bad data. If the data is to blame, the tree panics as well.
        let traced =
            catch_unwind(AssertUnwindSafe(|| Self::trace(renderer, sample, values, is_fragment)));
        traced.ok().flatten().unwrap_or_default()
    }

    fn trace(
        renderer: &Renderer,
        sample: &dyn Sample,
        values: &Values,
        is_fragment: bool,
    ) -> Option<Self> {
        let tracing = Tracing::of_sample(sample, values);
        let (tree, mut html) = (tracing.run(|| sample.trace()), String::new());
        let tree = renderer.transformed(tree).and_then(|tree| {
            html::write(&tree, &renderer.cx, renderer.html_options(is_fragment)?, &mut html)
                .map(|()| tree)
        });
        // Any error is left for the tree to give, with the reader's value in it.
        let tree = tree.ok().filter(|_| tracing.end_html().is_empty());
        let text = tree.as_ref().filter(|_| !is_fragment && renderer.text.width == 0);
        let text = text.and_then(|tree| text::trace(tree, &renderer.cx, renderer.text, true).ok());
        let (trace, reads) = tracing.finish()?;
        Some(Self {
            html: tree.and_then(|_| html::Program::new(&html, &trace)),
            text: text
                .filter(|_| reads.is_empty())
                .and_then(|text| text::Program::new(text, &trace)),
            recipe: trace.recipe,
        })
    }

    /// About how much memory it takes.
    pub(super) fn bytes(&self) -> usize {
        let (html, text) = (self.html.as_ref(), self.text.as_ref());
        self.recipe.bytes()
            + html.map_or(0, html::Program::bytes)
            + text.map_or(0, text::Program::bytes)
    }
}
