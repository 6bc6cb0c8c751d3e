//! Rewrites Askama's template, after a change to the HTML that Ferrum writes.

fn main() -> std::io::Result<()> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/templates/receipt.html");
    std::fs::write(path, ferrum_benches::peers::askama::template())
}
