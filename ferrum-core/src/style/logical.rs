//! Logical properties, which mail clients do not read, as physical ones. Text in email runs
//! horizontally, so only the start and end of a line have to wait for the direction.

use crate::{Direction, Property};

fn has_logical_forms(name: &str) -> bool {
    ["margin-", "padding-", "border-", "inset-"].iter().any(|family| name.starts_with(family))
}

/// `top` and `left` are short for what would be `inset-top` and `inset-left`.
fn property(name: &str) -> Property {
    match name.strip_prefix("inset-") {
        Some(side @ ("top" | "right" | "bottom" | "left")) => Property::named(side),
        _ => Property::named(name),
    }
}

/// What a property is whatever the direction: `margin-block-end` is `margin-bottom`.
pub(super) fn without_block_axis(logical: Property) -> Property {
    let name = logical.as_str();
    if logical.known().is_some() {
        return logical;
    }
    let replacements: &[_] = match name.trim_start_matches("min-").trim_start_matches("max-") {
        "inline-size" | "block-size" => &[("inline-size", "width"), ("block-size", "height")],
        _ if has_logical_forms(name) => &[("block-start", "top"), ("block-end", "bottom")],
        _ => &[],
    };
    match replacements.iter().find(|(from, _)| name.contains(from)) {
        Some((from, to)) => property(&name.replace(from, to)),
        None => logical,
    }
}

/// The two properties that one like `padding-inline` sets, and whether each takes a value of its
/// own rather than both the whole.
pub(super) fn both_ends(shorthand: &Property) -> Option<([Property; 2], bool)> {
    let name = shorthand.as_str();
    if shorthand.known().is_some()
        || !has_logical_forms(name)
        || name.contains("-start")
        || name.contains("-end")
    {
        return None;
    }
    let axis = ["-inline", "-block"].into_iter().find(|axis| name.contains(axis))?;
    let end = |end: &str| {
        without_block_axis(Property::named(&name.replace(axis, &format!("{axis}-{end}"))))
    };
    Some(([end("start"), end("end")], !matches!(name, "border-inline" | "border-block")))
}

pub(super) fn physical_name(name: &str, direction: Direction) -> Option<Property> {
    if !has_logical_forms(name) || !(name.contains("-start") || name.contains("-end")) {
        return None;
    }
    let (start, end) =
        if direction == Direction::Ltr { ("left", "right") } else { ("right", "left") };
    let name = match name.strip_suffix("-radius") {
        Some(corner) => {
            let vertical = if corner.starts_with("border-start") { "top" } else { "bottom" };
            format!(
                "border-{vertical}-{}-radius",
                if corner.ends_with("start") { start } else { end }
            )
        }
        None => name.replace("inline-start", start).replace("inline-end", end),
    };
    Some(property(&name))
}
