use ferrum_core::__private::check::Advice;
use ferrum_core::Mixin;

use super::Placement;
use crate::dsl::*;

static SHEET: Preset = Preset::new(|cx| {
    style!("margin: 0 auto")
        .background_color(cx.background())
        .max_width(cx.width())
        .merge(corners(cx))
});

/// The content of a full-bleed band, which has no colour or corners of its own.
static SEE_THROUGH: Preset = Preset::new(|_| style!("margin: 0 auto"));

/// Hiding the overflow rounds a hero or a coloured section at either end too.
fn corners(cx: &Context) -> Style {
    match cx.theme().sheet_radius() {
        0 => Style::new(),
        radius => style!("overflow: hidden").border_radius(radius),
    }
}

/// For a sheet, or the page around it, that has the screen's whole width on a phone.
pub(crate) fn flush_on_phones(cx: &Context) -> Option<impl Mixin + use<>> {
    let width = cx.theme().width();
    cx.theme().is_flush_on_phones().then_some(move |element: &mut Element| {
        element.add_class("flush");
        let rule = format!("@media (max-width:{width}px){{.flush{{padding-top:0!important;border-radius:0!important}}}}");
        *element = element.clone().with_child(style_block(rule));
    })
}

/// The author's own container may hold text that is in no section.
pub(super) static OWN_SHEET: Preset = Preset::new(|cx| {
    cell_style(cx)
        .merge(style!("margin: 0 auto"))
        .background_color(cx.background())
        .merge(corners(cx))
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
    /// The greatest width, in pixels or as a percentage of the theme's, which is the default.
    width: Option<Length>,
    /// The space inside its edges. None by default, but a transparent one that holds no [`Section`]
    /// gets a section's.
    padding: Option<Sides>,
    /// The colour behind the content. The theme's surface by default.
    background: Option<Color>,
    styling: Styling,
    children: Node,
) -> Node {
    let size = match width {
        Some(share) if share.unit() == Unit::Percent => Style::new().width(share),
        _ => width.into_iter().fold(Style::new(), Style::max_width),
    };
    let styling =
        BoxProps { padding, background, ..BoxProps::default() }.beneath(styling).over(size);
    let is_footer = own_background(&styling) == Some(Color::TRANSPARENT)
        && styling.style().get(&Property::PADDING).is_none();
    Node::with_context(move |cx| {
        let is_loose =
            |child| matches!(Placement::of(child, cx), Placement::Section | Placement::Aside);
        let children = match is_footer && children.as_slice().iter().all(is_loose) {
            true => html! { <Section>{&children}</Section> },
            false => children.clone(),
        };
        let div = blank(Tag::DIV).with(&OWN_SHEET).with(&styling).with_child(children);
        let width = width_of(&div, cx);
        if width == 0 {
            return misuse(Advice::new(
                "a `<Container>` cannot be 0 px wide",
                "give it a `width` such as 600, or leave that out",
            ));
        }
        with_fit(&sheet(div, width, cx), fit)
    })
}

fn width_of(div: &Element, cx: &Context) -> u32 {
    // On the page there is room for any width. Inside something narrower, Outlook would burst it.
    let authored = Authored::of(div, cx);
    let room = match cx.width() < cx.theme().width() {
        true => {
            cx.width().saturating_sub(horizontal(authored.margins()) as u32).max(cx.width().min(1))
        }
        false => u32::MAX,
    };
    authored.width().map_or(cx.width(), |width| width as u32).min(room)
}

fn fit(draft: Element, cx: &Context) -> Node {
    let (draft, mut fitted) = (Node::from(draft), None);
    with_first(draft.as_slice(), &Tag::DIV, |mut div| {
        let width = width_of(&div, cx).max(1);
        // A fixed width becomes the greatest, so that the sheet still fits a phone.
        take(&mut div, |it| {
            *it.property() != Property::MIN_WIDTH
                && is_width(it)
                && matches!(it.value(), Value::Length(it) if it.unit() != Unit::Percent)
        });
        let authored = Authored::of(&div, cx);
        let ([_, right, _, left], pixels) = (authored.margin_lengths(), authored.margins());
        let is_between_margins =
            [pixels[1], pixels[3]].iter().all(|it| it.is_some_and(|it| it > 0.0));
        fitted = Some(match left.zip(right).filter(|_| is_between_margins) {
            // They are the least space beside it. On the sheet itself they would replace `auto`.
            Some((left, right)) => {
                div.add_style(Style::new().margin_left(Length::AUTO).margin_right(Length::AUTO));
                html! { <div style={Style::new().margin((0, right, 0, left))}>{sheet(div, width, cx)}</div> }
            }
            None => sheet(div, width, cx),
        });
        Node::empty()
    });
    fitted.unwrap_or(draft)
}

/// Holds the content of a full-bleed band to the email's width.
pub(super) fn see_through(content: Node, cx: &Context) -> Node {
    let div =
        blank(Tag::DIV).with(&SEE_THROUGH).with_style(style!("background-color: transparent"));
    sheet(div.with_child(content), cx.width(), cx)
}

/// A sheet for sections, as wide as its place.
#[inline]
pub(crate) fn container(sections: Node, cx: &Context) -> Node {
    if cx.width() != cx.theme().width() {
        return sheet(
            blank(Tag::DIV).with(&SHEET).with(flush_on_phones(cx)).with_child(sections),
            cx.width(),
            cx,
        );
    }
    // Every email has this one, so the theme remembers its styles.
    static GHOST: Preset = Preset::new(|cx| Style::new().width(cx.width()));
    html! {
        <table role="presentation" cellpadding=0 cellspacing=0 align="center" width={cx.width()} {..&GHOST} {..Wrapper::OutlookOnly}>
            <tr {..Wrapper::OutlookOnly}>
                <td {..&SURFACE} {..Wrapper::OutlookOnly}><div {..&SHEET} {..flush_on_phones(cx)}>{sections}</div></td>
            </tr>
        </table>
    }
}

/// Outlook ignores the `<div>`'s width, margins, padding and background, and reads the table's.
fn sheet(mut div: Element, width: u32, cx: &Context) -> Node {
    let authored = Authored::of(&div, cx);
    let is_inset = horizontal(authored.padding()) + horizontal(authored.borders()) > 0.0;
    let size =
        if is_inset { style!("box-sizing: border-box") } else { Style::new() }.max_width(width);
    div.set_default_style(size);
    let cell = html! {
        <td {..Wrapper::OutlookOnly} {..authored.background().is_none().then_some(&SURFACE)} style={outlook_cell(&authored)}>
            {div}
        </td>
    };
    ghost_table(width, Side::of(&authored, Length::AUTO) == Some(Side::Center), None, cell)
}
