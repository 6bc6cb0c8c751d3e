use ferrum_core::__private::generated::StylingParts;

use crate::dsl::*;

/// A poster that links to a video, with a caption that says so. Few mail clients can play one.
/// In the text part it is `title (url)`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let video = html! {
///     <Video href="https://example.com/tour" poster="https://example.com/tour.jpg" title="A two-minute tour" />
/// };
/// ```
#[component]
pub fn Video(
    /// The page where the video plays.
    href: Url,
    /// A still from it.
    poster: Url,
    /// The caption, which is also the poster's alternative text.
    title: Str,
    /// The poster's width, in pixels or as a percentage. It fills its box by default.
    width: Option<Length>,
    /// Where it stands. As the text around it by default.
    align: Option<Align>,
    styling: Styling,
) -> Node {
    let (margins, style) = split(styling.style(), is_margin);
    let has_margins = may_be_sized(&styling, is_margin);
    // The caption is a link too.
    let tracking = blank(Tag::DIV).with(&styling).attr("data-track").map(Str::from);
    let poster = html! {
        <Image src={poster} alt={&title} href={&href} width={width} rounded {..styling.replacing_style(style)} />
    };
    let content = html! {
        {Node::html_only(html! { <div style="margin: 0 0 8px">{poster}</div> })}
        <Text>
            <Link href={href} style="font-weight: 600; text-decoration: none">
                {Node::html_only(html! { <span aria-hidden="true">"\u{25ba}\u{a0}"</span> })}
                {title}
            </Link>
        </Text>
    };
    let video = restyled(&block(content, align), |video| {
        video.add_style(margins);
        video.set_attr("data-track", tracking);
    });
    if has_margins { with_fit(&video, fit) } else { video }
}

/// The margins of a `style` are on the block already, and those of a class are on the poster.
fn fit(mut video: Element, cx: &Context) -> Node {
    if let Some(side) = Side::of(&Authored::of(&video, cx), Length::ZERO) {
        video.add_style(Style::new().text_align(side.align()));
    }
    aligned_by_margins(video, &Tag::IMG, cx)
}
