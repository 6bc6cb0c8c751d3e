use ferrum_render::__private::{ADDRESS_COLUMN, is_same_name, props_from_row};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::{SendError, SendErrorKind};

/// One row of a [`MailingList`](crate::MailingList).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListRow {
    line: u64,
    values: Map<String, Value>,
}

impl ListRow {
    pub(super) fn new(line: u64, values: Map<String, Value>) -> Result<Self, String> {
        let row = Self { line, values };
        if row.address().is_empty() {
            Err(format!("the row has no address; put one in `{ADDRESS_COLUMN}`"))
        } else {
            Ok(row)
        }
    }

    /// The line of the file on which it starts, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// What its column `email` holds.
    pub fn address(&self) -> &str {
        self.get(ADDRESS_COLUMN).unwrap_or_default()
    }

    /// The text in a column, unless there is none. Case and punctuation in the name do not count.
    pub fn get(&self, column: &str) -> Option<&str> {
        let value = self.values.iter().find(|(name, _)| is_same_name(name, column))?.1;
        value.as_str().map(str::trim).filter(|text| !text.is_empty())
    }

    /// The row as an email's props. Text becomes a number or a flag only where the prop is one.
    ///
    /// # Errors
    ///
    /// If a column is missing or does not fit. The message names it.
    pub fn props<E: DeserializeOwned>(&self) -> Result<E, SendError> {
        props_from_row(&self.values).map_err(|(field, cause)| {
            SendErrorKind::List.error(match field {
                Some(field) => format!("`{field}` does not fit the email: {cause}"),
                None => format!("the row does not fit the email: {cause}"),
            })
        })
    }

    /// The row as a JSON object, for `Catalog::render_row`. The cells of a CSV file are strings.
    pub fn to_json(&self) -> String {
        Value::Object(self.values.clone()).to_string()
    }
}
