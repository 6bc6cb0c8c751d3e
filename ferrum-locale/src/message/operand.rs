//! A value, with what a message's functions do to it.

use std::borrow::Cow;

use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::template::Effect;
use ferrum_core::Str;

use super::layout::{DateLayout, Pieces};
use crate::Locale;
use crate::argument::Sort;
use crate::number::NumberStyle;
use crate::phrase::Segment;

/// What is shown, or chooses a variant.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Operand {
    pub subject: Subject,
    pub steps: &'static [Step],
    pub style: Style,
}

/// Where its value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The call's value that has this number.
    Argument(usize),
    /// The message itself.
    Number(&'static str),
}

/// A function of a date.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Step {
    LastMonth,
    LastQuarter,
    LastYear,
    Quarter,
}

/// The options of its outermost function.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Style {
    Plain,
    Number(NumberStyle),
    Date(DateLayout),
}

impl Operand {
    #[inline]
    pub(super) fn number_style(&self) -> &NumberStyle {
        match &self.style {
            Style::Number(style) => style,
            _ => &NumberStyle::PLAIN,
        }
    }

    /// The date after its steps, or its quarter if they end with that.
    #[cfg(feature = "dates")]
    fn stepped(&self, text: &str) -> Option<Result<crate::Date, u8>> {
        let step = |date: crate::Date, step: &Step| match step {
            Step::LastMonth => Ok(date.last_month()),
            Step::LastQuarter => Ok(date.last_quarter()),
            Step::LastYear => Ok(date.last_year()),
            Step::Quarter => date.quarter().map_or(Ok(date), Err),
        };
        Some(self.steps.iter().try_fold(crate::Date::read(text)?, step))
    }

    /// The number that it is shown as, if it is one.
    #[inline]
    pub(super) fn number<'a>(&self, sort: Sort, text: &'a str) -> Option<Cow<'a, str>> {
        match sort {
            Sort::Text => None,
            Sort::Number => Some(self.number_style().digits(text)),
            #[cfg(feature = "money")]
            Sort::Money => text.split(' ').next().map(Into::into),
            #[cfg(feature = "dates")]
            Sort::Date => self.stepped(text)?.err().map(|quarter| quarter.to_string().into()),
        }
    }

    #[inline]
    pub(super) fn write(&self, sort: Sort, text: &str, locale: &Locale, out: &mut String) {
        let (tools, style) = (locale.tools(), self.number_style());
        match sort {
            Sort::Text => out.push_str(text),
            #[cfg(feature = "money")]
            Sort::Number if style.is_percent => {
                tools.percentages().write_any(&style.digits(text), style.is_grouped, out)
            }
            Sort::Number => tools.numerals.write_any(&style.digits(text), style.is_grouped, out),
            #[cfg(feature = "money")]
            Sort::Money => tools.write_money(text, style, out),
            #[cfg(feature = "dates")]
            Sort::Date => match (self.stepped(text), self.style) {
                (Some(Ok(date)), Style::Date(layout)) => tools.write_date(&date, layout, out),
                (Some(Ok(date)), _) => tools.write_date(&date, DateLayout::PLAIN, out),
                (Some(Err(quarter)), _) => {
                    self.write(Sort::Number, &quarter.to_string(), locale, out)
                }
                (None, _) => out.push_str(text),
            },
        }
    }

    /// The value as `locale` writes it. `text` may be a marker.
    pub(crate) fn show(self, sort: Sort, text: &Str, locale: Locale) -> Segment {
        if sort == Sort::Text {
            return Segment::Name(text.clone(), locale.direction());
        }
        let shown = derived(text, move |text, out| self.write(sort, text, &locale, out))
            .unwrap_or_else(|| {
                self.note_export(sort, text);
                text.clone()
            });
        #[cfg(feature = "money")]
        if sort == Sort::Money {
            return Segment::Amount(shown);
        }
        Segment::Value(shown)
    }

    /// Another engine shows the data as it is, which will do only if that is the whole of the value.
    fn note_export(&self, sort: Sort, marker: &Str) {
        let _library = Watch::library();
        let is_whole = match self.style {
            Style::Date(layout) => matches!(layout.date, Pieces::Date | Pieces::WeekdayAndDate),
            _ => !self.number_style().is_percent,
        };
        let help = "give the engine text that is formatted already";
        let (effect, does, help) = match sort {
            _ if !is_whole || !self.steps.is_empty() => (
                Effect::NoExport,
                "is shown in part or as a percentage",
                "give the template text that is formatted already",
            ),
            Sort::Number => (
                Effect::Loss,
                "is written as the engine writes numbers, not as the language does",
                "",
            ),
            _ => (Effect::Loss, "is not formatted for the language", help),
        };
        Watch::note(effect, Watch::look(marker), does, help);
    }
}

/// What `write` makes of a text. For a marker that is another marker, except in an outline, which has none.
pub(super) fn derived(
    text: &Str,
    write: impl Fn(&str, &mut String) + Send + Sync + 'static,
) -> Option<Str> {
    let _library = Watch::library();
    let text = Watch::look(text);
    if Watch::marker(text).is_some() {
        return Watch::changed(text, write);
    }
    let mut out = String::new();
    write(text, &mut out);
    Some(out.into())
}
