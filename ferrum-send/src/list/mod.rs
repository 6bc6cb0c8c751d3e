mod address;
mod csv;
mod header;
mod json;
mod lines;
mod numbers;
mod numeral;
mod options;
mod record;
mod row;
mod snapshot;
#[cfg(feature = "xlsx")]
mod xlsx;

use std::fmt;
use std::io::{BufRead, Read};
use std::path::Path;

use address::{AddressColumn, AddressTally};
use ferrum_core::__private::check::Advice;
use lines::Lines;
use numbers::{NumberStyles, NumberTally};
pub use options::{DecimalMark, ListOptions};
use record::{Fatal, Records};
pub use row::ListRow;
use snapshot::Snapshot;

use crate::{SendError, SendErrorKind};

/// The rows of a CSV, JSON or JSON Lines file, or with the feature `xlsx`, of an Excel workbook.
///
/// It holds a private copy, so a run sends the list as it was when it was opened. The format, the
/// encoding, the separator, the style of numbers and the column of addresses are found from all of
/// the content. Where that leaves a doubt there is an error, which [`ListOptions`] settles. Blank
/// rows and a title above the header are skipped.
///
/// ```
/// use ferrum_send::MailingList;
///
/// let saved = b"Spring mailing\r\n\r\nE-mail;Name\r\nada@example.com;Ada\r\n";
/// assert_eq!(MailingList::from_reader(&saved[..])?.count_rows()?, 1);
/// # Ok::<(), ferrum_send::SendError>(())
/// ```
pub struct MailingList {
    name: String,
    records: Box<dyn Records>,
    /// A list that is damaged opens, and then gives no row.
    layout: Result<Layout, Fatal>,
}

/// What reading every row has shown.
struct Layout {
    rows: u64,
    address: AddressColumn,
    numbers: NumberStyles,
}

/// A row's line, and the row or what is wrong with it.
type Numbered = (u64, Result<ListRow, SendError>);

impl MailingList {
    /// Copies a file, and reads the copy through. A large copy is in the temporary folder.
    ///
    /// # Errors
    ///
    /// If it cannot be read or copied, changes meanwhile, or is not such a list, or if its encoding,
    /// its sheet or its column of addresses is in doubt.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SendError> {
        ListOptions::new().open(path)
    }

    /// Reads a list to its end from anything else, such as standard input or `&b"…"[..]`.
    ///
    /// # Errors
    ///
    /// As [`open`](Self::open).
    pub fn from_reader(reader: impl Read + Send + 'static) -> Result<Self, SendError> {
        ListOptions::new().read(reader)
    }

    fn judge(name: &str, saved: Snapshot, options: &ListOptions) -> Result<Self, Fatal> {
        let mut records = records(saved, options)?;
        let (mut rows, mut addresses, mut numbers) =
            (0, AddressTally::default(), NumberTally::default());
        let layout = loop {
            match records.next() {
                Ok(Some((line, cells))) => {
                    rows += 1;
                    if let Ok(cells) = cells {
                        addresses.add(&cells);
                        numbers.add(line, &cells);
                    }
                }
                Ok(None) => {
                    let address = addresses.choose(options.address_column.as_deref())?;
                    let numbers = numbers.styles(options.decimal_mark, records.separator());
                    break Ok(Layout { rows, address, numbers });
                }
                Err(damage) => break Err(damage),
            }
        };
        records.rewind()?;
        Ok(Self { name: name.into(), records, layout })
    }

    /// How many rows it has, the bad ones too. That gives a progress bar its length.
    ///
    /// # Errors
    ///
    /// If the list is cut short or damaged. A run then stops before it sends anything.
    pub fn row_count(&self) -> Result<u64, SendError> {
        self.layout.as_ref().map(|layout| layout.rows).map_err(|cause| fault(&self.name, cause))
    }

    /// As [`row_count`](Self::row_count), which keeps the list.
    ///
    /// # Errors
    ///
    /// If the list is cut short or damaged.
    pub fn count_rows(self) -> Result<u64, SendError> {
        self.row_count()
    }

    pub(crate) fn next(&mut self) -> Result<Option<Numbered>, SendError> {
        let layout = self.layout.as_ref().map_err(|cause| fault(&self.name, cause))?;
        let record = self.records.next().map_err(|cause| fault(&self.name, &cause))?;
        Ok(record.map(|(line, cells)| {
            let row = cells.and_then(|mut cells| {
                let address = layout.address.take_from(&mut cells)?;
                layout.numbers.annotate(&mut cells);
                Ok(ListRow::new(line, address, cells))
            });
            (line, row.map_err(|cause| SendErrorKind::List.error(cause)))
        }))
    }
}

fn records(mut saved: Snapshot, options: &ListOptions) -> Result<Box<dyn Records>, Fatal> {
    let encoding = options.encoding.as_deref().map(str::parse).transpose();
    let encoding = encoding.map_err(|error: ferrum_input::UnknownEncoding| Advice::bare(error))?;
    match saved.fill_buf().map_err(snapshot::cannot_keep)? {
        #[cfg(feature = "xlsx")]
        [b'P', b'K', 3, 4, ..] => return Ok(Box::new(xlsx::Sheet::read(saved, options)?)),
        #[cfg(not(feature = "xlsx"))]
        [b'P', b'K', 3, 4, ..] => {
            return Err(Advice::new(
                "it is a workbook or an archive",
                "save it as \"CSV UTF-8\", or turn on ferrum-send's feature `xlsx`",
            ));
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(Advice::new(
                "it is an old .xls workbook, or has a password",
                "save it as .xlsx with no password, or as \"CSV UTF-8\"",
            ));
        }
        _ if options.sheet.is_some() => {
            return Err(Advice::new("a sheet is named, and it is not a workbook", "name none"));
        }
        _ => {}
    }
    let mut lines = Lines::new(snapshot::as_text(saved, encoding)?);
    Ok(match lines.peek()?.trim_ascii_start() {
        [b'[', rest @ ..]
            if rest.trim_ascii_start().first().is_none_or(|next| b"{]".contains(next)) =>
        {
            Box::new(json::Array::new(lines))
        }
        [b'{', rest @ ..]
            if rest.trim_ascii().is_empty() || rest.trim_ascii_end().ends_with(b"[") =>
        {
            return Err(Advice::new(
                "it is one JSON object",
                "give an array of objects, or one object on each line",
            ));
        }
        [b'{', ..] => Box::new(json::ObjectLines(lines)),
        _ => Box::new(csv::Table::new(lines, options.address_column.as_deref())?),
    })
}

fn fault(name: &str, advice: &Advice) -> SendError {
    SendErrorKind::List.error(advice.clone().within(format_args!("cannot read {name}")))
}

impl fmt::Debug for MailingList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MailingList").field("name", &self.name).finish_non_exhaustive()
    }
}
