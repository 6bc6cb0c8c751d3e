//! One sheet of an Excel workbook. Its rows are copied out once, a line of JSON for each, so that the
//! workbook's table of strings is not in memory during the run.

mod cell;
mod limits;

use std::io::{BufRead, Seek};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_input::row::CellNote;

use self::cell::{Content, Format};
use super::ListOptions;
use super::address::{MAX_COLUMNS, is_address, listed};
use super::header::{self, Header, ROWS_TO_SEE};
use super::lines::too_long;
use super::record::{Cells, Fatal, Record, Records};
use super::snapshot::{Snapshot, SnapshotWriter, cannot_keep};

type Workbook = Xlsx<Snapshot>;

/// A row's number, and the cells that it has, by their columns.
type Row = (u64, Vec<(usize, Content)>);

pub(super) struct Sheet {
    rows: Snapshot,
    header_line: u64,
    columns: Vec<String>,
}

fn damaged(error: impl std::fmt::Display) -> Fatal {
    Advice::new(
        format_args!("it is not an .xlsx workbook, or is damaged ({error})"),
        "save it again as .xlsx, or as \"CSV UTF-8\"",
    )
}

impl Sheet {
    pub(super) fn read(mut saved: Snapshot, options: &ListOptions) -> Result<Self, Fatal> {
        limits::check(&mut saved)?;
        let mut workbook = Workbook::new(saved).map_err(damaged)?;
        let name = choose(&mut workbook, options.sheet.as_deref())?;
        let mut sheet =
            Self { rows: copy(&mut workbook, &name)?, header_line: 0, columns: Vec::new() };

        let (mut lines, mut top, mut size) = (Vec::new(), Vec::new(), 0);
        while top.len() < ROWS_TO_SEE
            && size < ferrum_input::MAX_BYTES
            && let Some((line, cells)) = sheet.next_row()?
        {
            let mut texts = vec![String::new(); cells.iter().map(|it| it.0 + 1).max().unwrap_or(0)];
            cells.into_iter().for_each(|(column, content)| texts[column] = content.text);
            size += texts.iter().map(|it| size_of::<String>() + it.len()).sum::<usize>();
            lines.push(line);
            top.push(texts);
        }
        let first = top.first().ok_or_else(|| {
            Advice::new(
                format_args!("the sheet {} is empty", excerpt(&name)),
                "give a header and a row for each recipient",
            )
        })?;
        let header = Header::find(&top, options.address_column.as_deref())
            .ok_or_else(|| header::missing(&first.join(" ")))?;
        header.check(lines[header.index])?;
        (sheet.header_line, sheet.columns) = (lines[header.index], header.columns);
        sheet.rewind()?;
        Ok(sheet)
    }

    fn next_row(&mut self) -> Result<Option<Row>, Fatal> {
        let mut json = String::new();
        match self.rows.read_line(&mut json).map_err(cannot_keep)? {
            0 => Ok(None),
            _ => serde_json::from_str(&json).map_err(|error| cannot_keep(error.into())),
        }
    }
}

impl Records for Sheet {
    fn next(&mut self) -> Result<Option<Record>, Fatal> {
        while let Some((line, contents)) = self.next_row()? {
            let name = |index: usize| self.columns.get(index).filter(|name| !name.is_empty());
            // A remark beside the table is not a row of it.
            if line <= self.header_line || contents.iter().all(|(index, _)| name(*index).is_none())
            {
                continue;
            }
            let named = self.columns.iter().filter(|name| !name.is_empty());
            let mut cells: Cells = named.map(|name| (name.clone(), "".into())).collect();
            for (index, content) in contents {
                let Some(name) = name(index) else { continue };
                cells.insert(name.clone(), content.text.into());
                for (kind, note) in [
                    (CellNote::Number, content.number.map(Into::into)),
                    (CellNote::Fault, content.fault),
                ] {
                    cells.extend(note.map(|note| (kind.key(name), note)));
                }
            }
            return Ok(Some((line, Ok(cells))));
        }
        Ok(None)
    }

    fn rewind(&mut self) -> Result<(), Fatal> {
        self.rows.rewind().map_err(cannot_keep)
    }
}

/// The sheet that is named, or the only visible one that has addresses.
fn choose(workbook: &mut Workbook, wanted: Option<&str>) -> Result<String, Fatal> {
    let sheets = workbook.sheets_metadata().iter().filter(|it| it.typ == SheetType::WorkSheet);
    if let Some(wanted) = wanted {
        let names = sheets.map(|sheet| &sheet.name);
        let found =
            names.clone().find(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
        let missing = || {
            Advice::new(
                format_args!("it has no sheet {}", excerpt(wanted)),
                format_args!("name one of {}", listed(names)),
            )
        };
        return found.cloned().ok_or_else(missing);
    }
    let visible: Vec<_> =
        sheets.filter(|it| it.visible == SheetVisible::Visible).map(|it| it.name.clone()).collect();
    let mut lists = Vec::new();
    for name in &visible {
        if visible.len() == 1 || has_address(workbook, name).map_err(damaged)? {
            lists.push(name);
        }
    }
    let cause = match lists[..] {
        [only] => return Ok(only.clone()),
        [] => format!("none of its visible sheets ({}) has an address", listed(visible.iter())),
        _ => format!("the sheets {} each have addresses", listed(lists.into_iter())),
    };
    Err(Advice::new(cause, "name the list's with `--sheet` or `ListOptions::with_sheet`"))
}

fn has_address(workbook: &mut Workbook, sheet: &str) -> Result<bool, XlsxError> {
    let mut cells = workbook.worksheet_cells_reader(sheet)?;
    while let Some(cell) = cells.next_cell()? {
        match cell.get_value() {
            DataRef::SharedString(text) if is_address(text.trim()) => return Ok(true),
            DataRef::String(text) if is_address(text.trim()) => return Ok(true),
            _ => {}
        }
    }
    Ok(false)
}

/// The formulas that no spreadsheet has worked out, in order. calamine gives a cell with its formula
/// or with its style, so this takes a pass of its own.
fn formulas_without_values(workbook: &mut Workbook, sheet: &str) -> Result<Vec<(u32, u32)>, Fatal> {
    const MOST: usize = 2_000_000;
    let (mut cells, mut places) =
        (workbook.worksheet_cells_reader(sheet).map_err(damaged)?, Vec::new());
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            places.push(cell.pos);
        }
        if places.len() > MOST {
            return Err(Advice::new("its formulas have no saved values", cell::RECALCULATE));
        }
    }
    places.sort_unstable();
    Ok(places)
}

fn copy(workbook: &mut Workbook, sheet: &str) -> Result<Snapshot, Fatal> {
    let unworked = formulas_without_values(workbook, sheet)?;
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let formats: Vec<_> = (cells.styles().iter())
        .map(|style| style.number_format.as_ref().map(|it| Format::new(&it.format_code)))
        .collect();
    let (mut rows, mut row, mut size, mut total): (_, Row, _, _) =
        (SnapshotWriter::new(), (0, Vec::new()), 0, 0);
    let mut write = |row: &Row| match row.1.is_empty() {
        true => Ok(()),
        false => serde_json::to_string(row)
            .map_err(Into::into)
            .and_then(|json| rows.write((json + "\n").as_bytes()))
            .map_err(cannot_keep),
    };
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let place = cell.get_position();
        let (line, column) = (u64::from(place.0) + 1, place.1 as usize);
        let content = match unworked.binary_search(&place) {
            Ok(_) => Content::unworked(),
            Err(_) => Content::new(
                cell.get_value(),
                formats.get(style).copied().flatten().unwrap_or_default(),
            ),
        };
        if content.text.is_empty() {
            continue;
        }
        // Out of order, one reader's cells could not be kept together.
        if line < row.0 || column >= MAX_COLUMNS {
            return Err(damaged(format_args!("a cell of row {line} is out of place")));
        }
        if line > row.0 {
            write(&row)?;
            (row, size) = ((line, Vec::new()), 0);
        }
        size += content.text.len() + size_of::<Content>();
        total += content.text.len() as u64;
        if size > ferrum_input::MAX_BYTES {
            return Err(too_long(line));
        }
        if total > limits::MAX_UNPACKED_BYTES {
            return Err(limits::too_large("its text is over 1 GB"));
        }
        row.1.push((column, content));
    }
    write(&row)?;
    rows.finish()
}
