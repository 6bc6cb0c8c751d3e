//! A theme and its values through serde.

use std::fmt;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Settings;
use super::palette::{ROLE_NAMES, ROLES};
use crate::{Color, FontFamily, Palette, Str, Theme, Url};

impl Serialize for Theme {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.settings.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Theme {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let theme = Self::from_settings(Settings::deserialize(deserializer)?);
        theme.check().map_err(D::Error::custom)?;
        Ok(theme)
    }
}

impl Serialize for Palette {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.chosen().collect::<Vec<_>>())
    }
}

impl<'de> Deserialize<'de> for Palette {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(PaletteVisitor)
    }
}

struct PaletteVisitor;

impl<'de> Visitor<'de> for PaletteVisitor {
    type Value = Palette;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("colours by role")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Palette, A::Error> {
        let mut palette = Palette::new();
        while let Some(name) = map.next_key::<String>()? {
            let index = ROLE_NAMES.iter().position(|known| *known == name);
            let index = index.ok_or_else(|| A::Error::unknown_field(&name, ROLE_NAMES))?;
            if palette.color(ROLES[index]).is_some() {
                return Err(A::Error::duplicate_field(ROLE_NAMES[index]));
            }
            palette = palette.with_color(ROLES[index], map.next_value()?);
        }
        Ok(palette)
    }
}

/// Stores a type as a string.
macro_rules! as_string {
    ($($type:ty: $format:literal, |$text:ident| $read:expr;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(&format_args!($format, self))
            }
        }

        #[cfg(feature = "schemars")]
        impl schemars::JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                String::json_schema(generator)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $text = String::deserialize(deserializer)?;
                $read
            }
        }
    )*};
}
as_string! {
    // `Debug` writes `light-dark()` for a colour that has both forms.
    Color: "{:?}", |text| text.parse().map_err(D::Error::custom);
    FontFamily: "{}", |text| text.parse().map_err(D::Error::custom);
    Str: "{}", |text| Ok(text.into());
    Url: "{}", |text| Url::from_data(text).map_err(D::Error::custom);
}
