//! For parents whose children a provider's engine may leave out or repeat.

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::{BlockTag, Standing};

use crate::dsl::*;

/// Where an item of a line stands, and on which side it brings the gap that parts it from the others.
#[derive(Clone, Copy, Default)]
pub(crate) struct Parting {
    pub(crate) standing: Standing,
    pub(crate) gap_before: bool,
    pub(crate) gap_after: bool,
}

/// One for each node. Every gap is on the side of the first item that is always shown, so it comes and
/// goes with its own item.
pub(crate) fn partings(nodes: &[Node]) -> Vec<Parting> {
    let standings = Standing::of_each(nodes, |node| usize::from(!is_aside(node)));
    let anchor =
        nodes.iter().zip(&standings).position(|(node, it)| !is_aside(node) && !it.is_optional);
    let parting = |(index, standing): (usize, Standing)| {
        let (gap_before, gap_after) = match anchor {
            _ if is_aside(&nodes[index]) => (false, false),
            Some(anchor) => (index > anchor, index < anchor),
            None => (false, standing.after > 0 || standing.may_repeat),
        };
        Parting { standing, gap_before, gap_after }
    };
    standings.into_iter().enumerate().map(parting).collect()
}

/// The error for plain text that is meant as a block tag, but that has to be escaped.
pub(crate) fn unreadable_block_tag(node: &Node) -> Option<Node> {
    let tags = BlockTag::all_in(node.as_text()?);
    let (tag, _) = tags
        .iter()
        .find(|(tag, _)| tag.contains(['<', '>', '&']) && !BlockTag::is_safe_unescaped(tag))?;
    let tag = excerpt(tag);
    Some(misuse(Advice::new(
        format_args!("the tag {tag} would be escaped as text, and no engine would read it"),
        format_args!("write `{{MergeTag::new({tag})}}`"),
    )))
}

/// The same error, where text may stand too. One such tag could be a stranger's text, so it takes two.
pub(crate) fn unreadable_block(nodes: &[Node]) -> Option<Node> {
    let mut faults = nodes.iter().filter_map(unreadable_block_tag);
    faults.next().filter(|_| faults.next().is_some())
}
