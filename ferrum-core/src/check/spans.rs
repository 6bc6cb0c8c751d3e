//! Where the merge tags in some text are, and whether they are safe to write.

use std::ops::Range;

use crate::check::is_forbidden;
use crate::error::{Advice, excerpt};
use crate::{RenderError, RenderErrorKind};

pub(crate) fn check_merge_tags(text: &str) -> Result<(), RenderError> {
    let mut tags = merge_tag_spans(text).map(|span| &text[span]).peekable();
    let message = if tags.peek().is_none() {
        Advice::new(
            format_args!("{} holds no complete merge tag", excerpt(text)),
            "write it with both delimiters, as in `<%= name %>`",
        )
    } else if let Some(tag) = tags.find(|tag| !is_inert_merge_tag(tag)) {
        Advice::new(
            format_args!("the merge tag {} holds markup or a control character", excerpt(tag)),
            "move that outside the tag",
        )
    } else {
        return Ok(());
    };
    Err(message.into_error(RenderErrorKind::Text))
}

/// Whether a tag, written unescaped, can neither open an element nor end a comment.
pub fn is_inert_merge_tag(tag: &str) -> bool {
    let opens_markup = |pair: &[u8]| {
        pair[0] == b'<' && (pair[1].is_ascii_alphabetic() || b"/!?".contains(&pair[1]))
    };
    !tag.as_bytes().windows(2).skip(1).any(opens_markup)
        && !tag.contains("-->")
        && !tag.contains("--!>")
        && !tag.contains(is_forbidden)
}

const DELIMITERS: [(&str, &str); 9] = [
    ("{{{", "}}}"),
    ("{{", "}}"),
    ("{%", "%}"),
    ("${", "}"),
    ("*|", "|*"),
    ("%%", "%%"),
    ("<%", "%>"),
    ("<?", "?>"),
    ("[%", "%]"),
];

/// Longer than this, a pair of delimiters is a coincidence, and could not fit on a line of mail.
const MAX_TAG_BYTES: usize = 900;

/// The byte ranges of the merge tags in `text`, in order, in linear time.
pub fn merge_tag_spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let mut at = 0;
    // Where each closing delimiter was last seen ahead, so that no stretch is searched twice.
    let mut next_closer = [0; DELIMITERS.len()];
    std::iter::from_fn(move || {
        loop {
            let may_open = |pair: &[u8]| {
                matches!(pair[1], b'{' | b'%' | b'|' | b'?') && b"{$*%<[".contains(&pair[0])
            };
            let start = at + bytes[at..].windows(2).position(may_open)?;
            at = start + 1;
            // In `${{ price }}` the dollar sign is text.
            if bytes[start..].starts_with(b"${{") {
                continue;
            }
            for ((open, close), closer) in DELIMITERS.iter().zip(&mut next_closer) {
                if !bytes[start..].starts_with(open.as_bytes()) {
                    continue;
                }
                let inside = start + open.len();
                if *closer < inside {
                    *closer = text[inside..].find(close).map_or(usize::MAX, |found| inside + found);
                }
                if *closer - start <= MAX_TAG_BYTES && *closer != usize::MAX {
                    at = *closer + close.len();
                    return Some(start..at);
                }
            }
        }
    })
}
