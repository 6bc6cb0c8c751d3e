//! Formats for values that stand by themselves, outside any message.

use crate::argument::{Argument, AsNumber, Value};
use crate::message::{Operand, Style, Subject};
use crate::number::NumberStyle;
#[cfg(feature = "dates")]
use crate::{AsDate, DateStyle, TimeStyle, message::layout::DateLayout};
use crate::{Locale, Phrase};

impl Locale {
    /// A number, with up to three decimals: `1,234.5`, or `1.234,5`.
    #[track_caller]
    pub fn number(&self, number: impl AsNumber) -> Phrase {
        self.format(&number, Style::Plain)
    }

    /// A number, with exactly so many decimals.
    #[track_caller]
    pub fn decimal(&self, number: impl AsNumber, decimals: u8) -> Phrase {
        let (least_fraction, most_fraction) = (Some(decimals), Some(decimals));
        self.format(
            &number,
            Style::Number(NumberStyle { least_fraction, most_fraction, ..NumberStyle::PLAIN }),
        )
    }

    /// A share of 1, with up to so many decimals: 0.19 is `19%`, or `19 %`.
    #[cfg(feature = "money")]
    #[track_caller]
    pub fn percent(&self, share: impl AsNumber, decimals: u8) -> Phrase {
        let style =
            NumberStyle { is_percent: true, most_fraction: Some(decimals), ..NumberStyle::PLAIN };
        self.format(&share, Style::Number(style))
    }

    /// An amount, which is never rounded and stays on one line: `€12.50`, or `12,50 €`.
    #[cfg(feature = "money")]
    #[track_caller]
    pub fn money(&self, amount: impl crate::AsMoney) -> Phrase {
        self.format(&amount, Style::Plain)
    }

    /// A day, or a piece of one such as its month.
    #[cfg(feature = "dates")]
    #[track_caller]
    pub fn date(&self, date: impl AsDate, style: DateStyle) -> Phrase {
        self.format(&date, Style::Date(DateLayout::of(Some(style), None)))
    }

    /// A time of day.
    #[cfg(feature = "dates")]
    #[track_caller]
    pub fn time(&self, time: impl AsDate, style: TimeStyle) -> Phrase {
        self.format(&time, Style::Date(DateLayout::of(None, Some(style))))
    }

    /// A day and a time, joined as the language joins them.
    #[cfg(feature = "dates")]
    #[track_caller]
    pub fn date_time(&self, both: impl AsDate, date: DateStyle, time: TimeStyle) -> Phrase {
        self.format(&both, Style::Date(DateLayout::of(Some(date), Some(time))))
    }

    #[track_caller]
    fn format(&self, value: &dyn Argument, style: Style) -> Phrase {
        let Value::Text(sort, text) = value.value() else { return Phrase::default() };
        Phrase(vec![
            Operand { subject: Subject::Argument(0), steps: &[], style }.show(sort, &text, *self),
        ])
    }
}
