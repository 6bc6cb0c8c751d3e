//! Tells the author of an email what will break before it is sent. Nothing touches the network.
//!
//! ```
//! use ferrum_components::prelude::*;
//! use ferrum_lint::{Linter, Rule};
//!
//! let email = html! {
//!     <Email title="Your order" preview="It ships today">
//!         <Link href="http://localhost:3000/orders">"Track your order"</Link>
//!     </Email>
//! };
//! let findings = Linter::new().check(&email)?;
//! assert_eq!(findings[0].rule(), Rule::UrlLocal);
//! # Ok::<(), ferrum_render::RenderError>(())
//! ```
//!
//! In a test, [`Linter::assert_clean`] fails on any finding and prints them all.

mod captures;
mod checks;
mod drawn;
mod finding;
mod layers;
mod linter;
mod page;
mod recolored;
mod report;
mod rule;
mod severity;
mod support;
mod unknown;

pub use finding::Finding;
pub use linter::Linter;
pub use rule::Rule;
pub use severity::Severity;
pub use support::Client;
pub use unknown::UnknownName;
