//! Aligns a table's cells by display width. A row takes as many lines as its longest cell.

use std::borrow::Cow;
use std::mem;

use ferrum_core::__private::merge_tags::BlockTag;
use ferrum_core::__private::template::Marker;
use ferrum_core::RenderError;
use unicode_width::UnicodeWidthStr;

use super::Cell;
use crate::text::flow::{Flow, Gap};

const GUTTER: usize = 2;

/// A wider cell sticks out rather than pad every other row to match.
const MAX_COLUMN_WIDTH: usize = 60;

/// What an export takes each value's width to be.
const LIKELY_WIDTH: usize = 8;

/// The text of every cell.
struct Texts<'a> {
    all: &'a str,
    has_one_line_each: bool,
    measure: Measure,
}

#[derive(Clone, Copy)]
enum Measure {
    Bytes,
    Columns,
    AroundMarkers,
}

impl Texts<'_> {
    #[inline]
    fn of(&self, cell: &Cell) -> Cow<'_, str> {
        let text = &self.all[cell.text.clone()];
        if cell.is_one_line { text.replace('\n', " / ").into() } else { text.into() }
    }

    #[inline]
    fn width(&self, line: &str) -> usize {
        match self.measure {
            Measure::Bytes => line.len(),
            Measure::Columns => columns(line),
            Measure::AroundMarkers => width_around_markers(line),
        }
    }

    #[inline]
    fn widest(&self, cell: &Cell) -> usize {
        match (self.has_one_line_each, self.measure) {
            (true, Measure::Bytes) => cell.text.len(),
            (true, _) => self.width(&self.all[cell.text.clone()]),
            (false, _) => self.of(cell).lines().map(|line| self.width(line)).max().unwrap_or(0),
        }
    }
}

/// The same as `width`, and quicker for common characters, whose width depends on no neighbour.
fn columns(line: &str) -> usize {
    let of = |character| match character {
        '\0'..='\u{ac}'
        | '\u{ae}'..='\u{27f}'
        | '\u{384}'..='\u{482}'
        | '\u{20a0}'..='\u{20c0}' => Some(1),
        '\u{3041}'..='\u{3096}'
        | '\u{30a0}'..='\u{30ff}'
        | '\u{4e00}'..='\u{9fff}'
        | '\u{ff01}'..='\u{ff60}' => Some(2),
        _ => None,
    };
    match line.is_ascii() {
        true => line.len(),
        false => line.chars().map(of).sum::<Option<usize>>().unwrap_or_else(|| line.width()),
    }
}

#[cold]
fn width_around_markers(line: &str) -> usize {
    let of_marker = |marker: Marker| if marker.sort == Marker::BLOCK { 0 } else { LIKELY_WIDTH };
    Marker::split(line).map(|(text, marker)| text.width() + marker.map_or(0, of_marker)).sum()
}

/// Writes the `cells`, whose text is in `all`.
pub(in crate::text) fn write(
    cells: &mut [Cell],
    row_ends: &[usize],
    all: &str,
    has_markers: bool,
    flow: &mut Flow,
) -> Result<(), RenderError> {
    let measure = match all.is_ascii() {
        _ if has_markers => Measure::AroundMarkers,
        true => Measure::Bytes,
        false => Measure::Columns,
    };
    let texts = Texts { all, has_one_line_each: !all.contains('\n'), measure };
    cells.iter_mut().for_each(|cell| cell.width = texts.widest(cell));
    let rows = row_ends.iter().scan(0, |start, end| Some(&cells[mem::replace(start, *end)..*end]));
    let rows = rows.filter(|row| row.iter().any(|cell| !cell.text.is_empty()));
    let widths = column_widths(rows.clone());
    // Where each column starts, and where one more would.
    let mut edges = vec![0; widths.len() + 1];
    (0..widths.len())
        .for_each(|column| edges[column + 1] = edges[column] + widths[column] + GUTTER);
    flow.reserve(row_ends.len() * (1 + edges[widths.len()].min(2 * MAX_COLUMN_WIDTH)));
    let mut rows = rows.peekable();
    while let Some(row) = rows.next() {
        write_row(row, &texts, &edges, flow)?;
        let is_header =
            |row: &[Cell]| row.iter().all(|cell| cell.is_header || cell.text.is_empty());
        if is_header(row) && rows.peek().is_some_and(|next| !is_header(next)) {
            let length = edges[widths.len()] - GUTTER;
            flow.whole_line(|out| pad(DASHES, length.min(2 * MAX_COLUMN_WIDTH), out));
        }
    }
    Ok(())
}

fn write_row(
    row: &[Cell],
    texts: &Texts,
    edges: &[usize],
    flow: &mut Flow,
) -> Result<(), RenderError> {
    if let [only @ Cell { span: 0, .. }] = row {
        let text = texts.of(only);
        let tags = BlockTag::all_in(&text);
        if !tags.is_empty() {
            flow.gap(Gap::Line);
            return flow.block_tags(&text, &tags).map(|()| flow.gap(Gap::Line));
        }
    }
    if texts.has_one_line_each {
        let pieces = row.iter().map(|cell| (cell, &texts.all[cell.text.clone()]));
        flow.whole_line(|out| write_line(pieces, texts, edges, out));
        return Ok(());
    }
    let cells: Vec<_> = row.iter().map(|cell| texts.of(cell)).collect();
    // A block of cells has to open and close on one line.
    if row.iter().any(|cell| cell.span == 0) {
        let joined: Vec<_> = cells.iter().map(|text| text.replace('\n', " / ")).collect();
        let pieces = row.iter().zip(joined.iter().map(String::as_str));
        flow.whole_line(|out| write_line(pieces, texts, edges, out));
        return Ok(());
    }
    let mut lines: Vec<_> = cells.iter().map(|text| text.lines().peekable()).collect();
    while lines.iter_mut().any(|lines| lines.peek().is_some()) {
        let pieces = row.iter().zip(lines.iter_mut().map(|it| it.next().unwrap_or_default()));
        flow.whole_line(|out| write_line(pieces, texts, edges, out));
    }
    Ok(())
}

/// Padding waits for text to follow it, and gives way to a cell that stuck out.
#[inline]
fn write_line<'a>(
    pieces: impl Iterator<Item = (&'a Cell, &'a str)>,
    texts: &Texts,
    edges: &[usize],
    out: &mut String,
) {
    let (mut column, mut written, mut starts_in_block) = (0, 0, false);
    for (cell, text) in pieces {
        let (edge, next_edge) = (edges[column], edges[column + cell.span]);
        column += cell.span;
        if cell.span == 0 {
            // The first cell has no gutter before it, so one that repeats needs it after.
            let ends = BlockTag::all_in(text).first().is_some_and(|(_, tag)| *tag == BlockTag::End);
            if ends && mem::take(&mut starts_in_block) {
                pad(SPACES, GUTTER, out);
            }
            starts_in_block |= column == 0;
            out.push_str(text);
        } else if !text.is_empty() {
            let width = if texts.has_one_line_each { cell.width } else { texts.width(text) };
            let start = if cell.is_at_end {
                next_edge.saturating_sub(GUTTER + width).max(edge)
            } else {
                edge
            };
            let start = if written > 0 { start.max(written + GUTTER) } else { start };
            pad(SPACES, start - written, out);
            out.push_str(text);
            written = start + width;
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
                    let own = cell.width.saturating_sub(before);
                    widths[last] = widths[last].max(own.min(MAX_COLUMN_WIDTH));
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
