//! Reads what the author gave an element, however it came: as a prop, a `style` or a class.

use ferrum_core::__private::css::{Inlined, physical, shorthand_color};
use ferrum_core::Declaration;

use crate::dsl::*;

/// Past any screen, and small enough that sums and products of it stay finite.
const MAX_PIXELS: f32 = 1e6;

const SIDES: [&str; 4] = ["top", "right", "bottom", "left"];

/// The author's declarations, with left and right for start and end, from the weakest.
pub(crate) struct Authored {
    style: Style,
    /// What `100%` and `1em` are, in pixels.
    whole: f32,
    em: f32,
}

/// The left and the right of four sides, together.
pub(crate) fn horizontal(sides: [Option<f32>; 4]) -> f32 {
    sides[1].unwrap_or(0.0) + sides[3].unwrap_or(0.0)
}

impl Authored {
    pub(crate) fn of(element: &Element, cx: &Context) -> Self {
        Self::in_layers(&[element.sheet_style(), element.style()], cx)
    }

    /// What a stylesheet's rules for dark mode give it.
    pub(crate) fn in_dark(element: &Element, cx: &Context) -> Self {
        Self::in_layers(&[&element.dark_declarations().cloned().collect()], cx)
    }

    pub(crate) fn in_layers(layers: &[&Style], cx: &Context) -> Self {
        let is_plain = |it: &Declaration| !it.is_important() && physical(it, cx.direction()) == *it;
        let mut filled = layers.iter().filter(|layer| !layer.is_empty());
        let style = match (filled.next(), filled.next()) {
            (None, _) => Style::new(),
            (Some(&only), None) if only.declarations().iter().all(is_plain) => only.clone(),
            _ => {
                let all = layers.iter().flat_map(|layer| layer.declarations());
                let in_order = all
                    .clone()
                    .filter(|it| !it.is_important())
                    .chain(all.filter(|it| it.is_important()));
                in_order.map(|it| physical(it, cx.direction())).collect()
            }
        };
        let mut authored = Self { style, whole: cx.width() as f32, em: cx.font_size() };
        authored.em = authored.font_size().unwrap_or(authored.em);
        authored
    }

    /// The same, where text has this size unless the author says otherwise.
    pub(crate) fn or_font_size(self, pixels: f32) -> Self {
        if self.length(&Property::FONT_SIZE).is_some() { self } else { Self { em: pixels, ..self } }
    }

    pub(crate) fn em(&self) -> f32 {
        self.em
    }

    pub(crate) fn get(&self, property: &Property) -> Option<&Value> {
        let winner = self.style.declarations().iter().rfind(|it| it.property().covers(property))?;
        (winner.property() == property).then(|| winner.value())
    }

    pub(crate) fn keyword(&self, property: &Property) -> Option<&str> {
        self.get(property)?.as_css()
    }

    pub(crate) fn length(&self, property: &Property) -> Option<Length> {
        match self.get(property)? {
            Value::Length(length) => Some(*length),
            _ => None,
        }
    }

    pub(crate) fn pixels(&self, property: &Property) -> Option<f32> {
        self.in_reach(self.length(property)?)
    }

    /// In pixels, unless it is a percentage.
    pub(crate) fn fixed(&self, property: &Property) -> Option<f32> {
        self.length(property)
            .filter(|it| it.unit() != Unit::Percent)
            .and_then(|it| self.in_reach(it))
    }

    fn in_reach(&self, length: Length) -> Option<f32> {
        length.to_px(self.whole, self.em).map(|pixels| pixels.clamp(0.0, MAX_PIXELS))
    }

    fn font_size(&self) -> Option<f32> {
        self.length(&Property::FONT_SIZE)?
            .to_px(self.em, self.em)
            .filter(|size| (1.0..MAX_PIXELS).contains(size))
    }

    pub(crate) fn background(&self) -> Option<Color> {
        let winner = self
            .style
            .declarations()
            .iter()
            .rfind(|it| it.property().covers(&Property::BACKGROUND_COLOR))?;
        winner.value().color().or_else(|| shorthand_color(winner.value().as_css()?))
    }

    /// The least of `width` and `max-width`, in pixels.
    pub(crate) fn width(&self) -> Option<f32> {
        [Property::WIDTH, Property::MAX_WIDTH]
            .iter()
            .filter_map(|it| self.pixels(it))
            .reduce(f32::min)
    }

    /// Clockwise from the top.
    pub(crate) fn margin_lengths(&self) -> [Option<Length>; 4] {
        self.sides("margin")
    }

    pub(crate) fn margins(&self) -> [Option<f32>; 4] {
        self.in_pixels(self.margin_lengths())
    }

    pub(crate) fn padding(&self) -> [Option<f32>; 4] {
        self.in_pixels(self.sides("padding"))
    }

    pub(crate) fn borders(&self) -> [Option<f32>; 4] {
        self.in_pixels(self.sides("border"))
    }

    fn in_pixels(&self, sides: [Option<Length>; 4]) -> [Option<f32>; 4] {
        sides.map(|side| self.in_reach(side?))
    }

    fn sides(&self, family: &str) -> [Option<Length>; 4] {
        let mut sides = [None; 4];
        for declaration in self.style.declarations() {
            let Some(rest) = declaration.property().as_str().strip_prefix(family) else { continue };
            let side = rest.trim_end_matches("-width").trim_start_matches('-');
            let value = match declaration.value() {
                Value::Sides(it) => [it.top(), it.right(), it.bottom(), it.left()].map(Some),
                Value::Length(length) => [Some(*length); 4],
                Value::Border(border) => [Some(border.width()); 4],
                other if family == "border" => [other.as_css().and_then(first_length); 4],
                _ => [None; 4],
            };
            match SIDES.iter().position(|name| *name == side) {
                Some(index) => sides[index] = value[index],
                None if side.is_empty() => sides = value,
                None => {}
            }
        }
        sides
    }
}

/// The width in a border that has no type of its own, such as `2px solid`.
fn first_length(css: &str) -> Option<Length> {
    css.split(' ').find_map(|word| match Declaration::parse(Property::WIDTH, word).ok()?.value() {
        Value::Length(length) => Some(*length),
        _ => None,
    })
}
