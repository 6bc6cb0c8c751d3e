use std::collections::hash_map::{Entry as Slot, HashMap};

use ferrum_core::__private::Masks;
use ferrum_core::{Property as Name, Style};
use lightningcss::declaration::DeclarationBlock;
use lightningcss::printer::PrinterOptions;
use lightningcss::properties::Property;

use super::guarded;
use crate::lower::{self, USUAL_REM};
use crate::rule::Entry;
use crate::template::Template;

/// A sheet repeats itself, and checking a value takes longer than looking it up.
pub(super) type Lowered = HashMap<(String, bool), Style>;

/// The declarations of a block, without each that it has to `report`.
pub(super) fn read(
    block: &DeclarationBlock,
    masks: &Masks,
    known: &mut Lowered,
    mut report: impl FnMut(String),
) -> Vec<Entry> {
    let normal = block.declarations.iter().map(|property| (property, false));
    let all = normal.chain(block.important_declarations.iter().map(|property| (property, true)));
    all.filter_map(|(property, is_important)| {
        entry(property, is_important, masks, known).map_err(&mut report).ok()
    })
    .collect()
}

fn entry(
    property: &Property,
    is_important: bool,
    masks: &Masks,
    known: &mut Lowered,
) -> Result<Entry, String> {
    let css = guarded(|| property.to_css_string(false, PrinterOptions::default()).ok()).flatten();
    let css = masks.restore(&css.ok_or("a value cannot be read; simplify it")?);
    let (name, value) = css.split_once(':').unwrap_or((&css, ""));
    let (name, value) = (
        name.parse::<Name>().map_err(|error| error.message().to_owned())?,
        Template::new(value.trim()),
    );
    let is_fixed = !name.is_custom() && value.references.is_empty();
    let fixed = match is_fixed.then(|| known.entry((css, is_important))) {
        None => None,
        Some(Slot::Occupied(slot)) => Some(slot.get().clone()),
        Some(Slot::Vacant(slot)) => {
            let style =
                lower::declarations(name.as_str(), value.as_str(), is_important, USUAL_REM)?;
            Some(slot.insert(style).clone())
        }
    };
    let is_doubtful = is_fixed
        && matches!(property, Property::Unparsed(_))
        && !["inherit", "initial", "unset", "revert"].contains(&value.as_str());
    Ok(Entry { name: name.as_str().into(), value, is_important, fixed, is_doubtful })
}
