use ferrum_core::__private::layout::Drafting;
use ferrum_core::Declaration;

use super::section::{BAND, SECTION};
use super::visibility::on_phones;
use crate::dsl::*;

const DARK_GREY: Color = Color::hex(0x1f2937);

const CONTENT: Style =
    style!("box-sizing: border-box; height: 280px; vertical-align: middle; text-align: center");

static BACKDROP: Preset = Preset::new(|_| {
    style!("background-position: center; background-size: cover; background-repeat: no-repeat")
});

/// A band whose content lies over an image.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let hero = html! {
///     <Hero src="https://example.com/coast.jpg" background="#0c4a6e" height=320>
///         <Heading>"Summer by the sea"</Heading>
///         <Button href="https://example.com/summer">"See the trips"</Button>
///     </Hero>
/// };
/// ```
#[component]
pub fn Hero(
    /// The image, which is cropped to cover the band.
    src: Url,
    /// The colour shown until the image loads, from which the colour of text follows. Make it like
    /// the image. Dark grey by default.
    background: Option<Color>,
    /// The least height, in pixels. 280 by default.
    height: Option<u32>,
    /// The least height on a phone. It needs `<style>`.
    phone_height: Option<u32>,
    /// The space inside its edges. That of a [`Section`] by default.
    padding: Option<Sides>,
    /// The colour of text.
    color: Option<Color>,
    /// The alignment of the content. Centred by default.
    align: Option<Align>,
    /// Where the content stands in the height. In the middle by default.
    valign: Option<VerticalAlign>,
    styling: Styling,
    children: Node,
) -> Node {
    // Thunderbird finds an inline image by the attribute alone, which the CSS would override.
    let is_inline = src.as_str().get(..4).is_some_and(|it| it.eq_ignore_ascii_case("cid:"));
    let image = if is_inline { Style::new() } else { Style::new().background_image(&src) };
    let props = height.into_iter().fold(image, Style::height);
    let props = valign.into_iter().fold(props, Style::vertical_align);
    let styling = BoxProps { padding, background, color, align, ..BoxProps::default() }
        .beneath(styling.over(props));
    let defaults = |cell: &mut Element| cell.set_default_style(CONTENT.background_color(DARK_GREY));
    let cell =
        html! { <td background={&src} {..&SECTION} {..defaults} {..styling}>{children}</td> };
    with_fit(&layout_table(&BAND, None, cell), move |draft, cx| {
        let band =
            with_first(draft.children(), &Tag::TD, |cell| backdrop(cell, &src, phone_height, cx));
        fit_box(draft.copy_with_children(band), &Tag::TD, cx)
    })
}

/// Until the reader allows images, Roundcube puts a pale one of its own over the fallback colour.
/// Gmail drops a block that has an attribute selector, so the rule gets its own.
fn without_placeholder() -> Node {
    style_block(Str::from_static(
        "td[background^=\"program/resources/\"]{background-image:none!important}",
    ))
}

/// What is about the content rather than the image behind it.
fn is_inner(declaration: &Declaration) -> bool {
    let others = [Property::HEIGHT, Property::TEXT_ALIGN, Property::VERTICAL_ALIGN];
    is_padding(declaration) || others.contains(declaration.property())
}

/// Outlook draws no CSS background image, but it fills a shape with one. The shape has to reach the
/// edges, so the padding goes on a cell inside it.
fn backdrop(mut outer: Element, src: &Url, phone_height: Option<u32>, cx: &Context) -> Node {
    let fallback = Authored::of(&outer, cx).background().unwrap_or(DARK_GREY);
    let src = current_url(&outer, "background", src);
    let mut inner = blank(Tag::TD).with(&SECTION).with_child(outer.children());
    inner.set_default_style(CONTENT);
    let rules = hand_over(&mut outer, &mut inner, is_inner);
    let phone_rule = phone_height.map(|pixels| {
        inner.add_class(format!("hero-{pixels}"));
        on_phones(&format!(".hero-{pixels}{{height:{pixels}px!important}}"))
    });
    let content = layout_table(&LAYOUT_TABLE, None, inner.into());
    let content = Node::with_context(move |cx| match cx.is_in_vml() {
        true => content.clone(),
        false => html! {
            <v:rect fill="true" stroke="false" style={Style::new().width(cx.width())} {..Wrapper::OutlookOnly}>
                let fill = html! { <v:fill type="frame" aspect="atleast" src={&src} color={fallback} /> };
                {Node::conditional(Condition::OUTLOOK, fill)}
                <v:textbox inset="0,0,0,0" style="mso-fit-shape-to-text: true" {..Wrapper::OutlookOnly}>
                    {&content}
                </v:textbox>
            </v:rect>
        },
    });
    outer.set_default_style(Style::new().background_color(DARK_GREY));
    outer.set_attr("bgcolor", fallback.is_opaque().then_some(fallback));
    outer
        .copy_with_children(html! { {without_placeholder()} {rules} {phone_rule} {content} })
        .with(&BACKDROP)
        .into()
}
