//! What Liquid and Jinja share: `{{ … }}` around a value, and `{% … %}` around a statement.

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::template::{Constant, Question};

use super::nesting::Nesting;
use super::path::Path;
use super::tokens::{Token, Writing};
use super::{Losses, Output, Syntax};

/// What they write differently inside those.
pub(super) trait Expressions {
    /// After a `{`, each of these starts a tag.
    const SIGILS: &[char];

    /// The field, inside loops that have these `variables`.
    fn name(&self, path: &Path, variables: &[&str]) -> Result<String, Advice>;

    /// What follows the name of a value.
    fn filter(&self, kind: Kind, writing: Writing) -> &'static str;

    /// The word that opens a condition, and its test.
    fn condition(&self, name: &str, question: Question, wanted: bool) -> (&'static str, String);
}

pub(super) struct Statements<E> {
    expressions: E,
    nesting: Nesting,
}

impl<E: Expressions> Statements<E> {
    pub(super) fn new(expressions: E) -> Self {
        Self { expressions, nesting: Nesting::default() }
    }

    fn name(&self, path: &Path) -> Result<String, Advice> {
        self.expressions.name(path, &self.nesting.variables())
    }
}

impl<E: Expressions> Syntax for Statements<E> {
    fn tag(&mut self, token: &Token, out: &mut Output, _: &mut Losses) -> Result<(), Advice> {
        match token {
            Token::Literal(_) | Token::Own(_) => {}
            Token::Value(path, writing) => {
                let filter = self.expressions.filter(path.kind, *writing);
                out.value(format!("{{{{ {}{filter} }}}}", self.name(path)?));
            }
            Token::If(path, question, wanted) => {
                let (word, test) =
                    self.expressions.condition(&self.name(path)?, *question, *wanted);
                out.block(format!("{{% {word} {test} %}}"));
                self.nesting.open_condition(word);
            }
            Token::IfAmong(path, constants) => {
                let name = self.name(path)?;
                let test = |constant: &Constant| match constant {
                    Constant::Integer(number) => format!("{name} == {number}"),
                    Constant::Word(word) => format!("{name} == '{word}'"),
                };
                let tests: Vec<_> = constants.iter().map(test).collect();
                out.block(format!("{{% if {} %}}", tests.join(" or ")));
                self.nesting.open_condition("if");
            }
            Token::Each { list, variable, .. } => {
                out.block(format!("{{% for {variable} in {} %}}", self.name(list)?));
                self.nesting.open_loop("for", variable);
            }
            Token::Else => out.block("{% else %}"),
            Token::End => out.block(format!("{{% end{} %}}", self.nesting.close())),
        }
        Ok(())
    }

    fn literal(&self, text: &str, out: &mut Output) {
        out.literal(text, |first, next| {
            (first == '{' && E::SIGILS.contains(&next)).then_some("{{ '{' }}")
        });
    }
}
