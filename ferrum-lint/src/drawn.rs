//! How a browser draws the text in an element.

use ferrum_core::__private::check::TagId;
use ferrum_core::__private::css::{Inlined, font_shorthand, shorthand_color};
use ferrum_core::{Color, Declaration, Element, Length, Unit, Value, Wrapper};

use crate::layers::declarations;

/// A browser's own colours, in a document that has a dark mode.
const TEXT: Color = Color::BLACK.with_dark(Color::WHITE);
const CANVAS: Color = Color::WHITE.with_dark(Color::hex(0x121212));
const LINK_TEXT: Color = Color::hex(0x0000ee).with_dark(Color::hex(0x9e9eff));
/// The sizes of `<font size>` from 1 to 7, in pixels.
const FONT_SIZES: [f32; 7] = [10.0, 13.0, 16.0, 18.0, 24.0, 32.0, 48.0];
/// A box that is wider than this limits no line of text.
const MAX_LIMITING_WIDTH: f32 = 2000.0;

#[derive(Clone, Copy)]
pub(crate) struct Drawn<'t> {
    /// `None` where a merge tag or a keyword decides it.
    color: Option<Color>,
    /// Opaque. `None` where it is not known, as over an image.
    background: Option<Color>,
    /// The product of every `opacity` above, and the colour that shows through by it.
    veil: (f32, Color),
    /// The last element on which the author set a colour.
    pub(crate) colored_by: Option<&'t Element>,
    /// Some colour has a dark form.
    pub(crate) has_dark: bool,
    pub(crate) is_hidden_in_dark: bool,
    pub(crate) font_size: f32,
    is_bold: bool,
    is_undisplayed: bool,
    is_invisible: bool,
    /// `word-break` lets a word break.
    breaks_anywhere: bool,
    /// `word-wrap` does, unless a table that fits itself to its content stretches first.
    wraps_words: bool,
    is_in_stretchy_table: bool,
    pub(crate) has_width_limit: bool,
}

impl Default for Drawn<'_> {
    fn default() -> Self {
        Self {
            color: Some(TEXT),
            background: Some(CANVAS),
            veil: (1.0, CANVAS),
            colored_by: None,
            has_dark: false,
            is_hidden_in_dark: false,
            font_size: 16.0,
            is_bold: false,
            is_undisplayed: false,
            is_invisible: false,
            breaks_anywhere: false,
            wraps_words: false,
            is_in_stretchy_table: false,
            has_width_limit: false,
        }
    }
}

/// What an element's own box comes to, once all its declarations are read.
struct OwnBox {
    fill: Option<Color>,
    has_image: bool,
    opacity: f32,
    is_undisplayed: bool,
    is_flat: bool,
    is_stretchy: bool,
}

impl<'t> Drawn<'t> {
    pub(crate) fn is_hidden(&self) -> bool {
        self.is_undisplayed || self.is_invisible || self.veil.0 == 0.0 || self.font_size <= 1.0
    }

    /// Hidden with all that it holds, whatever those say.
    pub(crate) fn is_undisplayed(&self) -> bool {
        self.is_undisplayed
    }

    pub(crate) fn breaks_long_words(&self) -> bool {
        self.breaks_anywhere || self.wraps_words && !self.is_in_stretchy_table
    }

    /// As WCAG has it: 18 pt, or 14 pt in bold.
    pub(crate) fn is_large(&self) -> bool {
        self.font_size >= 24.0 || self.is_bold && self.font_size >= 18.66
    }

    /// The opaque colours of the text and of what is behind it.
    pub(crate) fn colors(&self) -> Option<(Color, Color)> {
        let (background, (opacity, beneath)) = (self.background?, self.veil);
        Some((beneath.mix(self.color?.over(background), opacity), beneath.mix(background, opacity)))
    }

    pub(crate) fn enter(&mut self, element: &'t Element) {
        let outer = *self;
        let mut own = self.by_tag_and_attributes(element);
        for (declaration, by_author) in declarations(element) {
            self.apply(declaration, &outer, &mut own);
            let name = declaration.property().as_str();
            if by_author && matches!(name, "color" | "background" | "background-color" | "opacity")
            {
                self.colored_by = Some(element);
            }
        }
        self.apply_dark_rules(element, &outer, &mut own);
        // A media query shows what only phones are to see.
        self.is_undisplayed |=
            (own.is_undisplayed || own.is_flat) && element.wrapper() != Some(Wrapper::HtmlOnly);
        self.is_in_stretchy_table |= own.is_stretchy;
        if own.opacity < 1.0 {
            let ((before, beneath), opacity) = (outer.veil, outer.veil.0 * own.opacity);
            let share = before * (1.0 - own.opacity) / (1.0 - opacity);
            self.veil = (opacity, beneath.mix(outer.background.unwrap_or(beneath), share));
        }
        self.background = match own.fill {
            // Under an image, this is what a reader who has images off sees.
            Some(fill) if fill.is_opaque() => Some(fill.over(outer.background.unwrap_or(CANVAS))),
            Some(fill) if !own.has_image => outer.background.map(|behind| fill.over(behind)),
            _ => None,
        };
    }

    /// The rules for dark mode that a stylesheet has left in a `<style>`.
    fn apply_dark_rules(&mut self, element: &'t Element, outer: &Self, own: &mut OwnBox) {
        let (mut dark, mut dark_box) = (*self, OwnBox { ..*own });
        for declaration in element.dark_declarations() {
            dark.apply(declaration, outer, &mut dark_box);
            self.has_dark = true;
        }
        let both = |light: Option<Color>, dark: Option<Color>| {
            Some(light?.with_dark(dark.unwrap_or(light?)))
        };
        let colors = (both(self.color, dark.color), both(own.fill, dark_box.fill));
        if colors != (self.color, own.fill) {
            self.colored_by = Some(element);
        }
        (self.color, own.fill) = colors;
        self.is_hidden_in_dark |= dark_box.is_undisplayed && !own.is_undisplayed;
    }

    fn by_tag_and_attributes(&mut self, element: &'t Element) -> OwnBox {
        use TagId::*;
        let tag = TagId::of(element.tag());
        self.font_size *= match tag {
            H1 => 2.0,
            H2 => 1.5,
            H3 | BIG => 1.17,
            H5 | SMALL | SUB | SUP => 0.83,
            H6 => 0.67,
            _ => 1.0,
        };
        self.is_bold |= matches!(tag, B | STRONG | TH) || element.tag().heading_level().is_some();
        let mut own = OwnBox {
            fill: Some(Color::TRANSPARENT),
            has_image: false,
            opacity: 1.0,
            is_undisplayed: false,
            is_flat: false,
            is_stretchy: tag == TABLE,
        };
        for attribute in element.attributes() {
            let value = attribute.value().trim();
            let color = || value.parse().or_else(|_| format!("#{value}").parse()).ok();
            match (attribute.name(), tag) {
                ("href", A) => self.color = Some(LINK_TEXT),
                ("color", FONT) | ("text", BODY) => {
                    (self.color, self.colored_by) = (color(), Some(element))
                }
                ("bgcolor", BODY | TABLE | TR | TD | TH) => {
                    (own.fill, self.colored_by) = (color(), Some(element))
                }
                ("background", _) => own.has_image = true,
                ("hidden", _) => own.is_undisplayed = true,
                ("size", FONT) => {
                    let base = if value.starts_with(['+', '-']) { 3 } else { 0 };
                    let step = value.parse::<i8>().map_or(3, |step| step.saturating_add(base));
                    self.font_size = FONT_SIZES[step.clamp(1, 7) as usize - 1];
                }
                ("width", TABLE | TD) => {
                    self.limit_width(value.trim_end_matches("px").parse().ok())
                }
                _ => {}
            }
        }
        own
    }

    fn limit_width(&mut self, pixels: Option<f32>) {
        self.has_width_limit |= pixels.is_some_and(|pixels| pixels <= MAX_LIMITING_WIDTH);
    }

    fn apply(&mut self, declaration: &Declaration, outer: &Self, own: &mut OwnBox) {
        let value = declaration.value();
        let css = value.as_css().unwrap_or_default();
        let inherits = matches!(css, "inherit" | "unset");
        self.has_dark |= value.color().is_some_and(Color::has_dark);
        match (declaration.property().as_str(), value) {
            ("color", _) if inherits || css.eq_ignore_ascii_case("currentcolor") => {
                self.color = outer.color
            }
            ("color", _) => self.color = value.color(),
            ("background-color", Value::Css(_)) if inherits || css == "initial" => {
                own.fill = Some(Color::TRANSPARENT)
            }
            ("background-color", _) => own.fill = value.color(),
            ("background", Value::Css(text)) => {
                own.has_image = css.contains("url(") || css.contains("gradient(");
                own.fill =
                    shorthand_color(css).or((!text.has_merge_tags()).then_some(Color::TRANSPARENT));
            }
            ("background", _) => (own.fill, own.has_image) = (value.color(), false),
            ("background-image", _) => own.has_image = css != "none",
            ("opacity", Value::Length(opacity)) => {
                own.opacity = opacity.to_px(1.0, 0.0).unwrap_or(opacity.value()).clamp(0.0, 1.0)
            }
            ("font-size", Value::Length(size)) => self.font_size = outer.scaled(*size),
            ("font-size", _) => self.font_size = outer.named_size(css),
            ("font-weight", Value::Length(weight)) => self.is_bold = weight.value() >= 700.0,
            ("font-weight", _) => {
                self.is_bold = if inherits { outer.is_bold } else { css.starts_with("bold") }
            }
            ("font", _) => {
                self.font_size =
                    font_shorthand(css).map_or(outer.font_size, |(size, ..)| outer.scaled(size));
                self.is_bold = css
                    .split(' ')
                    .any(|word| matches!(word, "bold" | "bolder" | "700" | "800" | "900"));
            }
            ("display", _) => own.is_undisplayed = css == "none",
            ("max-height", Value::Length(height)) => own.is_flat = *height == Length::ZERO,
            ("visibility", _) => self.is_invisible = matches!(css, "hidden" | "collapse"),
            ("word-break", _) => self.breaks_anywhere = css.starts_with("break-"),
            ("word-wrap" | "overflow-wrap", _) => {
                self.wraps_words = css != "normal";
                self.breaks_anywhere |= css == "anywhere";
            }
            ("table-layout", _) => own.is_stretchy &= css != "fixed",
            ("width" | "max-width", Value::Length(width)) if width.unit() != Unit::Percent => {
                self.limit_width(width.to_px(0.0, self.font_size));
            }
            _ => {}
        }
    }

    fn scaled(&self, size: Length) -> f32 {
        size.to_px(self.font_size, self.font_size).unwrap_or(self.font_size)
    }

    fn named_size(&self, keyword: &str) -> f32 {
        let steps = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
        match keyword {
            "xx-small" => 9.0,
            "smaller" => self.font_size / 1.2,
            "larger" => self.font_size * 1.2,
            _ => steps
                .iter()
                .position(|step| *step == keyword)
                .map_or(self.font_size, |step| FONT_SIZES[step]),
        }
    }
}
