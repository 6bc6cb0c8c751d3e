//! The parser visits every open list and quote for each line, so thousands of them above thousands
//! of short lines would take it minutes. Such a source loses its deepest marks first.

use std::borrow::Cow;

/// The columns of indents and marks that a line keeps: room for every level that is drawn.
const MAX_COLUMNS: usize = 100;

/// The visits allowed for each byte of the source. No text that a person wrote comes near.
const MAX_VISITS_PER_BYTE: usize = 64;

pub(super) fn bounded(source: &str) -> Cow<'_, str> {
    let lines = || source.split_inclusive(['\n', '\r']);
    // Each level but the last takes a column of the line that opens it.
    let widest =
        lines().map(|line| leading_marks(line).map(columns).sum()).max().unwrap_or(0_usize);
    if widest.saturating_mul(lines().count()) <= MAX_VISITS_PER_BYTE * source.len() {
        return source.into();
    }
    let mut shallow = String::with_capacity(source.len());
    for line in lines() {
        let (mut column, mut read) = (0, 0);
        for mark in leading_marks(line) {
            (column, read) = (column + columns(mark), read + mark.len());
            if column <= MAX_COLUMNS {
                shallow.push_str(mark);
            }
        }
        shallow.push_str(&line[read..]);
    }
    shallow.into()
}

fn columns(mark: &str) -> usize {
    mark.len() + if mark.ends_with('\t') { 3 } else { 0 }
}

/// The spaces, quote marks and list markers that start a line.
fn leading_marks(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let digits = line.bytes().take_while(u8::is_ascii_digit).count();
        let length = match (digits, &line.as_bytes()[digits..]) {
            (0, [b' ' | b'\t' | b'>', ..]) => 1,
            (0, [b'-' | b'+' | b'*', b' ' | b'\t', ..]) => 2,
            (1..=9, [b'.' | b')', b' ' | b'\t', ..]) => digits + 2,
            _ => return None,
        };
        let mark;
        (mark, line) = line.split_at(length);
        Some(mark)
    })
}
