//! CSV, fed to csv-core a line at a time. That gives each row's true line, and lets a stray quote
//! spoil one row where it would swallow the rest into a cell of somebody's email.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};
use ferrum_core::__private::check::Advice;
use ferrum_input::MAX_BYTES;
use ferrum_input::row::ADDRESS_COLUMN;

use super::header::{self, Header, ROWS_TO_SEE};
use super::lines::{Line, Lines, cut_short};
use super::record::{Cells, Fatal, Record, Records};

const SEPARATORS: [u8; 4] = [b'|', b'\t', b';', b','];
const MAX_LINES_IN_ROW: usize = 1_000;
/// How much text is split in each way, to find the header in.
const BYTES_TO_SEE: usize = 256 * 1024;
/// After so many rows that have every cell, and none that lacks any, a short one is no habit.
const FULL_ROWS_FOR_A_RULE: u64 = 10;

pub(super) struct Table {
    lines: Lines,
    splitter: Splitter,
    header_line: u64,
    columns: Vec<String>,
    /// How many rows there have been, unless one stopped short.
    full_rows: Option<u64>,
}

impl Records for Table {
    fn next(&mut self) -> Result<Option<Record>, Fatal> {
        while let Some(line) = self.lines.next()? {
            if line.number <= self.header_line || line.bytes.trim_ascii().is_empty() {
                continue;
            }
            self.splitter.clear();
            if !self.splitter.feed(&line.bytes) && !self.finish_row(&line)? {
                return Ok(Some((
                    line.number,
                    Err(Advice::new(
                        "a quote is opened and never closed",
                        "close it, or write a quote in a cell as `\"\"`",
                    )),
                )));
            }
            let cells = self.splitter.cells();
            if cells.iter().all(String::is_empty) {
                continue;
            }
            let is_full = cells.len() >= self.columns.len();
            if !is_full && line.is_unfinished && self.full_rows >= Some(FULL_ROWS_FOR_A_RULE) {
                return Err(cut_short(line.number));
            }
            self.full_rows = self.full_rows.filter(|_| is_full).map(|rows| rows + 1);
            return Ok(Some((line.number, self.named(cells))));
        }
        Ok(None)
    }

    fn rewind(&mut self) -> Result<(), Fatal> {
        self.full_rows = Some(0);
        self.lines.rewind()
    }

    fn separator(&self) -> Option<u8> {
        Some(self.splitter.separator)
    }
}

impl Table {
    pub(super) fn new(mut lines: Lines, address_column: Option<&str>) -> Result<Self, Fatal> {
        let (mut top, mut size) = (Vec::new(), 0);
        // A line that cannot be read is met again among the rows.
        while top.len() < ROWS_TO_SEE
            && size < BYTES_TO_SEE
            && let Some(line) =
                lines.next().or_else(|cause| if top.is_empty() { Err(cause) } else { Ok(None) })?
        {
            size += line.bytes.len();
            top.push(line);
        }
        let with_header = |separator| {
            let mut splitter = Splitter::new(separator);
            let split = |line: &Line| {
                splitter.clear();
                if splitter.feed(&line.bytes) { splitter.cells() } else { Vec::new() }
            };
            let rows: Vec<_> = top.iter().map(split).collect();
            Some((Header::find(&rows, address_column)?, splitter))
        };
        let (header, splitter) = (SEPARATORS.into_iter().filter_map(with_header))
            .max_by_key(|(header, _)| header.rank())
            .ok_or_else(|| header::missing(&String::from_utf8_lossy(&top[0].bytes)))?;
        let header_line = top[header.index].number;
        header.check(header_line)?;
        lines.rewind()?;
        Ok(Self { lines, splitter, header_line, columns: header.columns, full_rows: Some(0) })
    }

    /// Reads on through a quoted cell. If that has no proper end, puts the lines back.
    fn finish_row(&mut self, first: &Line) -> Result<bool, Fatal> {
        let (mut taken, mut is_at_end) = (Vec::new(), first.is_unfinished);
        while taken.len() < MAX_LINES_IN_ROW
            && self.splitter.written <= MAX_BYTES
            && let Some(line) = self.lines.next()?
        {
            let is_another_row = self.is_another_row(&line.bytes);
            if !is_another_row && self.splitter.feed(&line.bytes) {
                return Ok(true);
            }
            is_at_end = line.is_unfinished && !is_another_row;
            taken.push(line);
            if is_another_row {
                break;
            }
        }
        if is_at_end {
            return Err(cut_short(first.number));
        }
        self.lines.put_back(taken);
        Ok(false)
    }

    /// For a line that starts inside a quoted cell.
    fn is_another_row(&self, line: &[u8]) -> bool {
        let (separator, mut rest) = (self.splitter.separator, line);
        while let Some(quote) = rest.iter().position(|byte| *byte == b'"') {
            match rest.get(quote + 1) {
                Some(b'"') => rest = &rest[quote + 2..],
                next => {
                    return next != Some(&separator) && !rest[quote + 1..].trim_ascii().is_empty();
                }
            }
        }
        let cells = || line.split(|byte| *byte == separator);
        let address = self.columns.iter().position(|column| column == ADDRESS_COLUMN);
        let is_address = |(index, cell): (usize, &[u8])| {
            address.is_none_or(|address| address == index) && cell.contains(&b'@')
        };
        cells().count() == self.columns.len() && cells().enumerate().any(is_address)
    }

    /// A row that stops short lacks its last columns.
    fn named(&self, cells: Vec<String>) -> Result<Cells, Advice> {
        if cells.iter().skip(self.columns.len()).any(|cell| !cell.is_empty()) {
            let (cells, columns, separator) =
                (cells.len(), self.columns.len(), char::from(self.splitter.separator));
            return Err(Advice::new(
                format_args!("the row has {cells} cells, and the header {columns}"),
                format_args!("put a cell that holds {separator:?} in quotes"),
            ));
        }
        let named = self.columns.iter().zip(cells).filter(|(column, _)| !column.is_empty());
        Ok(named.map(|(column, cell)| (column.clone(), cell.into())).collect())
    }
}

struct Splitter {
    reader: Reader,
    separator: u8,
    /// The row's cells, end to end, and how much of the buffer they take.
    bytes: Vec<u8>,
    written: usize,
    ends: Vec<usize>,
    count: usize,
}

impl Splitter {
    fn new(separator: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(separator).build(),
            separator,
            bytes: Vec::new(),
            written: 0,
            ends: Vec::new(),
            count: 0,
        }
    }

    fn clear(&mut self) {
        self.reader.reset();
        (self.written, self.count) = (0, 0);
    }

    /// Returns whether the line ends the row.
    fn feed(&mut self, line: &[u8]) -> bool {
        self.bytes.resize(self.written + line.len() + 1, 0);
        self.ends.resize(self.count + line.len() + 1, 0);
        let (result, _, written, count) = self.reader.read_record(
            line,
            &mut self.bytes[self.written..],
            &mut self.ends[self.count..],
        );
        (self.written, self.count) = (self.written + written, self.count + count);
        result == ReadRecordResult::Record
    }

    fn cells(&self) -> Vec<String> {
        let cell = |start: &mut usize, end: &usize| {
            Some(&self.bytes[std::mem::replace(start, *end)..*end])
        };
        self.ends[..self.count]
            .iter()
            .scan(0, cell)
            .map(|cell| String::from_utf8_lossy(cell).trim().to_owned())
            .collect()
    }
}
