mod size;

use ferrum_core::__private::check::AttributeRole;
use ferrum_core::__private::generated::{Make, StylingParts};
use ferrum_core::__private::layout::{Drafting, Surroundings};
use ferrum_core::{LineHeightRule, Mixin};

use size::{Wanted, is_size};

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
        <style {..Element::note_fallback}>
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
    /// The width, in pixels or as a percentage. With no size at all the image fills its box, on a
    /// phone too, unless it is in a sentence, where it keeps its own.
    width: Option<Length>,
    /// The height, in pixels. Beside a `width` it only holds the image's place until it loads.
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
    let has_margins = may_be_sized(&styling, is_margin);
    let (sizes, style) = split(styling.style(), is_size);
    let wanted = Wanted {
        style: width.into_iter().fold(Style::new(), Style::width).merge(sizes),
        height,
        pixels: width.filter(|it| it.unit() == Unit::Px && it.value() >= 1.0).map(Length::value),
        is_aligned: align.is_some(),
    };
    let styling = styling.replacing_style(style);
    Node::with_context(move |cx| {
        let preset = if rounded { &ROUNDED_IMAGE } else { &IMAGE };
        let mut link = href.as_ref().map(|href| blank(Tag::A).with_attr("href", href));
        let mut img = |src: &Url, class: &'static str| {
            let mut img = blank(Tag::IMG)
                .with(preset)
                .with(source(src, &alt))
                .with_class(class)
                .with(&styling);
            link.iter_mut().for_each(|link| give_to_link(&mut img, link));
            wanted.sized(img, has_margins || cx.is_draft(), cx)
        };
        let mut image = match &dark_src {
            None => img(&src, "").into(),
            Some(dark_src) => html! {
                {dark_mode_rules()}
                {img(&src, "light-only").with(halo(cx))}
                {Node::conditional(Condition::NOT_OUTLOOK, understudy(img(dark_src, "dark-only"), &alt))}
            },
        };
        if let Some(link) = link {
            image = link.with_child(image).into();
        }
        let fit =
            |figure: &mut Element| figure.set_fit(|it, cx| aligned_by_margins(it, &Tag::IMG, cx));
        match cx.is_inline() {
            false if wanted.is_in_sentence(cx) => html! { <span {..&IN_LINE}>{image}</span> },
            false => {
                html! { <div {..&FIGURE} style={text_props(None, align)} {..has_margins.then_some(fit)}>{image}</div> }
            }
            true if cx.line_height().is_fixed() => html! { <span {..&IN_LINE}>{image}</span> },
            true => image,
        }
    })
}

/// Thunderbird never shows the dark image, and darkens what is behind the light one. An edge in the
/// colour that it stood on is unseen until then.
fn halo(cx: &Context) -> impl Mixin {
    // A `Hero` has an image there, not a colour.
    let ground = (!cx.is_in_vml()).then(|| cx.background().light());
    move |img: &mut Element| {
        if let Some(ground) = ground {
            let edge = format!("drop-shadow(0 0 1px {ground})");
            add_defaults(img, Style::new().set("filter", &[edge.as_str(); 3].join(" ")));
        }
    }
}

/// Hides the dark image until a rule shows it. A client without CSS may still obey `hidden`, and one
/// without images would print a second `alt`.
fn understudy(img: Element, alt: &Str) -> Element {
    let name = Some(alt).filter(|alt| !alt.is_empty());
    // Roundcube removes `aria-label`.
    let title = img.attr("title").map(Str::from).or(name.cloned());
    img.with_attr("id", None::<Str>)
        .with_attr("alt", "")
        .with_attr("aria-label", name)
        .with_attr("title", title)
        .with_attr("hidden", true)
        .with_style(style!("display: none"))
}

fn source(src: &Url, alt: &Str) -> impl Mixin {
    move |img: &mut Element| {
        Make::push_attribute(img, "src", AttributeRole::Image, src);
        Make::push_attribute(img, "alt", AttributeRole::Plain, alt);
    }
}

fn give_to_link(img: &mut Element, link: &mut Element) {
    for name in ["target", "rel", "data-track"] {
        if let Some(value) = img.attr(name) {
            link.set_attr(name, value);
            img.remove_attr(name);
        }
    }
}
