//! Applies a sheet to a tree: each element's cascade, then the `<style>`, then the edits.

mod body;
mod cascade;
mod computed;
mod doubts;
mod edits;
mod index;
mod kept;
mod legacy;
mod matching;
mod memo;
mod outcome;
mod prepared;
mod scenarios;
mod shorthands;
mod variables;
mod variants;
mod verbatim;

use std::cell::OnceCell;
use std::collections::BTreeMap;

use ferrum_core::__private::check::{Advice, is_forbidden};
use ferrum_core::{Direction, Element, Node, RenderError, RenderErrorKind, Style, Tag};
use rustc_hash::FxHashSet;

use cascade::Ranking;
pub(crate) use computed::computed_style;
use edits::{Edits, is_embedded_sheet};
use index::Number;
use kept::Kept;
use matching::Matching;
use outcome::outcomes;
pub(crate) use prepared::Prepared;
use scenarios::Heritage;
use variables::View;
pub(crate) use verbatim::Origin;
use verbatim::Reason;

use crate::harm::without_markup;
use crate::lower::USUAL_REM;
use crate::model::AtRule;
use crate::selector::{Dom, class_names};
use crate::{CssError, read};

/// The tree, and what depends on its data and could not be kept.
pub(crate) fn inline(
    origin: Origin,
    sheet: &Prepared,
    mut tree: Node,
    direction: Direction,
) -> Result<(Node, Vec<CssError>), RenderError> {
    let mut warnings = Vec::new();
    let (edits, styles) = plan(sheet, &tree, direction, origin, &mut warnings)?;
    edits.make(&mut tree);
    styles.into_iter().for_each(|style| tree.push(Node::head(style)));
    Ok((tree, warnings))
}

/// The edits for the tree's elements, and the `<style>`s for what cannot be inlined.
fn plan(
    sheet: &Prepared,
    tree: &Node,
    direction: Direction,
    origin: Origin,
    warnings: &mut Vec<CssError>,
) -> Result<(Edits, Vec<Element>), RenderError> {
    let dom = Dom::new(tree);
    let sheet = with_embedded(sheet, &dom)?;
    let own_entries: Vec<_> = dom.entries.iter().map(|_| OnceCell::new()).collect();
    let (index, memos) = sheet.worked_out();
    let mut cascade = Ranking { parts: sheet.parts(), index, rem: USUAL_REM };
    let mut matching = Matching::new(&dom, cascade.index);
    let outcomes = outcomes(&mut cascade, memos, &dom, &mut matching, &own_entries, direction)?;
    let wanted = verbatim::wanted(&cascade, &dom, &outcomes, &mut matching, origin);
    drop(matching);

    let distinct = || outcomes.iter().enumerate().filter(|(index, it)| it.first == *index);
    let matched = || distinct().flat_map(|(_, it)| it.matched.iter().copied());
    // The rules that stay, and whether data decides what each matches.
    let mut staying = BTreeMap::new();
    let unstable = matched().filter(|it| !cascade.is_stable(*it));
    let unstable =
        unstable.map(|it| (it, !it.is_settled() && !cascade.selector(it).is_client_hook));
    let as_written = wanted.iter().map(|(number, (reason, _))| (*number, *reason == Reason::Data));
    for (number, needs_data) in unstable.chain(as_written) {
        *staying.entry(number.settled()).or_default() |= needs_data;
    }
    if origin == Origin::File {
        warnings.extend(doubts::lost_variables(&staying, &cascade));
    }

    let verbatim = verbatim::rules(wanted, &cascade, &outcomes, warnings)?;
    let mut kept = Kept::new(&outcomes, &dom, &cascade, &verbatim);
    if !sheet.parts().kept_classes.is_empty() {
        let used = matched().map(Number::settled).chain(staying.keys().copied()).collect();
        let root = &outcomes[dom.stand_ins.saturating_sub(1)].heritage;
        keep_unmatched(&mut kept, &cascade, &used, root)?;
    }
    kept.free_body(&outcomes);
    let rules = kept.css();
    let is_used = |at_rule: &&AtRule| match at_rule {
        AtRule::Keyframes { name, .. } => {
            let styles = distinct()
                .map(|(_, it)| &it.sheet)
                .chain(dom.entries.iter().map(|it| it.element.style()));
            let mut animations = styles
                .flat_map(Style::declarations)
                .filter(|it| it.property().as_str().contains("animation"));
            rules.contains(&**name) || animations.any(|it| it.value().to_string().contains(&**name))
        }
        _ => true,
    };
    let mut at_rules: Vec<_> = sheet.parts().at_rules.iter().filter(is_used).collect();
    at_rules.sort_by_key(|at_rule| !matches!(at_rule, AtRule::Import(_)));
    let css: String = at_rules.into_iter().map(AtRule::css).chain([rules.as_str()]).collect();

    if css.len() > doubts::MAX_STYLE_BYTES
        && let Some((number, _)) = staying.iter().find(|(_, needs_data)| **needs_data)
    {
        warnings.push(doubts::too_long(cascade.rule(*number)));
    }

    let edits = Edits::new(&dom, &outcomes, &kept, sheet.parts());
    let styles = [css, kept.css_with_escapes()].into_iter().filter(|css| !css.is_empty());
    let styles = styles.map(|css| {
        let css = match css.bytes().all(|byte| matches!(byte, b' '..=b';' | b'=' | b'?'..=b'~')) {
            true => css,
            false => without_markup(&css).replace(is_forbidden, "\u{fffd}"),
        };
        let mut style = Element::new(Tag::STYLE).with_child(css);
        let first_rule = || sheet.parts().rules.first().map(|rule| rule.location.clone());
        let place = kept
            .location
            .clone()
            .or_else(first_rule)
            .or_else(|| dom.entries.get(dom.stand_ins)?.element.location());
        place.into_iter().for_each(|place| style.set_location(place));
        style
    });
    Ok((edits, styles.collect()))
}

fn with_embedded(sheet: &Prepared, dom: &Dom) -> Result<Prepared, RenderError> {
    let mut embedded = (0..dom.entries.len()).filter(|index| is_embedded_sheet(dom, *index));
    embedded.try_fold(sheet.clone(), |mut sheet, index| {
        let element = dom.entries[index].element;
        let css = Node::fragment(element.children()).text_content();
        let css =
            element.attr("media").map_or(css.clone(), |media| format!("@media {media}{{{css}}}"));
        let fault = |error: CssError| {
            Advice::of(error.cause(), error.help())
                .into_error(RenderErrorKind::Style)
                .or_at(element.location())
        };
        sheet.parts_mut().append(read::sheet(&css, &read::nameless(), None).map_err(fault)?);
        Ok(sheet)
    })
}

/// Keeps the rules that match nothing here but name a class that the author keeps. They see the
/// root's variables.
fn keep_unmatched<'a>(
    kept: &mut Kept,
    cascade: &Ranking<'a>,
    used: &FxHashSet<Number>,
    root: &Heritage<'a>,
) -> Result<(), RenderError> {
    let wanted: FxHashSet<_> = cascade.parts.kept_classes.iter().collect();
    for number in cascade.index.numbers().filter(|number| !used.contains(number)) {
        let (selector, rule) = (cascade.selector(number), cascade.rule(number));
        if class_names(&selector.text).iter().any(|class| wanted.contains(class)) {
            let (view, mut body) = (View::new(&root.variables, rule.entries.iter()), Vec::new());
            for entry in rule.entries.iter().filter(|entry| !entry.is_custom()) {
                // What it will have to beat cannot be known, and all else is inline by now.
                body.extend(
                    cascade
                        .resolve(entry, &view, root.direction)?
                        .map(|it| it.with_important(true).to_string()),
                );
            }
            if !body.is_empty() {
                kept.push(rule.guard.clone(), selector, "", body.join(";"), false);
            }
        }
    }
    Ok(())
}
