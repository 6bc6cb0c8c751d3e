//! From a file as it was saved to text that an email can carry.

use std::borrow::Cow;

use ferrum_core::__private::check::{Advice, excerpt, is_forbidden};
use ferrum_input::{Decoded, Encoding, Fault};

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
    // ISO-2022-JP is all ASCII, and starts each run of Japanese with an escape.
    let is_plain = bytes.is_ascii() && memchr::memchr(0x1b, bytes).is_none();
    let is_marked = bytes.starts_with("\u{feff}".as_bytes());
    let label = (!is_plain && !is_marked).then(|| declared(bytes)).flatten();
    let named = label.as_ref().and_then(|(label, _)| Encoding::declared(label));
    // Templates say UTF-8 whatever they are then saved in, so that claim settles nothing.
    let Decoded { text, encoding, fault } =
        ferrum_input::decode(bytes, named.filter(|named| *named != Encoding::UTF_8));
    let cause = match (&fault, &label) {
        (Some(Fault::Utf32), _) => {
            let message =
                Advice::new("the file is in UTF-32, which HTML does not have", "save it as UTF-8");
            return Err(report.error(ImportErrorKind::Encoding, Position::START, message));
        }
        (Some(doubt), _) if doubt.likeliest().is_some() => Some(doubt.to_string()),
        (_, None) if encoding.is_unicode() => None,
        (_, None) => Some("the file is not UTF-8 and names no encoding".to_owned()),
        (_, Some(_)) if named == Some(encoding) => None,
        (_, Some((label, _))) if named.is_some() => {
            Some(format!("the file is not in {}, as it says", excerpt(label)))
        }
        (_, Some((label, _))) => Some(format!("{} is not an encoding", excerpt(label))),
    };
    if let Some(cause) = cause {
        let message = Advice::new(
            format_args!("{cause}, so it was read as {encoding}"),
            "save it as UTF-8, with `<meta charset=\"utf-8\">`",
        );
        report.warn(WarningKind::Encoding, label.map_or(Position::START, |(_, at)| at), message);
    }
    if let Some(at) = fault.and_then(|_| text.find(char::REPLACEMENT_CHARACTER)) {
        let message = Advice::new(
            format_args!("some bytes, from here on, are not {encoding} and became U+FFFD"),
            "retype them, and save the file as UTF-8",
        );
        report.warn(WarningKind::Encoding, Position::START.after(&text[..at]), message);
    }
    Ok(text)
}

/// The label in the first `<meta>` that has one.
fn declared(bytes: &[u8]) -> Option<(String, Position)> {
    let start = &bytes[..bytes.len().min(META_WITHIN_BYTES)];
    let text = Encoding::WINDOWS_1252.read(start);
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
            let (outcome, help) = match as_windows_1252(control) {
                Some(meant) => {
                    (format!("was read as Windows-1252's {meant:?}"), "write that instead")
                }
                None => ("was dropped".to_owned(), "remove it"),
            };
            let code = u32::from(control);
            let message = Advice::new(
                format_args!(
                    "email cannot carry the control character U+{code:04X}, which {outcome}"
                ),
                help,
            );
            report.warn(WarningKind::Encoding, at, message);
        }
    }
    let repair = |it| if is_forbidden(it) { as_windows_1252(it) } else { Some(it) };
    text.chars().filter_map(repair).collect()
}

/// What a C1 control was before Windows-1252 text was decoded as Latin-1.
fn as_windows_1252(control: char) -> Option<char> {
    Encoding::WINDOWS_1252.read(&[control as u8]).chars().find(|it| !is_forbidden(*it))
}
