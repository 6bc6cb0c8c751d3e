//! Selectors with their `&` replaced. lightningcss can do this only as it prints, which loses the
//! places of rules, and it writes `:is()`, which Gmail does not read.

use std::sync::Arc;

use cssparser::{Parser, Token};
use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::Masks;
use lightningcss::rules::CssRule;

use super::syntax::split_at_commas;
use crate::lightning::{is_too_costly, minified, too_costly, with_lone_rule};
use crate::selector::{Selector, with_parent};

/// Matching recurses for each combinator.
const MAX_SELECTOR_BYTES: usize = 1_000;

/// What a selector costs the budget where lists nest in lists, whose number grows by powers.
const MULTIPLYING_COST: usize = 1_000;

pub(super) fn flattened(
    list: &str,
    parents: Option<&[Selector]>,
    masks: &Masks,
    budget: &mut usize,
) -> Result<Arc<[Selector]>, Advice> {
    let mut selectors = Vec::new();
    for written in split_at_commas(list) {
        let own = match parents {
            Some(_) => minify(&with_ampersand(written)),
            None => minify(written),
        };
        let own = own.ok_or_else(|| match is_too_costly(written) {
            true => too_costly(),
            false => Advice::new(
                format_args!(
                    "{} is not a selector",
                    excerpt(
                        masks
                            .restore(if written.trim().is_empty() { list } else { written })
                            .trim()
                    )
                ),
                "correct it, or remove its rule",
            ),
        })?;
        let unreadable = || {
            Advice::new(
                format_args!(
                    "the selector {} cannot be used in an email",
                    excerpt(&masks.restore(&own))
                ),
                "simplify it",
            )
        };
        let parse = |text: &str| {
            (text.len() <= MAX_SELECTOR_BYTES && !masks.are_in(text))
                .then(|| Selector::new(text))
                .flatten()
        };
        let Some(parents) = parents else {
            let rooted = own.contains('&').then(|| with_parent(&own, ":root"));
            selectors.push(parse(rooted.as_ref().unwrap_or(&own)).ok_or_else(unreadable)?);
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
                .ok_or_else(|| {
                    Advice::new("nesting makes too many selectors", "flatten the rules")
                })?;
            selectors.push(Selector { weight, ..parse(&text).ok_or_else(unreadable)? });
        }
    }
    Ok(selectors.into())
}

/// A list that is nested in nothing.
pub(crate) fn selector_list(list: &str) -> Result<Arc<[Selector]>, Advice> {
    let (masked, masks) = Masks::hide(list, super::syntax::is_merge_tag);
    flattened(&masked, None, &masks, &mut 0)
}

/// A nested selector, with the `&` that it may leave out.
fn with_ampersand(selector: &str) -> String {
    let is_relative = matches!(Parser::new(selector).next(), Ok(Token::Delim('>' | '+' | '~')));
    match is_relative || with_parent(selector, ".a") == with_parent(selector, ".b") {
        true => format!("& {selector}"),
        false => selector.into(),
    }
}

/// One selector, spelt as a rule would give it.
pub(crate) fn minified_selector(selector: &str) -> Option<String> {
    minify(selector).filter(|it| it.len() <= MAX_SELECTOR_BYTES)
}

fn minify(selector: &str) -> Option<String> {
    // Most are only names, inside one another.
    let is_name = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_')
    };
    let is_compound =
        |it: &str| it.strip_prefix(['.', '#']).unwrap_or(it).split(['.', '#']).all(is_name);
    if selector.trim_ascii().split(' ').all(is_compound) {
        return Some(selector.trim_ascii().into());
    }
    with_lone_rule(&format!("{selector}{{}}"), |rule| match rule {
        CssRule::Style(rule) if let [only] = &rule.selectors.0[..] => Some(minified(only)),
        _ => None,
    })
}
