//! A cell as text, and as a number where that says more.

use calamine::{DataRef, ExcelDateTime};
use ferrum_core::__private::check::Advice;
use ferrum_input::row::CellNote;
use serde::{Deserialize, Serialize};

pub(super) const RECALCULATE: &str = "open the workbook in a spreadsheet, and save it";

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Content {
    pub(super) text: String,
    /// The exact value, unless the text is a plain whole number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) number: Option<String>,
    /// Why it has no value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) fault: Option<serde_json::Value>,
}

/// The part of a number format that looks the same in every country.
#[derive(Clone, Copy, Default)]
pub(super) struct Format {
    /// A postcode is often a number that is shown as `00000`.
    least_digits: usize,
    decimals: Option<usize>,
    is_percent: bool,
}

impl Format {
    pub(super) fn new(code: &str) -> Self {
        // What is in quotes or brackets, or is escaped, is shown as it is.
        let (mut pattern, mut rest) = (String::new(), code.chars());
        while let Some(character) = rest.next().filter(|it| *it != ';') {
            match character {
                '"' => _ = rest.find(|it| *it == '"'),
                '[' => _ = rest.find(|it| *it == ']'),
                '\\' | '_' | '*' => _ = rest.next(),
                _ => pattern.push(character),
            }
        }
        if !pattern.contains('0') || pattern.contains(['E', 'e', '/']) {
            return Self::default();
        }
        let (whole, fraction) = pattern.split_once('.').unwrap_or((&pattern, ""));
        Self {
            least_digits: whole.matches('0').count().min(30),
            decimals: (!fraction.contains(['#', '?']))
                .then(|| fraction.matches('0').count().min(30)),
            is_percent: pattern.contains('%'),
        }
    }

    fn show(self, number: f64) -> String {
        let size = rounded(number.abs() * if self.is_percent { 100.0 } else { 1.0 });
        let digits = match self.decimals {
            // A spreadsheet rounds a half up, where Rust would round to even.
            Some(decimals) => {
                let scale = 10f64.powi(decimals as i32);
                format!("{:.decimals$}", rounded(size * scale).round() / scale)
            }
            None => size.to_string(),
        };
        let padding = self.least_digits.saturating_sub(digits.find('.').unwrap_or(digits.len()));
        let (sign, unit) =
            (if number < 0.0 { "-" } else { "" }, if self.is_percent { "%" } else { "" });
        format!("{sign}{}{digits}{unit}", "0".repeat(padding))
    }
}

/// To the 15 digits that a spreadsheet shows, which makes 0.3 of 0.1 + 0.2.
fn rounded(number: f64) -> f64 {
    match number.fract() == 0.0 {
        true => number,
        false => format!("{number:.14e}").parse().unwrap_or(number),
    }
}

impl Content {
    pub(super) fn new(value: &DataRef, format: Format) -> Self {
        let text = |text: &str| Self { text: text.trim().replace("\r\n", "\n"), ..Self::default() };
        match value {
            DataRef::Empty => Self::default(),
            DataRef::SharedString(it) => text(it),
            DataRef::String(it) | DataRef::DurationIso(it) => text(it),
            DataRef::DateTimeIso(it) => text(&it.trim_end_matches("T00:00:00").replace('T', " ")),
            DataRef::DateTime(it) => text(&moment(it)),
            DataRef::Bool(it) => text(&it.to_string()),
            DataRef::Int(it) => text(&it.to_string()),
            DataRef::Float(it) => {
                let (text, exact) = (format.show(*it), rounded(*it).to_string());
                let number = (text != exact || exact.contains('.')).then_some(exact);
                Self { text, number, fault: None }
            }
            DataRef::Error(error) => Self {
                fault: Some(CellNote::write_advice(&Advice::new(
                    format_args!("its cell has the error {error}"),
                    "correct the formula",
                ))),
                ..text(&error.to_string())
            },
        }
    }

    pub(super) fn unworked() -> Self {
        let fault = Advice::new("its cell has a formula with no saved value", RECALCULATE);
        Self { text: "=".into(), number: None, fault: Some(CellNote::write_advice(&fault)) }
    }
}

/// A date, a time of day, both, or a length of time.
fn moment(moment: &ExcelDateTime) -> String {
    let clock = |seconds: u64| match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (hours, minutes, 0) => format!("{hours:02}:{minutes:02}"),
        (hours, minutes, seconds) => format!("{hours:02}:{minutes:02}:{seconds:02}"),
    };
    let days = moment.as_f64();
    // Outside the years 1900 to 9999 a spreadsheet shows no date.
    if !(0.0..2_958_466.0).contains(&days) {
        return rounded(days).to_string();
    }
    let seconds = (days * 86_400.0).round() as u64;
    if moment.is_duration() || days < 1.0 {
        return clock(seconds);
    }
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    let exact = (u64::from(hour) * 60 + u64::from(minute)) * 60 + u64::from(second);
    match (exact + u64::from(milli >= 500)).min(86_399) {
        0 => date,
        seconds => format!("{date} {}", clock(seconds)),
    }
}
