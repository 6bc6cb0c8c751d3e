use ferrum_core::__private::check::Advice;
use ferrum_core::__private::merge_tags::is_block_tag;

use super::column::{ColumnSpec, is_column};
use super::columns::{Form, Layout, ROW};
use crate::dsl::*;

static GRID: Preset = Preset::new(block_style);

/// Any number of cells in rows of equal columns. Each child is a cell; a [`Column`] groups several
/// into one.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let plans = html! {
///     <Grid columns=3>
///         for plan in ["Free", "Team", "Business", "Enterprise"] {
///             <Card><Text>{plan}</Text></Card>
///         }
///     </Grid>
/// };
/// ```
#[component]
pub fn Grid(
    /// How many cells stand side by side. 2 by default.
    #[prop(default = 2)]
    columns: u32,
    /// The space between cells, across and down, in pixels. That of a [`Row`] by default.
    gutter: Option<u32>,
    /// Whether the cells stack on a phone. They do by default.
    #[prop(default = true)]
    stack: bool,
    /// How many cells stand side by side on a phone, in place of what `stack` says.
    phone_columns: Option<u32>,
    /// Whether the cells of a row, and the cards in them, are as tall as the tallest, with their last
    /// children at the foot. It needs `<style>`.
    #[prop(default)]
    equal_height: bool,
    /// The alignment of the content on a phone. It needs `<style>`.
    stacked_align: Option<Align>,
    styling: Styling,
    children: Node,
) -> Node {
    if columns == 0 {
        return misuse(Advice::new("a `<Grid>` cannot have 0 columns", "give it 1 or more"));
    }
    let phone_columns = phone_columns.unwrap_or(if stack { 1 } else { columns });
    if !(1..=columns).contains(&phone_columns) {
        return misuse(Advice::new(
            format_args!("a `<Grid>` of {columns} columns cannot have {phone_columns} on a phone"),
            format_args!("give `phone_columns` 1 to {columns}"),
        ));
    }
    if children.is_empty() {
        return children;
    }
    let rows = Node::with_context(move |cx| {
        let gutter = gutter.unwrap_or_else(|| cx.theme().space(2.0));
        if cx.width().saturating_sub(gutter.saturating_mul(columns - 1)) < columns {
            return misuse(Advice::new(
                format_args!("{columns} columns do not fit in {} px", cx.width()),
                "use fewer, or a smaller `gutter`",
            ));
        }
        let nodes: Vec<_> =
            children.as_slice().iter().flat_map(|child| cells_of(child, cx)).collect();
        if let Some(error) = nodes.iter().find(|node| !is_column(node) && !is_aside(node)) {
            return error.clone();
        }
        if let Some(fault) = unreadable_block(&nodes) {
            return fault;
        }
        let form = match phone_columns {
            _ if nodes.iter().any(is_block_tag) => Form::Flowing { phone_columns },
            1 if stack => Form::Stacking,
            _ if phone_columns == columns => Form::Fixed,
            _ => Form::Flowing { phone_columns },
        };
        let (tracks, valign) = (Some(columns), VerticalAlign::Top);
        let layout =
            Layout { form, tracks, gutter, reversed: false, valign, equal_height, stacked_align };
        let row = |cells: &[Node], below: u32| {
            html! { <div {..&ROW} style={Style::new().margin((0, 0, below))}>{layout.of(cells, cx)}</div> }
        };
        if matches!(form, Form::Flowing { .. }) {
            return row(&nodes, 0);
        }
        let (cells, asides): (Vec<_>, Vec<_>) = nodes.into_iter().partition(is_column);
        let count = cells.len().div_ceil(columns as usize);
        html! {
            {asides}
            for (index, cells) in cells.chunks(columns as usize).enumerate() {
                {row(cells, if index + 1 < count { gutter } else { 0 })}
            }
        }
    });
    html! { <div {..&GRID} {..held(styling)}>{rows}</div> }
}

/// The columns that `child` is, or else one that holds it.
fn cells_of(child: &Node, cx: &Context) -> Vec<Node> {
    let checked = |node: Node| match node.downcast_ref::<ColumnSpec>() {
        Some(column) if column.width.is_some() => misuse_at(
            &node,
            Advice::new(
                "the columns of a `<Grid>` are equal",
                "remove this one's `width`, or use a `<Row>`",
            ),
        ),
        _ => node,
    };
    let nodes = expanded(child, cx, is_column);
    match nodes.iter().all(|node| is_column(node) || is_aside(node)) {
        true => nodes.into_iter().map(checked).collect(),
        // It is expanded again in its column, where the context has the right width.
        false => {
            vec![Node::contextual(ColumnSpec { children: child.clone(), ..ColumnSpec::default() })]
        }
    }
}
