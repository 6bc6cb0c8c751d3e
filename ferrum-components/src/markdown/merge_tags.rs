//! A provider's tags in Markdown, which a stranger may have typed.

use std::borrow::Cow;

use ferrum_core::__private::merge_tags::{BlockTag, is_block_tag, merge_tag_spans};

use crate::dsl::*;

/// Whether something with a merge tag's delimiters is more likely one than Markdown's own marks.
pub(super) fn is_merge_tag(tag: &str) -> bool {
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_:.=- ".contains(c));
    match tag.get(..2) {
        _ if tag.len() > 200 || tag.contains(['\n', '\r', '`']) => false,
        Some("{{" | "{%" | "${") => true,
        Some("*|" | "%%") => is_name(&tag[2..tag.len() - 2]),
        _ => false,
    }
}

/// `text`, with the tags in it left unescaped where that is safe.
pub(super) fn with_whole_tags(text: Str) -> Node {
    if !text.contains(['<', '>', '&']) {
        return text.into();
    }
    let (mut nodes, mut copied) = (Node::empty(), 0);
    for span in merge_tag_spans(&text) {
        let tag = &text[span.clone()];
        if tag.contains(['<', '>', '&']) && is_merge_tag(tag) && BlockTag::is_safe_unescaped(tag) {
            nodes.push(&text[copied..span.start]);
            nodes.push(MergeTag::new(tag));
            copied = span.end;
        }
    }
    nodes.push(&text[copied..]);
    nodes
}

/// Whether `nodes` are nothing but block tags, and so need no paragraph or row.
pub(super) fn is_structure(nodes: &[Node]) -> bool {
    let is_readable = |node: &Node| is_block_tag(node) && unreadable_block_tag(node).is_none();
    let is_blank = |node: &Node| {
        node.as_text() == Some(" ") || node.as_element().is_some_and(|it| *it.tag() == Tag::BR)
    };
    let is_marked = |node: &Node| BlockTag::all_of(node).iter().all(|(tag, _)| is_merge_tag(tag));
    nodes.iter().any(is_readable)
        && nodes.iter().all(|it| is_readable(it) && is_marked(it) || is_blank(it))
}

/// Markdown would take a block tag on the line after a list or a quote into its last paragraph, and
/// so leave the tag that opened the block outside. A blank line ends the list first.
pub(super) fn parted_from_lists(source: &str) -> Cow<'_, str> {
    if !source.contains("\n{") && !source.contains("\n*|") {
        return source.into();
    }
    let (mut parted, mut is_in_list, mut is_in_fence) =
        (String::with_capacity(source.len()), false, false);
    for line in source.split_inclusive('\n') {
        let content = line.trim_start();
        is_in_fence ^= content.starts_with("```") || content.starts_with("~~~");
        if is_in_list
            && !is_in_fence
            && line.starts_with(['{', '*'])
            && !BlockTag::all_in(line).is_empty()
        {
            parted.extend(["\n", line, "\n"]);
            is_in_list = false;
            continue;
        }
        let after_number = content.trim_start_matches(|c: char| c.is_ascii_digit());
        let has_marker = ["- ", "* ", "+ ", ">"].iter().any(|it| content.starts_with(it))
            || after_number.len() < content.len()
                && [". ", ") "].iter().any(|it| after_number.starts_with(it));
        is_in_list = has_marker || is_in_list && !content.is_empty();
        parted.push_str(line);
    }
    parted.into()
}

/// Adds a paragraph of `tags` to `blocks`. A loop around a whole list goes inside it, so that it
/// repeats the items.
pub(super) fn push_structure(blocks: &mut Vec<Node>, tags: &[Node]) {
    let is = |node: &Node, wanted: &[BlockTag]| matches!(BlockTag::all_of(node)[..], [(_, tag)] if wanted.contains(&tag));
    let is_list =
        |node: &Node| node.as_element().is_some_and(|it| [Tag::UL, Tag::OL].contains(it.tag()));
    for tag in tags.iter().filter(|it| is_block_tag(it)) {
        match &blocks[..] {
            [.., opening, list]
                if is(opening, &[BlockTag::Loop, BlockTag::Section])
                    && is_list(list)
                    && is(tag, &[BlockTag::End]) =>
            {
                let list = list.with_children(html! { {opening} {list.children()} {tag} });
                blocks.truncate(blocks.len() - 2);
                blocks.push(list);
            }
            _ => blocks.push(tag.clone()),
        }
    }
}
