use crate::dsl::*;

static CODE: Preset =
    Preset::new(|cx| code_style(cx).padding((2, 4)).border_radius(cx.theme().radius() / 2));

/// A fixed-width font looks larger than its size, so code is a little smaller than its text.
pub(super) fn code_style(cx: &Context) -> Style {
    let background = subtle_color(cx);
    let style = Style::new()
        .font_family(cx.theme().code_font())
        .font_size((cx.font_size() * 0.875).round());
    style.background_color(background).color(cx.color().legible_on(background))
}

/// Code in a line of text.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let step = html! { <Text>"Run " <Code>"cargo update"</Code> "."</Text> };
/// ```
#[component]
pub fn Code(styling: Styling, children: Node) -> Node {
    html! { <code dir="ltr" {..&CODE} {..styling}>{children}</code> }
}
