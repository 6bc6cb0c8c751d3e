use crate::dsl::*;

static RULE: Preset = Preset::new(|cx| {
    let space = |is_at_edge| if is_at_edge { 0 } else { cx.theme().space(3.0) };
    style!("border: 0").merge(drawn_in(border_color(cx))).margin((
        space(cx.is_first()),
        0,
        space(cx.is_last()),
    ))
});

/// Outlook draws a rule in its text colour, and as thick as its `size`.
fn drawn_in(color: Color) -> Style {
    Style::new().border_top(Border::solid(1, color)).color(color)
}

/// A horizontal rule. In the text part it is `---`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let rule = html! { <Hr color="#e4e4e7" /> };
/// ```
#[component]
pub fn Hr(
    /// The colour. The theme's border by default.
    color: Option<Color>,
    styling: Styling,
) -> Node {
    html! { <hr size=1 noshade {..&RULE} style={color.map(drawn_in)} {..held(styling)} /> }
}
