//! Mustache, which has only sections. Each puts its value on a stack, and a name is looked for from the
//! top of that, so this keeps the same stack to know what a name will find.

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::template::Question;

use super::handlebars::{cannot_compare, note_truth};
use super::path::{Path, PathKey, RENAME, has_key};
use super::tokens::{Token, Writing};
use super::{Losses, Output, Syntax};

pub(super) struct Mustache {
    props: Frame,
    sections: Vec<Section>,
}

struct Section {
    name: String,
    is_inverted: bool,
    is_loop: bool,
    /// What is on the stack while it is not inverted.
    frame: Frame,
}

struct Frame {
    /// As a [`Path`] has them, unless it is no field.
    path: Option<(Option<usize>, Vec<PathKey>)>,
    kind: Kind,
}

impl Mustache {
    pub(super) fn new(props: Kind) -> Self {
        Self { props: Frame { path: Some((None, Vec::new())), kind: props }, sections: Vec::new() }
    }

    fn name(&self, path: &Path, losses: &mut Losses) -> Result<String, Advice> {
        let is_name = |key: &PathKey| {
            key.text.chars().all(|c| c.is_alphanumeric() || "_- ".contains(c))
                && key.text.trim() == key.text
        };
        if !path.keys.iter().all(is_name) {
            return Err(path.advice("has a name in JSON that Mustache cannot hold", RENAME));
        }
        let open = self.sections.iter().filter(|it| !it.is_inverted).map(|it| &it.frame);
        let stack: Vec<_> = [&self.props].into_iter().chain(open).collect();
        for (depth, frame) in stack.iter().enumerate().rev() {
            let Some((_, start)) = frame.path.as_ref().filter(|(item, _)| *item == path.item)
            else {
                continue;
            };
            let Some(rest) = path.keys.strip_prefix(&start[..]) else { continue };
            let (below, above) = (&stack[..depth], &stack[depth + 1..]);
            let any_has =
                |frames: &[&Frame]| frames.iter().any(|it| has_key(it.kind, rest[0].text));
            match rest {
                [] if above.is_empty() => return Ok(".".into()),
                [] if start.is_empty() && above.iter().all(|it| matches!(it.kind, Kind::Flag)) => {
                    let cause = format_args!(
                        "`{}` is inside a condition, where some engines show `true` for it",
                        path.name
                    );
                    losses.add(cause, Some("make the items structs"));
                    return Ok(".".into());
                }
                [] => {}
                _ if any_has(above) || rest.iter().any(|key| key.may_lack) && any_has(below) => {}
                _ => {
                    if any_has(below) {
                        let cause = format_args!(
                            "where the data leaves `{}` out, Mustache takes an outer field of that name",
                            path.name
                        );
                        losses.add(cause, Some("give `null` for it"));
                    }
                    return Ok(rest.iter().map(|key| key.text).collect::<Vec<_>>().join("."));
                }
            }
        }
        Err(match path.keys.is_empty() {
            true => path.advice(
                "has no name that Mustache could reach it by here",
                "make the items structs",
            ),
            false => path.advice(
                "shares a name with a field around it, which Mustache would take for it",
                RENAME,
            ),
        })
    }

    fn open(&mut self, section: Section, out: &mut Output) {
        out.block([if section.is_inverted { "{{^" } else { "{{#" }, &section.name, "}}"].concat());
        self.sections.push(section);
    }

    fn close(&mut self, out: &mut Output) -> Option<Section> {
        self.sections.pop().inspect(|section| out.block(["{{/", &section.name, "}}"].concat()))
    }

    fn condition(
        &self,
        path: &Path,
        is_inverted: bool,
        losses: &mut Losses,
    ) -> Result<Section, Advice> {
        let name = self.name(path, losses)?;
        if !matches!(path.kind, Kind::List(_)) {
            let frame = Frame { path: Some((path.item, path.keys.clone())), kind: path.kind };
            return Ok(Section { name, is_inverted, is_loop: false, frame });
        }
        if name == "." {
            return Err(path.advice(
                "is a list in a list, which Mustache cannot test",
                "make the items structs",
            ));
        }
        // A section for the list itself would be shown once for each item.
        let cause = format_args!(
            "`{}` is tested by its `length`, which only engines in JavaScript have",
            path.name
        );
        losses.add(cause, Some("for any other, add a `bool` prop"));
        Ok(Section {
            name: name + ".length",
            is_inverted,
            is_loop: false,
            frame: Frame { path: None, kind: Kind::Integer },
        })
    }
}

impl Syntax for Mustache {
    fn tag(&mut self, token: &Token, out: &mut Output, losses: &mut Losses) -> Result<(), Advice> {
        match token {
            Token::Literal(_) | Token::Own(_) => {}
            Token::Value(path, Writing::Escaped) => {
                out.value(["{{", &self.name(path, losses)?, "}}"].concat())
            }
            Token::Value(path, _) => out.value(["{{{", &self.name(path, losses)?, "}}}"].concat()),
            Token::If(path, question, wanted) => {
                if *question == Question::IsSome {
                    note_truth(path, losses)?;
                }
                self.open(self.condition(path, !wanted, losses)?, out);
            }
            Token::IfAmong(path, constants) => return Err(cannot_compare(path, constants)),
            Token::Each { list, item, .. } => {
                let loops = self.sections.iter().filter(|it| it.is_loop).count();
                let frame = Frame { path: Some((Some(loops), Vec::new())), kind: *item };
                self.open(
                    Section {
                        name: self.name(list, losses)?,
                        is_inverted: false,
                        is_loop: true,
                        frame,
                    },
                    out,
                );
            }
            Token::Else => {
                if let Some(section) = self.close(out) {
                    self.open(Section { is_inverted: !section.is_inverted, ..section }, out);
                }
            }
            Token::End => _ = self.close(out),
        }
        Ok(())
    }

    fn literal(&self, text: &str, out: &mut Output) {
        // There is no escape, but the delimiters can be changed for a moment.
        out.literal(text, |first, next| {
            (first == '{' && next == '{').then_some("{{=[ ]=}}{[={{ }}=]")
        });
    }

    /// A line with only comments would be removed too, but not one with a missing value.
    fn line_keeper(&self) -> &'static str {
        "{{_}}"
    }
}
