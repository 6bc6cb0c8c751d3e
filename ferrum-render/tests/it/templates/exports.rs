//! What an export looks like, what it lists as lost, and what it refuses.

use ferrum_components::prelude::*;
use ferrum_core::Template;
use ferrum_render::{Catalog, CatalogErrorKind, Dialect, Export, Renderer};
use serde::{Deserialize, Serialize};

use crate::support::{compact, longest_line};

const DIALECTS: [Dialect; 4] =
    [Dialect::Handlebars, Dialect::Mustache, Dialect::Liquid, Dialect::Jinja];

fn export<T: Template>(dialect: Dialect) -> Result<Export, RenderError> {
    compact().compile::<T>()?.export(dialect)
}

#[derive(Clone, Fields, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Item {
    name: String,
    unit_price: u32,
}

#[template(subject = text!("For {name}"))]
#[derive(Serialize, Deserialize)]
fn Order(
    name: String,
    url: Url,
    is_gift: bool,
    coupon: Option<String>,
    items: Vec<Item>,
    note: String,
) -> Node {
    html! {
        <p>"{{hi}} " {name} if !is_gift { "!" }</p>
        for item in items { <div>{item.name} ": " {item.unit_price} if is_gift { " (gift)" }</div> }
        <p><a href={url}>{coupon.unwrap_or("no <code>")}</a></p>
        {Node::dangerously_unescaped(note)}
    }
}

#[test]
fn each_dialect_has_its_own_syntax() {
    let shown = DIALECTS.map(|dialect| {
        let Export { subject, html, text, losses, .. } = export::<Order>(dialect).unwrap();
        let losses: Vec<_> = losses.iter().map(|it| format!("- {}", it.cause())).collect();
        format!(
            "# {dialect}\n\n{}\n\n{html}\n\n{text}\n\n{}\n",
            subject.unwrap(),
            losses.join("\n")
        )
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn a_catalog_adds_its_samples() {
    #[component]
    #[derive(Serialize, Deserialize)]
    fn Plain() -> Node {
        Node::empty()
    }
    let order = Order::builder()
        .name("Ada")
        .url("https://example.com")
        .is_gift(true)
        .items(Vec::new())
        .note("")
        .build();
    let catalog = Catalog::new()
        .with_email("order", [("gift", order)])
        .with_email("plain", [("a", Plain {})]);
    let export = catalog.export("order", Dialect::Jinja).unwrap();
    assert_eq!(export.samples, [("gift".into(), catalog.samples().next().unwrap().json().into())]);
    insta::assert_snapshot!(export.schema);
    assert_eq!(
        ["order", "plain", "none"].map(|name| catalog.is_template(name)),
        [true, false, false]
    );
    assert_eq!(
        catalog.export("plain", Dialect::Jinja).unwrap_err().kind(),
        CatalogErrorKind::Export
    );
}

#[test]
fn what_depends_on_each_reader_is_listed_as_lost() {
    #[template]
    fn Rich(items: Vec<Item>, url: Url, rate: f64) -> Node {
        html! {
            <Table striped>for item in items { <TableRow><Cell>{item.name}</Cell></TableRow> }</Table>
            <List ordered>for item in items { <ListItem>{item.name}</ListItem> }</List>
            <Button href={url} vml>{rate}</Button>
        }
    }
    let export = Renderer::new()
        .with_text_width(72)
        .compile::<Rich>()
        .unwrap()
        .export(Dialect::Liquid)
        .unwrap();
    let losses = export
        .losses
        .iter()
        .map(|it| format!("{}{}\n", it.location().map_or("", |_| "(with a place) "), it.cause()));
    insta::assert_snapshot!(losses.collect::<String>());
}

#[test]
fn a_loop_never_makes_one_long_line() {
    let html = export::<Order>(Dialect::Liquid).unwrap().html;
    let body = html.split_once("in items %}").unwrap().1.split_once("{% endfor").unwrap().0;
    assert!(longest_line(&body.repeat(50)) < 200, "{body}");
}

/// The dialects that refuse `T`. Each has to name the place and the fix, and to say `words`.
#[track_caller]
fn refusing<T: Template>(words: &str) -> Vec<Dialect> {
    let refuses = |dialect: &Dialect| {
        export::<T>(*dialect).err().inspect(|error| {
            assert_eq!(error.kind(), RenderErrorKind::Export);
            assert!(error.cause().contains(words) && error.help().is_some(), "{error}");
            assert!(
                error.location().is_some_and(|it| it.file().ends_with("exports.rs")),
                "{error}"
            );
        })
    };
    DIALECTS.into_iter().filter(|dialect| refuses(dialect).is_some()).collect()
}

#[test]
fn mustache_refuses_a_name_that_another_would_hide() {
    #[template]
    fn Hidden(name: String, items: Vec<Item>) -> Node {
        html! { for item in items { {name} {item.name} } }
    }
    #[derive(Clone, Fields, Serialize)]
    struct Guest {
        #[serde(skip_serializing_if = "Option::is_none")]
        name: Option<String>,
    }
    #[template]
    fn Missing(name: String, guests: Vec<Guest>) -> Node {
        html! { {name} for guest in guests { {guest.name} } }
    }
    assert_eq!(refusing::<Hidden>("`name` shares a name"), [Dialect::Mustache]);
    assert_eq!(refusing::<Missing>("`guests[].name` shares a name"), [Dialect::Mustache]);
}

#[test]
fn what_a_dialect_cannot_say_is_refused() {
    #[template]
    fn Maybe(answer: Option<bool>) -> Node {
        html! { if answer.is_some() { "yes" } }
    }
    #[template]
    #[derive(Serialize)]
    fn Spaced(#[serde(rename = "first name")] name: String) -> Node {
        html! { {name} }
    }
    assert_eq!(refusing::<Maybe>("`Option<bool>`"), [Dialect::Handlebars, Dialect::Mustache]);
    assert_eq!(refusing::<Spaced>("Jinja cannot take"), [Dialect::Jinja]);
}

#[test]
fn what_no_dialect_can_say_is_refused() {
    #[template]
    fn Formatted(rate: f64) -> Node {
        html! { {text!("{rate:.2}")} }
    }
    #[template]
    #[derive(Serialize)]
    fn Skipped(#[serde(skip)] name: String) -> Node {
        html! { {name} }
    }
    #[template]
    fn Chosen(is_late: bool) -> Node {
        html! { <Callout tone={if is_late { Tone::Warning } else { Tone::Info }}>"Due"</Callout> }
    }
    #[template]
    fn InCss(color: String) -> Node {
        html! { <style>"p { color: " {color} " }"</style> }
    }
    assert_eq!(refusing::<Formatted>("`rate` has a format"), DIALECTS);
    assert_eq!(refusing::<Skipped>("`name` is skipped"), DIALECTS);
    assert_eq!(refusing::<Chosen>("`is_late` is tested"), DIALECTS);
    assert_eq!(refusing::<InCss>("`color` is read"), DIALECTS);
}

#[test]
fn an_authors_merge_tags_can_be_left_for_the_engine() {
    #[template]
    fn Priced(name: String) -> Node {
        html! { <p>{name} " owes ${{ money total }}"</p> }
    }
    let html = |renderer: Renderer| {
        let export = renderer.compile::<Priced>().unwrap().export(Dialect::Handlebars).unwrap();
        export.html
    };
    assert!(html(compact().export_merge_tags()).contains("{{name}} owes ${{ money total }}"));
    assert!(!html(compact()).contains("${{ money total }}"));
}
