//! Does one thing 1,000 times and nothing else, for callgrind:
//! `profile html|text|mime ITEMS [template] [messy]`.

use std::hint::black_box;

use ferrum_benches::receipt::Receipt;
use ferrum_benches::template::{Compiled, messy};
use ferrum_components::prelude::Component;
use ferrum_render::Renderer;
use ferrum_send::Draft;

fn main() {
    let has = |word| std::env::args().any(|argument| argument == word);
    let count = std::env::args().nth(2).map_or(10, |items| items.parse().expect("a number"));
    let receipt = if has("messy") { messy(count) } else { Receipt::with_items(count) };
    let template = Compiled::from(&receipt);
    let email: &dyn Component = if has("template") { &template } else { &receipt };
    let (renderer, draft) = (Renderer::new(), Draft::new("Acme <orders@example.com>"));
    let (is_text, is_mime) = (has("text"), has("mime"));
    for _ in 0..1_000 {
        black_box(match () {
            _ if is_text => renderer.render_text(email).unwrap().into_bytes(),
            _ if is_mime => {
                draft.clone().to("Ada <ada@example.com>").build(email).unwrap().to_eml()
            }
            _ => renderer.render_html(email).unwrap().into_bytes(),
        });
    }
}
