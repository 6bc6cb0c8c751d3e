//! Code is shown as it was typed, so no provider's engine may find a tag in it.

use ferrum_core::__private::merge_tags::TagBreak;

use crate::dsl::*;

/// Where each character is that would open a tag with the one after it. All of them are ASCII.
pub(super) fn openers(code: &str, next: Option<char>) -> impl Iterator<Item = usize> {
    let pairs = code.char_indices().zip(code.chars().skip(1).chain(next));
    pairs
        .filter(|((_, first), second)| TagBreak::goes_between(*first, *second))
        .map(|((at, _), _)| at)
}

/// `code` with its delimiters parted by an invisible character, for where no markup can do it.
pub(super) fn with_breaks(code: &str, next: Option<char>) -> String {
    let (mut broken, mut copied) = (String::new(), 0);
    for at in openers(code, next) {
        broken.push_str(&code[copied..=at]);
        broken.push(TagBreak::CHAR);
        copied = at + 1;
    }
    broken + &code[copied..]
}

/// What parts a delimiter in some nodes.
#[derive(Clone, Copy)]
pub(super) enum PartedBy {
    /// Its first character has a `<span>`, which changes nothing that a reader sees or copies.
    Markup,
    Breaks,
    WhatSuitsEachPart,
}

/// `nodes`, with no delimiter whole.
pub(super) fn inert(nodes: &[Node], how: PartedBy) -> Node {
    let each = |(index, node): (usize, &Node)| match (node.kind(), how) {
        (NodeKind::Text(text), _) => {
            let next = nodes.get(index + 1).and_then(|it| it.as_text()?.chars().next());
            inert_text(text, next, how)
        }
        (NodeKind::Contextual, _) => {
            let node = node.clone();
            Node::with_context(move |cx| inert(node.expand(cx).unwrap_or_default().as_slice(), how))
        }
        (NodeKind::Head(_), _) => node.clone(),
        (NodeKind::TextOnly(_), _) => node.with_children(inert(node.children(), PartedBy::Breaks)),
        (NodeKind::HtmlOnly(_), PartedBy::WhatSuitsEachPart) => {
            node.with_children(inert(node.children(), PartedBy::Markup))
        }
        _ if node.children().is_empty() => node.clone(),
        _ => node.with_children(inert(node.children(), how)),
    };
    nodes.iter().enumerate().map(each).collect()
}

fn inert_text(text: &str, next: Option<char>, how: PartedBy) -> Node {
    match how {
        PartedBy::Breaks => with_breaks(text, next).into(),
        PartedBy::WhatSuitsEachPart => html! {
            {Node::html_only(inert_text(text, next, PartedBy::Markup))}
            {Node::text_only(with_breaks(text, next))}
        },
        PartedBy::Markup => {
            let (mut nodes, mut copied) = (Node::empty(), 0);
            for at in openers(text, next) {
                nodes.push(html! { {&text[copied..at]} <span>{&text[at..=at]}</span> });
                copied = at + 1;
            }
            nodes.push(&text[copied..]);
            nodes
        }
    }
}
