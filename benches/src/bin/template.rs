//! Rewrites the templates of Askama and sailfish, after a change to the HTML that Ferrum writes.

use ferrum_benches::peers::{askama, sailfish};

fn main() -> std::io::Result<()> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/templates");
    std::fs::write(format!("{folder}/receipt.html"), askama::template())?;
    std::fs::write(format!("{folder}/receipt.stpl"), sailfish::template())
}
