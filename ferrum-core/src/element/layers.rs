//! An element's layers of style.

use std::mem;

use crate::element::Inlined;
use crate::{Declaration, Element, Preset, Str, Style};

static NO_STYLE: Style = Style::new();

impl Element {
    /// Adds to the element's own style.
    pub fn add_style(&mut self, style: impl Into<Style>) {
        self.style = mem::take(&mut self.style).merge(style.into());
    }

    /// Replaces the element's own style.
    pub fn set_style(&mut self, style: impl Into<Style>) {
        self.style = style.into();
    }

    /// Replaces the weakest layer, which stylesheets and the element's own style override. It lies
    /// over the element's [`Preset`], if it has one.
    pub fn set_default_style(&mut self, style: Style) {
        self.rare.get_or_insert_default().defaults = style;
    }

    /// Replaces the layer that belongs to stylesheets.
    pub fn set_sheet_style(&mut self, style: Style) {
        self.set_written_sheet_style(style, Str::default());
    }

    /// The `style` attribute, if it is only a stylesheet's and has been written already.
    pub(crate) fn ready_sheet_css(&self) -> Option<&str> {
        let rare = self.rare.as_ref().filter(|_| self.style.is_empty() && self.preset.is_none())?;
        (rare.defaults.is_empty() && rare.imported.is_none() && !rare.sheet_css.is_empty())
            .then_some(&rare.sheet_css)
    }

    /// The element's own style, the strongest layer.
    #[inline]
    pub fn style(&self) -> &Style {
        &self.style
    }

    /// What stylesheets gave the element.
    #[inline]
    pub fn sheet_style(&self) -> &Style {
        self.rare.as_ref().map_or(&NO_STYLE, |rare| &rare.sheet)
    }

    /// What its component gave the element. A [`Preset`] depends on the context, so its part is
    /// here only in a tree from `Renderer::resolve`.
    #[inline]
    pub fn default_style(&self) -> &Style {
        self.rare.as_ref().map_or(&NO_STYLE, |rare| &rare.defaults)
    }

    /// The preset that has yet to add to the element's defaults.
    pub fn preset(&self) -> Option<&'static Preset> {
        self.preset
    }

    #[inline]
    pub(crate) fn has_only_preset(&self) -> bool {
        self.rare.is_none() && self.style.is_empty()
    }

    /// The element's own style, or a stylesheet's, if no other layer lies over its preset.
    #[inline]
    pub(crate) fn lone_layer(&self) -> Option<&[Declaration]> {
        match &self.rare {
            None => Some(&self.style.0),
            Some(rare) if !rare.defaults.is_empty() => None,
            Some(rare) if rare.sheet.is_empty() => Some(&self.style.0),
            Some(rare) => self.style.is_empty().then_some(&rare.sheet.0),
        }
    }
}
