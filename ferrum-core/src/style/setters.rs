use super::normalize::css_url;
use crate::{
    Align, Border, Color, Css, Declaration, Display, FontFamily, FontStyle, FontWeight, Length,
    LineHeight, LineHeightRule, Property, Sides, Style, TextDecoration, Unit, Url, Value,
    VerticalAlign,
};

macro_rules! setters {
    ($(|$argument:ident: $type:ty| $value:expr => $($method:ident $property:ident),*;)*) => {
        impl Style {$($(
            #[doc = concat!("Sets [`Property::", stringify!($property), "`].")]
            #[must_use]
            #[inline]
            pub fn $method(self, $argument: $type) -> Self {
                self.with(Declaration::new(Property::$property, $value))
            }
        )*)*}
    };
}

const fn keyword(keyword: &'static str) -> Value {
    Value::Css(Css::keyword(keyword))
}

const fn number(number: f32) -> Value {
    Value::Length(Length::new(number, Unit::Number))
}

setters! {
    |color: Color| Value::Color(color) =>
        color COLOR, background_color BACKGROUND_COLOR, border_color BORDER_COLOR;
    |length: impl Into<Length>| Value::Length(length.into()) =>
        width WIDTH, min_width MIN_WIDTH, max_width MAX_WIDTH,
        height HEIGHT, min_height MIN_HEIGHT, max_height MAX_HEIGHT,
        margin_top MARGIN_TOP, margin_right MARGIN_RIGHT, margin_bottom MARGIN_BOTTOM, margin_left MARGIN_LEFT,
        margin_start MARGIN_INLINE_START, margin_end MARGIN_INLINE_END,
        padding_top PADDING_TOP, padding_right PADDING_RIGHT, padding_bottom PADDING_BOTTOM,
        padding_left PADDING_LEFT, padding_start PADDING_INLINE_START, padding_end PADDING_INLINE_END,
        border_radius BORDER_RADIUS, font_size FONT_SIZE, letter_spacing LETTER_SPACING,
        mso_text_raise MSO_TEXT_RAISE;
    |sides: impl Into<Sides>| Value::Sides(sides.into()) =>
        margin MARGIN, padding PADDING, mso_padding_alt MSO_PADDING_ALT;
    |border: Border| Value::Border(border) =>
        border BORDER, border_top BORDER_TOP, border_right BORDER_RIGHT, border_bottom BORDER_BOTTOM,
        border_left BORDER_LEFT, border_start BORDER_INLINE_START, border_end BORDER_INLINE_END;
    |family: impl Into<FontFamily>| Value::FontFamily(family.into()) => font_family FONT_FAMILY;
    |weight: FontWeight| number(f32::from(weight as u16)) => font_weight FONT_WEIGHT;
    |style: FontStyle| keyword(style.as_str()) => font_style FONT_STYLE;
    |height: impl Into<LineHeight>| Value::Length(height.into().0) => line_height LINE_HEIGHT;
    |align: Align| Value::Align(align) => text_align TEXT_ALIGN;
    |decoration: TextDecoration| keyword(decoration.as_str()) => text_decoration TEXT_DECORATION;
    |align: VerticalAlign| keyword(align.as_str()) => vertical_align VERTICAL_ALIGN;
    |display: Display| keyword(display.as_str()) => display DISPLAY;
    |opacity: f32| number(opacity) => opacity OPACITY;
    |rule: LineHeightRule| keyword(rule.as_str()) => mso_line_height_rule MSO_LINE_HEIGHT_RULE;
}

impl Style {
    /// Sets `mso-hide: all`, which hides the element from Outlook.
    #[must_use]
    pub fn mso_hide(self) -> Self {
        self.with(Declaration::new(Property::MSO_HIDE, keyword("all")))
    }

    /// Sets `background-image` to a URL, whose scheme is checked.
    #[must_use]
    pub fn background_image(self, url: impl Into<Url>) -> Self {
        match css_url(&url.into()) {
            Ok(css) => self.with(Declaration::new(Property::BACKGROUND_IMAGE, Value::Css(css))),
            Err(error) => self.merge(Self::faulty(&error)),
        }
    }
}
