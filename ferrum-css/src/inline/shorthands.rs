//! Which properties set which others. The core knows this only of those that it has types for.

use ferrum_core::Property;

/// Whether `shorthand` sets all that `other` does.
pub(super) fn covers(shorthand: &Property, other: &Property) -> bool {
    shorthand.covers(other) || is_longhand(other.as_str(), shorthand.as_str())
}

fn is_longhand(name: &str, shorthand: &str) -> bool {
    let longhands: &[&str] = match shorthand {
        "columns" => &["column-count", "column-width"],
        "flex" => &["flex-basis", "flex-grow", "flex-shrink"],
        "flex-flow" => &["flex-direction", "flex-wrap"],
        "gap" => &["column-gap", "row-gap"],
        "grid" => return name.starts_with("grid-template") || name.starts_with("grid-auto"),
        "grid-area" => return name.starts_with("grid-row") || name.starts_with("grid-column"),
        "inset" => &["bottom", "left", "right", "top"],
        "outline" => &["outline-color", "outline-style", "outline-width"],
        "place-content" => &["align-content", "justify-content"],
        "place-items" => &["align-items", "justify-items"],
        "place-self" => &["align-self", "justify-self"],
        "white-space" => &["text-wrap-mode", "white-space-collapse"],
        "animation"
        | "background-position"
        | "border-image"
        | "column-rule"
        | "font-variant"
        | "grid-column"
        | "grid-row"
        | "grid-template"
        | "mask"
        | "text-emphasis"
        | "text-wrap"
        | "transition" => {
            return name.strip_prefix(shorthand).is_some_and(|rest| rest.starts_with('-'));
        }
        _ => &[],
    };
    longhands.contains(&name)
}

/// Whether two properties set anything in common, as `border-top` and `border-color` do.
pub(super) fn overlap(a: &Property, b: &Property) -> bool {
    let is_side = |it: &Property| {
        matches!(it.as_str(), "border-top" | "border-right" | "border-bottom" | "border-left")
    };
    let is_aspect =
        |it: &Property| matches!(it.as_str(), "border-color" | "border-style" | "border-width");
    covers(a, b) || covers(b, a) || is_side(a) && is_aspect(b) || is_side(b) && is_aspect(a)
}

/// The first word of the name, which a shorthand shares with most of its longhands.
pub(super) fn family(property: &Property) -> &str {
    property.as_str().split('-').next().unwrap_or_default()
}
