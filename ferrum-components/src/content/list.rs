use crate::dsl::*;
use ferrum_core::__private::template::{Marker, Omitted};

static LIST: Preset = Preset::new(|cx| {
    let above = if cx.is_first() { 0 } else { cx.theme().space(0.5) };
    let margin = match cx.direction() {
        Direction::Rtl => (above, LIST_INDENT, gap_below(cx), 0),
        _ => (above, 0, gap_below(cx), LIST_INDENT),
    };
    cx.text_style().margin(margin).padding(0).text_align(Align::Start)
});

static ITEM: Preset = Preset::new(|cx| cx.text_style().margin((0, 0, gap_below(cx) / 4)));

static LOOSE_ITEM: Preset = Preset::new(block_style);

/// A list with bullets or numbers, which the text part keeps.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let lists = html! {
///     <List items={["Tea", "Milk"]} />
///     <List ordered>
///         <ListItem>"Boil the water."</ListItem>
///         <ListItem>"Wait " <b>"three"</b> " minutes."</ListItem>
///     </List>
/// };
/// ```
#[component]
pub fn List(
    /// Items that need no tag of their own. They come before the children.
    #[prop(default)]
    items: Items,
    /// Whether the items are numbered.
    #[prop(default)]
    ordered: bool,
    /// The first number, which implies `ordered`.
    start: Option<u32>,
    /// The space between items, in pixels. Half a unit of the theme's spacing by default.
    gap: Option<u32>,
    styling: Styling,
    /// [`ListItem`]s.
    children: Node,
) -> Node {
    static ITEMS: Holds =
        Holds { parent: "List", child: "ListItem", is_child: |it| *it.tag() == Tag::LI };
    let items = html! {
        for item in items.0 {
            if Watch::is_on() && item.as_text().is_some_and(|it| Marker::of_block(it).is_some()) { {item} } else { <ListItem>{item}</ListItem> }
        }
        {ITEMS.checked(children)}
    };
    if items.is_empty() {
        return items;
    }
    let omitted = Omitted::without(&items);
    let items = match gap {
        None => items,
        Some(gap) => {
            let spaced = |item: &mut Element| add_defaults(item, Style::new().margin_bottom(gap));
            items.as_slice().iter().map(|item| restyled(item, spaced)).collect()
        }
    };
    if !ordered && start.is_none() {
        return omitted.around(html! { <ul {..&LIST} {..held(styling)}>{items}</ul> });
    }
    let last = u64::from(start.unwrap_or(1)) + items.as_slice().len() as u64 - 1;
    let wide_numbers =
        (last > 99).then(|| Style::new().margin_start(LIST_INDENT + 10 * (last.ilog10() - 1)));
    omitted.around(html! { <ol start={start.filter(|start| *start != 1)} {..&LIST} style={wide_numbers} {..held(styling)}>{items}</ol> })
}

/// One item of a [`List`]. It holds text or any blocks, another list included.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let item = html! { <ListItem>"Fruit" <List items={["Apples", "Pears"]} /></ListItem> };
/// ```
#[component]
pub fn ListItem(styling: Styling, children: Node) -> Node {
    let is_paragraph = |node: &Node| node.as_element().is_some_and(|it| *it.tag() == Tag::P);
    if !children.as_slice().iter().any(is_paragraph) {
        return html! { <li {..&ITEM} {..styling}>{children}</li> };
    }
    // An item of paragraphs ends in a paragraph's gap, in the text part too, whatever comes last.
    html! { <li {..&LOOSE_ITEM} {..styling}>{children} {Node::text_only(html! { <p /> })}</li> }
}
