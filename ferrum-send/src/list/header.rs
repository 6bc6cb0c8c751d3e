//! Which of a table's first rows names its columns.

use std::cmp::Reverse;
use std::collections::HashSet;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_input::row::{ADDRESS_COLUMN, is_same_name};

use super::address::{is_address, is_mail_header};
use super::record::Fatal;

/// How far down the header may be.
const MAX_TITLE_ROWS: usize = 20;
/// How far down addresses are looked for, to tell the header by.
pub(super) const ROWS_TO_SEE: usize = 500;

pub(super) struct Header {
    /// Its place among the rows that were given.
    pub(super) index: usize,
    pub(super) columns: Vec<String>,
    sign: Sign,
}

/// What shows that a row is the header, weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    AddressesBelow,
    MailWord,
    MailWordAndAddressesBelow,
    /// It has `email`, or the column that the user named.
    Name,
}

impl Header {
    pub(super) fn find(rows: &[Vec<String>], wanted: Option<&str>) -> Option<Self> {
        let header = |(index, row): (usize, &Vec<String>)| {
            let mut columns = row.clone();
            let position =
                |name| row.iter().position(|it| is_same_name(it, name) && !it.contains('@'));
            let has_addresses = |column: usize| {
                rows[index + 1..].iter().any(|row| row.get(column).is_some_and(|it| is_address(it)))
            };
            let named = || (0..row.len()).filter(|column| !row[*column].is_empty());
            let by_name = match wanted {
                Some(wanted) => position(wanted),
                None => position(ADDRESS_COLUMN)
                    .or_else(|| position("email address"))
                    .inspect(|column| columns[*column] = ADDRESS_COLUMN.into()),
            };
            let sign = match () {
                () if by_name.is_some() => Sign::Name,
                () if row.iter().any(|cell| is_address(cell)) => return None,
                () if named().any(|it| is_mail_header(&row[it]) && has_addresses(it)) => {
                    Sign::MailWordAndAddressesBelow
                }
                () if named().any(|it| is_mail_header(&row[it])) => Sign::MailWord,
                // Under a row of addresses, it is a row whose own is missing.
                () if rows[..index].iter().any(|above| {
                    let filled = above.iter().filter(|it| !it.is_empty()).count();
                    above.iter().any(|it| is_address(it)) && filled >= named().count()
                }) =>
                {
                    return None;
                }
                () => named().any(has_addresses).then_some(Sign::AddressesBelow)?,
            };
            Some(Self { index, columns, sign })
        };
        rows.iter().enumerate().take(MAX_TITLE_ROWS).filter_map(header).max_by_key(Self::rank)
    }

    /// Higher is likelier. A title has fewer cells than the header under it.
    pub(super) fn rank(&self) -> impl Ord + use<> {
        let width = self.columns.iter().filter(|column| !column.is_empty()).count();
        let first_by_name = (self.sign == Sign::Name).then_some(Reverse(self.index));
        (self.sign, width > 1, first_by_name, width, Reverse(self.index))
    }

    pub(super) fn check(&self, line: u64) -> Result<(), Fatal> {
        let mut names = HashSet::new();
        let key = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        match self.columns.iter().find(|name| !key(name).is_empty() && !names.insert(key(name))) {
            Some(name) => Err(Advice::new(
                format_args!("the header on line {line} has {} twice", excerpt(name)),
                "rename one",
            )),
            None => Ok(()),
        }
    }
}

pub(super) fn missing(first_line: &str) -> Fatal {
    Advice::new(
        format_args!(
            "it starts with {}, and has no header above a column of addresses",
            excerpt(first_line.trim())
        ),
        format_args!("add a row that names the columns, with `{ADDRESS_COLUMN}` for the addresses"),
    )
}
