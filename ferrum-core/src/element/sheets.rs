//! What a stylesheet leaves on an element, besides its layer of style.

use std::sync::Arc;

use crate::{Declaration, Element, Str, Style};

/// What a rule that stays in a `<style>` gives an element while a media query holds.
#[derive(Clone, Debug)]
pub struct MediaStyle {
    /// The query, minified.
    pub query: Str,
    /// The declarations that win there.
    pub style: Style,
}

impl MediaStyle {
    /// Whether it holds on every screen in dark mode.
    fn is_dark(&self) -> bool {
        self.query.split(',').any(|query| {
            query.strip_prefix("screen and ").unwrap_or(query) == "(prefers-color-scheme:dark)"
        })
    }
}

/// What the inliner sets on an element, and components and the linter read.
pub trait Inlined {
    /// Adds styles that are stronger than those that it has.
    fn add_media_styles(&mut self, styles: Arc<[MediaStyle]>);

    /// Weakest first.
    fn media_styles(&self) -> &[MediaStyle];

    /// What kept rules give it in dark mode, weakest first.
    fn dark_declarations(&self) -> impl Iterator<Item = &Declaration>;

    /// `css` is what `plain_css` gives for `style`.
    fn set_written_sheet_style(&mut self, style: Style, css: Str);

    /// Its classes, with those that an earlier stylesheet left out of the output.
    fn classes_to_match(&self) -> impl Iterator<Item = &str>;

    /// Remembers classes that are left out of the output, for a later stylesheet.
    fn set_unwritten_classes(&mut self, classes: Str);
}

impl Inlined for Element {
    fn add_media_styles(&mut self, styles: Arc<[MediaStyle]>) {
        let slot = &mut self.rare.get_or_insert_default().media;
        *slot = Some(match slot.take() {
            None => styles,
            Some(earlier) => earlier.iter().chain(&*styles).cloned().collect(),
        });
    }

    fn media_styles(&self) -> &[MediaStyle] {
        self.rare.as_ref().and_then(|rare| rare.media.as_deref()).unwrap_or_default()
    }

    fn dark_declarations(&self) -> impl Iterator<Item = &Declaration> {
        let dark = self.media_styles().iter().filter(|it| it.is_dark());
        dark.flat_map(|it| it.style.declarations())
    }

    fn set_written_sheet_style(&mut self, style: Style, css: Str) {
        let rare = self.rare.get_or_insert_default();
        (rare.sheet, rare.sheet_css) = (style, css);
    }

    fn classes_to_match(&self) -> impl Iterator<Item = &str> {
        self.classes().chain(
            self.rare.iter().flat_map(|rare| rare.unwritten_classes.split_ascii_whitespace()),
        )
    }

    fn set_unwritten_classes(&mut self, classes: Str) {
        self.rare.get_or_insert_default().unwritten_classes = classes;
    }
}
