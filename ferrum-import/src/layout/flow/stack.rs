//! Adds up the gaps between blocks, and gives them to the blocks as margins.

use super::{Flow, Panel, Piece, least_inset, spacer_height};
use crate::layout::Lowering;
use crate::layout::css::sides;
use crate::plan::{Call, Group, Grouping, Item, Kind, Value};
use ferrum_core::{Align, Color, Length, Location, Style, Unit};

/// The space between two pieces.
#[derive(Clone, Copy, Default)]
struct Space {
    firm: f32,
    /// The margin that it ends in.
    soft: f32,
}

impl Space {
    fn total(self) -> f32 {
        self.firm + self.soft
    }
}

/// Pieces, each with the space below it.
#[derive(Default)]
struct Stack {
    above: Space,
    rows: Vec<(Row, Space)>,
}

enum Row {
    Piece([f32; 2], Piece),
    Aside(Item),
    /// A condition or a loop.
    Branches(Grouping, Vec<Stack>),
}

impl Stack {
    fn of(flows: Vec<Flow>, offset: [f32; 2]) -> Self {
        let mut stack = Self::default();
        for flow in flows {
            let space = stack.last_space();
            match flow {
                Flow::Gap(pixels) => *space = Space { firm: space.total() + pixels, soft: 0.0 },
                Flow::Margin(pixels) if pixels < 0.0 => space.firm += pixels,
                Flow::Margin(pixels) => space.soft = space.soft.max(pixels),
                Flow::Aside(item) => stack.rows.push((Row::Aside(item), Space::default())),
                Flow::Piece(inset, piece) => {
                    let inset = [inset[0] + offset[0], inset[1] + offset[1]];
                    let row = match piece {
                        Piece::Group(group) if !group.is_marked() => Row::Branches(
                            group.kind,
                            group.branches.into_iter().map(|it| Self::of(it, inset)).collect(),
                        ),
                        _ => Row::Piece(inset, piece),
                    };
                    stack.rows.push((row, Space::default()));
                }
            }
        }
        (0..stack.rows.len()).for_each(|index| stack.share_with_branches(index));
        stack
    }

    /// The space after the last of the first `count` rows that takes room.
    fn space_after(&mut self, count: usize) -> &mut Space {
        const MOST_ASIDES: usize = 64;
        let recent = &mut self.rows[count.saturating_sub(MOST_ASIDES)..count];
        match recent.iter().rposition(|(row, _)| !matches!(row, Row::Aside(_))) {
            Some(index) => &mut recent[index].1,
            None if count > MOST_ASIDES => &mut recent[0].1,
            None => &mut self.above,
        }
    }

    fn last_space(&mut self) -> &mut Space {
        self.space_after(self.rows.len())
    }

    /// The space that every branch starts with can stand before them all, if each ends with that much
    /// more and less follows. Then only what is below a block has to be said, whichever are shown.
    fn share_with_branches(&mut self, index: usize) {
        let before = *self.space_after(index);
        let (Row::Branches(_, branches), after) = &mut self.rows[index] else { return };
        let mut filled: Vec<_> = branches.iter_mut().filter(|it| !it.rows.is_empty()).collect();
        if filled.iter().all(|it| it.above.soft > 0.0 && it.above.soft <= before.soft) {
            filled.iter_mut().for_each(|it| it.above.soft = 0.0);
            after.soft = (after.soft - before.soft).max(0.0);
        }
        let shared =
            filled.iter().map(|it| it.above.total()).fold(after.total(), f32::min).max(0.0);
        for branch in filled {
            branch.above.firm -= shared;
            branch.last_space().firm += shared;
        }
        after.firm -= shared;
        self.space_after(index).firm += shared;
    }
}

/// Whether something is sure to be the first in its box, or sure not to be; and the same for the last.
#[derive(Clone, Copy)]
pub(in crate::layout) struct Edges([Option<bool>; 2]);

impl Edges {
    pub(in crate::layout) const WHOLE: Self = Self([Some(true); 2]);
    pub(in crate::layout) const UNKNOWN: Self = Self([None; 2]);
}

enum Laid {
    Block(Call, [f32; 4]),
    Branches(Grouping, Vec<Stack>),
    Items(Vec<Item>, bool),
}

impl Lowering<'_> {
    /// The padding of a box that holds `flows`, and its children.
    pub(in crate::layout) fn in_box(&mut self, mut flows: Vec<Flow>) -> ([f32; 4], Vec<Item>) {
        // A spacer at either end is padding too.
        let is_content = |it: &Flow| matches!(it, Flow::Piece(..)) && it.spacer().is_none();
        if let Some((first, last)) =
            flows.iter().position(is_content).zip(flows.iter().rposition(is_content))
        {
            let ends = flows.iter_mut().enumerate().filter(|it| !(first..=last).contains(&it.0));
            ends.for_each(|(_, flow)| {
                flow.spacer().into_iter().for_each(|height| *flow = Flow::Gap(height))
            });
        }
        let [left, right] = least_inset(flows.iter()).unwrap_or_default().map(|it| it.max(0.0));
        let mut stack = Stack::of(flows, [-left, -right]);
        let top = std::mem::take(&mut stack.above).total().max(0.0);
        let bottom = std::mem::take(stack.last_space()).total().max(0.0);
        ([top, right, bottom, left], self.laid(stack, Edges::WHOLE))
    }

    /// `flows` where nothing around them can take padding.
    pub(in crate::layout) fn unboxed(
        &mut self,
        flows: Vec<Flow>,
        edges: Edges,
        at: &Location,
    ) -> Vec<Item> {
        let pieces = flows.iter().filter(|it| matches!(it, Flow::Piece(..))).count();
        let is_inset = least_inset(flows.iter()).is_some_and(|it| it[0].max(it[1]) >= 0.5);
        let stack = match is_inset && pieces > 0 {
            true => Stack::of(vec![Flow::panel(Panel::around(flows, Color::WHITE, at))], [0.0; 2]),
            false => Stack::of(flows, [0.0; 2]),
        };
        self.laid(stack, edges)
    }

    fn laid(&mut self, stack: Stack, edges: Edges) -> Vec<Item> {
        let mut all = Vec::new();
        self.push_spacer(&mut all, stack.above.total());
        for (row, below) in stack.rows {
            self.lay(row, below.total(), &mut all);
        }
        let is_sure = |it: &Laid| matches!(it, Laid::Block(..) | Laid::Items(_, true));
        let takes_room = |it: &Laid| !matches!(it, Laid::Items(items, false) if items.iter().all(|it| !matches!(it, Item::Group(_))));
        let (sure, roomy) = (ends(&all, is_sure), ends(&all, takes_room));
        let mut items = Vec::new();
        for (index, laid) in all.into_iter().enumerate() {
            let is_beyond = |ends: [Option<usize>; 2]| {
                [ends[0].is_some_and(|it| it < index), ends[1].is_some_and(|it| it > index)]
            };
            let (sure, maybe) = (is_beyond(sure), is_beyond(roomy));
            let own = Edges([0, 1].map(|end| match edges.0[end] {
                _ if sure[end] => Some(false),
                Some(true) if maybe[end] => None,
                outer => outer,
            }));
            match laid {
                Laid::Block(call, margin) => items.push(self.with_margin(call, margin, own).into()),
                Laid::Items(others, _) => items.extend(others),
                Laid::Branches(kind, branches) => {
                    // In a loop the first block also follows the last.
                    let own = Edges(own.0.map(|it| it.filter(|is_at_edge| !is_at_edge)));
                    let branches = branches.into_iter().map(|it| self.laid(it, own)).collect();
                    items.push(crate::layout::inline::conditional(
                        Group { kind, branches },
                        &self.top,
                    ));
                }
            }
        }
        items
    }

    fn lay(&mut self, row: Row, below: f32, all: &mut Vec<Laid>) {
        let margin = |[left, right]: [f32; 2]| [0.0, right, below, left];
        match row {
            Row::Piece(_, Piece::Block(call)) if let Some(height) = spacer_height(&call) => {
                self.push_spacer(all, height)
            }
            Row::Piece(inset, Piece::Block(call)) if call.kind() != Some(Kind::Spacer) => {
                return all.push(Laid::Block(*call, margin(inset)));
            }
            Row::Piece(_, Piece::Block(call)) => {
                all.push(Laid::Items(vec![Item::Call(call)], true))
            }
            Row::Piece(inset, Piece::Panel(panel)) => {
                return all.push(self.panel(*panel, margin(inset)));
            }
            Row::Piece(inset, piece) if inset[0].max(inset[1]) >= 0.5 => {
                let flows = vec![Flow::Piece(inset, piece), Flow::Gap(below)];
                return all
                    .push(self.panel(Panel::around(flows, Color::WHITE, &self.top), [0.0; 4]));
            }
            Row::Piece(_, Piece::Group(group)) => {
                let top = self.top.clone();
                let group = group.map(|flows| self.unboxed(flows, Edges::UNKNOWN, &top));
                all.push(Laid::Items(vec![Item::Group(group)], false));
            }
            Row::Piece(_, Piece::Other(items)) => {
                let is_optional = |it: &Item| {
                    matches!(it, Item::Group(_))
                        || matches!(it, Item::Call(call) if call.kind().is_some())
                };
                let is_sure = !items.iter().all(is_optional);
                all.push(Laid::Items(items, is_sure));
            }
            Row::Aside(item) => all.push(Laid::Items(vec![item], false)),
            Row::Branches(kind, branches) => all.push(Laid::Branches(kind, branches)),
        }
        self.push_spacer(all, below);
    }

    fn push_spacer(&self, all: &mut Vec<Laid>, mut height: f32) {
        if let Some(Laid::Block(last, _)) = all.last()
            && let Some(earlier) = spacer_height(last)
        {
            height += earlier;
            all.pop();
        }
        if height >= 0.5 {
            let spacer = Call::new(Kind::Spacer, &self.top)
                .with("height", Value::Number(height.round() as u32));
            all.push(Laid::Block(spacer, [0.0; 4]));
        }
    }

    #[inline(never)]
    fn panel(&mut self, mut panel: Panel, margin: [f32; 4]) -> Laid {
        let flows = std::mem::take(&mut panel.flows);
        let (padding, children) = match panel.padding {
            Some(padding) => (padding, self.unboxed(flows, Edges::WHOLE, &panel.call.at)),
            None => self.in_box(flows),
        };
        Laid::Block(self.panel_call(panel, padding, children), margin)
    }

    /// `call` with those of its margins that differ from what it would have.
    #[inline(never)]
    fn with_margin(
        &mut self,
        mut call: Call,
        margin: [f32; 4],
        Edges([is_first, is_last]): Edges,
    ) -> Call {
        let mut margin = margin.map(|it| it.round() + 0.0);
        if call.kind() == Some(Kind::List)
            && let Some(Value::Style(style)) = call.take("style")
        {
            let (indent, rest): (Style, Style) = style
                .declarations()
                .iter()
                .cloned()
                .partition(|it| it.property().as_str() == "margin-left");
            let start = if self.is_rtl { 1 } else { 3 };
            margin[start] += indent
                .declarations()
                .iter()
                .filter_map(|it| crate::layout::css::number(&it.value().to_string()))
                .sum::<f32>();
            call.add_style(rest);
        }
        if call.kind() == Some(Kind::Button)
            && call.get("align") == Some(&Value::Align(Align::Center))
            && margin[1] == margin[3]
        {
            (margin[1], margin[3]) = (0.0, 0.0);
        }
        let unless = |is_at_edge: Option<bool>, pixels: u32| match is_at_edge {
            _ if pixels == 0 => Some(0.0),
            Some(true) => Some(0.0),
            Some(false) => Some(pixels as f32),
            None => None,
        };
        let (theme, none) = (&self.theme, Some(0.0));
        let gap = theme.space(2.0);
        let usual = match call.kind() {
            Some(
                Kind::Section | Kind::Hero | Kind::Container | Kind::Spacer | Kind::AccordionItem,
            ) => [none; 4],
            Some(Kind::Heading) => {
                let below = if call.get("level").is_none() { gap } else { gap * 3 / 4 };
                [unless(is_first, theme.space(3.0)), none, unless(is_last, below), none]
            }
            Some(Kind::Hr) => {
                [unless(is_first, theme.space(3.0)), none, unless(is_last, theme.space(3.0)), none]
            }
            Some(Kind::List) => {
                let [right, left] =
                    if self.is_rtl { [Some(30.0), none] } else { [none, Some(30.0)] };
                [unless(is_first, theme.space(0.5)), right, unless(is_last, gap), left]
            }
            _ => {
                if is_last == Some(false) {
                    self.tally.gaps.add(margin[2] as u32, 1);
                }
                [none, none, unless(is_last, gap), none]
            }
        };
        // A side that the call has set already is `auto`.
        let own = call.style();
        let names = ["margin-top", "margin-right", "margin-bottom", "margin-left"];
        let is_auto =
            names.map(|name| own.declarations().iter().any(|it| it.property().as_str() == name));
        let differing: Vec<_> =
            (0..4).filter(|side| usual[*side] != Some(margin[*side]) && !is_auto[*side]).collect();
        let has_prop = matches!(call.kind(), Some(Kind::Section | Kind::Card));
        if has_prop && is_auto != [false; 4]
            || differing.len() > 1
            || has_prop && !differing.is_empty()
        {
            let [top, right, bottom, left] = [0, 1, 2, 3].map(|side| match is_auto[side] {
                true => Length::AUTO,
                false => Length::new(margin[side], Unit::Px),
            });
            let rest =
                own.declarations().iter().filter(|it| !names.contains(&it.property().as_str()));
            call.take("style");
            let (all, rest) = (
                ferrum_core::Sides::new(top, right, bottom, left),
                rest.cloned().collect::<Style>(),
            );
            return if has_prop {
                call.with("margin", Value::Sides(all)).styled(rest)
            } else {
                call.styled(rest.margin(all))
            };
        }
        let setters =
            [Style::margin_top, Style::margin_right, Style::margin_bottom, Style::margin_left];
        call.styled(
            differing
                .into_iter()
                .fold(Style::new(), |style, side| setters[side](style, Length::px(margin[side]))),
        )
    }

    /// The prop for `padding`, unless it is `usual`.
    pub(in crate::layout) fn padding_beyond(padding: [f32; 4], usual: u32) -> Option<Value> {
        Some(sides(padding)).filter(|it| *it != usual.into()).map(Value::Sides)
    }
}

/// The first and the last that pass `test`.
fn ends(all: &[Laid], test: impl Fn(&Laid) -> bool + Copy) -> [Option<usize>; 2] {
    [all.iter().position(test), all.iter().rposition(test)]
}
