//! An element's style layers, brought together.

use super::computed::{Computed, background_of};
use super::preset::{Applied, Lookup};
use super::{DarkColors, Look};
use crate::element::AttributeRole;
use crate::style::{Known, write_declaration};
use crate::{
    Color, Context, Declaration, Direction, Element, ErrorKind, Length, RenderError, Style, Tag,
    Theme, Value,
};

/// Layers from this index on are the author's: a stylesheet's, then the element's own.
const FIRST_AUTHOR_LAYER: usize = 2;

/// The styles of one element in one place.
pub struct Cascade<'a> {
    element: &'a Element,
    preset: Option<Lookup<'a>>,
    /// What the element inherits, with its own direction and any background that beats its preset's.
    look: Look,
    outside: Color,
    overrides_background: bool,
}

impl<'a> Cascade<'a> {
    /// Also checks the element's URLs.
    #[inline]
    pub(super) fn new(
        element: &'a Element,
        theme: &'a Theme,
        cx: &Context,
    ) -> Result<Self, RenderError> {
        let mut look = cx.look;
        look.text_is_declared &= *element.tag() != Tag::TABLE;
        let mut background = None;
        for attribute in element.attributes() {
            match attribute.role {
                AttributeRole::Plain => {}
                AttributeRole::Dir => {
                    look.direction =
                        Direction::from_keyword(&attribute.value).unwrap_or(look.direction);
                    // The alignment was declared as left or right, for the other direction.
                    look.text_is_declared &= look.direction == cx.look.direction;
                }
                AttributeRole::BackgroundColor if element.preset.is_none() => {
                    background = attribute.value.parse().ok()
                }
                _ => attribute.check_urls(cx.schemes())?,
            }
        }
        let mut cascade = Self {
            element,
            preset: None,
            look,
            outside: look.background,
            overrides_background: false,
        };
        if !element.has_only_preset() {
            cascade
                .for_each(|declaration, _| background = background_of(declaration).or(background));
        }
        if let Some(background) = background {
            cascade.look.set_background(background.over(cascade.outside));
            cascade.overrides_background = true;
        }
        if let Some(preset) = element.preset {
            cascade.preset = Some(theme.presets().get(preset, &cascade.look, cx)?);
        }
        Ok(cascade)
    }

    #[inline]
    fn applied(&self) -> Option<&Applied> {
        self.preset.as_ref().map(|lookup| match lookup {
            Lookup::Cached(applied) => *applied,
            Lookup::Fresh(applied) => applied,
        })
    }

    #[inline]
    fn layers(&self) -> [&[Declaration]; 4] {
        let preset = self.applied().map_or(&[][..], |applied| &applied.style.0);
        [
            preset,
            &self.element.default_style().0,
            &self.element.sheet_style().0,
            &self.element.style().0,
        ]
    }

    /// Visits the declarations that lie over the preset, weakest first, each with whether it is the
    /// author's.
    #[inline]
    fn for_each(&self, mut visit: impl FnMut(&Declaration, bool)) {
        let layers = self.layers();
        for important in [false, true] {
            for (index, layer) in layers.iter().enumerate().skip(1) {
                for declaration in
                    layer.iter().filter(|declaration| declaration.important == important)
                {
                    visit(declaration, index >= FIRST_AUTHOR_LAYER);
                }
            }
        }
    }

    /// The element.
    #[inline]
    pub fn element(&self) -> &'a Element {
        self.element
    }

    /// Visits every declaration, weakest first.
    #[inline]
    pub fn for_each_declaration(&self, mut visit: impl FnMut(&Declaration)) {
        self.layers()[0].iter().for_each(&mut visit);
        if !self.element.has_only_preset() {
            self.for_each(|declaration, _| visit(declaration));
        }
    }

    /// The `style` attribute and the dark colours, where they are known without work. The CSS needs
    /// no escaping.
    #[inline]
    pub fn ready(&self) -> Option<(&str, Option<&DarkColors>)> {
        match self.applied() {
            _ if !self.element.has_only_preset() => None,
            Some(applied) => Some((applied.css.as_deref()?, Some(&applied.dark))),
            None => Some(("", None)),
        }
    }

    /// Appends the text of the `style` attribute, unescaped, and returns the dark colours.
    pub fn write(
        &self,
        keeps_important: bool,
        css: &mut String,
    ) -> Result<DarkColors, RenderError> {
        let inside = match self.applied() {
            Some(applied) if !self.overrides_background => applied.computed.look.background,
            _ => self.look.background,
        };
        let mut dark = DarkColors::default();
        let backdrops = Backdrops { outside: self.outside, inside };
        write_layers(
            &self.layers(),
            self.look.direction,
            backdrops,
            keeps_important,
            css,
            &mut dark,
        )?;
        Ok(dark)
    }

    /// The preset and the defaults over it, as one layer.
    pub(super) fn defaults(&self) -> Style {
        let preset = self.applied().map(|applied| applied.style.clone());
        preset.unwrap_or_default().merge(self.element.default_style().clone())
    }

    /// What the element's children inherit.
    pub(super) fn compute(&self, cx: &Context) -> Computed {
        let mut computed = self
            .applied()
            .map_or_else(|| Computed::inheriting(self.look), |it| it.computed.clone());
        if self.overrides_background {
            computed.look.background = self.look.background;
        }
        // The width of a table takes in its padding and border.
        let tag = self.element.tag();
        computed.frame.includes_padding |= *tag == Tag::TABLE;
        for attribute in self.element.attributes() {
            if attribute.role == AttributeRole::Width && computed.frame.width == Length::AUTO {
                computed.frame.width = width_attribute(&attribute.value);
            }
        }
        if !self.element.has_only_preset() {
            self.for_each(|declaration, by_author| {
                computed.apply(declaration, by_author, &cx.look, &cx.font)
            });
        }
        computed
    }
}

fn width_attribute(value: &str) -> Length {
    let (number, length): (_, fn(f32) -> Length) = match value.strip_suffix('%') {
        Some("100") => return Length::AUTO,
        Some(percent) => (percent, Length::percent),
        None => (value.trim_end_matches("px"), Length::px),
    };
    number.parse::<u16>().map_or(Length::AUTO, |number| length(number.into()))
}

/// The opaque colours behind an element, and behind its text.
#[derive(Clone, Copy)]
pub(super) struct Backdrops {
    pub(super) outside: Color,
    pub(super) inside: Color,
}

/// Writes `layers`, weakest first, as the text of one attribute. What is important comes last, so
/// that it still wins without its mark.
pub(super) fn write_layers(
    layers: &[&[Declaration]],
    direction: Direction,
    backdrops: Backdrops,
    keeps_important: bool,
    css: &mut String,
    dark: &mut DarkColors,
) -> Result<(), RenderError> {
    let start = css.len();
    let any_important =
        layers.iter().any(|layer| layer.iter().any(|declaration| declaration.important));
    for important in [false, true].into_iter().take(1 + usize::from(any_important)) {
        for (index, layer) in layers.iter().enumerate() {
            for (position, declaration) in
                layer.iter().enumerate().filter(|(_, it)| it.important == important)
            {
                let beats = |other: &Declaration| {
                    other.important && other.property.covers(&declaration.property)
                };
                let is_overridden = layers[index + 1..]
                    .iter()
                    .any(|layer| layer.iter().any(|it| it.replaces(declaration)))
                    || any_important
                        && !important
                        && layers.iter().any(|layer| layer.iter().any(beats));
                if is_overridden || declaration.property.is_custom() {
                    continue;
                }
                let physical = declaration.property.physical(direction);
                let property = physical.as_ref().unwrap_or(&declaration.property);
                let mut write = |value: &Value| {
                    write_declaration(property, value, important && keeps_important, start, css)
                };
                match &declaration.value {
                    Value::Align(align) => write(&Value::Align(align.physical(direction))),
                    Value::Css(value) if value.needs_stylesheet() => {
                        return Err(needs_stylesheet(declaration));
                    }
                    value => {
                        let has_fallback =
                            || position > 0 && layer[position - 1].property == declaration.property;
                        if let Some(color) =
                            value.color().filter(|color| color.is_translucent() && !has_fallback())
                        {
                            // Outlook ignores `rgba()`.
                            let is_background = matches!(
                                property.known(),
                                Some(Known::BACKGROUND | Known::BACKGROUND_COLOR)
                            );
                            write(&value.with_color(color.over(if is_background {
                                backdrops.outside
                            } else {
                                backdrops.inside
                            })));
                        }
                        write(value);
                        dark.note(property, value);
                    }
                }
            }
        }
    }
    Ok(())
}

#[cold]
fn needs_stylesheet(declaration: &Declaration) -> RenderError {
    let message = format!(
        "mail clients cannot read `{declaration}`; write the plain value, or add a stylesheet, which works out `var()` and modern colours"
    );
    RenderError::new(ErrorKind::Style, message)
}

impl std::fmt::Debug for Cascade<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.layers()).finish()
    }
}
