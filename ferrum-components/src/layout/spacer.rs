use crate::dsl::*;

pub(super) static SPACER: Preset = Preset::new(|cx| {
    style!("font-size: 1px; mso-line-height-rule: exactly").merge(tall(cx.theme().space(2.0)))
});

/// Outlook ignores `height` here, and obeys the line's.
fn tall(pixels: u32) -> Style {
    Style::new().height(pixels).line_height(Length::from(pixels))
}

/// Empty vertical space.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let gap = html! { <Spacer height=32 /> };
/// ```
#[component]
pub fn Spacer(
    /// The height, in pixels. Two units of the theme's spacing by default.
    height: Option<u32>,
    styling: Styling,
) -> Node {
    let is_sized = may_be_sized(&styling, |it| *it.property() == Property::HEIGHT);
    let spacer = html! { <div aria-hidden="true" {..&SPACER} style={height.map(tall)} {..held(styling)}>"\u{a0}"</div> };
    if is_sized { with_fit(&spacer, fit) } else { spacer }
}

fn fit(spacer: Element, cx: &Context) -> Node {
    match Authored::of(&spacer, cx).fixed(&Property::HEIGHT) {
        Some(height) => spacer.with_style(Style::new().line_height(Length::px(height))).into(),
        None => spacer.into(),
    }
}
