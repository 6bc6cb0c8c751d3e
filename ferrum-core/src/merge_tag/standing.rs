//! Where siblings stand once an engine has run the block tags among them.

use super::syntax::BlockTag;
use crate::Node;

/// The place of one node. The branches of a condition are alternatives, so they share their slots.
#[derive(Clone, Copy, Debug, Default)]
pub struct Standing {
    /// The most slots that can be filled before it.
    pub before: usize,
    /// The most slots that can be filled after it, by one turn of each loop.
    pub after: usize,
    /// It is inside a block, so it may not be shown.
    pub is_optional: bool,
    /// It is inside a loop, or a section that may be one.
    pub may_repeat: bool,
    /// It is inside what is certainly a loop.
    pub repeats: bool,
}

impl Standing {
    /// The standing of each of `nodes`, given how many `slots` each that is no block tag fills.
    pub fn of_each(nodes: &[Node], slots: impl Fn(&Node) -> usize) -> Vec<Standing> {
        let read: Vec<_> = nodes.iter().map(|node| (BlockTag::all_of(node), node)).collect();
        let filled = |(tags, node): &(Vec<_>, &Node)| if tags.is_empty() { slots(node) } else { 0 };
        let mut standings = vec![Standing::default(); nodes.len()];

        let (mut count, mut inside) = (Count::default(), vec![Standing::default()]);
        for (entry, standing) in read.iter().zip(&mut standings) {
            for (_, tag) in &entry.0 {
                count.meet(tag.opens(), *tag == BlockTag::Else, *tag == BlockTag::End);
                let outer = inside[inside.len() - 1];
                match tag {
                    BlockTag::End if inside.len() > 1 => _ = inside.pop(),
                    _ if tag.opens() => inside.push(Standing {
                        is_optional: true,
                        may_repeat: outer.may_repeat || *tag != BlockTag::If,
                        repeats: outer.repeats || *tag == BlockTag::Loop,
                        ..outer
                    }),
                    _ => {}
                }
            }
            *standing = Standing { before: count.slots, ..inside[inside.len() - 1] };
            count.slots = count.slots.saturating_add(filled(entry));
        }

        let mut count = Count::default();
        for (entry, standing) in read.iter().zip(&mut standings).rev() {
            for (_, tag) in entry.0.iter().rev() {
                count.meet(*tag == BlockTag::End, *tag == BlockTag::Else, tag.opens());
            }
            standing.after = count.slots;
            count.slots = count.slots.saturating_add(filled(entry));
        }
        standings
    }
}

/// Counts slots in either direction.
#[derive(Default)]
struct Count {
    slots: usize,
    /// For each open block, the count at its start, and the most at the end of any branch.
    open: Vec<(usize, usize)>,
}

impl Count {
    fn meet(&mut self, enters: bool, branches: bool, leaves: bool) {
        if enters {
            self.open.push((self.slots, self.slots));
        } else if branches && let Some((start, most)) = self.open.last_mut() {
            *most = std::mem::replace(&mut self.slots, *start).max(*most);
        } else if leaves && let Some((_, most)) = self.open.pop() {
            self.slots = self.slots.max(most);
        }
    }
}
