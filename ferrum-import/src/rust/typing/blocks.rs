//! An engine's conditions and loops, as `if` and `for`.

use super::{Context, Frame, Walk, rust};
use crate::plan::{Group, Item, Merge, Value};
use crate::rust::names::singular;
use crate::rust::schema::{Path, Step, values};
use crate::rust::tags::{self, Opening, Test};
use crate::template::{trims_after, trims_before};
use ferrum_core::__private::check::{Advice, excerpt};

impl Walk<'_> {
    pub(super) fn block(&mut self, all: &[Merge], group: &Group<Item>) -> Vec<Item> {
        let openings: Option<Vec<_>> =
            all[..all.len() - 1].iter().map(|it| tags::opening(&it.text)).collect();
        let is_free = !self.is_opaque && !self.kept.contains(&all[0].at) && all.len() <= 32;
        if let Some(items) = openings
            .filter(|_| is_free)
            .and_then(|it| self.typed_block(&it, &all[0], &trimmed(all, &group.branches)))
        {
            return items;
        }
        all.iter().for_each(|tag| self.stay(&tag.text, Some(&tag.at)));
        let was_opaque = self.is_opaque;
        self.is_opaque |= tags::changes_meaning(&all[0].text);
        let variables = tags::variables(&all[0].text).into_iter().map(String::from).collect();
        self.frames.push(Frame {
            at: all[0].at.clone(),
            path: None,
            variables,
            context: Context::Same,
        });
        let group = group.with(|branch| self.items(branch));
        self.frames.pop();
        self.is_opaque = was_opaque;
        vec![Item::Group(group)]
    }

    fn typed_block(
        &mut self,
        openings: &[Opening],
        first: &Merge,
        branches: &[Vec<Item>],
    ) -> Option<Vec<Item>> {
        let has_only_else = matches!(openings[1..], [] | [Opening::Else]);
        let frame = |path: &Path, variables, context| Frame {
            at: first.at.clone(),
            path: Some(path.clone()),
            variables,
            context,
        };
        match &openings[0] {
            Opening::Comment => Some(Vec::new()),
            Opening::If(_) => {
                let paths = |tests: &[Test]| {
                    tests
                        .iter()
                        .map(|(it, is_wanted)| {
                            Some((self.resolve(it).filter(|it| self.can_test(it))?, *is_wanted))
                        })
                        .collect()
                };
                let tests = openings.iter().enumerate().map(|(index, opening)| match opening {
                    Opening::If(tests) if tests.len() == 1 || index + 1 == openings.len() => {
                        paths(tests)
                    }
                    Opening::Else if index + 1 == openings.len() => Some(Vec::new()),
                    _ => None,
                });
                Some(self.chain(&tests.collect::<Option<Vec<Vec<_>>>>()?, branches))
            }
            Opening::Each { list, item, is_context } if has_only_else => {
                let variables = item
                    .iter()
                    .cloned()
                    .chain(
                        ["loop", "forloop"].map(String::from).into_iter().filter(|_| !is_context),
                    )
                    .collect();
                let path = self.resolve(list)?;
                let inner = frame(
                    &[&path[..], &[Step::Item]].concat(),
                    variables,
                    if *is_context { Context::Own } else { Context::Same },
                );
                self.repeated(&path, inner, branches)
            }
            Opening::With(field) | Opening::Section(field) if has_only_else => {
                let path = self.resolve(field)?;
                let is_section = matches!(openings[0], Opening::Section(_));
                if is_section && self.is_list(&path, &branches[0], first) {
                    return self.repeated(
                        &path,
                        frame(&[&path[..], &[Step::Item]].concat(), Vec::new(), Context::Open),
                        branches,
                    );
                }
                let mut inner = Some(frame(
                    &path,
                    Vec::new(),
                    if is_section { Context::Open } else { Context::Own },
                ));
                let mut inside = |this: &mut Self| {
                    this.frames.extend(inner.take());
                    let items = this.items(&branches[0]);
                    this.frames.pop();
                    items
                };
                if !self.can_test(&path) {
                    return Some(inside(self));
                }
                let (head, name, items) = self.tested(&path, true, &mut inside);
                Some(vec![rust(
                    head,
                    &name,
                    [items].into_iter().chain(branches.get(1).map(|it| self.items(it))).collect(),
                )])
            }
            _ => None,
        }
    }

    /// Mustache writes a loop and a condition alike, so without data the name has to tell.
    fn is_list(&mut self, path: &[Step], body: &[Item], tag: &Merge) -> bool {
        if let Some(value) = values(self.data, path).into_iter().find(|it| !it.is_null()) {
            return value.is_array();
        }
        let Some(Step::Key(key)) = path.last() else { return false };
        let is_flag = ["is", "has", "show", "can", "hide", "no"]
            .iter()
            .any(|it| key.strip_prefix(it).is_some_and(|it| !it.starts_with(char::is_lowercase)));
        let has_values = has_values(body);
        let is_list =
            has_values && !is_flag && (key.ends_with("ist") || !singular(key).ends_with("_item"));
        if has_values && !is_flag {
            let cause = format_args!(
                "{} may be a loop or a condition, and was taken for a {}",
                excerpt(&tag.text),
                if is_list { "loop" } else { "condition" }
            );
            self.found
                .notes
                .push((tag.at.clone(), Advice::new(cause, "give sample data, which settles that")));
        }
        is_list
    }

    /// `if … else if … else`. A branch with no tests is the `else`.
    pub(super) fn chain(
        &mut self,
        tests: &[Vec<(Path, bool)>],
        branches: &[Vec<Item>],
    ) -> Vec<Item> {
        let [own, later @ ..] = tests else { return Vec::new() };
        let [(path, is_wanted), others @ ..] = &own[..] else { return self.items(&branches[0]) };
        let first = &mut |this: &mut Self| this.chain(&[others.to_vec()], &branches[..1]);
        let second = &mut |this: &mut Self| this.chain(later, &branches[1..]);
        // The branch that has the value comes first, so that it can be bound.
        let (head, name, first, second) = match *is_wanted || later.is_empty() {
            true => {
                let (head, name, first) = self.tested(path, *is_wanted, first);
                (head, name, first, second(self))
            }
            false => {
                let (head, name, second) = self.tested(path, true, second);
                (head, name, second, first(self))
            }
        };
        match head.as_str() {
            "if true" => first,
            "if false" => second,
            _ => vec![rust(
                head,
                &name,
                if second.is_empty() { vec![first] } else { vec![first, second] },
            )],
        }
    }

    fn repeated(&mut self, list: &Path, frame: Frame, branches: &[Vec<Item>]) -> Option<Vec<Item>> {
        let item = frame.path.clone()?;
        if values(self.data, list).iter().any(|it| !it.is_array() && !it.is_null()) {
            return None;
        }
        self.note(&item);
        let (expression, name) = self.expression(list).map(|it| (it.0, it.1)).unwrap_or_default();
        let own = frame.variables.first().filter(|it| *it != "loop").cloned();
        let wanted =
            own.unwrap_or_else(|| singular(expression.rsplit('.').next().unwrap_or_default()));
        self.frames.push(frame);
        let (variable, body) = self.bound(&item, &wanted, &mut |this| this.items(&branches[0]));
        self.frames.pop();
        let each = rust(
            format!("for {} in {expression}", variable.as_deref().unwrap_or("_")),
            &name,
            vec![body],
        );
        let otherwise = branches.get(1).map(|it| {
            rust(format!("if {expression}.is_empty()"), &format!("no_{name}"), vec![self.items(it)])
        });
        Some([each].into_iter().chain(otherwise).collect())
    }
}

/// The branches, without the spaces that their tags trim.
fn trimmed(tags: &[Merge], branches: &[Vec<Item>]) -> Vec<Vec<Item>> {
    let each = branches.iter().cloned().zip(tags.windows(2)).map(|(mut branch, tags)| {
        if let Some(Item::Text(text)) = branch.first_mut().filter(|_| trims_after(&tags[0].text)) {
            *text = text.trim_ascii_start().into();
        }
        if let Some(Item::Text(text)) = branch.last_mut().filter(|_| trims_before(&tags[1].text)) {
            text.truncate(text.trim_ascii_end().len());
        }
        branch
    });
    each.collect()
}

fn has_values(items: &[Item]) -> bool {
    items.iter().any(|item| match item {
        Item::Tag(_) => true,
        Item::Call(call) => has_values(&call.children)
            || call.props.iter().any(
                |it| matches!(&it.1, Value::Words(it) if crate::plan::text_of(it).contains("{{")),
            ),
        Item::Group(group) => group.branches.iter().any(|it| has_values(it)),
        _ => false,
    })
}
