//! The languages that add a few letters to ASCII. Each has its own few, and each letter its places.

use super::shape::{Neighbours, is_letter, lower, places};
use super::{Charge, Cost, NONSENSE};

/// Whom a code page was made for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Region {
    Western,
    Central,
    Turkish,
    Baltic,
}

const COMMON: Cost = 1.7;
const RARE: Cost = 3.3;
const BORROWED: Cost = 8.0;
/// A language in another region's code page.
const ABROAD: Cost = 3.5;
/// A word in another language than the rest.
const VISITOR: Cost = 2.5;
const MISPLACED: Cost = 4.5;

/// Where a language is at home, how few files are in it, and its common and its rare letters.
const LANGUAGES: [(Region, Cost, &str, &str); 25] = [
    (Region::Western, 0.0, "üöäß", "é"),           // German
    (Region::Western, 0.0, "éèç", "ëêôîïàâûùœü"),  // French
    (Region::Western, 0.0, "áéíóñ", "úü"),         // Spanish
    (Region::Western, 0.0, "ãáéçí", "óúâêôõà"),    // Portuguese
    (Region::Western, 0.0, "òàèùì", "é"),          // Italian
    (Region::Western, 1.5, "àèéíóò", "úçïüñá"),    // Catalan
    (Region::Western, 0.0, "ëéï", "öüèêáó"),       // Dutch
    (Region::Western, 0.0, "åäö", "éü"),           // Swedish and Finnish
    (Region::Western, 0.0, "øåæ", "éöü"),          // Danish and Norwegian
    (Region::Western, 2.0, "áðíóöþ", "éúýæ"),      // Icelandic
    (Region::Western, 2.0, "äõü", "öšž"),          // Estonian
    (Region::Western, 3.0, "ëç", "ÿ"),             // Albanian, and a few French names
    (Region::Central, 0.0, "łśńóążę", "ćź"),       // Polish
    (Region::Central, 0.0, "áíéěřščý", "žůňúťďó"), // Czech
    (Region::Central, 0.5, "áíčšľýž", "éúňťďôäó"), // Slovak
    (Region::Central, 4.0, "áíčšľýž", "ĺŕ"),       // its long consonants
    (Region::Central, 0.0, "áéóöő", "íüúű"),       // Hungarian
    (Region::Central, 0.0, "ćčšž", "đ"),           // Croatian and Slovene
    (Region::Central, 0.0, "ăşţ", "âî"),           // Romanian
    (Region::Central, 1.0, "üöäß", "é"),           // German
    (Region::Turkish, 0.0, "ıüşçğö", "âîû"),       // Turkish
    (Region::Baltic, 0.0, "ėšūčžę", "ąįų"),        // Lithuanian
    (Region::Baltic, 0.0, "āēīšņ", "ūļķģčž"),      // Latvian
    (Region::Baltic, 0.5, "äõü", "öšž"),           // Estonian
    (Region::Baltic, 1.0, "łśńóążę", "ćź"),        // Polish
];

const VOWELS: &str = "aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýÿœāăąēėęěīįıőūůűų";

/// What seldom comes before a letter, and what seldom comes after. `V` is any vowel, `C` any
/// consonant and `_` the edge of the word.
fn odd_neighbours(letter: char) -> (&'static str, &'static str) {
    match letter {
        'à' | 'ò' => ("", "V"),
        'â' => ("aeou", "V_"),
        'ã' => ("", "C_au"),
        'ă' => ("aeiou", "oe"),
        'å' => ("V", "aiou"),
        'æ' => ("V", "aiou_"),
        'è' => ("aeo", "Vk"),
        'ê' => ("aeo", "aioubdkgpczw"),
        'ë' => ("C", ""),
        'ė' => ("V", "V"),
        'ę' | 'ą' => ("aeou_", "Vnmrs"),
        'ē' | 'ā' | 'ī' | 'ū' => ("V", "V"),
        'ě' => ("V_cghjklrsz", "V"),
        'ì' | 'ù' => ("ae", "VC"),
        'î' => ("C", "V_"),
        'ï' => ("C_", ""),
        'į' | 'ų' => ("", "VC"),
        'õ' => ("zy", "_"),
        'ő' | 'ű' => ("", "V"),
        'ø' => ("V", "aiouáíéý"),
        'û' => ("zy", "V_"),
        'ů' => ("V_", "V"),
        'ý' => ("V_cgfjy", "VC"),
        'ı' => ("V", "V"),
        'œ' => ("V", "C_aeo"),
        'ÿ' => ("_", ""),
        'ç' => ("", "bcdfgjknprstvz_"),
        'ć' => ("bdfghjklmnpstvz", "bdfghjlnprstvč"),
        'č' => ("hl", "rsgd"),
        'ð' => ("_bcdhjklmnpstvz", ""),
        'đ' => ("", "_sb"),
        'ğ' => ("C_", ""),
        'ñ' => ("C_", "C_"),
        'ń' => ("C_", "V"),
        'ň' => ("cdfghjklnstvz", ""),
        'ř' => ("cjlnrs", "rljsdgfp"),
        'ß' => ("C_", ""),
        'þ' => ("V", "_bcdfghjklmnpstz"),
        _ => ("", ""),
    }
}

fn is_among(neighbour: Option<char>, set: &str) -> bool {
    let Some(letter) = neighbour.map(lower) else { return set.contains('_') };
    set.contains(letter) || set.contains(if VOWELS.contains(letter) { 'V' } else { 'C' })
}

/// What a letter's place costs, in any language.
fn charge_place(place: &Neighbours, charge: &mut Charge) {
    let (letter, [previous, next]) = (lower(place.character), place.neighbours());
    place.charge_case(charge);
    if (previous, next) == (None, None) {
        return charge.add(if "àèéáíåó".contains(letter) { 0.0 } else { 5.0 });
    }
    // `İ` is the capital of a plain `i`.
    let (before, after) = odd_neighbours(if place.character == 'İ' { 'i' } else { letter });
    let own_kind = if VOWELS.contains(letter) { "V" } else { "C_" };
    let is_accented = |it: Option<char>| it.is_some_and(|it| !it.is_ascii());
    let is_hemmed_in = letter != 'ã' && is_among(previous, own_kind) && is_among(next, own_kind);
    let is_at_edge = previous.is_none() || next.is_none();
    for (is_odd, cost) in [
        (is_among(previous, before), MISPLACED),
        (is_among(next, after), MISPLACED),
        (is_hemmed_in, if is_at_edge { 1.0 } else { 3.5 }),
        // The end of `Petrovič`, and of `Weiß`, as Windows-1252 misreads them.
        (letter == 'è' && previous == Some('i') && next.is_none(), MISPLACED),
        (
            own_kind == "V"
                && place.before.chars().rev().take(2).filter(|it| "aeio".contains(*it)).count()
                    == 2,
            4.0,
        ),
        (is_accented(previous) && is_accented(next), 3.0),
    ] {
        charge.add(if is_odd { cost } else { 0.0 });
    }
}

/// The cost of the words together, in the language that suits most, and of each by itself.
pub(super) fn charge(words: &[String], region: Region) -> (Cost, Vec<Charge>) {
    let rarities = LANGUAGES.map(|it| it.1 + if it.0 == region { 0.0 } else { ABROAD });
    let mut totals = rarities;
    let mut known = std::collections::HashMap::new();
    let charge_word = |word: &String| {
        let (mut charge, mut costs) = (Charge::default(), [0.0; LANGUAGES.len()]);
        for place in places(word) {
            let letter = lower(place.character);
            if !is_letter(place.character) {
                charge.add(place.symbol_cost());
            } else if let Some(prices) = known.entry(letter).or_insert_with(|| prices(letter)) {
                charge_place(&place, &mut charge);
                costs.iter_mut().zip(prices).for_each(|(cost, price)| *cost += *price);
            } else {
                charge.add(NONSENSE);
            }
        }
        let letters = || word.chars().filter(|it| is_letter(*it));
        if letters().count() > 2 && !letters().any(|it| it.is_ascii()) {
            // `Żółć` is a word, and a longer one or a mix of languages is another script, misread.
            let has_all = |(_, _, common, rare): &(Region, Cost, &str, &str)| {
                letters().map(lower).all(|it| common.contains(it) || rare.contains(it))
            };
            let longest = if LANGUAGES.iter().any(has_all) { 4 } else { 3 };
            charge.add(if letters().count() > longest { NONSENSE } else { 6.0 });
        }
        let alone = costs.iter().zip(rarities).map(|(cost, rarity)| cost + rarity);
        let alone = alone.fold(Cost::MAX, Cost::min);
        for (total, cost) in totals.iter_mut().zip(costs) {
            *total += charge.cost + cost.min(alone + VISITOR);
        }
        Charge { cost: charge.cost + alone, ..charge }
    };
    let charges = words.iter().map(charge_word).collect();
    (totals.into_iter().fold(Cost::MAX, Cost::min), charges)
}

/// What a letter costs in each language, if any has it.
fn prices(letter: char) -> Option<[Cost; LANGUAGES.len()]> {
    let prices = LANGUAGES.map(|(_, _, common, rare)| match () {
        () if common.contains(letter) => COMMON,
        () if rare.contains(letter) => RARE,
        () => BORROWED,
    });
    prices.iter().any(|price| *price < BORROWED).then_some(prices)
}
