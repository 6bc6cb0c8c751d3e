use crate::error::Advice;
use crate::{FontFamily, Palette, Str};

/// The newest stored format that this release reads, and the one that it writes.
const FORMAT_VERSION: u32 = 1;

/// What was chosen for a theme. Its fields are the stored format.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(default, deny_unknown_fields, rename = "Theme", expecting = "a theme")
)]
pub(super) struct Settings {
    version: u32,
    pub(super) font: FontFamily,
    pub(super) heading_font: Option<FontFamily>,
    pub(super) code_font: FontFamily,
    pub(super) font_size: u32,
    pub(super) line_height: f32,
    pub(super) scale: f32,
    pub(super) spacing: u32,
    pub(super) radius: u32,
    pub(super) width: u32,
    // These are written only when chosen, so that every release reads a theme that has none.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(super) section_padding: Option<u32>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(super) sheet_radius: Option<u32>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(super) flush_on_phones: Option<bool>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(super) button_padding: Option<[u32; 2]>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(super) button_radius: Option<u32>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(super) headline_size: Option<u32>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(super) heading_weight: Option<u16>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(super) heading_tracking: Option<f32>,
    pub(super) colors: Palette,
    pub(super) dark: Option<Palette>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: FORMAT_VERSION,
            // Outlook reads only the first name, and takes Times New Roman if it lacks that font.
            font: FontFamily(Str::from_static("Segoe UI,Helvetica Neue,Arial,sans-serif")),
            heading_font: None,
            code_font: FontFamily(Str::from_static("Consolas,Menlo,Courier New,monospace")),
            font_size: 16,
            line_height: 1.5,
            scale: 1.2,
            spacing: 8,
            radius: 8,
            width: 600,
            section_padding: None,
            sheet_radius: None,
            flush_on_phones: None,
            button_padding: None,
            button_radius: None,
            headline_size: None,
            heading_weight: None,
            heading_tracking: None,
            colors: Palette::new(),
            dark: None,
        }
    }
}

impl Settings {
    pub(super) fn fault(&self) -> Option<Advice> {
        if self.version != FORMAT_VERSION {
            return Some(Advice::new(
                format_args!(
                    "the theme is in format {}, and this release reads format {FORMAT_VERSION}",
                    self.version
                ),
                "update Ferrum",
            ));
        }
        let [down, across] = self.button_padding.unwrap_or_default();
        let ranges = [
            ("font_size", self.font_size as f32, 8.0, 72.0),
            ("line_height", self.line_height, 1.0, 3.0),
            ("scale", self.scale, 1.0, 2.0),
            ("spacing", self.spacing as f32, 0.0, 32.0),
            ("radius", self.radius as f32, 0.0, 100.0),
            ("width", self.width as f32, 200.0, 2000.0),
            ("section_padding", self.section_padding.unwrap_or(0) as f32, 0.0, 80.0),
            ("sheet_radius", self.sheet_radius.unwrap_or(0) as f32, 0.0, 100.0),
            ("button_padding", down.max(across) as f32, 0.0, 100.0),
            ("button_radius", self.button_radius.unwrap_or(0) as f32, 0.0, 100.0),
            ("headline_size", self.headline_size.unwrap_or(8) as f32, 8.0, 120.0),
            ("heading_weight", self.heading_weight.unwrap_or(700).into(), 100.0, 900.0),
            ("heading_tracking", self.heading_tracking.unwrap_or(0.0), -0.1, 0.5),
        ];
        let (name, value, least, most) =
            ranges.into_iter().find(|(_, value, least, most)| !(least..=most).contains(&value))?;
        Some(Advice::new(
            format_args!("the theme's `{name}` is {value}"),
            format_args!("use a value from {least} to {most}"),
        ))
    }
}
