use ferrum_core::__private::check::Advice;
use ferrum_core::__private::layout::Drafting;

use crate::dsl::*;

/// Loads a web font, from anywhere in an email. Name it in the theme, or in a `font` prop, to use it.
///
/// Apple Mail and a few others draw web fonts. Outlook is kept from seeing this one, since it would
/// take Times New Roman, and is told to use `fallback`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let email = html! {
///     <Email title="Hello" font="Inter, Arial, sans-serif">
///         <Font family="Inter" src="https://example.com/inter.woff2" />
///         <Text>"Hello."</Text>
///     </Email>
/// };
/// ```
#[component]
pub fn Font(
    /// The font's name.
    family: Str,
    /// The URL of the font file. Give this or `href`.
    src: Option<Url>,
    /// The URL of a stylesheet that declares the font.
    href: Option<Url>,
    /// What Outlook uses. `Arial, sans-serif` by default.
    #[prop(default = "Arial, sans-serif")]
    fallback: FontFamily,
    /// The weight that the file holds. Normal by default.
    #[prop(default = FontWeight::Normal)]
    weight: FontWeight,
    /// Whether the file holds the italic.
    #[prop(default)]
    italic: bool,
    styling: Styling,
) -> Node {
    let loader = match (src, href) {
        (None, Some(href)) => {
            html! { <link rel="stylesheet" href={href} {..Element::note_fallback} {..styling} /> }
        }
        (Some(src), None) => {
            let source = Style::new().background_image(src);
            let Some(url) = source.get(&Property::BACKGROUND_IMAGE) else {
                // The URL was refused, and the style knows why.
                return html! { <style style={source} /> };
            };
            let slant = if italic { FontStyle::Italic } else { FontStyle::Normal };
            let face = Style::new().font_family([family]).font_weight(weight).font_style(slant);
            html! { <style {..Element::note_fallback} {..styling}>{format!("@font-face{{{face};src:{url}}}")}</style> }
        }
        _ => {
            return misuse(Advice::new(
                "a `<Font>` needs either `src` or `href`",
                "give it `src` for a font file, or `href` for a stylesheet",
            ));
        }
    };
    let for_outlook = format!(
        "body,div,table,td,th,p,a,li,h1,h2,h3,h4,h5,h6{{font-family:{fallback}!important}}"
    );
    let rules = Node::fragment([
        Node::conditional(Condition::NOT_OUTLOOK, loader),
        Node::conditional(Condition::OUTLOOK, html! { <style>{for_outlook}</style> }),
    ]);
    // A contextual node remembers the user's tag, for an error about the URL.
    Node::head(Node::with_context(move |_| rules.clone()))
}
