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
    line_of(&children, styling.over(text_props(None, align)))
}

pub(super) fn line_of(items: &Node, styling: Styling) -> Node {
    let (asides, items): (Vec<_>, Vec<_>) =
        items.as_slice().iter().partition(|item| is_aside(item));
    if items.is_empty() {
        return asides.into_node();
    }
    html! {
        <p {..&BAR} {..styling}>
            {asides}
            for (index, item) in items.into_iter().enumerate() {
                if index > 0 {
                    // Outlook ignores margins and padding in a line, so the gap is made of spaces.
                    {Node::html_only("\u{a0}\u{a0}\u{a0}\u{a0} ")}
                    {Node::text_only(html! { <br /> })}
                }
                {restyled(item, |link| has_preset(link, &LINK).then_some(&ITEM).apply_to(link))}
            }
        </p>
    }
}
