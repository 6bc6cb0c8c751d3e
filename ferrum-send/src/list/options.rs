use std::io::Read;
use std::path::Path;

use super::{MailingList, fault, snapshot};
use crate::SendError;

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in `1,200.50`.
    Point,
    /// As in `1.200,50`.
    Comma,
}

/// Says what a [`MailingList`]'s content leaves in doubt. An error names the option that it needs.
///
/// ```
/// use ferrum_send::{DecimalMark, ListOptions};
///
/// let saved = b"manager;customer;name;due\nbo@example.com;ada@example.com;Micha\xb3;1.200\n";
/// let list = ListOptions::new()
///     .with_encoding("windows-1250")
///     .with_decimal_mark(DecimalMark::Comma)
///     .with_address_column("customer")
///     .read(&saved[..])?;
/// assert_eq!(list.row_count()?, 1);
/// # Ok::<(), ferrum_send::SendError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ListOptions {
    pub(super) encoding: Option<String>,
    pub(super) decimal_mark: Option<DecimalMark>,
    pub(super) address_column: Option<String>,
    pub(super) sheet: Option<String>,
}

impl ListOptions {
    /// Options that leave everything to be found from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the encoding, such as `windows-1250`, `macintosh`, `cp850` or `shift_jis`. Text that is
    /// plainly UTF-8 or UTF-16 is still read as that.
    pub fn with_encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Says how numbers are written. One that is written the other way then fails its row.
    pub fn with_decimal_mark(self, mark: DecimalMark) -> Self {
        Self { decimal_mark: Some(mark), ..self }
    }

    /// Names the column that has the recipients.
    pub fn with_address_column(self, name: impl Into<String>) -> Self {
        Self { address_column: Some(name.into()), ..self }
    }

    /// Names the sheet of a workbook.
    pub fn with_sheet(self, name: impl Into<String>) -> Self {
        Self { sheet: Some(name.into()), ..self }
    }

    /// As [`MailingList::open`], with these options.
    ///
    /// # Errors
    ///
    /// As that, or if an option names something that there is not.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<MailingList, SendError> {
        let name = path.as_ref().display().to_string();
        snapshot::of_file(path.as_ref())
            .and_then(|copy| MailingList::judge(&name, copy, self))
            .map_err(|cause| fault(&name, &cause))
    }

    /// As [`MailingList::from_reader`], with these options.
    ///
    /// # Errors
    ///
    /// As [`open`](Self::open).
    pub fn read(&self, reader: impl Read) -> Result<MailingList, SendError> {
        let name = "the list";
        snapshot::of_reader(reader)
            .and_then(|copy| MailingList::judge(name, copy, self))
            .map_err(|cause| fault(name, &cause))
    }
}
