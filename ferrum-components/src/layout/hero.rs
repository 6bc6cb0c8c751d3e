use super::section::{BAND, SECTION};
use crate::dsl::*;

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
    #[prop(default = "#1f2937")]
    background: Color,
    /// The least height, in pixels. 280 by default.
    #[prop(default = 280)]
    height: u32,
    /// The space inside its edges. That of a [`Section`] by default.
    padding: Option<Sides>,
    /// The colour of text.
    color: Option<Color>,
    /// The alignment of the content. Centred by default.
    #[prop(default = Align::Center)]
    align: Align,
    /// Where the content stands in the height. In the middle by default.
    #[prop(default = VerticalAlign::Middle)]
    valign: VerticalAlign,
    styling: Styling,
    children: Node,
) -> Node {
    let styling = styling.over(Style::new().background_color(background).background_image(&src));
    let fallback = own_background(&styling).unwrap_or(background);
    let inner =
        Styling::new(style!("box-sizing: border-box").height(height).vertical_align(valign), "");
    let inner =
        BoxProps { padding, color, align: Some(align), ..BoxProps::default() }.beneath(inner);
    let (content, fill_src) = (one_cell(&SECTION, inner, children), src.clone());
    let content = Node::with_context(move |cx| match cx.is_in_vml() {
        true => content.clone(),
        // Outlook draws no CSS background image, but it fills a shape with one.
        false => html! {
            <v:rect fill="true" stroke="false" style={Style::new().width(cx.width())} {..Wrapper::OutlookOnly}>
                let fill = html! { <v:fill type="frame" aspect="atleast" src={&fill_src} color={fallback} /> };
                {Node::conditional(Condition::OUTLOOK, fill)}
                <v:textbox inset="0,0,0,0" style="mso-fit-shape-to-text: true" {..Wrapper::OutlookOnly}>
                    {&content}
                </v:textbox>
            </v:rect>
        },
    });
    let bgcolor = fallback.is_opaque().then_some(fallback);
    layout_table(
        &BAND,
        None,
        html! { <td background={src} bgcolor={bgcolor} {..&BACKDROP} {..styling}>{content}</td> },
    )
}
