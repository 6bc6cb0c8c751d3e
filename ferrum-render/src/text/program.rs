//! A traced text part: text with values in it, and tables that are laid out for each reader.

use std::mem;

use ferrum_core::__private::generated::Values;
use ferrum_core::__private::merge_tags::TagBreak;
use ferrum_core::__private::template::{Marker, Piece, Trace};

use super::flow::{Flow, is_tidy};
use super::table::{Cell, Grid, TABLE, layout};
use super::{Traced, WaitingTable};

pub(crate) struct Program {
    parts: Box<[Part]>,
    /// The length of the traced text.
    length: usize,
}

enum Part {
    Piece(Piece),
    Table(Box<Table>),
}

struct Table {
    /// The range of each cell is of `pieces`.
    grid: Grid,
    pieces: Box<[Piece]>,
    prefix: String,
}

impl Program {
    pub(crate) fn new(Traced { text, tables }: Traced, trace: &Trace) -> Option<Self> {
        let length = text.len() + tables.iter().map(|table| table.text.len()).sum::<usize>();
        let mut tables: Vec<_> = tables.into_iter().map(Some).collect();
        let mut parts = Vec::new();
        for (text, marker) in Marker::split(&text) {
            parts.extend((!text.is_empty()).then(|| Part::Piece(Piece::Literal(text.into()))));
            parts.push(match marker {
                None => break,
                Some(Marker { index, sort: TABLE }) => {
                    Part::Table(Box::new(Table::new(tables.get_mut(index)?.take()?, trace)?))
                }
                Some(marker) => Part::Piece(Piece::Slot(trace.slot(marker)?)),
            });
        }
        Some(Self { parts: parts.into(), length })
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        self.length * 3
    }

    /// Appends the text. It gives up, with a part written, at a value whose white space would change.
    pub(crate) fn fill(&self, values: &Values, out: &mut String) -> Option<()> {
        let start = out.len();
        out.reserve(self.length + values.bytes());
        for part in &self.parts {
            match part {
                Part::Piece(piece) => write(piece, values, out)?,
                Part::Table(table) => table.fill(values, out)?,
            }
        }
        TagBreak::mend_unless_template(out, start);
        Some(())
    }
}

#[inline(always)]
fn write(piece: &Piece, values: &Values, out: &mut String) -> Option<()> {
    out.push_str(match piece {
        Piece::Literal(text) => text,
        Piece::Slot(slot) => Some(values.get(*slot)).filter(|value| stays_as_it_is(value))?,
    });
    Some(())
}

/// Whether the writer would copy `value`, wherever it stood.
#[inline(always)]
fn stays_as_it_is(value: &str) -> bool {
    #[inline(never)]
    fn has_only_odd_signs(value: &str) -> bool {
        !value.bytes().any(|byte| byte < b' ')
            && !value.contains("  ")
            && value.trim().len() == value.len()
    }
    let is_bounded =
        || !value.starts_with(char::is_whitespace) && !value.ends_with(char::is_whitespace);
    is_tidy(value) && is_bounded() || has_only_odd_signs(value)
}

impl Table {
    fn new(WaitingTable { mut grid, text, prefix }: WaitingTable, trace: &Trace) -> Option<Self> {
        let mut pieces = Vec::new();
        for cell in &mut grid.cells {
            let start = pieces.len();
            pieces.extend(trace.pieces(&text[cell.text.clone()])?);
            cell.text = start..pieces.len();
        }
        Some(Self { grid, pieces: pieces.into(), prefix })
    }

    fn fill(&self, values: &Values, out: &mut String) -> Option<()> {
        let mut text = String::with_capacity(self.grid.cells.len() * 24);
        let mut cells: Vec<Cell> = self.grid.cells.clone();
        for cell in &mut cells {
            let start = text.len();
            self.pieces[cell.text.clone()]
                .iter()
                .try_for_each(|piece| write(piece, values, &mut text))?;
            cell.text = start..text.len();
        }
        let mut flow = Flow::new(mem::take(out), 0);
        if !self.prefix.is_empty() {
            // The first line has been started.
            flow.indent("", &self.prefix);
        }
        let written = layout::write(&mut cells, &self.grid.row_ends, &text, false, &mut flow);
        *out = flow.finish();
        written.ok()
    }
}
