//! Conditionals. Those whose two markers are siblings become nodes. The rest, which open in one
//! element and close in another, are written as the markers that they are.

use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use ferrum_core::__private::check::Advice;
use ferrum_core::{Condition, Node};

use super::{Builder, Built};
use crate::WarningKind;
use crate::lex::{Kind, Lexed};
use crate::parse::{Data, Dom, Id};
use crate::position::Position;
use crate::report::Report;

#[derive(Default)]
pub(super) struct Conditionals {
    /// The token of each `EndIf`, with that of its `If`.
    starts: HashMap<usize, usize>,
    /// The token of each `If`, with the node of its `EndIf` if that is a sibling.
    ends: HashMap<usize, Id>,
    /// The tokens that the outermost conditionals cover, in order.
    covered: Vec<Range<usize>>,
}

impl Conditionals {
    pub(super) fn pair(lexed: &Lexed, report: &mut Report) -> Self {
        let (mut this, mut open, mut outside) = (Self::default(), Vec::new(), Vec::new());
        let mut unpaired = |index: usize, message| {
            report.warn(WarningKind::Markup, lexed.tokens[index].at, message);
        };
        let never_ends = || {
            Advice::new(
                "this conditional never ends",
                "add an `<![endif]` marker after its content",
            )
        };
        for (index, token) in lexed.tokens.iter().enumerate() {
            match token.kind {
                Kind::Hidden(_) => outside = mem::take(&mut open),
                Kind::EndHidden => (mem::replace(&mut open, mem::take(&mut outside)).into_iter())
                    .for_each(|start| unpaired(start, never_ends())),
                Kind::If(_) => open.push(index),
                Kind::EndIf => match open.pop() {
                    Some(start) => {
                        this.starts.insert(index, start);
                        while this.covered.pop_if(|inner| inner.start > start).is_some() {}
                        this.covered.push(start..index);
                    }
                    None => unpaired(
                        index,
                        Advice::new("this ends no conditional", "remove it, or add the start"),
                    ),
                },
                _ => {}
            }
        }
        open.into_iter().for_each(|start| unpaired(start, never_ends()));
        this
    }

    pub(super) fn find_siblings(&mut self, dom: &Dom) {
        if self.starts.is_empty() {
            return;
        }
        let mut parents = HashMap::new();
        for id in dom.ids() {
            let Data::Token(index) = dom[id].data else { continue };
            match self.starts.get(&index) {
                Some(start) if parents.get(start) == Some(&dom[id].parent) => {
                    self.ends.insert(*start, id);
                }
                _ => _ = parents.insert(index, dom[id].parent),
            }
        }
    }

    pub(super) fn cover(&self, token: usize) -> bool {
        let first = self.covered.partition_point(|range| range.end <= token);
        self.covered.get(first).is_some_and(|range| range.contains(&token))
    }
}

impl Builder<'_, '_> {
    pub(super) fn hidden(&mut self, id: Id, condition: &Condition, at: Position) -> Built {
        self.is_hidden = true;
        let group = self.group(condition, self.parsed.dom[id].first_child, None, at);
        self.is_hidden = false;
        group
    }

    /// Moves `id` on to the end marker, if the result takes that in.
    pub(super) fn revealed(&mut self, id: &mut Id, token: usize, condition: &Condition) -> Built {
        let Some(&end) = self.conditionals.ends.get(&token) else {
            return Ok(self.start_marker(condition));
        };
        let first = self.parsed.dom[mem::replace(id, end)].next;
        self.group(condition, first, Some(end), self.lexed.tokens[token].at)
    }

    fn group(
        &mut self,
        condition: &Condition,
        first: Option<Id>,
        end: Option<Id>,
        at: Position,
    ) -> Built {
        self.groups += 1;
        let content = self.nested(first, end, at)?;
        self.groups -= 1;
        Ok(Node::conditional(condition.clone(), content))
    }

    fn start_marker(&self, condition: &Condition) -> Node {
        Node::dangerously_unescaped(match self.is_hidden {
            true => format!("<![if {condition}]>"),
            false => format!("<!--[if {condition}]><!-->"),
        })
    }

    pub(super) fn end_marker(&self) -> Node {
        Node::dangerously_unescaped(if self.is_hidden { "<![endif]>" } else { "<!--<![endif]-->" })
    }
}
