//! Warnings for what depends on a template's data in a way that no `<style>` can say.

use std::collections::BTreeMap;

use ferrum_core::__private::check::Advice;
use rustc_hash::FxHashMap;

use super::cascade::Ranking;
use super::index::Number;
use crate::model::Entry;
use crate::{CssError, Rule};

/// Gmail drops the styles past this size.
pub(super) const MAX_STYLE_BYTES: usize = 16 * 1024;

pub(super) fn many_results(rule: &Rule) -> CssError {
    CssError::new(
        rule.location.clone(),
        Advice::new(
            "this rule may meet markup from merge tags in places where its variables or the text's direction differ, and is kept as it is in the first",
            "write a rule with plain values for each place",
        ),
    )
}

pub(super) fn too_long(rule: &Rule) -> CssError {
    CssError::new(
        rule.location.clone(),
        Advice::new(
            "the rules that may match what merge tags print, such as this one, make the `<style>` longer than the 16 KB that Gmail reads",
            "remove those that the email does not use",
        ),
    )
}

/// A variable that only some data sets is followed to what was inlined, one at a time. It is not
/// followed to the other rules that stay. `kept` says of each whether it depends on data.
pub(super) fn lost_variables(kept: &BTreeMap<Number, bool>, cascade: &Ranking) -> Vec<CssError> {
    let mut setters = FxHashMap::<&str, &Rule>::default();
    for rule in kept.iter().filter(|it| *it.1).map(|it| cascade.rule(*it.0)) {
        setters.extend(rule.entries.iter().filter(|it| it.is_custom()).map(|it| (&*it.name, rule)));
    }
    if setters.is_empty() {
        return Vec::new();
    }
    let mut lost = BTreeMap::new();
    for number in cascade.index.numbers() {
        let rule = cascade.rule(number);
        let read = |entry: &Entry| {
            let names = entry.value.references.iter().map(|it| &*it.name);
            let found = names.filter_map(|name| setters.get_key_value(name));
            found.filter(|(_, setter)| !std::ptr::eq(**setter, rule)).collect::<Vec<_>>()
        };
        for read in rule.entries.iter().map(read) {
            if kept.contains_key(&number)
                || read.windows(2).any(|it| !std::ptr::eq(*it[0].1, *it[1].1))
            {
                lost.extend(read);
            }
        }
    }
    let warning = |(name, setter): (&&str, &&Rule)| {
        let message = Advice::new(
            format_args!(
                "only the template's data decides where this rule sets `{name}`, so other rules that read it may not follow"
            ),
            "set the properties themselves in this rule",
        );
        CssError::new(setter.location.clone(), message)
    };
    lost.into_iter().map(warning).collect()
}
