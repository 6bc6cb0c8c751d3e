//! Sets, removes and appends declarations.

use cssparser::Parser;
use ferrum_core::__private::check::{Advice, UrlUse, excerpt};
use ferrum_core::__private::merge_tags::Masks;
use ferrum_core::Property;

use super::refusals::{check, given, refused};
use crate::CssError;
use crate::harm::code_fault;
use crate::model::{Entry, Parts, Placed, Rule};
use crate::read::syntax::{Holds, Item, is_merge_tag, next_item};
use crate::read::{Entries, selector_list};
use crate::value::{Piece, replace_pieces};

/// Follows what a caller gave, so that an unclosed quote, bracket or comment shows by swallowing it.
const END: &str = "\n;--end:";

/// The declarations of `css`, all of which have to be sound.
fn entries(css: &str) -> Result<Vec<Entry>, Advice> {
    let ended = [css, END].concat();
    let (masked, masks) = Masks::hide(&ended, is_merge_tag);
    let (mut parser, mut reader, mut entries) =
        (Parser::new(&masked), Entries::default(), Vec::new());
    while let Some((item, _)) = next_item(&mut parser, Holds::Declarations) {
        let Item::Declaration(written) = item else {
            return Err(Advice::new(
                format_args!("{} holds something that is not a declaration", excerpt(css)),
                "write only `property: value`",
            ));
        };
        if parser.position().byte_index() < masked.len() {
            entries.push(reader.read(&written, &masks).and_then(harmless)?);
        } else if written.name == "--end" && written.value.is_empty() {
            return Ok(entries);
        }
    }
    Err(Advice::new(
        format_args!("a quote, bracket or comment in {} is never closed", excerpt(css)),
        "close it",
    ))
}

/// The reader checks a value with variables only once they are filled in, but it is printed as it is.
fn harmless(entry: Entry) -> Result<Entry, Advice> {
    let mut fault = None;
    if entry.fixed.is_none() {
        fault = code_fault(entry.value.as_str());
        replace_pieces(entry.value.as_str(), false, &mut |piece| {
            if let Piece::Url(url) = piece
                && let Err(error) = UrlUse::Css.check(url, &[])
            {
                fault = Some(error.into());
            }
            None
        });
    }
    fault.map_or(Ok(entry), Err)
}

/// One declaration, whose value may end in `!important`.
pub(super) fn entry(property: &str, value: &str) -> Result<Entry, Advice> {
    let property = property.parse::<Property>().map_err(Advice::from)?;
    let mut entries = entries(&format!("{property}:{value}"))?;
    entries.pop().filter(|_| entries.is_empty()).ok_or_else(|| {
        Advice::new(
            format_args!(
                "`{property}` cannot be {}: `;` would start another declaration",
                excerpt(value)
            ),
            "set each by itself",
        )
    })
}

/// `placed` with another value, and the same importance.
pub(super) fn with_value(placed: &Placed, value: &str) -> Result<Placed, Advice> {
    let Entry { name, is_important, .. } = &placed.entry;
    let entry = crate::read::entry(name, value, *is_important)?;
    Ok(Placed { entry, place: placed.place })
}

pub(crate) fn set(
    parts: &mut Parts,
    mut is_chosen: impl FnMut(&Rule) -> bool,
    property: &str,
    value: &str,
) -> Result<usize, CssError> {
    let (entry, mut count) = (entry(property, value).map_err(refused)?, 0);
    for rule in parts.rules.iter_mut().filter(|rule| is_chosen(rule)) {
        let mut placed = rule.placed();
        let old = placed.iter().rfind(|it| it.entry.name == entry.name);
        let place = old.map_or((rule.location.line(), rule.location.column()), |it| it.place);
        placed.retain(|it| it.entry.name != entry.name);
        placed.push(Placed { entry: entry.copy(), place });
        rule.set_placed(placed);
        check(rule)?;
        count += 1;
    }
    Ok(count)
}

/// Removes the declarations whose names are `unwanted`, and the rules that this empties.
pub(crate) fn remove(
    parts: &mut Parts,
    mut is_chosen: impl FnMut(&Rule) -> bool,
    is_unwanted: impl Fn(&str) -> bool,
) -> usize {
    let mut count = 0;
    parts.rules.retain_mut(|rule| {
        if is_chosen(rule) && rule.entries.iter().any(|entry| is_unwanted(&entry.name)) {
            let mut placed = rule.placed();
            placed.retain(|it| !is_unwanted(&it.entry.name));
            count += rule.entries.len() - placed.len();
            rule.set_placed(placed);
        }
        !rule.entries.is_empty()
    });
    count
}

pub(crate) fn new_rule(selectors: &str, declarations: &str) -> Result<Rule, CssError> {
    let selectors = selector_list(selectors).map_err(refused)?;
    let all = entries(declarations).map_err(refused)?;
    if all.is_empty() {
        return Err(refused(Advice::new(
            "the rule has no declarations",
            "give it one like `color: navy`",
        )));
    }
    let (entries, places) =
        Placed::apart(all.into_iter().map(|entry| Placed { entry, place: (1, 1) }).collect());
    let rule = Rule { selectors, entries, places, guard: None, layer: None, location: given() };
    check(&rule).map(|()| rule)
}
