use std::fmt;
use std::str::FromStr;

use crate::ParseError;

/// An ISO 4217 currency. Any code of three letters parses, and the common ones are constants.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Currency(pub(super) [u8; 3]);

macro_rules! currencies {
    ($($code:ident)*) => {$(
        #[doc = concat!("`", stringify!($code), "`")]
        pub const $code: Self = Self(*stringify!($code).as_bytes().first_chunk().unwrap());
    )*};
}

impl Currency {
    currencies!(
        AED ARS AUD BHD BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR JPY KRW KWD MXN MYR NGN NOK
        NZD PHP PLN RON RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR
    );

    /// Its three capital letters.
    pub fn code(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }

    /// How many digits its minor units have, by ISO 4217: 2 for cents, 0 for the yen, 3 for the dinar's fils.
    pub fn decimals(self) -> u32 {
        match &self.0 {
            b"BIF" | b"CLP" | b"DJF" | b"GNF" | b"ISK" | b"JPY" | b"KMF" | b"KRW" | b"PYG"
            | b"RWF" | b"UGX" | b"UYI" | b"VND" | b"VUV" | b"XAF" | b"XOF" | b"XPF" => 0,
            b"BHD" | b"IQD" | b"JOD" | b"KWD" | b"LYD" | b"OMR" | b"TND" => 3,
            b"CLF" | b"UYW" => 4,
            _ => 2,
        }
    }
}

impl FromStr for Currency {
    type Err = ParseError;

    fn from_str(code: &str) -> Result<Self, ParseError> {
        match <[u8; 3]>::try_from(code.trim().as_bytes()) {
            Ok(letters) if letters.iter().all(u8::is_ascii_alphabetic) => {
                Ok(Self(letters.map(|it| it.to_ascii_uppercase())))
            }
            _ => Err(ParseError::new(
                code,
                "is not a currency",
                "write its three letters, as in `EUR`",
            )),
        }
    }
}

impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

impl fmt::Debug for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Currency({self})")
    }
}

ferrum_core::__stored_as_text!(Currency, str::parse, {
    "description": "An ISO 4217 currency code.",
    "pattern": "^[A-Za-z]{3}$"
});
