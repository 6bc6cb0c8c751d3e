//! Changes to a sheet. Whatever an edit writes goes through the reader, as its printed form would.

pub(crate) mod declarations;
mod dimension;
mod optimize;
mod refusals;
mod search;
pub(crate) mod selectors;
mod shorthands;
pub(crate) mod values;

pub use dimension::{Dimension, LengthUnit};
pub(crate) use optimize::optimize;
pub use optimize::{Change, ChangeKind};
