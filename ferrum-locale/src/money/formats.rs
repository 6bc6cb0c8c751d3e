//! One language's amounts and percentages, from ICU4X.

use std::sync::OnceLock;

use icu_experimental::dimension::currency::CurrencyType;
use icu_experimental::dimension::currency::formatter::CurrencyFormatter;
use icu_experimental::dimension::percent::formatter::PercentFormatter;
use icu_experimental::dimension::provider::currency::symbols::{
    CurrencySymbolWidth, CurrencySymbolsV1,
};
use icu_provider::{DataIdentifierBorrowed, DataProvider, DataRequest};

use crate::locale::Tools;
use crate::number::{Digits, NumberStyle, Numerals, Symbol};
use crate::shelf::Shelf;

pub(crate) struct Formats {
    amounts: Shelf<([u8; 3], Symbol), Numerals>,
    percentages: OnceLock<Numerals>,
}

impl Formats {
    pub(crate) const fn new() -> Self {
        Self { amounts: Shelf::new(), percentages: OnceLock::new() }
    }
}

impl Tools {
    pub(crate) fn percentages(&self) -> &Numerals {
        self.money.percentages.get_or_init(|| {
            let formatter = PercentFormatter::try_new((&self.id).into(), Default::default());
            Numerals::learn(self.numerals.point(), |number| {
                let mut text = String::new();
                self.numerals.write_any(&number.to_string(), true, &mut text);
                // ICU4X has only the signs that go with Latin digits.
                match text.chars().last()? {
                    '\u{660}'..='\u{669}' => Some(text + "\u{66a}\u{61c}"),
                    '\u{6f0}'..='\u{6f9}' => Some(text + "\u{66a}"),
                    _ => Some(formatter.as_ref().ok()?.format(number).to_string()),
                }
            })
        })
    }

    /// A formatter finds this out too, but in a debug build it then prints an error.
    fn has_symbol(&self, currency: CurrencyType, width: CurrencySymbolWidth) -> bool {
        let (mut buffer, locale) = (Default::default(), (&self.id).into());
        let attributes = CurrencySymbolsV1::make_attributes(currency, width, &mut buffer);
        let id = DataIdentifierBorrowed::for_marker_attributes_and_locale(attributes, &locale);
        let mut request = DataRequest { id, ..Default::default() };
        request.metadata.silent = true;
        DataProvider::<CurrencySymbolsV1>::load(&icu_experimental::provider::Baked, request).is_ok()
    }

    #[cold]
    fn amounts(&self, code: &str, symbol: Symbol) -> Numerals {
        let currency = CurrencyType::try_from_str(code).ok();
        let has = |width| currency.is_some_and(|currency| self.has_symbol(currency, width));
        let make = match symbol {
            Symbol::Usual if has(CurrencySymbolWidth::Short) => CurrencyFormatter::try_new_symbol,
            Symbol::Narrow if has(CurrencySymbolWidth::Narrow) => {
                CurrencyFormatter::try_new_symbol_narrow
            }
            _ => CurrencyFormatter::try_new_code,
        };
        let formatter = currency
            .and_then(|currency| make((&self.id).into(), currency, Default::default()).ok());
        Numerals::learn(self.numerals.point(), |number| {
            let formatted =
                formatter.as_ref().map(|it| it.format_fixed_decimal(number).to_string());
            formatted.or_else(|| Some(format!("{number} {code}")))
        })
    }

    /// `money` is as `Money` displays. Its decimals are shown as far as is usual, and all if any more is not 0.
    #[inline]
    pub(crate) fn write_money(&self, money: &str, style: &NumberStyle, out: &mut String) {
        let (number, code) =
            money.split_at_checked(money.len().saturating_sub(4)).unwrap_or_default();
        let (Some(digits), Some(key)) = (Digits::of(number), code.as_bytes().last_chunk()) else {
            return out.push_str(money);
        };
        let numerals = self
            .money
            .amounts
            .get((*key, style.symbol), || self.amounts(code.trim(), style.symbol));
        let usual = style.least_fraction.map_or(numerals.decimals, usize::from);
        let padded;
        let fraction = match digits.fraction.split_at_checked(usual) {
            Some((kept, rest)) if rest.bytes().all(|it| it == b'0') => kept,
            Some(_) => digits.fraction,
            None => {
                padded = format!("{:0<usual$}", digits.fraction);
                &padded
            }
        };
        numerals.write(Digits { fraction, ..digits }, style.is_grouped, out);
    }
}
