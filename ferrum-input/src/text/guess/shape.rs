//! What holds for a word in any alphabet: where capitals and symbols can stand.

use super::{Charge, Cost, NONSENSE};

/// Whether a character shows that its byte is unassigned.
pub(super) fn is_void(character: char) -> bool {
    matches!(character, '\u{80}'..='\u{9f}' | '\u{e000}'..='\u{f8ff}' | '\u{fffd}')
}

pub(super) fn is_letter(character: char) -> bool {
    character.is_alphabetic() && !"ªºµƒˆˇ".contains(character)
}

pub(super) fn lower(letter: char) -> char {
    // Its lower case is two characters, and the dotless one is as Turkish.
    if letter == 'İ' { 'ı' } else { letter.to_lowercase().next().unwrap_or(letter) }
}

/// One character that is not ASCII, in its word.
pub(super) struct Neighbours<'a> {
    pub(super) before: &'a str,
    pub(super) character: char,
    pub(super) after: &'a str,
}

pub(super) fn places(word: &str) -> impl Iterator<Item = Neighbours<'_>> {
    word.char_indices().filter(|(_, it)| !it.is_ascii()).map(|(at, character)| Neighbours {
        before: &word[..at],
        character,
        after: &word[at + character.len_utf8()..],
    })
}

impl Neighbours<'_> {
    /// The letters on either side.
    pub(super) fn neighbours(&self) -> [Option<char>; 2] {
        [self.before.chars().next_back(), self.after.chars().next()]
            .map(|side| side.filter(|it| is_letter(*it)))
    }

    /// For a letter.
    pub(super) fn charge_case(&self, charge: &mut Charge) {
        let [previous, next] = self.neighbours();
        let is_lower = |it: Option<char>| it.is_some_and(|it| it.is_lowercase() && it != 'ß');
        let is_upper = |it: Option<char>| it.is_some_and(char::is_uppercase);
        let this = Some(self.character);
        charge.add(match () {
            () if is_upper(this) && is_lower(previous) && is_lower(next) => 11.0,
            () if is_upper(this) && is_lower(previous) => NONSENSE,
            () if is_upper(this) && is_upper(previous) && is_lower(next) => 10.0,
            () if is_lower(this) && is_upper(next) => 6.0,
            () if is_lower(this)
                && is_upper(previous)
                && is_upper(self.before.chars().nth_back(1)) =>
            {
                5.0
            }
            () if is_lower(this) && previous.is_none() && next.is_some() => 4.0,
            () => 0.0,
        });
        let is_digit = |it: char| it.is_ascii_digit();
        if self.before.ends_with(is_digit) || self.after.starts_with(is_digit) {
            charge.add(3.0);
        }
    }

    /// For anything but a letter.
    pub(super) fn symbol_cost(&self) -> Cost {
        let [previous, next] = self.neighbours();
        let is = |set: &str| set.contains(self.character);
        let starts_anew = next.is_some_and(char::is_uppercase);
        let is_prose = self.before.starts_with(char::is_lowercase);
        match (previous, next) {
            _ if is_void(self.character) => 2.0 * NONSENSE,
            (None, None) if is("€£¥©®™°§•·–—…«»“”„‘’×÷½¼¾²³ºª±µ№›‹\u{a0}") => {
                3.0
            }
            (None, None) if is("¢†‡‰¶¡¿´¬¹‚\u{ad}") => 6.0,
            (Some(_), Some(_)) if is("’´‘") => {
                self.apostrophe_cost() + if is("’") { 0.0 } else { 2.0 }
            }
            (Some(_), Some(_)) if is("–—…\u{a0}") && (starts_anew || is_prose) => 4.5,
            (Some(_), Some(_)) if is("–—…\u{a0}\u{ad}·•®™°") => 8.0,
            (None, Some(_)) if is("\u{a0}") && self.before.is_empty() && !starts_anew => 9.0,
            (None, Some(_)) if is("“„‘«¿¡\u{a0}") => {
                if starts_anew {
                    3.0
                } else {
                    4.5
                }
            }
            (None, Some(_)) if is("»”’‚‹›•·–—…©°µ€´") => {
                if starts_anew {
                    4.5
                } else {
                    7.0
                }
            }
            (Some(_), None) if is("…") => 3.0,
            (Some(_), None) if is("”“’»®™") => 4.0,
            (Some(_), None) if is("†") => 9.0,
            (Some(_), None) if is("«‘›–—©€´\u{a0}") => 6.0,
            // Units and abbreviations: Nº, Mª, m².
            (Some('N' | 'n' | 'M'), None) if is("ºª°") && self.before.len() == 1 => 2.0,
            (Some(last), None)
                if is("²³°ºª")
                    && self.before.chars().filter(|it| is_letter(*it)).count() <= 2
                    && !"aeiou".contains(last) =>
            {
                4.0
            }
            (Some(last), None) if is("²°ºª") && !"aeiou".contains(last) => 7.0,
            _ => NONSENSE,
        }
    }

    /// The Mac's `í` is Windows's apostrophe, so `O’Brien` has to be told from `Garc’a`.
    fn apostrophe_cost(&self) -> Cost {
        let (before, after) = (self.before.to_lowercase(), self.after.to_lowercase());
        let is_elision = ["c", "d", "j", "l", "m", "n", "o", "s", "t", "un"].contains(&&*before)
            || ["qu", "ll", "aujourd"].iter().any(|end| before.ends_with(end));
        let is_contraction = ["s", "t", "d", "m", "ll", "re", "ve"].contains(&&*after);
        match () {
            () if self.after.starts_with(char::is_uppercase) => 2.0,
            () if is_elision && self.before.starts_with(char::is_uppercase) => 5.0,
            () if is_elision || is_contraction => 3.0,
            () => 8.0,
        }
    }
}
