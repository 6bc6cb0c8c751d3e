mod palette;
mod settings;
mod shapes;
#[cfg(feature = "serde")]
mod stored;

use std::fmt;
use std::sync::{Arc, LazyLock, OnceLock};

use palette::Colors;
pub use palette::{Palette, Role};
use settings::Settings;

use crate::error::Advice;
use crate::resolve::PresetCache;
use crate::{Color, FontFamily, RenderError, RenderErrorKind};

/// The look of an email: colours by role, fonts, type scale, spacing, corner radius and width.
///
/// It clones in constant time, and remembers the styles that components work out from it, so make
/// one and share it. With the `serde` feature it loads from any format.
///
/// ```
/// use ferrum_core::{Color, Palette, Role, Theme};
///
/// let theme = Theme::new().with_brand(Color::hex(0x0f766e)).with_dark(Palette::new());
/// assert_eq!(theme.color(Role::Link).light(), Color::hex(0x0f766e));
/// ```
///
/// A size outside the range that its method gives makes the render fail.
#[derive(Clone)]
pub struct Theme(Arc<Inner>);

struct Inner {
    settings: Settings,
    colors: Colors,
    fault: Option<Advice>,
    presets: OnceLock<Box<PresetCache>>,
}

impl Theme {
    /// The default theme: blue on white, in the system's sans-serif, 600 px wide.
    pub fn new() -> Self {
        static DEFAULT: LazyLock<Theme> =
            LazyLock::new(|| Theme::from_settings(Settings::default()));
        DEFAULT.clone()
    }

    fn from_settings(settings: Settings) -> Self {
        let mut colors = settings.colors.complete(None);
        if let Some(dark) = &settings.dark {
            let dark = dark.complete(Some((&settings.colors, &colors)));
            for (index, color) in colors.iter_mut().enumerate() {
                let has_own_dark =
                    settings.colors.color(palette::ROLES[index]).is_some_and(Color::has_dark);
                *color = if has_own_dark { *color } else { color.with_dark(dark[index]) };
            }
        }
        Self(Arc::new(Inner {
            fault: settings.fault(),
            settings,
            colors,
            presets: OnceLock::new(),
        }))
    }

    fn changed(&self, change: impl FnOnce(&mut Settings)) -> Self {
        let mut settings = self.0.settings.clone();
        change(&mut settings);
        Self::from_settings(settings)
    }

    /// Changes the brand colour. Links, and the text on buttons, follow.
    #[must_use]
    pub fn with_brand(self, color: Color) -> Self {
        self.with_color(Role::Brand, color)
    }

    /// Changes one colour of the light palette.
    #[must_use]
    pub fn with_color(self, role: Role, color: Color) -> Self {
        self.changed(|settings| settings.colors = settings.colors.clone().with_color(role, color))
    }

    /// Adds dark mode. `Palette::new()` works out every colour.
    #[must_use]
    pub fn with_dark(self, palette: Palette) -> Self {
        self.changed(|settings| settings.dark = Some(palette))
    }

    /// Changes the font of text, and of headings unless they have their own.
    #[must_use]
    pub fn with_font(self, family: impl Into<FontFamily>) -> Self {
        self.changed(|settings| settings.font = family.into())
    }

    /// Gives headings a font of their own.
    #[must_use]
    pub fn with_heading_font(self, family: impl Into<FontFamily>) -> Self {
        self.changed(|settings| settings.heading_font = Some(family.into()))
    }

    /// Changes the font of code.
    #[must_use]
    pub fn with_code_font(self, family: impl Into<FontFamily>) -> Self {
        self.changed(|settings| settings.code_font = family.into())
    }

    /// Changes the size of text: 8 to 72 px, 16 by default.
    #[must_use]
    pub fn with_font_size(self, pixels: u32) -> Self {
        self.changed(|settings| settings.font_size = pixels)
    }

    /// Changes the height of a line of text: 1 to 3 times its size, 1.5 by default.
    #[must_use]
    pub fn with_line_height(self, multiple: f32) -> Self {
        self.changed(|settings| settings.line_height = multiple)
    }

    /// Changes the ratio of each step of the type scale to the one below: 1 to 2, 1.2 by default.
    #[must_use]
    pub fn with_scale(self, ratio: f32) -> Self {
        self.changed(|settings| settings.scale = ratio)
    }

    /// Changes the unit of which margins and padding are multiples: 0 to 32 px, 8 by default.
    #[must_use]
    pub fn with_spacing(self, pixels: u32) -> Self {
        self.changed(|settings| settings.spacing = pixels)
    }

    /// Changes the radius of corners: 0 to 100 px, 8 by default.
    #[must_use]
    pub fn with_radius(self, pixels: u32) -> Self {
        self.changed(|settings| settings.radius = pixels)
    }

    /// Changes the width of the email: 200 to 2,000 px, 600 by default.
    #[must_use]
    pub fn with_width(self, pixels: u32) -> Self {
        self.changed(|settings| settings.width = pixels)
    }

    /// The colour for a role, with its dark form if the theme has dark mode.
    #[inline]
    pub fn color(&self, role: Role) -> Color {
        self.0.colors[role as usize]
    }

    /// Whether the theme has a dark palette.
    pub fn has_dark(&self) -> bool {
        self.0.settings.dark.is_some()
    }

    /// The font of text.
    pub fn font(&self) -> &FontFamily {
        &self.0.settings.font
    }

    /// The font of headings, if they have their own.
    pub fn heading_font(&self) -> Option<&FontFamily> {
        self.0.settings.heading_font.as_ref()
    }

    /// The font of code.
    pub fn code_font(&self) -> &FontFamily {
        &self.0.settings.code_font
    }

    /// The size of text, in pixels.
    pub fn font_size(&self) -> u32 {
        self.0.settings.font_size
    }

    /// The size, in pixels, that is `step` steps up the type scale from that of text.
    pub fn font_size_at(&self, step: i32) -> u32 {
        (self.font_size() as f32 * self.0.settings.scale.powi(step)).round() as u32
    }

    /// The height of a line of text, as a multiple of its size.
    pub fn line_height(&self) -> f32 {
        self.0.settings.line_height
    }

    /// So many units of spacing, in whole pixels.
    #[inline]
    pub fn space(&self, units: f32) -> u32 {
        (self.0.settings.spacing as f32 * units + 0.5) as u32
    }

    /// The radius of corners, in pixels.
    pub fn radius(&self) -> u32 {
        self.0.settings.radius
    }

    /// The width of the email, in pixels.
    pub fn width(&self) -> u32 {
        self.0.settings.width
    }

    #[inline]
    pub(crate) fn presets(&self) -> &PresetCache {
        self.0.presets.get_or_init(PresetCache::new)
    }

    pub(crate) fn check(&self) -> Result<(), RenderError> {
        self.0
            .fault
            .as_ref()
            .map_or(Ok(()), |fault| Err(fault.clone().into_error(RenderErrorKind::Config)))
    }
}

impl Default for Theme {
    fn default() -> Self {
        Self::new()
    }
}

impl From<&Theme> for Theme {
    fn from(theme: &Theme) -> Self {
        theme.clone()
    }
}

impl PartialEq for Theme {
    fn eq(&self, other: &Self) -> bool {
        self.0.settings == other.0.settings
    }
}

impl fmt::Debug for Theme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Theme").field(&self.0.settings).finish()
    }
}
