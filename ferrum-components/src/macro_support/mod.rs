//! What the code that `html!` and `#[component]` write for a component's tag calls.

pub(crate) mod attributes;
pub(crate) mod children;
pub(crate) mod fields;
pub(crate) mod props;
