//! Tells text that is in UTF-8 from bytes that are valid UTF-8 by chance, which come out as a jumble
//! of scripts.

use super::{Cost, NONSENSE};

#[derive(Clone, Copy, PartialEq)]
enum Block {
    Latin,
    Greek,
    Cyrillic,
    Hebrew,
    Arabic,
}

fn block(character: char) -> Option<Block> {
    match character {
        'A'..='Z' | 'a'..='z' | 'À'..='ž' | 'Ș'..='ț' | 'ơ' | 'ư' => Some(Block::Latin),
        'Ά'..='ώ' => Some(Block::Greek),
        'Ё'..='џ' => Some(Block::Cyrillic),
        'א'..='ת' => Some(Block::Hebrew),
        'ء'..='ي' => Some(Block::Arabic),
        _ => None,
    }
}

pub(super) fn cost(word: &str) -> Cost {
    let (mut cost, mut previous) = (0.0, None);
    for character in word.chars() {
        let this = block(character);
        cost += match character {
            _ if previous.zip(this).is_some_and(|(previous, this)| previous != this) => NONSENSE,
            _ if character.is_ascii() => 0.0,
            _ if this.is_some() => 3.5,
            '\u{a0}'..='¿' | '–'..='™' => 4.0,
            char::REPLACEMENT_CHARACTER | ..='\u{7ff}' => NONSENSE + 3.0,
            _ => 7.0,
        };
        previous = this;
    }
    let is_stub = word.chars().count() <= 2 && word.chars().all(|it| block(it).is_some());
    cost + if is_stub { 6.0 * word.matches(|it: char| !it.is_ascii()).count() as Cost } else { 0.0 }
}
