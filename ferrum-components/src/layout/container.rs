use super::Placement;
use crate::dsl::*;

static SHEET: Preset = Preset::new(|cx| style!("margin: 0 auto").background_color(cx.background()));

/// The author's own container may hold text that is in no section.
pub(super) static OWN_SHEET: Preset = Preset::new(|cx| {
    cell_style(cx).merge(style!("margin: 0 auto")).background_color(cx.background())
});

static SURFACE: Preset =
    Preset::new(|cx| Style::new().background_color(cx.theme().color(Role::Surface)));

/// A centred sheet that is at most so wide. An [`Email`] makes its own; add one for a second sheet,
/// or for a footer on the page's colour.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let footer = html! {
///     <Container background="transparent">
///         <Section align={Align::Center}><Text muted>"Acme Ltd"</Text></Section>
///     </Container>
/// };
/// ```
#[component]
pub fn Container(
    /// The greatest width, in pixels. The theme's by default.
    width: Option<u32>,
    /// The space inside its edges. None by default, but a transparent one that holds no [`Section`]
    /// gets a section's.
    padding: Option<Sides>,
    /// The colour behind the content. The theme's surface by default.
    background: Option<Color>,
    styling: Styling,
    children: Node,
) -> Node {
    let styling = BoxProps { padding, background, ..BoxProps::default() }.beneath(styling);
    let width = match styling.style().get(&Property::MAX_WIDTH) {
        Some(Value::Length(cap)) if cap.unit() == ferrum_core::Unit::Px => Some(cap.value() as u32),
        _ => width,
    };
    if width == Some(0) {
        return misuse(
            "a `<Container>` cannot be 0 px wide; give it a `width` such as 600, or leave that out",
        );
    }
    let is_footer =
        own_background(&styling) == Some(Color::TRANSPARENT) && own_padding(&styling).is_none();
    Node::with_context(move |cx| {
        let is_loose =
            |child| matches!(Placement::of(child, cx), Placement::Section | Placement::Aside);
        let children = match is_footer && children.as_slice().iter().all(is_loose) {
            true => html! { <Section>{&children}</Section> },
            false => children.clone(),
        };
        // On the page there is room for any width. Inside something narrower, Outlook would burst it.
        let room = if cx.width() < cx.theme().width() { cx.width() } else { u32::MAX };
        let width = width.unwrap_or(cx.width()).min(room);
        sheet(&OWN_SHEET, width, styling.clone(), children)
    })
}

/// A sheet for sections.
#[inline]
pub(crate) fn container(width: u32, styling: Styling, sections: Node) -> Node {
    sheet(&SHEET, width, styling, sections)
}

/// Outlook ignores the `<div>`'s width, margins, padding and background, and reads the table's.
fn sheet(preset: &'static Preset, width: u32, styling: Styling, children: Node) -> Node {
    let (mut sheet_style, mut ghost_style) = (Style::new().max_width(width), Style::new());
    if let Some(padding) = own_padding(&styling) {
        sheet_style = sheet_style.merge(style!("box-sizing: border-box"));
        ghost_style = ghost_style.mso_padding_alt(padding);
    }
    let background = own_background(&styling);
    if let Some(opaque) = background.filter(|background| background.is_opaque()) {
        ghost_style = ghost_style.background_color(opaque);
    }
    let cell = html! {
        <td {..Wrapper::OutlookOnly} {..background.is_none().then_some(&SURFACE)} style={ghost_style}>
            <div {..preset} {..styling.over(sheet_style)}>{children}</div>
        </td>
    };
    ghost_table(width, true, None, cell)
}
