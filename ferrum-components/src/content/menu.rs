use ferrum_core::Mixin;

use super::link::LINK;
use crate::dsl::*;

/// Roomy lines keep wrapped links apart for a thumb.
static BAR: Preset = Preset::new(|cx| block_style(cx).line_height(2.0));

static ITEM: Preset = Preset::new(|cx| {
    style!("text-decoration: none; font-weight: 600").color(role_color(cx, Role::Link))
});

/// Links in a line, which wraps on a phone. In the text part each has a line of its own.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let menu = html! {
///     <Menu align={Align::Center}>
///         <Link href="https://example.com/new">"New in"</Link>
///         <Link href="https://example.com/sale">"Sale"</Link>
///     </Menu>
/// };
/// ```
#[component]
pub fn Menu(
    /// Where the links stand. As the text around them by default.
    align: Option<Align>,
    styling: Styling,
    /// [`Link`]s.
    children: Node,
) -> Node {
    line_of_links(&children, styling.over(text_props(None, align)))
}

pub(super) fn line_of_links(links: &Node, styling: Styling) -> Node {
    let as_item =
        |link| restyled(link, |link| has_preset(link, &LINK).then_some(&ITEM).apply_to(link));
    let links: Node = links.as_slice().iter().map(as_item).collect();
    // Outlook ignores margins and padding in a line, so the gap is made of spaces.
    line_of(&BAR, &links, Node::text("\u{a0}\u{a0}\u{a0}\u{a0} "), styling)
}

/// A paragraph of `items` with a `gap` between them. In the text part each has a line.
pub(super) fn line_of(preset: &'static Preset, items: &Node, gap: Node, styling: Styling) -> Node {
    if items.as_slice().iter().all(is_aside) {
        return items.clone();
    }
    let gap = html! { {Node::html_only(gap)} {Node::text_only(html! { <br /> })} };
    html! {
        <p {..preset} {..held(styling)}>
            for (item, parting) in items.as_slice().iter().zip(partings(items.as_slice())) {
                if parting.gap_before { {&gap} }
                {item}
                if parting.gap_after { {&gap} }
            }
        </p>
    }
}
