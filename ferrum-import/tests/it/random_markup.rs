//! Any MJML or Inky, however it is put together, renders and keeps its words.

use ferrum_import::__private::{Module, Source};
use ferrum_import::Importer;
use ferrum_render::Renderer;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::harm;

/// Each is a start and an end.
const HTML: [(&str, &str); 22] = [
    ("<p>", "</p>"),
    ("<p class=a>", ""),
    ("<h2 style='margin:0 auto;width:50%;background:red'>", "</h2>"),
    ("<b>", "</b>"),
    ("<a href='{{url}}' style='display:inline-block;padding:9px;background:#123'>", "</a>"),
    ("<a href='/a?b=1&amp;c={{d}}'>", "</a>"),
    ("<div style='padding:200px 400px;border:9px solid'>", "</div>"),
    (
        "<div style='display:inline-block;width:40%'>",
        "</div><div style='display:inline-block;width:1px'></div>",
    ),
    ("<ul><li>", "</li></ul>"),
    ("<table width=100%><tr><td width=900>", "</td><td width=5></td><td></td></tr></table>"),
    (
        "<table width=100%><tr><th>",
        "</th><td></td></tr>{{#each rows}}<tr><td>{{a.b}}<td></tr>{{/each}}</table>",
    ),
    ("<table align=left width=200><tr><td>", "</td></tr></table>"),
    ("<font size=+2 color=red>", "</font>"),
    ("{{#if a}}", "{{/if}}"),
    ("{{#unless a.b}}", "{{else}}{{a.b}}{{/unless}}"),
    ("{{#each list}}", "{{this}}{{../name}}{{/each}}"),
    ("{% for x in a %}", "{{x.y | money}}{% endfor %}"),
    ("{% if n > 1 %}", "{% elsif z %}{{z}}{% endif %}"),
    ("{{#part}}", "{{/part}}"),
    ("<!--[if !mso]><!-->", "<!--<![endif]-->"),
    ("<!--[if mso]><table><tr><td><![endif]-->", "<!--[if mso]></td></tr></table><![endif]-->"),
    ("<img src='{{logo}}' width=0 height=9999999>", "<br><hr>"),
];

const MJML: [(&str, &str); 16] = [
    ("<mj-section>", "</mj-section>"),
    (
        "<mj-section padding='0 290px' gutter='40px' full-width background-url='/a.png'>",
        "</mj-section>",
    ),
    ("<mj-wrapper gap='5px' border='1px solid red' css-class='a'>", "</mj-wrapper>"),
    ("<mj-column>", "</mj-column>"),
    ("<mj-column width='70%' background-color='#000'>", "</mj-column>"),
    ("<mj-column width='599px' padding='40px'>", "</mj-column><mj-column width='1px'></mj-column>"),
    ("<mj-column width='0%'>", "</mj-column><mj-column></mj-column>"),
    ("<mj-group width='100px'>", "</mj-group>"),
    ("<mj-group direction='rtl'>", "</mj-group>"),
    ("<mj-hero background-url='/a.png' height='10px'>", "</mj-hero>"),
    ("<mj-raw>{{#each list}}</mj-raw>", "<mj-raw>{{/each}}</mj-raw>"),
    (
        "<mj-raw>{% if a %}</mj-raw>",
        "<mj-raw>{% else %}</mj-raw><mj-column width='10%'></mj-column><mj-raw>{% endif %}</mj-raw>",
    ),
    (
        "<mj-accordion><mj-accordion-element><mj-accordion-title>",
        "</mj-accordion-title></mj-accordion-element></mj-accordion>",
    ),
    (
        "<mj-navbar hamburger><mj-navbar-link href='/a'>a</mj-navbar-link></mj-navbar>",
        "<mj-spacer height='0' />",
    ),
    (
        "<mj-social><mj-social-element name='x' href='/a' /></mj-social>",
        "<mj-divider width='900px' />",
    ),
    (
        "<mj-image src='/a.png' width='1px' padding='400px' />",
        "<mj-button href='/a' width='900px'>a</mj-button>",
    ),
];

const INKY: [(&str, &str); 14] = [
    ("<container>", "</container>"),
    ("<wrapper class=a>", "</wrapper>"),
    ("<row><column>", "</column></row>"),
    ("<row><column lg=1 offset=1>", "</column><column lg=11 sm=6>a</column></row>"),
    (
        "<row collapse><columns small=6>",
        "</columns><columns small=6></columns><columns small=6 class=hide-for-large>a</columns></row>",
    ),
    ("<row>{{#each list}}<column lg=4>", "</column>{{/each}}</row>"),
    ("<column>", "</column>"),
    ("<callout>", "</callout>"),
    ("<center>", "</center>"),
    ("<block-grid up=8><td>", "</td><td>a</td></block-grid>"),
    ("<button href=/a expand>", "</button>"),
    ("<menu class=small-vertical><item href=/a>", "</item></menu>"),
    ("<card title=a image=/a.png>", "</card>"),
    ("<hero background=/a.png>", "</hero>"),
];

const RULES: &str = ".a { padding: 1px } a:hover { color: red } @media (max-width: 480px) { .a { display: none !important } }";

fn nested(
    leaf: impl Strategy<Value = String> + 'static,
    tags: Vec<(&'static str, &'static str)>,
) -> impl Strategy<Value = String> {
    leaf.prop_recursive(4, 20, 3, move |inner| {
        (select(tags.clone()), prop::collection::vec(inner, 0..4))
            .prop_map(|((start, end), inside)| format!("{start}{}{end}", inside.concat()))
    })
}

/// A file's name and its text.
fn file() -> impl Strategy<Value = (&'static str, String)> {
    let words = || Just(" word ".to_owned());
    let text = nested(words(), HTML.into()).prop_map(|html| format!("<mj-text>{html}</mj-text>"));
    prop_oneof![
        nested(text, MJML[..12].iter().chain(&MJML[13..]).copied().collect())
            .prop_map(|it| ("a.mjml", format!("<mjml><mj-style>{RULES}</mj-style>{it}</mjml>"))),
        nested(words(), HTML.into())
            .prop_map(|it| ("a.mjml", format!("<mjml>{}{it}{}</mjml>", MJML[12].0, MJML[12].1))),
        nested(nested(words(), HTML.into()), INKY.into())
            .prop_map(|it| ("a.inky", format!("<style>{RULES}</style>{it}"))),
    ]
}

fn config() -> Config {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|it| it.parse().ok()).unwrap_or(300);
    Config { cases, rng_seed: RngSeed::Fixed(19), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn it_renders_with_all_of_its_words((name, text) in file()) {
        let imported = Importer::new().with_file_name(name).import(&text).unwrap();
        let html = Renderer::new().render(&imported).unwrap().html;
        prop_assert_eq!(harm::find(&html), None);
        prop_assert!(html.replace("word-", "").replace("-word", "").matches("word").count() >= text.matches("word").count(), "{}", html);
    }

    #[test]
    fn its_rust_has_all_of_its_words((name, text) in prop_oneof![file(), nested(Just(" word ".to_owned()), HTML.into()).prop_map(|it| ("a.html", it))]) {
        let source = Source::read(&Importer::new().with_file_name(name), text.as_bytes()).unwrap();
        let rust: String = Module::of(vec![source]).files.into_iter().map(|it| it.1).collect();
        prop_assert!(rust.matches("word").count() >= text.matches("word").count(), "{}", rust);
    }
}
