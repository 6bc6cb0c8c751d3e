//! Lets an export leave out what a component would, had it been given no children.

use super::marker::Marker;
use super::trace::{Meaning, Question, Trace};
use super::watch::Watch;
use crate::location::Caller;
use crate::{Node, Str};

/// The condition under which there are any children, if they are all in one block of an outline.
#[derive(Debug)]
pub struct Omitted(Option<Box<(Meaning, Caller)>>);

impl Omitted {
    /// For a component that shows nothing without `children`.
    #[inline(always)]
    pub fn without(children: &Node) -> Self {
        Self(if Watch::is_on() { condition(children) } else { None })
    }

    /// For a component that is always shown.
    pub const NEVER: Self = Self(None);

    /// What the component shows, inside that condition.
    #[inline(always)]
    pub fn around(self, shown: Node) -> Node {
        let Some(condition) = self.0 else { return shown };
        let (meaning, at) = *condition;
        let tags = Trace::with(|it| {
            [it.block_tag("if", meaning, at), it.block_tag("endif", Meaning::End, at)]
        });
        let [open, end]: [Str; 2] = tags.unwrap_or_default();
        Node::fragment([Node::text(open), shown, Node::text(end)])
    }
}

#[cold]
fn condition(children: &Node) -> Option<Box<(Meaning, Caller)>> {
    let markers: Vec<_> = children
        .as_slice()
        .iter()
        .map(|child| child.as_text().and_then(Marker::of_block))
        .collect();
    let (first, rest) = markers.split_first()?;
    let found = Trace::with(|trace| {
        let first = trace.uses.get((*first)?.index)?;
        let mut depth = 1;
        for marker in rest {
            depth = match marker.and_then(|it| trace.meanings.get(trace.slot(it)?)) {
                _ if depth == 0 => return None,
                Some(Meaning::Else) if depth == 1 => return None,
                Some(Meaning::If(..) | Meaning::IfAmong(..) | Meaning::Each(_)) => depth + 1,
                Some(Meaning::End) => depth - 1,
                _ => depth,
            };
        }
        let meaning = match trace.meanings.get(first.slot)? {
            Meaning::Each(item) => {
                Meaning::If(trace.places[*item].parent?.0, Question::HasContent, true)
            }
            other => other.clone(),
        };
        Some(Box::new((meaning, first.at)))
    });
    found.flatten()
}
