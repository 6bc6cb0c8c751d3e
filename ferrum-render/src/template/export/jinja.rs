//! Jinja, which escapes nothing unless it is set up to, and finds a method before a key.

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::template::Question;

use super::path::{Path, RENAME, is_among, subscripted};
use super::statements::Expressions;
use super::tokens::Writing;

const KEYWORDS: &str = "and else false False if in is none None not or self true True";
const GLOBALS: &str = "cycler dict joiner lipsum namespace range";
const METHODS: &str = "clear copy fromkeys get items keys pop popitem setdefault update values";

pub(super) struct Jinja;

impl Expressions for Jinja {
    const SIGILS: &[char] = &['{', '%', '#'];

    fn name(&self, path: &Path, variables: &[&str]) -> Result<String, Advice> {
        let is_plain = |key: &str, is_first| match is_first {
            true => !is_among(key, KEYWORDS) && (key != "loop" || variables.is_empty()),
            false => !is_among(key, METHODS) && !key.starts_with("__"),
        };
        let name = subscripted(path.item.map(|item| variables[item]), &path.keys, is_plain);
        // What is missing is looked for among the globals, or among the methods.
        let others = |index| if index == 0 && path.item.is_none() { GLOBALS } else { METHODS };
        let is_taken = path
            .keys
            .iter()
            .enumerate()
            .any(|(index, key)| key.may_lack && is_among(key.text, others(index)));
        match is_taken || name.starts_with('[') {
            true => {
                Err(path.advice("has a name in JSON that Jinja cannot take for a variable", RENAME))
            }
            false => Ok(name),
        }
    }

    fn filter(&self, kind: Kind, writing: Writing) -> &'static str {
        match (kind, writing) {
            (Kind::Flag, _) => "|lower",
            (_, Writing::Escaped) => "|e",
            (_, Writing::Markup) => "|safe",
            (_, Writing::Plain) => "",
        }
    }

    fn condition(&self, name: &str, question: Question, wanted: bool) -> (&'static str, String) {
        let test = match (question, wanted) {
            (Question::IsSome, true) => format!("{name} is defined and {name} is not none"),
            (Question::IsSome, false) => format!("{name} is undefined or {name} is none"),
            (_, true) => name.into(),
            (_, false) => format!("not {name}"),
        };
        ("if", test)
    }
}
