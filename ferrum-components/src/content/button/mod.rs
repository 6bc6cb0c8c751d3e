mod finish;
mod group;
mod label;
mod outlook;
mod shape;

use ferrum_core::__private::check::AttributeRole;
use ferrum_core::__private::generated::Make;
use ferrum_core::__private::layout::{Drafting, Surroundings};
use ferrum_core::Mixin;

use finish::Finish;
pub use group::ButtonGroup;
use shape::Shape;

use crate::dsl::*;

/// How a [`Button`] is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ButtonVariant {
    /// Filled with its colour.
    #[default]
    Solid,
    /// Outlined in its colour.
    Outline,
}

/// A link drawn as a button, and clickable over its whole area. Buttons inside a [`Text`] or a
/// [`ButtonGroup`] stand side by side. In the text part it is `text (url)`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let buttons = html! {
///     <Button href="https://example.com/accept" size={Size::Large}>"Accept"</Button>
///     <Button href="https://example.com/decline" variant={ButtonVariant::Outline}>"Decline"</Button>
/// };
/// ```
#[component]
pub fn Button(
    /// Where it leads.
    href: Url,
    /// Solid by default.
    #[prop(default)]
    variant: ButtonVariant,
    /// The size of the label, which the padding follows.
    #[prop(default)]
    size: Size,
    /// The fill, or the outline. The theme's brand colour by default.
    color: Option<Color>,
    /// Where it stands. As the text around it by default.
    align: Option<Align>,
    /// Whether it fills its box.
    #[prop(default)]
    full_width: bool,
    /// Whether Outlook gets a VML shape, which has round corners but a size estimated from the
    /// label. A full-width button always does. One inside a [`Hero`] never can.
    #[prop(default)]
    vml: bool,
    styling: Styling,
    children: Node,
) -> Node {
    let has_margins = may_be_sized(&styling, is_margin);
    let look = Finish::new(variant, size, color, &styling);
    Node::with_context(move |cx| {
        let width = full_width.then_some(style!("display: block"));
        let link = blank(Tag::A)
            .with(target(&href))
            .with(look.mixin(cx))
            .with_style(width.unwrap_or_default());
        let mut link = link.with(&styling).with_child(&children);
        let button = if has_margins || cx.is_draft() {
            let href = href.clone();
            link.set_fit(move |link, cx| fit(link, &href, look, vml, cx));
            link.into()
        } else {
            fit(link, &href, look, vml, cx)
        };
        match cx.is_inline() {
            true => button,
            false if has_margins => {
                with_fit(&block(button, align), |it, cx| aligned_by_margins(it, &Tag::A, cx))
            }
            false => block(button, align),
        }
    })
}

fn target(href: &Url) -> impl Mixin {
    move |link: &mut Element| Make::push_attribute(link, "href", AttributeRole::Link, href)
}

/// Adds what Outlook needs, now that the button's styles are known.
fn fit(mut link: Element, href: &Url, look: Finish, vml: bool, cx: &Context) -> Node {
    let authored = Authored::of(&link, cx).or_font_size(look.font_size(cx));
    let label = Node::fragment(link.children());
    let look = look.restyled(&authored);
    let mut shape = Shape::new(&authored, cx);
    shape.shrink_to_fit(&mut link, &label, cx);
    if !(vml || shape.width.is_some()) || cx.is_in_vml() {
        return label::dressed(link, look, Some(&outlook::struts(&shape, cx)), cx);
    }
    let href = current_url(&link, "href", href);
    html! {
        {Node::conditional(Condition::OUTLOOK, outlook::vml(&href, &label, look, &shape, cx))}
        {Node::conditional(Condition::NOT_OUTLOOK, label::dressed(link, look, None, cx))}
    }
}
