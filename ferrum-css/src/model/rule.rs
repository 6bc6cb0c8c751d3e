use std::fmt;
use std::sync::Arc;

use ferrum_core::{Location, Str, Style};

use super::VarText;
use crate::media::both_media;
use crate::selector::Selector;

/// One style rule of a [`Stylesheet`](crate::Stylesheet), with its nesting flattened and its media
/// query lowered. It displays as minified CSS.
#[derive(Clone)]
pub struct Rule {
    pub(crate) selectors: Arc<[Selector]>,
    pub(crate) entries: Arc<[Entry]>,
    /// Where each entry was written.
    pub(crate) places: Arc<[LineColumn]>,
    pub(crate) guard: Option<Guard>,
    /// The full name, with dots.
    pub(crate) layer: Option<Str>,
    pub(crate) location: Location,
}

/// The at-rule that has to hold for a rule to apply.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Guard {
    Media(Str),
    Supports(Str),
}

/// A declaration as the sheet has it.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) name: Str,
    pub(crate) value: VarText,
    pub(crate) is_important: bool,
    /// What it comes to, if that depends on no variable, where `1rem` is 16 px.
    pub(crate) fixed: Option<Style>,
    /// A browser may not know the value, and so may fall back on an earlier one.
    pub(crate) is_doubtful: bool,
}

/// A line and a column in a rule's file.
pub(crate) type LineColumn = (u32, u32);

/// An entry, and where it was written.
pub(crate) struct Placed {
    pub(crate) entry: Entry,
    pub(crate) place: LineColumn,
}

impl Placed {
    /// The entries and the places of a rule, with those that are important last.
    pub(crate) fn apart(mut all: Vec<Self>) -> (Arc<[Entry]>, Arc<[LineColumn]>) {
        all.sort_by_key(|it| it.entry.is_important);
        let places = all.iter().map(|it| it.place).collect();
        (all.into_iter().map(|it| it.entry).collect(), places)
    }
}

impl Entry {
    pub(crate) fn copy(&self) -> Self {
        let value = VarText::new(self.value.as_str());
        Self { name: self.name.clone(), value, fixed: self.fixed.clone(), ..*self }
    }

    /// A name that it shares with every property that it may override.
    pub(crate) fn family(&self) -> &str {
        let unprefixed = self.name.strip_prefix('-').and_then(|it| it.split_once('-'));
        let name = unprefixed.map_or(&*self.name, |it| it.1);
        match name.split('-').next().unwrap_or_default() {
            _ if self.is_custom() => &self.name,
            "line" => "font",
            "top" | "right" | "bottom" | "left" => "inset",
            "width" | "height" | "inline" | "block" => "size",
            "place" | "justify" => "align",
            "row" | "column" | "columns" => "gap",
            "white" => "text",
            family => family,
        }
    }

    pub(crate) fn is_custom(&self) -> bool {
        self.name.starts_with("--")
    }

    pub(crate) fn reverts_layer(&self) -> bool {
        self.value.as_str().eq_ignore_ascii_case("revert-layer")
    }
}

impl Guard {
    /// Both as one at-rule. `None` if they never hold together, or are of two kinds.
    pub(crate) fn and(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Media(a), Self::Media(b)) => Some(Self::Media(both_media(a, b)?.into())),
            (Self::Supports(a), Self::Supports(b)) => {
                Some(Self::Supports(format!("({a}) and ({b})").into()))
            }
            _ => None,
        }
    }
}

impl Rule {
    /// A copy of the entries, to edit.
    pub(crate) fn placed(&self) -> Vec<Placed> {
        let copy =
            |(entry, place): (&Entry, &LineColumn)| Placed { entry: entry.copy(), place: *place };
        self.entries.iter().zip(self.places.iter()).map(copy).collect()
    }

    pub(crate) fn location_of(&self, (line, column): LineColumn) -> Location {
        Location::new(self.location.file(), line, column)
    }

    pub(crate) fn set_placed(&mut self, placed: Vec<Placed>) {
        (self.entries, self.places) = Placed::apart(placed);
    }

    /// The selectors, minified.
    pub fn selectors(&self) -> impl Iterator<Item = &str> {
        self.selectors.iter().map(|selector| selector.text.as_str())
    }

    /// The media query, minified, as in `(max-width:480px)`.
    pub fn media(&self) -> Option<&str> {
        match &self.guard {
            Some(Guard::Media(query)) => Some(query),
            _ => None,
        }
    }

    /// Each property with its value, which may hold `var()`. Those that are important come last.
    pub fn declarations(&self) -> impl Iterator<Item = (&str, &str)> {
        self.entries.iter().map(|entry| (entry.name.as_str(), entry.value.as_str()))
    }

    /// The winning value of a property.
    pub fn get(&self, property: &str) -> Option<&str> {
        self.declarations().filter(|(name, _)| *name == property).last().map(|(_, value)| value)
    }

    /// Where the rule starts.
    pub fn location(&self) -> &Location {
        &self.location
    }
}

impl fmt::Display for Guard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Media(query) => write!(f, "@media {query}"),
            Self::Supports(condition) => write!(f, "@supports {condition}"),
        }
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rule({self})")
    }
}
