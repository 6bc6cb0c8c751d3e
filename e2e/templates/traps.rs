//! Templates that a plain translation would get wrong in some engine.

use ferrum_components::prelude::*;
use serde::Serialize;
use serde_json::Value;

use super::template;

#[template(subject = text!("{{{name}}} \\{name} <&>"))]
#[derive(Serialize)]
fn Literals(name: String, is_on: bool) -> Node {
    html! {
        <Email title="{{ title }}">
            {Node::head(html! { <style>"@media (max-width:400px){#id{color:red}}"</style> })}
            <Text>"{{ name }} {{{name}}} {% if a %} {# note #} {{! c }} \\{{a}} {" {name} "}}} \\" {name}</Text>
            <Text title={text!("{{{name}}}")}>"{" if is_on { "}{" } else { "%" } "}"</Text>
            <CodeBlock code="{{#each a}}\n  {% raw %}\n{{/each}}" />
        </Email>
    }
}

#[template]
#[derive(Serialize)]
fn Truth(
    text: String,
    list: Vec<u32>,
    is_on: bool,
    number: Option<u32>,
    name: Option<String>,
) -> Node {
    html! {
        <Text>if text.is_empty() { "no text" } else { "text " {text} }</Text>
        <Text>if !list.is_empty() { "a list" } else { "no list" } for item in list { " " {item} }</Text>
        <List items={list} />
        <Table>for item in list { <TableRow><Cell>{item} {item}</Cell></TableRow> }</Table>
        <Text>if !is_on { "off" } else { "on" } " " {is_on}</Text>
        <Text>if let Some(number) = number { "some " {number} } else { "none" }</Text>
        <Text>"Hi, " {name.unwrap_or("you & yours")} if name.is_none() { "!" }</Text>
    }
}

#[derive(Clone, Fields, Serialize)]
#[serde(rename_all = "kebab-case")]
struct Order {
    items: Vec<Line>,
    keys: String,
    size: u32,
    gift_note: String,
    #[serde(flatten)]
    shop: Shop,
}

#[derive(Clone, Fields, Serialize)]
struct Shop {
    shop: String,
}

#[derive(Clone, Fields, Serialize)]
struct Line {
    label: String,
    note: Option<String>,
    parts: Vec<Part>,
}

#[derive(Clone, Fields, Serialize)]
struct Part {
    #[serde(rename = "if")]
    condition: String,
}

#[template]
#[derive(Serialize)]
fn Names(order: Order, note: String, line: String, log: String, empty: String) -> Node {
    html! {
        <Text>{order.keys} " " {order.size} " " {order.gift_note} " " {order.shop.shop} " " {log} " " {empty} " " {note}</Text>
        for each in order.items {
            <Text>{line} " " {each.label} if let Some(own) = each.note { " " {own} }</Text>
            for line in each.parts { <Text>{each.label} " " {line.condition} " " {order.size}</Text> }
        }
    }
}

#[template]
#[derive(Serialize)]
fn Lines(first: bool, rows: Vec<String>, markup: String) -> Node {
    html! {
        <pre>"a\n" if first { "\nb\n" } else { "\n  " } "\nc\n" for row in rows { "\n" {row} "\n" } "\nd"</pre>
        <div>{Node::dangerously_unescaped(markup)}</div>
    }
}

pub(super) fn all() -> Vec<Value> {
    let part = |condition: &str| Part { condition: condition.into() };
    let line = |label: &str, note: Option<&str>, parts| Line {
        label: label.into(),
        note: note.map(Into::into),
        parts,
    };
    let order = Order {
        items: vec![
            line("a", None, vec![part("x"), part("y")]),
            line("b", Some("own"), Vec::new()),
        ],
        keys: "keys".into(),
        size: 9,
        gift_note: "gift".into(),
        shop: Shop { shop: "shop".into() },
    };
    let names =
        Names::builder().order(order).note("outer").line("line").log("log").empty("full").build();
    let truth = |text: &str, list, number, name: Option<&str>| Truth {
        text: text.into(),
        list,
        is_on: !text.is_empty(),
        number,
        name: name.map(Into::into),
    };
    let lines = |first, rows: &[&str]| Lines {
        first,
        rows: rows.iter().map(|it| it.to_string()).collect(),
        markup: "<b>a &amp; b</b>".into(),
    };
    vec![
        template("literals", [true, false].map(|is_on| Literals { name: "<A&B>".into(), is_on })),
        template(
            "truth",
            [truth("", vec![], None, None), truth("0", vec![0, 0], Some(3), Some("<Ada>"))],
        ),
        template("zero", [truth("a", vec![0], Some(0), None)]),
        template("blank", [truth("a", vec![0], None, Some(""))]),
        template("names", [names]),
        template("lines", [lines(true, &["x", "y"]), lines(false, &[])]),
    ]
}
