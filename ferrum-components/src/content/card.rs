use crate::dsl::*;

static ON_OWN_COLOR: Preset = Preset::new(card_style);

static SHADED: Preset = Preset::new(|cx| {
    let background = subtle_color(cx);
    let color = cx.chosen_color().unwrap_or_else(|| cx.color().legible_on(background));
    card_style(cx).background_color(background).color(color)
});

fn card_style(cx: &Context) -> Style {
    cell_style(cx).padding(cx.theme().space(2.5)).border_radius(cx.theme().radius())
}

/// A shaded box with round corners. Its colour, font and alignment reach the text inside it.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let card = html! {
///     <Card align={Align::Center}>
///         <Heading level=2>"1,204"</Heading>
///         <Text muted>"orders this week"</Text>
///     </Card>
/// };
/// ```
#[component]
pub fn Card(
    /// The space inside its edges.
    padding: Option<Sides>,
    /// The colour behind the content. The theme's subtle one by default.
    background: Option<Color>,
    /// The colour of text.
    color: Option<Color>,
    /// The font of text.
    font: Option<FontFamily>,
    /// The alignment of text, images and buttons.
    align: Option<Align>,
    styling: Styling,
    children: Node,
) -> Node {
    let styling = BoxProps { padding, background, color, font, align }.beneath(styling);
    let preset = if own_background(&styling).is_some() { &ON_OWN_COLOR } else { &SHADED };
    block(one_cell(preset, styling, children), None)
}
