//! The loops and conditions that a provider's engine will run. They are structure, not text: they
//! take no space, and whatever lays out siblings looks through them with a `Standing`.

use super::syntax::BlockTag;
use crate::check::{is_inert_merge_tag, merge_tag_spans};
use crate::node::Repr;
use crate::{Node, NodeKind};

impl BlockTag {
    /// The block tags that `text` is made of. There are none if it holds anything else but white space.
    #[inline]
    pub fn all_in(text: &str) -> Vec<(&str, BlockTag)> {
        if may_be_block_tag(text) { read(text.trim_ascii()) } else { Vec::new() }
    }

    /// The block tags that `node` is made of, whether it is plain text or a `MergeTag`.
    #[inline]
    pub fn all_of(node: &Node) -> Vec<(&str, BlockTag)> {
        match node.kind() {
            NodeKind::Text(text) | NodeKind::MergeTag(text) => BlockTag::all_in(text),
            _ => Vec::new(),
        }
    }

    /// Whether a tag from text that anyone may have typed can be written unescaped: it is no markup, and
    /// no engine can make markup of it.
    ///
    /// `>` and `&` open nothing. `<` passes only as a comparison in a condition, which prints nothing,
    /// and only where no other tag follows that could eat the space after it.
    pub fn is_safe_unescaped(tag: &str) -> bool {
        let compares = |(at, _): (usize, &str)| {
            tag[at + 1..].starts_with(|c: char| c == ' ' || c == '=' || c.is_ascii_digit())
        };
        let is_comparison = || {
            matches!(BlockTag::all_in(tag)[..], [(_, BlockTag::If | BlockTag::Else)])
                && tag.match_indices('<').all(compares)
                && merge_tag_spans(&tag[2..]).next().is_none()
                && !tag[2..].contains('{')
        };
        tag.starts_with(['{', '$', '*', '@', '#'])
            && is_inert_merge_tag(tag)
            && (!tag.contains('<') || is_comparison())
    }
}

/// Nearly all text fails this at its first byte.
#[inline(always)]
fn may_be_block_tag(text: &str) -> bool {
    matches!(text.as_bytes(), [b'{' | b'<' | b'*' | b'%' | b'[' | b'@' | b'#' | ..=b' ', _, _, ..])
}

#[inline(never)]
fn read(text: &str) -> Vec<(&str, BlockTag)> {
    if !may_be_block_tag(text) {
        return Vec::new();
    }
    if let Some(tag) = BlockTag::of_directive(text) {
        return vec![(text, tag)];
    }
    let (mut tags, mut end) = (Vec::new(), 0);
    for span in merge_tag_spans(text) {
        match BlockTag::of(&text[span.clone()]) {
            Some(tag) if text[end..span.start].trim_ascii().is_empty() => {
                end = span.end;
                tags.push((&text[span], tag));
            }
            _ => return Vec::new(),
        }
    }
    if end == text.len() { tags } else { Vec::new() }
}

/// Whether `node` is nothing but block tags.
#[inline(always)]
pub fn is_block_tag(node: &Node) -> bool {
    #[inline(never)]
    fn has_tags(node: &Node) -> bool {
        !BlockTag::all_of(node).is_empty()
    }
    match &node.0 {
        Repr::Text(text) => may_be_block_tag(text.unwatched()) && has_tags(node),
        Repr::Leaf(_) => has_tags(node),
        _ => false,
    }
}
