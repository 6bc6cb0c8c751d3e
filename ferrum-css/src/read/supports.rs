use lightningcss::rules::supports::SupportsCondition;

use super::{Scope, minified};

/// The scope inside an `@supports`, or `None` if it can never hold.
pub(super) fn within(scope: &Scope, condition: &SupportsCondition) -> Option<Scope> {
    if is_for_lack_of_property(condition) {
        return None;
    }
    let supports = match (settled(condition), &scope.supports) {
        (Some(holds), _) => return holds.then(|| scope.clone()),
        (None, None) => minified(condition),
        (None, Some(outer)) => format!("({outer}) and ({})", minified(condition)),
    };
    Some(Scope { supports: Some(supports), ..scope.clone() })
}

/// Tailwind's test for the browsers that have no `@property`, which is lowered here.
fn is_for_lack_of_property(condition: &SupportsCondition) -> bool {
    let css = minified(condition);
    ["-webkit-hyphens:none", "not (margin-trim:", "-moz-orient:"].iter().all(|it| css.contains(it))
}

/// What is lowered here works in every client, so a test for it is true. Any other is the client's.
fn settled(condition: &SupportsCondition) -> Option<bool> {
    const LOWERED: [&str; 9] =
        ["color-mix(", "lab(", "lch(", "color(", "rgb(from", "var(", "(--", "-inline:", "-block:"];
    let combined = |conditions: &[SupportsCondition], decisive: bool| {
        let verdicts: Vec<_> = conditions.iter().map(settled).collect();
        if verdicts.contains(&Some(decisive)) {
            Some(decisive)
        } else {
            (!verdicts.contains(&None)).then_some(!decisive)
        }
    };
    match condition {
        SupportsCondition::Not(inner) => settled(inner).map(|holds| !holds),
        SupportsCondition::And(conditions) => combined(conditions, false),
        SupportsCondition::Or(conditions) => combined(conditions, true),
        test => LOWERED.iter().any(|feature| minified(test).contains(feature)).then_some(true),
    }
}
