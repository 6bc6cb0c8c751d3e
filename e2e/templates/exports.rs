//! Prints, as JSON, templates in every dialect with data and with what Ferrum makes of that data.

#[path = "../../ferrum-render/tests/it/templates/generated.rs"]
mod generated;
mod translated;
mod traps;

use ferrum_core::Template;
use ferrum_render::{Compiled, Dialect, Export, RenderedEmail, Renderer};
use serde::Serialize;
use serde_json::{Value, json};

use generated::{DESIGN, Design, Dice, data};

const DIALECTS: [Dialect; 4] =
    [Dialect::Handlebars, Dialect::Mustache, Dialect::Liquid, Dialect::Jinja];

fn case(
    name: &str,
    export: impl Fn(Dialect) -> Result<Export, String>,
    samples: Vec<(Value, RenderedEmail)>,
) -> Value {
    let exports = DIALECTS.map(|dialect| {
        let export = match export(dialect) {
            Ok(it) => json!({ "subject": it.subject, "html": it.html, "text": it.text, "schema": it.schema }),
            Err(refusal) => json!({ "refusal": refusal }),
        };
        (dialect.to_string().to_lowercase(), export)
    });
    let sample = |(data, it): (Value, RenderedEmail)| json!({ "data": data, "subject": it.subject, "html": it.html, "text": it.text });
    json!({ "name": name, "exports": Value::from_iter(exports), "samples": Value::from_iter(samples.into_iter().map(sample)) })
}

fn template<T: Template + Serialize>(name: &str, samples: impl IntoIterator<Item = T>) -> Value {
    compiled(name, Renderer::new().compile::<T>().unwrap(), samples)
}

fn compiled<T: Template + Serialize>(
    name: &str,
    compiled: Compiled,
    samples: impl IntoIterator<Item = T>,
) -> Value {
    let renderer = Renderer::new();
    let samples = samples.into_iter().map(|it| {
        (
            json!(it),
            renderer
                .render(&it.render())
                .map(|tree| RenderedEmail::new(it.subject(), tree.html, tree.text))
                .unwrap(),
        )
    });
    case(
        name,
        |dialect| compiled.export(dialect).map_err(|error| error.to_string()),
        samples.collect(),
    )
}

fn gallery() -> Vec<Value> {
    let catalog = ferrum_examples::catalog();
    let of = |name| {
        let samples = catalog.samples().filter(|it| it.email() == name);
        let samples =
            samples.map(|it| (serde_json::from_str(it.json()).unwrap(), it.render().unwrap()));
        case(
            name,
            |dialect| catalog.export(name, dialect).map_err(|error| error.to_string()),
            samples.collect(),
        )
    };
    let is_wanted = |name: &&str| catalog.is_template(name) && catalog.languages(name).is_none();
    catalog.names().filter(is_wanted).map(of).collect()
}

fn generated(seed: u64) -> Value {
    let texts = ["Ada", "0", "<b>&\"'`=/", "山田 花子", "a } b", "\\", "false"].map(String::from);
    let urls = ["https://example.com/a", "https://a.example/?a=1&b='2'"].map(String::from);
    DESIGN.set(Design { seed, is_wild: false });
    let mut dice = Dice(seed);
    template(&format!("seed {seed}"), (0..4).map(|_| data(&mut dice, &texts, &urls)))
}

fn main() {
    let number = |name, usual| std::env::var(name).map_or(usual, |it| it.parse().unwrap());
    let (seed, count): (u64, u64) = (number("SEED", 1), number("COUNT", 100));
    let generated: Vec<_> = (0..count).map(|index| generated(seed * 100_000 + index)).collect();
    println!(
        "{}",
        json!({ "gallery": gallery(), "traps": traps::all(), "translated": translated::all(), "generated": generated })
    );
}
