//! Data tables, read cell by cell and then written with their columns aligned.

pub(super) mod layout;
mod tall_cells;

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use ferrum_core::__private::check::TagId;
use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::resolve::{Cascade, Walker, WhiteSpace};
use ferrum_core::__private::template::{Effect, Marker};
use ferrum_core::{Align, Context, Element, Node, NodeKind, RenderError, Tag};

use super::flow::{Decoration, Flow};
use super::{WaitingTable, Writer};

/// The sort of the marker that stands for a whole table.
pub(super) const TABLE: u8 = b'x';

/// The most columns that one cell is taken to span.
const MAX_SPAN: usize = 64;

/// A cell that holds more is prose, set out in columns.
const MAX_UNMARKED_CELL_BYTES: usize = 120;

pub(super) struct Table {
    /// The text of every cell, while none is being written.
    text: Flow,
    cells: Vec<Cell>,
    row_ends: Vec<usize>,
    /// The place in `cells` of each that spans rows, and how many it spans.
    tall_cells: Vec<(usize, u16)>,
    is_in_row: bool,
}

/// A table that has been read.
pub(super) struct Grid {
    pub(super) cells: Vec<Cell>,
    /// Where each row ends in `cells`.
    pub(super) row_ends: Vec<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub(super) text: Range<usize>,
    /// That of its widest line, once it is being laid out.
    width: usize,
    /// 0 for merge tags between rows or cells, which are in no column.
    span: usize,
    is_header: bool,
    is_at_end: bool,
    /// It holds a block tag, so other cells may not come between its lines.
    is_one_line: bool,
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
        let mut texts = Cow::Borrowed("");
        for node in cell.children().iter().flat_map(Node::descendants) {
            match node.kind() {
                NodeKind::Text(text) | NodeKind::MergeTag(text) if texts.is_empty() => {
                    texts = text.into()
                }
                NodeKind::Text(text) | NodeKind::MergeTag(text) => {
                    texts.to_mut().extend(["\0", text])
                }
                NodeKind::Element(element)
                    if element.tag().is_block() || *element.tag() == Tag::BR =>
                {
                    return false;
                }
                // Most of what waits for its context, such as a button or a row, is a block.
                NodeKind::Contextual => return false,
                _ => {}
            }
        }
        Watch::ask(&texts, |texts| {
            texts.split('\0').map(|text| text.trim().len()).sum::<usize>()
                <= MAX_UNMARKED_CELL_BYTES
        })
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
        let fresh = holds_data(cascade.element()).then(|| {
            Box::new(Table {
                text: Flow::for_cells(),
                cells: Vec::with_capacity(64),
                row_ends: Vec::with_capacity(16),
                tall_cells: Vec::new(),
                is_in_row: false,
            })
        });
        let outer = mem::replace(&mut self.table, fresh);
        walker.inside(cascade, self)?;
        mem::replace(&mut self.table, outer).map_or(Ok(()), |table| self.end_table(*table))
    }

    #[inline(never)]
    fn end_table(&mut self, mut table: Table) -> Result<(), RenderError> {
        table.row_ends.push(table.cells.len());
        if !table.tall_cells.is_empty() {
            table.fill_under_tall_cells();
        }
        let (mut grid, text) =
            (Grid { cells: table.cells, row_ends: table.row_ends }, table.text.finish());
        let has_markers = Watch::is_on() && Marker::is_in(&text);
        match (&mut self.waiting, self.flow.prefix()) {
            _ if !has_markers => {}
            (Some(waiting), Some(prefix)) if grid.cells.iter().all(|cell| cell.span > 0) => {
                let marker = Marker { index: waiting.len(), sort: TABLE }.text();
                waiting.push(WaitingTable { grid, text, prefix: prefix.into() });
                self.flow.whole_line(|out| out.push_str(&marker));
                return Ok(());
            }
            (Some(_), _) => Watch::read_any(&text),
            (None, _) => {
                let value =
                    Marker::split(&text).filter_map(|it| it.1).find(|it| it.sort != Marker::BLOCK);
                if let Some(value) = value {
                    Watch::note(
                        Effect::Loss,
                        &value.text(),
                        "is in a table, whose columns do not line up in the text part",
                        "",
                    );
                }
            }
        }
        layout::write(&mut grid.cells, &grid.row_ends, &text, has_markers, &mut self.flow)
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
            (&mut self.table, TagId::of(element.tag()), element.attributes(), element.children())
        else {
            return Ok(false);
        };
        let appearance = cascade.appearance();
        let is_plain = !appearance.is_hidden()
            && appearance.is_struck != Some(true)
            && self.flow.decoration() == Decoration::default()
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
        table.text.decorate(self.flow.decoration());
        // Whatever is for one size of screen has its twin in the same cell, if anywhere.
        let outer = (mem::take(&mut self.ending), self.list.take());
        mem::swap(&mut self.flow, &mut table.text);
        let walked = walker.inside(cascade, self);
        mem::swap(&mut self.flow, &mut table.text);
        (self.ending, self.list) = outer;
        table.text.decorate(Decoration::default());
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
    pub(super) fn merge_tags(&mut self, text: &str) -> Result<(), RenderError> {
        let start = self.text.start_piece();
        self.text.words(text)?;
        self.cells.push(Cell { text: start..self.text.start_piece(), ..Cell::default() });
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
        let is_one_line = self.text.take_has_block_tags();
        self.cells.push(Cell { text, width: 0, span, is_header, is_at_end, is_one_line });
    }
}
