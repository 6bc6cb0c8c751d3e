//! Props that stand for CSS. They join the element's own layer, beneath its `style`.

use crate::dsl::*;

/// The props of a section, a column or a card.
#[derive(Default)]
pub(crate) struct BoxProps {
    pub(crate) width: Option<Length>,
    pub(crate) margin: Option<Sides>,
    pub(crate) padding: Option<Sides>,
    pub(crate) background: Option<Color>,
    pub(crate) color: Option<Color>,
    pub(crate) font: Option<FontFamily>,
    pub(crate) align: Option<Align>,
}

impl BoxProps {
    #[inline]
    pub(crate) fn beneath(self, styling: Styling) -> Styling {
        let style = text_props(self.color, self.align);
        let style = self.width.into_iter().fold(style, Style::width);
        let style = self.margin.into_iter().fold(style, Style::margin);
        let style = self.padding.into_iter().fold(style, Style::padding);
        let style = self.background.into_iter().fold(style, Style::background_color);
        styling.over(self.font.into_iter().fold(style, Style::font_family))
    }
}

#[inline]
pub(crate) fn text_props(color: Option<Color>, align: Option<Align>) -> Style {
    align.into_iter().fold(color.into_iter().fold(Style::new(), Style::color), Style::text_align)
}

/// The background colour that the author gave, for markup that has to repeat it.
pub(crate) fn own_background(styling: &Styling) -> Option<Color> {
    let style = styling.style();
    style.get(&Property::BACKGROUND_COLOR).or_else(|| style.get(&Property::BACKGROUND))?.color()
}
