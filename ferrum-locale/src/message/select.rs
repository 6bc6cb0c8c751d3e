//! Chooses between a message's variants.

use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::template::Constant;
use icu_plurals::PluralCategory;

use super::{Operand, Part, Subject};
use crate::Locale;
use crate::argument::Sort;

/// In any language, a form that has a number past this has no end of them.
const LAST_LISTED: i64 = 30;

/// A selection.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Select {
    pub operand: Operand,
    /// The language that it is written in.
    pub rules: usize,
    pub variants: &'static [(Key, &'static [Part])],
    pub default: usize,
}

/// What chooses a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Key {
    Form(PluralCategory),
    Word(&'static str),
    /// It has no needless zeros.
    Number(&'static str),
}

impl Select {
    /// The number of the variant for a value. An exact number wins over its form, wherever it stands.
    #[inline]
    pub(super) fn choose(&self, sort: Sort, text: &str, locales: &[Locale]) -> usize {
        let find = |wanted: &dyn Fn(Key) -> bool| self.variants.iter().position(|it| wanted(it.0));
        let found = match self.operand.number(sort, text) {
            Some(number) => {
                find(&|key| matches!(key, Key::Number(exact) if is_same_number(exact, &number)))
                    .or_else(|| {
                        let plurals = &locales[self.rules].tools().plurals;
                        let form = plurals[usize::from(self.operand.number_style().is_ordinal)]
                            .form_of(&number);
                        find(&|key| key == Key::Form(form))
                    })
            }
            None => find(&|key| key.word() == Some(text)),
        };
        found.unwrap_or(self.default)
    }

    /// Whether all that it can give is one line of text, made from its own value alone. A compiled template
    /// then needs no variant for it, however many a loop has.
    pub(super) fn is_one_text(&self, sort: Sort) -> bool {
        fn has_only(parts: &[Part], shown: Option<Subject>, chosen: Subject) -> bool {
            parts.iter().all(|part| match part {
                Part::Text(text) => !text.contains('\n'),
                Part::Shown(operand) => Some(operand.subject) == shown,
                Part::Select(inner) => {
                    inner.operand.subject == chosen
                        && inner.variants.iter().all(|it| has_only(it.1, shown, chosen))
                }
                Part::Marked(..) => false,
            })
        }
        // A name or an amount may need markup.
        let shown = match sort {
            Sort::Text => None,
            #[cfg(feature = "money")]
            Sort::Money => None,
            _ => Some(self.operand.subject),
        };
        self.variants.iter().all(|it| has_only(it.1, shown, self.operand.subject))
    }

    /// For each variant but the default, all the values that choose it, if they can be listed.
    pub(super) fn listed(
        &self,
        sort: Sort,
        kind: Kind,
        locales: &[Locale],
    ) -> Option<Vec<Vec<Constant>>> {
        let keys = || self.variants.iter().map(|it| it.0);
        let values: Vec<_> = match (sort, kind) {
            (Sort::Text, Kind::Flag) => ["true", "false"].map(Constant::Word).into(),
            (Sort::Text, _) => keys().filter_map(Key::word).map(Constant::Word).collect(),
            (Sort::Number, Kind::Integer) if self.operand.number_style().keeps_integers() => {
                let exact = keys().filter_map(|key| {
                    if let Key::Number(it) = key { it.parse().ok() } else { None }
                });
                let mut numbers: Vec<i64> = (-LAST_LISTED..=LAST_LISTED).chain(exact).collect();
                numbers.sort_by_key(|it| (*it < 0, it.unsigned_abs()));
                numbers.dedup();
                let mut others =
                    (LAST_LISTED..=1100).chain([2_000_000]).filter(|it| !numbers.contains(it));
                if others.any(|it| self.choose(sort, &it.to_string(), locales) != self.default) {
                    return None;
                }
                numbers.into_iter().map(Constant::Integer).collect()
            }
            _ => return None,
        };
        let mut lists = vec![Vec::new(); self.variants.len()];
        for value in values {
            let chosen = match value {
                Constant::Integer(number) => self.choose(sort, &number.to_string(), locales),
                Constant::Word(word) => self.choose(sort, word, locales),
            };
            lists[chosen].extend((chosen != self.default).then_some(value));
        }
        Some(lists)
    }
}

impl Key {
    fn word(self) -> Option<&'static str> {
        match self {
            Self::Word(word) => Some(word),
            // Text chooses by no other form, since a selection that has one takes a number.
            Self::Form(PluralCategory::Other) => Some("other"),
            _ => None,
        }
    }
}

fn is_same_number(plain: &str, shown: &str) -> bool {
    let number = |text: &str| {
        text.parse::<fixed_decimal::Decimal>().ok().map(|it| {
            (
                it.sign == fixed_decimal::Sign::Negative && !it.is_zero(),
                it.absolute.trimmed_start().trimmed_end(),
            )
        })
    };
    let is_plain = !shown.starts_with(['0', '-']) && !shown.contains('.') || shown == "0";
    plain == shown || !is_plain && number(plain) == number(shown)
}
