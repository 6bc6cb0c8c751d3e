use std::ops::Range;

use crate::string::{excerpt, is_forbidden};
use crate::{RenderError, RenderErrorKind, Str};

/// Text whose merge tags reach the output unescaped, for a mail provider to fill in.
///
/// Tags such as `{{ name }}`, `{% if a %}`, `${name}`, `*|NAME|*` and `%%name%%` survive in any
/// text or URL as they are. This type is for those that hold `<`, `>`, `&` or a quote. It is a
/// child, a [`Url`](crate::Url) or an attribute's value, and text around the tags is escaped as
/// usual.
///
/// ```
/// use ferrum_core::{Element, MergeTag, Tag};
///
/// let link = Element::new(Tag::A)
///     .with_attr("href", MergeTag::new("https://example.com/?id=<%= id %>&from=mail"))
///     .with_child(MergeTag::new(r#"{{ name | default: "friend" }}"#));
/// ```
///
/// The delimiters are the five above, `<% %>`, `<? ?>` and `[% %]`. Text with no complete tag, or
/// a tag that holds HTML markup, is a render error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MergeTag(pub(crate) Str);

impl MergeTag {
    /// Marks the merge tags in `text`.
    pub fn new(text: impl Into<Str>) -> Self {
        Self(text.into())
    }

    /// The text, tags included.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

pub(crate) fn check_merge_tags(text: &str) -> Result<(), RenderError> {
    let mut tags = merge_tag_spans(text).map(|span| &text[span]).peekable();
    let message = if tags.peek().is_none() {
        format!(
            "{} holds no complete merge tag; write it with both delimiters, as in `<%= name %>`",
            excerpt(text)
        )
    } else if let Some(tag) = tags.find(|tag| !is_inert_merge_tag(tag)) {
        format!(
            "the merge tag {} holds markup or a control character; move that outside the tag",
            excerpt(tag)
        )
    } else {
        return Ok(());
    };
    Err(RenderError::new(RenderErrorKind::Text, message))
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
