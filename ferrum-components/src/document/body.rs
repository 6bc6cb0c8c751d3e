use ferrum_core::__private::UNTITLED;

use crate::dsl::*;

static BODY: Preset = Preset::new(|cx| {
    let page = cx.theme().color(Role::Background);
    style!("margin: 0; padding: 0; -webkit-text-size-adjust: 100%").background_color(page)
});

static ARTICLE: Preset = Preset::new(|cx| cell_style(cx).background_color(cx.background()));

/// The body of a document of your own. Its `style` and `class` go on the wrapper inside it, which
/// repeats the language, background and font, because webmail discards `<html>` and `<body>`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let body = html! {
///     <Body label="Your receipt" background="#fafaf9">
///         <Container><Section><Text>"Thank you."</Text></Section></Container>
///     </Body>
/// };
/// ```
#[component]
pub fn Body(
    /// What screen readers call the email.
    #[prop(default = UNTITLED)]
    label: Str,
    /// The colour of the page. The theme's by default.
    background: Option<Color>,
    styling: Styling,
    children: Node,
) -> Node {
    let styling = BoxProps { background, ..BoxProps::default() }.beneath(styling);
    Node::with_context(move |cx| {
        body(cx.lang().into(), cx.direction(), label.clone(), styling.clone(), children.clone())
    })
}

pub(super) fn body(
    lang: Str,
    dir: Direction,
    label: Str,
    styling: Styling,
    children: Node,
) -> Node {
    let page = own_background(&styling)
        .filter(|page| page.is_opaque())
        .map(|page| Style::new().background_color(page));
    html! {
        <body {..&BODY} style={page}>
            <div role="article" aria-roledescription="email" aria-label={label} lang={lang} dir={dir}
                {..&ARTICLE} {..styling}>
                {children}
            </div>
        </body>
    }
}
