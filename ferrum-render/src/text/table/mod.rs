//! Data tables: a line for each row, with the cells aligned by display width.

mod tall_cells;

use std::mem;
use std::ops::Range;

use ferrum_core::__private::{Cascade, TagId, Walker, WhiteSpace};
use ferrum_core::{Align, Context, Element, Node, NodeKind, RenderError, Tag};
use unicode_width::UnicodeWidthStr;

use super::Writer;
use super::flow::Flow;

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
    /// The place in `cells` of each that spans rows, and how many it spans.
    tall_cells: Vec<(usize, u16)>,
    is_in_row: bool,
}

struct Cell {
    text: Range<usize>,
    /// The length in bytes, and once the table is read the display width.
    width: usize,
    /// 0 for a line of merge tags between rows, which is in no column.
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
                // Most of what waits for its context, such as a button or a row, is a block.
                NodeKind::Contextual => None,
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
    #[inline(never)]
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
                tall_cells: Vec::new(),
                is_in_row: false,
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
        if let Some(table) = &mut self.table {
            table.is_in_row = true;
        }
        walker.inside(cascade, self)?;
        if let Some(table) = &mut self.table {
            table.row_ends.push(table.cells.len());
            table.is_in_row = false;
        }
        Ok(())
    }

    /// Returns whether the element was a cell of a data table with nothing to it but text, and so is
    /// now written. Most cells are.
    #[inline(always)]
    pub(super) fn simple_cell(
        &mut self,
        cascade: &Cascade,
        cx: &Context,
    ) -> Result<bool, RenderError> {
        let element = cascade.element();
        let (Some(table), TagId::TD, [], [only]) =
            (&mut self.table, element.tag().__id(), element.attributes(), element.children())
        else {
            return Ok(false);
        };
        let appearance = cascade.appearance();
        let is_plain = !appearance.is_hidden()
            && appearance.white_space.unwrap_or(self.white_space) == WhiteSpace::Collapsed;
        let Some(text) = only.as_text().filter(|_| is_plain) else { return Ok(false) };
        let start = table.text.start_piece();
        table.text.words(text)?;
        table.end_cell(start, 1, false, appearance.align, cx);
        Ok(true)
    }

    pub(super) fn cell(
        &mut self,
        cascade: &Cascade,
        align: Option<Align>,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let Some(mut table) = self.table.take() else { return Ok(()) };
        let (element, start) = (cascade.element(), table.text.start_piece());
        mem::swap(&mut self.flow, &mut table.text);
        let walked = walker.inside(cascade, self);
        mem::swap(&mut self.flow, &mut table.text);
        let span = element
            .attr("colspan")
            .and_then(|span| span.parse().ok())
            .unwrap_or(1)
            .clamp(1, MAX_SPAN);
        if let Some(rows) = element.attr("rowspan").and_then(|rows| rows.parse().ok()) {
            table.tall_cells.push((table.cells.len(), rows));
        }
        let by_attribute = || {
            [Align::Left, Align::Right]
                .into_iter()
                .find(|side| element.attr("align") == Some(side.as_str()))
        };
        table.end_cell(
            start,
            span,
            *element.tag() == Tag::TH,
            align.or_else(by_attribute),
            walker.context(),
        );
        self.table = Some(table);
        walked
    }
}

impl Table {
    /// A template's loop or branch around rows or cells, which has to stay around them.
    pub(super) fn merge_tag(&mut self, text: &str, cx: &Context) -> Result<(), RenderError> {
        let start = self.text.start_piece();
        self.text.words(text)?;
        self.end_cell(start, usize::from(self.is_in_row), false, None, cx);
        if !self.is_in_row {
            self.row_ends.push(self.cells.len());
        }
        Ok(())
    }

    #[inline(always)]
    fn end_cell(
        &mut self,
        start: usize,
        span: usize,
        is_header: bool,
        align: Option<Align>,
        cx: &Context,
    ) {
        let text = start..self.text.start_piece();
        let is_at_end = align.is_some_and(|align| {
            align.physical(cx.direction()) == Align::End.physical(cx.direction())
        });
        self.cells.push(Cell { width: text.len(), text, span, is_header, is_at_end });
    }

    fn write(mut self, flow: &mut Flow) {
        self.row_ends.push(self.cells.len());
        if !self.tall_cells.is_empty() {
            self.fill_under_tall_cells();
        }
        let text = self.text.finish();
        if !text.is_ascii() {
            self.cells.iter_mut().for_each(|cell| cell.width = text[cell.text.clone()].width());
        }
        let rows = self
            .row_ends
            .iter()
            .scan(0, |start, end| Some(&self.cells[mem::replace(start, *end)..*end]));
        let rows = rows.filter(|row| row.iter().any(|cell| !cell.text.is_empty()));
        let widths = column_widths(rows.clone());
        // Where each column starts, and where one more would.
        let mut edges = vec![0; widths.len() + 1];
        (0..widths.len())
            .for_each(|column| edges[column + 1] = edges[column] + widths[column] + GUTTER);
        flow.reserve(self.row_ends.len() * (1 + edges[widths.len()].min(2 * MAX_COLUMN_WIDTH)));
        let mut rows = rows.peekable();
        while let Some(row) = rows.next() {
            flow.whole_line(|out| {
                // Padding waits for text to follow it, and gives way to a cell that stuck out.
                let (mut column, mut written) = (0, 0);
                for cell in row {
                    let (edge, next_edge) = (edges[column], edges[column + cell.span]);
                    column += cell.span;
                    if !cell.text.is_empty() {
                        let start = if cell.is_at_end {
                            next_edge.saturating_sub(GUTTER + cell.width).max(edge)
                        } else {
                            edge
                        };
                        let start = if written > 0 { start.max(written + GUTTER) } else { start };
                        pad(SPACES, start - written, out);
                        out.push_str(&text[cell.text.clone()]);
                        written = start + cell.width;
                    }
                }
            });
            let is_header =
                |row: &[Cell]| row.iter().all(|cell| cell.is_header || cell.text.is_empty());
            if is_header(row) && rows.peek().is_some_and(|next| !is_header(next)) {
                let length = edges[widths.len()] - GUTTER;
                flow.whole_line(|out| pad(DASHES, length.min(2 * MAX_COLUMN_WIDTH), out));
            }
        }
    }
}

const SPACES: &str = "                                ";
const DASHES: &str = "--------------------------------";

#[inline]
fn pad(run: &str, mut length: usize, out: &mut String) {
    while length > 0 {
        let piece = length.min(run.len());
        out.push_str(&run[..piece]);
        length -= piece;
    }
}

fn column_widths<'a>(rows: impl Iterator<Item = &'a [Cell]> + Clone) -> Vec<usize> {
    let mut widths = Vec::new();
    // A spanning cell widens its last column, once the single cells have had their say.
    let mut any_spanning = false;
    for is_spanning in [false, true] {
        for row in rows.clone() {
            let mut column = 0;
            for cell in row.iter().filter(|cell| cell.span > 0) {
                let last = column + cell.span - 1;
                if widths.len() <= last {
                    widths.resize(last + 1, 0);
                }
                if (cell.span > 1) == is_spanning {
                    let before = widths[column..last].iter().map(|width| width + GUTTER).sum();
                    widths[last] =
                        widths[last].max(cell.width.saturating_sub(before).min(MAX_COLUMN_WIDTH));
                }
                (column, any_spanning) = (last + 1, any_spanning || cell.span > 1);
            }
        }
        if !any_spanning {
            break;
        }
    }
    widths
}
