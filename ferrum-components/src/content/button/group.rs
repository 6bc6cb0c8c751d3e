use crate::content::menu::line_of;
use crate::dsl::*;

static GROUP: Preset = Preset::new(block_style);

/// [`Button`]s side by side, which wrap on a phone. In the text part each has a line of its own.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let answers = html! {
///     <ButtonGroup align="center">
///         <Button href="https://example.com/accept">"Accept"</Button>
///         <Button href="https://example.com/decline" variant={ButtonVariant::Outline}>"Decline"</Button>
///     </ButtonGroup>
/// };
/// ```
#[component]
pub fn ButtonGroup(
    /// Where the buttons stand. As the text around them by default.
    align: Option<Align>,
    styling: Styling,
    /// [`Button`]s.
    children: Node,
) -> Node {
    // Outlook ignores the buttons' own margins.
    let gap = html! { {Node::conditional(Condition::OUTLOOK, "\u{a0}")} " " };
    line_of(&GROUP, &children, gap, styling.over(text_props(None, align)))
}
