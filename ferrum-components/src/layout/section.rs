use super::container::container;
use crate::dsl::*;

/// These differ from any other layout table only in that an [`Email`] knows them.
pub(super) static BAND: Preset = Preset::new(|_| style!("table-layout: fixed"));
pub(super) static BLEEDING_BAND: Preset = Preset::new(|_| style!("table-layout: fixed"));

pub(super) static SECTION: Preset = Preset::new(|cx| cell_style(cx).padding(cx.theme().space(3.0)));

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
    /// The space inside its edges. Three units of the theme's spacing by default.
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
    let props = BoxProps { padding, background, color, font, align };
    if !full_bleed {
        return layout_table(
            &BAND,
            None,
            html! { <td {..&SECTION} {..props.beneath(styling)}>{children}</td> },
        );
    }
    let content = html! { <Section padding={padding}>{children}</Section> };
    let see_through = Styling::new(style!("background-color: transparent"), "");
    let content =
        Node::with_context(move |cx| container(cx.width(), see_through.clone(), content.clone()));
    let styling = BoxProps { padding: None, ..props }.beneath(styling);
    layout_table(&BLEEDING_BAND, None, html! { <td {..styling}>{content}</td> })
}
