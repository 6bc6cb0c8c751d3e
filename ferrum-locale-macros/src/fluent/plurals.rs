//! Checks a selection by a number against the plural forms of its language.

use icu_locale_core::LanguageIdentifier;
use icu_plurals::PluralCategory::{Few, Many, One, Other, Two, Zero};
use icu_plurals::{PluralCategory, PluralRules};

use super::pattern::{Key, Select};
use crate::fault::{Fault, Place, listed};

/// In CLDR's order.
const FORMS: [(PluralCategory, &str); 6] =
    [(Zero, "zero"), (One, "one"), (Two, "two"), (Few, "few"), (Many, "many"), (Other, "other")];

/// Any form that whole numbers below a million have, one of these has.
const SAMPLES: u32 = 200;

/// One language's forms, of cardinals or of ordinals.
pub(super) struct Forms {
    about: String,
    all: Vec<(PluralCategory, &'static str)>,
    of_samples: Vec<PluralCategory>,
}

impl Forms {
    pub(super) fn new(id: &LanguageIdentifier, is_ordinal: bool) -> Self {
        let (rules, noun) = match is_ordinal {
            true => (PluralRules::try_new_ordinal(id.into()).ok(), "ordinal"),
            false => (PluralRules::try_new_cardinal(id.into()).ok(), "plural"),
        };
        let form = |number: u32| rules.as_ref().map_or(Other, |it| it.category_for(number));
        let has = |form| rules.iter().flat_map(|it| it.categories()).any(|it| it == form);
        Self {
            about: format!("`{id}` has no {noun} form"),
            all: FORMS.into_iter().filter(|it| it.0 == Other || has(it.0)).collect(),
            of_samples: (0..SAMPLES).map(form).collect(),
        }
    }

    /// A fault for each key that no number would choose.
    pub(super) fn faults(&self, select: &Select) -> Vec<Fault> {
        let fault = |(index, (key, at, _)): (usize, &(Key, Place, _))| {
            let Key::Word(word) = key else { return None };
            // A default that is no form at all, such as `*[else]`, is still chosen.
            let is_used = key
                .form()
                .map_or(index == select.default, |form| self.all.iter().any(|it| it.0 == form));
            (!is_used).then_some(())?;
            let exact = FORMS[..3].iter().position(|it| it.1 == word);
            let exact =
                exact.map_or(String::new(), |it| format!(", and `[{it}]` is for just that number"));
            let help =
                format_args!("its forms are {}{exact}", listed(self.all.iter().map(|it| it.1)));
            Some(at.fault(format_args!("{} `{word}`", self.about), help))
        };
        select.variants.iter().enumerate().filter_map(fault).collect()
    }

    /// The forms with no variant, where the default would have to serve for more than one. A selection
    /// that names no form is meant to be the same for all.
    pub(super) fn lacking(&self, select: &Select) -> Vec<&'static str> {
        let keys = || select.variants.iter().map(|it| &it.0);
        let named: Vec<_> = keys().filter_map(Key::form).collect();
        let exact: Vec<usize> = keys()
            .filter_map(|key| if let Key::Number(it) = key { it.parse().ok() } else { None })
            .collect();
        let is_needed = |form| {
            self.of_samples.iter().enumerate().any(|it| *it.1 == form && !exact.contains(&it.0))
        };
        let own = select.variants[select.default].0.form();
        let is_by_default = |form| (!named.contains(&form) || own == Some(form)) && is_needed(form);
        let by_default: Vec<_> = self.all.iter().filter(|it| is_by_default(it.0)).collect();
        let is_at_fault = by_default.len() > 1 && named.iter().any(|it| *it != Other);
        by_default
            .iter()
            .filter(|it| is_at_fault && !named.contains(&it.0))
            .map(|it| it.1)
            .collect()
    }
}
