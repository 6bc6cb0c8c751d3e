//! What the code that `html!`, `style!` and `#[component]` write calls.

mod attributes;
mod children;
mod literals;
mod props;

pub use attributes::*;
pub use children::*;
pub use literals::*;
pub use props::*;
