//! The JSON Schema of a template's props, from their types.

use std::fmt::Write;

use ferrum_core::__private::generated::{Key, Kind, Member, Presence};

pub(super) fn of(props: Kind) -> String {
    let mut entries =
        vec![entry("$schema", quoted("https://json-schema.org/draft/2020-12/schema"))];
    entries.extend(describe(props, false, &mut Vec::new()));
    object(&entries)
}

/// `within` has the structs around it, since one may hold a list of itself.
fn describe(kind: Kind, may_be_null: bool, within: &mut Vec<&'static str>) -> Vec<String> {
    let of_type = |name| {
        entry("type", if may_be_null { format!("[\"{name}\", \"null\"]") } else { quoted(name) })
    };
    match kind {
        Kind::Text => vec![of_type("string")],
        Kind::Url => vec![of_type("string"), entry("format", quoted("uri-reference"))],
        Kind::Integer => vec![of_type("integer")],
        Kind::Float => vec![of_type("number")],
        Kind::Flag => vec![of_type("boolean")],
        Kind::Shown | Kind::Opaque => Vec::new(),
        Kind::Optional(inner) => describe(inner(), true, within),
        Kind::List(item) => {
            vec![of_type("array"), entry("items", object(&describe(item(), false, within)))]
        }
        Kind::Struct(name, _) if within.contains(&name) => Vec::new(),
        Kind::Struct(_, [only @ Member { key: Key::Flattened, .. }]) => {
            describe((only.kind)(), may_be_null, within)
        }
        Kind::Struct(name, members) => {
            let (mut properties, mut required) = (Vec::new(), Vec::new());
            within.push(name);
            add_members(members, true, &mut properties, &mut required, within);
            within.pop();
            let required = format!("[{}]", required.join(", "));
            vec![
                entry("title", quoted(name)),
                of_type("object"),
                entry("properties", object(&properties)),
                entry("required", required),
            ]
        }
    }
}

fn add_members(
    members: &[Member],
    is_present: bool,
    properties: &mut Vec<String>,
    required: &mut Vec<String>,
    within: &mut Vec<&'static str>,
) {
    for member in members.iter().filter(|member| member.presence != Presence::Never) {
        let kind =
            if member.presence == Presence::Converted { Kind::Opaque } else { (member.kind)() };
        let is_required = is_present
            && member.presence != Presence::Sometimes
            && !matches!((member.kind)(), Kind::Optional(_));
        match (member.key, super::path::inside_options(kind)) {
            (Key::Named(key), _) => {
                properties.push(entry(key, object(&describe(kind, false, within))));
                required.extend(is_required.then(|| quoted(key)));
            }
            (Key::Flattened, Kind::Struct(_, inner)) => {
                add_members(inner, is_required, properties, required, within)
            }
            (Key::Flattened, _) => {}
        }
    }
}

fn entry(key: &str, value: String) -> String {
    format!("{}: {value}", quoted(key))
}

fn object(entries: &[String]) -> String {
    match entries {
        [] => "{}".into(),
        _ => format!("{{\n  {}\n}}", entries.join(",\n").replace('\n', "\n  ")),
    }
}

fn quoted(text: &str) -> String {
    let escaped = text.chars().fold(String::new(), |mut out, character| {
        match character {
            '"' | '\\' | ..' ' => _ = write!(out, "\\u{:04x}", character as u32),
            _ => out.push(character),
        }
        out
    });
    format!("\"{escaped}\"")
}
