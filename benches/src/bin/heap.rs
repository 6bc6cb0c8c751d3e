//! Peak heap. It counts with an allocator of its own, so it is apart from everything that is timed.

use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;
use ferrum_render::Renderer;

fn main() {
    let (renderer, receipt) = (Renderer::new(), Receipt::with_items(10_000));
    let mut size = 0;
    // This counts both blocks while a buffer grows, even where the system would grow it in place.
    let heap = allocation_counter::measure(|| size = renderer.render_html(&receipt).unwrap().len());
    report::heading("Memory");
    report::at_most(
        "Peak heap for 10,000 items, against the output",
        heap.bytes_max as f64 / size as f64,
        "×",
        4.0,
    );
}
