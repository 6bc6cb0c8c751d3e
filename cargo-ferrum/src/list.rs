//! The list of `send --list`: its flags, and opening it.

use std::io;
use std::path::Path;

use anyhow::Result;
use ferrum_send::{DecimalMark, ListOptions, MailingList};
use indicatif::{ProgressBar, ProgressStyle};

use crate::files;

/// What a list's content may leave in doubt.
#[derive(clap::Args)]
pub(crate) struct ListFlags {
    /// The list's column of recipients [default: `email`, or the one that holds addresses]
    #[arg(long, value_name = "NAME", conflicts_with = "to")]
    address_column: Option<String>,
    /// The decimal mark of the list's numbers [default: found from the content]
    #[arg(long, value_name = "MARK", conflicts_with = "to")]
    decimal: Option<Decimal>,
    /// The workbook's sheet [default: the one that holds addresses]
    #[arg(long, value_name = "NAME", conflicts_with = "to")]
    sheet: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Decimal {
    /// As in 1,200.50
    Point,
    /// As in 1.200,50
    Comma,
}

impl ListFlags {
    /// The list, and a bar of its length. One that is cut short is refused here.
    pub(crate) fn open(&self, file: &Path) -> Result<(MailingList, ProgressBar)> {
        let mark = self.decimal.map(|decimal| match decimal {
            Decimal::Point => DecimalMark::Point,
            Decimal::Comma => DecimalMark::Comma,
        });
        let encoding = files::ENCODING.get().map(ToString::to_string);
        let options = mark.into_iter().fold(ListOptions::new(), ListOptions::with_decimal_mark);
        let options = encoding.into_iter().fold(options, ListOptions::with_encoding);
        let options = self.address_column.iter().fold(options, ListOptions::with_address_column);
        let options = self.sheet.iter().fold(options, ListOptions::with_sheet);
        let list = match files::is_standard_input(file) {
            true => options.read(io::stdin())?,
            false => options.open(file)?,
        };
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {eta} {msg}")?;
        let bar = ProgressBar::new(list.row_count()?).with_style(style);
        Ok((list, bar))
    }
}
