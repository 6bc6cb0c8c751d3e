//! The files of the module.

use std::collections::{BTreeSet, HashSet};

use super::Source;
use super::constants::Constants;
use super::literal::{file_name, string};
use super::markup::{Writer, subject};
use super::names::{Names, stem};
use super::parts::{self, Component, Default};
use super::sample::{DERIVES, name_structs};
use super::typing::Typed;

const PRELUDE: &str = "use ferrum_components::prelude::*;\n";

/// Also returns how many components there are.
pub(super) fn write(mut emails: Vec<Typed>, sources: &[Source]) -> (Vec<(String, String)>, usize) {
    let (mut types, mut modules) = (Names::for_types(), Names::for_modules());
    let mut components = parts::extract(
        &mut emails.iter_mut().map(|it| &mut it.items).collect::<Vec<_>>(),
        &mut types,
    );
    let constants = Constants::of(
        components
            .iter_mut()
            .map(|it| &mut it.body)
            .chain(emails.iter_mut().map(|it| &mut it.items)),
    );
    let has_tags = emails.iter().any(|it| it.has_tags);
    let (mut files, mut entries) = (Vec::new(), Vec::new());
    for ((email, source), name) in emails.into_iter().zip(sources).zip(catalog_names(sources)) {
        let module = modules.snake(&name, "email");
        files.push((
            format!("{module}.rs"),
            email_file(email, source, &name, types.clone(), &constants),
        ));
        entries.push((name, module));
    }
    files.push(("theme.rs".into(), constants.file()));
    if !components.is_empty() {
        files.push(("components.rs".into(), components_file(&components, &constants)));
    }
    let schemes = sources
        .iter()
        .take(1)
        .flat_map(|it| &it.schemes)
        .map(|it| format!(".allow_scheme({})", string(it)));
    let settings: String = schemes.chain(has_tags.then(|| ".export_merge_tags()".into())).collect();
    files.push(("mod.rs".into(), module_file(&entries, !components.is_empty(), &settings)));
    (files, components.len())
}

/// Each is named as its file, or where two would be the same, as its folder too.
fn catalog_names(sources: &[Source]) -> Vec<String> {
    let plain = |text: &str| {
        text.replace(|c: char| !c.is_alphanumeric() && c != '_', "-").trim_matches('-').to_owned()
    };
    let stems: Vec<_> = sources.iter().map(|it| plain(stem(&it.file))).collect();
    let mut taken = HashSet::new();
    let names = sources.iter().zip(&stems).map(|(source, own)| {
        let is_shared =
            stems.iter().filter(|it| it.to_lowercase() == own.to_lowercase()).count() > 1;
        let folder = source
            .file
            .rsplit(['/', '\\'])
            .nth(1)
            .map(plain)
            .filter(|it| is_shared && !it.is_empty());
        let name = folder.map_or(own.clone(), |folder| format!("{folder}-{own}"));
        let name = if name.is_empty() { "email".into() } else { name };
        let numbered = (2..).map(|number| format!("{name}-{number}"));
        [name.clone()]
            .into_iter()
            .chain(numbered)
            .find(|it| taken.insert(it.to_lowercase()))
            .unwrap_or_default()
    });
    names.collect()
}

fn import(module: &str, names: &BTreeSet<String>) -> String {
    match names.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => String::new(),
        [name] => format!("use super::{module}::{name};\n"),
        ref all => format!("use super::{module}::{{{}}};\n", all.join(", ")),
    }
}

fn email_file(
    mut email: Typed,
    source: &Source,
    name: &str,
    mut types: Names,
    constants: &Constants,
) -> String {
    let name = types.pascal(name, "email");
    name_structs(&mut email.props, &mut types);
    let mut writer = Writer::new(constants);
    let body = writer.body(&email.items);
    let imports = import("components", &writer.components) + &import("theme", &writer.shared);
    let subject =
        email.subject.as_deref().map_or(String::new(), |it| format!("(subject = {})", subject(it)));
    let props: String = email.props.members.iter().map(|it| it.declaration("prop", "")).collect();
    let (structs, sample) =
        (email.props.definitions(), email.props.sample(&name, source.data.as_ref(), None));
    format!(
        "{PRELUDE}use schemars::JsonSchema;\nuse serde::{{Deserialize, Serialize}};\n\n{imports}\n{structs}\
         /// Migrated from {}.\n#[template{subject}]\n#[derive({DERIVES})]\npub fn {name}(\n{props}) -> Node {{\n{body}}}\n\n\
         pub fn samples() -> [(&'static str, {name}); 1] {{\n    let sample = {sample};\n    [(\"default\", sample)]\n}}\n",
        file_name(&source.file),
    )
}

fn components_file(components: &[Component], constants: &Constants) -> String {
    let mut writer = Writer::new(constants);
    let each = components.iter().map(|Component { name, file, props, body }| {
        let props = props.iter().map(|prop| {
            let default = match &prop.default {
                Default::None => String::new(),
                Default::Style(css) => format!("#[prop(default = style!({}))] ", string(css)),
                Default::OfType => "#[prop(default)] ".into(),
                Default::Text(text) => format!("#[prop(default = {})] ", string(text)),
            };
            format!("{default}{}: {}", prop.name, prop.kind)
        });
        let props = props.collect::<Vec<_>>().join(", ");
        format!(
            "\n/// Migrated from {}.\n#[component]\npub fn {name}({props}) -> Node {{\n{}}}\n",
            file_name(file),
            writer.body(body)
        )
    });
    let each: String = each.collect();
    format!(
        "//! The layouts and the parts that the emails share.\n\n{PRELUDE}\n{}{each}",
        import("theme", &writer.shared)
    )
}

fn module_file(entries: &[(String, String)], has_components: bool, settings: &str) -> String {
    let modules: BTreeSet<_> =
        entries.iter().map(|(_, module)| format!("pub mod {module};\n")).collect();
    let emails: String = entries
        .iter()
        .map(|(name, module)| {
            format!("\n        .with_email_and_schema({}, {module}::samples())", string(name))
        })
        .collect();
    format!(
        "//! Emails that `cargo ferrum migrate` has written.\n\n{}mod theme;\n\n{}\nuse ferrum_render::{{Catalog, Renderer}};\n\n\
         /// The renderer for these emails.\npub fn renderer() -> Renderer {{\n    Renderer::new(){settings}\n}}\n\n\
         /// Every email, with a sample.\npub fn catalog() -> Catalog {{\n    Catalog::new()\n        .with_renderer(renderer()){emails}\n}}\n",
        if has_components { "mod components;\n" } else { "" },
        modules.into_iter().collect::<String>(),
    )
}
