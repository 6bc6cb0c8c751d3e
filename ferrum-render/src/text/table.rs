//! Data tables: a line for each row, with the cells aligned by display width.

use std::mem;
use std::ops::Range;

use ferrum_core::__private::{Cascade, Walker};
use ferrum_core::{Align, Element, Node, NodeKind, RenderError, Tag};
use unicode_width::UnicodeWidthStr;

use super::flow::Flow;
use super::{Layout, Writer};

const GUTTER: usize = 2;

/// A wider cell sticks out rather than pad every other row to match.
const MAX_COLUMN_WIDTH: usize = 60;

/// The most columns that one cell is taken to span.
const MAX_SPAN: usize = 64;

/// A cell that holds more is prose, set out in columns.
const MAX_UNMARKED_CELL_BYTES: usize = 120;

pub(super) struct Table {
    /// The text of every cell, while none is being written.
    text: Flow,
    cells: Vec<Cell>,
    /// Where each row ends in `cells`.
    row_ends: Vec<usize>,
}

struct Cell {
    text: Range<usize>,
    span: usize,
    is_header: bool,
    is_at_end: bool,
}

/// The role says, or else a `<th>` does, or else rows of several short cells with no blocks in them.
fn holds_data(table: &Element) -> bool {
    if let Some(role) = table.attr("role") {
        return role != "presentation" && role != "none";
    }
    let sections = table.children().iter().flat_map(|child| match child.as_element() {
        Some(section) if *section.tag() != Tag::TR => section.children(),
        _ => std::slice::from_ref(child),
    });
    let rows = sections.filter_map(Node::as_element).filter(|row| *row.tag() == Tag::TR);
    let mut cells = rows.clone().flat_map(Element::children).filter_map(Node::as_element);
    let is_short_text = |cell: &Element| {
        let mut sizes =
            cell.children().iter().flat_map(Node::descendants).map(|node| match node.kind() {
                NodeKind::Text(text) | NodeKind::MergeTag(text) => Some(text.trim().len()),
                NodeKind::Element(element)
                    if element.tag().is_block() || *element.tag() == Tag::BR =>
                {
                    None
                }
                _ => Some(0),
            });
        sizes
            .try_fold(0, |total, size| Some(total + size?))
            .is_some_and(|total| total <= MAX_UNMARKED_CELL_BYTES)
    };
    let has_columns =
        || rows.clone().any(|row| row.children().iter().filter_map(Node::as_element).count() > 1);
    // Layout tables use `<th>` too, as columns that Android lets stack, and fill them with blocks.
    let is_header = |cell: &Element| {
        *cell.tag() == Tag::TH && (cell.attr("scope").is_some() || is_short_text(cell))
    };
    cells.clone().any(is_header) || has_columns() && cells.all(is_short_text)
}

impl Writer {
    pub(super) fn table(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let is_data = !self.flow.is_flat() && holds_data(cascade.element());
        let fresh = is_data.then(|| {
            Box::new(Table {
                text: Flow::flat(),
                cells: Vec::with_capacity(64),
                row_ends: Vec::with_capacity(16),
            })
        });
        let outer = mem::replace(&mut self.table, fresh);
        walker.inside(cascade, self)?;
        if let Some(table) = mem::replace(&mut self.table, outer) {
            table.write(&mut self.flow);
        }
        Ok(())
    }

    pub(super) fn row(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        walker.inside(cascade, self)?;
        if let Some(table) = &mut self.table {
            table.row_ends.push(table.cells.len());
        }
        Ok(())
    }

    pub(super) fn cell(
        &mut self,
        cascade: &Cascade,
        layout: &Layout,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let Some(mut table) = self.table.take() else { return Ok(()) };
        let (element, direction) = (cascade.element(), walker.context().direction());
        let start = table.text.start_piece();
        mem::swap(&mut self.flow, &mut table.text);
        let walked = walker.inside(cascade, self);
        mem::swap(&mut self.flow, &mut table.text);
        let end = Align::End.physical(direction);
        let text = start..table.text.start_piece();
        table.cells.push(Cell {
            text,
            span: element
                .attr("colspan")
                .and_then(|span| span.parse().ok())
                .unwrap_or(1)
                .clamp(1, MAX_SPAN),
            is_header: *element.tag() == Tag::TH,
            is_at_end: layout.align.map_or(element.attr("align") == Some(end.as_str()), |it| {
                it.physical(direction) == end
            }),
        });
        self.table = Some(table);
        walked
    }
}

impl Table {
    fn write(mut self, flow: &mut Flow) {
        self.row_ends.push(self.cells.len());
        let text = self.text.finish();
        let width_of = |cell: &Cell| match &text[cell.text.clone()] {
            ascii if ascii.is_ascii() => ascii.len(),
            other => other.width(),
        };
        let rows = self
            .row_ends
            .iter()
            .scan(0, |start, end| Some(&self.cells[mem::replace(start, *end)..*end]));
        let rows = rows.filter(|row| row.iter().any(|cell| !cell.text.is_empty()));
        let widths = column_widths(rows.clone(), width_of);
        let mut rows = rows.peekable();
        while let Some(row) = rows.next() {
            flow.whole_line(|out| {
                // Padding waits for text to follow it, and gives way to a cell that stuck out.
                let (mut column, mut written, mut edge) = (0, 0, 0);
                for cell in row {
                    let room = widths[column..column + cell.span]
                        .iter()
                        .map(|width| width + GUTTER)
                        .sum::<usize>();
                    if !cell.text.is_empty() {
                        let width = width_of(cell);
                        let start = if cell.is_at_end {
                            (edge + room).saturating_sub(GUTTER + width).max(edge)
                        } else {
                            edge
                        };
                        let start = if written > 0 { start.max(written + GUTTER) } else { start };
                        out.extend(std::iter::repeat_n(' ', start - written));
                        out.push_str(&text[cell.text.clone()]);
                        written = start + width;
                    }
                    (column, edge) = (column + cell.span, edge + room);
                }
            });
            let is_header =
                |row: &[Cell]| row.iter().all(|cell| cell.is_header || cell.text.is_empty());
            if is_header(row) && rows.peek().is_some_and(|next| !is_header(next)) {
                let length = widths.iter().map(|width| width + GUTTER).sum::<usize>() - GUTTER;
                flow.whole_line(|out| {
                    out.extend(std::iter::repeat_n('-', length.min(2 * MAX_COLUMN_WIDTH)))
                });
            }
        }
    }
}

fn column_widths<'a>(
    rows: impl Iterator<Item = &'a [Cell]> + Clone,
    width_of: impl Fn(&Cell) -> usize,
) -> Vec<usize> {
    let mut widths = Vec::new();
    // A spanning cell widens its last column, once the single cells have had their say.
    for is_spanning in [false, true] {
        for row in rows.clone() {
            let mut column = 0;
            for cell in row {
                let last = column + cell.span - 1;
                if widths.len() <= last {
                    widths.resize(last + 1, 0);
                }
                if (cell.span > 1) == is_spanning {
                    let before = widths[column..last].iter().map(|width| width + GUTTER).sum();
                    widths[last] = widths[last]
                        .max(width_of(cell).saturating_sub(before).min(MAX_COLUMN_WIDTH));
                }
                column = last + 1;
            }
        }
    }
    widths
}
