use ferrum_core::__private::check::Advice;
use ferrum_core::Declaration;

use crate::dsl::*;

static H1: Preset = Preset::new(|cx| heading_style(cx, 3));
static H2: Preset = Preset::new(|cx| heading_style(cx, 2));
static H3: Preset = Preset::new(|cx| heading_style(cx, 1));
static H4_H5: Preset = Preset::new(|cx| heading_style(cx, 0));
static H6: Preset = Preset::new(|cx| heading_style(cx, -1));

/// The font and colour are said again, because webmail styles headings as its own.
fn heading_style(cx: &Context, step: i32) -> Style {
    let theme = cx.theme();
    let font = theme.heading_font().filter(|_| cx.font() == theme.font()).unwrap_or(cx.font());
    let above = if cx.is_first() { 0 } else { theme.space(3.0) };
    let below = if step >= 3 { gap_below(cx) } else { gap_below(cx) * 3 / 4 };
    let size = if step >= 3 { theme.headline_size() } else { theme.font_size_at(step) };
    // A headline that is large for its scale has its lines closer.
    let line_height = if size > theme.font_size_at(3) { 1.12 } else { 1.25 };
    let weight = Value::Length(Length::new(theme.heading_weight().into(), Unit::Number));
    let style = cx.text_style().font_family(font).font_size(size).line_height(line_height);
    let style = style.with(Declaration::new(Property::FONT_WEIGHT, weight)).color(cx.color());
    // Spacing would part the joined letters of Arabic.
    let tracking =
        Some(theme.heading_tracking()).filter(|it| *it != 0.0 && cx.direction() == Direction::Ltr);
    tracking
        .map(Length::em)
        .into_iter()
        .fold(style, Style::letter_spacing)
        .margin((above, 0, below))
}

/// A heading, sized by the theme's type scale.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let heading = html! { <Heading level=2 align={Align::Center}>"This week"</Heading> };
/// ```
#[component]
pub fn Heading(
    /// From 1, the default, to 6.
    #[prop(default = 1)]
    level: u8,
    /// The colour.
    color: Option<Color>,
    /// The alignment.
    align: Option<Align>,
    styling: Styling,
    children: Node,
) -> Node {
    let styling = styling.over(text_props(color, align));
    match level {
        1 => html! { <h1 {..&H1} {..held(styling)}>{children}</h1> },
        2 => html! { <h2 {..&H2} {..held(styling)}>{children}</h2> },
        3 => html! { <h3 {..&H3} {..held(styling)}>{children}</h3> },
        4 => html! { <h4 {..&H4_H5} {..held(styling)}>{children}</h4> },
        5 => html! { <h5 {..&H4_H5} {..held(styling)}>{children}</h5> },
        6 => html! { <h6 {..&H6} {..held(styling)}>{children}</h6> },
        _ => misuse(Advice::new(format_args!("a `<Heading>` has no level {level}"), "use 1 to 6")),
    }
}
