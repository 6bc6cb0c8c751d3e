use super::column::{ColumnSpec, is_column};
use crate::dsl::*;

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
    styling: Styling,
    children: Node,
) -> Node {
    if columns == 0 {
        return misuse("a `<Grid>` cannot have 0 columns; give it 1 or more");
    }
    if children.is_empty() {
        return children;
    }
    let rows = Node::with_context(move |cx| {
        let gutter = gutter.unwrap_or_else(|| cx.theme().space(2.0));
        let width = cx.width().saturating_sub(gutter.saturating_mul(columns - 1)) / columns;
        if width == 0 {
            return misuse(format!(
                "{columns} columns do not fit in {} px; use fewer, or a smaller `gutter`",
                cx.width()
            ));
        }
        let (asides, cells): (Vec<_>, Vec<_>) =
            children.as_slice().iter().partition(|child| is_aside(child));
        let mut cells: Vec<_> =
            cells.into_iter().flat_map(|child| cells_of(child, width, cx)).collect();
        let row_count = cells.len().div_ceil(columns as usize);
        if !stack {
            // A short last row would shrink unlike the others.
            let blank = ColumnSpec { width: Some(width.into()), ..ColumnSpec::default() };
            cells.resize(row_count * columns as usize, Node::contextual(blank));
        }
        html! {
            {asides}
            for (index, cells) in cells.chunks(columns as usize).enumerate() {
                let below = if index + 1 < row_count { gutter } else { 0 };
                <Row gutter={gutter} stack={stack} style={Style::new().margin((0, 0, below))}>{cells}</Row>
            }
        }
    });
    block(html! { <div {..styling}>{rows}</div> }, None)
}

/// The columns that `child` is, or else one that holds it.
fn cells_of(child: &Node, width: u32, cx: &Context) -> Vec<Node> {
    let sized = |column| Node::contextual(ColumnSpec { width: Some(width.into()), ..column });
    let as_cell = |node: &Node| match node.downcast_ref::<ColumnSpec>() {
        Some(column) if column.width.is_none() => sized(column.clone()),
        _ => misuse_at(
            node,
            "the columns of a `<Grid>` are equal; remove this one's `width`, or use a `<Row>`",
        ),
    };
    let nodes = expanded(child, cx, is_column);
    match nodes.iter().all(is_column) {
        true => nodes.iter().map(as_cell).collect(),
        // It is expanded again in its column, where the context has the right width.
        false => vec![sized(ColumnSpec { children: child.clone(), ..ColumnSpec::default() })],
    }
}
