//! Jinja, which escapes nothing unless it is set up to, and finds a method before a key.

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::template::Question;

use super::path::{Path, RENAME, subscripted};
use super::tokens::{Token, Writing};
use super::{Losses, Output, Syntax};

const KEYWORDS: &str = "and else false False if in is none None not or self true True";
const GLOBALS: &str = "cycler dict joiner lipsum namespace range";
const METHODS: &str = "clear copy fromkeys get items keys pop popitem setdefault update values";

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

#[derive(Default)]
pub(super) struct Jinja {
    /// The word of each open block.
    open: Vec<&'static str>,
    variables: Vec<String>,
}

impl Jinja {
    fn name(&self, path: &Path) -> Result<String, Advice> {
        let is_plain = |key: &str, is_first| match is_first {
            true => !is_among(key, KEYWORDS) && (key != "loop" || self.variables.is_empty()),
            false => !is_among(key, METHODS) && !key.starts_with("__"),
        };
        let name = subscripted(path.item.map(|item| &*self.variables[item]), &path.keys, is_plain);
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
}

impl Syntax for Jinja {
    fn tag(&mut self, token: &Token, out: &mut Output, _: &mut Losses) -> Result<(), Advice> {
        match token {
            Token::Literal(_) => {}
            Token::Value(path, writing) => {
                let filter = match (path.kind, writing) {
                    (Kind::Flag, _) => "|lower",
                    (_, Writing::Escaped) => "|e",
                    (_, Writing::Markup) => "|safe",
                    (_, Writing::Plain) => "",
                };
                out.value(format!("{{{{ {}{filter} }}}}", self.name(path)?));
            }
            Token::If(path, question, wanted) => {
                let name = self.name(path)?;
                out.block(match (question, wanted) {
                    (Question::IsSome, true) => {
                        format!("{{% if {name} is defined and {name} is not none %}}")
                    }
                    (Question::IsSome, false) => {
                        format!("{{% if {name} is undefined or {name} is none %}}")
                    }
                    (_, true) => format!("{{% if {name} %}}"),
                    (_, false) => format!("{{% if not {name} %}}"),
                });
                self.open.push("if");
            }
            Token::Each { list, variable, .. } => {
                out.block(format!("{{% for {variable} in {} %}}", self.name(list)?));
                self.open.push("for");
                self.variables.push(variable.clone());
            }
            Token::Else => out.block("{% else %}"),
            Token::End => {
                let word = self.open.pop().unwrap_or_default();
                self.variables.pop_if(|_| word == "for");
                out.block(format!("{{% end{word} %}}"));
            }
        }
        Ok(())
    }

    fn literal(&self, text: &str, out: &mut Output) {
        out.literal(text, |first, next| {
            matches!((first, next), ('{', '{' | '%' | '#')).then_some("{{ '{' }}")
        });
    }
}
