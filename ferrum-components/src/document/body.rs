use ferrum_core::__private::layout::{Drafting, UNTITLED};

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
    let is_styled = styling != Styling::default();
    html! {
        <body {..&BODY} {..is_styled.then_some(|body: &mut Element| body.set_fit(fit))}>
            <div role="article" aria-roledescription="email" aria-label={label} lang={lang} dir={dir}
                {..&ARTICLE} {..styling}>
                {children}
            </div>
        </body>
    }
}

/// The body shows below the wrapper, so it takes the wrapper's background, light and dark.
fn fit(mut body: Element, cx: &Context) -> Node {
    let Some(wrapper) = body.children().iter().find_map(Node::as_element) else {
        return body.into();
    };
    let [light, dark] = [Authored::of(wrapper, cx), Authored::in_dark(wrapper, cx)]
        .map(|authored| authored.background().filter(|page| page.is_opaque()));
    if light.or(dark).is_some() {
        let page = light.unwrap_or(cx.theme().color(Role::Background));
        body.add_style(Style::new().background_color(page.with_dark(dark.unwrap_or(page))));
    }
    body.into()
}
