//! What the code that `html!`, `style!` and `#[component]` write calls.

mod children;
mod literals;
mod props;

pub use children::*;
pub use literals::*;
pub use props::*;
