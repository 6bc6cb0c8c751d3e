//! From a file as it was saved to text that an email can carry.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use ferrum_core::__private::{excerpt, is_forbidden};

use crate::lex::{Kind, Source, lex};
use crate::position::{Cursor, Position};
use crate::report::Report;
use crate::{ImportError, ImportErrorKind, WarningKind};

/// Browsers look at the first kilobyte, but emails put long styles and settings before the `<meta>`.
const META_WITHIN_BYTES: usize = 64 * 1024;

pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    report: &mut Report,
) -> Result<Cow<'a, str>, ImportError> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        let message = "the file is in UTF-32, which HTML does not have; save it as UTF-8";
        return Err(report.error(ImportErrorKind::Encoding, Position::START, message));
    }
    let (encoding, bom) = (Encoding::for_bom(bytes))
        .unwrap_or_else(|| (unmarked_utf16(bytes).unwrap_or_else(|| choose(bytes, report)), 0));
    let (text, has_errors) = encoding.decode_without_bom_handling(&bytes[bom..]);
    if let Some(at) = has_errors.then(|| text.find(char::REPLACEMENT_CHARACTER)).flatten() {
        let message = format_args!(
            "some bytes, from here on, are not {} and became U+FFFD; retype them, and save the file as UTF-8",
            encoding.name()
        );
        report.warn(WarningKind::Encoding, Position::START.after(&text[..at]), message);
    }
    Ok(text)
}

/// HTML starts in ASCII, every other byte of which is zero in UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=0xff, 0, 1..=0xff, 0, ..] => Some(UTF_16LE),
        [0, 1..=0xff, 0, 1..=0xff, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Editors change a file's encoding and leave its `<meta>` alone, so the bytes have a say too: text
/// in a code page is almost never valid UTF-8.
fn choose(bytes: &[u8], report: &mut Report) -> &'static Encoding {
    let is_utf8 = Encoding::utf8_valid_up_to(bytes) == bytes.len();
    // ISO-2022-JP is all ASCII, and starts each run of Japanese with an escape.
    if bytes.is_ascii() && memchr::memchr(0x1b, bytes).is_none() {
        return UTF_8;
    }
    let has_utf8 = || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    let fallback = if is_utf8 || has_utf8() { UTF_8 } else { WINDOWS_1252 };
    let (cause, at) = match declared(bytes) {
        None if fallback == UTF_8 => return UTF_8,
        None => ("the file is not UTF-8 and names no encoding".to_owned(), Position::START),
        Some((label, at)) => {
            // A `<meta>` that could be read as ASCII is not in UTF-16.
            match Encoding::for_label_no_replacement(label.as_bytes())
                .map(Encoding::output_encoding)
            {
                Some(named) if named == fallback => return named,
                Some(named) if named != UTF_8 && (!is_utf8 || bytes.is_ascii()) => return named,
                Some(_) => (format!("the file is not in {}, as it says", excerpt(&label)), at),
                None => (format!("{} is not an encoding", excerpt(&label)), at),
            }
        }
    };
    let message = format_args!(
        "{cause}, so it was read as {}; save it as UTF-8, with `<meta charset=\"utf-8\">`",
        fallback.name()
    );
    report.warn(WarningKind::Encoding, at, message);
    fallback
}

/// The label in the first `<meta>` that has one.
fn declared(bytes: &[u8]) -> Option<(String, Position)> {
    let start = &bytes[..bytes.len().min(META_WITHIN_BYTES)];
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(start);
    let source = Source::plain(&text);
    let lexed = lex(&source, &mut Report::new("".into())).ok()?;
    lexed.tokens.iter().find_map(|token| {
        let Kind::Start(tag) = &token.kind else { return None };
        let value = |name| lexed.value(tag, name);
        let is_header = value("http-equiv").is_some_and(is_content_type);
        let in_header = || {
            let content = value("content").filter(|_| is_header)?;
            let after = &content[content.to_ascii_lowercase().find("charset")? + "charset".len()..];
            after.trim_start_matches([' ', '=', '"', '\'']).split([' ', ';', '"', '\'']).next()
        };
        let label = value("charset").or_else(in_header)?;
        source.text(tag.name).eq_ignore_ascii_case("meta").then(|| (label.to_owned(), token.at))
    })
}

pub(crate) fn is_content_type(header: &str) -> bool {
    header.trim().eq_ignore_ascii_case("content-type")
}

/// `text` with no byte-order mark, with line feeds for line breaks, and with no NUL or C1 control.
pub(crate) fn clean<'a>(text: &'a str, report: &mut Report) -> Cow<'a, str> {
    let mut text = Cow::Borrowed(text.trim_start_matches('\u{feff}'));
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    // U+0080 to U+00BF start with this byte.
    let first = memchr::memchr2_iter(0, 0xc2, text.as_bytes())
        .find(|at| text[*at..].starts_with(is_forbidden));
    let Some(first) = first else { return text };
    let (mut cursor, mut last_line) = (Cursor::new(&text), 0);
    for (offset, control) in text[first..].char_indices().filter(|(_, it)| is_forbidden(*it)) {
        let at = cursor.advance_to(first + offset);
        if std::mem::replace(&mut last_line, at.line) != at.line {
            let outcome = match as_windows_1252(control) {
                Some(meant) => format!("was read as Windows-1252's {meant:?}; write that instead"),
                None => "was dropped; remove it".to_owned(),
            };
            let code = u32::from(control);
            let message = format_args!(
                "email cannot carry the control character U+{code:04X}, which {outcome}"
            );
            report.warn(WarningKind::Encoding, at, message);
        }
    }
    let repair = |it| if is_forbidden(it) { as_windows_1252(it) } else { Some(it) };
    text.chars().filter_map(repair).collect()
}

/// What a C1 control was before Windows-1252 text was decoded as Latin-1.
fn as_windows_1252(control: char) -> Option<char> {
    let byte = [control as u8];
    WINDOWS_1252.decode_without_bom_handling(&byte).0.chars().find(|it| !is_forbidden(*it))
}

/// Text with its character references worked out. A few of them name controls, which are left out.
pub(crate) fn unescape(text: &str, context: htmlize::Context) -> Cow<'_, str> {
    match htmlize::unescape_in(text, context) {
        Cow::Owned(text) if text.contains(is_forbidden) => text.replace(is_forbidden, "").into(),
        text => text,
    }
}
