//! The HTML attributes that a component's tag takes, if the component has a `Styling`.

/// Each is an attribute unless the component has a prop of that name.
pub(crate) const NAMED: [&str; 7] = ["dir", "id", "lang", "rel", "role", "target", "title"];

/// Whether `name` is an attribute that no prop could be.
pub(crate) fn is_prefixed(name: &str) -> bool {
    name.starts_with("data-") || name.starts_with("aria-")
}
