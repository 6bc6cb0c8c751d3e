//! Works a tree out: walks it with its context, expands its components and settles its styles.

mod appearance;
mod applied;
mod cache;
mod cascade;
mod computed;
mod css;
mod dark;
mod rebuild;
mod sentence;
mod siblings;
mod walker;

pub use appearance::WhiteSpace;
pub(crate) use cache::PresetCache;
pub use cascade::Cascade;
pub use css::plain_css;
pub use dark::{DarkColor, DarkColors};
pub use rebuild::{bake, expand};
pub use walker::{Visitor, Walker};
