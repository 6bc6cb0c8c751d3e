//! Writes an element's style layers as the text of one attribute.

use super::dark::DarkColors;
use crate::error::Advice;
use crate::style::physical;
use crate::style::{Known, write_declaration};
use crate::{Color, Declaration, Direction, RenderError, RenderErrorKind, Str, Style, Value};

/// Where an element is, as far as its CSS depends on that.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub(super) direction: Direction,
    /// The opaque colour behind the element.
    pub(super) outside: Color,
    /// The opaque colour behind its text.
    pub(super) inside: Color,
    pub(super) keeps_important: bool,
}

pub(super) struct CssWriter<'a> {
    pub(super) setting: Setting,
    pub(super) css: &'a mut String,
    /// Where in `css` the attribute starts.
    pub(super) start: usize,
    pub(super) dark: DarkColors,
}

impl<'a> CssWriter<'a> {
    pub(super) fn new(setting: Setting, css: &'a mut String) -> Self {
        Self { setting, start: css.len(), css, dark: DarkColors::default() }
    }

    /// Writes what wins among `layers`, which are weakest first. What is important comes last, so
    /// that it still wins without its mark.
    pub(super) fn layers(&mut self, layers: &[&[Declaration]]) -> Result<(), RenderError> {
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
                    if !is_overridden {
                        self.declaration(layer, position)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Writes one declaration of a layer as mail clients read it.
    pub(super) fn declaration(
        &mut self,
        layer: &[Declaration],
        position: usize,
    ) -> Result<(), RenderError> {
        let (declaration, Setting { direction, outside, inside, keeps_important }) =
            (&layer[position], self.setting);
        if declaration.property.is_custom() {
            return Ok(());
        }
        let physical = declaration.property.physical(direction);
        let property = physical.as_ref().unwrap_or(&declaration.property);
        let mut write = |value: &Value| {
            write_declaration(
                property,
                value,
                declaration.important && keeps_important,
                self.start,
                self.css,
            )
        };
        match &declaration.value {
            Value::Align(align) => write(&Value::Align(align.physical(direction))),
            Value::Css(value) if value.needs_stylesheet() => {
                return Err(unreadable(declaration));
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
                        outside
                    } else {
                        inside
                    })));
                }
                write(value);
                self.dark.note(property, value);
            }
        }
        Ok(())
    }
}

/// `style` as CSS that needs no escaping and is the same wherever its element is. Empty if there is
/// no such CSS.
pub fn plain_css(style: &Style) -> Str {
    let mut css = String::with_capacity(256);
    for declaration @ Declaration { property, value, important } in style.declarations() {
        let varies = match value {
            Value::Css(css) => css.needs_stylesheet(),
            _ => value.color().is_some_and(|it| it.is_translucent() || it.has_dark()),
        };
        let is_physical = || {
            property.physical(Direction::Ltr).is_none()
                && (!matches!(value, Value::Align(_))
                    || physical(declaration, Direction::Ltr) == *declaration)
        };
        if varies || *important || property.is_custom() || !is_physical() {
            return Str::default();
        }
        write_declaration(property, value, false, 0, &mut css);
    }
    let is_plain = css
        .bytes()
        .all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'&' | b'<' | b'>' | b'"'));
    if is_plain { css.into() } else { Str::default() }
}

#[cold]
fn unreadable(declaration: &Declaration) -> RenderError {
    let message = Advice::new(
        format_args!("mail clients cannot read `{declaration}`"),
        "write the plain value, or add a stylesheet, which works out `var()` and modern colours",
    );
    message.into_error(RenderErrorKind::Style)
}
