use super::menu::line_of_links;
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
    styling: Styling,
    /// [`SocialLink`]s.
    children: Node,
) -> Node {
    line_of_links(&children, styling.over(text_props(None, align)))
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
    styling: Styling,
) -> Node {
    html! {
        <Link href={href} {..styling}>
            if let Some(icon) = icon {
                {Node::html_only(html! { <Image src={icon} dark_src={dark_icon} alt={&label} width={size} height={size} /> })}
                {Node::text_only(label)}
            } else {
                {label}
            }
        </Link>
    }
}
