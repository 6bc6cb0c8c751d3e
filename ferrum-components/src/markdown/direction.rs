//! A stranger may write in another direction than the email's.

use ferrum_core::__private::language::is_right_to_left;
use ferrum_core::__private::merge_tags::merge_tag_spans;

use crate::dsl::*;

/// Text runs right to left if more than this share of its words do. A name or a term in Latin
/// letters is common in Arabic and Hebrew, and the reverse is rare.
const RIGHT_TO_LEFT_SHARE: f32 = 0.4;

/// Which blocks take the direction of their own words.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Directions {
    #[default]
    Inherited,
    /// All of the source runs one way, so the others can inherit it.
    OfOuterBlocks,
    OfEachBlock,
}

/// The direction of the words in `nodes`, apart from code, URLs and merge tags.
pub(super) fn direction_of(nodes: &[Node]) -> Option<Direction> {
    let (mut pending, mut words, mut reversed): (Vec<_>, _, _) = (nodes.iter().collect(), 0.0, 0.0);
    while let Some(node) = pending.pop() {
        match node.kind() {
            NodeKind::Text(text) => {
                let mut tags = merge_tag_spans(text).peekable();
                let mut at = 0;
                for word in text.split(' ') {
                    while tags.next_if(|tag| tag.end <= at).is_some() {}
                    at += word.len() + 1;
                    let is_prose =
                        tags.peek().is_none_or(|tag| tag.start >= at) && !word.contains("://");
                    if let Some(first) =
                        word.chars().find(|c| c.is_alphabetic()).filter(|_| is_prose)
                    {
                        words += 1.0;
                        reversed += f32::from(u8::from(is_right_to_left(first)));
                    }
                }
            }
            NodeKind::Element(element) if *element.tag() != Tag::CODE => {
                pending.extend(element.children())
            }
            _ => {}
        }
    }
    (words > 0.0).then(|| {
        if reversed / words > RIGHT_TO_LEFT_SHARE { Direction::Rtl } else { Direction::Ltr }
    })
}

/// `block`, with a `dir` wherever its place has the other direction than its words.
pub(super) fn in_own_direction(block: Node) -> Node {
    let Some(direction) = block.as_element().and_then(|it| direction_of(it.children())) else {
        return block;
    };
    with_fit(&block, move |block, cx| match cx.direction() == direction {
        true => block.into(),
        false => block.with_attr("dir", direction).into(),
    })
}

/// An item takes the direction of the words that its marker stands beside. The list has left room
/// for markers on its own side only.
pub(super) fn item_in_own_direction(item: Node) -> Node {
    let content = item.children();
    let words = &content[..leading_inline(content).max(1).min(content.len())];
    let Some(direction) = direction_of(words) else { return item };
    with_fit(&item, move |item, cx| match cx.direction() == direction {
        true => item.into(),
        false => item
            .with_attr("dir", direction)
            .with_style(Style::new().margin_start(LIST_INDENT))
            .into(),
    })
}

fn leading_inline(nodes: &[Node]) -> usize {
    nodes.iter().take_while(|it| it.as_element().is_none_or(|it| !it.tag().is_block())).count()
}

/// The content of a cell, which keeps the direction of its table, since that places its padding.
pub(super) fn content_in_own_direction(content: Node) -> Node {
    static TEXT: Preset = Preset::new(Context::text_style);
    let (words, blocks) = content.as_slice().split_at(leading_inline(content.as_slice()));
    let Some(direction) = direction_of(words) else { return content };
    let words = with_fit(&html! { <span>{words}</span> }, move |span, cx| {
        match cx.direction() == direction {
            true => Node::fragment(span.children()),
            false => html! { <div dir={direction} {..&TEXT}>{span.children()}</div> },
        }
    });
    html! { {words} {blocks} }
}
