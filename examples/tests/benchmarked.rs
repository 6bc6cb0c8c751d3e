//! Guards the email that the benchmarks render, and what its speed rests on. This binary counts with
//! an allocator of its own.

#[path = "../../benches/src/receipt.rs"]
#[allow(unreachable_pub)]
mod receipt;

use ferrum_components::prelude::*;
use ferrum_render::Renderer;
use receipt::Receipt;

#[test]
fn nodes_stay_small() {
    assert_eq!(size_of::<Node>(), 3 * size_of::<usize>());
    assert!(size_of::<Element>() <= 104, "{}", size_of::<Element>());
}

/// How often a receipt allocates on a new thread, and then how often it does again.
fn allocations(items: u32) -> [u64; 2] {
    let count = move || {
        let receipt = Receipt::with_items(items);
        let renderer = Renderer::new();
        [(); 2].map(|()| {
            allocation_counter::measure(|| drop(renderer.render_html(&receipt).unwrap()))
                .count_total
        })
    };
    // The first thread also fills the theme's table of presets.
    std::thread::spawn(count).join().unwrap();
    std::thread::spawn(count).join().unwrap()
}

#[test]
fn the_receipt_allocates_little() {
    let ([first_10, again_10], [first_100, again_100]) = (allocations(10), allocations(100));
    assert!(first_10 <= 140, "{first_10} for 10 items, the first time");
    assert!(again_10 <= 30, "{again_10} for 10 items, again");
    assert!(
        first_100 - first_10 <= 90 * 5 + 20,
        "{first_100} for 100 items: over 4 elements and a list for each"
    );
    assert!(again_100 <= again_10 + 10, "{again_100} for 100 items, again");
}

#[test]
fn the_receipt_is_small_and_has_no_style_block() {
    let receipt = Receipt::with_items(10);
    let html = Renderer::new().render_html(&receipt).unwrap();
    receipt.assert_in(&html, "Ferrum");
    assert!(html.len() <= 13_000, "{} bytes", html.len());
    assert!(!html.contains("<style"));
}

#[test]
fn its_text_has_each_item_on_one_aligned_line() {
    let receipt = Receipt::with_items(10);
    let line =
        |it: &receipt::Item| format!("{:<20}  {:<3}  {:>6}\n", it.name, it.quantity, it.price);
    let expected = format!(
        "[Acme]\n\nThanks, Ada!\n\nWe have received your order & will ship it within two working days.\n\n\
         Item                  Qty   Price\n{}\n{}\n---\n\n\
         View order (https://example.com/orders/1042?a=1&b=2)\n\nAcme Ltd, 1 Example Street\n\n\
         Unsubscribe (https://example.com/unsubscribe)",
        "-".repeat(33),
        receipt.items.iter().map(line).collect::<String>()
    );
    assert_eq!(Renderer::new().render_text(&receipt).unwrap(), expected);
}
