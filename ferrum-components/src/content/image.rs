use ferrum_core::LineHeightRule;

use crate::dsl::*;

static IMAGE: Preset = Preset::new(image_style);
static ROUNDED_IMAGE: Preset = Preset::new(|cx| image_style(cx).border_radius(cx.theme().radius()));

static FIGURE: Preset = Preset::new(|cx| block_style(cx).merge(uncropped(cx)));
static IN_LINE: Preset = Preset::new(uncropped);

fn image_style(cx: &Context) -> Style {
    style!("max-width: 100%; height: auto; border: 0").vertical_align(match cx.is_inline() {
        true => VerticalAlign::Middle,
        false => VerticalAlign::Top,
    })
}

/// Outlook crops an image to a line whose height is in pixels.
fn uncropped(cx: &Context) -> Style {
    match cx.line_height().is_fixed() {
        true => style!("line-height: normal").mso_line_height_rule(LineHeightRule::AtLeast),
        false => Style::new(),
    }
}

/// Outlook.com marks the body with `data-ogsc` in its dark mode. Gmail drops a block that has an
/// attribute selector, so those rules get their own.
fn dark_mode_rules() -> Node {
    Node::head(html! {
        <style {..Element::__note_fallback}>
            "@media (prefers-color-scheme:dark){.light-only{display:none!important}.dark-only{display:inline!important}}"
        </style>
        <style>"[data-ogsc] .light-only{display:none!important}[data-ogsc] .dark-only{display:inline!important}"</style>
    })
}

/// An image, which never overflows its box. In the text part it is `[alt]`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let images = html! {
///     <Image src="https://example.com/logo.png" dark_src="https://example.com/logo-dark.png"
///         alt="Acme" width=120 href="https://example.com" />
///     <Image src="https://example.com/shop.jpg" alt="Our shop front" rounded />
/// };
/// ```
#[component]
pub fn Image(
    /// The image.
    src: Url,
    /// What it shows, for those who do not see it. Empty if it is decoration.
    alt: Str,
    /// The width, in pixels. Without one the image is fluid: it fills its box, on a phone too.
    width: Option<u32>,
    /// The height at that `width`, which holds the image's place until it loads.
    height: Option<u32>,
    /// Where it leads.
    href: Option<Url>,
    /// The image for dark mode. Give the theme a dark palette too.
    dark_src: Option<Url>,
    /// Where it stands. As the text around it by default.
    align: Option<Align>,
    /// Whether its corners have the theme's radius.
    #[prop(default)]
    rounded: bool,
    styling: Styling,
) -> Node {
    let width = match styling.style().get(&Property::WIDTH) {
        Some(Value::Length(own)) => Some(*own),
        _ => width.map(Length::from),
    };
    Node::with_context(move |cx| {
        let wanted = width.and_then(|width| width.to_px(cx.width() as f32, cx.font_size()));
        // Outlook ignores `max-width`, so the width itself has to fit.
        let drawn = wanted.map_or(cx.width(), |wanted| cx.width().min(wanted.round() as u32));
        let height = height
            .zip(wanted)
            .map(|(height, wanted)| (height as f32 * drawn as f32 / wanted).round() as u32);
        let size =
            if wanted.is_none() { style!("min-width: 100%") } else { Style::new() }.width(drawn);
        let preset = if rounded { &ROUNDED_IMAGE } else { &IMAGE };
        let img = |src: &Url, class: Option<&'static str>, style: Style| {
            html! { <img src={src} alt={&alt} width={drawn} height={height} class={class} {..preset} {..&styling} style={style} /> }
        };
        let mut image = match &dark_src {
            None => img(&src, None, size),
            Some(dark_src) => html! {
                {dark_mode_rules()}
                {img(&src, Some("light-only"), size.clone())}
                {Node::conditional(Condition::NOT_OUTLOOK, img(dark_src, Some("dark-only"), size.display(Display::None)))}
            },
        };
        if let Some(href) = &href {
            image = html! { <a href={href}>{image}</a> };
        }
        match cx.is_inline() {
            false => html! { <div {..&FIGURE} style={text_props(None, align)}>{image}</div> },
            true if cx.line_height().is_fixed() => html! { <span {..&IN_LINE}>{image}</span> },
            true => image,
        }
    })
}
