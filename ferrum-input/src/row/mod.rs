//! Props from a row of a spreadsheet, where every value is text until a prop's type says otherwise.

mod misfit;

use std::cell::OnceCell;
use std::str::FromStr;

use ferrum_core::__private::check::{Advice, excerpt};
use serde::de::value::MapDeserializer;
use serde::de::{DeserializeOwned, Deserializer, IntoDeserializer, Visitor};
use serde_json::{Map, Value};

pub use misfit::Misfit;

/// The column that has the recipient. It is a prop only if the email asks for it.
pub const ADDRESS_COLUMN: &str = "email";
/// Likewise, the column that has the URL for `List-Unsubscribe`.
pub const UNSUBSCRIBE_COLUMN: &str = "list_unsubscribe";

/// Whether two names differ only as `First name` and `first_name` do.
pub fn is_same_name(one: &str, other: &str) -> bool {
    letters(one).eq(letters(other))
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
}

/// Whether a column's name is one slip away from a prop's. Short names and numbered ones, such as
/// `line1` and `line2`, are often that close on purpose.
fn is_misspelling(column: &str, field: &str) -> bool {
    let [column, field] = [column, field].map(|it| letters(it).take(100).collect::<String>());
    field.len() >= 6
        && column.matches(char::is_numeric).eq(field.matches(char::is_numeric))
        && strsim::osa_distance(&column, &field) == 1
}

/// What a list knows of a column beyond its cell's text. A note is one more key of the row, so that
/// it survives the way through JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellNote {
    /// The cell as a number, as Rust writes one. It is empty if the cell is none.
    Number,
    /// Why the column, here or in another row, cannot be read as numbers.
    Doubt,
    /// Why the cell has no value.
    Fault,
}

impl CellNote {
    fn prefix(self) -> &'static str {
        match self {
            Self::Number => "$number:",
            Self::Doubt => "$doubt:",
            Self::Fault => "$fault:",
        }
    }

    /// The key of this note on `column`.
    pub fn key(self, column: &str) -> String {
        [self.prefix(), column].concat()
    }

    /// The value of a note that says what is wrong.
    pub fn write_advice(advice: &Advice) -> Value {
        Value::from_iter([advice.cause()].into_iter().chain(advice.help()))
    }

    fn read_advice(note: &Value) -> Advice {
        Advice::of(note[0].as_str().unwrap_or_default(), note[1].as_str())
    }

    /// The note that a key is, and its column.
    pub fn of(key: &str) -> Option<(Self, &str)> {
        let mut notes = [Self::Number, Self::Doubt, Self::Fault].into_iter();
        notes.find_map(|note| Some((note, key.strip_prefix(note.prefix())?)))
    }
}

/// The props that a row's cells come to.
pub fn props_from_row<E: DeserializeOwned>(row: &Map<String, Value>) -> Result<E, Misfit> {
    let has_notes = row.keys().any(|key| CellNote::of(key).is_some());
    let cells = row.iter().filter(|(key, _)| CellNote::of(key).is_none()).map(|(column, value)| {
        let note = |note: CellNote| has_notes.then(|| row.get(&note.key(column)))?;
        let (number, fault) =
            (note(CellNote::Number).and_then(Value::as_str), note(CellNote::Fault));
        (column.as_str(), Cell { value, number, fault, is_number: None })
    });
    serde_path_to_error::deserialize(Row(cells.collect())).map_err(Misfit::from)
}

/// The doubt about a column that `E` takes as a number. Each is tried alone, so that the answer is
/// the same for every row, whatever else that holds or lacks.
pub fn doubted_number<E: DeserializeOwned>(row: &Map<String, Value>) -> Option<Advice> {
    row.iter().find_map(|(key, doubt)| {
        let (CellNote::Doubt, column) = CellNote::of(key)? else { return None };
        let is_number = OnceCell::new();
        let cell = Cell { value: doubt, number: None, fault: None, is_number: Some(&is_number) };
        let _ = E::deserialize(Row(vec![(column, cell)]));
        is_number.get().map(|()| CellNote::read_advice(doubt))
    })
}

struct Row<'a>(Vec<(&'a str, Cell<'a>)>);

impl<'de> Deserializer<'de> for Row<'de> {
    type Error = Misfit;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Misfit> {
        visitor.visit_map(MapDeserializer::new(self.0.into_iter()))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Misfit> {
        let (mut cells, mut unused) = (Vec::new(), Vec::new());
        for (column, cell) in self.0 {
            let field = fields
                .iter()
                .find(|field| **field == column)
                .or_else(|| fields.iter().find(|field| is_same_name(field, column)));
            match field {
                Some(field) => cells.push((*field, cell)),
                None if [ADDRESS_COLUMN, UNSUBSCRIBE_COLUMN]
                    .iter()
                    .any(|it| is_same_name(it, column)) => {}
                None => unused.push((column, cell)),
            }
        }
        // An optional prop would otherwise be left out of every email, and nothing said.
        for field in fields.iter().filter(|field| cells.iter().all(|(given, _)| given != *field)) {
            if let Some((column, _)) = unused.iter().find(|it| is_misspelling(it.0, field)) {
                return Err(Misfit::from(Advice::new(
                    format_args!(
                        "the column {} is no prop, and `{field}` has no column",
                        excerpt(column)
                    ),
                    "rename it to that, or to something unlike it",
                )));
            }
        }
        visitor.visit_map(MapDeserializer::new(cells.into_iter().chain(unused)))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Misfit> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Misfit> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit seq tuple tuple_struct map enum identifier ignored_any
    }
}

struct Cell<'a> {
    value: &'a Value,
    number: Option<&'a str>,
    fault: Option<&'a Value>,
    /// Set when a prop asks for a number.
    is_number: Option<&'a OnceCell<()>>,
}

impl<'a> Cell<'a> {
    fn value(&self) -> Result<&'a Value, Misfit> {
        self.fault.map_or(Ok(self.value), |fault| Err(CellNote::read_advice(fault).into()))
    }
}

impl<'de> IntoDeserializer<'de, Misfit> for Cell<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// Only a whole list can tell what `1,000` means, so without its note that is no number.
fn number<N: FromStr>(
    text: &str,
    noted: Option<&str>,
    [what, help]: [&str; 2],
) -> Result<N, Misfit> {
    let digits = noted.unwrap_or(text).trim();
    let digits = digits.strip_suffix(".0").unwrap_or(digits);
    let is_numeral = digits.contains(|c: char| c.is_ascii_digit());
    digits
        .parse()
        .ok()
        .filter(|_| is_numeral)
        .ok_or_else(|| Advice::new(format_args!("{} is not {what}", excerpt(text)), help).into())
}

macro_rules! numbers {
    ($($what:tt: $($method:ident $visit:ident),*;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Misfit> {
            self.is_number.inspect(|it| _ = it.set(()));
            match self.value()?.as_str() {
                Some(text) => visitor.$visit(number(text, self.number, $what)?),
                None => Ok(self.value.$method(visitor)?),
            }
        }
    )*)*};
}

/// A list or an object is JSON in its cell.
macro_rules! nested {
    ($($method:ident($($argument:ident: $type:ty),*)),*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, Misfit> {
            let Some(text) = self.value()?.as_str() else { return Ok(self.value.$method($($argument,)* visitor)?) };
            let refuse = |_| Advice::new(format_args!("{} is not JSON", excerpt(text)), "write a list as `[1, 2]` and an object as `{\"a\": 1}`");
            Ok(Value::from_str(text).map_err(refuse)?.$method($($argument,)* visitor)?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Cell<'de> {
    type Error = Misfit;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Misfit> {
        Ok(self.value()?.deserialize_any(visitor)?)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Misfit> {
        let Some(text) = self.value()?.as_str() else {
            return Ok(self.value()?.deserialize_bool(visitor)?);
        };
        match &*text.to_ascii_lowercase() {
            "true" | "yes" | "1" => visitor.visit_bool(true),
            "false" | "no" | "0" => visitor.visit_bool(false),
            _ => Err(Advice::new(
                format_args!("{} is not a flag", excerpt(text)),
                "write `true` or `false`",
            )
            .into()),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Misfit> {
        if self.value.is_null() || self.value == "" {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Misfit> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Misfit> {
        Ok(self.value()?.deserialize_enum(name, variants, visitor)?)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Misfit> {
        visitor.visit_unit()
    }

    numbers! {
        ["a whole number", "write digits alone, as in `1200`"]:
            deserialize_i8 visit_i64, deserialize_i16 visit_i64, deserialize_i32 visit_i64, deserialize_i64 visit_i64, deserialize_i128 visit_i128,
            deserialize_u8 visit_i64, deserialize_u16 visit_i64, deserialize_u32 visit_i64, deserialize_u64 visit_u64, deserialize_u128 visit_u128;
        ["a number", "write digits and the list's decimal mark, as in `1200.50`"]: deserialize_f32 visit_f64, deserialize_f64 visit_f64;
    }

    nested! {
        deserialize_seq(), deserialize_map(), deserialize_tuple(length: usize),
        deserialize_tuple_struct(name: &'static str, length: usize),
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
    }

    serde::forward_to_deserialize_any! { char str string bytes byte_buf unit unit_struct identifier }
}
