//! An element's declarations, to be taken one by one as something is found that says them.

use ferrum_core::__private::css::{MediaStyle, is_known_property, shorthand_color};
use ferrum_core::__private::import::parse_declarations;
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::{Color, Declaration, Length, Sides, Style, Unit, Value};

use super::dom::El;
use crate::markup::Hints;

const SIDES: [&str; 4] = ["top", "right", "bottom", "left"];

/// Past any screen, and small enough that sums of it stay finite.
const MAX_PIXELS: f32 = 1e5;

/// In the order in which they apply.
#[derive(Clone, Default)]
pub(super) struct Css(Vec<Declaration>);

fn name(declaration: &Declaration) -> &str {
    declaration.property().as_str()
}

impl Css {
    /// Also returns the attributes that selectors have given it. `lose` gets each unknown property.
    pub(super) fn of(
        style: &Style,
        hints: &Hints,
        lose: &mut dyn FnMut(&str),
    ) -> (Self, Vec<usize>) {
        let (mut all, mut selected) = (style.declarations().to_vec(), Vec::new());
        all.sort_by_key(Declaration::is_important);
        all.retain(|it| {
            let hint = name(it).strip_prefix('-').and_then(|it| it.strip_prefix(hints.word()));
            selected.extend(hint.and_then(|it| it.get(1..)?.parse::<usize>().ok()));
            if !is_known_property(name(it)) {
                lose(name(it));
            }
            hint.is_none() && is_known_property(name(it)) && !name(it).starts_with("--")
        });
        (Self(all.into_iter().map(|it| it.with_important(false)).collect()), selected)
    }

    pub(super) fn from_attributes(element: &El, cell_padding: f32) -> Self {
        let (mut css, is_cell) = (String::new(), element.is(&["td", "th"]));
        let is_in_table = is_cell || element.is(&["table", "tr", "body"]);
        let is_sized = is_cell || element.is(&["table", "img", "hr"]);
        if is_cell {
            css = format!("padding:{cell_padding}px;");
        }
        for name in
            ["bgcolor", "background", "width", "height", "valign", "text", "color", "face", "size"]
        {
            let Some(value) = element.attr(name).filter(|it| !it.contains([';', '\'', '\\']))
            else {
                continue;
            };
            let length = number(&value)
                .map(|it| format!("{it}{}", if value.ends_with('%') { "%" } else { "px" }));
            let (property, value) = match (name, length) {
                ("bgcolor", _) if is_in_table => ("background-color", value),
                ("background", _) if is_in_table => ("background-image", format!("url('{value}')")),
                ("width" | "height", Some(length)) if is_sized => (name, length),
                ("valign", _) if is_in_table => ("vertical-align", value),
                ("text", _) if element.is(&["body"]) => ("color", value),
                ("color", _) if element.is(&["font"]) => ("color", value),
                ("face", _) if element.is(&["font"]) => ("font-family", value),
                ("size", _) if element.is(&["font"]) => {
                    ("font-size", format!("{}px", font_tag_size(&value)))
                }
                _ => continue,
            };
            css += &format!("{property}:{value};");
        }
        Self(if css.is_empty() {
            Vec::new()
        } else {
            parse_declarations(&css, drop).declarations().to_vec()
        })
    }

    pub(super) fn followed_by(&self, later: &Self) -> Self {
        Self([&self.0[..], &later.0].concat())
    }

    pub(super) fn all(&self) -> &[Declaration] {
        &self.0
    }

    pub(super) fn to_style(&self) -> Style {
        self.0.iter().cloned().fold(Style::new(), Style::with)
    }

    pub(super) fn get(&self, property: &str) -> Option<&Value> {
        self.0.iter().rfind(|it| name(it) == property).map(Declaration::value)
    }

    pub(super) fn keyword(&self, property: &str) -> Option<&str> {
        self.get(property)?.as_css()
    }

    pub(super) fn remove(&mut self, is_unwanted: impl Fn(&str, &Value) -> bool) {
        self.0.retain(|it| !is_unwanted(name(it), it.value()));
    }

    /// Leaves a value that `read` does not understand.
    pub(super) fn take<T>(
        &mut self,
        property: &str,
        read: impl FnOnce(&Value) -> Option<T>,
    ) -> Option<T> {
        let value = read(self.get(property)?)?;
        self.remove(|name, _| name == property);
        Some(value)
    }

    pub(super) fn take_keyword(&mut self, property: &str) -> Option<String> {
        self.take(property, |value| Some(value.to_string()).filter(|it| !has_merge_tags(it)))
    }

    /// In pixels or as a percentage, or `auto`.
    pub(super) fn take_length(&mut self, property: &str, em: f32) -> Option<Length> {
        self.take(property, |value| match value {
            Value::Length(it) if matches!(it.unit(), Unit::Percent | Unit::Auto) => Some(*it),
            Value::Length(it) => Some(Length::px(pixels(*it, 0.0, em))),
            _ => (value.as_css() == Some("none")).then_some(Length::AUTO),
        })
    }

    /// The sides of `margin` or `padding`, over `sides`.
    pub(super) fn take_sides(&mut self, family: &str, mut sides: [Length; 4]) -> [Length; 4] {
        self.0.retain(|it| {
            let side = name(it).strip_prefix(family).map(|it| it.trim_start_matches('-'));
            match (side.map(|side| SIDES.iter().position(|it| *it == side)), it.value()) {
                (Some(Some(side)), Value::Length(length)) => sides[side] = *length,
                (Some(None), Value::Length(length)) if name(it) == family => sides = [*length; 4],
                (Some(None), Value::Sides(it)) => {
                    sides = [it.top(), it.right(), it.bottom(), it.left()]
                }
                _ => return true,
            }
            false
        });
        sides
    }

    /// The colour behind the content, and the URL of the image there.
    pub(super) fn take_background(&mut self) -> (Option<Color>, Option<String>) {
        let (mut color, mut image, mut rest) = (None, None, Vec::new());
        for it in std::mem::take(&mut self.0) {
            let css = it.value().to_string();
            match name(&it) {
                "background" | "background-color" | "background-image" if has_merge_tags(&css) => {
                    rest.push(it)
                }
                "background" | "background-color" if it.value().color().is_some() => {
                    color = it.value().color()
                }
                "background" | "background-image" if css == "none" => image = None,
                "background-image" if url_in(&css).is_some() => image = url_in(&css),
                "background" => {
                    color = shorthand_color(&css).or(color);
                    image = url_in(&css).filter(|_| !css.contains("gradient"));
                    rest.extend(image.is_none().then_some(it));
                }
                _ => rest.push(it),
            }
        }
        self.0 = rest;
        (color.filter(|it| it.to_rgba()[3] > 0), image)
    }

    /// Clockwise from the top.
    pub(super) fn border_widths(&self) -> [f32; 4] {
        let mut widths = [0.0; 4];
        for it in &self.0 {
            let Some(side) =
                name(it).strip_prefix("border").map(|it| it.trim_end_matches("-width"))
            else {
                continue;
            };
            let width = match it.value() {
                Value::Border(border) => pixels(border.width(), 0.0, 16.0),
                value => value.to_string().split(' ').find_map(number).unwrap_or(0.0),
            };
            let is_drawn =
                !it.value().to_string().split(' ').any(|it| it == "none" || it == "hidden");
            let width = if is_drawn { width } else { 0.0 };
            match SIDES.iter().position(|it| side.strip_prefix('-') == Some(it)) {
                Some(side) => widths[side] = width,
                None if side.is_empty() => widths = [width; 4],
                None => {}
            }
        }
        widths
    }

    /// Drops what only undoes a client's habits, which the components see to themselves.
    pub(super) fn without_resets(mut self) -> Self {
        const RESETS: &str = "border-collapse border-spacing box-sizing clear cursor hyphens outline overflow \
            overflow-wrap table-layout word-break word-wrap";
        let has_border = self.border_widths() != [0.0; 4];
        self.remove(|name, value| {
            let is_default = || {
                matches!(
                    &*value.to_string(),
                    "0" | "0px" | "none" | "normal" | "auto" | "inherit" | "static" | "relative"
                )
            };
            let is_vendors = name.starts_with("mso-")
                || name.ends_with("text-size-adjust")
                || name.starts_with("-ms-");
            let is_border = name.starts_with("border") && !name.ends_with("radius");
            let may_default = [
                "border-radius",
                "float",
                "height",
                "max-height",
                "min-height",
                "min-width",
                "position",
                "text-decoration",
                "word-spacing",
            ];
            is_vendors
                || RESETS
                    .split(' ')
                    .any(|it| it == name.trim_start_matches("-webkit-").trim_start_matches("-moz-"))
                || is_border && !has_border && !has_merge_tags(&value.to_string())
                || may_default.contains(&name) && is_default()
        });
        self
    }
}

pub(super) fn known_only(media: &MediaStyle, hints: &Hints) -> MediaStyle {
    MediaStyle {
        query: media.query.clone(),
        style: Css::of(&media.style, hints, &mut |_| {}).0.to_style(),
    }
}

pub(super) fn has_merge_tags(text: &str) -> bool {
    merge_tag_spans(text).next().is_some()
}

/// A merge tag may have spaces in it, so a value with one stays whole.
pub(super) fn classes(value: &str) -> Vec<String> {
    match has_merge_tags(value) {
        true => vec![value.into()],
        false => value.split_ascii_whitespace().map(String::from).collect(),
    }
}

pub(super) fn is_plain_name(class: &str) -> bool {
    class.starts_with(|c: char| c.is_ascii_alphabetic())
        && class.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
}

pub(super) fn number(text: &str) -> Option<f32> {
    text.trim()
        .trim_end_matches("px")
        .trim_end_matches('%')
        .parse()
        .ok()
        .filter(|it| (0.0..MAX_PIXELS).contains(it))
}

pub(super) fn pixels(length: Length, whole: f32, em: f32) -> f32 {
    let pixels = length.to_px(whole, em).filter(|it| it.is_finite()).unwrap_or(0.0);
    (pixels.clamp(-MAX_PIXELS, MAX_PIXELS) * 100.0).round() / 100.0
}

/// Whole pixels, which is all that Outlook keeps.
pub(super) fn sides(pixels: [f32; 4]) -> Sides {
    let [top, right, bottom, left] = pixels.map(|it| Length::px(it.round() + 0.0));
    Sides::new(top, right, bottom, left)
}

fn url_in(css: &str) -> Option<String> {
    let inside = css.split_once("url(")?.1.split_once(')')?.0;
    Some(inside.trim_matches(['\'', '"']).into()).filter(|_| css.matches("url(").count() == 1)
}

fn font_tag_size(size: &str) -> u8 {
    let step = size
        .trim()
        .parse::<i8>()
        .unwrap_or(3)
        .saturating_add(if size.starts_with(['+', '-']) { 3 } else { 0 });
    [10, 13, 16, 18, 24, 32, 48][step.clamp(1, 7) as usize - 1]
}
