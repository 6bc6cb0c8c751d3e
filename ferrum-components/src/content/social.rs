use super::menu::{between_links, line_of_links};
use crate::dsl::*;

/// A line of [`SocialLink`]s. Ferrum has no icons and loads none: use your own, or text.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let social = html! {
///     <Social align={Align::Center}>
///         <SocialLink href="https://example.com/@acme" label="Mastodon" icon="https://example.com/m.png" />
///         <SocialLink href="https://example.com/blog" label="Blog" />
///     </Social>
/// };
/// ```
#[component]
pub fn Social(
    /// Where the links stand. As the text around them by default.
    align: Option<Align>,
    /// The space between links, in pixels, to the nearest width of a space.
    gap: Option<u32>,
    /// Whether each link has a line of its own.
    #[prop(default)]
    vertical: bool,
    styling: Styling,
    /// [`SocialLink`]s.
    children: Node,
) -> Node {
    let styling = styling.over(text_props(None, align));
    line_of_links(&children, Style::new(), between_links(gap, vertical), styling)
}

/// One link of a [`Social`]: an icon, or else its label. In the text part it is `label (url)`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let link = html! { <SocialLink href="https://example.com/blog" label="Blog" /> };
/// ```
#[component]
pub fn SocialLink(
    /// Where it leads.
    href: Url,
    /// The name of the place, which is also the icon's alternative text.
    label: Str,
    /// A square image.
    icon: Option<Url>,
    /// The icon for dark mode.
    dark_icon: Option<Url>,
    /// The icon's side, in pixels. 24 by default.
    #[prop(default = 24)]
    size: u32,
    /// The icon's own style, such as a colour behind it.
    #[prop(default)]
    icon_style: Style,
    /// Whether the label stands beside the icon.
    #[prop(default)]
    show_label: bool,
    styling: Styling,
) -> Node {
    let Some(icon) = icon else { return html! { <Link href={href} {..styling}>{label}</Link> } };
    let alt = if show_label { Str::default() } else { label.clone() };
    let image = html! { <Image src={icon} dark_src={dark_icon} alt={alt} width={size} height={size} style={icon_style} /> };
    if !show_label {
        return html! { <Link href={href} {..styling}>{Node::html_only(image)} {Node::text_only(label)}</Link> };
    }
    // Screen readers and the keyboard meet only the second link.
    let icon = html! { <a href={&href} aria-hidden="true" tabindex="-1">{image}</a> "\u{a0}" };
    let styling = styling.over(style!("text-decoration: none"));
    html! { <span>{Node::html_only(icon)} <Link href={href} {..styling}>{label}</Link></span> }
}
