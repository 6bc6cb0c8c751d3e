use std::fmt;
use std::str::FromStr;

use super::Currency;
use crate::ParseError;

const HOW_TO_WRITE: &str =
    "write digits with no grouping, and a currency's code, as in `1234.50 EUR`";

/// An exact amount of a currency.
///
/// It displays, parses and is stored as `1234.50 EUR`. A message or [`Locale::money`](crate::Locale::money)
/// shows it as a language does.
///
/// ```
/// use ferrum_locale::prelude::*;
///
/// assert_eq!("12,5 eur".parse(), Ok(Money::new(1250, Currency::EUR)));
/// assert_eq!(Money::new(1250, Currency::JPY).to_string(), "1250 JPY");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Money {
    minor_units: i64,
    currency: Currency,
}

impl Money {
    /// So many of a currency's smallest unit, as [`Currency::decimals`] has it.
    pub const fn new(minor_units: i64, currency: Currency) -> Self {
        Self { minor_units, currency }
    }

    /// The amount, in the currency's smallest unit.
    pub const fn minor_units(self) -> i64 {
        self.minor_units
    }

    /// The currency.
    pub const fn currency(self) -> Currency {
        self.currency
    }
}

impl fmt::Display for Money {
    /// A template does this for every amount, so it is one write.
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut text, mut start) = ([b' '; 25], 21);
        text[22..].copy_from_slice(&self.currency.0);
        let mut push = |byte| {
            start -= 1;
            text[start] = byte;
        };
        let (mut rest, decimals, mut written) =
            (self.minor_units.unsigned_abs(), self.currency.decimals(), 0);
        while rest > 0 || written <= decimals {
            if written == decimals && decimals > 0 {
                push(b'.');
            }
            push(b'0' + (rest % 10) as u8);
            (rest, written) = (rest / 10, written + 1);
        }
        if self.minor_units < 0 {
            push(b'-');
        }
        f.pad(str::from_utf8(&text[start..]).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Money({self})")
    }
}

/// The code may come first, and the decimal mark may be a comma. Nothing is rounded or guessed.
impl FromStr for Money {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let refuse = |fault: &str| ParseError::new(text, fault, HOW_TO_WRITE);
        let whole = text.trim();
        let number = whole.trim_matches(|it: char| it.is_ascii_alphabetic());
        let code = whole.strip_prefix(number).or(whole.strip_suffix(number)).unwrap_or_default();
        let currency: Currency = code.parse().map_err(|_| refuse("has no currency's code"))?;
        let unsigned = number.trim().trim_start_matches(['-', '−']);
        let signs = number.trim().chars().count() - unsigned.chars().count();
        let (units, fraction) = unsigned.split_once(['.', ',']).unwrap_or((unsigned, ""));
        if signs > 1
            || units.is_empty()
            || !units.bytes().chain(fraction.bytes()).all(|it| it.is_ascii_digit())
        {
            return Err(refuse("is not an amount"));
        }
        // Those three digits may be thousands.
        let is_doubtful =
            fraction.len() == 3 && (unsigned.contains(',') || currency.decimals() < 3);
        let decimals = currency.decimals() as usize;
        let (kept, rest) = fraction.split_at(decimals.min(fraction.len()));
        if is_doubtful {
            return Err(refuse("can be read in two ways"));
        } else if rest.contains(|it| it != '0') {
            return Err(ParseError::new(
                text,
                format_args!("has more decimals than {currency}"),
                format_args!("round it to {decimals} decimals"),
            ));
        }
        let minor_units = format!("{}{units}{kept:0<decimals$}", "-".repeat(signs)).parse();
        Ok(Self::new(
            minor_units.map_err(|_| {
                ParseError::new(text, "is too large", "an amount has at most 18 digits")
            })?,
            currency,
        ))
    }
}

ferrum_core::__stored_as_text!(Money, str::parse, {
    "description": "An amount, and its ISO 4217 currency.",
    "examples": ["1234.50 EUR"]
});
