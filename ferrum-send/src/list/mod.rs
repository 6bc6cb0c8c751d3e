mod csv;
mod json;
mod lines;
mod row;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use lines::Lines;
pub use row::ListRow;
use serde_json::{Map, Value};

use crate::{SendError, SendErrorKind};

/// The rows of a CSV, JSON or JSON Lines file, read one at a time. The address is in the column
/// `email`.
///
/// The format, the encoding and the separator are found from the content, and blank rows and a
/// title above the header are skipped.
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
    lines: Lines,
    format: Format,
}

enum Format {
    Csv(Box<csv::Table>),
    JsonArray(json::Array),
    JsonLines,
}

/// A row's line, and its values or what is wrong with it.
type Record = (u64, Result<Map<String, Value>, String>);

/// A row's line, and the row or what is wrong with it.
type Numbered = (u64, Result<ListRow, SendError>);

/// What keeps the rest of a list from being read: the cause and the fix.
type Fatal = String;

impl MailingList {
    /// Opens a file, and reads as far as its header.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is not such a list, or has no column `email`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SendError> {
        let name = path.as_ref().display().to_string();
        let file =
            File::open(path).map_err(|error| fault(&name, format!("{error}; check the path")))?;
        Self::named(name, Box::new(file))
    }

    /// Reads a list from anything else, such as standard input or `&b"…"[..]`.
    ///
    /// # Errors
    ///
    /// As [`open`](Self::open).
    pub fn from_reader(reader: impl Read + Send + 'static) -> Result<Self, SendError> {
        Self::named("the list".into(), Box::new(reader))
    }

    fn named(name: String, reader: Box<dyn Read + Send>) -> Result<Self, SendError> {
        let open = || {
            let mut lines = Lines::new(reader)?;
            let format = match lines.peek()?.trim_ascii_start() {
                [b'[', rest @ ..]
                    if rest.trim_ascii_start().first().is_none_or(|next| b"{]".contains(next)) =>
                {
                    Format::JsonArray(json::Array::default())
                }
                [b'{', rest @ ..]
                    if rest.trim_ascii().is_empty() || rest.trim_ascii_end().ends_with(b"[") =>
                {
                    return Err("it is one JSON object; give an array of objects, or one object on each line".into());
                }
                [b'{', ..] => Format::JsonLines,
                _ => Format::Csv(Box::new(csv::Table::new(&mut lines)?)),
            };
            Ok((lines, format))
        };
        let (lines, format) = open().map_err(|cause| fault(&name, cause))?;
        Ok(Self { name, lines, format })
    }

    /// Reads the list to its end, and counts its rows, the bad ones too. That gives a progress bar
    /// its length.
    ///
    /// # Errors
    ///
    /// If the list is cut short, or cannot be read.
    pub fn count_rows(mut self) -> Result<u64, SendError> {
        std::iter::from_fn(|| self.next().transpose()).map(|row| row.map(|_| 1)).sum()
    }

    pub(crate) fn next(&mut self) -> Result<Option<Numbered>, SendError> {
        let record = match &mut self.format {
            Format::Csv(table) => table.next(&mut self.lines),
            Format::JsonArray(array) => array.next(&mut self.lines),
            Format::JsonLines => json::next_line(&mut self.lines),
        };
        let row = |(line, values): Record| {
            (
                line,
                values
                    .and_then(|values| ListRow::new(line, values))
                    .map_err(|cause| SendErrorKind::List.error(cause)),
            )
        };
        Ok(record.map_err(|cause| fault(&self.name, cause))?.map(row))
    }
}

fn fault(name: &str, cause: Fatal) -> SendError {
    SendErrorKind::List.error(format!("cannot read {name}: {cause}"))
}

impl fmt::Debug for MailingList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MailingList").field("name", &self.name).finish_non_exhaustive()
    }
}
