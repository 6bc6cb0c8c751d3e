//! The receipt, from its props to the finished string, beside the peers.

use ferrum_benches::clock::race;
use ferrum_benches::peers::ferrum_email::{Email, Lines};
use ferrum_benches::peers::{askama, mrml};
use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;

fn main() {
    let (ours, theirs) = (ferrum_render::Renderer::new(), ferrum_email_render::Renderer::new());
    let mrml_options = Default::default();
    for count in [10, 100] {
        let receipt = Receipt::with_items(count);
        let (components, elements) =
            (Email(&receipt, Lines::Components), Email(&receipt, Lines::Elements));
        let rivals: [(&str, &dyn Fn() -> String); 8] = [
            ("Ferrum, HTML", &|| ours.render_html(&receipt).unwrap()),
            ("Askama, writing Ferrum's HTML", &|| askama::render(&receipt)),
            ("mrml: fill in, parse, render", &|| mrml::render(&receipt, &mrml_options)),
            ("ferrum-email, HTML, components", &|| theirs.render_html(&components).unwrap()),
            ("ferrum-email, HTML, bare elements", &|| theirs.render_html(&elements).unwrap()),
            ("Ferrum, text", &|| ours.render_text(&receipt).unwrap()),
            ("ferrum-email, text, components", &|| theirs.render_text(&components).unwrap()),
            ("ferrum-email, text, bare elements", &|| theirs.render_text(&elements).unwrap()),
        ];
        rivals.iter().for_each(|(name, render)| receipt.assert_in(&render(), name));
        // Lines fold in other places, since the template cannot count them.
        let [html, copy] = [0, 1].map(|rival| rivals[rival].1().replace([' ', '\n'], ""));
        assert!(
            html == copy,
            "Askama's HTML is not Ferrum's; run `cargo run --release --bin template`"
        );

        let times = race(rivals.map(|(_, render)| render));
        report::heading(&format!("{count} items"));
        rivals.iter().zip(times).for_each(|((name, _), time)| report::figure(name, time, "µs"));
        let [
            html,
            askama,
            mrml,
            html_components,
            html_elements,
            text,
            text_components,
            text_elements,
        ] = times;
        report::at_least("HTML, against mrml", mrml / html, "×", 4.0);
        report::at_least(
            "HTML, against ferrum-email's components",
            html_components / html,
            "×",
            20.0,
        );
        report::at_least(
            "HTML, against ferrum-email's bare elements",
            html_elements / html,
            "×",
            20.0,
        );
        report::at_least(
            "Text, against ferrum-email's components",
            text_components / text,
            "×",
            12.0,
        );
        report::at_least(
            "Text, against ferrum-email's bare elements",
            text_elements / text,
            "×",
            12.0,
        );
        report::figure("HTML, distance to Askama", html / askama, "×");
    }
}
