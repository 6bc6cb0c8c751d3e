use ferrum_core::__private::layout::{Drafting, Surroundings};

use crate::dsl::*;

/// In units of the theme's spacing.
const PADDING: f32 = 2.5;

static ON_OWN_COLOR: Preset = Preset::new(card_style);

static SHADED: Preset = Preset::new(|cx| {
    let background = subtle_color(cx);
    let color = cx.chosen_color().unwrap_or_else(|| cx.color().legible_on(background));
    card_style(cx).background_color(background).color(color)
});

fn card_style(cx: &Context) -> Style {
    cell_style(cx).padding(cx.theme().space(PADDING)).border_radius(cx.theme().radius())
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
    /// The width, in pixels or as a percentage. It fills its box by default, and never overflows it.
    width: Option<Length>,
    /// The space outside its edges. `auto` at both sides centres it.
    margin: Option<Sides>,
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
    let styling =
        BoxProps { width, margin, padding, background, color, font, align }.beneath(styling);
    let preset = if own_background(&styling).is_some() { &ON_OWN_COLOR } else { &SHADED };
    with_fit(&panel(preset, styling, children), leave_room_for_a_word)
}

/// In a column that is very narrow on a phone, the usual padding would leave no room. A percentage
/// shrinks with it.
fn leave_room_for_a_word(card: Element, cx: &Context) -> Node {
    let (narrowest, usual) = (cx.narrowest(), cx.theme().space(PADDING) as f32);
    let spare = (narrowest - 3.0 * cx.font_size()) / 2.0;
    if spare >= usual || narrowest > cx.width() as f32 * 0.7 {
        return card.into();
    }
    let across = Length::percent((spare.max(2.0) * 100.0 / narrowest.max(20.0)).round());
    let content = with_first(card.children(), &Tag::TD, |mut cell| {
        let in_outlook = across.to_px(cx.width() as f32, 0.0).unwrap_or(0.0).round();
        let is_padded = Authored::of(&cell, cx).padding().iter().any(Option::is_some);
        if !is_padded {
            add_defaults(
                &mut cell,
                Style::new().padding((usual, across)).mso_padding_alt((usual, in_outlook)),
            );
        }
        cell.into()
    });
    card.copy_with_children(content).into()
}
