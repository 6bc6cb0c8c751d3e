//! Applies a sheet to a tree: each element's cascade, then the `<style>`, then the edits.

mod body;
mod cascade;
mod computed;
mod edits;
mod index;
mod kept;
mod legacy;
mod matching;
mod memo;
mod outcome;
mod scenarios;
mod shorthands;
mod variables;
mod variants;

use std::cell::OnceCell;

use ferrum_core::__private::is_forbidden;
use ferrum_core::{Direction, Element, Node, RenderError, RenderErrorKind, Style, Tag};

use cascade::{Cascade, Heritage};
pub(crate) use computed::computed_style;
use edits::Edit;
pub(crate) use index::Index;
use kept::Kept;
use outcome::{Outcome, outcomes};
use variables::View;

use crate::Stylesheet;
use crate::lower::USUAL_REM;
use crate::selector::{Dom, class_names, is_left_alone};
use crate::stylesheet::AtRule;

pub(crate) fn inline(
    sheet: &Stylesheet,
    mut tree: Node,
    direction: Direction,
) -> Result<Node, RenderError> {
    let (edits, style) = plan(sheet, &tree, direction)?;
    let mut edits = edits.into_iter();
    tree.__edit_elements(&mut |element| edits.next().is_none_or(|edit| edit.make(element)));
    tree.push(style.map(Node::head));
    Ok(tree)
}

/// The edits for the tree's elements, and the `<style>` for what cannot be inlined.
fn plan(
    sheet: &Stylesheet,
    tree: &Node,
    direction: Direction,
) -> Result<(Vec<Edit>, Option<Element>), RenderError> {
    let dom = Dom::new(tree);
    let sheet = with_embedded(sheet, &dom)?;
    let own_entries: Vec<_> = dom.entries.iter().map(|_| OnceCell::new()).collect();
    let mut cascade = Cascade { parts: &sheet.parts, index: sheet.index(), rem: USUAL_REM };
    let (outcomes, is_matched) = outcomes(&mut cascade, &dom, &own_entries, direction)?;

    let mut kept = Kept::new(&outcomes, &dom, &cascade);
    keep_unmatched(
        &mut kept,
        &cascade,
        &is_matched,
        &outcomes[dom.stand_ins.saturating_sub(1)].heritage,
    )?;
    kept.free_body(&outcomes);
    let rules = kept.css();
    let is_used = |at_rule: &&AtRule| match at_rule {
        AtRule::Keyframes { name, .. } => {
            let styles = outcomes
                .iter()
                .map(|it| &it.sheet)
                .chain(dom.entries.iter().map(|it| it.element.style()));
            let mut animations = styles
                .flat_map(Style::declarations)
                .filter(|it| it.property().as_str().contains("animation"));
            rules.contains(&**name) || animations.any(|it| it.value().to_string().contains(&**name))
        }
        _ => true,
    };
    let mut at_rules: Vec<_> = sheet.parts.at_rules.iter().filter(is_used).collect();
    at_rules.sort_by_key(|at_rule| !matches!(at_rule, AtRule::Import(_)));
    let css: String = at_rules.into_iter().map(AtRule::css).chain([rules.as_str()]).collect();

    let edits = edits::edits(&dom, &outcomes, &kept, &sheet.parts);
    let style = (!css.is_empty()).then(|| {
        // Outside a string a `<` is not valid, and inside one this means the same.
        let css = match css.bytes().all(|byte| matches!(byte, b' '..=b';' | b'=' | b'?'..=b'~')) {
            true => css,
            false => css
                .replace('<', "\\3c ")
                .replace("-->", "--\\3e ")
                .replace("--!>", "--!\\3e ")
                .replace(is_forbidden, "\u{fffd}"),
        };
        let mut style = Element::new(Tag::STYLE).with_child(css);
        let first_rule = || sheet.rules().first().map(|rule| rule.location.clone());
        let place = kept
            .location
            .or_else(first_rule)
            .or_else(|| dom.entries.get(dom.stand_ins)?.element.location());
        place.into_iter().for_each(|place| style.set_location(place));
        style
    });
    Ok((edits, style))
}

/// Whether it is a `<style>` that joins the cascade.
fn is_embedded_sheet(dom: &Dom, index: usize) -> bool {
    let entry = &dom.entries[index];
    *entry.element.tag() == Tag::STYLE && !entry.is_conditional && !is_left_alone(entry.element)
}

fn with_embedded(sheet: &Stylesheet, dom: &Dom) -> Result<Stylesheet, RenderError> {
    let mut embedded = (0..dom.entries.len()).filter(|index| is_embedded_sheet(dom, *index));
    embedded.try_fold(sheet.clone(), |sheet, index| {
        let element = dom.entries[index].element;
        let css = Node::fragment(element.children()).text_content();
        let css =
            element.attr("media").map_or(css.clone(), |media| format!("@media {media}{{{css}}}"));
        let fault = |error: crate::CssError| {
            RenderError::new(RenderErrorKind::Style, error.message()).or_at(element.location())
        };
        Ok(sheet.followed_by(Stylesheet::parse(&css).map_err(fault)?))
    })
}

/// Keeps the rules that match nothing here but are for a client's own markup, or for a class that
/// the author keeps. They see the root's variables.
fn keep_unmatched<'a>(
    kept: &mut Kept,
    cascade: &Cascade<'a>,
    is_matched: &[bool],
    root: &Heritage<'a>,
) -> Result<(), RenderError> {
    let wanted = &cascade.parts.kept_classes;
    for (candidate, _) in
        cascade.index.candidates.iter().zip(is_matched).filter(|(_, is_matched)| !**is_matched)
    {
        let (selector, rule) = (&candidate.selector, &cascade.parts.rules[candidate.rule]);
        if selector.is_client_hook
            || !wanted.is_empty()
                && class_names(&selector.text).iter().any(|class| wanted.contains(class))
        {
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
                kept.push(rule.guard.clone(), selector, "", body.join(";"));
            }
        }
    }
    Ok(())
}
