//! Blocks one above another. A box that draws nothing is dissolved into gaps and insets, and those come
//! out again as the padding of the box around them and as the margins of its children.

mod stack;

use ferrum_core::{Align, Color, Length, Location};

pub(super) use stack::Edges;

use crate::plan::{Call, Group, Item, Kind, Value};

pub(super) enum Flow {
    /// Space that adds to the space beside it, as padding does.
    Gap(f32),
    /// Space that overlaps other margins.
    Margin(f32),
    /// With the space at its left and its right.
    Piece([f32; 2], Piece),
    /// What takes no room.
    Aside(Item),
}

pub(super) enum Piece {
    /// A component that takes margins.
    Block(Box<Call>),
    Panel(Box<Panel>),
    Group(Group<Flow>),
    /// What takes none.
    Other(Vec<Item>),
}

/// A box that stays one.
pub(super) struct Panel {
    /// A `Section`, unless its place calls for another kind.
    pub(super) call: Call,
    pub(super) stand: Stand,
    pub(super) width: Option<Length>,
    pub(super) is_rigid: bool,
    pub(super) side: Option<Align>,
    pub(super) background: Option<Color>,
    pub(super) image: Option<String>,
    /// Absent if it may take that of its content too, as it may unless a rule changes it.
    pub(super) padding: Option<[f32; 4]>,
    /// What is behind it.
    pub(super) behind: Color,
    pub(super) flows: Vec<Flow>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stand {
    Anywhere,
    /// A section of the author's.
    Band,
    Bleeding,
    /// A sheet of its own, on the page.
    Container,
}

impl Flow {
    pub(super) fn block(call: Call) -> Self {
        Self::Piece([0.0; 2], Piece::Block(call.into()))
    }

    pub(super) fn other(items: Vec<Item>) -> Self {
        Self::Piece([0.0; 2], Piece::Other(items))
    }

    pub(super) fn group(group: Group<Flow>) -> Self {
        Self::Piece([0.0; 2], Piece::Group(group))
    }

    pub(super) fn panel(panel: Panel) -> Self {
        Self::Piece([0.0; 2], Piece::Panel(panel.into()))
    }

    pub(super) fn is_space(&self) -> bool {
        matches!(self, Self::Gap(_) | Self::Margin(_))
    }

    /// The height, if it is nothing but a spacer.
    pub(super) fn spacer(&self) -> Option<f32> {
        match self {
            Self::Piece(_, Piece::Block(call)) => spacer_height(call),
            _ => None,
        }
    }

    /// The least space at its sides, unless that makes no difference to it.
    pub(super) fn inset(&self) -> Option<[f32; 2]> {
        match self {
            Self::Piece(own, Piece::Group(group)) if !group.is_marked() => {
                least_inset(group.content()).map(|inner| [own[0] + inner[0], own[1] + inner[1]])
            }
            Self::Piece(own, _) if self.spacer().is_none() => Some(*own),
            _ => None,
        }
    }
}

fn spacer_height(call: &Call) -> Option<f32> {
    match (call.kind(), &call.props[..]) {
        (Some(Kind::Spacer), [(_, Value::Number(height))]) => Some(*height as f32),
        _ => None,
    }
}

pub(super) fn least_inset<'a>(flows: impl Iterator<Item = &'a Flow>) -> Option<[f32; 2]> {
    flows.filter_map(Flow::inset).reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])])
}

pub(super) fn indent(flows: &mut [Flow], by: [f32; 2]) {
    for flow in flows {
        if let Flow::Piece(inset, _) = flow {
            *inset = [inset[0] + by[0], inset[1] + by[1]];
        }
    }
}

/// `flows` inside this much padding. The margins of a cell's content stay inside it, padding or none.
pub(super) fn padded(
    mut flows: Vec<Flow>,
    [top, right, bottom, left]: [f32; 4],
    is_cell: bool,
) -> Vec<Flow> {
    indent(&mut flows, [left, right]);
    let gap = |pixels: f32| (is_cell || pixels > 0.0).then_some(Flow::Gap(pixels));
    gap(top).into_iter().chain(flows).chain(gap(bottom)).collect()
}

pub(super) fn with_margins(
    mut flows: Vec<Flow>,
    [top, right, bottom, left]: [f32; 4],
) -> Vec<Flow> {
    indent(&mut flows, [left, right]);
    let margin = |pixels: f32| (pixels != 0.0).then_some(Flow::Margin(pixels));
    margin(top).into_iter().chain(flows).chain(margin(bottom)).collect()
}

impl Panel {
    pub(super) fn around(flows: Vec<Flow>, behind: Color, at: &Location) -> Self {
        Self {
            call: Call::new(Kind::Section, at),
            stand: Stand::Band,
            width: None,
            is_rigid: false,
            side: None,
            background: None,
            image: None,
            padding: None,
            behind,
            flows,
        }
    }

    /// Whether it has nothing to say but its width and its colour.
    pub(super) fn is_plain(&self) -> bool {
        self.call.props.is_empty() && self.image.is_none() && self.padding.is_none()
    }
}
