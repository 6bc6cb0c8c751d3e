//! How time grows with size, depth and threads.

use std::hint::black_box;
use std::thread;
use std::time::Instant;

use ferrum_benches::clock::{median, race};
use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;
use ferrum_benches::template::Compiled;
use ferrum_components::prelude::*;
use ferrum_render::Renderer;

const MARKDOWN: &str = "## A heading\n\nSome *text* with a [link](https://example.com) and `code`.\n\n\
    - One\n- Two\n  1. Three\n\n> A quote\n\n| A | B |\n| - | -: |\n| 1 | 2 |\n\n```\nlet x = 1;\n```\n\n";

fn main() {
    let renderer = Renderer::new();
    report::heading("Scaling");

    let [small, large] = [1_000, 10_000].map(Receipt::with_items);
    large.assert_in(&renderer.render_html(&large).unwrap(), "Ferrum");
    let [small, large] = race([&|| renderer.render_html(&small).unwrap(), &|| {
        renderer.render_html(&large).unwrap()
    }]);
    report::at_most("10,000 items, against 1,000", large / small, "×", 12.0);

    let [small, large] = [1_000, 10_000].map(|count| Compiled::from(&Receipt::with_items(count)));
    let [small, large] = race([&|| renderer.render_html(&small).unwrap(), &|| {
        renderer.render_html(&large).unwrap()
    }]);
    report::at_most("The same, for a template", large / small, "×", 12.0);

    let [shallow, deep] = race([&|| renderer.render_html(&nests(4)).unwrap(), &|| {
        renderer.render_html(&nests(400)).unwrap()
    }]);
    report::at_most("A node 400 deep, against one 4 deep", deep / shallow, "×", 1.0);

    let [short, long] = [100_000, 1_000_000].map(|bytes| MARKDOWN.repeat(bytes / MARKDOWN.len()));
    let markdown =
        |source: &str| renderer.render_html(&html! { <Markdown source={source} /> }).unwrap();
    let [short, long] = race([&|| markdown(&short), &|| markdown(&long)]);
    report::at_most("1 MB of Markdown, against 100 KB", long / short, "×", 12.0);

    let receipt = Receipt::with_items(10);
    let tree = || renderer.render_html(&receipt).unwrap();
    report::at_least(
        "Two threads sharing a renderer, against one",
        speedup(10_000, tree),
        "×",
        1.7,
    );
    let template = Compiled::from(&receipt);
    let filled = || renderer.render_html(&template).unwrap();
    report::at_least("The same, for a template", speedup(100_000, filled), "×", 1.7);
}

/// 4,000 elements that each hold some text, in nests that are `depth` deep.
fn nests(depth: usize) -> Node {
    let nest = |_| {
        (0..depth)
            .fold(Node::empty(), |inner, _| html! { <div style="margin: 0">"Text" {inner}</div> })
    };
    (0..4_000 / depth).map(nest).collect()
}

/// How many more renders two threads do in a second than one.
fn speedup(each: u32, render: impl Fn() -> String + Sync) -> f64 {
    let throughput = |threads: u32| {
        let start = Instant::now();
        thread::scope(|scope| {
            for _ in 0..threads {
                scope.spawn(|| (0..each).for_each(|_| drop(black_box(render()))));
            }
        });
        f64::from(threads * each) / start.elapsed().as_secs_f64()
    };
    median((0..15).map(|_| throughput(2) / throughput(1)).collect())
}
