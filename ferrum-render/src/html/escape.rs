//! The one escaper. It also refuses the characters that HTML cannot carry, in the same pass.

use ferrum_core::__private::check::forbidden_character;
use ferrum_core::__private::merge_tags::{BlockTag, merge_tag_spans};
use ferrum_core::RenderError;

/// Where text is going, as the bit that marks the bytes to look at there.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Text = 1,
    Attribute = 2,
    /// CSS quotes its strings with `'`, so that is left as it is.
    Style = 4,
}

/// The first byte of U+0080 to U+00BF, among which are the C1 controls.
const C1_LEAD: u8 = 0xc2;

static NOTABLE: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = match byte as u8 {
            b'&' | b'<' | b'>' | b'\r' | 0 | C1_LEAD => 7,
            b'"' => Place::Attribute as u8 | Place::Style as u8,
            b'\'' => Place::Attribute as u8,
            _ => 0,
        };
        byte += 1;
    }
    table
};

#[inline]
pub(super) fn is_clean(text: &str, place: Place) -> bool {
    !has_notable(text.as_bytes(), place)
}

#[inline(always)]
fn has_notable(bytes: &[u8], place: Place) -> bool {
    bytes.iter().fold(0, |seen, byte| seen | NOTABLE[usize::from(*byte)]) & place as u8 != 0
}

#[inline]
pub(super) fn escape(text: &str, place: Place, out: &mut String) -> Result<(), RenderError> {
    if is_clean(text, place) {
        out.push_str(text);
        return Ok(());
    }
    escape_notable(text, place, out)
}

/// Escapes text, unless it is nothing but a provider's block tags, which an engine has to read.
#[inline]
pub(super) fn escape_text(text: &str, out: &mut String) -> Result<(), RenderError> {
    let is_structure = || {
        let tags = BlockTag::all_in(text);
        !tags.is_empty() && tags.iter().all(|(tag, _)| BlockTag::is_safe_unescaped(tag))
    };
    if is_clean(text, Place::Text) || is_structure() {
        out.push_str(text);
        return Ok(());
    }
    escape_notable(text, Place::Text, out)
}

/// html-escape does `&`, `<`, `>` and `"`. It refuses nothing, and writes `'` as `&#x27;`, which
/// is a byte longer.
pub(super) fn escape_notable(
    mut text: &str,
    place: Place,
    out: &mut String,
) -> Result<(), RenderError> {
    let whole = text;
    while let Some(at) = find_notable(text.as_bytes(), place) {
        let (clean, notable) = text.split_at(at);
        out.push_str(clean);
        let length = if notable.as_bytes()[0] == C1_LEAD { 2 } else { 1 };
        match notable.as_bytes() {
            [b'\'', ..] => out.push_str("&#39;"),
            // A parser would read a bare carriage return as a line feed.
            [b'\r', ..] => out.push_str("&#13;"),
            [0, ..] | [C1_LEAD, ..0xa0, ..] => {
                return Err(forbidden_character(whole, whole.len() - notable.len()));
            }
            _ => _ = html_escape::encode_double_quoted_attribute_to_string(&notable[..length], out),
        }
        text = &notable[length..];
    }
    out.push_str(text);
    Ok(())
}

#[inline(always)]
fn find_notable(bytes: &[u8], place: Place) -> Option<usize> {
    let start =
        4 * bytes.as_chunks::<4>().0.iter().take_while(|chunk| !has_notable(*chunk, place)).count();
    Some(start + bytes[start..].iter().position(|byte| has_notable(&[*byte], place))?)
}

/// Escapes all but the merge tags that the author marked.
pub(super) fn escape_around_tags(
    text: &str,
    place: Place,
    out: &mut String,
) -> Result<(), RenderError> {
    let mut copied = 0;
    // In CSS a `<` can only be from a marked tag. Any other tag there may be a stranger's text.
    for tag in merge_tag_spans(text)
        .filter(|tag| place != Place::Style || text[tag.clone()].starts_with('<'))
    {
        escape(&text[copied..tag.start], place, out)?;
        out.push_str(&text[tag.clone()]);
        copied = tag.end;
    }
    escape(&text[copied..], place, out)
}
