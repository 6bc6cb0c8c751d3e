//! Peak heap. It counts with an allocator of its own, so it is apart from everything that is timed.

use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;
use ferrum_render::Renderer;

#[global_allocator]
static ALLOCATOR: dhat::Alloc = dhat::Alloc;

fn main() {
    let (renderer, receipt) = (Renderer::new(), Receipt::with_items(10_000));
    let _profiler = dhat::Profiler::builder().testing().trim_backtraces(Some(4)).build();
    let size = renderer.render_html(&receipt).unwrap().len();
    let peak = dhat::HeapStats::get().max_bytes;
    report::heading("Memory");
    report::at_most(
        "Peak heap for 10,000 items, against the output",
        peak as f64 / size as f64,
        "×",
        4.0,
    );
}
