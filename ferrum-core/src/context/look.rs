use crate::element::TagId;
use crate::{Align, Color, Direction, Length, Tag, Unit};

/// Below this, text that the author coloured for another background gives way to a legible colour.
const LEAST_CONTRAST_KEPT: f32 = 2.5;

/// The part of a context that is cheap to copy and compare, and that a preset may depend on. It is
/// laid out to compare as four words.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Look {
    pub(crate) color: Color,
    pub(crate) background: Color,
    pub(crate) font_size: f32,
    pub(crate) line_height: f32,
    pub(crate) line_height_unit: Unit,
    pub(crate) align: Align,
    pub(crate) direction: Direction,
    /// The author chose the colour, so it stays even if another would be easier to read.
    pub(crate) color_is_chosen: bool,
    /// The text style has been declared since the last table, where Outlook stops inheriting it.
    pub(crate) text_is_declared: bool,
    pub(crate) is_inline: bool,
    pub(crate) is_in_vml: bool,
    /// The font may not be the theme's.
    pub(crate) has_own_font: bool,
    /// A component has declared the colour, so it is what a client draws. In imported HTML it is not.
    pub(crate) is_themed: bool,
}

/// Whether a node starts its box, and whether it ends it. For a preset, also whether its element
/// paints the background itself: always, or in dark mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edges(u8);

impl Edges {
    pub(crate) const BOTH: Self = Self(3);

    #[inline]
    pub(crate) fn keeping(self, is_first: bool, is_last: bool) -> Self {
        Self(self.0 & (u8::from(is_first) | u8::from(is_last) << 1))
    }

    pub(crate) fn painted(self, always: bool, in_dark: bool) -> Self {
        Self(self.0 | u8::from(always) << 2 | u8::from(in_dark) << 3)
    }

    pub(crate) fn is_painted_in_dark(self) -> bool {
        self.0 & 12 != 0
    }

    pub(crate) fn is_painted(self) -> bool {
        self.0 & 4 != 0
    }

    pub(crate) fn is_first(self) -> bool {
        self.0 & 1 != 0
    }

    pub(crate) fn is_last(self) -> bool {
        self.0 & 2 != 0
    }

    #[inline]
    pub(crate) fn to_bits(self) -> u8 {
        self.0
    }
}

impl Look {
    #[inline]
    pub(crate) fn to_bits(self) -> [u64; 4] {
        let sizes =
            u64::from(self.font_size.to_bits()) | u64::from(self.line_height.to_bits()) << 32;
        let Self {
            line_height_unit,
            align,
            direction,
            color_is_chosen,
            text_is_declared,
            is_inline,
            is_in_vml,
            has_own_font,
            is_themed,
            ..
        } = self;
        let rest = [
            line_height_unit as u8,
            align as u8,
            direction as u8,
            color_is_chosen.into(),
            text_is_declared.into(),
            is_inline.into(),
            is_in_vml.into(),
            u8::from(has_own_font) | u8::from(is_themed) << 1,
        ];
        [self.color.to_bits(), self.background.to_bits(), sizes, u64::from_le_bytes(rest)]
    }

    pub(crate) fn set_background(&mut self, background: Color) {
        self.background = background;
        self.color_is_chosen =
            self.color_is_chosen && self.color.contrast(background) >= LEAST_CONTRAST_KEPT;
    }

    /// For a rule that changes the background in dark mode alone.
    pub(crate) fn set_dark_background(&mut self, background: Color) {
        self.background = self.background.with_dark(background);
        self.color_is_chosen &=
            self.color.dark().contrast(background.dark()) >= LEAST_CONTRAST_KEPT;
    }

    pub(crate) fn set_direction(&mut self, keyword: &str) {
        let direction = Direction::from_keyword(keyword).unwrap_or(self.direction);
        // The alignment was declared as left or right, for the other direction.
        self.text_is_declared &= direction == self.direction;
        self.direction = direction;
    }

    pub(crate) fn set_font_size(&mut self, size: Length, parent: &Look) {
        match size.to_px(parent.font_size, parent.font_size) {
            Some(size) if size > 1.0 => self.font_size = size,
            // A size of nothing closes the gaps between inline blocks, and is meant for no text.
            _ => self.text_is_declared = false,
        }
    }

    pub(crate) fn set_line_height(&mut self, height: Length) {
        (self.line_height, self.line_height_unit) = (height.value(), height.unit());
    }

    /// What a tag changes before its own styles apply.
    #[inline]
    pub(crate) fn at(mut self, tag: TagId) -> Self {
        self.text_is_declared &= tag != TagId::TABLE;
        self
    }

    /// What a tag changes for its children.
    #[inline(always)]
    pub(crate) fn enter(&mut self, tag: &Tag) {
        match tag.id() {
            TagId::Other => self.is_in_vml |= tag.as_str().starts_with("v:"),
            id => {
                self.is_inline = !tag.is_block() || id == TagId::P || tag.heading_level().is_some()
            }
        }
    }
}
