use super::container::OWN_SHEET;
use super::section::{BAND, BLEEDING_BAND};
use super::spacer::SPACER;
use crate::dsl::*;

/// How far into wrappers and contextual components to look for a layout component.
const MAX_WRAPPERS: usize = 16;

/// What a child of an [`Email`] has to stand in.
#[derive(Clone, Copy, PartialEq)]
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
