//! Runs the cascade for every element, once for each that differs.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use ferrum_core::__private::{MediaStyle, plain_css};
use ferrum_core::{Declaration, Direction, Element, RenderError, Str, Style, Tag};
use rustc_hash::FxHashMap;

use super::cascade::{self, Cascade, Heritage};
use super::is_left_alone;
use super::matching::Matching;
use super::scenarios::scenarios;
use super::variables::View;
use super::variants::{Subject, Variant, media_styles};
use crate::lower::USUAL_REM;
use crate::rule::Entry;
use crate::selector::Dom;
use crate::template::Template;

/// What the cascade gives one element.
pub(super) struct Outcome<'a> {
    pub(super) sheet: Style,
    /// `sheet` as the text of an attribute, unless that depends on the place.
    pub(super) css: Str,
    /// The element's own style, if variables or modern colours had to be worked out in it.
    pub(super) own: Option<Style>,
    pub(super) variants: Arc<[Variant]>,
    /// The variants that wait only for a media query, which components and the linter read.
    pub(super) media: Option<Arc<[MediaStyle]>>,
    pub(super) heritage: Heritage<'a>,
    /// The first of the elements that share this.
    pub(super) first: usize,
}

/// The part of an outcome that holds in any email, where no variable is set or read.
#[derive(Clone)]
pub(super) struct Fixed(Style, Str, Arc<[Variant]>, Option<Arc<[MediaStyle]>>, Direction);

/// Each element's outcome, and for each candidate whether it matched any.
pub(super) fn outcomes<'a>(
    cascade: &mut Cascade<'a>,
    dom: &Dom,
    own_entries: &'a [OnceCell<Vec<Entry>>],
    direction: Direction,
) -> Result<(Vec<Rc<Outcome<'a>>>, Vec<bool>), RenderError> {
    let root = Heritage { variables: Rc::default(), scenarios: Rc::new([]), direction };
    let (mut outcomes, mut is_matched) = (
        Vec::<Rc<Outcome>>::with_capacity(dom.entries.len()),
        vec![false; cascade.index.candidates.len()],
    );
    let (mut matching, mut candidates) = (Matching::new(dom, cascade.index), Vec::new());
    // By what an element inherits, then by the candidates that it matches.
    let mut shared: FxHashMap<_, FxHashMap<Vec<u32>, Rc<Outcome>>> = FxHashMap::default();

    for (index, entry) in dom.entries.iter().enumerate() {
        let (element, parent) =
            (entry.element, dom.parent(index).map_or(&root, |parent| &outcomes[parent].heritage));
        let direction = match element.attr("dir") {
            Some(dir) if dir.eq_ignore_ascii_case("rtl") => Direction::Rtl,
            Some(dir) if dir.eq_ignore_ascii_case("ltr") => Direction::Ltr,
            _ => parent.direction,
        };
        matching.next(&mut candidates);
        if !entry.is_drawn || is_left_alone(element) {
            candidates.clear();
        }

        // Otherwise the element's own style simply lies over the sheet's.
        let own = element.style().declarations();
        let is_pending = own.iter().any(is_pending);
        let has_variants = || {
            !parent.scenarios.is_empty()
                || candidates.iter().any(|number| !cascade.is_stable(*number))
        };
        let is_shared =
            own.is_empty() || !is_pending && !has_variants() && !own.iter().any(sets_direction);
        let is_root = *element.tag() == Tag::HTML && dom.parent(index).is_none();
        let key =
            (Rc::as_ptr(&parent.variables), Rc::as_ptr(&parent.scenarios).cast::<()>(), direction);
        let outcome =
            match shared.get(&key).and_then(|known| known.get(&candidates)).filter(|_| is_shared) {
                Some(known) => known.clone(),
                None => {
                    candidates.iter().for_each(|number| is_matched[*number as usize] = true);
                    let inherited = Heritage { direction, ..parent.clone() };
                    let outcome = if is_shared && !is_root {
                        remembered(cascade, &candidates, inherited)
                    } else {
                        let own = own_entries[index].get_or_init(|| as_entries(element));
                        outcome(cascade, &candidates, own, &inherited, is_root)
                    };
                    let outcome = outcome.map_err(|error| error.or_at(element.location()))?;
                    let own = outcome.own.filter(|_| is_pending);
                    let outcome = Rc::new(Outcome { own, first: index, ..outcome });
                    if is_shared && !is_root {
                        shared.entry(key).or_default().insert(candidates.clone(), outcome.clone());
                    }
                    outcome
                }
            };
        outcomes.push(outcome);
    }
    Ok((outcomes, is_matched))
}

/// The outcome for an element whose own style plays no part.
fn remembered<'a>(
    cascade: &mut Cascade<'a>,
    candidates: &[u32],
    inherited: Heritage<'a>,
) -> Result<Outcome<'a>, RenderError> {
    let (index, rules) = (cascade.index, &cascade.parts.rules);
    let memo = &index.fixed[usize::from(inherited.direction == Direction::Rtl)];
    let is_usual = cascade.rem == USUAL_REM;
    if is_usual && let Some(Fixed(sheet, css, variants, media, direction)) = memo.get(candidates) {
        let heritage = Heritage { direction, ..inherited };
        return Ok(Outcome { sheet, css, own: None, variants, media, heritage, first: 0 });
    }
    let outcome = outcome(cascade, candidates, &[], &inherited, false)?;
    let mut entries =
        candidates.iter().flat_map(|it| &*rules[index.candidates[*it as usize].rule].entries);
    if is_usual && entries.all(|entry| entry.fixed.is_some()) {
        let Outcome { sheet, css, variants, media, heritage, .. } = &outcome;
        memo.insert(
            candidates.into(),
            Fixed(sheet.clone(), css.clone(), variants.clone(), media.clone(), heritage.direction),
        );
    }
    Ok(outcome)
}

fn outcome<'a>(
    cascade: &mut Cascade<'a>,
    candidates: &[u32],
    own: &'a [Entry],
    inherited: &Heritage<'a>,
    is_root: bool,
) -> Result<Outcome<'a>, RenderError> {
    let matches = cascade.matches(candidates, own);
    let direction = cascade::direction_of(&matches, inherited.direction);
    let view = View::new(
        &inherited.variables,
        matches.iter().filter(|found| found.is_stable).map(|found| found.entry),
    );
    let settled = cascade.settle(&matches, &view, direction)?;
    let subject = Subject { cascade, matches: &matches, settled: &settled, inherited, direction };
    let has_variables = matches.iter().any(|found| found.entry.fixed.is_none());
    let scenarios: Vec<_> = has_variables
        .then(|| scenarios(&matches, &inherited.scenarios, cascade))
        .into_iter()
        .flatten()
        .map(|scenario| {
            let view = subject.view(&scenario, None);
            (scenario, view)
        })
        .collect();
    let variants = subject.variants(&view, &scenarios)?;
    if is_root && let Some(rem) = cascade::rem_of(&settled) {
        cascade.rem = rem;
    }
    let scenarios =
        match matches.iter().any(|found| found.entry.is_custom()) && !scenarios.is_empty() {
            true => scenarios.into_iter().map(|(it, view)| (it, view.variables)).collect(),
            false => inherited.scenarios.clone(),
        };
    let (sheet, own) = cascade::layers(&settled);
    Ok(Outcome {
        css: if own.is_empty() { plain_css(&sheet) } else { Str::default() },
        sheet,
        own: Some(own),
        media: media_styles(&variants, cascade),
        variants: variants.into(),
        first: 0,
        heritage: Heritage { variables: view.variables, scenarios, direction },
    })
}

fn is_pending(declaration: &Declaration) -> bool {
    declaration.property().is_custom() || declaration.value().__needs_stylesheet()
}

fn sets_direction(declaration: &Declaration) -> bool {
    *declaration.property() == ferrum_core::Property::DIRECTION
}

/// The element's own style as a sheet would have it.
fn as_entries(element: &Element) -> Vec<Entry> {
    let entry = |declaration: &Declaration| Entry {
        name: declaration.property().as_str().into(),
        value: Template::new(declaration.value().as_css().unwrap_or_default()),
        is_important: declaration.is_important(),
        fixed: (!is_pending(declaration)).then(|| Style::from_iter([declaration.clone()])),
        is_doubtful: false,
    };
    element.style().declarations().iter().map(entry).collect()
}
