//! The colours of an element that change in dark mode, which takes a class and a rule for each.

use std::fmt::Write;

use crate::style::Known;
use crate::{Color, Property, Value};

/// A property, and what stands for it in a class name.
const TARGETS: [(&str, &str); 7] = [
    ("color", "c"),
    ("background-color", "b"),
    ("border-top-color", "t"),
    ("border-right-color", "r"),
    ("border-bottom-color", "u"),
    ("border-left-color", "l"),
    ("border-color", "o"),
];
const ALL_BORDERS: usize = 6;

/// One property's colour in dark mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DarkColor {
    target: usize,
    rgba: [u8; 4],
}

impl DarkColor {
    /// The CSS property.
    pub fn property(self) -> &'static str {
        TARGETS[self.target].0
    }

    /// The colour.
    pub fn color(self) -> Color {
        Color::from_channels(self.rgba)
    }

    /// Appends the class name, which depends on nothing else, so that fragments can share a page.
    pub fn write_class(self, out: &mut String) {
        let rgba = u32::from_be_bytes(self.rgba);
        let _ = match self.color().is_opaque() {
            true => write!(out, "d{}-{:06x}", TARGETS[self.target].1, rgba >> 8),
            false => write!(out, "d{}-{rgba:08x}", TARGETS[self.target].1),
        };
    }
}

/// An element's dark colours, by target.
#[derive(Clone, Copy, Debug, Default)]
pub struct DarkColors {
    colors: [Option<Color>; ALL_BORDERS],
    any: bool,
}

impl DarkColors {
    /// Takes in a declaration, which overrides those before it.
    #[inline]
    pub(super) fn note(&mut self, property: &Property, value: &Value) {
        let dark = value.color().filter(|color| color.has_dark()).map(Color::dark);
        if dark.is_some() || self.any {
            self.set(property, dark);
        }
    }

    pub(super) fn set(&mut self, property: &Property, dark: Option<Color>) {
        use Known::*;
        let targets = match property.known() {
            Some(COLOR) => 0..1,
            Some(BACKGROUND | BACKGROUND_COLOR) => 1..2,
            Some(BORDER | BORDER_COLOR) => 2..6,
            Some(BORDER_TOP | BORDER_TOP_COLOR) => 2..3,
            Some(BORDER_RIGHT | BORDER_RIGHT_COLOR) => 3..4,
            Some(BORDER_BOTTOM | BORDER_BOTTOM_COLOR) => 4..5,
            Some(BORDER_LEFT | BORDER_LEFT_COLOR) => 5..6,
            _ => return,
        };
        self.colors[targets].fill(dark);
        self.any = self.colors.iter().any(Option::is_some);
    }

    /// Whether nothing changes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        !self.any
    }

    /// Each colour that changes.
    pub fn iter(&self) -> impl Iterator<Item = DarkColor> {
        let mut colors = [None; TARGETS.len()];
        match self.colors {
            [text, background, top, right, bottom, left] if [right, bottom, left] == [top; 3] => {
                (colors[0], colors[1], colors[ALL_BORDERS]) = (text, background, top);
            }
            each => colors[..ALL_BORDERS].copy_from_slice(&each),
        }
        colors
            .into_iter()
            .enumerate()
            .filter_map(|(target, color)| Some(DarkColor { target, rgba: color?.to_rgba() }))
    }
}
