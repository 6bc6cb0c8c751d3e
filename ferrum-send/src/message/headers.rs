//! Header values that come back exactly, in lines that a relay leaves alone.

use std::fmt::{self, Write};

use email_encoding::headers::rfc2047;
use email_encoding::headers::writer::EmailWriter;
use ferrum_core::__private::check::excerpt;
use lettre::message::header::{HeaderName, HeaderValue};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::address::Checked;
use super::{phrase, refusal};
use crate::SendError;

/// With the header's name, a longer word would pass the 998 bytes that a line may have.
const LONGEST_WORD: usize = 900;
const NOT_IN_URL: &AsciiSet = &CONTROLS.add(b' ').add(b'<').add(b'>').add(b'"');

pub(super) fn check_text(header: &str, text: &str) -> Result<(), SendError> {
    match text.chars().find(|c| c.is_control() && *c != '\t') {
        None => Ok(()),
        Some('\r' | '\n') => Err(refusal(
            format!(
                "{} in `{header}` holds a line break, which would start another header",
                excerpt(text)
            ),
            "remove it",
        )),
        Some(_) => Err(refusal(
            format!("{} in `{header}` holds a control character", excerpt(text)),
            "remove it",
        )),
    }
}

pub(super) fn text(name: &str, value: &str) -> Result<HeaderValue, SendError> {
    check_text(name, value)?;
    // lettre encodes word by word, which loses the spaces between two encoded ones, and it passes
    // text that a reader would decode.
    let is_plain = value.is_ascii()
        && !value.contains("=?")
        && value.trim() == value
        && has_short_words(value);
    match is_plain {
        true => Ok(HeaderValue::new(checked_name(name)?, value.into())),
        false => encoded(name, value, |out| rfc2047::encode(value, out)),
    }
}

/// Whether folding at spaces keeps every line within the limit.
pub(super) fn has_short_words(value: &str) -> bool {
    !value.contains("   ") && value.split(' ').all(|word| word.len() <= LONGEST_WORD)
}

/// lettre would put any number of addresses on one line.
pub(super) fn addresses(name: &str, addresses: &[Checked]) -> Result<HeaderValue, SendError> {
    // lettre parses this again, and fails on some names.
    let bare = addresses.iter().map(|it| it.address.as_ref()).collect::<Vec<&str>>().join(", ");
    encoded(name, &bare, |out| {
        for (index, Checked { name, address }) in addresses.iter().enumerate() {
            if index > 0 {
                out.write_char(',')?;
                out.new_line()?;
                out.space();
            }
            if name.is_empty() {
                write!(out, "{address}")?;
                continue;
            }
            phrase::write(name, out)?;
            phrase::write_apart(&format!("<{address}>"), out)?;
        }
        Ok(())
    })
}

/// Mail clients do not decode this header, so it stays ASCII.
pub(super) fn unsubscribe(urls: &[String]) -> Result<Vec<HeaderValue>, SendError> {
    const NAME: &str = "List-Unsubscribe";
    let has_scheme = |url: &str, scheme: &str| {
        url.get(..scheme.len()).is_some_and(|it| it.eq_ignore_ascii_case(scheme))
            && url.len() > scheme.len()
    };
    let mut listed = Vec::new();
    for url in urls {
        check_text(NAME, url)?;
        if !has_scheme(url, "https://") && !has_scheme(url, "mailto:") {
            return Err(refusal(
                format!("{} cannot be in `{NAME}`", excerpt(url)),
                "give an `https:` URL, or a `mailto:` one",
            ));
        }
        // RFC 2369 has a reader skip white space inside the brackets.
        let ascii = utf8_percent_encode(url, NOT_IN_URL).to_string();
        let lines: Vec<_> =
            ascii.as_bytes().chunks(LONGEST_WORD).map(String::from_utf8_lossy).collect();
        listed.push(format!("<{}>", lines.join("\r\n ")));
    }
    let mut headers = Vec::new();
    if !listed.is_empty() {
        headers.push(HeaderValue::dangerous_new_pre_encoded(
            checked_name(NAME)?,
            listed.join(", "),
            listed.join(",\r\n "),
        ));
    }
    if urls.iter().any(|url| has_scheme(url, "https://")) {
        headers.push(text("List-Unsubscribe-Post", "List-Unsubscribe=One-Click")?);
    }
    Ok(headers)
}

pub(super) fn encoded(
    name: &str,
    raw: &str,
    write: impl FnOnce(&mut EmailWriter) -> fmt::Result,
) -> Result<HeaderValue, SendError> {
    let mut value = String::new();
    write(&mut EmailWriter::new(&mut value, name.len() + ": ".len(), 0, false))
        .map_err(|_| refusal(format!("`{name}` cannot be encoded"), "simplify it"))?;
    Ok(HeaderValue::dangerous_new_pre_encoded(checked_name(name)?, raw.into(), value))
}

/// lettre lets a name hold a line break.
pub(super) fn checked_name(name: &str) -> Result<HeaderName, SendError> {
    let checked = HeaderName::new_from_ascii(name.into())
        .ok()
        .filter(|_| name.bytes().all(|byte| byte.is_ascii_graphic()));
    checked.ok_or_else(|| {
        refusal(
            format!("{} is not a header's name", excerpt(name)),
            "use up to 76 letters, digits and `-`",
        )
    })
}
