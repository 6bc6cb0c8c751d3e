use super::column::is_column;
use super::columns::{Form, Layout, ROW};
use crate::dsl::*;

/// [`Column`]s side by side. On a phone they stack, each at the full width, with no `<style>`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let row = html! {
///     <Row gutter=24>
///         <Column width=0.25><Text>"A quarter"</Text></Column>
///         <Column><Text>"The rest"</Text></Column>
///     </Row>
/// };
/// ```
///
/// Any other child, or widths that exceed the row, is an error: at compile time for tags and literal
/// fractions, and otherwise when the email is rendered.
#[component(holds_columns)]
pub fn Row(
    /// The space between columns, in pixels, side by side or stacked. Two units of the theme's
    /// spacing by default.
    gutter: Option<u32>,
    /// Whether the columns stack where the row has under four fifths of its width. They do by
    /// default.
    #[prop(default = true)]
    stack: bool,
    /// Whether the first column stands last when side by side. Stacked, it is still on top.
    #[prop(default)]
    reversed: bool,
    /// Where columns stand beside taller ones. At the top by default.
    #[prop(default = VerticalAlign::Top)]
    valign: VerticalAlign,
    /// Whether the columns, and the cards in them, are as tall as the tallest, with their last
    /// children at the foot. It needs `<style>`.
    #[prop(default)]
    equal_height: bool,
    /// The alignment of the content once the columns have stacked. It needs `<style>`.
    stacked_align: Option<Align>,
    styling: Styling,
    children: Node,
) -> Node {
    let columns = Node::with_context(move |cx| {
        let nodes = expanded(&children, cx, is_column);
        if let Some(stray) = nodes.iter().find(|child| !is_column(child) && !is_aside(child)) {
            return stray_child("Row", "Column", stray);
        }
        if let Some(fault) = nodes.iter().find_map(unreadable_block_tag) {
            return fault;
        }
        if !nodes.iter().any(is_column) {
            return nodes.into_node();
        }
        let form = if stack { Form::Stacking } else { Form::Fixed };
        let gutter = gutter.unwrap_or_else(|| cx.theme().space(2.0));
        Layout { form, tracks: None, gutter, reversed, valign, equal_height, stacked_align }
            .of(&nodes, cx)
    });
    html! { <div {..&ROW} {..held(styling)}>{columns}</div> }
}
