//! A name in a header, such as the one before an address.

use std::fmt::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use email_encoding::headers::writer::EmailWriter;

/// RFC 2047's limit for a line with an encoded word. With a space before it, a word has 75.
const MAX_LINE: usize = 76;
/// A line with less room than this holds no encoded word worth starting.
const LEAST_ROOM: usize = 24;

pub(super) fn write(name: &str, out: &mut EmailWriter) -> fmt::Result {
    if name.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic()) && !name.contains("=?") {
        return write!(out, "\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""));
    }
    // Some parsers, Python's among them, put a space between two encoded words. So a name is one
    // if it can be, and otherwise its plain words stay plain.
    if encoded(name).len() <= room(out) {
        return out.write_str(&encoded(name));
    }
    let words: Vec<_> = name.split(' ').collect();
    let is_plain = |index: usize| {
        let has_single_spaces =
            !words[index.saturating_sub(1)..words.len().min(index + 2)].contains(&"");
        has_single_spaces && words[index].bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let indices: Vec<_> = (0..words.len()).collect();
    for (number, run) in
        indices.chunk_by(|one, other| !is_plain(*one) && !is_plain(*other)).enumerate()
    {
        let text = words[run[0]..][..run.len()].join(" ");
        match (number, is_plain(run[0])) {
            (0, true) => out.write_str(&text)?,
            (0, false) => write_encoded(&text, out)?,
            (_, true) => write_apart(&text, out)?,
            (_, false) => {
                part(encoded(&text).len(), out)?;
                write_encoded(&text, out)?;
            }
        }
    }
    Ok(())
}

/// Writes a space and `word`, on a new line if they do not fit on this one.
pub(super) fn write_apart(word: &str, out: &mut EmailWriter) -> fmt::Result {
    part(word.len(), out)?;
    out.write_str(word)
}

fn part(length: usize, out: &mut EmailWriter) -> fmt::Result {
    if length >= room(out) {
        out.new_line()?;
    }
    out.space();
    Ok(())
}

fn room(out: &EmailWriter) -> usize {
    MAX_LINE.saturating_sub(out.projected_line_len())
}

/// Each word takes as much as fits. It ends after a space if it can, where one more does least harm.
fn write_encoded(mut text: &str, out: &mut EmailWriter) -> fmt::Result {
    loop {
        let room = room(out).max(LEAST_ROOM);
        let ends = text.char_indices().map(|(index, c)| index + c.len_utf8());
        let end = ends
            .take_while(|end| encoded(&text[..*end]).len() <= room)
            .last()
            .unwrap_or(text.len());
        if end == text.len() {
            return out.write_str(&encoded(text));
        }
        let (first, rest) = text.split_at(text[..end].rfind(' ').map_or(end, |space| space + 1));
        out.write_str(&encoded(first))?;
        out.new_line()?;
        out.space();
        text = rest;
    }
}

/// In the shorter of RFC 2047's two encodings.
fn encoded(text: &str) -> String {
    let quoted = text.bytes().fold(String::new(), |all, byte| match byte {
        b' ' => all + "_",
        b'-' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => {
            all + char::from(byte).encode_utf8(&mut [0; 1])
        }
        _ => all + &format!("={byte:02X}"),
    });
    match BASE64_STANDARD.encode(text) {
        base64 if base64.len() <= quoted.len() => format!("=?utf-8?b?{base64}?="),
        _ => format!("=?utf-8?q?{quoted}?="),
    }
}
