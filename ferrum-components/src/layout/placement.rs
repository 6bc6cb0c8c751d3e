use ferrum_core::__private::merge_tags::{BlockTag, Standing, is_block_tag};

use super::container::OWN_SHEET;
use super::section::{BAND, BLEEDING_BAND};
use super::spacer::SPACER;
use crate::dsl::*;

/// How far into wrappers and contextual components to look for a layout component.
const MAX_WRAPPERS: usize = 16;

/// What a child of an [`Email`] has to stand in, from the innermost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Placement {
    /// It takes no room.
    Aside,
    /// Whatever its neighbours stand in.
    Spacer,
    Section,
    Sheet,
    Page,
    /// The page, from edge to edge.
    Bleed,
}

impl Placement {
    #[inline]
    pub(crate) fn of(child: &Node, cx: &Context) -> Self {
        Self::within(child, cx, MAX_WRAPPERS)
    }

    fn within(node: &Node, cx: &Context, wrappers_left: usize) -> Self {
        let of_first = |nodes: &[Node]| match nodes.iter().find(|node| !is_aside(node)) {
            None => Self::Aside,
            Some(_) if wrappers_left == 0 => Self::Section,
            Some(first) => Self::within(first, cx, wrappers_left - 1),
        };
        match node.kind() {
            NodeKind::Element(element) if has_preset(element, &BAND) => Self::Sheet,
            NodeKind::Element(element) if has_preset(element, &BLEEDING_BAND) => Self::Bleed,
            NodeKind::Element(element) if has_preset(element, &OWN_SHEET) => Self::Page,
            NodeKind::Element(element) if has_preset(element, &SPACER) => Self::Spacer,
            NodeKind::Element(element) if *element.tag() == Tag::STYLE => Self::Aside,
            NodeKind::Element(element) if is_wrapper(element) => of_first(element.children()),
            NodeKind::Contextual => of_first(node.expand(cx).unwrap_or_default().as_slice()),
            NodeKind::Conditional(..) | NodeKind::HtmlOnly(_) | NodeKind::Themed(..) => {
                of_first(node.children())
            }
            _ if is_aside(node) => Self::Aside,
            _ => Self::Section,
        }
    }
}

fn is_wrapper(element: &Element) -> bool {
    let is_plain_div = *element.tag() == Tag::DIV && element.preset().is_none();
    (is_plain_div || element.wrapper().is_some()) && !element.children().is_empty()
}

/// The children of an [`Email`] and where each stands, if there are block tags among them.
///
/// The tags of a provider's block stand where its outermost content does, so that whatever is put
/// around that content opens and closes inside them.
pub(crate) fn placements(children: &[Node], cx: &Context) -> Option<(Vec<Node>, Vec<Placement>)> {
    if !children.iter().any(is_block_tag) {
        return None;
    }
    let children: Vec<_> = children.iter().flat_map(one_tag_each).collect();
    let mut placements: Vec<_> = children.iter().map(|child| Placement::of(child, cx)).collect();
    // For each open block, its tags so far and the outermost of its content.
    let mut open: Vec<(Vec<usize>, Placement)> = Vec::new();
    for (index, child) in children.iter().enumerate() {
        match (tag_of(child), open.last_mut()) {
            (Some(tag), _) if tag.opens() => open.push((vec![index], Placement::Aside)),
            (Some(BlockTag::Else), Some((tags, _))) => tags.push(index),
            (Some(BlockTag::End), Some((tags, outermost))) => {
                tags.iter().chain([&index]).for_each(|tag| placements[*tag] = *outermost);
                open.pop();
            }
            _ => {}
        }
        if let Some((_, outermost)) = open.last_mut() {
            *outermost = placements[index].min(Placement::Page).max(*outermost);
        }
    }
    let mut start = 0;
    for run in placements.chunk_by_mut(|a, b| a.max(b) <= &Placement::Section) {
        leave_no_empty_section(&children[start..start + run.len()], run);
        start += run.len();
    }
    Some((children, placements))
}

fn tag_of(node: &Node) -> Option<BlockTag> {
    BlockTag::all_of(node).first().map(|(_, tag)| *tag)
}

fn one_tag_each(node: &Node) -> Vec<Node> {
    match (&BlockTag::all_of(node)[..], node.kind()) {
        ([] | [_], _) => vec![node.clone()],
        (tags, NodeKind::MergeTag(_)) => {
            tags.iter().map(|(tag, _)| MergeTag::new(*tag).into()).collect()
        }
        (tags, _) => tags.iter().map(|(tag, _)| Node::text(*tag)).collect(),
    }
}

/// Loose content shares a section. Where conditions could leave that empty, each gets its own.
fn leave_no_empty_section(run: &[Node], placements: &mut [Placement]) {
    let mut content =
        run.iter().zip(Standing::of_each(run, |_| 1)).filter(|(node, _)| !is_aside(node));
    if !content.all(|(_, it)| it.is_optional && !it.may_repeat) {
        return;
    }
    let mut depth = 0_usize;
    for (tag, placement) in run.iter().map(tag_of).zip(placements) {
        depth += usize::from(tag.is_some_and(BlockTag::opens));
        if depth == 1 && tag.is_some_and(|tag| tag != BlockTag::Statement) {
            *placement = Placement::Sheet;
        }
        depth = depth.saturating_sub((tag == Some(BlockTag::End)).into());
    }
}
