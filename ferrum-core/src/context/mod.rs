mod look;
mod preset;
mod surroundings;

use std::sync::Arc;

pub(crate) use look::{Edges, Look};
pub use preset::Preset;
pub use surroundings::Surroundings;

use crate::check::UrlUse;
use crate::{
    Align, Color, Direction, FontFamily, Length, LineHeight, Role, Str, Style, Theme, Unit,
};

const NARROWEST_SCREEN: f32 = 320.0;

/// What a place in an email inherits: theme, language, direction, text style and width.
///
/// The renderer works it out from the attributes and styles of the elements above, so nothing is
/// passed by hand. Read it with [`Node::with_context`](crate::Node::with_context), in a [`Preset`],
/// or through a `cx: &Context` parameter of a `#[component]`.
#[derive(Clone, Debug)]
pub struct Context {
    pub(crate) theme: Theme,
    pub(crate) lang: Str,
    pub(crate) font: FontFamily,
    pub(crate) look: Look,
    pub(crate) edges: Edges,
    pub(crate) width: f32,
    /// About the least that the width comes to, on any screen.
    pub(crate) narrowest: f32,
    pub(crate) is_in_sentence: bool,
    pub(crate) is_draft: bool,
    pub(crate) schemes: Option<Arc<[Str]>>,
    /// Kept up to date only for the nodes that wait for a context.
    pub(crate) is_in_element: bool,
    /// The elements and groups, the groups, and the expansions around the node being expanded.
    pub(crate) walked: [u16; 3],
}

impl Context {
    /// The context at the root of an email, in English.
    pub fn new(theme: Theme) -> Self {
        let look = Look {
            color: theme.color(Role::Text),
            background: theme.color(Role::Surface).over(Color::WHITE),
            font_size: theme.font_size() as f32,
            line_height: theme.line_height(),
            line_height_unit: Unit::Number,
            align: Align::Start,
            direction: Direction::Ltr,
            color_is_chosen: false,
            text_is_declared: false,
            has_own_font: false,
            is_inline: false,
            is_in_vml: false,
            is_themed: false,
        };
        let (font, width) = (theme.font().clone(), theme.width() as f32);
        Self {
            theme,
            lang: Str::from_static("en"),
            font,
            look,
            edges: Edges::BOTH,
            width,
            narrowest: width.min(NARROWEST_SCREEN),
            is_in_sentence: false,
            is_draft: true,
            schemes: None,
            is_in_element: false,
            walked: [0; 3],
        }
    }

    /// This place, with another theme's text style. At the root it also takes the theme's width.
    pub(crate) fn themed(&self, theme: &Theme, is_root: bool) -> Self {
        let fresh = Self::new(theme.clone());
        let Look { color, font_size, line_height, line_height_unit, .. } = fresh.look;
        let background = if is_root { fresh.look.background } else { self.look.background };
        Self {
            look: Look {
                color,
                background,
                font_size,
                line_height,
                line_height_unit,
                color_is_chosen: false,
                text_is_declared: false,
                has_own_font: false,
                ..self.look
            },
            width: if is_root { fresh.width } else { self.width },
            narrowest: if is_root { fresh.narrowest } else { self.narrowest },
            is_in_sentence: self.is_in_sentence,
            is_draft: self.is_draft,
            edges: self.edges,
            lang: self.lang.clone(),
            schemes: self.schemes.clone(),
            ..fresh
        }
    }

    /// The theme.
    #[inline]
    pub fn theme(&self) -> &Theme {
        &self.theme
    }

    /// The language tag, from the nearest `lang` attribute.
    pub fn lang(&self) -> &str {
        &self.lang
    }

    /// The direction of text, from the nearest `dir` attribute.
    #[inline]
    pub fn direction(&self) -> Direction {
        self.look.direction
    }

    /// The width available, in pixels, where the email is drawn at its full width.
    #[inline]
    pub fn width(&self) -> u32 {
        self.width as u32
    }

    /// The colour for text: one that the author chose, or else the theme's, made
    /// [legible](Color::legible_on) on the background.
    pub fn color(&self) -> Color {
        let Look { color, background, color_is_chosen, .. } = self.look;
        let fitted = if color_is_chosen { color } else { color.legible_on(background) };
        if fitted == color {
            return color;
        }
        // What was fitted to a dark page goes back to the theme's own colour on a light sheet.
        let themed = self.theme.color(crate::Role::Text);
        let in_mode = |mode: fn(Color) -> Color| {
            let fits = mode(themed).legible_on(mode(background)) == mode(themed);
            mode(if fits && mode(fitted) != mode(color) { themed } else { fitted })
        };
        in_mode(Color::light).with_dark(in_mode(Color::dark))
    }

    /// The colour that the author chose for text here, if they chose one.
    pub fn chosen_color(&self) -> Option<Color> {
        self.look.color_is_chosen.then_some(self.look.color)
    }

    /// The opaque colour behind the content.
    pub fn background(&self) -> Color {
        self.look.background
    }

    /// The font.
    pub fn font(&self) -> &FontFamily {
        &self.font
    }

    /// The size of text, in pixels.
    pub fn font_size(&self) -> f32 {
        self.look.font_size
    }

    /// The height of a line.
    pub fn line_height(&self) -> LineHeight {
        LineHeight(Length::new(self.look.line_height, self.look.line_height_unit))
    }

    /// The alignment of text. `Start` and `End` are given as `Left` or `Right`.
    pub fn align(&self) -> Align {
        self.look.align.physical(self.look.direction)
    }

    /// What an element has to declare for every client to draw the inherited text style.
    ///
    /// Outlook inherits none of it into a table, so there this is the whole of it. Elsewhere it is
    /// usually nothing.
    pub fn text_style(&self) -> Style {
        let color = self.color();
        if self.look.text_is_declared {
            return if color == self.look.color { Style::new() } else { Style::new().color(color) };
        }
        let style = Style::new().font_family(&self.font).font_size(self.look.font_size);
        style.line_height(self.line_height()).color(color).text_align(self.look.align)
    }

    /// Whether nothing comes before this in its box, so that it needs no space above.
    pub fn is_first(&self) -> bool {
        self.edges.is_first()
    }

    /// Whether nothing comes after this in its box, so that it needs no space below.
    pub fn is_last(&self) -> bool {
        self.edges.is_last()
    }

    /// Whether this is inside a line of text, where a block has no place.
    pub fn is_inline(&self) -> bool {
        self.look.is_inline
    }

    /// Whether this is inside a VML shape. Outlook cannot draw one inside another.
    pub fn is_in_vml(&self) -> bool {
        self.look.is_in_vml
    }

    /// Whether the renderer accepts `url` as the target of a link.
    pub fn allows_link(&self, url: &str) -> bool {
        UrlUse::Link.check(url, self.schemes()).is_ok()
    }

    /// Whether the renderer accepts `url` as the source of an image.
    pub fn allows_image(&self, url: &str) -> bool {
        UrlUse::Image.check(url, self.schemes()).is_ok()
    }

    #[inline]
    pub(crate) fn schemes(&self) -> &[Str] {
        self.schemes.as_deref().unwrap_or_default()
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new(Theme::new())
    }
}
