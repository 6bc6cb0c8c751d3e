//! Numbers, which are carried as Rust writes them: `-1234.5`.

mod numerals;
mod plurals;
mod style;

pub(crate) use numerals::{Digits, Numerals};
pub(crate) use plurals::Plurals;
pub use style::{NumberStyle, Symbol};
