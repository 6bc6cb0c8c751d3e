//! Encodes a text part. lettre chooses among the same encodings by the same rules, but goes a byte at a
//! time, and leaves a carriage return bare in short lines of ASCII.

use lettre::message::header::ContentTransferEncoding::{Base64, QuotedPrintable, SevenBit};
use lettre::message::{Body, IntoBody};

/// The most that an encoded line holds before the `=` that continues it.
const MAX_LINE: usize = 75;

/// Text with any longer line is encoded.
const MAX_PLAIN_LINE: usize = 73;

pub(super) fn encode(text: &str) -> Body {
    let (bytes, has_returns) = (text.as_bytes(), memchr::memchr(b'\r', text.as_bytes()).is_some());
    let with_crlf = || lines(bytes).collect::<Vec<_>>().join(&b"\r\n"[..]);
    if !has_returns && lines(bytes).all(|line| line.len() <= MAX_PLAIN_LINE) && text.is_ascii() {
        return Body::dangerous_pre_encoded(with_crlf(), SevenBit);
    }
    // Sums that fit a byte are done many at a time.
    let count =
        |chunk: &[u8]| chunk.iter().fold(0_u8, |count, byte| count + u8::from(*byte > b'~'));
    let escaped: usize = bytes.chunks(128).map(|chunk| usize::from(count(chunk))).sum();
    if escaped > bytes.len() / 3 {
        return with_crlf().into_body(Some(Base64));
    }
    let mut out = Vec::with_capacity(bytes.len() + bytes.len() / 6 + escaped * 2);
    for (index, line) in lines(bytes).enumerate() {
        out.extend_from_slice(if index == 0 { b"" } else { b"\r\n" });
        quote_line(line, &mut out);
    }
    Body::dangerous_pre_encoded(out, QuotedPrintable)
}

/// Each line, without its LF or CRLF.
fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    memchr::memchr_iter(b'\n', bytes).chain([bytes.len()]).map(move |end| {
        let line = &bytes[std::mem::replace(&mut start, end + 1)..end];
        line.strip_suffix(b"\r").filter(|_| end < bytes.len()).unwrap_or(line)
    })
}

fn quote_line(line: &[u8], out: &mut Vec<u8>) {
    // A relay may drop a space at the end of a line.
    let kept = usize::from(line.ends_with(b" "));
    let (mut rest, mut room) = (line, MAX_LINE);
    while let Some(first) = rest.first() {
        let plain = plain_start(&rest[..rest.len() - kept]);
        if plain == 0 {
            if room < 3 {
                out.extend_from_slice(b"=\r\n");
                room = MAX_LINE;
            }
            let digit = |value: u8| b"0123456789ABCDEF"[usize::from(value)];
            out.extend_from_slice(&[b'=', digit(first >> 4), digit(first & 15)]);
            (rest, room) = (&rest[1..], room - 3);
            continue;
        }
        let (mut run, after) = rest.split_at(plain);
        while run.len() > room {
            out.extend_from_slice(&run[..room]);
            out.extend_from_slice(b"=\r\n");
            (run, room) = (&run[room..], MAX_LINE);
        }
        out.extend_from_slice(run);
        (rest, room) = (after, room - run.len());
    }
}

/// How many bytes at the start stand for themselves. It tests eight at a time.
#[inline]
fn plain_start(bytes: &[u8]) -> usize {
    const EACH: u64 = u64::MAX / 255;
    let (words, tail) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().map(|word| u64::from_le_bytes(*word)).enumerate() {
        // The top bit of a byte tells. A borrow or a carry can spoil only the bytes after the first.
        let (is_control, is_past_tilde) =
            (word.wrapping_sub(EACH * 0x20), word.wrapping_add(EACH) | word);
        let is_equals = (word ^ (EACH * u64::from(b'='))).wrapping_sub(EACH);
        let found = (is_control | is_past_tilde | is_equals) & (EACH * 0x80);
        if found != 0 {
            return index * 8 + found.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8
        + tail.iter().take_while(|byte| matches!(byte, b' '..=b'<' | b'>'..=b'~')).count()
}
