//! The style that text inherits: in the author's file, and among Ferrum's components.

use ferrum_core::__private::css::font_shorthand;
use ferrum_core::{Align, Color, FontFamily, Length, Style, Theme, Unit, Value};

use super::css::{Css, pixels};
use super::dom::El;

/// What a browser makes of `line-height: normal`, in the usual fonts.
const NORMAL_LINE: f32 = 1.15;

/// The other inherited properties, each with its value at first. The first three are here too, for a
/// value that has no type, such as a merge tag.
const OTHERS: [(&str, &str); 10] = [
    ("color", ""),
    ("font-family", ""),
    ("font-size", ""),
    ("line-height", ""),
    ("font-weight", "400"),
    ("font-style", "normal"),
    ("letter-spacing", "normal"),
    ("text-transform", "none"),
    ("white-space", "normal"),
    ("direction", "ltr"),
];
const WEIGHT: usize = 4;
const SLANT: usize = 5;
const SPACES: usize = 8;
const DIRECTION: usize = 9;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Line {
    Multiple(f32),
    Pixels(f32),
    /// Pixels that came from a percentage.
    Share(f32),
}

#[derive(Clone, PartialEq)]
pub(super) struct TextStyle {
    pub(super) font: FontFamily,
    pub(super) size: f32,
    pub(super) line: Line,
    pub(super) color: Color,
    /// Left, right, centre or justify.
    pub(super) align: Align,
    others: [String; OTHERS.len()],
}

pub(super) fn is_text_property(name: &str) -> bool {
    name == "font" || name == "text-align" || OTHERS.iter().any(|it| it.0 == name)
}

impl TextStyle {
    pub(super) fn of_browser() -> Self {
        Self {
            font: "Times New Roman, serif".into(),
            size: 16.0,
            line: Line::Multiple(NORMAL_LINE),
            color: Color::BLACK,
            align: Align::Left,
            others: OTHERS.map(|it| it.1.into()),
        }
    }

    pub(super) fn of_theme(theme: &Theme, is_rtl: bool) -> Self {
        let mut style = Self {
            font: theme.font().clone(),
            size: theme.font_size() as f32,
            line: Line::Multiple(theme.line_height()),
            color: theme.color(ferrum_core::Role::Text),
            ..Self::of_browser()
        };
        style.set_direction(if is_rtl { "rtl" } else { "ltr" });
        style
    }

    pub(super) fn start(&self) -> Align {
        if self.others[DIRECTION] == "rtl" { Align::Right } else { Align::Left }
    }

    fn set_direction(&mut self, direction: &str) {
        let was_at_start = self.align == self.start();
        self.others[DIRECTION] = direction.into();
        self.align = if was_at_start { self.start() } else { self.align };
    }

    pub(super) fn line_height(&self) -> f32 {
        match self.line {
            Line::Multiple(multiple) => multiple * self.size,
            Line::Pixels(pixels) | Line::Share(pixels) => pixels,
        }
    }

    pub(super) fn weight(&self) -> u16 {
        self.others[WEIGHT].parse().unwrap_or(400)
    }

    pub(super) fn with_weight(mut self, weight: u16) -> Self {
        self.others[WEIGHT] = weight.to_string();
        self
    }

    pub(super) fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// For a line or two, a twentieth of the font size is not worth saying.
    pub(super) fn take_line_if_near(&mut self, given: &Self) {
        let usual = Self { size: self.size, ..given.clone() }.line_height();
        if (self.line_height() - usual).abs() <= self.size * 0.051 {
            self.line = given.line;
        }
    }

    pub(super) fn keeps_spaces(&self) -> bool {
        self.others[SPACES].starts_with("pre")
    }

    /// With what a browser does for this tag.
    pub(super) fn with_tag(mut self, tag: &str) -> Self {
        self.size *= match tag {
            "h1" => 2.0,
            "h2" => 1.5,
            "h3" | "big" => 1.17,
            "h5" | "small" | "sub" | "sup" => 0.83,
            "h6" => 0.67,
            _ => 1.0,
        };
        match tag {
            "b" | "strong" | "th" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                self = self.with_weight(700)
            }
            "i" | "em" | "cite" | "address" => self.others[SLANT] = "italic".into(),
            "code" | "tt" | "kbd" | "samp" | "pre" => self.font = "monospace".into(),
            _ => {}
        }
        if tag == "pre" {
            self.others[SPACES] = "pre".into();
        }
        self
    }

    /// The style inside `element`, whose declarations are `css`.
    pub(super) fn inside(&self, element: &El, css: &Css) -> Self {
        let mut own = self.clone().with_tag(element.tag.as_str());
        if element.is(&["a"]) && element.words("href").is_some() {
            (own.color, own.others[0]) = (Color::hex(0x0000ee), String::new());
        }
        if let Some(direction) = element.attr("dir").filter(|it| it == "rtl" || it == "ltr") {
            own.set_direction(&direction);
        }
        if element.is(&["th"]) && self.align == self.start() {
            own.align = Align::Center;
        }
        own.align = legacy_align(element).unwrap_or(own.align);
        let mut line = None;
        for declaration in css.all() {
            own.declare(declaration.property().as_str(), declaration.value(), self, &mut line);
        }
        own.line = match line {
            Some(it) if it.unit() == Unit::Number => Line::Multiple(it.value().clamp(0.0, 100.0)),
            Some(it) if matches!(it.unit(), Unit::Percent | Unit::Em) => {
                Line::Share(pixels(it, own.size, own.size))
            }
            Some(it) => Line::Pixels(pixels(it, own.size, own.size).max(0.0)),
            None => own.line,
        };
        own
    }

    fn declare(&mut self, property: &str, value: &Value, parent: &Self, line: &mut Option<Length>) {
        let (css, index) = (value.to_string(), OTHERS.iter().position(|it| it.0 == property));
        let size = |length| pixels(length, parent.size, parent.size).max(0.0);
        let normal = Length::new(NORMAL_LINE, Unit::Number);
        index
            .into_iter()
            .filter(|index| *index < WEIGHT)
            .for_each(|index| self.others[index].clear());
        match (property, value, &*css) {
            ("color", _, "inherit" | "currentcolor") => self.color = parent.color,
            ("font-family", _, "inherit") => self.font = parent.font.clone(),
            ("font-size", _, "inherit") => self.size = parent.size,
            ("line-height", _, "inherit") => *line = None,
            ("text-align", _, "inherit") => self.align = parent.align,
            (_, _, "inherit") => {
                index.into_iter().for_each(|it| self.others[it] = parent.others[it].clone())
            }
            ("color", Value::Color(color), _) => self.color = *color,
            ("font-family", Value::FontFamily(font), _) => self.font = font.clone(),
            ("font-size", Value::Length(length), _) => self.size = size(*length),
            ("font-size", _, word) if let Some(pixels) = named_size(word, parent.size) => {
                self.size = pixels
            }
            ("line-height", Value::Length(length), _) => *line = Some(*length),
            ("line-height", _, "normal") => *line = Some(normal),
            ("text-align", Value::Align(Align::Start), _) => self.align = self.start(),
            ("text-align", Value::Align(Align::End), _) if self.start() == Align::Left => {
                self.align = Align::Right
            }
            ("text-align", Value::Align(Align::End), _) => self.align = Align::Left,
            ("text-align", Value::Align(align), _) => self.align = *align,
            ("font-weight", _, "normal" | "lighter") => self.others[WEIGHT] = "400".into(),
            ("font-weight", _, "bold" | "bolder") => self.others[WEIGHT] = "700".into(),
            ("direction", _, direction) => self.set_direction(direction),
            ("font", _, css) if let Some((length, height, font)) = font_shorthand(css) => {
                (self.size, self.font, *line) = (size(length), font, height.or(Some(normal)));
                let words =
                    css.split(' ').take_while(|it| !it.contains(['/', ',']) && !it.ends_with("px"));
                let weight = words
                    .clone()
                    .find_map(|it| if it == "bold" { Some(700) } else { it.parse().ok() });
                self.others[WEIGHT] = weight.unwrap_or(400_u16).to_string();
                self.others[SLANT] =
                    words.into_iter().find(|it| *it == "italic").unwrap_or("normal").into();
            }
            _ => index.into_iter().for_each(|index| self.others[index] = css.clone()),
        }
    }

    /// Whether its colour is one that has a type.
    pub(super) fn has_plain_color(&self) -> bool {
        self.others[0].is_empty()
    }

    /// What has to be said where `given` holds, but for the colour and the alignment.
    pub(super) fn beyond(&self, given: &Self) -> Style {
        let mut style = Style::new();
        if self.font != given.font {
            style = style.font_family(&self.font);
        }
        if (self.size - given.size).abs() > 0.3 {
            style = style.font_size((self.size * 10.0).round() / 10.0);
        }
        let (own, usual) =
            (self.line_height(), Self { size: self.size, ..given.clone() }.line_height());
        if (own - usual).abs() > 0.5 {
            let multiple = (own / self.size.max(1.0) * 100.0).round() / 100.0;
            style = match self.line {
                Line::Pixels(_) => style.line_height(Length::px(own)),
                _ => style.line_height(multiple),
            };
        }
        let others = OTHERS.iter().zip(&self.others).zip(&given.others);
        others.fold(style, |style, (((name, _), own), given)| {
            // Few fonts in email have both.
            let is_as_bold = *name == "font-weight" && [&**own, given] == ["700", "600"];
            match own == given || own.is_empty() || is_as_bold {
                true => style,
                false => Some(style.clone().set(name, own))
                    .filter(|it| !it.declarations().is_empty())
                    .unwrap_or(style),
            }
        })
    }
}

/// What `<center>` and `align` say, which moves blocks as well as text.
pub(super) fn legacy_align(element: &El) -> Option<Align> {
    match element.attr("align").map(|it| it.to_ascii_lowercase()).as_deref() {
        _ if element.is(&["center"]) => Some(Align::Center),
        _ if element.is(&["table", "img", "hr", "a", "span"]) => None,
        Some("center" | "middle") => Some(Align::Center),
        Some("right") => Some(Align::Right),
        Some("left") => Some(Align::Left),
        _ => None,
    }
}

fn named_size(word: &str, parent: f32) -> Option<f32> {
    Some(match word {
        "xx-small" => 9.0,
        "x-small" => 10.0,
        "small" => 13.0,
        "medium" => 16.0,
        "large" => 18.0,
        "x-large" => 24.0,
        "xx-large" => 32.0,
        "smaller" => parent / 1.2,
        "larger" => parent * 1.2,
        _ => return None,
    })
}
