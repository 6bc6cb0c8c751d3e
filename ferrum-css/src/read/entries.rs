//! One declaration, checked and lowered.

use std::collections::hash_map::{Entry as Slot, HashMap};

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::Masks;
use ferrum_core::{Property, Str, Style};

use super::syntax::{Written, is_merge_tag};
use crate::lower::{self, USUAL_REM};
use crate::model::{Entry, VarText};
use crate::value::{Commas, spelt};

/// The cascade looks for these, and in lower case.
const KEYWORDS: [&str; 7] = ["inherit", "initial", "unset", "revert", "revert-layer", "ltr", "rtl"];

/// A sheet repeats itself, and checking a value takes longer than looking it up.
#[derive(Default)]
pub(crate) struct Entries(HashMap<(Str, Str, bool), (Style, bool)>);

/// The name in its usual case, and the value as a sheet keeps it.
pub(super) fn name_and_value(
    written: &Written,
    masks: &Masks,
    commas: Commas,
) -> Result<(Str, Str), Advice> {
    let name = &*written.name;
    let is_usual = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-')
        && name.len() < 30
        && name != "behavior";
    let name: Str = match is_usual {
        true => name.into(),
        false => {
            let property = masks.restore(name).parse::<Property>();
            property.map_err(Advice::from)?.as_str().into()
        }
    };
    let value = spelt(written.value, commas).map_err(|cause| {
        cause.within(format_args!(
            "`{name}` cannot be {}",
            excerpt(masks.restore(written.value).trim())
        ))
    })?;
    let value = match KEYWORDS.iter().find(|keyword| keyword.eq_ignore_ascii_case(&value)) {
        Some(keyword) => Str::from_static(keyword),
        None if masks.are_in(&value) => masks.restore(&value).into(),
        None => (&*value).into(),
    };
    Ok((name, value))
}

impl Entries {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self(HashMap::with_capacity(capacity))
    }

    pub(crate) fn read(&mut self, written: &Written, masks: &Masks) -> Result<Entry, Advice> {
        let (name, text) = name_and_value(written, masks, Commas::Spaced)?;
        let (value, is_important) = (VarText::new(&text), written.is_important);
        if let Some(reference) = value.references.iter().find(|it| !it.name.starts_with("--")) {
            let variable = excerpt(&reference.name);
            return Err(Advice::new(
                format_args!("{variable} is not a variable"),
                "start its name with `--`",
            ));
        }
        if name.starts_with("--") || !value.references.is_empty() {
            return Ok(Entry { name, value, is_important, fixed: None, is_doubtful: false });
        }
        let (fixed, is_doubtful) = match self.0.entry((name.clone(), text, is_important)) {
            Slot::Occupied(slot) => slot.get().clone(),
            Slot::Vacant(slot) => {
                let style = lower::declarations(&name, value.as_str(), is_important, USUAL_REM)?;
                let is_doubtful = style.declarations().iter().any(lower::is_doubtful);
                slot.insert((style, is_doubtful)).clone()
            }
        };
        Ok(Entry { name, value, is_important, fixed: Some(fixed), is_doubtful })
    }
}

/// One declaration, from a value that is known to hold no more than one.
pub(crate) fn entry(name: &str, value: &str, is_important: bool) -> Result<Entry, Advice> {
    let (masked, masks) = Masks::hide(value, is_merge_tag);
    Entries::default().read(&Written { name: name.into(), value: &masked, is_important }, &masks)
}
