use ferrum_input::row::{CellNote, Misfit, doubted_number, is_same_name, props_from_row};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::record::Cells;
use crate::{SendError, SendErrorKind};

/// One row of a [`MailingList`](crate::MailingList).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListRow {
    line: u64,
    address: String,
    values: Cells,
}

impl ListRow {
    pub(super) fn new(line: u64, address: String, values: Cells) -> Self {
        Self { line, address, values }
    }

    /// The line of the file on which it starts, or its row in a sheet, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// What its column of addresses holds.
    pub fn address(&self) -> &str {
        &self.address
    }

    /// The text in a column, unless there is none. Case and punctuation in the name do not count.
    pub fn get(&self, column: &str) -> Option<&str> {
        let mut cells = self.values.iter().filter(|(name, _)| CellNote::of(name).is_none());
        let (name, value) = cells.find(|(name, _)| is_same_name(name, column))?;
        let is_sound = !self.values.contains_key(&CellNote::Fault.key(name));
        value.as_str().map(str::trim).filter(|text| is_sound && !text.is_empty())
    }

    /// The row as an email's props. Text becomes a number or a flag only where the prop is one.
    ///
    /// # Errors
    ///
    /// If a column is missing or does not fit. The message names it. If a prop is a number, and
    /// anywhere in the list its column has a `1.200` that could be read in two ways, every row gives
    /// an error of the kind `Config`. So a run stops at its first row.
    pub fn props<E: DeserializeOwned>(&self) -> Result<E, SendError> {
        if let Some(doubt) = doubted_number::<E>(&self.values) {
            return Err(SendErrorKind::Config.error(doubt));
        }
        props_from_row(&self.values).map_err(|Misfit { field, advice }| {
            let what = field.map_or("the row".into(), |field| format!("`{field}`"));
            SendErrorKind::List.error(advice.within(format_args!("{what} does not fit the email")))
        })
    }

    /// The row as a JSON object, for `Catalog::render_row`. The cells of a CSV file are strings.
    /// Keys that start with `$` tell `render_row` what number a cell such as `1.200,50` is.
    pub fn to_json(&self) -> String {
        Value::Object(self.values.clone()).to_string()
    }
}
