use super::tone::by_tone;
use crate::dsl::*;

static PANELS: [Preset; 4] = by_tone!(panel_style);
static TITLES: [Preset; 4] = by_tone!(title_style);

fn panel_style(cx: &Context, tone: Tone) -> Style {
    let (color, wash) = tone.colors(cx);
    let style = cell_style(cx).background_color(wash).color(cx.color().legible_on(wash));
    style
        .border_start(Border::solid(4, color))
        .padding(cx.theme().space(2.0))
        .border_radius(cx.theme().radius() / 2)
}

fn title_style(cx: &Context, tone: Tone) -> Style {
    Style::new()
        .margin((0, 0, gap_below(cx) / 4))
        .font_weight(FontWeight::Bold)
        .color(role_color(cx, tone.role()))
}

/// A notice in a tinted box. Give it a `title` that says what the colour does.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let notice = html! {
///     <Callout tone={Tone::Warning} title="Your card expires soon">"Update it by 1 March."</Callout>
/// };
/// ```
#[component]
pub fn Callout(
    /// Info by default.
    #[prop(default)]
    tone: Tone,
    /// A first line, in bold.
    title: Option<Node>,
    styling: Styling,
    children: Node,
) -> Node {
    let content = html! {
        if let Some(title) = title {
            <div {..&TITLES[tone as usize]}>{title}</div>
        }
        {children}
    };
    panel(&PANELS[tone as usize], styling, content)
}
