use crate::dsl::*;

pub(super) static LINK: Preset = Preset::new(|cx| {
    Style::new().color(role_color(cx, Role::Link)).text_decoration(TextDecoration::Underline)
});

/// A link. With no children it shows its URL. In the text part it is `text (url)`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let link = html! { <Link href="https://example.com/orders">"Your orders"</Link> };
/// ```
#[component]
pub fn Link(
    /// Where it leads.
    href: Url,
    /// The colour. The theme's by default.
    color: Option<Color>,
    styling: Styling,
    children: Node,
) -> Node {
    let url = Watch::url_text(&href);
    let label = if children.is_empty() { Node::text(url) } else { children };
    // Right to left, the parts of a URL or a phone number would change places.
    let is_address = |text: &str, url: &str| {
        text == url || url.starts_with("tel:") && !text.contains(char::is_alphabetic)
    };
    let dir = label
        .as_text()
        .filter(|text| Watch::decide([text, Watch::look(url)], is_address))
        .map(|_| Direction::Ltr);
    html! { <a href={href} dir={dir} {..&LINK} {..styling.over(text_props(color, None))}>{label}</a> }
}
