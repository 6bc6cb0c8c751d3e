use ferrum_core::Mixin;

use super::link::LINK;
use crate::dsl::*;

/// Roomy lines keep wrapped links apart for a thumb.
static BAR: Preset = Preset::new(|cx| block_style(cx).line_height(2.0));

static FOLD: Preset = Preset::new(block_style);
static TOGGLE: Preset = Preset::new(|_| style!("cursor: pointer; display: block"));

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
    /// The colour of the links. The theme's by default.
    color: Option<Color>,
    /// Whether the links are bold. They are by default.
    #[prop(default = true)]
    bold: bool,
    /// The space between links, in pixels, to the nearest width of a space.
    gap: Option<u32>,
    /// Whether each link has a line of its own.
    #[prop(default)]
    vertical: bool,
    /// What a phone shows in place of the links, such as `"☰"`, until the reader taps it. It needs
    /// `<style>`, and a client that cannot fold shows the links below it.
    phone_toggle: Option<Node>,
    styling: Styling,
    /// [`Link`]s.
    children: Node,
) -> Node {
    let look = text_props(color, None);
    let look = if bold { look } else { look.font_weight(FontWeight::Normal) };
    let styling = styling.over(text_props(None, align));
    let menu =
        line_of_links(&children, look.clone(), between_links(gap, vertical), styling.clone());
    let Some(toggle) = phone_toggle else { return menu };
    // The margins belong around the toggle too.
    let (margins, rest) = split(styling.style(), is_margin);
    let links =
        line_of_links(&children, look, between_links(None, true), Styling::new(rest.margin(0), ""));
    html! {
        <MobileOnly>
            <details {..&FOLD} style={margins}><summary {..&TOGGLE}>{toggle}</summary> {links}</details>
        </MobileOnly>
        <DesktopOnly>{menu}</DesktopOnly>
    }
}

/// Outlook ignores margins and padding in a line, so a gap is made of spaces.
pub(super) fn between_links(gap: Option<u32>, is_vertical: bool) -> Node {
    /// As a share of the font size, in the usual fonts.
    const SPACE: f32 = 0.28;
    const MOST_SPACES: usize = 100;
    match gap {
        _ if is_vertical => html! { <br /> },
        None => Node::text("\u{a0}\u{a0}\u{a0}\u{a0} "),
        Some(pixels) => Node::with_context(move |cx| {
            let spaces = (pixels as f32 / (cx.font_size() * SPACE)).round() as usize;
            Node::text("\u{a0}".repeat(spaces.clamp(1, MOST_SPACES) - 1) + " ")
        }),
    }
}

pub(super) fn line_of_links(links: &Node, look: Style, gap: Node, styling: Styling) -> Node {
    let as_item = |link: &mut Element| {
        if has_preset(link, &LINK) {
            ITEM.apply_to(link);
            if !look.is_empty() {
                add_defaults(link, look.clone());
            }
        }
    };
    let links: Node = links.as_slice().iter().map(|link| restyled(link, as_item)).collect();
    line_of(&BAR, &links, gap, styling)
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
