//! Writes digits as a language does. ICU4X formats a few samples, and what they show serves for every
//! number, which is several times faster and lets an amount keep decimals that CLDR would round away.

use fixed_decimal::Decimal;
use icu_decimal::DecimalFormatter;
use icu_locale_core::LanguageIdentifier;

/// A finite number, in ASCII digits.
#[derive(Clone, Copy)]
pub(crate) struct Digits<'a> {
    pub(crate) is_negative: bool,
    pub(crate) whole: &'a str,
    pub(crate) fraction: &'a str,
}

impl<'a> Digits<'a> {
    #[inline]
    pub(crate) fn of(number: &'a str) -> Option<Self> {
        let unsigned = number.strip_prefix('-').unwrap_or(number);
        let end = unsigned.bytes().position(|it| !it.is_ascii_digit()).unwrap_or(unsigned.len());
        let (whole, fraction) = (&unsigned[..end], unsigned.get(end + 1..).unwrap_or_default());
        (end > 0).then_some(Self { is_negative: unsigned.len() < number.len(), whole, fraction })
    }
}

pub(crate) struct Numerals {
    /// From zero, unless they are ASCII's.
    digits: Option<[char; 10]>,
    point: String,
    separator: String,
    /// The size of the last group, and of each before it.
    groups: [usize; 2],
    /// The fewest digits that are grouped.
    least_grouped: usize,
    /// What stands before and after a number that is not negative, and one that is.
    affixes: [[String; 2]; 2],
    /// How many decimals the sample came to.
    #[cfg(feature = "money")]
    pub(crate) decimals: usize,
}

/// Each run of what is not a digit, from before the first digit to after the last.
fn between_digits(text: &str) -> Vec<&str> {
    text.split(char::is_numeric).collect()
}

impl Numerals {
    pub(crate) fn of_numbers(id: &LanguageIdentifier) -> Self {
        let formatter = DecimalFormatter::try_new(id.into(), Default::default());
        Self::learn(".", |number| formatter.as_ref().ok().map(|it| it.format(number).to_string()))
    }

    /// `point` is for a format that shows no decimals. Where ICU4X has no data, numbers stay as they are.
    pub(crate) fn learn(point: &str, format: impl Fn(&Decimal) -> Option<String>) -> Self {
        let sample = |number: &str| {
            let formatted = number.parse().ok().as_ref().and_then(&format);
            let is_whole =
                |text: &String| text.matches(char::is_numeric).count() >= number.len().min(10);
            formatted.filter(is_whole).unwrap_or_else(|| number.into()).replace(' ', "\u{a0}")
        };
        let (positive, negative) = (sample("1234567890.1"), sample("-1234567890.1"));
        let mut digits = ['0'; 10];
        for (index, digit) in positive.chars().filter(|it| it.is_numeric()).take(10).enumerate() {
            digits[(index + 1) % 10] = digit;
        }
        let gaps = between_digits(&positive);
        // Each is as many digits from the point as it says.
        let mut separators = (1..10).filter(|distance| !gaps[10 - distance].is_empty());
        let last = separators.next().unwrap_or(usize::MAX);
        let is_grouped = |count: &usize| {
            let number = sample(&"1".repeat(*count));
            between_digits(&number)[1..*count].iter().any(|gap| !gap.is_empty())
        };
        let ends = |text: &str| {
            let gaps = between_digits(text);
            [gaps[0].into(), gaps[gaps.len() - 1].into()]
        };
        Self {
            digits: Some(digits).filter(|it| it[0] != '0'),
            point: if gaps.len() > 11 { gaps[10] } else { point }.into(),
            separator: gaps[10_usize.saturating_sub(last)].into(),
            groups: [last, separators.next().map_or(last, |it| it - last)],
            least_grouped: (2..10).find(is_grouped).unwrap_or(usize::MAX),
            affixes: [ends(&positive), ends(&negative)],
            #[cfg(feature = "money")]
            decimals: gaps.len() - 11,
        }
    }

    #[cfg(feature = "money")]
    pub(crate) fn point(&self) -> &str {
        &self.point
    }

    #[inline]
    fn push(&self, ascii: &str, out: &mut String) {
        match &self.digits {
            None => out.push_str(ascii),
            Some(digits) => out.extend(ascii.bytes().map(|it| digits[usize::from(it & 15) % 10])),
        }
    }

    #[inline]
    pub(crate) fn write(&self, number: Digits, is_grouped: bool, out: &mut String) {
        let ([before, after], mut rest) =
            (&self.affixes[usize::from(number.is_negative)], number.whole);
        out.push_str(before);
        if is_grouped && rest.len() >= self.least_grouped {
            let [last, other] = self.groups;
            while rest.len() > last {
                let (group, later) = rest.split_at((rest.len() - last - 1) % other + 1);
                self.push(group, out);
                out.push_str(&self.separator);
                rest = later;
            }
        }
        self.push(rest, out);
        if !number.fraction.is_empty() {
            out.push_str(&self.point);
            self.push(number.fraction, out);
        }
        out.push_str(after);
    }

    /// As [`write`](Self::write), for a number that may be `NaN` or infinite.
    #[inline]
    pub(crate) fn write_any(&self, number: &str, is_grouped: bool, out: &mut String) {
        match Digits::of(number) {
            Some(digits) => self.write(digits, is_grouped, out),
            None => {
                let [before, after] = &self.affixes[usize::from(number.starts_with('-'))];
                out.extend([&**before, if number.ends_with("inf") { "∞" } else { number }, after]);
            }
        }
    }
}
