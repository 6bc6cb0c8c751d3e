use std::fmt;
use std::str::FromStr;

use super::write_number;
use crate::error::{Advice, excerpt};
use crate::style::parse_color;
use crate::{RenderError, RenderErrorKind};

/// An sRGB colour, which may be translucent and may differ in dark mode.
///
/// A colour [`with_dark`](Self::with_dark) brings its own dark-mode CSS to whichever element uses
/// it. The colours of a [`Theme`](crate::Theme) with a dark palette are of this kind.
///
/// ```
/// use ferrum_core::Color;
///
/// let ink = Color::hex(0x18181b).with_dark(Color::WHITE);
/// assert_eq!(ink.to_string(), "#18181b");
/// assert_eq!(ink.dark(), "white".parse()?);
/// # Ok::<(), ferrum_core::RenderError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Color {
    light: [u8; 4],
    dark: [u8; 4],
}

impl Color {
    /// `#ffffff`
    pub const WHITE: Self = Self::hex(0xffffff);
    /// `#000000`
    pub const BLACK: Self = Self::hex(0x000000);
    /// `transparent`
    pub const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0.0);

    pub(crate) const fn from_channels(channels: [u8; 4]) -> Self {
        Self { light: channels, dark: channels }
    }

    /// An opaque colour from `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self::rgb(red, green, blue)
    }

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self::from_channels([red, green, blue, u8::MAX])
    }

    /// A colour with an opacity from 0 to 1.
    pub const fn rgba(red: u8, green: u8, blue: u8, alpha: f32) -> Self {
        Self::from_channels([red, green, blue, (alpha * 255.0 + 0.5) as u8])
    }

    /// This colour, changing to `dark` in dark mode.
    #[must_use]
    pub const fn with_dark(self, dark: Color) -> Self {
        Self { light: self.light, dark: dark.dark }
    }

    /// The colour in light mode, for both modes.
    #[must_use]
    pub const fn light(self) -> Self {
        Self::from_channels(self.light)
    }

    /// The colour in dark mode, for both modes.
    #[must_use]
    pub const fn dark(self) -> Self {
        Self::from_channels(self.dark)
    }

    /// Whether the colour changes in dark mode.
    #[inline]
    pub fn has_dark(self) -> bool {
        self.light != self.dark
    }

    /// Red, green, blue and opacity in light mode, each from 0 to 255.
    pub const fn to_rgba(self) -> [u8; 4] {
        self.light
    }

    /// Whether nothing shows through in light mode.
    #[inline]
    pub const fn is_opaque(self) -> bool {
        self.light[3] == u8::MAX
    }

    #[inline]
    pub(crate) const fn is_translucent(self) -> bool {
        !matches!(self.light[3], 0 | u8::MAX)
    }

    /// Goes `amount` of the way, from 0 to 1, to `other`, in each mode.
    #[must_use]
    pub fn mix(self, other: Color, amount: f32) -> Self {
        Self {
            light: mix(self.light, other.light, amount),
            dark: mix(self.dark, other.dark, amount),
        }
    }

    /// The colour seen when this one is painted over an opaque `backdrop`, in each mode.
    #[must_use]
    #[inline]
    pub fn over(self, backdrop: Color) -> Self {
        let paint = |[red, green, blue, alpha]: [u8; 4], below| match alpha {
            u8::MAX => [red, green, blue, alpha],
            _ => mix(below, [red, green, blue, u8::MAX], f32::from(alpha) / 255.0),
        };
        Self { light: paint(self.light, backdrop.light), dark: paint(self.dark, backdrop.dark) }
    }

    /// The WCAG contrast ratio, from 1 to 21, of this colour on an opaque `background` in light
    /// mode. Body text needs 4.5.
    pub fn contrast(self, background: Color) -> f32 {
        let (front, back) = (luminance(self.over(background).light), luminance(background.light));
        (front.max(back) + 0.05) / (front.min(back) + 0.05)
    }

    /// This colour where it meets WCAG AA for text on `background`; otherwise the nearest that
    /// does. Each mode is judged by itself.
    #[must_use]
    pub fn legible_on(self, background: Color) -> Self {
        let adjust = |wanted: Color, other_mode: Color, background: Color| {
            if wanted.contrast(background) >= 4.5 {
                return wanted;
            }
            let extreme = match Self::WHITE.contrast(background) > Self::BLACK.contrast(background)
            {
                true => Self::WHITE,
                false => Self::BLACK,
            };
            // A grey that has to change sides looks washed out at the threshold.
            let [red, green, blue, _] = wanted.light;
            let is_grey = red.max(green).max(blue) - red.min(green).min(blue) < 32;
            let first_step = if is_grey && wanted.contrast(background) < 2.5 { 17 } else { 1 };
            let steps = (first_step..=20u8).map(|step| wanted.mix(extreme, f32::from(step) / 20.0));
            let mut candidates = [other_mode].into_iter().chain(steps);
            candidates.find(|color| color.contrast(background) >= 4.55).unwrap_or(extreme)
        };
        let light = adjust(self.light(), self.dark(), background.light());
        light.with_dark(adjust(self.dark(), self.light(), background.dark()))
    }

    /// What to say of `text`, which is not a colour.
    pub(crate) fn advice(text: &str) -> Advice {
        Advice::new(
            format_args!("{} is not a colour", excerpt(text)),
            "write one like `#1d4ed8`, `rgb(29, 78, 216)` or `navy`",
        )
    }

    #[inline]
    pub(crate) fn to_bits(self) -> u64 {
        u64::from(u32::from_le_bytes(self.light)) | u64::from(u32::from_le_bytes(self.dark)) << 32
    }

    pub(crate) fn hex_digits(self) -> [u8; 7] {
        let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble & 15)];
        let [r, g, b, _] = self.light;
        [b'#', digit(r >> 4), digit(r), digit(g >> 4), digit(g), digit(b >> 4), digit(b)]
    }

    /// Hex or comma-separated `rgba()`: any other notation makes Gmail drop the whole attribute.
    pub(crate) fn write(&self, out: &mut String) {
        match self.light {
            [.., u8::MAX] => out.extend(self.hex_digits().map(|digit| char::from(digit & 0x7f))),
            [0, 0, 0, 0] => out.push_str("transparent"),
            [red, green, blue, alpha] => {
                out.push_str("rgba(");
                for channel in [red, green, blue] {
                    out.push_str(itoa::Buffer::new().format(channel));
                    out.push(',');
                }
                let rounded = |places: f32| (f32::from(alpha) / 255.0 * places).round() / places;
                let is_exact = Self::rgba(0, 0, 0, rounded(100.0)).light[3] == alpha;
                write_number(rounded(if is_exact { 100.0 } else { 1000.0 }), out);
                out.push(')');
            }
        }
    }
}

fn mix(from: [u8; 4], to: [u8; 4], amount: f32) -> [u8; 4] {
    std::array::from_fn(|i| {
        (f32::from(from[i]) * (1.0 - amount) + f32::from(to[i]) * amount + 0.5) as u8
    })
}

fn luminance([red, green, blue, _]: [u8; 4]) -> f32 {
    let linear = |channel: u8| match f32::from(channel) / 255.0 {
        dim if dim <= 0.04045 => dim / 12.92,
        bright => ((bright + 0.055) / 1.055).powf(2.4),
    };
    0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
}

/// Reads hex, a CSS colour name, `rgb()`, `hsl()`, `hwb()`, or `light-dark()` of two of them.
impl FromStr for Color {
    type Err = RenderError;

    fn from_str(text: &str) -> Result<Self, RenderError> {
        let mut parser = cssparser::Parser::new(text);
        parse_color(&mut parser)
            .filter(|_| parser.is_exhausted())
            .ok_or_else(|| Self::advice(text).into_error(RenderErrorKind::Style))
    }
}

impl fmt::Debug for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.has_dark() {
            true => write!(f, "light-dark({self}, {})", self.dark()),
            false => write!(f, "{self}"),
        }
    }
}
