//! Selectors with their `&` replaced. lightningcss can do this only as it prints, which loses the
//! places of rules, and it writes `:is()`, which Gmail does not read.

use std::sync::Arc;

use ferrum_core::__private::{Masks, excerpt};
use lightningcss::rules::CssRule;
use lightningcss::selector::SelectorList;

use super::{minified, with_lone_rule};
use crate::selector::{Selector, with_parent};

/// Matching recurses for each combinator.
const MAX_SELECTOR_BYTES: usize = 1_000;

/// What a selector costs the budget where lists nest in lists, whose number grows by powers.
const MULTIPLYING_COST: usize = 1_000;

/// The error is a message.
pub(super) fn flattened(
    list: &SelectorList,
    parents: Option<&[Selector]>,
    masks: &Masks,
    budget: &mut usize,
) -> Result<Arc<[Selector]>, String> {
    let mut selectors = Vec::new();
    for own in list.0.iter().map(minified) {
        let unreadable = || {
            format!(
                "the selector {} cannot be used in an email; simplify it",
                excerpt(&masks.restore(&own))
            )
        };
        let parse = |text: &str| {
            (text.len() <= MAX_SELECTOR_BYTES && !masks.are_in(text))
                .then(|| Selector::new(text))
                .flatten()
        };
        let Some(parents) = parents else {
            selectors.push(parse(&with_parent(&own, ":root")).ok_or_else(unreadable)?);
            continue;
        };
        // `&` weighs as much as the weightiest parent, whichever one matches.
        let weightiest =
            parents.iter().max_by_key(|parent| parent.weight).ok_or_else(unreadable)?;
        let weight = parse(&with_parent(&own, &weightiest.text)).ok_or_else(unreadable)?.weight;
        // With two `&`, each may stand for a different parent.
        let together = (own.matches('&').count() > 1 && parents.len() > 1).then(|| {
            format!(
                ":is({})",
                parents.iter().map(|parent| &*parent.text).collect::<Vec<_>>().join(",")
            )
        });
        for parent in together
            .as_deref()
            .map_or_else(|| parents.iter().map(|it| &*it.text).collect(), |all| vec![all])
        {
            let text = with_parent(&own, parent);
            *budget = budget
                .checked_sub(text.len() + if parents.len() > 1 { MULTIPLYING_COST } else { 0 })
                .ok_or("nesting makes too many selectors; flatten the rules")?;
            selectors.push(Selector { weight, ..parse(&text).ok_or_else(unreadable)? });
        }
    }
    Ok(selectors.into())
}

/// One selector, spelt as a rule would give it.
pub(crate) fn minified_selector(selector: &str) -> Option<String> {
    with_lone_rule(&format!("{selector}{{}}"), |rule| match rule {
        CssRule::Style(rule) if let [only] = &rule.selectors.0[..] => {
            Some(minified(only)).filter(|it| it.len() <= MAX_SELECTOR_BYTES)
        }
        _ => None,
    })
}
