mod look;
mod outlook;

use look::Look;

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

/// A link drawn as a button, and clickable over its whole area. Buttons inside a [`Text`] stand
/// side by side. In the text part it is `text (url)`.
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
    Node::with_context(move |cx| {
        let look = Look::new(variant, size, color, &styling);
        let has_shape = (vml || full_width) && !cx.is_in_vml();
        let label =
            if has_shape { children.clone() } else { outlook::padded(children.clone(), &look, cx) };
        let width = full_width.then_some(style!("display: block"));
        let mut button =
            html! { <a href={&href} {..look.mixin(cx)} style={width} {..&styling}>{label}</a> };
        if has_shape {
            let shape = outlook::shape(&href, &children, &look, full_width, cx);
            button = Node::fragment([
                Node::conditional(Condition::OUTLOOK, shape),
                Node::conditional(Condition::NOT_OUTLOOK, button),
            ]);
        }
        if cx.is_inline() { button } else { block(button, align) }
    })
}
