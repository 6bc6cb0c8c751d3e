//! A message with its terms and references worked in.

use icu_plurals::PluralCategory;

use crate::fault::Place;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Part {
    /// It may hold tags.
    Text(String, Place),
    /// From a string literal, and so only text.
    Quoted(String),
    Shown(Operand),
    Select(Select),
    /// What stands between the tags of the closure that has this number.
    Marked(usize, Vec<Part>),
}

impl Part {
    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text, _) | Self::Quoted(text) => Some(text),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Operand {
    pub(crate) subject: Subject,
    /// The names of the runtime's `Step`s, in the order in which they are taken.
    pub(crate) steps: Vec<&'static str>,
    pub(crate) style: Style,
    /// What the functions around it ask of the subject.
    pub(crate) need: Need,
    pub(crate) at: Place,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Subject {
    /// With `_` for `-`, as Rust names it.
    Variable(String),
    Number(String),
}

/// With fields for the runtime's struct.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Style {
    Plain,
    Number(Vec<(&'static str, Setting)>),
    Date(Vec<(&'static str, Setting)>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    Count(u8),
    Flag(bool),
    /// An enum of the runtime, and its variant.
    Variant(&'static str, &'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Select {
    pub(crate) operand: Operand,
    pub(crate) variants: Vec<(Key, Place, Vec<Part>)>,
    pub(crate) default: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Key {
    Word(String),
    Number(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    Anything,
    Number,
    Date,
}

/// One mention of a variable.
pub(crate) struct Use<'a> {
    pub(crate) name: &'a str,
    pub(crate) need: Need,
    pub(crate) is_shown: bool,
    pub(crate) at: Place,
}

impl Key {
    pub(crate) fn form(&self) -> Option<PluralCategory> {
        match self {
            Self::Word(word) => PluralCategory::get_for_cldr_string(word),
            Self::Number(_) => None,
        }
    }
}

impl Style {
    pub(crate) fn has(&self, flag: &'static str) -> bool {
        matches!(self, Self::Number(all) if all.contains(&(flag, Setting::Flag(true))))
    }
}

impl Select {
    /// Whether its own keys or functions show that it chooses by a number.
    pub(super) fn is_numeric(&self) -> bool {
        let is_numeric = |key: &Key| {
            matches!(key, Key::Number(_))
                || key.form().is_some_and(|it| it != PluralCategory::Other)
        };
        matches!(self.operand.style, Style::Number(_))
            || matches!(self.operand.subject, Subject::Number(_))
            || self.variants.iter().any(|it| is_numeric(&it.0))
    }
}

/// Calls `visit` on every part, at any depth.
pub(super) fn walk<'a>(parts: &'a [Part], visit: &mut impl FnMut(&'a Part)) {
    for part in parts {
        visit(part);
        match part {
            Part::Select(select) => select.variants.iter().for_each(|it| walk(&it.2, visit)),
            Part::Marked(_, inner) => walk(inner, visit),
            _ => {}
        }
    }
}

pub(crate) fn uses(parts: &[Part]) -> Vec<Use<'_>> {
    let mut all = Vec::new();
    walk(parts, &mut |part| {
        let (operand, is_shown, is_numeric) = match part {
            Part::Shown(operand) => (operand, true, false),
            Part::Select(select) => (&select.operand, false, select.is_numeric()),
            _ => return,
        };
        if let Subject::Variable(name) = &operand.subject {
            let need = if is_numeric && operand.need == Need::Anything {
                Need::Number
            } else {
                operand.need
            };
            all.push(Use { name, need, is_shown, at: operand.at });
        }
    });
    all
}
