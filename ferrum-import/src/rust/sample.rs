//! The Rust for an email's types, and for a sample of them.

use serde_json::Value;

use super::literal;
use super::names::{Names, in_words};
use super::schema::{MOST_ITEMS, Member, Shape, Struct, Type};

pub(super) const DERIVES: &str = "Serialize, Deserialize, JsonSchema";

/// Gives each struct its name in the place of what it is about.
pub(super) fn name_structs(outer: &mut Struct, names: &mut Names) {
    fn name(kind: &mut Type, names: &mut Names) {
        match &mut kind.shape {
            Shape::List(item) => name(item, names),
            Shape::Struct(inner) => {
                inner.about = names.pascal(&inner.about, "data");
                name_structs(inner, names);
            }
            _ => {}
        }
    }
    outer.members.iter_mut().for_each(|it| name(&mut it.kind, names));
}

impl Type {
    fn rust(&self) -> String {
        let inner = match &self.shape {
            Shape::Flag => "bool".into(),
            Shape::Text => "String".into(),
            Shape::Url { .. } => "Url".into(),
            Shape::Integer => "i64".into(),
            Shape::Decimal => "f64".into(),
            Shape::List(item) => format!("Vec<{}>", item.rust()),
            Shape::Struct(inner) => inner.about.clone(),
        };
        if self.is_optional { format!("Option<{inner}>") } else { inner }
    }

    fn definitions(&self) -> String {
        match &self.shape {
            Shape::List(item) => item.definitions(),
            Shape::Struct(inner) => {
                let members: String =
                    inner.members.iter().map(|it| it.declaration("serde", "pub ")).collect();
                format!(
                    "#[derive(Clone, Fields, {DERIVES})]\npub struct {} {{\n{members}}}\n\n{}",
                    inner.about,
                    inner.definitions()
                )
            }
            _ => String::new(),
        }
    }

    /// `number` tells the made-up items of a list apart.
    fn sample(&self, name: &str, data: Option<&Value>, number: Option<usize>) -> String {
        let is_empty = |it: &Value| it.is_null() || it == "" || it == false || it == 0;
        if self.is_optional && data.is_some_and(is_empty) {
            return "None".into();
        }
        let given = data.filter(|it| !it.is_null());
        let text = |made_up: String| {
            let own = given.map(|it| it.as_str().map_or_else(|| it.to_string(), String::from));
            format!("{}.into()", literal::string(&own.unwrap_or(made_up)))
        };
        let numbered = |joint: &str| number.map_or(String::new(), |it| format!("{joint}{it}"));
        let value = match &self.shape {
            Shape::Flag => data.is_none_or(|it| it == true).to_string(),
            Shape::Integer => given.and_then(Value::as_i64).unwrap_or(0).to_string(),
            Shape::Decimal => format!("{:?}", given.and_then(Value::as_f64).unwrap_or(0.0)),
            Shape::Text if name.ends_with("email") => {
                text(format!("reader{}@example.com", numbered("")))
            }
            Shape::Text => text(in_words(name) + &numbered(" ")),
            Shape::Url { is_image } => {
                let path =
                    name.trim_end_matches("_url").trim_end_matches("_link").replace('_', "-");
                text(format!(
                    "https://example.com/{path}{}{}",
                    numbered("-"),
                    if *is_image { ".png" } else { "" }
                ))
            }
            Shape::List(item) => {
                let name = super::names::singular(name);
                let items: Vec<_> = match data {
                    Some(data) => data
                        .as_array()
                        .into_iter()
                        .flatten()
                        .take(MOST_ITEMS)
                        .map(|it| item.sample(&name, Some(it), None))
                        .collect(),
                    // Two at each level would double with each.
                    None => (1..=if number.is_some() { 1 } else { 2 })
                        .map(|number| item.sample(&name, None, Some(number)))
                        .collect(),
                };
                format!("vec![{}]", items.join(", "))
            }
            Shape::Struct(inner) => inner.sample(&inner.about, data, number),
        };
        if self.is_optional { format!("Some({value})") } else { value }
    }
}

impl Member {
    /// `defaults` is the attribute that gives it a default.
    pub(super) fn declaration(&self, defaults: &str, visibility: &str) -> String {
        let rename = (self.key != self.name)
            .then(|| format!("    #[serde(rename = {})]\n", literal::string(&self.key)));
        let default = matches!(self.kind.shape, Shape::Flag | Shape::List(_))
            .then(|| format!("    #[{defaults}(default)]\n"));
        format!(
            "{}{}    {visibility}{}: {},\n",
            rename.unwrap_or_default(),
            default.unwrap_or_default(),
            self.name,
            self.kind.rust()
        )
    }
}

impl Struct {
    /// Those of the structs among its members.
    pub(super) fn definitions(&self) -> String {
        self.members.iter().map(|it| it.kind.definitions()).collect()
    }

    pub(super) fn sample(&self, name: &str, data: Option<&Value>, number: Option<usize>) -> String {
        let members = self.members.iter().map(|it| {
            format!(
                "{}: {}",
                it.name,
                it.kind.sample(&it.name, data.map(|data| &data[&it.key]), number)
            )
        });
        format!("{name} {{ {} }}", members.collect::<Vec<_>>().join(", "))
    }
}
