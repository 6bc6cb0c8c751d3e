//! Compiles a `#[template]`, by running the real components and writers on markers.
//!
//! With a reader's data the result is a *plan*, which serves every reader whose data has that shape. With
//! none it is an *outline*, which is what an export is written from.

mod cache;
mod caveat;
mod compiled;
mod export;
mod fill;
mod outline;
mod plan;

pub(crate) use cache::Cache;
pub use caveat::Caveat;
pub use compiled::Compiled;
pub use export::{Dialect, Export};
pub(crate) use fill::{Filled, Wanted};
