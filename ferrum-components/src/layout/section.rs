use ferrum_core::__private::layout::Drafting;

use super::container::see_through;
use crate::dsl::*;

/// These differ from any other layout table only in that an [`Email`] knows them.
pub(super) static BAND: Preset = Preset::new(|_| style!("table-layout: fixed"));
pub(super) static BLEEDING_BAND: Preset = Preset::new(|_| style!("table-layout: fixed"));

/// The band that bleeds leaves its padding and its text to the section inside it.
static BLEEDING_CELL: Preset = Preset::new(|_| Style::new());

pub(super) static SECTION: Preset = Preset::new(|cx| {
    let Some(side) = cx.theme().section_padding() else {
        return cell_style(cx).padding(cx.theme().space(3.0));
    };
    // Outlook skips a `calc()`, and keeps the pixels before it.
    let share = format!("calc({} + 0px)", Length::percent(side as f32 * 100.0 / cx.width() as f32));
    cell_style(cx)
        .padding((side * 3 / 4, side))
        .set("padding-left", &share)
        .set("padding-right", &share)
});

/// A band across the email, with padding. Its colour, font and alignment reach the text inside it,
/// and on a background of its own the text takes a colour that can be read.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let banner = html! {
///     <Section background="#0f172a" padding={(40, 24)} align={Align::Center} full_bleed>
///         <Heading>"Spring sale"</Heading>
///     </Section>
/// };
/// ```
#[component]
pub fn Section(
    /// The width, in pixels or as a percentage. It fills its box by default, and never overflows it.
    width: Option<Length>,
    /// The space outside its edges. `auto` at both sides centres it.
    margin: Option<Sides>,
    /// The space inside its edges. The theme's by default.
    padding: Option<Sides>,
    /// The colour behind the content.
    background: Option<Color>,
    /// The colour of text.
    color: Option<Color>,
    /// The font of text.
    font: Option<FontFamily>,
    /// The alignment of text, images and buttons.
    align: Option<Align>,
    /// Whether the background runs to the edges of the window while the content keeps the email's
    /// width. For a section directly inside an [`Email`] or a [`Body`].
    #[prop(default)]
    full_bleed: bool,
    styling: Styling,
    children: Node,
) -> Node {
    let styling =
        BoxProps { width, margin, padding, background, color, font, align }.beneath(styling);
    let band = |preset, styling| {
        layout_table(preset, None, html! { <td {..&SECTION} {..styling}>{children}</td> })
    };
    match full_bleed {
        true => with_fit(&band(&BLEEDING_BAND, styling), fit_bleeding),
        false => boxed(styling, |styling| band(&BAND, styling)),
    }
}

fn fit_bleeding(draft: Element, cx: &Context) -> Node {
    let band = with_first(draft.children(), &Tag::TD, |mut outer| {
        let mut inner = blank(Tag::TD).with(&SECTION).with_child(outer.children());
        let rules = hand_over(&mut outer, &mut inner, |it| is_padding(it) || is_width(it));
        if inner
            .style()
            .declarations()
            .iter()
            .chain(inner.sheet_style().declarations())
            .any(is_width)
        {
            inner.add_style(Style::new().margin((0, Length::AUTO)));
        }
        let section =
            with_fit(&layout_table(&BAND, None, inner.into()), |it, cx| fit_box(it, &Tag::TD, cx));
        let sheet = Node::with_context(move |cx| see_through(section.clone(), cx));
        outer.copy_with_children(html! { {rules} {sheet} }).with(&BLEEDING_CELL).into()
    });
    fit_box(draft.copy_with_children(band), &Tag::TD, cx)
}
