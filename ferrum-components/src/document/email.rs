use ferrum_core::__private::layout::UNTITLED;

use super::body::body;
use super::preview::PREVIEW;
use crate::dsl::*;
use crate::layout::{Placement, container, flush_on_phones, placements};

/// A whole email: the document, its head, its preview text, and a centred sheet for the content.
///
/// [`Section`]s and [`Hero`]s fill the sheet, and other content gets a section's padding. A
/// full-bleed section or a [`Container`] stands on the page itself.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let email = html! {
///     <Email title="Your receipt" preview="Thanks for your order">
///         <Heading>"Thank you"</Heading>
///         <Text>"We will ship your order today."</Text>
///     </Email>
/// };
/// ```
#[component]
pub fn Email(
    /// The document's title, which is also what screen readers call the email.
    #[prop(default = UNTITLED)]
    title: Str,
    /// The line that an inbox shows beside the subject; see [`Preview`].
    preview: Option<Str>,
    /// Whether the preview text is padded. It is by default.
    #[prop(default = true)]
    preview_filler: bool,
    /// The language tag. `en` by default. One that runs right to left mirrors the email.
    #[prop(default = Str::from_static("en"))]
    lang: Str,
    /// The direction of text. That of the language by default.
    dir: Option<Direction>,
    /// This email's theme. The renderer's by default.
    theme: Option<Theme>,
    /// The colour of the page around the sheet.
    background: Option<Color>,
    /// The page that shows around the sheet: above it, below it, and at least at its sides. By
    /// default there is some above and below, unless a section is full-bleed.
    page_padding: Option<Sides>,
    /// The font of all text.
    font: Option<FontFamily>,
    /// Whether dates and numbers that iOS turns into links keep their look; see [`Head`].
    plain_detected_links: Option<bool>,
    styling: Styling,
    children: Node,
) -> Node {
    let dir = dir.unwrap_or_else(|| Direction::of_language(&lang));
    let styling = BoxProps { background, font, ..BoxProps::default() }.beneath(styling);
    let content = html! {
        if let Some(text) = preview {
            <Preview text={text} filler={preview_filler} />
        }
        {Node::with_context(move |cx| arrange(children.as_slice(), page_padding, cx))}
    };
    let document = html! {
        <Html lang={&lang} dir={dir}>
            <Head title={&title} plain_detected_links={plain_detected_links} />
            {body(lang, dir, title, styling, content)}
        </Html>
    };
    match theme {
        Some(theme) => Node::themed(theme, document),
        None => document,
    }
}

/// The page shows above and below a sheet, but not beyond a band that bleeds to its edges.
static MARGINS: Preset = Preset::new(|cx| Style::new().padding((cx.theme().space(3.0), 0)));

/// Puts loose content in sections, and sections on sheets.
fn arrange(children: &[Node], padding: Option<Sides>, cx: &Context) -> Node {
    // A full-bleed band has no space beside it, so each sheet brings its own.
    let beside = padding.map(|it| (0, it.right(), 0, it.left())).map(Sides::from);
    let inset = |sheet: Node| padded(sheet, beside);
    let (mut page, mut sheet, mut loose) = (Node::empty(), Node::empty(), Node::empty());
    let close_section = |sheet: &mut Node, loose: &mut Node| {
        if !loose.is_empty() {
            sheet.push(html! { <Section>{std::mem::take(loose)}</Section> });
        }
    };
    let close_sheet = |page: &mut Node, sheet: &mut Node| {
        if !sheet.is_empty() {
            page.push(inset(container(std::mem::take(sheet), cx)));
        }
    };
    let (mut email, mut bleeds) = (Node::empty(), false);
    if let Some(fault) = unreadable_block(children) {
        return fault;
    }
    let with_tags = placements(children, cx);
    for (index, child) in with_tags.as_ref().map_or(children, |it| &it.0).iter().enumerate() {
        if child.as_element().is_some_and(|element| has_preset(element, &PREVIEW)) {
            email.push(child);
            continue;
        }
        let placement =
            with_tags.as_ref().map_or_else(|| Placement::of(child, cx), |it| it.1[index]);
        match placement {
            Placement::Aside | Placement::Spacer if !loose.is_empty() => loose.push(child),
            Placement::Aside | Placement::Spacer if sheet.is_empty() => page.push(child),
            Placement::Aside | Placement::Spacer => sheet.push(child),
            Placement::Section => loose.push(child),
            Placement::Sheet => {
                close_section(&mut sheet, &mut loose);
                sheet.push(child);
            }
            Placement::Page | Placement::Bleed => {
                bleeds |= placement == Placement::Bleed;
                close_section(&mut sheet, &mut loose);
                close_sheet(&mut page, &mut sheet);
                match placement {
                    Placement::Page if !is_aside(child) => page.push(inset(child.clone())),
                    _ => page.push(child),
                }
            }
        }
    }
    close_section(&mut sheet, &mut loose);
    close_sheet(&mut page, &mut sheet);
    email.push(match padding {
        Some(sides) => padded(page, Some((sides.top(), 0, sides.bottom()).into())),
        None if bleeds => page,
        None => html! { <div {..&MARGINS} {..flush_on_phones(cx)}>{page}</div> },
    });
    email
}

#[inline]
fn padded(content: Node, padding: Option<Sides>) -> Node {
    match padding.filter(|it| *it != Sides::from(0)) {
        Some(sides) => html! { <div style={Style::new().padding(sides)}>{content}</div> },
        None => content,
    }
}
