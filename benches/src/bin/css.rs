//! Inlining a brand's stylesheet, beside css-inline. With `profile component|import|peer [CASE]` it
//! only repeats that one, for a profiler, on the first case whose title has `CASE` in it.

use css_inline::CSSInliner;
use ferrum_benches::clock::race;
use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;
use ferrum_components::prelude::*;
use ferrum_css::Stylesheet;
use ferrum_import::Importer;
use ferrum_render::Renderer;

const CSS: &str = include_str!("../../templates/order.css");

/// The receipt as a team with a stylesheet writes it: plain tags, with classes and no styles.
struct Order<'a>(&'a Receipt);

impl Component for Order<'_> {
    fn render(&self) -> Node {
        html! {
            <html lang="en">
            <head><meta charset="utf-8" /><title>"Your receipt"</title></head>
            <body>
                <span class="preheader">"Thanks for your order"</span>
                <table class="wrapper" role="presentation"><tbody>
                    <tr><td class="masthead">
                        <a href="https://example.com"><img src="https://example.com/logo.png" alt="Acme" width=120 /></a>
                        <p class="nav">
                            <a href="https://example.com/shop">"Shop"</a>
                            <a href="https://example.com/trails">"Trails"</a>
                            <a href="https://example.com/help">"Help"</a>
                        </p>
                    </td></tr>
                    <tr><td><table class="sheet" role="presentation"><tbody><tr><td class="content">
                        <h1>"Thanks, " {&self.0.name} "!"</h1>
                        <p>"We have received your order & will ship it within two working days."</p>
                        <table class="facts" role="presentation"><tbody><tr>
                            <td><strong>"Order"</strong> "1042"</td>
                            <td><strong>"Ships to"</strong> "1 Example Street"</td>
                        </tr></tbody></table>
                        <h2>"What you ordered"</h2>
                        <table class="items">
                            <thead><tr><th>"Item"</th><th class="center">"Qty"</th><th class="right">"Price"</th></tr></thead>
                            <tbody>
                                for item in &self.0.items {
                                    <tr>
                                        <td>
                                            <a class="name" href="https://example.com/mug">{&item.name}</a> <br />
                                            <span class="detail muted">"In stock"</span>
                                        </td>
                                        <td class="center">{item.quantity}</td>
                                        <td class="right">{&item.price}</td>
                                    </tr>
                                }
                            </tbody>
                            <tfoot><tr><td colspan=2>"Total"</td><td class="right">"$412.50"</td></tr></tfoot>
                        </table>
                        <table class="action" role="presentation"><tbody><tr><td>
                            <a class="button green" href="https://example.com/orders/1042?a=1&b=2">"View order"</a>
                        </td></tr></tbody></table>
                        <p class="small" style="margin-bottom: 0">"Questions? " <a href="https://example.com/help">"Ask us"</a> "."</p>
                    </td></tr></tbody></table></td></tr>
                    <tr><td><table class="footer" role="presentation"><tbody><tr><td class="content">
                        <p class="small center">"Acme Ltd, 1 Example Street"</p>
                        <p class="small center"><a href="https://example.com/unsubscribe">"Unsubscribe"</a></p>
                    </td></tr></tbody></table></td></tr>
                </tbody></table>
            </body>
            </html>
        }
    }
}

fn main() {
    let [short, long, page] = [10, 100, 10_000].map(Receipt::with_items);
    // What only the sheet sets: on each item, and on each cell.
    let (name, cell) = ("font-weight:600", "word-break:break-word");
    compare("Plain tags, 10 items", &Order(&short), &short, name);
    compare("Plain tags, 100 items", &Order(&long), &long, name);
    compare("Library components, 10 items", &short, &short, cell);
    compare("Plain tags, 10,000 items", &Order(&page), &page, name);
}

fn compare(title: &str, email: &dyn Component, receipt: &Receipt, mark: &str) {
    let plain = Renderer::new();
    let sheet = Stylesheet::loader().strict().parse(CSS).unwrap();
    let styled = Renderer::new().with_transform(sheet.clone());
    let unstyled = plain.render_html(email).unwrap();
    let html = unstyled.replacen("</head>", &format!("<style>{CSS}</style></head>"), 1);
    let (importer, prepared) = (Importer::new(), Importer::new().with_stylesheet(sheet));
    // By default css-inline drops the media queries, which Ferrum keeps. The faster way is the rival.
    let (usual, keeping) =
        (CSSInliner::default(), CSSInliner::options().keep_at_rules(true).build());

    let rivals: [(&str, &dyn Fn() -> String); 6] = [
        ("Ferrum: component, prepared sheet", &|| styled.render_html(email).unwrap()),
        ("Ferrum: import, inline, render", &|| {
            plain.render_html(&Importer::new().import(&html).unwrap()).unwrap()
        }),
        ("css-inline", &|| usual.inline(&html).unwrap()),
        ("css-inline, keeping at-rules", &|| keeping.inline(&html).unwrap()),
        ("Ferrum: import, prepared sheet", &|| {
            plain.render_html(&prepared.import(&unstyled).unwrap()).unwrap()
        }),
        ("Ferrum: import, with an importer that has seen the sheet", &|| {
            plain.render_html(&importer.import(&html).unwrap()).unwrap()
        }),
    ];
    // Only Ferrum styles what is in Outlook's comments, so that is not counted.
    let marks = |html: &str| -> usize {
        let body = html.split_once("<body").unwrap().1.replace(": ", ":");
        let shown = body
            .split("<!--[if mso]>")
            .map(|it| it.split_once("<![endif]-->").map_or(it, |it| it.1));
        shown.map(|it| it.matches(mark).count()).sum()
    };
    let counts = rivals.map(|(name, render)| {
        let output = render();
        receipt.assert_in(&output, name);
        marks(&output)
    });
    assert!(counts[0] >= marks(&html) + receipt.items.len(), "the sheet was not inlined");
    assert_eq!(counts, [counts[0]; 6], "they style different elements");

    if let Some(wanted) = std::env::args().nth(2) {
        if !title.contains(&std::env::args().nth(3).unwrap_or_default()) {
            return;
        }
        let rival = ["component", "import", "peer"].iter().position(|it| *it == wanted);
        let (_, render) = rivals[rival.expect("usage: css [profile component|import|peer [CASE]]")];
        (0..200.min(4_000_000 / html.len())).for_each(|_| drop(std::hint::black_box(render())));
        std::process::exit(0);
    }
    let times = race(rivals.map(|(_, render)| render));
    report::heading(&format!("{title}: {:.1} KB of HTML and CSS", html.len() as f64 / 1e3));
    rivals.iter().zip(times).for_each(|((name, _), time)| report::figure(name, time, "µs"));
    let [component, import, usual, keeping, _, again] = times;
    report::at_least(
        "Component, speed against css-inline",
        usual.min(keeping) / component,
        "×",
        2.0,
    );
    let most = if html.len() > 1_000_000 { 3.0 } else { 2.0 };
    report::at_most("Import, time against css-inline", import / usual.min(keeping), "×", most);
    report::at_most("The same, from the second email on", again / usual.min(keeping), "×", most);
}
