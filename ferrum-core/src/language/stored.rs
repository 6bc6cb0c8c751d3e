//! Gives `ferrum-locale`'s types serde and JSON Schema whenever this crate's have them. `Lang` is defined
//! in the user's crate, where no feature of ours can be tested.

/// Stores a type as its `Display`, and reads it with a function from text to a `Result`.
#[doc(hidden)]
#[macro_export]
macro_rules! __stored_as_text {
    ($type:ident, $read:expr, { $($schema:tt)* }) => {
        $crate::__serde_as_text!($type, $read);
        $crate::__schema_as_text!($type, { $($schema)* });
    };
}

#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_as_text {
    ($type:ident, $read:expr) => {
        const _: () = {
            use ::core::result::Result;
            use $crate::__private::language::serde::{self as __serde};

            impl __serde::Serialize for $type {
                fn serialize<S: __serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                    out.collect_str(self)
                }
            }

            impl<'de> __serde::Deserialize<'de> for $type {
                fn deserialize<D: __serde::Deserializer<'de>>(data: D) -> Result<Self, D::Error> {
                    let text = $crate::__private::language::stored_text(data)?;
                    $read(&text).map_err(__serde::de::Error::custom)
                }
            }
        };
    };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_as_text {
    ($($unused:tt)*) => {};
}

#[cfg(feature = "schemars")]
#[doc(hidden)]
#[macro_export]
macro_rules! __schema_as_text {
    ($type:ident, { $($schema:tt)* }) => {
        const _: () = {
            use $crate::__private::language::schemars::{self as __schemars};

            impl __schemars::JsonSchema for $type {
                fn inline_schema() -> bool {
                    true
                }

                fn schema_name() -> ::std::borrow::Cow<'static, str> {
                    ::core::stringify!($type).into()
                }

                fn json_schema(_: &mut __schemars::SchemaGenerator) -> __schemars::Schema {
                    __schemars::json_schema!({ "type": "string", $($schema)* })
                }
            }
        };
    };
}

#[cfg(not(feature = "schemars"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __schema_as_text {
    ($($unused:tt)*) => {};
}

/// The text that is stored, which is empty for a `null`. A missing field stays an error, as it would not
/// for an `Option`.
#[cfg(feature = "serde")]
pub fn stored_text<'de, D: serde::Deserializer<'de>>(data: D) -> Result<String, D::Error> {
    struct Text;

    impl serde::de::Visitor<'_> for Text {
        type Value = String;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a string")
        }

        fn visit_str<E>(self, text: &str) -> Result<String, E> {
            Ok(text.into())
        }

        fn visit_unit<E>(self) -> Result<String, E> {
            Ok(String::new())
        }
    }

    if data.is_human_readable() { data.deserialize_any(Text) } else { data.deserialize_str(Text) }
}
