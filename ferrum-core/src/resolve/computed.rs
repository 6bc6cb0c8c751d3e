//! What an element's declarations mean for the context of its children.

use crate::context::Look;
use crate::style::{Known, font_shorthand, shorthand_color};
use crate::{Color, Declaration, Direction, FontFamily, Length, Unit, Value};

#[derive(Clone)]
pub(super) struct Computed {
    pub(super) look: Look,
    /// `None` while the inherited font holds.
    pub(super) font: Option<FontFamily>,
    pub(super) frame: Frame,
    /// It has edges of its own. The margins of what any other `<div>` holds pass through it.
    pub(super) is_box: bool,
    /// Its frame may leave its content less than the width that it is offered.
    pub(super) narrows: bool,
}

/// The horizontal measures of a box. Pairs are left, then right.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) width: Length,
    max_width: Length,
    margin: [Length; 2],
    border: [Length; 2],
    padding: [Length; 2],
    pub(super) includes_padding: bool,
}

impl Frame {
    const OPEN: Self = Self {
        width: Length::AUTO,
        max_width: Length::AUTO,
        margin: [Length::ZERO; 2],
        border: [Length::ZERO; 2],
        padding: [Length::ZERO; 2],
        includes_padding: false,
    };

    fn is_open(&self) -> bool {
        let is_nothing = |[left, right]: [Length; 2]| left.value() == 0.0 && right.value() == 0.0;
        [self.width, self.max_width].iter().all(|width| width.unit() == Unit::Auto)
            && [self.margin, self.border, self.padding].into_iter().all(is_nothing)
    }

    /// What [`content_width`](Self::content_width) comes to at least, in a box that is offered
    /// `available` on a wide screen and `narrowest` on any.
    pub(super) fn narrowest(
        &self,
        [available, narrowest]: [f32; 2],
        is_cell: bool,
        em: f32,
    ) -> f32 {
        let cap = Some(self.max_width.value()).filter(|_| self.max_width.unit() == Unit::Px);
        let offered = match cap.filter(|cap| *cap <= available) {
            // A cell shrinks with its table, and a little faster, since the gutters do not.
            Some(cap) if is_cell => cap * narrowest / available * 0.87,
            // A column shrinks by about a quarter before it stacks.
            Some(cap) if self.width == Length::percent(100.0) => narrowest.min(cap * 0.75),
            _ => narrowest,
        };
        self.content_width(offered, em).min(offered)
    }

    /// The width left for the content of a box that is offered `available`.
    pub(super) fn content_width(&self, available: f32, font_size: f32) -> f32 {
        let px = |length: Length| length.to_px(available, font_size);
        let sum = |[left, right]: [Length; 2]| px(left).unwrap_or(0.0) + px(right).unwrap_or(0.0);
        let inset = sum(self.border) + sum(self.padding);
        let inner = |outer: f32| if self.includes_padding { outer - inset } else { outer };
        let filling = available - sum(self.margin) - inset;
        let width = match (px(self.width), px(self.max_width)) {
            // A fluid box is as wide as its cap lets it be.
            (_, Some(cap))
                if self.max_width.unit() == Unit::Px && self.width.unit() != Unit::Px =>
            {
                inner(cap).min(filling)
            }
            (Some(width), cap) => inner(width.min(cap.unwrap_or(width))),
            (None, cap) => cap.map_or(filling, inner).min(filling),
        };
        width.max(0.0)
    }
}

/// The colour that a declaration paints behind the content, if it is about that.
#[inline]
pub(super) fn background_of(declaration: &Declaration) -> Option<Color> {
    match (declaration.property.known()?, &declaration.value) {
        (Known::BACKGROUND | Known::BACKGROUND_COLOR, Value::Color(color)) => Some(*color),
        (Known::BACKGROUND, Value::Css(css)) => shorthand_color(css.as_str()),
        _ => None,
    }
}

impl Computed {
    pub(super) fn inheriting(look: Look) -> Self {
        Self { look, font: None, frame: Frame::OPEN, is_box: false, narrows: false }
    }

    /// Applies everything but the background, which is settled before the rest.
    pub(super) fn apply(
        &mut self,
        declaration: &Declaration,
        by_author: bool,
        parent: &Look,
        font: &FontFamily,
    ) {
        use Known::*;
        let physical = declaration.property.physical(self.look.direction);
        let Some(property) = physical.as_ref().unwrap_or(&declaration.property).known() else {
            return;
        };
        let (look, frame) = (&mut self.look, &mut self.frame);
        self.is_box |= matches!(
            property,
            MARGIN
                | MARGIN_BOTTOM
                | PADDING
                | PADDING_BOTTOM
                | BORDER
                | BACKGROUND
                | BACKGROUND_COLOR
        );
        match (property, &declaration.value) {
            (COLOR, Value::Color(color)) => {
                (look.color, look.color_is_chosen) = (*color, by_author)
            }
            (FONT_FAMILY, Value::FontFamily(family)) => {
                self.font = (family != font).then(|| family.clone());
                look.has_own_font |= self.font.is_some();
                // The author's font alone says nothing of the size and colour.
                look.text_is_declared |= !by_author;
            }
            (FONT_SIZE, Value::Length(size)) => look.set_font_size(*size, parent),
            (LINE_HEIGHT, Value::Length(height)) if height.value() > 0.0 => {
                look.set_line_height(*height)
            }
            (LINE_HEIGHT, Value::Length(_)) => look.text_is_declared = false,
            (FONT, Value::Css(css)) => {
                if let Some((size, height, family)) = font_shorthand(css.as_str()) {
                    look.set_font_size(size, parent);
                    look.set_line_height(height.unwrap_or(Length::new(1.2, Unit::Number)));
                    (self.font, look.has_own_font) = (Some(family), true);
                }
            }
            (TEXT_ALIGN, Value::Align(align)) => look.align = *align,
            (DIRECTION, Value::Css(css)) => {
                look.direction = Direction::from_keyword(css.as_str()).unwrap_or(look.direction);
            }
            (BOX_SIZING, Value::Css(css)) => frame.includes_padding = css.as_str() == "border-box",
            (WIDTH, Value::Length(width)) => frame.width = *width,
            (MAX_WIDTH, Value::Length(width)) => frame.max_width = *width,
            (MARGIN, Value::Sides(sides)) => frame.margin = [sides.left(), sides.right()],
            (MARGIN_LEFT, Value::Length(length)) => frame.margin[0] = *length,
            (MARGIN_RIGHT, Value::Length(length)) => frame.margin[1] = *length,
            (PADDING, Value::Sides(sides)) => frame.padding = [sides.left(), sides.right()],
            (PADDING_LEFT, Value::Length(length)) => frame.padding[0] = *length,
            (PADDING_RIGHT, Value::Length(length)) => frame.padding[1] = *length,
            (BORDER_WIDTH, Value::Sides(sides)) => frame.border = [sides.left(), sides.right()],
            (BORDER, value) => frame.border = [border_width(value); 2],
            (BORDER_LEFT, value) => frame.border[0] = border_width(value),
            (BORDER_RIGHT, value) => frame.border[1] = border_width(value),
            _ => {}
        }
        self.narrows = self.narrows || !self.frame.is_open();
    }
}

fn border_width(value: &Value) -> Length {
    match value {
        Value::Border(border) => border.width(),
        _ => Length::ZERO,
    }
}
