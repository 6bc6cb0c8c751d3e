use ferrum_components::prelude::*;
use ferrum_render::{Catalog, CatalogError, CatalogErrorKind};
use serde::{Deserialize, Serialize};

use crate::support::*;

#[derive(Clone, Serialize, Deserialize)]
struct Item {
    quantity: u32,
}

#[component(subject = format!("Order for {name}"))]
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
fn Order(name: String, url: Url, items: Vec<Item>) -> Node {
    html! { <a href={url}>{name} for item in items { " " {item.quantity} }</a> }
}

fn order(name: &str) -> Order {
    Order {
        name: name.into(),
        url: "https://example.com".into(),
        items: vec![Item { quantity: 2 }],
    }
}

fn catalog() -> Catalog {
    let samples = [("default", order("Ada")), ("cjk", order("山田"))];
    Catalog::new().with_renderer(compact()).with_email("order", samples)
}

#[track_caller]
fn wrong(json: &str) -> CatalogError {
    let error = catalog().render("order", json).unwrap_err();
    assert_eq!(error.kind(), CatalogErrorKind::Props);
    error
}

#[test]
fn an_email_renders_by_name_from_json() {
    let json = r#"{"name": "A & B", "url": "cid:a", "items": [{"quantity": 3}]}"#;
    let email = catalog().render("order", json).unwrap();
    assert_eq!(email.subject.as_deref(), Some("Order for A & B"));
    assert_eq!(email.html, r#"<a href="cid:a">A &amp; B 3</a>"#);
    assert_eq!(email.text, "A & B 3 (cid:a)");
    assert_eq!(catalog().render("order", &format!("\u{feff}{json}\r\n")).unwrap(), email);
}

#[test]
fn samples_come_in_order_and_render_as_their_props_do() {
    let catalog = catalog().with_email("reminder", [("default", order("Jo"))]);
    assert_eq!(catalog.names().collect::<Vec<_>>(), ["order", "reminder"]);
    let names: Vec<_> = catalog.samples().map(|sample| sample.to_string()).collect();
    assert_eq!(names, ["order.default", "order.cjk", "reminder.default"]);
    let sample = catalog.samples().nth(1).unwrap();
    assert_eq!(sample.render().unwrap(), compact().render(&order("山田")).unwrap());
}

#[test]
fn wrong_json_names_the_field() {
    let error = wrong(r#"{"items": [{"quantity": 1}, {"quantity": "2"}]}"#);
    assert_eq!(error.field(), Some("items[1].quantity"));
    insta::assert_snapshot!(error, @r#"the props of `order` are wrong at `items[1].quantity`: invalid type: string "2", expected u32 at line 1 column 44"#);
    assert!(wrong(r#"{"name": "a", "items": []}"#).to_string().contains("missing field `url`"));
    assert_eq!(wrong(r#"{"nmae": "a"}"#).field(), Some("nmae"));
}

#[test]
fn what_is_not_one_json_value_is_refused() {
    let valid = catalog().samples().next().unwrap().json().to_owned();
    for json in ["", "{", "null", &format!("{valid} {valid}"), &"[".repeat(100_000)] {
        assert!(wrong(json).to_string().contains("line "));
    }
}

#[test]
fn an_unknown_name_gets_a_suggestion() {
    let error = catalog().render("ordr", "{}").unwrap_err();
    assert_eq!(error.kind(), CatalogErrorKind::UnknownEmail);
    assert_eq!(error.to_string(), "no email is named \"ordr\"; did you mean `order`?");
    let error = catalog().render("welcome", "{}").unwrap_err();
    assert!(error.to_string().ends_with("the catalog has order"));
}

#[test]
fn a_render_error_keeps_its_cause_and_place() {
    let json = r#"{"name": "a", "url": "javascript:x", "items": []}"#;
    let error = catalog().render("order", json).unwrap_err();
    assert_eq!(error.kind(), CatalogErrorKind::Render);
    let cause = error.render_error().unwrap();
    assert_eq!((cause.kind(), cause.location().unwrap().file()), (RenderErrorKind::Url, file!()));
}

#[test]
fn a_bad_or_repeated_name_fails_every_render() {
    for catalog in [
        catalog().with_email("ORDER", [("a", order("a"))]),
        catalog().with_email("../b", [("a", order("a"))]),
        catalog().with_email("b", [("", order("a"))]),
        catalog().with_email("b", [("a", order("a")), ("a", order("b"))]),
    ] {
        let error = catalog.samples().next().unwrap().render().unwrap_err();
        assert_eq!(error.kind(), CatalogErrorKind::Registration);
    }
}

#[test]
fn a_url_that_cannot_work_is_refused_as_it_is_read() {
    let read = |url: &str| {
        catalog().render("order", &format!(r#"{{"name": "", "url": {url:?}, "items": []}}"#))
    };
    for url in ["", " ", "www.example.com", "example.com/a"] {
        assert_eq!(read(url).unwrap_err().field(), Some("url"), "{url}");
    }
    for url in [
        "https://example.com/a",
        "{{ a.b }}/c",
        "images/a.png",
        "../a.png",
        "a.png",
        "mailto:a@example.com",
    ] {
        assert!(read(url).is_ok(), "{url}");
    }
}

#[test]
fn a_props_default_holds_in_json_too() {
    #[component]
    #[derive(Serialize, Deserialize)]
    fn Notice(
        #[prop(default = 2)] hours: u8,
        #[prop(default = "UTC")] zone: String,
        #[prop(default)] is_urgent: bool,
        #[prop(default = 7)]
        #[serde(default)]
        days: u8,
    ) -> Node {
        format!("{hours} {zone} {is_urgent} {days}").into()
    }

    let catalog = Catalog::new().with_email::<Notice>("notice", []);
    assert_eq!(catalog.render("notice", "{}").unwrap().text, "2 UTC false 0");
    assert_eq!(catalog.render_row("notice", r#"{"Hours": "3"}"#).unwrap().text, "3 UTC false 0");
}
