use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use ferrum_core::__private::passes_for_windows_1252;

/// The text of a CSS file, by its BOM or `@charset`. With neither it is UTF-8, or what passes for
/// Windows-1252. The error is a message.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    let (encoding, bytes) = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, bom)), _) => (encoding, &bytes[bom..]),
        // CSS starts with an ASCII character, so a zero beside it tells UTF-16.
        (None, [1..=0x7f, 0, ..]) => (UTF_16LE, bytes),
        (None, [0, 1..=0x7f, ..]) => (UTF_16BE, bytes),
        (None, _) => {
            let is_legacy = str::from_utf8(bytes).is_err() && passes_for_windows_1252(bytes);
            (declared(bytes)?.unwrap_or(if is_legacy { WINDOWS_1252 } else { UTF_8 }), bytes)
        }
    };
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .filter(|text| !text.contains('\0'));
    text.ok_or_else(|| {
        format!(
            "the file is not text in {}, which it seems or claims to be; save it as UTF-8",
            encoding.name()
        )
    })
}

fn declared(bytes: &[u8]) -> Result<Option<&'static Encoding>, String> {
    let Some([b'"' | b'\'', rest @ ..]) = bytes.strip_prefix(b"@charset ") else { return Ok(None) };
    let label =
        rest[..rest.len().min(60)].split(|byte| b"\"'".contains(byte)).next().unwrap_or_default();
    match Encoding::for_label_no_replacement(label) {
        // The label was legible as ASCII, so the file is not UTF-16, whatever it says.
        Some(encoding) => Ok(Some(encoding.output_encoding())),
        None => Err(format!(
            "`@charset` names no known encoding in \"{}\"; save the file as UTF-8",
            label.escape_ascii()
        )),
    }
}
