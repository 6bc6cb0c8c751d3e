//! Runs the cascade for every element, once for each that differs.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use ferrum_core::__private::css::{MediaStyle, needs_stylesheet, physical, plain_css};
use ferrum_core::__private::import::FromFile;
use ferrum_core::{Attribute, Declaration, Direction, Element, RenderError, Str, Style, Tag};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::cascade::{self, Ranking};
use super::index::Number;
use super::matching::Matching;
use super::memo::Memo;
use super::scenarios::{Heritage, scenarios};
use super::shorthands::{family, overlap};
use super::variables::View;
use super::variants::{Subject, Variant, media_styles};
use crate::lower::USUAL_REM;
use crate::model::{Entry, VarText};
use crate::selector::{self, Dom, may_write};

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
    /// The candidates that they match.
    pub(super) matched: Box<[Number]>,
    /// A template may replace the element's `style` or `class`, or it is not in the output at all.
    /// Its rules stay as they were written, and only what none of them can beat is inlined.
    pub(super) is_open: bool,
}

/// The part of an outcome that holds in any email, where no variable is set or read.
#[derive(Clone)]
pub(super) struct Fixed(Style, Str, Arc<[Variant]>, Option<Arc<[MediaStyle]>>, Direction);

/// What lists of candidates that read no variable come to, left to right and then right to left.
pub(super) type Memos = [Memo<Vec<Number>, Fixed, FxBuildHasher>; 2];

/// The entries of each element's own style that the cascade has needed.
pub(super) type OwnEntries = [OnceCell<Box<[Entry]>>];

/// Each element's outcome.
pub(super) fn outcomes<'a>(
    cascade: &mut Ranking<'a>,
    memos: &Memos,
    dom: &Dom,
    matching: &mut Matching,
    own_entries: &'a OwnEntries,
    direction: Direction,
) -> Result<Vec<Rc<Outcome<'a>>>, RenderError> {
    let root = Heritage { variables: Rc::default(), scenarios: Rc::new([]), direction };
    let mut outcomes = Vec::<Rc<Outcome>>::with_capacity(dom.entries.len());
    let mut candidates = Vec::new();
    // By what an element inherits and its own style, then by the candidates that it matches.
    let mut shared: FxHashMap<_, FxHashMap<Vec<Number>, Rc<Outcome>>> = FxHashMap::default();

    for (index, entry) in dom.entries.iter().enumerate() {
        let (element, parent) =
            (entry.element, dom.parent(index).map_or(&root, |parent| &outcomes[parent].heritage));
        let direction = match element.attr("dir") {
            Some(dir) if dir.eq_ignore_ascii_case("rtl") => Direction::Rtl,
            Some(dir) if dir.eq_ignore_ascii_case("ltr") => Direction::Ltr,
            _ => parent.direction,
        };
        matching.next(&mut candidates);
        if !entry.is_drawn || entry.is_left_alone {
            candidates.clear();
        }

        let own = element.style().declarations();
        let is_pending = own.iter().any(is_pending);
        let has_variants = || {
            !parent.scenarios.is_empty()
                || candidates.iter().any(|number| !cascade.is_stable(*number))
        };
        // Otherwise the element's own style simply lies over the sheet's.
        let reads_own = !own.is_empty()
            && (is_pending
                || !parent.scenarios.is_empty()
                || own.iter().any(sets_direction)
                || meets_kept_rule(own, &candidates, cascade));
        let is_root = *element.tag() == Tag::HTML && dom.parent(index).is_none();
        let is_open = index < dom.stand_ins || is_open(entry, &candidates, has_variants, cascade);
        let is_shared = !is_root && !is_open;
        let key = (
            Rc::as_ptr(&parent.variables),
            Rc::as_ptr(&parent.scenarios).cast::<()>(),
            direction,
            // Elements that were given one style share its memory.
            reads_own.then_some((own.as_ptr(), own.len())),
        );
        if is_shared && let Some(known) = shared.get(&key).and_then(|it| it.get(&candidates)) {
            outcomes.push(known.clone());
            continue;
        }
        let inherited = Heritage { direction, ..parent.clone() };
        let outcome = if is_shared && !reads_own {
            remembered(cascade, memos, &candidates, inherited)
        } else {
            let own = own_entries[index].get_or_init(|| as_entries(element));
            outcome(cascade, &candidates, own, &inherited, is_root, is_open)
        };
        let outcome = outcome.map_err(|error| error.or_at(element.location()))?;
        let (own, matched) = (outcome.own.filter(|_| is_pending), candidates.as_slice().into());
        let outcome = Rc::new(Outcome { own, matched, first: index, ..outcome });
        if is_shared {
            shared.entry(key).or_default().insert(candidates.clone(), outcome.clone());
        }
        outcomes.push(outcome);
    }
    Ok(outcomes)
}

/// Whether a rule that stays in `<style>` may set anything near what `own` does.
fn meets_kept_rule(own: &[Declaration], candidates: &[Number], cascade: &Ranking) -> bool {
    let is_near = |kept: &Declaration, own: &Declaration| {
        [Direction::Ltr, Direction::Rtl].into_iter().any(|direction| {
            let (kept, own) = (physical(kept, direction), physical(own, direction));
            family(kept.property()) == family(own.property())
                || overlap(kept.property(), own.property())
        })
    };
    let unstable = candidates.iter().filter(|number| !cascade.is_stable(**number));
    unstable.flat_map(|number| &*cascade.rule(*number).entries).any(|entry| {
        entry.fixed.as_ref().filter(|_| !entry.is_custom()).is_none_or(|kept| {
            kept.declarations().iter().any(|kept| own.iter().any(|own| is_near(kept, own)))
        })
    })
}

/// See [`Outcome::is_open`].
fn is_open(
    entry: &selector::DomElement,
    candidates: &[Number],
    has_variants: impl Fn() -> bool,
    cascade: &Ranking,
) -> bool {
    let element = entry.element;
    let has_important =
        || candidates.iter().flat_map(|it| &*cascade.rule(*it).entries).any(|it| it.is_important);
    // One more class could stop such a selector from matching.
    let reads_class =
        |it: &Number| !it.is_settled() && cascade.selector(*it).text.contains("[class");
    entry.has_markup
        && (may_write(element, "style") || has_variants() && may_write(element, "class"))
        || element.style_tail().is_some_and(Attribute::has_merge_tags)
            && (has_variants() || has_important())
        || entry.has_variable_names && candidates.iter().any(reads_class)
}

/// The outcome for an element whose own style plays no part.
fn remembered<'a>(
    cascade: &mut Ranking<'a>,
    memos: &Memos,
    candidates: &[Number],
    inherited: Heritage<'a>,
) -> Result<Outcome<'a>, RenderError> {
    let memo = &memos[usize::from(inherited.direction == Direction::Rtl)];
    let is_usual = cascade.rem == USUAL_REM;
    if is_usual && let Some(Fixed(sheet, css, variants, media, direction)) = memo.get(candidates) {
        let heritage = Heritage { direction, ..inherited };
        return Ok(Outcome {
            sheet,
            css,
            own: None,
            variants,
            media,
            heritage,
            first: 0,
            matched: Box::default(),
            is_open: false,
        });
    }
    let outcome = outcome(cascade, candidates, &[], &inherited, false, false)?;
    let mut entries = candidates.iter().flat_map(|it| &*cascade.rule(*it).entries);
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
    cascade: &mut Ranking<'a>,
    candidates: &[Number],
    own: &'a [Entry],
    inherited: &Heritage<'a>,
    is_root: bool,
    is_open: bool,
) -> Result<Outcome<'a>, RenderError> {
    let matches = cascade.matches(candidates, own);
    let direction = cascade::direction_of(&matches, inherited.direction);
    let view = View::new(
        &inherited.variables,
        matches.iter().filter(|found| found.is_stable).map(|found| found.entry),
    );
    let mut settled = cascade.settle(&matches, &view, direction)?;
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
    let variants = if is_open { Vec::new() } else { subject.variants(&view, &scenarios)? };
    if is_root && let Some(rem) = cascade::rem_of(&settled) {
        cascade.rem = rem;
    }
    if is_open {
        cascade.give_way(&mut settled, &matches, (&view, direction), !scenarios.is_empty())?;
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
        matched: Box::default(),
        is_open,
        heritage: Heritage { variables: view.variables, scenarios, direction },
    })
}

fn is_pending(declaration: &Declaration) -> bool {
    declaration.property().is_custom() || needs_stylesheet(declaration.value())
}

fn sets_direction(declaration: &Declaration) -> bool {
    *declaration.property() == ferrum_core::Property::DIRECTION
}

/// The element's own style as a sheet would have it.
fn as_entries(element: &Element) -> Box<[Entry]> {
    let entry = |declaration: &Declaration| Entry {
        name: declaration.property().as_str().into(),
        value: VarText::new(declaration.value().as_css().unwrap_or_default()),
        is_important: declaration.is_important(),
        fixed: (!is_pending(declaration)).then(|| Style::from_iter([declaration.clone()])),
        is_doubtful: false,
    };
    element.style().declarations().iter().map(entry).collect()
}
