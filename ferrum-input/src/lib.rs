//! Turns a user's file into text, and a row of a list into props, once for all of Ferrum's crates.
//!
//! This crate is internal. Nothing in it is public API, and it changes without notice.

#[cfg(feature = "rows")]
#[doc(hidden)]
pub mod row;
#[cfg(feature = "text")]
mod text;

#[cfg(feature = "text")]
#[doc(hidden)]
pub use text::{
    Decoded, Encoding, Fault, MAX_BYTES, Survey, UnknownEncoding, Verdict, decode, read,
};
