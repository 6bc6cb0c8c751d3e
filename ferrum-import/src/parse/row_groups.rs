//! The `<tbody>` that a browser will put around a template's bare rows, which selectors expect.

use ferrum_core::__private::check::TagId;
use ferrum_core::__private::check::TagId::{CAPTION, COL, COLGROUP, TBODY, TFOOT, THEAD};
use ferrum_core::Tag;

use super::dom::{Data, Dom, ElementData, Id, Written};
use crate::lex::{Kind, Lexed};
use crate::template::{Blocks, Step};

pub(super) fn add(dom: &mut Dom, lexed: &Lexed, blocks: &Blocks) {
    let tables: Vec<_> =
        dom.ids().filter(|id| dom.element(*id).is_some_and(|it| it.tag == Tag::TABLE)).collect();
    for table in tables {
        let children: Vec<_> =
            std::iter::successors(dom[table].first_child, |id| dom[*id].next).collect();
        let is_group = |id: &Id| {
            dom.element(*id).is_some_and(|it| {
                matches!(TagId::of(&it.tag), CAPTION | COL | COLGROUP | TBODY | TFOOT | THEAD)
            })
        };
        let runs: Vec<_> = children.split(is_group).collect();
        let is_closed = dom.element(table).is_some_and(|it| it.written == Written::Start);
        let reader = Reader { dom, lexed, blocks };
        let groups: Vec<_> =
            runs.into_iter().filter_map(|run| reader.group(run, is_closed)).collect();
        for (members, group) in groups {
            let group = dom.add(Data::Element(group));
            dom.insert(table, Some(members[0]), group);
            members.iter().for_each(|id| dom.insert(group, None, *id));
        }
    }
}

struct Reader<'a> {
    dom: &'a Dom,
    lexed: &'a Lexed<'a>,
    blocks: &'a Blocks,
}

impl Reader<'_> {
    /// The part of `run` that a `<tbody>` holds, if it has a row. Its tags are written only where
    /// every reader would get both of them, with nothing but rows between.
    fn group<'i>(&self, run: &'i [Id], is_closed: bool) -> Option<(&'i [Id], ElementData)> {
        let row = |id: &Id| self.dom.element(*id).filter(|it| it.tag == Tag::TR);
        let first_row = run.iter().position(|id| row(id).is_some())?;
        let (mut start, mut depth, mut is_safe) = (0, 0_usize, is_closed);
        for (place, id) in run.iter().enumerate() {
            let Data::Token(token) = self.dom[*id].data else {
                is_safe &= row(id).is_some_and(|it| it.written == Written::Start);
                continue;
            };
            let first = self.blocks.steps.partition_point(|(it, _)| *it < token);
            let steps = self.blocks.steps[first..].iter().take_while(|(it, _)| *it == token);
            let token = &self.lexed.tokens[token];
            is_safe &= self.lexed.is_blank(token)
                || steps.clone().next().is_some() && !matches!(token.kind, Kind::Text(_));
            for (_, step) in steps {
                match step {
                    Step::Open(_) | Step::OpenComment => depth += 1,
                    Step::End | Step::EndComment if depth > 0 => depth -= 1,
                    Step::Else if depth > 0 => {}
                    // The end of a block around an earlier group.
                    Step::End | Step::EndComment if place < first_row => start = place + 1,
                    Step::Else | Step::End | Step::EndComment => is_safe = false,
                }
            }
        }
        let written = if is_safe && depth == 0 { Written::Neither } else { Written::Never };
        Some((
            &run[start..],
            ElementData { tag: Tag::TBODY, token: row(&run[first_row])?.token, written },
        ))
    }
}
