//! Answers `cargo ferrum`'s requests about a catalog, one line of JSON for each.
//!
//! `cargo ferrum` writes this file, and builds it against whichever release of Ferrum the crate
//! uses, so it calls only public API.

mod export;
mod languages;
mod linter;

use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

use ferrum_core::{Node, NodeKind};
use ferrum_render::{Catalog, CatalogError, CatalogErrorKind, RenderError};
use serde_json::{Value, from_value, json};

/// Tells a reply from whatever the crate prints.
const REPLY: &str = "\u{1}ferrum ";
const PREVIEW_LENGTH: usize = 200;

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

type Reply = Result<Value, Failure>;

/// A cause, and its fix if that is known.
struct Failure(String, Option<String>);

/// The first release's errors have only a message. Where an error has these methods, its own win.
#[allow(dead_code)]
trait CauseAndHelp: ToString {
    fn cause(&self) -> String {
        self.to_string()
    }

    fn help(&self) -> Option<&str> {
        None
    }
}

impl CauseAndHelp for CatalogError {}

impl From<CatalogError> for Failure {
    fn from(error: CatalogError) -> Self {
        Self(error.cause().to_owned(), error.help().map(String::from))
    }
}

impl From<RenderError> for Failure {
    fn from(error: RenderError) -> Self {
        Self(error.to_string(), None)
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self(error.to_string(), None)
    }
}

fn main() {
    panic::set_hook(Box::new(|panic| *LAST_PANIC.lock().unwrap() = format!("the crate {panic}")));
    let mut catalog = None;
    for line in std::io::stdin().lines().map_while(Result::ok) {
        let reply = panic::catch_unwind(AssertUnwindSafe(|| {
            answer(catalog.get_or_insert_with(emails_catalog), &serde_json::from_str(&line)?)
        }));
        let reply =
            reply.unwrap_or_else(|_| Err(Failure(LAST_PANIC.lock().unwrap().clone(), None)));
        println!(
            "{REPLY}{}",
            json!(reply.map_err(|Failure(cause, help)| json!({ "cause": cause, "help": help })))
        );
    }
}

fn emails_catalog() -> Catalog {
    include!("catalog.rs")
}

fn answer(catalog: &Catalog, request: &Value) -> Reply {
    let translated = request["language"].as_str().map(|tag| languages::chosen(catalog, tag));
    let catalog = translated.as_ref().unwrap_or(catalog);
    if let Some((name, dialect)) = request["name"].as_str().zip(request["dialect"].as_str()) {
        return export::export(catalog, name, dialect);
    }
    let Some((name, props)) = request["name"].as_str().zip(request["props"].as_str()) else {
        return list(catalog);
    };
    let pretty = (request["is_pretty"] == true)
        .then(|| catalog.clone().with_renderer(catalog.renderer().clone().pretty_print()));
    let render = if request["is_row"] == true { Catalog::render_row } else { Catalog::render };
    let email = match render(pretty.as_ref().unwrap_or(catalog), name, props) {
        // By name, since the first release has no such kind.
        Err(error) if format!("{:?}", error.kind()) == "AmbiguousNumber" => {
            return Ok(json!({ "doubt": error.to_string() }));
        }
        email => email?,
    };
    let mut reply = json!({ "subject": email.subject, "html": email.html, "text": email.text });
    if request["has_languages"] == true {
        reply["lacks_language"] = json!(languages::is_lacking(catalog, name, props));
    }
    if request["lint"].is_object() {
        let (component, mut preview) = (catalog.component(name, props)?, String::new());
        add_preview(catalog.renderer().resolve(&component)?.as_slice(), &mut preview);
        reply["preview"] = json!(preview.split_whitespace().collect::<Vec<_>>().join(" "));
        let options = &request["lint"];
        let rules = |name: &str| from_value::<Vec<_>>(options[name].clone());
        let clients: Vec<_> = from_value(options["clients"].clone())?;
        let linter = linter::linter(
            &rules("allow")?,
            &rules("deny")?,
            &clients,
            options["marketing"] == true,
        );
        reply["findings"] =
            json!(linter.with_renderer(catalog.renderer().clone()).check(&component)?);
    }
    Ok(reply)
}

fn list(catalog: &Catalog) -> Reply {
    if let Err(error) = catalog.component("", "")
        && error.kind() == CatalogErrorKind::Registration
    {
        return Err(error.into());
    }
    let email = |name| {
        let samples = catalog.samples().filter(|sample| sample.email() == name);
        let samples: Vec<_> = samples
            .map(|sample| json!({ "name": sample.name(), "props": sample.json() }))
            .collect();
        let (schema, is_template) = (catalog.schema(name), export::is_template(catalog, name));
        let languages = languages::of(catalog, name);
        json!({ "name": name, "samples": samples, "schema": schema, "is_template": is_template, "languages": languages })
    };
    Ok(catalog.names().map(email).collect())
}

/// Adds the first words, as an inbox shows them. Returns `None` once there are enough.
fn add_preview(nodes: &[Node], preview: &mut String) -> Option<()> {
    for node in nodes {
        match node.kind() {
            NodeKind::Text(text) | NodeKind::MergeTag(text) => {
                preview.extend(text.chars().take(PREVIEW_LENGTH))
            }
            // The filler after preview text.
            NodeKind::Unescaped(html) if html.contains("&#8199;") => return None,
            NodeKind::Head(_) | NodeKind::TextOnly(_) => {}
            NodeKind::Conditional(condition, _) if !condition.holds_elsewhere() => {}
            NodeKind::Element(element)
                if ["head", "style", "title"].contains(&element.tag().as_str()) => {}
            kind => {
                preview.extend(
                    matches!(kind, NodeKind::Element(element) if element.tag().is_block())
                        .then_some(' '),
                );
                add_preview(node.children(), preview)?;
            }
        }
        (preview.trim().len() < PREVIEW_LENGTH).then_some(())?;
    }
    Some(())
}
