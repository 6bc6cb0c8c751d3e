//! Which code page some words are in.
//!
//! chardetng always answers, cannot say how sure it is, and knows neither the Mac's nor DOS's code
//! pages. So each candidate reads the words, and is charged for what would be surprising in real
//! text. chardetng's choice gets a discount, and the cheapest reading has to win by a margin.

mod alphabets;
mod east_asian;
mod latin;
mod shape;
mod unicode;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs as web;

use self::alphabets::Alphabet;
use self::east_asian::Repertoire;
use self::latin::Region;
use crate::text::{Encoding, Fault};

/// Roughly the negative natural logarithm of a probability: 3 more is 20 times less likely.
type Cost = f32;

/// What text does not have, such as `³` inside a word.
const NONSENSE: Cost = 13.0;

/// The lead over every other reading that Windows-1252 needs, and that the rest do.
const WESTERN_MARGIN: Cost = 1.5;
const MARGIN: Cost = 5.0;

/// A word that is so much cheaper in Windows-1252, or in another code page, was written in that.
const WESTERN_WORD: Cost = 5.0;
const FOREIGN_WORD: Cost = 8.0;

/// The lead that settles whether a word is UTF-8.
const UTF_8_MARGIN: Cost = 3.5;

#[derive(Debug)]
pub(crate) struct Word {
    pub(crate) line: u64,
    pub(crate) bytes: Vec<u8>,
}

impl Word {
    pub(crate) const MAX_BYTES: usize = 64;

    fn read(&self, encoding: Encoding) -> String {
        let mut text = String::new();
        // One that was cut may end inside a character.
        encoding.decoder().push(&self.bytes, self.bytes.len() < Self::MAX_BYTES, &mut text);
        text
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Charge {
    cost: Cost,
    is_nonsense: bool,
}

impl Charge {
    fn add(&mut self, cost: Cost) {
        self.cost += cost;
        self.is_nonsense |= cost >= NONSENSE;
    }
}

#[derive(Clone, Copy)]
enum Script {
    Latin(Region),
    Other(&'static Alphabet),
    EastAsian(Repertoire),
}

/// An encoding, what it is used for, and how rare files in it are.
type Candidate = (Encoding, Script, Cost);

static CANDIDATES: [Candidate; 30] = {
    use Region::{Baltic, Central, Turkish, Western};
    use Script::{EastAsian, Latin, Other};
    use alphabets::{ARABIC, CYRILLIC, GREEK, HEBREW, THAI};
    [
        (Encoding::WINDOWS_1252, Latin(Western), 0.0),
        (Encoding::web(&web::WINDOWS_1250_INIT), Latin(Central), 2.0),
        (Encoding::web(&web::WINDOWS_1254_INIT), Latin(Turkish), 2.5),
        (Encoding::web(&web::WINDOWS_1257_INIT), Latin(Baltic), 3.0),
        (Encoding::web(&web::MACINTOSH_INIT), Latin(Western), 3.0),
        (Encoding::dos(850), Latin(Western), 3.5),
        (Encoding::web(&web::ISO_8859_2_INIT), Latin(Central), 4.5),
        (Encoding::web(&web::ISO_8859_15_INIT), Latin(Western), 5.0),
        (Encoding::dos(437), Latin(Western), 5.0),
        (Encoding::dos(852), Latin(Central), 5.0),
        (Encoding::MAC_CENTRAL_EUROPEAN, Latin(Central), 6.0),
        (Encoding::dos(857), Latin(Turkish), 6.0),
        (Encoding::dos(775), Latin(Baltic), 6.0),
        (Encoding::web(&web::WINDOWS_1251_INIT), Other(&CYRILLIC), 2.0),
        (Encoding::web(&web::IBM866_INIT), Other(&CYRILLIC), 4.5),
        (Encoding::web(&web::KOI8_U_INIT), Other(&CYRILLIC), 5.0),
        (Encoding::web(&web::X_MAC_CYRILLIC_INIT), Other(&CYRILLIC), 6.0),
        (Encoding::web(&web::ISO_8859_5_INIT), Other(&CYRILLIC), 7.0),
        (Encoding::web(&web::WINDOWS_1253_INIT), Other(&GREEK), 3.0),
        (Encoding::web(&web::ISO_8859_7_INIT), Other(&GREEK), 5.0),
        (Encoding::dos(737), Other(&GREEK), 6.0),
        (Encoding::web(&web::WINDOWS_1255_INIT), Other(&HEBREW), 3.0),
        (Encoding::dos(862), Other(&HEBREW), 7.0),
        (Encoding::web(&web::WINDOWS_1256_INIT), Other(&ARABIC), 3.0),
        (Encoding::web(&web::WINDOWS_874_INIT), Other(&THAI), 3.5),
        (Encoding::web(&web::SHIFT_JIS_INIT), EastAsian(Repertoire::ShiftJis), 2.0),
        (Encoding::web(&web::EUC_JP_INIT), EastAsian(Repertoire::EucJp), 5.0),
        (Encoding::web(&web::GBK_INIT), EastAsian(Repertoire::Gbk), 2.0),
        (Encoding::web(&web::BIG5_INIT), EastAsian(Repertoire::Big5), 3.0),
        (Encoding::web(&web::EUC_KR_INIT), EastAsian(Repertoire::EucKr), 3.0),
    ]
};

/// The words as one encoding has them.
struct Reading {
    encoding: Encoding,
    script: Script,
    rarity: Cost,
    texts: Vec<String>,
    /// For each word by itself.
    charges: Vec<Charge>,
    total: Cost,
}

impl Reading {
    fn new(words: &[Word], (encoding, script, rarity): Candidate) -> Self {
        let texts: Vec<_> = words.iter().map(|word| word.read(encoding)).collect();
        let summed = |charges: Vec<Charge>| (charges.iter().map(|it| it.cost).sum(), charges);
        let (total, charges): (Cost, _) = match script {
            Script::Latin(region) => latin::charge(&texts, region),
            Script::Other(alphabet) => summed(texts.iter().map(|it| alphabet.charge(it)).collect()),
            Script::EastAsian(repertoire) => summed(
                words
                    .iter()
                    .zip(&texts)
                    .map(|(it, text)| repertoire.charge(&it.bytes, text))
                    .collect(),
            ),
        };
        Self { encoding, script, rarity, texts, charges, total: total + rarity }
    }

    fn of(words: &[Word], encoding: Encoding) -> Self {
        let known = CANDIDATES.iter().find(|candidate| candidate.0 == encoding);
        Self::new(words, (encoding, known.map_or(Script::Latin(Region::Western), |it| it.1), 0.0))
    }

    fn shown(&self, word: usize) -> (Encoding, String) {
        (self.encoding, self.texts[word].clone())
    }

    fn is_latin(&self) -> bool {
        matches!(self.script, Script::Latin(_))
    }
}

/// The likeliest code page of some words, at least one, and any reason to doubt it.
pub(crate) fn code_page(words: &[Word]) -> (Encoding, Option<Fault>) {
    let mut readings: Vec<_> = CANDIDATES.iter().map(|it| Reading::new(words, *it)).collect();
    let favourite = chardetng_choice(words);
    let favoured: Vec<_> = words.iter().map(|word| word.read(favourite)).collect();
    let has_letter = |word: &&String| shape::places(word).any(|it| shape::is_letter(it.character));
    for reading in readings.iter_mut().filter(|reading| reading.texts == favoured) {
        // It knows the other scripts far better than we do, and for Latin ones it answers
        // Windows-1252 whenever it has little to go on.
        reading.total -= match reading.is_latin() {
            true if favourite == Encoding::WINDOWS_1252 => 0.0,
            true => 1.0,
            false => 2.0 + 0.5 * favoured.iter().filter(has_letter).count() as Cost,
        };
    }
    readings.sort_by(|one, other| one.total.total_cmp(&other.total));
    let (best, others) = (&readings[0], &readings[1..]);
    let fault = senseless(words, best)
        .or_else(|| ambiguous(words, best, others))
        .or_else(|| mixed(words, best, others));
    (best.encoding, fault)
}

fn chardetng_choice(words: &[Word]) -> Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for word in words.iter().filter(|word| word.bytes.len() < Word::MAX_BYTES) {
        detector.feed(&word.bytes, false);
        detector.feed(b" ", false);
    }
    detector.feed(b"", true);
    Encoding::web(detector.guess(None, Utf8Detection::Deny))
}

fn senseless(words: &[Word], best: &Reading) -> Option<Fault> {
    let nonsense = || (0..words.len()).filter(|word| best.charges[*word].is_nonsense);
    let is_pervasive = nonsense().count() * 5 > words.len();
    let word =
        nonsense().find(|word| is_pervasive || best.texts[*word].contains(shape::is_void))?;
    let (encoding, text) = best.shown(word);
    Some(Fault::Senseless { line: words[word].line, encoding, word: text })
}

fn ambiguous(words: &[Word], best: &Reading, others: &[Reading]) -> Option<Fault> {
    let margin = if best.encoding == Encoding::WINDOWS_1252 { WESTERN_MARGIN } else { MARGIN };
    let rivals = others.iter().take_while(|other| other.total < best.total + margin);
    let word = rivals
        .clone()
        .find_map(|rival| (0..words.len()).find(|word| rival.texts[*word] != best.texts[*word]))?;
    let mut readings = vec![best.shown(word)];
    for rival in rivals {
        if readings.len() < 4 && readings.iter().all(|(_, text)| *text != rival.texts[word]) {
            readings.push(rival.shown(word));
        }
    }
    Some(Fault::Ambiguous { line: words[word].line, readings })
}

fn mixed(words: &[Word], best: &Reading, others: &[Reading]) -> Option<Fault> {
    (0..words.len()).find_map(|word| {
        let (ours, cost) = (best.charges[word], |it: &Reading| it.charges[word].cost);
        let is_better = |other: &&Reading| {
            let is_comparable = ours.is_nonsense || best.is_latin();
            let lead = match other.encoding {
                _ if ours.is_nonsense => other.rarity,
                encoding if encoding == Encoding::WINDOWS_1252 => WESTERN_WORD,
                _ => FOREIGN_WORD + other.rarity,
            };
            is_comparable && !other.charges[word].is_nonsense && cost(other) + lead < ours.cost
        };
        let other = others.iter().filter(is_better).min_by(|a, b| cost(a).total_cmp(&cost(b)))?;
        Some(Fault::Mixed {
            line: words[word].line,
            readings: [best.shown(word), other.shown(word)],
        })
    })
}

/// Whether words that are valid UTF-8 are in that, and not valid by chance in `page`.
pub(crate) fn is_rather_utf8(words: &[Word], page: Encoding) -> bool {
    let as_utf8: Cost = words.iter().map(|word| unicode::cost(&word.read(Encoding::UTF_8))).sum();
    !words.is_empty() && as_utf8 < Reading::of(words, page).total + UTF_8_MARGIN
}

/// In a file that is partly UTF-8, a word that is valid as that and more likely in `page`.
pub(crate) fn utf8_by_chance(words: &[Word], page: Encoding) -> Option<Fault> {
    let reading = Reading::of(words, page);
    words.iter().enumerate().find_map(|(index, word)| {
        let text = word.read(Encoding::UTF_8);
        let is_stub = text.chars().count() == 1 && !reading.is_latin();
        let lead = if is_stub { 0.0 } else { UTF_8_MARGIN };
        (reading.charges[index].cost + lead < unicode::cost(&text)).then(|| Fault::Ambiguous {
            line: word.line,
            readings: vec![reading.shown(index), (Encoding::UTF_8, text)],
        })
    })
}

/// Whether lines that are not valid UTF-8 have some in them all the same.
pub(crate) fn has_utf8_beside(words: &[Word], page: Encoding) -> bool {
    let reading = Reading::of(words, page);
    let is_utf8 = |(word, charge): &(&Word, &Charge)| {
        let has_some = word.bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        has_some && unicode::cost(&word.read(Encoding::UTF_8)) + UTF_8_MARGIN < charge.cost
    };
    // In the other scripts a word here and there is valid by chance.
    let by_chance = if reading.is_latin() { 0 } else { words.len() / 10 };
    words.iter().zip(&reading.charges).filter(is_utf8).count() > by_chance
}
