use fixed_decimal::Decimal;
use icu_locale_core::LanguageIdentifier;
use icu_plurals::{PluralCategory, PluralOperands, PluralRules};

/// A language's cardinal or ordinal rules.
pub(crate) struct Plurals {
    rules: Option<PluralRules>,
    /// The forms of the usual counts.
    small: [PluralCategory; 128],
}

fn form(rules: Option<&PluralRules>, number: impl Into<PluralOperands>) -> PluralCategory {
    rules.map_or(PluralCategory::Other, |rules| rules.category_for(number))
}

impl Plurals {
    pub(crate) fn new(id: &LanguageIdentifier, is_ordinal: bool) -> Self {
        let make =
            if is_ordinal { PluralRules::try_new_ordinal } else { PluralRules::try_new_cardinal };
        let rules = make(id.into()).ok();
        Self { small: std::array::from_fn(|number| form(rules.as_ref(), number)), rules }
    }

    /// The form for a number with the decimals that it is shown with.
    #[inline]
    pub(crate) fn form_of(&self, number: &str) -> PluralCategory {
        match number.parse().ok().and_then(|it: usize| self.small.get(it)) {
            Some(form) => *form,
            None => number
                .parse()
                .map_or(PluralCategory::Other, |it: Decimal| form(self.rules.as_ref(), &it)),
        }
    }
}
