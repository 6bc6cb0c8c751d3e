use ferrum_core::__private::check::Advice;

use crate::dsl::*;

/// The width of a [`Column`]: pixels, from a whole number, or a fraction of the row, from a float or
/// a percentage.
///
/// A fraction is of what the gutters leave. Pixels are those at the email's full width.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnWidth(Length);

impl ColumnWidth {
    /// As a style can hold it. What is no number is too narrow or too wide for any row.
    pub(super) fn finite(self) -> Length {
        let value = self.0.value();
        Length::new(if value.is_nan() { 0.0 } else { value.clamp(-1e9, 1e9) }, self.0.unit())
    }
}

impl From<Length> for ColumnWidth {
    fn from(length: Length) -> Self {
        Self(length)
    }
}

macro_rules! from_numbers {
    ($($number:ty),* => |$value:ident| $length:expr) => {$(
        impl From<$number> for ColumnWidth {
            fn from($value: $number) -> Self {
                Self($length)
            }
        }
    )*};
}
from_numbers!(i32, u32 => |pixels| pixels.into());
from_numbers!(f32 => |fraction| Length::percent((f64::from(fraction) * 100.0) as f32));
from_numbers!(f64 => |fraction| Length::percent((fraction * 100.0) as f32));

/// Each column's width in pixels. Those that ask for none share what is left.
pub(super) fn share_out(
    wanted: &[Option<Length>],
    gutter: u32,
    cx: &Context,
) -> Result<Vec<u32>, Advice> {
    let gutters = f64::from(gutter) * (wanted.len() as f64 - 1.0);
    let room = f64::from(cx.width()) - gutters;
    let pixels = |width: &Option<Length>| {
        width.and_then(|it| it.to_px(room as f32, cx.font_size())).map(f64::from)
    };
    let asked: f64 = wanted.iter().filter_map(pixels).sum();
    let flexible = wanted.iter().filter(|width| pixels(width).is_none()).count() as f64;

    if room >= wanted.len() as f64 && wanted.iter().filter_map(pixels).any(|width| width < 1.0) {
        return Err(Advice::new(
            "a `<Column>` is less than 1 px wide",
            "give it more pixels, or a fraction such as `0.25`",
        ));
    }
    if room < wanted.len() as f64 || asked + flexible > room + 0.6 {
        return Err(Advice::new(
            format_args!(
                "{} columns need {} px with their gutters, but the row is {} px wide",
                wanted.len(),
                (asked.max(0.0) + flexible + gutters).ceil(),
                cx.width()
            ),
            "make them narrower or fewer, or leave out a `width` and that column takes the rest",
        ));
    }
    // Rounding each edge, not each width, leaves no pixel over.
    let (mut edge, mut placed) = (0.0, 0);
    let widths = wanted.iter().map(|width| {
        edge += pixels(width).unwrap_or((room - asked) / flexible);
        let rounded = edge.min(room).round() as u32;
        rounded - std::mem::replace(&mut placed, rounded)
    });
    Ok(widths.collect())
}
