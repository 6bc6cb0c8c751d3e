use std::fmt;
use std::ops::Mul;

/// A length as a stylesheet has it, in any of CSS's units. A percentage is not one.
///
/// ```
/// use ferrum_css::{Dimension, LengthUnit};
///
/// assert_eq!((Dimension::new(1.5, LengthUnit::Rem) * 2.0).to_string(), "3rem");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dimension {
    value: f64,
    unit: LengthUnit,
}

macro_rules! units {
    ($($unit:ident $name:literal)*) => {
        /// The unit of a [`Dimension`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum LengthUnit {
            $(#[doc = concat!("`", $name, "`")] $unit,)*
        }

        /// In the order of `LengthUnit`.
        const UNITS: &[(LengthUnit, &str)] = &[$((LengthUnit::$unit, $name)),*];
    };
}

units! {
    Px "px" Pt "pt" Pc "pc" In "in" Cm "cm" Mm "mm" Q "q"
    Em "em" Ex "ex" Ch "ch" Cap "cap" Ic "ic" Lh "lh"
    Rem "rem" Rex "rex" Rch "rch" Rcap "rcap" Ric "ric" Rlh "rlh"
    Vw "vw" Vh "vh" Vi "vi" Vb "vb" Vmin "vmin" Vmax "vmax"
    Svw "svw" Svh "svh" Svi "svi" Svb "svb" Svmin "svmin" Svmax "svmax"
    Lvw "lvw" Lvh "lvh" Lvi "lvi" Lvb "lvb" Lvmin "lvmin" Lvmax "lvmax"
    Dvw "dvw" Dvh "dvh" Dvi "dvi" Dvb "dvb" Dvmin "dvmin" Dvmax "dvmax"
    Cqw "cqw" Cqh "cqh" Cqi "cqi" Cqb "cqb" Cqmin "cqmin" Cqmax "cqmax"
}

impl Dimension {
    /// A number with a unit.
    pub const fn new(value: f64, unit: LengthUnit) -> Self {
        Self { value, unit }
    }

    /// `None` if the unit is not one of length.
    pub(super) fn read(value: f64, unit: &str) -> Option<Self> {
        UNITS.iter().find(|it| it.1.eq_ignore_ascii_case(unit)).map(|it| Self::new(value, it.0))
    }

    /// The number.
    pub const fn value(self) -> f64 {
        self.value
    }

    /// The unit.
    pub const fn unit(self) -> LengthUnit {
        self.unit
    }
}

impl Mul<f64> for Dimension {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.value * factor, self.unit)
    }
}

/// With at most six decimals.
impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", (self.value * 1e6).round() / 1e6 + 0.0, UNITS[self.unit as usize].1)
    }
}
