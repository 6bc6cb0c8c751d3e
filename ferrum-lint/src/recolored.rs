//! The colours that Thunderbird's dark theme leaves to text.

use ferrum_core::__private::css::shorthand_color;
use ferrum_core::__private::layout::Recoloring;
use ferrum_core::{Color, Element, Tag};

use crate::layers::declarations;

/// A colour is `None` where it is not known, as over an image or by a merge tag.
#[derive(Clone, Copy)]
pub(crate) struct Recolored<'t> {
    color: Option<Color>,
    background: Option<Color>,
    /// The last element whose fill was kept.
    pub(crate) filled_by: Option<&'t Element>,
}

impl Default for Recolored<'_> {
    fn default() -> Self {
        Self { color: Some(Recoloring::TEXT), background: Some(Recoloring::PAGE), filled_by: None }
    }
}

/// A fill that is no more opaque than this, out of 255, counts as none.
const FAINT: u8 = 51;

impl<'t> Recolored<'t> {
    /// The opaque colours of the text and of what is behind it.
    pub(crate) fn colors(&self) -> Option<(Color, Color)> {
        Some((self.color?.over(self.background?), self.background?))
    }

    /// Only an inline style counts: `bgcolor` and `color` attributes are removed.
    pub(crate) fn enter(&mut self, element: &'t Element) {
        if *element.tag() == Tag::BODY {
            return;
        }
        let (mut text, mut fill, mut inherits) = (None, None, false);
        for (declaration, _) in declarations(element) {
            let (value, css) = (declaration.value(), declaration.value().as_css());
            match declaration.property().as_str() {
                "color" => (text, inherits) = (value.color(), css == Some("inherit")),
                "background" | "background-color" => {
                    fill = value.color().or_else(|| shorthand_color(css?));
                }
                _ => continue,
            }
            if css.is_some_and(|css| css.contains(['{', '%', '|']) && !css.contains('(')) {
                (self.color, self.background) = (None, None);
            }
        }
        let fill =
            fill.filter(|fill| fill.to_rgba()[3] > FAINT && !Recoloring::drops_fill(*fill, text));
        if let Some(fill) = fill {
            let behind = self.background.or(fill.is_opaque().then_some(fill));
            self.background = behind.map(|behind| fill.over(behind).light());
            self.filled_by = Some(element);
        }
        if element.attr("background").is_some() {
            self.background = None;
        }
        let is_link = *element.tag() == Tag::A && element.attr("href").is_some();
        match text.filter(|text| fill.is_some() || !Recoloring::drops_text(*text)) {
            Some(text) => self.color = Some(text.light()),
            None if is_link && !(inherits && fill.is_some()) => self.color = Some(Recoloring::LINK),
            None => {}
        }
    }
}
