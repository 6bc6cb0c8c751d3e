//! CSV, fed to csv-core a line at a time. That gives each row's true line, and lets a stray quote
//! spoil one row where it would swallow the rest into a cell of somebody's email.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};
use ferrum_core::__private::excerpt;
use ferrum_render::__private::{ADDRESS_COLUMN, is_same_name};
use serde_json::{Map, Value};

use super::lines::{Line, Lines, MAX_ROW_BYTES, decode};
use super::{Fatal, Record};

const SEPARATORS: [u8; 4] = [b'|', b'\t', b';', b','];
/// How far down the header may be.
const MAX_TITLE_LINES: usize = 20;
const MAX_LINES_IN_ROW: usize = 1_000;

pub(super) struct Table {
    splitter: Splitter,
    columns: Vec<String>,
}

impl Table {
    pub(super) fn new(lines: &mut Lines) -> Result<Self, Fatal> {
        let mut first = None;
        for _ in 0..MAX_TITLE_LINES {
            let Some(line) = lines.next()? else { break };
            let headers =
                SEPARATORS.into_iter().filter_map(|separator| Self::with_header(&line, separator));
            if let Some(table) = headers.max_by_key(|table| table.columns.len()) {
                return table.check(line.number).map(|()| table);
            }
            first.get_or_insert(line.bytes);
        }
        let first = excerpt(String::from_utf8_lossy(&first.unwrap_or_default()).trim());
        Err(format!(
            "it starts with {first}, and has no header with a column `{ADDRESS_COLUMN}`; give the addresses' column that name"
        ))
    }

    fn with_header(line: &Line, separator: u8) -> Option<Self> {
        let mut splitter = Splitter::new(separator);
        splitter.feed(&line.bytes).then_some(())?;
        let mut columns = splitter.cells().ok()?;
        let is_named = |name: &str| {
            columns.iter().position(|column| is_same_name(column, name) && !column.contains('@'))
        };
        let address = is_named(ADDRESS_COLUMN).or_else(|| is_named("email address"))?;
        columns[address] = ADDRESS_COLUMN.into();
        Some(Self { splitter, columns })
    }

    fn check(&self, line: u64) -> Result<(), Fatal> {
        let mut names = std::collections::HashSet::new();
        let key = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        match self.columns.iter().find(|name| !key(name).is_empty() && !names.insert(key(name))) {
            Some(name) => {
                Err(format!("the header on line {line} has {} twice; rename one", excerpt(name)))
            }
            None => Ok(()),
        }
    }

    pub(super) fn next(&mut self, lines: &mut Lines) -> Result<Option<Record>, Fatal> {
        while let Some(line) = lines.next()? {
            if line.bytes.trim_ascii().is_empty() {
                continue;
            }
            self.splitter.clear();
            if !self.splitter.feed(&line.bytes) && !self.finish_row(lines)? {
                return Ok(Some((line.number, Err("a quote is opened and never closed; close it, or write a quote in a cell as `\"\"`".into()))));
            }
            match self.splitter.cells() {
                Ok(cells) if cells.iter().all(String::is_empty) => {}
                cells => return Ok(Some((line.number, cells.and_then(|cells| self.named(cells))))),
            }
        }
        Ok(None)
    }

    /// Reads on through a quoted cell. If that has no proper end, puts the lines back.
    fn finish_row(&mut self, lines: &mut Lines) -> Result<bool, Fatal> {
        let mut taken = Vec::new();
        while taken.len() < MAX_LINES_IN_ROW
            && self.splitter.written <= MAX_ROW_BYTES
            && let Some(line) = lines.next()?
        {
            let is_another_row = self.is_another_row(&line.bytes);
            if !is_another_row && self.splitter.feed(&line.bytes) {
                return Ok(true);
            }
            taken.push(line);
            if is_another_row {
                break;
            }
        }
        lines.put_back(taken);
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
        let address = self
            .columns
            .iter()
            .position(|column| column == ADDRESS_COLUMN)
            .and_then(|index| cells().nth(index));
        cells().count() == self.columns.len() && address.is_some_and(|cell| cell.contains(&b'@'))
    }

    /// A row that stops short lacks its last columns.
    fn named(&self, cells: Vec<String>) -> Result<Map<String, Value>, String> {
        if cells.iter().skip(self.columns.len()).any(|cell| !cell.is_empty()) {
            let (cells, columns, separator) =
                (cells.len(), self.columns.len(), char::from(self.splitter.separator));
            return Err(format!(
                "the row has {cells} cells, and the header {columns}; put a cell that holds {separator:?} in quotes"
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

    fn cells(&self) -> Result<Vec<String>, String> {
        let cell = |start: &mut usize, end: &usize| {
            Some(&self.bytes[std::mem::replace(start, *end)..*end])
        };
        self.ends[..self.count]
            .iter()
            .scan(0, cell)
            .map(|cell| Ok(decode(cell)?.trim().to_owned()))
            .collect()
    }
}
