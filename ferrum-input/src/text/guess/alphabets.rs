//! The alphabets that share no letter with ASCII.

use super::shape::{is_letter, lower, places};
use super::{Charge, Cost, NONSENSE};

pub(super) struct Alphabet {
    /// Its frequent, its ordinary and its rare letters.
    letters: [&'static str; 3],
    never_first: &'static str,
    never_last: &'static str,
    only_last: &'static str,
    /// Every word has one of these, unless vowels are not written.
    vowels: Option<&'static str>,
}

const PRICES: [Cost; 3] = [2.5, 3.8, 5.5];
const MISPLACED: Cost = 7.0;

pub(super) static CYRILLIC: Alphabet = Alphabet {
    letters: ["аоеинрвлст", "кмдпуяіьгбчйы", "зжшхюцщфэёъїєґўјљњћђџѓќѕ"],
    never_first: "ьы",
    never_last: "",
    only_last: "",
    vowels: Some("аеёиоуыэюяіїєър"),
};

pub(super) static GREEK: Alphabet = Alphabet {
    letters: ["αοιετνρςσηκλ", "πμυάίήόέγδω", "χθφβξζψύώϊϋΐΰ"],
    never_first: "ςϊϋΐΰ",
    never_last: "βγδζθκλμξπτφχψ",
    only_last: "ς",
    vowels: Some("αεηιουωάέήίόύώ"),
};

pub(super) static HEBREW: Alphabet = Alphabet {
    letters: ["יוהלראמבנ", "תשדעןחקםפסכג", "טזצךףץ"],
    never_first: "ךםןףץ",
    never_last: "כמנצ",
    only_last: "ךםןףץ",
    vowels: None,
};

pub(super) static ARABIC: Alphabet = Alphabet {
    letters: ["اليمرنودبه", "عتسةحفقكجشأزکی", "صخطضغىذثظءإآئؤپچژگًٌٍَُِّْ"],
    never_first: "ةىءئؤًٌٍَُِّْ",
    never_last: "",
    only_last: "ة",
    vowels: None,
};

pub(super) static THAI: Alphabet = Alphabet {
    letters: ["านรกิัมเงวส", "อยลทดีพชตุ์่้ะบคปจณธศแห", "ขญฐภโไใำืึู็ษถผฟซฉฤฑฒฎฏฬฮฆฌฝๆฯ๊๋"],
    never_first: "าะำัิีึืุู็่้๊๋์",
    never_last: "เแโไใั",
    only_last: "",
    vowels: None,
};

impl Alphabet {
    fn price(&self, letter: char) -> Option<Cost> {
        self.letters.iter().position(|tier| tier.contains(letter)).map(|tier| PRICES[tier])
    }

    pub(super) fn charge(&self, word: &str) -> Charge {
        let (mut charge, mut letters, mut has_vowel) = (Charge::default(), 0, false);
        let is_ours = |it: char| self.price(lower(it)).is_some();
        for place in places(word) {
            let letter = lower(place.character);
            let Some(price) = self.price(letter) else {
                charge.add(if is_letter(letter) { NONSENSE } else { place.symbol_cost() });
                continue;
            };
            charge.add(price);
            place.charge_case(&mut charge);
            // A Latin look-alike does slip into a word, but not a run of them.
            let is_latin = |it: char| it.is_ascii_alphabetic();
            if place.before.ends_with(is_latin) || place.after.starts_with(is_latin) {
                let is_slip = 3 * word.matches(is_latin).count() < word.chars().count();
                charge.add(if is_slip { MISPLACED } else { NONSENSE });
            }
            let (is_first, is_last) =
                (!place.before.ends_with(is_ours), !place.after.starts_with(is_ours));
            let is_misplaced = is_first && (is_last || self.never_first.contains(letter))
                || if is_last { self.never_last } else { self.only_last }.contains(letter);
            charge.add(if is_misplaced { MISPLACED } else { 0.0 });
            letters += 1;
            has_vowel |= self.vowels.is_none_or(|vowels| vowels.contains(letter));
        }
        charge.add(if letters > 2 && !has_vowel { MISPLACED } else { 0.0 });
        charge
    }
}
