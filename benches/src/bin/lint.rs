//! How long the linter takes over an email of 100 KB.

use ferrum_benches::clock::race;
use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;
use ferrum_components::prelude::*;
use ferrum_import::Importer;
use ferrum_lint::Linter;
use ferrum_render::Renderer;

fn main() {
    let (linter, renderer) = (Linter::new().marketing(), Renderer::new());
    let html = |email: &Node| renderer.render_html(email).unwrap();
    let of_100_kb =
        |email: fn(u32) -> Node| (1..).map(email).find(|it| html(it).len() >= 100_000).unwrap();
    let (receipt, newsletter) =
        (of_100_kb(|items| Receipt::with_items(items).render()), of_100_kb(newsletter));
    let imported = Importer::new().import(&html(&newsletter)).unwrap();
    assert!(linter.check(&newsletter).unwrap().len() >= 3, "the faults were not found");

    let times = race([&|| linter.check(&receipt), &|| linter.check(&newsletter), &|| {
        linter.check(&imported)
    }]);
    report::heading("Linting 100 KB");
    for (what, time) in ["A receipt", "A newsletter with faults", "The same, imported from HTML"]
        .into_iter()
        .zip(times)
    {
        report::at_most(what, time / 1000.0, " ms", 5.0);
    }
}

fn newsletter(stories: u32) -> Node {
    html! {
        <Email title="News" preview="This week" theme={Theme::new().with_dark(Palette::new())}>
            for story in 0..stories {
                <Row>
                    <Column width=160><Image src={format!("https://example.com/{story}.png")} alt="Image" /></Column>
                    <Column>
                        <Heading level=2>"Story " {story}</Heading>
                        <Text color="#999">{"Some words about what happened this week, and why it matters. ".repeat(6)}</Text>
                        <Link href={format!("http://example.com/stories/{story}?from=mail")}>"Click here"</Link>
                    </Column>
                </Row>
            }
        </Email>
    }
}
