/// A CSS length. Plain numbers convert to pixels.
///
/// ```
/// use ferrum_core::Length;
///
/// assert_eq!(Length::from(12).to_string(), "12px");
/// assert_eq!(Length::percent(50.0).to_string(), "50%");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
// Four of these set the size of every declaration.
#[repr(Rust, packed(2))]
pub struct Length {
    value: f64,
    unit: Unit,
    /// Its author wrote more digits than a computed number gets, and they stay.
    is_exact: bool,
}

/// The unit of a [`Length`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Pixels.
    Px,
    /// Percent.
    Percent,
    /// Multiples of the font size.
    Em,
    /// Points, of which Outlook is fond.
    Pt,
    /// No unit, as in `line-height: 1.5`.
    Number,
    /// The keyword `auto`.
    Auto,
}

impl Length {
    /// `0`.
    pub const ZERO: Self = Self::px(0.0);

    /// `auto`.
    pub const AUTO: Self = Self::new(0.0, Unit::Auto);

    /// A number with a unit.
    pub const fn new(value: f32, unit: Unit) -> Self {
        Self { value: value as f64, unit, is_exact: false }
    }

    /// This length with the digits of the token that it was read from, if it would lose any.
    pub(crate) fn with_digits_of(self, token: &str) -> Self {
        let digits = token.trim_end_matches(|c: char| !c.is_ascii_digit());
        if digits.len() <= 5 {
            return self;
        }
        let mut rounded = String::new();
        write_number(self.value(), &mut rounded);
        match digits.parse::<f64>() {
            Ok(value) if value.abs() > 1e-9 && rounded.parse() != Ok(value) => {
                Self { value, is_exact: true, ..self }
            }
            _ => self,
        }
    }

    /// Pixels.
    pub const fn px(value: f32) -> Self {
        Self::new(value, Unit::Px)
    }

    /// A percentage, where 100 is the whole.
    pub const fn percent(value: f32) -> Self {
        Self::new(value, Unit::Percent)
    }

    /// Multiples of the font size.
    pub const fn em(value: f32) -> Self {
        Self::new(value, Unit::Em)
    }

    /// Points.
    pub const fn pt(value: f32) -> Self {
        Self::new(value, Unit::Pt)
    }

    /// The number.
    pub const fn value(self) -> f32 {
        self.value as f32
    }

    /// The unit.
    pub const fn unit(self) -> Unit {
        self.unit
    }

    /// The length in pixels, given what `100%` and `1em` are. `None` for `auto` and plain numbers.
    #[inline]
    pub fn to_px(self, whole: f32, font_size: f32) -> Option<f32> {
        match self.unit {
            Unit::Px => Some(self.value()),
            Unit::Percent => Some(self.value() * whole / 100.0),
            Unit::Em => Some(self.value() * font_size),
            Unit::Pt => Some(self.value() * 4.0 / 3.0),
            Unit::Number | Unit::Auto => None,
        }
    }

    pub(crate) fn write(&self, out: &mut String) {
        if self.unit == Unit::Auto {
            return out.push_str("auto");
        }
        match self.is_exact {
            true => out.push_str(&{ self.value }.to_string()),
            false => write_number(self.value(), out),
        }
        match self.unit {
            Unit::Percent => out.push('%'),
            _ if self.value == 0.0 => {}
            Unit::Px => out.push_str("px"),
            Unit::Em => out.push_str("em"),
            Unit::Pt => out.push_str("pt"),
            Unit::Number | Unit::Auto => {}
        }
    }
}

/// Writes at most four decimals, and never an exponent, which Outlook cannot read.
pub(crate) fn write_number(number: f32, out: &mut String) {
    let whole = number as i32;
    if whole as f32 == number {
        return out.push_str(itoa::Buffer::new().format(whole));
    }
    let scaled = (f64::from(number.abs()) * 1e4 + 0.5) as u64;
    if number < 0.0 && scaled > 0 {
        out.push('-');
    }
    out.push_str(itoa::Buffer::new().format(scaled / 10_000));
    if !scaled.is_multiple_of(10_000) {
        out.push('.');
        // The leading 1 keeps the fraction's zeros.
        out.push_str(
            itoa::Buffer::new().format(scaled % 10_000 + 10_000)[1..].trim_end_matches('0'),
        );
    }
}

macro_rules! from_pixels {
    ($($number:ty),*) => {$(
        impl From<$number> for Length {
            #[inline]
            fn from(pixels: $number) -> Self {
                Self::px(pixels as f32)
            }
        }
    )*};
}
from_pixels!(i32, u8, u16, u32, usize, f32, f64);

impl From<&u32> for Length {
    fn from(pixels: &u32) -> Self {
        Self::from(*pixels)
    }
}
