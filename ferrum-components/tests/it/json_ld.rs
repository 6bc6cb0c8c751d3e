use ferrum_components::prelude::*;
use ferrum_render::Renderer;
use scraper::{Html, Selector};
use serde_json::{Value, json};

/// What a parser finds in the head's script.
fn data(email: &Node) -> String {
    let email = Renderer::new().render(email).unwrap();
    assert_eq!(email.text, "Hello");
    assert!(email.html.lines().all(|line| line.len() < 998));
    let selector = Selector::parse("head > script[type='application/ld+json']").unwrap();
    Html::parse_document(&email.html).select(&selector).flat_map(|it| it.text()).collect()
}

#[test]
fn any_json_reads_back_the_same() {
    let value = json!({ "name": "</script><!--<script> --> \u{85} {{ </script> }} \\<", "many": vec!["a, \"b\""; 400] });
    let written =
        data(&html! { <Email><Text>"Hello"</Text><JsonLd>{value.to_string()}</JsonLd></Email> });
    assert!(!written.contains('<') && !written.contains("-->"), "{written}");
    assert_eq!(serde_json::from_str::<Value>(&written).unwrap(), value);
}

#[test]
fn merge_tags_survive() {
    let email = html! {
        <Email><JsonLd>{r#"{"a": "{{ a | default: "b&c" }}", "#} {MergeTag::new(r#""d": "<<%= d %>"}"#)}</JsonLd>"Hello"</Email>
    };
    assert_eq!(data(&email), r#"{"a": "{{ a | default: "b&c" }}", "d": "\u003c<%= d %>"}"#);
}

#[test]
fn what_is_not_json_is_refused() {
    for content in [html! { <b>"{}"</b> }, Node::text("<script>{}</script>"), Node::empty()] {
        let error = Renderer::new().render(&html! { <JsonLd>{content}</JsonLd> }).unwrap_err();
        assert!(error.message().starts_with("a `<JsonLd>` holds"), "{error}");
    }
}
