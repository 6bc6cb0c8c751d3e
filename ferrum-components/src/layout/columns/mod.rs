//! Lays out the columns of a row or a grid. Their draft is one plain row of cells.

mod equal_height;
mod fixed;
mod flowing;
mod plan;
mod stacking;
mod widths;

use ferrum_core::__private::layout::Surroundings;
use plan::Plan;
pub use widths::ColumnWidth;

use super::column::ColumnSpec;
use crate::dsl::*;

/// A font size of nothing closes the gaps that a client's own line breaks would open.
pub(super) static ROW: Preset =
    Preset::new(|cx| style!("font-size: 0").margin((0, 0, gap_below(cx))));

static COLUMN: Preset = Preset::new(cell_style);

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) form: Form,
    /// In a grid, how many equal columns share the width.
    pub(super) tracks: Option<u32>,
    pub(super) gutter: u32,
    pub(super) reversed: bool,
    pub(super) valign: VerticalAlign,
    pub(super) equal_height: bool,
    pub(super) stacked_align: Option<Align>,
}

#[derive(Clone, Copy)]
pub(super) enum Form {
    /// Side by side on any screen.
    Fixed,
    /// One above another on a phone.
    Stacking,
    /// Cells that fill lines as words do, so many to a line on a phone.
    Flowing { phone_columns: u32 },
}

impl Layout {
    /// `nodes` are columns, and what takes no room between them.
    pub(super) fn of(self, nodes: &[Node], cx: &Context) -> Node {
        let cell = |node: &Node| match node.downcast_ref::<ColumnSpec>() {
            None => node.clone(),
            Some(ColumnSpec { width, styling, children }) => {
                let width = width.iter().fold(Style::new(), |style, it| style.width(it.finite()));
                html! { <td {..&COLUMN} {..|cell: &mut Element| add_defaults(cell, width)} {..styling}>{children}</td> }
            }
        };
        let cells: Vec<_> = nodes.iter().map(cell).collect();
        if !cx.is_draft() {
            return self.fitted(&cells, cx);
        }
        // No client acts on a cell's `max-width`, but it tells what is inside how wide that is. A
        // fault waits for the fit, since a stylesheet may yet make room.
        let widths = Plan::new(self, &cells, cx).map(|plan| plan.widths()).unwrap_or_default();
        let framed = cells.iter().enumerate().map(|(index, cell)| match widths.get(index) {
            Some(width) => restyled(cell, |cell| add_defaults(cell, frame(*width))),
            None => cell.clone(),
        });
        with_fit(&layout_table(&LAYOUT_TABLE, None, framed.collect()), move |table, cx| {
            let row = table.children().iter().find_map(Node::as_element);
            self.fitted(row.map_or(&[], Element::children), cx)
        })
    }

    fn fitted(self, cells: &[Node], cx: &Context) -> Node {
        match (Plan::new(self, cells, cx), self.form) {
            (Err(message), _) => misuse(message),
            (Ok(plan), Form::Fixed) => plan.fixed(),
            (Ok(plan), Form::Stacking) => plan.stacking(),
            (Ok(plan), Form::Flowing { phone_columns }) => plan.flowing(phone_columns),
        }
    }
}

fn frame(width: u32) -> Style {
    style!("box-sizing: border-box").max_width(width)
}
