//! Handlebars, in which a loop changes what names mean, and `""`, 0 and `[]` are false.

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::template::{Constant, Question};

use super::nesting::Nesting;
use super::path::{Path, is_among, is_word};
use super::tokens::{Token, Writing};
use super::{Losses, Output, Syntax};

/// By itself, each of these is a helper or a literal.
const KEYWORDS: &str = "as blockHelperMissing each else false helperMissing if log lookup null this true undefined unless with";

#[derive(Default)]
pub(super) struct Handlebars {
    nesting: Nesting,
}

impl Handlebars {
    fn name(&self, path: &Path) -> String {
        let is_plain = |key: &str| is_word(key) && !is_among(key, KEYWORDS);
        let variables = self.nesting.variables();
        let start = match path.item {
            Some(item) if item + 1 < variables.len() => Some(variables[item]),
            None if !variables.is_empty() => Some("@root"),
            None if is_plain(path.keys[0].text) => None,
            _ => Some("this"),
        };
        let keys = path.keys.iter().map(|key| {
            if is_plain(key.text) { key.text.into() } else { format!("[{}]", key.text) }
        });
        start.map(String::from).into_iter().chain(keys).collect::<Vec<_>>().join(".")
    }
}

/// Notes, or refuses, what an engine makes of `Some` if it tells that from `None` by JavaScript's truth.
pub(super) fn note_truth(path: &Path, losses: &mut Losses) -> Result<(), Advice> {
    let value = match path.kind {
        Kind::Flag => {
            return Err(path.advice(
                "is an `Option<bool>`, whose `false` the engine takes for `None`",
                "make it two `bool` props",
            ));
        }
        Kind::Struct(..) => return Ok(()),
        Kind::Integer | Kind::Float => "0",
        _ => "empty",
    };
    losses.add(format_args!("`{}` counts as `None` when it is {value}", path.name), None);
    Ok(())
}

/// The refusal of an engine that has no `==`.
pub(super) fn cannot_compare(path: &Path, constants: &[Constant]) -> Advice {
    let does = match constants {
        [Constant::Integer(_), ..] => {
            "chooses a message's plural form, which this engine cannot do"
        }
        _ => "chooses a message's variant, which this engine cannot do",
    };
    path.advice(does, "export to Liquid or Jinja, or word the message so that it has one form")
}

impl Syntax for Handlebars {
    fn tag(&mut self, token: &Token, out: &mut Output, losses: &mut Losses) -> Result<(), Advice> {
        match token {
            Token::Literal(_) | Token::Own(_) => {}
            // Handlebars adds up two numbers that stand side by side unescaped.
            Token::Value(path @ Path { kind: Kind::Integer | Kind::Float | Kind::Flag, .. }, _)
            | Token::Value(path, Writing::Escaped) => {
                out.value(["{{", &self.name(path), "}}"].concat())
            }
            Token::Value(path, _) => out.value(["{{{", &self.name(path), "}}}"].concat()),
            Token::If(path, question, wanted) => {
                let option = match (question, path.kind) {
                    (Question::IsSome, Kind::Integer | Kind::Float) => " includeZero=true",
                    (Question::IsSome, _) => note_truth(path, losses).map(|()| "")?,
                    _ => "",
                };
                let helper = if *wanted { "if" } else { "unless" };
                out.block(["{{#", helper, " ", &self.name(path), option, "}}"].concat());
                self.nesting.open_condition(helper);
            }
            Token::IfAmong(path, constants) => return Err(cannot_compare(path, constants)),
            Token::Each { list, variable, is_reached_from_within, .. } => {
                // `../` skips a level where an item equals its parent.
                let parameter = if *is_reached_from_within {
                    format!(" as |{variable}|")
                } else {
                    String::new()
                };
                out.block(["{{#each ", &self.name(list), &parameter, "}}"].concat());
                self.nesting.open_loop("each", variable);
            }
            Token::Else => out.block("{{else}}"),
            Token::End => out.block(["{{/", self.nesting.close(), "}}"].concat()),
        }
        Ok(())
    }

    fn literal(&self, text: &str, out: &mut Output) {
        if out.is_after_tag() && text.starts_with('}') {
            out.block(self.line_keeper());
        }
        // `\{{` would hide everything up to the next tag. A comment with `~` removes the space before it.
        out.literal(text, |first, next| match (first, next) {
            ('{', '{') => Some("{ {{~!}}"),
            ('\\', '{') => Some("\\ {{~!}}"),
            _ => None,
        });
    }

    fn line_keeper(&self) -> &'static str {
        "{{!}}"
    }
}
