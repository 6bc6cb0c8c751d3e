use ferrum_core::{Mixin, Unit};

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
        Some(misuse(format!(
            "a column of a `<Table>` cannot be {} wide; give it pixels or a percentage, from 0 up",
            width.value()
        )))
    }

    /// Outlook reads the attribute, which takes only whole pixels or percent.
    fn width_attribute(self) -> Option<String> {
        let width = self.width?;
        match width.unit() {
            Unit::Percent => Some(format!("{}%", width.value().round())),
            _ => width.to_px(0.0, 16.0).map(|pixels| pixels.round().to_string()),
        }
    }
}

/// Each cell of `row`, with the index of its column, or with `None` if it spans several.
fn with_columns(row: &Node) -> impl Iterator<Item = (&Node, Option<usize>)> {
    row.children().iter().scan(0_usize, |next, cell| {
        let Some(element) = cell.as_element().filter(|element| is_cell(element)) else {
            return Some((cell, None));
        };
        let (column, span) =
            (*next, element.attr("colspan").and_then(|span| span.parse().ok()).unwrap_or(1));
        *next = next.saturating_add(span);
        Some((cell, (span == 1).then_some(column)))
    })
}

/// The alignment of the cell of `row` in each column, without end.
pub(super) fn alignments_in(row: &Node) -> impl Iterator<Item = Option<Align>> {
    let mut cells = with_columns(row).filter_map(|(cell, column)| Some((cell, column?))).peekable();
    (0..).map(move |column| Aligned::of(cells.next_if(|it| it.1 == column)?.0.as_element()?))
}

/// `row` with each cell given its column's settings, and `padding` if there is any.
pub(super) fn fitted(row: &Node, columns: &[TableColumn], padding: Option<Sides>) -> Node {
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
            if let Some(width) = column.width_attribute() {
                cell.set_attr("width", width);
            }
            if let Some(padding) = padding {
                cell.set_default_style(Style::new().padding(padding));
            }
        })
    });
    row.with_children(cells.collect())
}
