//! Liquid, in which only `nil` and `false` are false, and nothing is escaped unasked.

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::template::Question;

use super::path::{Path, RENAME, subscripted};
use super::statements::Expressions;
use super::tokens::Writing;

const KEYWORDS: [&str; 10] =
    ["and", "blank", "contains", "empty", "false", "nil", "not", "null", "or", "true"];

/// Anything answers to these, if it has no such key.
const BUILT_IN: [&str; 3] = ["first", "last", "size"];

pub(super) struct Liquid;

impl Expressions for Liquid {
    const SIGILS: &[char] = &['{', '%'];

    fn name(&self, path: &Path, variables: &[&str]) -> Result<String, Advice> {
        let is_hidden =
            path.item.is_none() && !variables.is_empty() && path.keys[0].text == "forloop";
        if is_hidden || path.keys.iter().any(|key| key.may_lack && BUILT_IN.contains(&key.text)) {
            return Err(path.advice("has a name that Liquid gives a value of its own", RENAME));
        }
        let variable = path.item.map(|item| variables[item]);
        Ok(subscripted(variable, &path.keys, |key, _| !KEYWORDS.contains(&key)))
    }

    fn filter(&self, _: Kind, writing: Writing) -> &'static str {
        if writing == Writing::Escaped { " | escape" } else { "" }
    }

    fn condition(&self, name: &str, question: Question, wanted: bool) -> (&'static str, String) {
        let test = match question {
            Question::IsTrue => "",
            Question::IsSome => " != nil",
            Question::HasContent => ".size > 0",
        };
        (if wanted { "if" } else { "unless" }, format!("{name}{test}"))
    }
}
