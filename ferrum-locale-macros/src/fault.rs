//! A mistake in a Fluent file.

use std::fmt::Display;

/// A byte of one language's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) language: usize,
    pub(crate) offset: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fault {
    pub(crate) at: Place,
    pub(crate) cause: String,
    pub(crate) help: String,
}

impl Place {
    pub(crate) fn fault(self, cause: impl Display, help: impl Display) -> Fault {
        Fault { at: self, cause: cause.to_string(), help: help.to_string() }
    }
}

/// A question about the candidate that is nearest to `word`, or else `otherwise`.
pub(crate) fn suggestion<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: impl Display,
) -> String {
    let word = &word[..word.floor_char_boundary(100)];
    let near = candidates.into_iter().filter(|it| it.len().abs_diff(word.len()) <= 3);
    match near.map(|it| (strsim::osa_distance(word, it), it)).min() {
        Some((edits, nearest)) if edits <= (word.len() / 3).clamp(1, 3) => {
            format!("did you mean `{nearest}`?")
        }
        _ => otherwise.to_string(),
    }
}

/// The words in backticks, with commas between them.
pub(crate) fn listed(words: impl IntoIterator<Item: Display>) -> String {
    words.into_iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
}
