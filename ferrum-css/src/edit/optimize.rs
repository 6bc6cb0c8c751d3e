//! Makes a sheet smaller, one declaration at a time. lightningcss's minifier drops the fallbacks that
//! mail clients need, and cannot say what it changed.

use std::fmt;

use ferrum_core::{Color, Location, Property, Str};
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::with_value;
use super::shorthands::{is_plain, joined, joins};
use crate::model::{Entry, LineColumn, Parts, Placed, Rule};
use crate::read;
use crate::value::{Piece, names_colors, replace_pieces};

/// What the WebKit of Apple Mail and of older Android, or the engine of Windows Mail, reads only
/// under a prefix. Each prefixed property is another name for the plain one, or is ignored.
const PREFIXED: [(&str, &[&str]); 14] = [
    ("appearance", WEBKIT),
    ("backdrop-filter", WEBKIT),
    ("backface-visibility", WEBKIT),
    ("background-clip", WEBKIT),
    ("box-decoration-break", WEBKIT),
    ("clip-path", WEBKIT),
    ("hyphens", WEBKIT),
    ("mask-image", WEBKIT),
    ("mask-position", WEBKIT),
    ("mask-repeat", WEBKIT),
    ("mask-size", WEBKIT),
    ("print-color-adjust", WEBKIT),
    ("text-size-adjust", &["-webkit-", "-ms-"]),
    ("user-select", WEBKIT),
];
const WEBKIT: &[&str] = &["-webkit-"];

/// One thing that [`optimize`](crate::Stylesheet::optimize) did.
///
/// It displays as ``brand.css:3:5: shortened `color:#ffffff` to `color:#fff` ``.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    kind: ChangeKind,
    location: Location,
    before: String,
    after: String,
}

/// What sort of [`Change`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// A declaration that a later one repeats or always overrides was dropped.
    DroppedDuplicate,
    /// Longhands became their shorthand.
    JoinedShorthand,
    /// A colour got a shorter spelling.
    ShortenedColor,
    /// A declaration got a twin with a vendor's prefix.
    AddedPrefix,
}

impl Change {
    /// What sort of change it is.
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }

    /// Where the declaration was written; for a join, the first of them.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The declarations that went, as minified CSS. It is empty for a prefix.
    pub fn before(&self) -> &str {
        &self.before
    }

    /// The declaration that came, as minified CSS. It is empty for a duplicate.
    pub fn after(&self) -> &str {
        &self.after
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, location, before, after } = self;
        match kind {
            ChangeKind::DroppedDuplicate => write!(f, "{location}: dropped `{before}`"),
            ChangeKind::JoinedShorthand => {
                write!(f, "{location}: joined `{before}` into `{after}`")
            }
            ChangeKind::ShortenedColor => {
                write!(f, "{location}: shortened `{before}` to `{after}`")
            }
            ChangeKind::AddedPrefix => write!(f, "{location}: added `{after}`"),
        }
    }
}

/// A rule while it is worked on.
struct Draft<'a> {
    rule: &'a Rule,
    all: Vec<Placed>,
    changes: Vec<Change>,
}

/// What later rules with the same selectors, in the same place, declare.
#[derive(Default)]
struct Later {
    declarations: FxHashSet<(Str, Str, bool)>,
    /// The properties that they set in every client.
    settled: FxHashSet<(Str, bool)>,
}

pub(crate) fn optimize(parts: &mut Parts) -> Vec<Change> {
    let mut joins = joins();
    // `border` resets it.
    if parts.rules.iter().flat_map(Rule::declarations).any(|it| it.0.contains("border-image")) {
        joins.retain(|(shorthand, _)| shorthand != "border");
    }
    let draft = |rule| Draft { rule, all: rule.placed(), changes: Vec::new() };
    let mut drafts: Vec<_> = parts.rules.iter().map(draft).collect();
    drafts.iter_mut().for_each(Draft::shorten_colors);
    drop_duplicates(&mut drafts);
    for draft in &mut drafts {
        joins.iter().for_each(|(shorthand, longhands)| draft.join(shorthand, longhands));
    }
    // A new shorthand may override more.
    drop_duplicates(&mut drafts);
    drafts.iter_mut().for_each(Draft::add_prefixes);

    let done: Vec<_> = drafts.into_iter().map(|draft| (draft.all, draft.changes)).collect();
    let mut all_changes = Vec::new();
    for (rule, (placed, mut changes)) in parts.rules.iter_mut().zip(done) {
        rule.set_placed(placed);
        changes.sort_by(|a, b| a.location.cmp(&b.location));
        all_changes.append(&mut changes);
    }
    parts.rules.retain(|rule| !rule.entries.is_empty());
    all_changes
}

fn drop_duplicates(drafts: &mut [Draft]) {
    let mut places = FxHashMap::<_, Later>::default();
    for draft in drafts.iter_mut().rev() {
        let Rule { selectors, guard, layer, .. } = draft.rule;
        let selectors: Vec<_> = selectors.iter().map(|it| (&it.text, it.weight)).collect();
        draft.drop_duplicates(places.entry((selectors, guard, layer)).or_default());
    }
}

fn css(entry: &Entry) -> String {
    let important = if entry.is_important { "!important" } else { "" };
    format!("{}:{}{important}", entry.name, entry.value.as_str())
}

fn shortest(css: &str) -> Option<String> {
    let hex = css.parse::<Color>().ok().filter(|color| color.is_opaque())?.to_string();
    let shortest = match hex.as_bytes() {
        [_, a, b, c, d, e, f] if a == b && c == d && e == f => hex.chars().step_by(2).collect(),
        _ => hex,
    };
    Some(shortest).filter(|it| it.len() < css.len())
}

impl Draft<'_> {
    fn note(&mut self, kind: ChangeKind, place: LineColumn, before: String, after: String) {
        self.changes.push(Change { kind, location: self.rule.location_of(place), before, after });
    }

    fn shorten_colors(&mut self) {
        for at in 0..self.all.len() {
            let old = &self.all[at].entry;
            let value =
                replace_pieces(
                    old.value.as_str(),
                    names_colors(&old.name),
                    &mut |piece| match piece {
                        Piece::Color(css) | Piece::ColorName(css) => shortest(css),
                        _ => None,
                    },
                );
            if value.len() < old.value.as_str().len()
                && let Ok(new) = with_value(&self.all[at], &value)
                && new.entry.fixed == old.fixed
            {
                self.note(ChangeKind::ShortenedColor, new.place, css(old), css(&new.entry));
                self.all[at] = new;
            }
        }
    }

    fn drop_duplicates(&mut self, later: &mut Later) {
        for placed in std::mem::take(&mut self.all).into_iter().rev() {
            let (entry, is_important) = (&placed.entry, placed.entry.is_important);
            let is_settled = |name: &str| later.settled.contains(&(name.into(), is_important));
            let is_covered = |shorthand: Property| {
                is_settled(shorthand.as_str())
                    && entry.name.parse().is_ok_and(|property| shorthand.covers(&property))
            };
            let is_overridden = is_settled(&entry.name)
                || [Property::MARGIN, Property::PADDING].into_iter().any(is_covered);
            let key = (entry.name.clone(), entry.value.as_str().into(), is_important);
            if is_overridden || !later.declarations.insert(key) {
                self.note(ChangeKind::DroppedDuplicate, placed.place, css(entry), String::new());
                continue;
            }
            // Any value is valid for a variable, so an earlier one is never a fallback.
            if is_plain(entry) || entry.is_custom() {
                later.settled.insert((entry.name.clone(), is_important));
            }
            self.all.push(placed);
        }
        self.all.reverse();
    }

    fn join(&mut self, shorthand: &str, longhands: &[String]) {
        for is_important in [false, true] {
            if let Some((mut positions, value)) = joined(&self.all, longhands, is_important)
                && let Ok(entry) = read::entry(shorthand, &value, is_important)
                && !entry.is_doubtful
            {
                positions.sort_unstable();
                let before: Vec<_> = positions.iter().map(|at| css(&self.all[*at].entry)).collect();
                let place = self.all[positions[0]].place;
                self.note(ChangeKind::JoinedShorthand, place, before.join(";"), css(&entry));
                self.all[positions[0]] = Placed { entry, place };
                positions[1..].iter().rev().for_each(|at| drop(self.all.remove(*at)));
            }
        }
    }

    /// A prefixed twin goes first, so that a client that reads both takes the plain one.
    fn add_prefixes(&mut self) {
        let written: FxHashSet<_> = self.all.iter().map(|it| it.entry.name.clone()).collect();
        for placed in std::mem::take(&mut self.all) {
            let Entry { name, value, is_important, is_doubtful, .. } = &placed.entry;
            let is_needed = name != "background-clip" || value.as_str() == "text";
            let prefixes = PREFIXED.iter().find(|it| name == it.0 && is_needed && !is_doubtful);
            for prefix in prefixes.into_iter().flat_map(|it| it.1) {
                let twin = Str::from(format!("{prefix}{name}"));
                if !written.contains(&twin)
                    && let Ok(entry) = read::entry(&twin, value.as_str(), *is_important)
                {
                    self.note(ChangeKind::AddedPrefix, placed.place, String::new(), css(&entry));
                    self.all.push(Placed { entry, place: placed.place });
                }
            }
            self.all.push(placed);
        }
    }
}
