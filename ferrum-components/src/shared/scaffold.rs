//! The tables and margins that hold components up.

use ferrum_core::__private::check::AttributeRole;
use ferrum_core::__private::generated::Make;
use ferrum_core::Mixin;

use crate::dsl::*;

/// A fixed layout keeps a long word from stretching the table past the screen.
pub(crate) static LAYOUT_TABLE: Preset = Preset::new(|_| style!("table-layout: fixed"));

/// Roundcube collapses the borders of every table, which squares a border's round corners.
static BOX_TABLE: Preset =
    Preset::new(|_| style!("table-layout: fixed; border-collapse: separate"));

/// With less than this Outlook draws the bullets outside the page. It ignores a list's padding.
pub(crate) const LIST_INDENT: u32 = 30;

static BLOCK: Preset = Preset::new(block_style);

/// The space between a block and whatever follows it in its box.
pub(crate) fn gap_below(cx: &Context) -> u32 {
    if cx.is_last() { 0 } else { cx.theme().space(2.0) }
}

/// The style of a paragraph, or of anything that stands among paragraphs.
pub(crate) fn block_style(cx: &Context) -> Style {
    cx.text_style().margin((0, 0, gap_below(cx)))
}

/// What every layout cell declares.
pub(crate) fn cell_style(cx: &Context) -> Style {
    cx.text_style().merge(style!("word-wrap: break-word"))
}

/// Sets `content` among paragraphs. Outlook ignores a margin on a table or an image itself.
pub(crate) fn block(content: Node, align: Option<Align>) -> Node {
    html! { <div {..&BLOCK} style={text_props(None, align)}>{content}</div> }
}

/// A full-width table of one row.
pub(crate) fn layout_table(preset: &'static Preset, dir: Option<Direction>, cells: Node) -> Node {
    html! {
        <table role="presentation" width="100%" cellpadding=0 cellspacing=0 dir={dir} {..preset}>
            <tr>{cells}</tr>
        </table>
    }
}

/// A box with padding, a border or a background, which Outlook draws only on a cell.
pub(crate) fn one_cell(preset: &'static Preset, styling: Styling, children: Node) -> Node {
    layout_table(&BOX_TABLE, None, html! { <td {..preset} {..styling}>{children}</td> })
}

/// At 120 dpi Outlook scales a width in CSS as it does text, but not one in an attribute.
pub(crate) fn pixels_wide(width: u32) -> impl Mixin {
    move |element: &mut Element| {
        Make::push_attribute(element, "width", AttributeRole::Width, width);
        element.add_style(Style::new().width(width));
    }
}

/// A table of one row that only Outlook sees, to hold a width in pixels.
pub(crate) fn ghost_table(
    width: u32,
    is_centered: bool,
    dir: Option<Direction>,
    cells: Node,
) -> Node {
    html! {
        <table role="presentation" cellpadding=0 cellspacing=0 align={is_centered.then_some("center")} dir={dir}
            {..pixels_wide(width)} {..Wrapper::OutlookOnly}>
            <tr {..Wrapper::OutlookOnly}>{cells}</tr>
        </table>
    }
}
