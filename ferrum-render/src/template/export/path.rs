//! Where a field is in the JSON of the props.

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::generated::{Key, Kind, Member, Presence};
use ferrum_core::__private::template::{Place, Step};

pub(super) const RENAME: &str = "give it another name with `#[serde(rename = \"…\")]`";

#[derive(Clone)]
pub(super) struct Path {
    /// The loop whose item it starts at, counted from the outermost, unless it starts at the props.
    pub(super) item: Option<usize>,
    pub(super) keys: Vec<PathKey>,
    /// Its type, inside any `Option`.
    pub(super) kind: Kind,
    pub(super) is_converted: bool,
    /// As Rust has it, for messages.
    pub(super) name: String,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct PathKey {
    pub(super) text: &'static str,
    /// Serde leaves it out of some data.
    pub(super) may_lack: bool,
}

impl Path {
    /// The path of `place`, inside the `loops` whose items are at those places.
    pub(super) fn new(place: usize, places: &[Place], loops: &[usize]) -> Result<Self, Advice> {
        let (name, kind) = (places[place].name(places), inside_options(places[place].kind));
        let mut path = Self { item: None, keys: Vec::new(), kind, is_converted: false, name };
        let mut at = place;
        while let Some((parent, step)) = places[at].parent {
            match step {
                Step::Item(_) => {
                    let item = loops.iter().rposition(|item| *item == at);
                    let help = "keep what shows it inside the loop's own markup";
                    path.item =
                        Some(item.ok_or_else(|| path.advice("is moved out of its loop", help))?);
                    break;
                }
                Step::Member(member) => path.prepend(member)?,
                Step::Inner => {}
            }
            at = parent;
        }
        match path.keys.is_empty() && path.item.is_none() {
            true => {
                Err(path
                    .advice("has no name of its own in JSON", "remove `flatten` or `transparent`"))
            }
            false => Ok(path),
        }
    }

    fn prepend(&mut self, member: &Member) -> Result<(), Advice> {
        if member.presence == Presence::Never {
            return Err(
                self.advice("is skipped by serde, so no other engine gets it", "remove `skip`")
            );
        }
        self.is_converted |= member.presence == Presence::Converted;
        if let Key::Named(text) = member.key {
            if text.is_empty()
                || text == "_"
                || text.contains(|c: char| c.is_control() || "'\"\\[]{}%".contains(c))
            {
                return Err(self.advice(
                    &format!("is named {} in JSON, which no tag can hold", excerpt(text)),
                    RENAME,
                ));
            }
            self.keys.insert(0, PathKey { text, may_lack: member.presence == Presence::Sometimes });
        }
        Ok(())
    }

    /// Says that the field `does` something.
    pub(super) fn advice(&self, does: &str, help: &str) -> Advice {
        Advice::new(format_args!("`{}` {does}", self.name), help)
    }
}

pub(super) fn inside_options(kind: Kind) -> Kind {
    if let Kind::Optional(inner) = kind { inside_options(inner()) } else { kind }
}

/// Whether the JSON of a value of this type may have the key.
pub(super) fn has_key(kind: Kind, key: &str) -> bool {
    let Kind::Struct(_, members) = inside_options(kind) else { return false };
    members.iter().filter(|member| member.presence != Presence::Never).any(|member| {
        match member.key {
            Key::Named(own) => own == key,
            Key::Flattened => has_key((member.kind)(), key),
        }
    })
}

/// `words` has a space between each two.
pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

/// Whether every engine reads `key` as one name.
pub(super) fn is_word(key: &str) -> bool {
    key.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// The path as Liquid and Jinja write it, from a variable or else from its first key.
pub(super) fn subscripted(
    variable: Option<&str>,
    keys: &[PathKey],
    is_plain: impl Fn(&str, bool) -> bool,
) -> String {
    keys.iter().fold(variable.unwrap_or_default().to_owned(), |path, PathKey { text, .. }| {
        match path.is_empty() {
            is_first if !is_word(text) || !is_plain(text, is_first) => format!("{path}['{text}']"),
            true => text.to_string(),
            false => format!("{path}.{text}"),
        }
    })
}
