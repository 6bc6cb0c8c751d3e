use ferrum_core::__private::check::Advice;
use ferrum_core::__private::merge_tags::{Standing, is_block_tag};
use ferrum_core::Mixin;

use super::cell::{Aligned, is_cell};
use crate::dsl::*;

/// The alignment and width of one column of a [`Table`].
///
/// ```
/// # use ferrum_components::prelude::*;
/// let price = TableColumn::new().with_align(Align::End).with_width(96);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TableColumn {
    align: Option<Align>,
    width: Option<Length>,
}

impl TableColumn {
    /// A column that is aligned to the start, and as wide as its content needs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Aligns the cells that have no alignment of their own.
    #[must_use]
    pub fn with_align(self, align: Align) -> Self {
        Self { align: Some(align), ..self }
    }

    /// Asks for a width, in pixels or as a percentage of the table.
    #[must_use]
    pub fn with_width(self, width: impl Into<Length>) -> Self {
        Self { width: Some(width.into()), ..self }
    }

    /// The error for a width that no table could have.
    pub(super) fn fault(self) -> Option<Node> {
        let width = self.width.filter(|width| !(0.0..=f32::MAX).contains(&width.value()))?;
        Some(misuse(Advice::new(
            format_args!("a column of a `<Table>` cannot be {} wide", width.value()),
            "give it pixels or a percentage, from 0 up",
        )))
    }

    /// Outlook reads the attribute, which takes only whole pixels or percent. At 120 dpi it needs
    /// pixels in CSS too.
    fn size(self, cell: &mut Element) {
        match self.width.map(|width| (width, width.to_px(0.0, 16.0))) {
            Some((width, _)) if width.unit() == Unit::Percent => {
                cell.set_attr("width", format!("{}%", width.value().round()))
            }
            Some((_, Some(pixels))) => {
                cell.set_attr("width", pixels.round());
                add_defaults(cell, Style::new().width(pixels.round()));
            }
            _ => {}
        }
    }
}

/// Each cell of `row`, with the index of its column, or with `None` if it spans several.
fn with_columns(row: &Node) -> impl Iterator<Item = (&Node, Option<usize>)> {
    let span = |node: &Node| match node.as_element().filter(|element| is_cell(element)) {
        Some(cell) => cell.attr("colspan").and_then(|span| span.parse().ok()).unwrap_or(1),
        None => 0_usize,
    };
    let cells = row.children();
    let through_blocks =
        if cells.iter().any(is_block_tag) { Standing::of_each(cells, span) } else { Vec::new() };
    cells.iter().enumerate().scan(0_usize, move |next, (index, cell)| {
        let (column, span) = (through_blocks.get(index).map_or(*next, |it| it.before), span(cell));
        *next = next.saturating_add(span);
        Some((cell, (span == 1).then_some(column)))
    })
}

/// The alignment of the cell of `row` in each column, without end.
pub(super) fn alignments_in(row: &Node) -> impl Iterator<Item = Option<Align>> {
    let mut cells = with_columns(row).filter_map(|(cell, column)| Some((cell, column?))).peekable();
    (0..).map(move |column| {
        // The cells of a later branch are in columns that have had their turn.
        while cells.next_if(|it| it.1 < column).is_some() {}
        Aligned::of(cells.next_if(|it| it.1 == column)?.0.as_element()?)
    })
}

/// `row` with each cell given its column's settings, and the `style` of all cells.
pub(super) fn fitted(row: &Node, columns: &[TableColumn], style: &Style) -> Node {
    if row.as_element().is_none() {
        return row.clone();
    }
    let cells = with_columns(row).map(|(cell, index)| {
        let column = index.and_then(|index| columns.get(index)).copied().unwrap_or_default();
        restyled(cell, |cell| {
            if column.align.is_some() && Aligned::of(cell).is_none() {
                let aligned = Aligned::to(column.align);
                if *cell.tag() == Tag::TH { &aligned.header } else { &aligned.data }.apply_to(cell);
            }
            column.size(cell);
            add_defaults(cell, style.clone());
        })
    });
    row.with_children(cells.collect())
}
