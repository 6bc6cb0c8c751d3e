//! The receipt, from its props to the finished string, beside the peers.

use ferrum_benches::clock::race;
use ferrum_benches::peers::{askama, ferrum_email, mrml};
use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;

fn main() {
    let (ours, theirs) = (ferrum_render::Renderer::new(), ferrum_email_render::Renderer::new());
    let mrml_options = Default::default();
    for count in [10, 100] {
        let receipt = Receipt::with_items(count);
        let rivals: [(&str, &dyn Fn() -> String); 6] = [
            ("Ferrum, HTML", &|| ours.render_html(&receipt).unwrap()),
            ("ferrum-email, HTML", &|| theirs.render_html(&ferrum_email::Email(&receipt)).unwrap()),
            ("mrml: fill in, parse, render", &|| mrml::render(&receipt, &mrml_options)),
            ("Askama, writing Ferrum's HTML", &|| askama::render(&receipt)),
            ("Ferrum, text", &|| ours.render_text(&receipt).unwrap()),
            ("ferrum-email, text", &|| theirs.render_text(&ferrum_email::Email(&receipt)).unwrap()),
        ];
        rivals.iter().for_each(|(name, render)| receipt.assert_in(&render(), name));
        // Lines fold in other places, since the template cannot count them.
        let [html, copy] = [0, 3].map(|rival| rivals[rival].1().replace([' ', '\n'], ""));
        assert!(
            html == copy,
            "Askama's HTML is not Ferrum's; run `cargo run --release --bin template`"
        );

        let times = race(rivals.map(|(_, render)| render));
        report::heading(&format!("{count} items"));
        rivals.iter().zip(times).for_each(|((name, _), time)| report::figure(name, time, "µs"));
        let [html, their_html, mrml, askama, text, their_text] = times;
        report::at_least("HTML, against ferrum-email", their_html / html, "×", 20.0);
        report::at_least("HTML, against mrml", mrml / html, "×", 4.0);
        report::at_least("Text, against ferrum-email", their_text / text, "×", 12.0);
        report::figure("HTML, distance to Askama", html / askama, "×");
    }
}
