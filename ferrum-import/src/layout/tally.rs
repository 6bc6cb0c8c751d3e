//! Counts what emails have most of, to make their theme of it.

use ferrum_core::{Color, FontFamily, FontWeight, Role, Theme};

use super::text::TextStyle;
use crate::plan::Setting;

/// A value that first comes after so many others is not the usual one.
const MOST_VALUES: usize = 64;

pub(super) struct Count<T>(Vec<(T, usize)>);

impl<T> Default for Count<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Clone + PartialEq> Count<T> {
    pub(super) fn add(&mut self, value: T, weight: usize) {
        match self.0.iter().position(|(known, _)| *known == value) {
            Some(index) => self.0[index].1 += weight,
            None if self.0.len() < MOST_VALUES => self.0.push((value, weight)),
            None => {}
        }
    }

    /// Of equals, the first.
    pub(super) fn most(&self) -> Option<T> {
        self.0.iter().rev().max_by_key(|(_, weight)| *weight).map(|(value, _)| value.clone())
    }

    pub(super) fn of(values: impl IntoIterator<Item = T>) -> Option<T> {
        let mut count = Self::default();
        values.into_iter().for_each(|value| count.add(value, 1));
        count.most()
    }
}

#[derive(Default)]
pub(super) struct Tally {
    fonts: Count<FontFamily>,
    sizes: Count<(u32, f32)>,
    colors: Count<Color>,
    heading_fonts: Count<FontFamily>,
    heading_weights: Count<u16>,
    headlines: Count<u32>,
    pub(super) gaps: Count<u32>,
    pub(super) links: Count<Color>,
    pub(super) rules: Count<Color>,
    pub(super) card_radii: Count<u32>,
    /// The fill and the label's colour.
    pub(super) buttons: Count<(Color, Color)>,
    pub(super) button_radii: Count<u32>,
    /// The padding above and beside, as multiples of the font size.
    pub(super) button_paddings: Count<[f32; 2]>,
}

/// One email's sheet, and the page around it.
#[derive(Clone, Copy)]
pub(super) struct Sheet {
    pub(super) width: u32,
    pub(super) surface: Color,
    pub(super) page: Color,
}

impl Sheet {
    pub(super) fn beyond(self, theme: &Theme) -> Vec<Setting> {
        let width = (self.width != theme.width()).then_some(Setting::Width(self.width));
        // The page follows the surface until it is chosen.
        let surface = (self.surface != theme.color(Role::Surface))
            .then_some(Setting::Color(Role::Surface, self.surface));
        let theme = surface.iter().fold(theme.clone(), |theme, it| it.applied_to(theme));
        let page = (self.page != theme.color(Role::Background))
            .then_some(Setting::Color(Role::Background, self.page));
        [width, page, surface].into_iter().flatten().collect()
    }
}

impl Tally {
    /// A paragraph, a list or a table that stands on `background`.
    pub(super) fn add_text(&mut self, text: &TextStyle, background: Color) {
        self.fonts.add(text.font.clone(), 1);
        let multiple = (text.line_height() / text.size.max(1.0) * 100.0).round() / 100.0;
        if (8.0..=24.0).contains(&text.size) {
            self.sizes.add((text.size.round() as u32, multiple.clamp(1.0, 3.0)), 1);
        }
        // Light text is for some band, unless the sheet is dark.
        let is_usual = text.color.legible_on(background) == text.color;
        self.colors.add(
            text.color,
            if is_usual { 2 + 2 * usize::from(text.color.contrast(Color::WHITE) > 3.0) } else { 1 },
        );
    }

    pub(super) fn add_heading(&mut self, text: &TextStyle, level: u8) {
        self.heading_fonts.add(text.font.clone(), 1);
        self.heading_weights.add(text.weight(), 1);
        if level == 1 {
            self.headlines.add((text.size.round() as u32).clamp(8, 120), 1);
        }
    }

    pub(super) fn font(&self) -> Option<FontFamily> {
        self.fonts.most().or(self.heading_fonts.most())
    }

    pub(super) fn settings(&self, sheets: &[Sheet]) -> Vec<Setting> {
        let usual = Theme::new();
        let font = self.font();
        let (size, line) = self.sizes.most().unwrap_or((usual.font_size(), usual.line_height()));
        let weights = [
            FontWeight::Light,
            FontWeight::Normal,
            FontWeight::Medium,
            FontWeight::SemiBold,
            FontWeight::ExtraBold,
        ];
        let weight = weights.into_iter().find(|it| Some(*it as u16) == self.heading_weights.most());
        let spacing =
            self.gaps.most().filter(|gap| gap % 2 == 0 && *gap <= 64).map_or(0, |gap| gap / 2);
        let padding = self
            .button_paddings
            .most()
            .map(|ems| ems.map(|it| ((it * size as f32).round() as u32).min(100)));
        let radius = self.card_radii.most().map(|it| it.min(100));
        let button = self.buttons.most();
        let mut settings: Vec<_> = [
            font.clone().map(Setting::Font),
            self.heading_fonts
                .most()
                .filter(|it| Some(it) != font.as_ref())
                .map(Setting::HeadingFont),
            (size != usual.font_size()).then_some(Setting::FontSize(size)),
            (line != usual.line_height()).then_some(Setting::LineHeight(line)),
            self.headlines.most().map(|it| headline(it, size)),
            weight.map(Setting::HeadingWeight),
            (spacing != usual.space(1.0)).then_some(Setting::Spacing(spacing)),
            radius.filter(|it| *it != usual.radius()).map(Setting::Radius),
            self.button_radii
                .most()
                .map(|it| it.min(100))
                .filter(|it| *it != radius.unwrap_or(usual.radius()))
                .map(Setting::ButtonRadius),
            padding.map(|[down, across]| Setting::ButtonPadding(down, across)),
            self.colors.most().map(|it| Setting::Color(Role::Text, it)),
            button.map(|it| Setting::Color(Role::Brand, it.0)),
            button.map(|it| Setting::Color(Role::OnBrand, it.1)),
            self.links.most().map(|it| Setting::Color(Role::Link, it)),
            self.rules.most().map(|it| Setting::Color(Role::Border, it)),
        ]
        .into_iter()
        .flatten()
        .collect();
        let sheet = Sheet {
            width: Count::of(sheets.iter().map(|it| it.width)).unwrap_or(usual.width()),
            surface: Count::of(sheets.iter().map(|it| it.surface)).unwrap_or(Color::WHITE),
            page: Count::of(sheets.iter().map(|it| it.page)).unwrap_or(Color::WHITE),
        };
        settings.extend(sheet.beyond(&usual));
        settings
    }
}

/// The scale that comes to this headline, which then suits the lesser headings too.
fn headline(pixels: u32, text: u32) -> Setting {
    let scale = ((pixels as f32 / text as f32).cbrt() * 1000.0).round() / 1000.0;
    match (1.0..=2.0).contains(&scale)
        && Theme::new().with_font_size(text).with_scale(scale).headline_size() == pixels
    {
        true => Setting::Scale(scale),
        false => Setting::HeadlineSize(pixels),
    }
}
