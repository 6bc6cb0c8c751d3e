//! Whether `1.200` is more than a thousand, by what the rest of the list shows.
//!
//! Cells stay text, since only the email knows which are numbers. A note beside a cell gives its
//! value as a number, and a note on every row names each column that is in doubt.

use std::collections::BTreeMap;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_input::row::CellNote;

use super::DecimalMark::{self, Comma, Point};
use super::address::MAX_COLUMNS;
use super::numeral::Numeral;
use super::record::Cells;

/// How the names of columns start or end whose digits and dots are not amounts.
const LABEL_WORDS: [&str; 27] = [
    "version",
    "versión",
    "versão",
    "wersja",
    "release",
    "build",
    "date",
    "datum",
    "fecha",
    "birthday",
    "geburtstag",
    "time",
    "zeit",
    "phone",
    "telefon",
    "téléphone",
    "teléfono",
    "mobil",
    "mobile",
    "fax",
    "zip",
    "postcode",
    "plz",
    "code",
    "latitude",
    "longitude",
    "chapter",
];
const SHORT_LABEL_WORDS: [&str; 11] =
    ["id", "ids", "ip", "tel", "ver", "nr", "no", "sku", "lat", "lon", "lng"];

#[derive(Default)]
pub(super) struct NumberTally(BTreeMap<String, Column>);

#[derive(Default)]
struct Column {
    /// The marks that its cells prove, and those that they prove as `1,200.50` does.
    proven: Marks,
    fully_proven: Marks,
    /// The first cell that is like `1.200`, and its line.
    ambiguous: Option<(u64, String)>,
    /// It has a cell such as `950`, and one such as `1.200`. A column with three decimals would have
    /// `950.000`, and one with as many as needed `1.2`, so the two together suggest thousands.
    has_small_integer: bool,
    has_round_thousands: bool,
    /// It has a cell such as `1.2.3` or `01.05`.
    has_code: bool,
    /// It has a fraction that is no day and month, as `24.12` may be.
    has_amount: bool,
}

#[derive(Clone, Copy, Default)]
struct Marks {
    point: bool,
    comma: bool,
}

impl Marks {
    fn add(&mut self, mark: Option<DecimalMark>) {
        self.point |= mark == Some(Point);
        self.comma |= mark == Some(Comma);
    }

    fn or(self, other: Self) -> Self {
        Self { point: self.point || other.point, comma: self.comma || other.comma }
    }

    fn is_empty(self) -> bool {
        !self.point && !self.comma
    }

    fn only(self) -> Option<DecimalMark> {
        (self.point != self.comma).then_some(if self.point { Point } else { Comma })
    }
}

/// The text cells that may be numbers, and whose value the format has not given already.
fn numeric_texts(cells: &Cells) -> impl Iterator<Item = (&String, &str)> {
    cells.iter().filter_map(|(column, value)| {
        let text = value.as_str()?.trim();
        let is_numeric =
            text.contains(|it: char| it.is_ascii_digit()) && !text.contains(char::is_alphabetic);
        (is_numeric
            && CellNote::of(column).is_none()
            && !cells.contains_key(&CellNote::Number.key(column)))
        .then_some((column, text))
    })
}

impl Column {
    fn add(&mut self, line: u64, text: &str) {
        let Some(numeral) = Numeral::parse(text) else { return self.has_code = true };
        self.has_code |= matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        self.proven.add(numeral.proves());
        self.fully_proven.add(numeral.proves().filter(|_| numeral.is_full));
        if numeral.is_ambiguous() {
            self.ambiguous.get_or_insert_with(|| (line, text.into()));
            self.has_round_thousands |=
                text.trim_end_matches(|it: char| !it.is_ascii_digit()).ends_with('0');
        } else if numeral.proves().is_none() {
            self.has_small_integer |= text.matches(|it: char| it.is_ascii_digit()).count() <= 3;
        } else {
            // `612.345.678` is as likely a phone number.
            self.has_amount |= text.matches('.').count() < 2 && !is_day_and_month(text);
        }
    }

    /// What it shows of how the other columns are written.
    fn evidence(&self, name: &str) -> Marks {
        let is_amounts = self.has_amount && !self.has_code && !is_label(name);
        if is_amounts { self.proven } else { self.fully_proven }
    }

    fn mark(&self, elsewhere: Marks, separator: Option<u8>) -> Option<DecimalMark> {
        if !self.proven.is_empty() {
            return self.proven.only();
        }
        let has_points = self.ambiguous.as_ref().is_some_and(|(_, text)| text.contains('.'));
        let if_thousands = if has_points { Comma } else { Point };
        let by_shape = (self.has_small_integer && self.has_round_thousands).then_some(if_thousands);
        // Excel writes semicolons where the comma is the decimal mark, but others do as they like,
        // so the separator needs a second witness.
        let by_separator = match separator {
            Some(b';') => Some(Comma),
            Some(b',') => Some(Point),
            _ => None,
        };
        match elsewhere.is_empty() {
            true => by_shape.filter(|_| by_shape == by_separator),
            false => elsewhere.only().filter(|mark| by_shape.is_none_or(|it| it == *mark)),
        }
    }
}

fn is_day_and_month(text: &str) -> bool {
    text.split_once('.').is_some_and(|(day, month)| {
        let is_year = |it: &str| it.len() == 4 && matches!(it.parse(), Ok(1900..=2100));
        matches!((day.parse(), month.parse(), month.len()), (Ok(1..=31), Ok(1..=12), 2))
            || is_year(month)
    })
}

fn is_label(column: &str) -> bool {
    column.to_lowercase().split(|it: char| !it.is_alphabetic()).any(|word| {
        SHORT_LABEL_WORDS.contains(&word)
            || LABEL_WORDS.iter().any(|label| word.starts_with(label) || word.ends_with(label))
    })
}

impl NumberTally {
    pub(super) fn add(&mut self, line: u64, cells: &Cells) {
        for (name, text) in numeric_texts(cells) {
            if !self.0.contains_key(name) && self.0.len() < MAX_COLUMNS {
                self.0.insert(name.clone(), Column::default());
            }
            self.0.get_mut(name).into_iter().for_each(|column| column.add(line, text));
        }
    }

    pub(super) fn styles(self, named: Option<DecimalMark>, separator: Option<u8>) -> NumberStyles {
        let mut styles = NumberStyles { named, marks: BTreeMap::new(), doubts: Cells::new() };
        let (mut evidence, mut full) = (Marks::default(), Marks::default());
        for (name, column) in &self.0 {
            (evidence, full) = (evidence.or(column.evidence(name)), full.or(column.fully_proven));
        }
        // Among semicolons, `2.5` may well be a version or a grade, so it settles nothing.
        if separator == Some(b';') && !evidence.comma && !full.point && evidence.point {
            evidence.comma = true;
        }
        for (name, column) in self.0.into_iter().filter(|_| named.is_none()) {
            match (column.mark(evidence, separator), &column.ambiguous) {
                (_, None) => {}
                (Some(mark), _) => _ = styles.marks.insert(name, mark),
                (None, Some((line, text))) => {
                    let note = CellNote::write_advice(&doubt(&name, *line, text));
                    styles.doubts.insert(CellNote::Doubt.key(&name), note);
                }
            }
        }
        styles
    }
}

fn doubt(column: &str, line: u64, text: &str) -> Advice {
    let numeral = Numeral::parse(text);
    let [point, comma] = [Point, Comma].map(|mark| {
        numeral.as_ref().and_then(|it| it.by(mark)?.parse::<f64>().ok()).unwrap_or_default()
    });
    Advice::new(
        format_args!(
            "{} in the column {}, on line {line}, is {point} with a decimal point and {comma} with a decimal comma, and the list does not show which it has",
            excerpt(text),
            excerpt(column)
        ),
        "say which with `--decimal point`, `--decimal comma` or `ListOptions::with_decimal_mark`",
    )
}

pub(super) struct NumberStyles {
    named: Option<DecimalMark>,
    /// For the columns that have ambiguous cells: the mark, or else a note.
    marks: BTreeMap<String, DecimalMark>,
    doubts: Cells,
}

impl NumberStyles {
    pub(super) fn annotate(&self, cells: &mut Cells) {
        let note = |(column, text): (&String, &str)| {
            let numeral = Numeral::parse(text)?;
            let mark = self.named.or(numeral.proves()).or_else(|| self.marks.get(column).copied());
            // An empty note says that the cell is no number.
            let value = numeral.by(mark.unwrap_or(Point)).unwrap_or_default();
            let is_needed = value != text && (mark.is_some() || !numeral.is_ambiguous());
            is_needed.then(|| (CellNote::Number.key(column), value.to_owned()))
        };
        let notes: Vec<_> = numeric_texts(cells).filter_map(note).collect();
        cells.extend(notes.into_iter().map(|(key, note)| (key, note.into())));
        cells.extend(self.doubts.clone());
    }
}
