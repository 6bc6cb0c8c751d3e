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
    let label = if children.is_empty() { Node::text(href.as_str()) } else { children };
    // Right to left, the parts of a URL or a phone number would change places.
    let is_number =
        |text: &str| href.as_str().starts_with("tel:") && !text.contains(char::is_alphabetic);
    let dir = label
        .as_text()
        .filter(|text| *text == href.as_str() || is_number(text))
        .map(|_| Direction::Ltr);
    html! { <a href={href} dir={dir} {..&LINK} {..styling.over(text_props(color, None))}>{label}</a> }
}
