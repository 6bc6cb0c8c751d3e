use crate::dsl::*;

/// Webmail draws a quotation as it does a quoted reply, with a tint and bars of its own.
static QUOTE: Preset = Preset::new(|cx| {
    style!("padding: 0; border: 0; background: none").margin((0, 0, gap_below(cx)))
});

static BAR: Preset = Preset::new(|cx| {
    let color = cx.chosen_color().unwrap_or_else(|| role_color(cx, Role::Muted));
    let bar = Border::solid(3, border_color(cx).mix(color, 0.25));
    cell_style(cx).color(color).border_start(bar).padding_start(cx.theme().space(2.0))
});

/// A quotation, with a bar beside it. In the text part its lines start with `> `.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let quote = html! { <Blockquote>"Could we move the launch to Friday?"</Blockquote> };
/// ```
#[component]
pub fn Blockquote(styling: Styling, children: Node) -> Node {
    boxed(styling, |styling| {
        html! { <blockquote {..&QUOTE}>{one_cell(&BAR, styling, children)}</blockquote> }
    })
}
