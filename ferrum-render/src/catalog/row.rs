//! Props from a row of a spreadsheet, where every value is text until a prop's type says otherwise.

use std::str::FromStr;

use ferrum_core::__private::excerpt;
use serde::de::value::MapDeserializer;
use serde::de::{DeserializeOwned, Deserializer, Error as _, IntoDeserializer, Visitor};
use serde_json::{Error, Map, Value};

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

/// The error has the path to the value, unless that is the whole row.
pub fn props_from_row<E: DeserializeOwned>(
    row: &Map<String, Value>,
) -> Result<E, (Option<String>, Error)> {
    serde_path_to_error::deserialize(Row(row)).map_err(super::at_field)
}

struct Row<'a>(&'a Map<String, Value>);

impl<'de> Deserializer<'de> for Row<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_map(MapDeserializer::new(
            self.0.iter().map(|(name, value)| (name.as_str(), Cell(value))),
        ))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let (mut cells, mut unused) = (Vec::new(), Vec::new());
        for (column, value) in self.0 {
            let field = fields
                .iter()
                .find(|field| *field == column)
                .or_else(|| fields.iter().find(|field| is_same_name(field, column)));
            match field {
                Some(field) => cells.push((*field, Cell(value))),
                None if [ADDRESS_COLUMN, UNSUBSCRIBE_COLUMN]
                    .iter()
                    .any(|it| is_same_name(it, column)) => {}
                None => unused.push((column.as_str(), Cell(value))),
            }
        }
        // An optional prop would otherwise be left out of every email, and nothing said.
        for field in fields.iter().filter(|field| cells.iter().all(|(given, _)| given != *field)) {
            if let Some((column, _)) = unused.iter().find(|it| is_misspelling(it.0, field)) {
                return Err(Error::custom(format_args!(
                    "the column {} is no prop, and `{field}` has no column; rename it to that, or to something unlike it",
                    excerpt(column)
                )));
            }
        }
        visitor.visit_map(MapDeserializer::new(cells.into_iter().chain(unused)))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit seq tuple tuple_struct map enum identifier ignored_any
    }
}

struct Cell<'a>(&'a Value);

impl<'de> IntoDeserializer<'de, Error> for Cell<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// `1,000` and `1.000` mean different things in different countries, so neither is a thousand.
fn number<N: FromStr>(text: &str, what: &str) -> Result<N, Error> {
    let digits = text.trim().strip_suffix(".0").unwrap_or(text.trim());
    let is_numeral = digits.contains(|c: char| c.is_ascii_digit());
    digits
        .parse()
        .ok()
        .filter(|_| is_numeral)
        .ok_or_else(|| Error::custom(format_args!("{} is not {what}", excerpt(text))))
}

macro_rules! numbers {
    ($($what:literal: $($method:ident $visit:ident),*;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            match self.0.as_str() {
                Some(text) => visitor.$visit(number(text, $what)?),
                None => self.0.$method(visitor),
            }
        }
    )*)*};
}

/// A list or an object is JSON in its cell.
macro_rules! nested {
    ($($method:ident($($argument:ident: $type:ty),*)),*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, Error> {
            let Some(text) = self.0.as_str() else { return self.0.$method($($argument,)* visitor) };
            let refuse = |_| Error::custom(format_args!("{} is not JSON; write a list as `[1, 2]` and an object as `{{\"a\": 1}}`", excerpt(text)));
            Value::from_str(text).map_err(refuse)?.$method($($argument,)* visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Cell<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.0.deserialize_any(visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let Some(text) = self.0.as_str() else { return self.0.deserialize_bool(visitor) };
        match &*text.to_ascii_lowercase() {
            "true" | "yes" | "1" => visitor.visit_bool(true),
            "false" | "no" | "0" => visitor.visit_bool(false),
            _ => Err(Error::custom(format_args!(
                "{} is not a flag; write `true` or `false`",
                excerpt(text)
            ))),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.0.is_null() || self.0 == "" {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.0.deserialize_enum(name, variants, visitor)
    }

    numbers! {
        "a whole number; write digits alone, as in `1200`":
            deserialize_i8 visit_i64, deserialize_i16 visit_i64, deserialize_i32 visit_i64, deserialize_i64 visit_i64, deserialize_i128 visit_i128,
            deserialize_u8 visit_i64, deserialize_u16 visit_i64, deserialize_u32 visit_i64, deserialize_u64 visit_u64, deserialize_u128 visit_u128;
        "a number; write it with a decimal point and nothing else, as in `1200.50`": deserialize_f32 visit_f64, deserialize_f64 visit_f64;
    }

    nested! {
        deserialize_seq(), deserialize_map(), deserialize_tuple(length: usize),
        deserialize_tuple_struct(name: &'static str, length: usize),
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
    }

    serde::forward_to_deserialize_any! { char str string bytes byte_buf unit unit_struct identifier ignored_any }
}
