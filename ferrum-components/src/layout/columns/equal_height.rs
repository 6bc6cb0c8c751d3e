//! Columns that are as tall as the tallest, with their last children at the foot.
//!
//! Every box from the row to a card's cell becomes a flex column. Gmail reads `display: flex` but not
//! `flex-direction`, so the rules stand under `@supports`, which it drops.

use ferrum_core::__private::layout::Drafting;
use ferrum_core::__private::merge_tags::is_block_tag;
use ferrum_core::Mixin;

use crate::dsl::*;

pub(super) const COLUMN: &str = "eq-col";
pub(super) const CELLS: &str = "eq-cells";
const FILL: &str = "eq-fill";

/// How many cards deep, or components that wait for a context, the stretching goes.
const MAX_LEVELS: u8 = 8;

/// A table's height of 1px is only a least height, but it lets a percentage inside a cell resolve.
pub(super) fn rules() -> Node {
    style_block(Str::from_static(concat!(
        "@supports (flex-direction:column){",
        ".eq-row{display:flex;flex-wrap:wrap}",
        ".eq-col{display:flex!important;flex-direction:column}",
        ".eq-fill,.eq-fill>tbody,.eq-fill>tbody>tr{display:flex;flex-direction:column;flex:1 0 auto}",
        ".eq-cells{height:1px}",
        ".eq-cells>tbody>tr,.eq-cells>tbody>tr>td,.eq-cells>tbody>tr>td>.eq-fill{height:100%}",
        ".eq-foot{margin-top:auto}}",
    )))
}

/// For the block that holds the columns. Flex items take no notice of spaces or of `text-align`.
pub(super) fn row(gap: u32, cx: &Context) -> impl Mixin {
    let mut style = match cx.align() {
        Align::Center => style!("justify-content: center"),
        align if align == Align::End.physical(cx.direction()) => {
            style!("justify-content: flex-end")
        }
        _ => Style::new(),
    };
    if gap > 0 {
        style = style.set("column-gap", &Length::from(gap).to_string());
    }
    |row: &mut Element| {
        row.add_class("eq-row");
        add_defaults(row, style);
    }
}

/// A box of one cell, with every part from its outside to that cell made to fill the height.
pub(super) fn stretched(part: &Node, level: u8) -> Node {
    let Some(element) = part.as_element() else { return part.clone() };
    let children = match *element.tag() == Tag::TD {
        true => with_foot(element.children(), level),
        false => element.children().iter().map(|child| stretched(child, level)).collect(),
    };
    let class = if *element.tag() == Tag::TR { "" } else { FILL };
    element.copy_with_children(children).with_class(class).into()
}

/// The content of a cell that has the row's height already.
pub(super) fn filling(content: &[Node]) -> Node {
    html! { <div class={FILL}>{with_foot(content, 0)}</div> }
}

/// All but the last child stay together in one block, where they flow as they would anywhere.
fn with_foot(content: &[Node], level: u8) -> Node {
    let is_tag = is_block_tag;
    let last = content.iter().rposition(|it| !is_aside(it)).filter(|_| level < MAX_LEVELS);
    let standing = |last: usize| partings(content)[last].standing;
    let is_block = |it: &Node| {
        it.as_element().map_or(matches!(it.kind(), NodeKind::Contextual), |it| it.tag().is_block())
    };
    let last = last.filter(|it| {
        is_block(&content[*it]) && !(content.iter().any(is_tag) && standing(*it).is_optional)
    });
    let Some(last) = last else { return html! { <div>{content}</div> } };
    let has_head = !content[..last].iter().all(is_aside);
    html! {
        if has_head { <div>{&content[..last]}</div> } else { {&content[..last]} }
        {foot(&content[last], has_head, level + 1)}
        {&content[last + 1..]}
    }
}

/// A card grows to the foot. Anything else goes there, unless it is all that there is.
fn foot(last: &Node, has_head: bool, level: u8) -> Node {
    match last.kind() {
        NodeKind::Element(element) if has_preset(element, &PANEL) => stretched(last, level),
        NodeKind::Contextual if level < MAX_LEVELS => {
            let last = last.clone();
            Node::with_context(move |cx| {
                let expanded = last.expand(cx).unwrap_or_default();
                match expanded.as_slice() {
                    [only] => foot(only, has_head, level + 1),
                    several if !has_head => with_foot(several, level),
                    several => html! { <div class="eq-foot">{several}</div> },
                }
            })
        }
        _ => html! { <div class={has_head.then_some("eq-foot")}>{last}</div> },
    }
}
