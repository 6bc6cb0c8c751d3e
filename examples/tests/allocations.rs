//! Guards what the renderer's speed rests on. This binary counts with an allocator of its own.

use ferrum_components::prelude::{Element, Node};
use ferrum_render::Renderer;

#[test]
fn nodes_stay_small() {
    assert_eq!(size_of::<Node>(), 3 * size_of::<usize>());
    assert!(size_of::<Element>() <= 104, "{}", size_of::<Element>());
}

/// How often a receipt allocates on a new thread, and then how often it does again.
fn allocations(items: usize) -> [u64; 2] {
    let items =
        vec![r#"{"name": "Enamel mug", "quantity": 2, "price": "$24.00"}"#; items].join(",");
    let json = format!(r#"{{"name": "Ada", "items": [{items}]}}"#);
    let count = move || {
        let (renderer, receipt) =
            (Renderer::new(), ferrum_examples::catalog().component("receipt", &json).unwrap());
        [(); 2].map(|()| {
            allocation_counter::measure(|| drop(renderer.render_html(&receipt).unwrap()))
                .count_total
        })
    };
    // The first thread also fills the theme's table of presets.
    std::thread::spawn(count.clone()).join().unwrap();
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
