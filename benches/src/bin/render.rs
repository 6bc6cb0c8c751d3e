//! The receipt, from its props to the finished string, beside the peers.

use ferrum_benches::clock::race;
use ferrum_benches::peers::ferrum_email::{Email, Lines};
use ferrum_benches::peers::{askama, mrml, sailfish};
use ferrum_benches::receipt::Receipt;
use ferrum_benches::report::{self, at_least, at_most};
use ferrum_benches::template::{Compiled, messy};
use ferrum_css::Stylesheet;
use ferrum_render::Renderer;

fn main() {
    for count in [10, 100] {
        compare(&format!("{count} items"), &Receipt::with_items(count));
        compare(&format!("{count} messy items"), &messy(count));
    }
}

fn compare(title: &str, receipt: &Receipt) {
    let (ours, theirs) = (Renderer::new(), ferrum_email_render::Renderer::new());
    let sheet = Stylesheet::parse(include_str!("../../templates/order.css")).unwrap();
    let (styled, template) = (Renderer::new().with_transform(sheet), Compiled::from(receipt));
    let options = Default::default();
    let (parsed, compiled_mjml) = (mrml::parse(receipt), mrml::Compiled::new(&options));
    let (components, elements) =
        (Email(receipt, Lines::Components), Email(receipt, Lines::Elements));
    let rivals: [(&str, &dyn Fn() -> String); 15] = [
        ("Template, HTML", &|| ours.render_html(&template).unwrap()),
        ("Tree, HTML", &|| ours.render_html(receipt).unwrap()),
        ("Askama, writing Ferrum's HTML", &|| askama::render(receipt)),
        ("sailfish, writing Ferrum's HTML", &|| sailfish::render(receipt)),
        ("Template, HTML, with a stylesheet", &|| styled.render_html(&template).unwrap()),
        ("Template, HTML, compiling it too", &|| Renderer::new().render_html(&template).unwrap()),
        ("MJML compiled once, filled by minijinja", &|| compiled_mjml.fill(receipt)),
        ("mrml: fill in, parse, render", &|| mrml::render(&mrml::parse(receipt), &options)),
        ("mrml: render only", &|| mrml::render(&parsed, &options)),
        ("ferrum-email, HTML, components", &|| theirs.render_html(&components).unwrap()),
        ("ferrum-email, HTML, bare elements", &|| theirs.render_html(&elements).unwrap()),
        ("Template, text", &|| ours.render_text(&template).unwrap()),
        ("Tree, text", &|| ours.render_text(receipt).unwrap()),
        ("ferrum-email, text, components", &|| theirs.render_text(&components).unwrap()),
        ("ferrum-email, text, bare elements", &|| theirs.render_text(&elements).unwrap()),
    ];
    rivals.iter().for_each(|(name, render)| receipt.assert_in(&render(), name));
    // Lines fold in other places, and Askama spells entities by number.
    let [html, copies @ ..] = [0, 1, 2, 3].map(|rival| {
        let html = rivals[rival].1().replace("<span\n></span>", "").replace([' ', '\n'], "");
        html.replace("&#38;", "&amp;").replace("&#60;", "&lt;").replace("&#62;", "&gt;")
    });
    assert!(
        copies.iter().all(|it| *it == html),
        "the HTML differs; run `cargo run --release --bin template`"
    );
    assert_eq!(rivals[11].1(), rivals[12].1());

    let times = race(rivals.map(|(_, render)| render));
    report::heading(title);
    rivals.iter().zip(times).for_each(|((name, _), time)| report::figure(name, time, "µs"));
    let [
        html,
        tree,
        askama,
        sailfish,
        styled,
        _,
        minijinja,
        mrml,
        mrml_render,
        components,
        elements,
        rest @ ..,
    ] = times;
    let [text, tree_text, text_components, text_elements] = rest;
    at_most("Template, time against Askama", html / askama, "×", 2.0);
    report::figure("Template, time against sailfish", html / sailfish, "×");
    at_least("Template, against ferrum-email's components", components / html, "×", 100.0);
    at_least("Template, against MJML and minijinja", minijinja / html, "×", 3.0);
    at_most("Template, time with a stylesheet", styled / html, "×", 1.2);
    at_least("Template, text against the tree's", tree_text / text, "×", 3.0);
    at_least("Tree, against mrml", mrml / tree, "×", 4.0);
    at_least("Tree, against mrml's render alone", mrml_render / tree, "×", 4.0);
    at_least("Tree, against ferrum-email's components", components / tree, "×", 20.0);
    at_least("Tree, against ferrum-email's bare elements", elements / tree, "×", 20.0);
    at_least(
        "Tree, text against ferrum-email's components",
        text_components / tree_text,
        "×",
        12.0,
    );
    at_least(
        "Tree, text against ferrum-email's bare elements",
        text_elements / tree_text,
        "×",
        12.0,
    );
}
