//! Hoisted content, dark mode, and fragments.

use ferrum_components::prelude::*;

use crate::support::*;

fn rule() -> Node {
    Node::head(html! { <style>"a{}"</style> })
}

#[test]
fn content_moves_to_the_end_of_the_head_once_each() {
    let both = Node::head(html! { <meta name="b" /> <style>"a{}"</style> });
    let document = html! {
        <html><head><title>"T"</title></head><body>{rule()} <p>{both} {rule()}</p></body></html>
    };
    assert_eq!(
        to_html(document),
        "<html><head><title>T</title>\n<style>a{}</style>\n<meta name=\"b\" />\n</head>\
         <body><p></p></body></html>"
    );
}

#[test]
fn a_head_is_made_if_there_is_none() {
    let head = "<head>\n<style>a{}</style>\n</head>";
    assert_eq!(to_html(html! { <p>{rule()}</p> }), format!("{head}<p></p>"));
    assert_eq!(to_html(html! { <html>{rule()}</html> }), format!("<html>{head}</html>"));
    assert_eq!(to_html(Node::head(rule())), head);
}

#[test]
fn hoisted_content_keeps_its_condition() {
    assert_eq!(
        to_html(outlook(html! { "a" {rule()} "b" })),
        "<head>\n<!--[if mso]><style>a{}</style><![endif]-->\n</head><!--[if mso]>ab<![endif]-->"
    );
}

#[test]
fn the_text_part_hoists_nothing() {
    assert_eq!(to_html(Node::text_only(rule())), "");
    assert_eq!(to_text(Node::head("a")), "");
}

#[test]
fn an_email_has_no_style_element_unless_it_asks() {
    let html = to_html(html! { <Email><Text>"a"</Text></Email> });
    assert!(!html.contains("<style") && !html.contains("color-scheme"), "{html}");
}

#[test]
fn a_dark_colour_brings_its_class_rules_and_metas() {
    let tree = html! {
        <p class="a" style="color: light-dark(#000, #fff)" />
        <p style="background-color: light-dark(#fff, #111)" />
    };
    insta::assert_snapshot!(to_html(tree), @r#"
    <head>
    <meta name="color-scheme" content="light dark" /><meta name="supported-color-schemes" content="light dark" />
    <style>@media (prefers-color-scheme:dark){
    .dc-ffffff{color:#ffffff!important}
    .db-111111{background-color:#111111!important}
    }</style>
    <style>
    [data-ogsc] .dc-ffffff{color:#ffffff!important}
    [data-ogsb] .db-111111{background-color:#111111!important}
    </style>
    </head><p class="a dc-ffffff" style="color:#000000"></p><p class="db-111111" style="background-color:#ffffff"></p>
    "#);
}

#[test]
fn a_fragment_leaves_out_the_document_and_keeps_its_styles() {
    let document = html! {
        <html>
            <head><title>"T"</title><meta charset="utf-8" /><style>"b{}"</style></head>
            <body><p>{rule()} {Node::head(html! { <meta name="b" /> })} "a"</p></body>
        </html>
    };
    assert_eq!(
        ferrum_render::Renderer::new().render_fragment(&document).unwrap(),
        "<style>a{}</style>\n<style>b{}</style><p>a</p>"
    );
}
