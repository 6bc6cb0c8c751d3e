//! Liquid, in which only `nil` and `false` are false, and nothing is escaped unasked.

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::template::Question;

use super::path::{Path, RENAME, subscripted};
use super::tokens::{Token, Writing};
use super::{Losses, Output, Syntax};

const KEYWORDS: [&str; 10] =
    ["and", "blank", "contains", "empty", "false", "nil", "not", "null", "or", "true"];

/// Anything answers to these, if it has no such key.
const BUILT_IN: [&str; 3] = ["first", "last", "size"];

#[derive(Default)]
pub(super) struct Liquid {
    /// The word of each open block.
    open: Vec<&'static str>,
    variables: Vec<String>,
}

impl Liquid {
    fn name(&self, path: &Path) -> Result<String, Advice> {
        let is_hidden =
            path.item.is_none() && !self.variables.is_empty() && path.keys[0].text == "forloop";
        if is_hidden || path.keys.iter().any(|key| key.may_lack && BUILT_IN.contains(&key.text)) {
            return Err(path.advice("has a name that Liquid gives a value of its own", RENAME));
        }
        let variable = path.item.map(|item| &*self.variables[item]);
        Ok(subscripted(variable, &path.keys, |key, _| !KEYWORDS.contains(&key)))
    }
}

impl Syntax for Liquid {
    fn tag(&mut self, token: &Token, out: &mut Output, _: &mut Losses) -> Result<(), Advice> {
        match token {
            Token::Literal(_) => {}
            Token::Value(path, writing) => {
                let filter = if *writing == Writing::Escaped { " | escape" } else { "" };
                out.value(format!("{{{{ {}{filter} }}}}", self.name(path)?));
            }
            Token::If(path, question, wanted) => {
                let word = if *wanted { "if" } else { "unless" };
                let test = match question {
                    Question::IsTrue => "",
                    Question::IsSome => " != nil",
                    Question::HasContent => ".size > 0",
                };
                out.block(format!("{{% {word} {}{test} %}}", self.name(path)?));
                self.open.push(word);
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
            matches!((first, next), ('{', '{' | '%')).then_some("{{ '{' }}")
        });
    }
}
