//! Numbers, which are carried as Rust writes them: `-1234.5`.

mod numerals;
mod plurals;
mod style;

#[cfg(feature = "money")]
pub(crate) use numerals::Digits;
pub(crate) use numerals::Numerals;
pub(crate) use plurals::Plurals;
pub use style::{NumberStyle, Symbol};
