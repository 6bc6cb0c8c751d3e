//! The pseudo-language: text that can still be read, is plainly translated, and is as long as German's.

use ferrum_core::__private::merge_tags::merge_tag_spans;

const LOWER: &str = "áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýž";
const UPPER: &str = "ÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ";

/// Whether a word has to stay as it is to work.
fn is_address(word: &str) -> bool {
    word.contains("://") || word.contains('@') || word.starts_with("tel:")
}

/// Whether all of a message is an address, which may become a link's target.
pub(super) fn is_only_address(start: &str) -> bool {
    is_address(start) && !start.contains(char::is_whitespace)
}

/// Accents each letter, and doubles the vowels, or every third letter of another script.
pub(super) fn write(text: &str, out: &mut String) {
    let mut done = 0;
    for tag in merge_tag_spans(text).chain(std::iter::once(text.len()..text.len())) {
        for word in text[done..tag.start].split_inclusive(char::is_whitespace) {
            if is_address(word) {
                out.push_str(word);
                continue;
            }
            for (index, letter) in word.chars().enumerate() {
                let accented = match letter {
                    'a'..='z' => LOWER.chars().nth(letter as usize - 'a' as usize),
                    'A'..='Z' => UPPER.chars().nth(letter as usize - 'A' as usize),
                    _ => None,
                };
                let is_doubled = "aeiouy".contains(letter)
                    || accented.is_none() && letter.is_alphabetic() && index % 3 == 0;
                out.extend(std::iter::repeat_n(
                    accented.unwrap_or(letter),
                    1 + usize::from(is_doubled),
                ));
            }
        }
        out.push_str(&text[tag.clone()]);
        done = tag.end;
    }
}
