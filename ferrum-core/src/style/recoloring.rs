//! How Thunderbird recolours an email in its dark theme. Other clients' rules are not published.

use crate::Color;

/// Brighter than this, a fill is dropped and text is kept.
const PALE: f32 = 200.0;
/// Darker than this, a fill is hard to tell from the page.
const DIM: f32 = 48.0;
const LEAST_RATIO: f32 = 3.5;

/// Thunderbird's rules, which judge each element by its own inline colours alone.
#[derive(Debug)]
pub struct Recoloring;

impl Recoloring {
    /// The page, once every fill on it is dropped.
    pub const PAGE: Color = Color::hex(0x18181b);
    /// Text that has lost its colour.
    pub const TEXT: Color = Color::hex(0xeeeef0);
    /// A link that has lost its colour.
    pub const LINK: Color = Color::hex(0x58c9ff);

    /// Whether an element loses its `fill`. `text` is the colour that the same element declares.
    pub fn drops_fill(fill: Color, text: Option<Color>) -> bool {
        let ratio = |a: f32, b: f32| (a.max(b) + 0.05) / (a.min(b) + 0.05);
        let fill = brightness(fill);
        fill > PALE || text.is_some_and(|text| ratio(brightness(text), fill) < LEAST_RATIO)
    }

    /// Whether a `fill` that is kept is lost against the page.
    pub fn hides(fill: Color) -> bool {
        brightness(fill) < DIM
    }

    /// Whether an element with no fill left loses its `text` colour.
    pub fn drops_text(text: Color) -> bool {
        brightness(text) <= PALE
    }
}

/// From 0 to 255, with no regard to gamma.
fn brightness(color: Color) -> f32 {
    let [red, green, blue, _] = color.to_rgba().map(f32::from);
    0.2125 * red + 0.7154 * green + 0.0721 * blue
}
