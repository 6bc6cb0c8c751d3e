//! A theme, as the settings that make it.

use std::rc::Rc;

use ferrum_core::{Color, FontFamily, FontWeight, Role, Theme};

#[derive(Clone, PartialEq)]
pub(crate) enum Setting {
    Font(FontFamily),
    HeadingFont(FontFamily),
    FontSize(u32),
    LineHeight(f32),
    Scale(f32),
    HeadlineSize(u32),
    HeadingWeight(FontWeight),
    Spacing(u32),
    Width(u32),
    Radius(u32),
    ButtonRadius(u32),
    ButtonPadding(u32, u32),
    Color(Role, Color),
}

/// What the emails of one family share.
#[derive(PartialEq)]
pub(crate) struct SharedTheme {
    pub(crate) settings: Vec<Setting>,
}

/// One email's theme.
#[derive(Clone, PartialEq)]
pub(crate) struct ThemeUse {
    pub(crate) shared: Rc<SharedTheme>,
    pub(crate) own: Vec<Setting>,
}

impl Setting {
    pub(crate) fn applied_to(&self, theme: Theme) -> Theme {
        match *self {
            Self::Font(ref font) => theme.with_font(font),
            Self::HeadingFont(ref font) => theme.with_heading_font(font),
            Self::FontSize(pixels) => theme.with_font_size(pixels),
            Self::LineHeight(multiple) => theme.with_line_height(multiple),
            Self::Scale(ratio) => theme.with_scale(ratio),
            Self::HeadlineSize(pixels) => theme.with_headline_size(pixels),
            Self::HeadingWeight(weight) => theme.with_heading_weight(weight),
            Self::Spacing(pixels) => theme.with_spacing(pixels),
            Self::Width(pixels) => theme.with_width(pixels),
            Self::Radius(pixels) => theme.with_radius(pixels),
            Self::ButtonRadius(pixels) => theme.with_button_radius(pixels),
            Self::ButtonPadding(down, across) => theme.with_button_padding(down, across),
            Self::Color(role, color) => theme.with_color(role, color),
        }
    }
}

impl SharedTheme {
    pub(crate) fn build(&self) -> Theme {
        self.settings.iter().fold(Theme::new(), |theme, it| it.applied_to(theme))
    }
}

impl ThemeUse {
    pub(crate) fn build(&self) -> Theme {
        self.own.iter().fold(self.shared.build(), |theme, it| it.applied_to(theme))
    }
}
