use std::borrow::Cow;

use fixed_decimal::{Decimal, SignedRoundingMode, UnsignedRoundingMode};

/// The options of `NUMBER`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct NumberStyle {
    pub least_whole: Option<u8>,
    pub least_fraction: Option<u8>,
    pub most_fraction: Option<u8>,
    pub least_significant: Option<u8>,
    pub most_significant: Option<u8>,
    pub is_grouped: bool,
    pub is_ordinal: bool,
    pub is_percent: bool,
    pub symbol: Symbol,
}

/// How a currency is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// `US$`, or `$` where that is no other currency's.
    Usual,
    /// `$`
    Narrow,
    /// `USD`
    Code,
}

impl NumberStyle {
    /// With no options.
    pub const PLAIN: Self = Self {
        least_whole: None,
        least_fraction: None,
        most_fraction: None,
        least_significant: None,
        most_significant: None,
        is_grouped: true,
        is_ordinal: false,
        is_percent: false,
        symbol: Symbol::Usual,
    };

    /// Whether a whole number keeps its digits.
    #[inline]
    pub(crate) fn keeps_integers(&self) -> bool {
        let counts =
            [self.least_whole, self.least_fraction, self.least_significant, self.most_significant];
        counts == [None; 4] && !self.is_percent
    }

    /// The digits that are shown, rounded as `Intl` rounds.
    #[inline]
    pub(crate) fn digits<'a>(&self, number: &'a str) -> Cow<'a, str> {
        match self.keeps_integers() && !number.bytes().any(|it| it == b'.') {
            true => number.into(),
            false => number.parse().map_or(number.into(), |it| self.rounded(it).to_string().into()),
        }
    }

    fn rounded(&self, mut number: Decimal) -> Decimal {
        const HALF_UP: SignedRoundingMode =
            SignedRoundingMode::Unsigned(UnsignedRoundingMode::HalfExpand);
        let count = |digits: Option<u8>, usual: i16| digits.map_or(usual, i16::from);
        number.multiply_pow10(if self.is_percent { 2 } else { 0 });
        let least = if self.least_significant.or(self.most_significant).is_some() {
            number.round_with_mode(
                number.nonzero_magnitude_start() + 1 - count(self.most_significant, 21),
                HALF_UP,
            );
            count(self.least_significant, 1) - 1 - number.nonzero_magnitude_start()
        } else {
            let least = count(self.least_fraction, 0);
            number.round_with_mode(
                -count(self.most_fraction, least.max(if self.is_percent { 0 } else { 3 })),
                HALF_UP,
            );
            least
        };
        number.trim_start();
        number.trim_end();
        number.pad_end(-least.max(0));
        number.pad_start(count(self.least_whole, 1));
        number
    }
}
