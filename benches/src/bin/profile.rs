//! Renders the receipt 1,000 times and does nothing else, for callgrind: `profile html|text ITEMS`.

use std::hint::black_box;

use ferrum_benches::receipt::Receipt;
use ferrum_render::Renderer;

fn main() {
    let is_text = std::env::args().nth(1).is_some_and(|part| part == "text");
    let receipt = Receipt::with_items(
        std::env::args().nth(2).map_or(10, |items| items.parse().expect("a number")),
    );
    let renderer = Renderer::new();
    for _ in 0..1_000 {
        black_box(if is_text {
            renderer.render_text(&receipt)
        } else {
            renderer.render_html(&receipt)
        })
        .unwrap();
    }
}
