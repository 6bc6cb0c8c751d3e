//! One cell as a number, in any of the ways that spreadsheets write one.

use super::DecimalMark::{self, Comma, Point};

const CURRENCIES: [char; 8] = ['$', '€', '£', '¥', '₹', '₽', '₺', '₩'];
const SPACES: [char; 4] = [' ', '\u{a0}', '\u{202f}', '\u{2009}'];
const APOSTROPHES: [char; 2] = ['\'', '’'];

/// A cell that is a number by one decimal mark or by both.
pub(super) struct Numeral {
    by_point: Option<String>,
    by_comma: Option<String>,
    /// It has thousands apart as well as a fraction, as no date, version or phone number does.
    pub(super) is_full: bool,
}

impl Numeral {
    pub(super) fn parse(cell: &str) -> Option<Self> {
        let is_trim = |it: char| CURRENCIES.contains(&it) || SPACES.contains(&it);
        let cell = cell.trim_matches(is_trim);
        let (sign, body) = match cell.strip_prefix(['-', '−']) {
            Some(rest) => ("-", rest),
            None => ("", cell.strip_prefix('+').unwrap_or(cell)),
        };
        let body = body.trim_start_matches(is_trim);
        if !body.ends_with(|it: char| it.is_ascii_digit()) {
            return None;
        }
        let (by_point, by_comma) = (plain(sign, body, '.', ','), plain(sign, body, ',', '.'));
        let mut marks = body.chars().filter(|it| !it.is_ascii_digit());
        let is_full =
            marks.next().zip(marks.next_back()).is_some_and(|(first, last)| first != last);
        (by_point.is_some() || by_comma.is_some()).then_some(Self { by_point, by_comma, is_full })
    }

    /// Its value as Rust writes it, if it has one by that mark.
    pub(super) fn by(&self, mark: DecimalMark) -> Option<&str> {
        match mark {
            Point => self.by_point.as_deref(),
            Comma => self.by_comma.as_deref(),
        }
    }

    /// The one mark by which it is a number.
    pub(super) fn proves(&self) -> Option<DecimalMark> {
        match (&self.by_point, &self.by_comma) {
            (Some(_), None) => Some(Point),
            (None, Some(_)) => Some(Comma),
            _ => None,
        }
    }

    /// Whether it is like `1.200`.
    pub(super) fn is_ambiguous(&self) -> bool {
        self.proves().is_none() && self.by_point != self.by_comma
    }
}

fn plain(sign: &str, body: &str, decimal: char, thousands: char) -> Option<String> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (whole, fraction) = body.split_once(decimal).unwrap_or((body, ""));
    is_digits(fraction).then_some(())?;
    if let Some(mark) = whole.chars().find(|it| !it.is_ascii_digit()) {
        (mark == thousands || SPACES.contains(&mark) || APOSTROPHES.contains(&mark))
            .then_some(())?;
        let groups: Vec<_> = whole.split(mark).collect();
        let [first, middle @ .., last] = &groups[..] else { return None };
        // India writes 12,34,567.
        let is_indian = mark == ',' && first.len() <= 2 && middle.iter().all(|it| it.len() == 2);
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && last.len() == 3
            && (is_indian || middle.iter().all(|it| it.len() == 3));
        (is_grouped && groups.iter().all(|it| is_digits(it))).then_some(())?;
    }
    let whole = whole.replace(|it: char| !it.is_ascii_digit(), "");
    let whole = if whole.is_empty() { "0" } else { &whole };
    // `12.00` suits a whole number, but one that is given `1.000` more likely meant a thousand.
    let is_whole = fraction.len() != 3 && fraction.bytes().all(|digit| digit == b'0');
    Some(if is_whole { format!("{sign}{whole}") } else { format!("{sign}{whole}.{fraction}") })
}
