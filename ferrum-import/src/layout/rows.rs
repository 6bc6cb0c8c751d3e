//! Columns side by side.

use ferrum_core::__private::merge_tags::BlockTag;
use ferrum_core::{Align, Length, Style, Unit, VerticalAlign};

use super::Lowering;
use super::blocks::{is_ghost, shows};
use super::boxes::{hoist, only_panel};
use super::css::{number, pixels};
use super::dom::{Content, El, elements};
use super::flow::{Edges, Flow, Panel, Piece, Stand, padded};
use super::look::{Look, Scope};
use crate::Syntax;
use crate::markup::{Role, Stacking};
use crate::plan::{Call, Group, Grouping, Item, Kind, Value};

/// The width of Inky's container on a phone.
const PHONE: f32 = 356.0;

/// The cells of a block grid have a fixed width, which is this much less than their share.
const BLOCK_GRID_GUTTER: f32 = 16.0;

#[derive(Clone, Copy)]
pub(super) struct RowStyle {
    pub(super) stacking: Stacking,
    pub(super) is_reversed: bool,
    pub(super) is_centered: bool,
    /// The space between columns, which their shares leave out.
    pub(super) gutter: f32,
}

/// The width of an element that is a column.
pub(super) type WidthOf<'a> = &'a dyn Fn(&El) -> Option<Length>;

struct Column {
    call: Call,
    padding: [f32; 4],
    /// With its padding.
    width: f32,
    is_in_pixels: bool,
}

fn repeats(content: &[Content]) -> bool {
    content.iter().any(|it| match it {
        Content::Group(Group { kind: Grouping::Logic(tags), .. })
            if BlockTag::of(&tags[0].text) != Some(BlockTag::If) =>
        {
            true
        }
        Content::Group(group) => group.branches.iter().any(|it| repeats(it)),
        _ => false,
    })
}

/// Whether it is columns, and what takes no room between them.
fn is_columns(content: &Content, width_of: WidthOf) -> bool {
    match content {
        Content::Element(element) => width_of(element).is_some(),
        Content::Group(Group { kind: Grouping::Conditional(_), .. }) => is_ghost(content),
        Content::Group(group) => group.content().all(|it| is_columns(it, width_of)),
        Content::Tag(tag) => BlockTag::of(&tag.text) == Some(BlockTag::Statement),
        Content::Markup(_) => false,
        _ => !shows(content),
    }
}

impl Lowering<'_> {
    /// For an element whose role is a row or a grid.
    pub(super) fn row_of(&mut self, element: &El, scope: &Scope) -> Vec<Flow> {
        let holder = element
            .chain()
            .take_while(|it| std::ptr::eq(*it, element) || it.is(&["tbody", "tr"]))
            .last()
            .unwrap_or(element);
        let gutter =
            element.css.get("column-gap").and_then(|it| number(&it.to_string())).unwrap_or(0.0);
        match element.role {
            Some(Role::Grid { columns }) => {
                let stacking = Stacking::InLinesOf(
                    (PHONE / (scope.room / columns as f32 - BLOCK_GRID_GUTTER).max(1.0)).max(1.0)
                        as u32,
                );
                let style = RowStyle {
                    stacking,
                    is_reversed: false,
                    is_centered: false,
                    gutter: if element.is(&["table"]) { 0.0 } else { 8.0 },
                };
                self.rows(
                    &holder.children,
                    style,
                    &|_| Some(Length::percent(100.0 / columns as f32)),
                    scope,
                )
            }
            Some(Role::Row { stacking, is_reversed, is_centered }) => {
                let width_of = |it: &El| {
                    if let Some(Role::Column(width)) = it.role { Some(width) } else { None }
                };
                self.rows(
                    &holder.children,
                    RowStyle { stacking, is_reversed, is_centered, gutter },
                    &width_of,
                    scope,
                )
            }
            _ => Vec::new(),
        }
    }

    /// Makes a row of the inline blocks or the floats that `content` starts with. Returns how much of it that was.
    #[inline(never)]
    pub(super) fn side_by_side(
        &mut self,
        content: &[Content],
        scope: &Scope,
        flows: &mut Vec<Flow>,
    ) -> usize {
        let is_right = |it: &El| {
            it.attr("align").as_deref() == Some("right") || it.css.keyword("float") == Some("right")
        };
        let width_of = |it: &El| {
            let floats = it.is(&["table"])
                && matches!(it.attr("align").as_deref(), Some("left" | "right"))
                || it.css.get("float").is_some_and(|it| it.to_string() != "none");
            if it.role.is_some()
                || !it.is(&["div", "table"])
                || !floats && it.css.keyword("display") != Some("inline-block")
            {
                return None;
            }
            let wide = it
                .media
                .iter()
                .filter(|it| it.query.contains("min-width"))
                .find_map(|it| it.style.get(&ferrum_core::Property::WIDTH));
            match wide {
                Some(ferrum_core::Value::Length(width)) => Some(*width),
                _ => Some(Look::of(it, scope))
                    .filter(|it| it.is_sized && !it.is_hidden())
                    .map(|it| it.width.unwrap_or(Length::percent(100.0))),
            }
        };
        let Some(Content::Element(first)) = content.first().filter(|it| is_columns(it, &width_of))
        else {
            return 0;
        };
        let count = content.iter().take_while(|it| is_columns(it, &width_of)).count();
        let all = elements(&content[..count]);
        let used: f32 =
            all.iter().filter_map(|it| width_of(it)).map(|it| pixels(it, scope.room, 0.0)).sum();
        let is_pair = all.len() == 2 && is_right(first) != is_right(all[1]);
        if !is_pair && all.iter().any(|it| is_right(it)) {
            return 0;
        }
        let gutter = if is_pair { (scope.room - used).max(0.0).floor() } else { 0.0 };
        let is_centered = scope.text.align == Align::Center
            && first.css.keyword("display") == Some("inline-block");
        // Whatever leaves a phone no room for the next wraps there.
        let shrinks = all.iter().all(|it| {
            it.media.is_empty() && width_of(it).is_some_and(|it| it.unit() == Unit::Percent)
        });
        let stacking =
            if shrinks || used <= PHONE - 30.0 { Stacking::Never } else { Stacking::OnPhones };
        let style = RowStyle {
            stacking,
            is_reversed: is_right(first) || scope.text.start() != scope.given.start(),
            is_centered,
            gutter,
        };
        flows.extend(self.rows(&content[..count], style, &width_of, scope));
        count
    }

    /// As many rows as the columns fill, and whatever stands between those.
    pub(super) fn rows(
        &mut self,
        content: &[Content],
        style: RowStyle,
        width_of: WidthOf,
        scope: &Scope,
    ) -> Vec<Flow> {
        let (mut flows, mut rest) = (Vec::new(), content);
        let wraps =
            !matches!(style.stacking, Stacking::InLinesOf(_)) && style.stacking != Stacking::Never;
        while let Some(first) = rest.first() {
            let mut used = 0.0;
            let mut fits = |it: &Content| {
                let Content::Element(column) = it else { return true };
                let was_empty = used == 0.0;
                used += width_of(column).map_or(0.0, |it| pixels(it, scope.room, 0.0));
                !wraps || was_empty || used <= scope.room + 1.0
            };
            let count = match is_columns(first, width_of) {
                true => rest.iter().take_while(|it| is_columns(it, width_of) && fits(it)).count(),
                false => {
                    rest.iter().take_while(|it| !is_columns(it, width_of) || it.is_blank()).count()
                }
            };
            flows.extend(match first {
                _ if is_columns(first, width_of) => {
                    self.row(&rest[..count], style, width_of, scope)
                }
                Content::Group(group)
                    if elements(&rest[..1]).iter().any(|it| width_of(it).is_some()) =>
                {
                    flows.push(Flow::Piece(
                        [0.0; 2],
                        Piece::Group(group.with(|it| self.rows(it, style, width_of, scope))),
                    ));
                    rest = &rest[1..];
                    continue;
                }
                _ => self.flows(&rest[..count], scope),
            });
            rest = &rest[count..];
        }
        flows
    }

    /// What a column holds, in a place that is `width` wide.
    fn column_flows(
        &mut self,
        element: &El,
        width: f32,
        outer: &Scope,
    ) -> (Vec<Flow>, Option<VerticalAlign>) {
        let outer = Box::new(Scope {
            room: width.max(1.0),
            is_on_page: outer.is_on_page && width >= outer.room,
            ..outer.clone()
        });
        let mut look = Box::new(Look::of(element, &outer));
        let inset = look.padding[1] + look.padding[3] + look.border[1] + look.border[3];
        (look.scope.room, look.scope.is_on_page) = ((width - inset).max(1.0), outer.is_on_page);
        (look.width, look.is_sized, look.display) = (None, true, None);
        look.rest.remove(|name, _| name == "float" || name == "min-width");
        look.take_fluidity();
        let valign = look.valign.or(element.is(&["td", "th"]).then_some(VerticalAlign::Middle));
        let flows = match element.is(&["table"]) {
            true => self.table(element, look, &outer),
            false => self.boxed(element, look, &outer, &mut |this, scope| {
                this.flows(&element.children, scope)
            }),
        };
        (self.on_screens(element, flows), valign)
    }

    /// Columns that each have a line to themselves.
    fn stacked(&mut self, content: &[Content], scope: &Scope) -> Vec<Flow> {
        let mut flows = Vec::new();
        for content in content.iter().filter(|it| !is_ghost(it)) {
            match content {
                Content::Element(element) => {
                    flows.extend(self.column_flows(element, scope.room, scope).0)
                }
                Content::Group(group) => flows.push(Flow::Piece(
                    [0.0; 2],
                    Piece::Group(group.with(|it| self.stacked(it, scope))),
                )),
                _ => flows.extend(self.flows(std::slice::from_ref(content), scope)),
            }
        }
        flows
    }

    fn row(
        &mut self,
        content: &[Content],
        style: RowStyle,
        width_of: WidthOf,
        outer: &Scope,
    ) -> Vec<Flow> {
        let (all, room) = (elements(content), outer.room);
        let wanted: Vec<_> =
            all.iter().map(|it| width_of(it).unwrap_or(Length::percent(100.0))).collect();
        let mut widths: Vec<_> =
            wanted.iter().map(|it| pixels(*it, room, 0.0).clamp(2.0, room.max(2.0))).collect();
        let is_grid = repeats(content) || matches!(style.stacking, Stacking::InLinesOf(_));
        let is_crowded = !is_grid && all.len() as f32 * (style.gutter + 4.0) > room
            || widths.first().is_some_and(|it| *it < 12.0 + style.gutter && is_grid);
        if is_crowded
            || widths.iter().all(|it| *it >= room - 1.0)
                && (all.len() < 2 || style.stacking != Stacking::Never)
        {
            return self.stacked(content, outer);
        }
        let used: f32 = widths.iter().sum();
        if !is_grid && used > room {
            widths.iter_mut().for_each(|it| *it *= room / used);
        }
        let is_narrow = !is_grid && used + style.gutter * (all.len() - 1) as f32 <= room - 1.5;
        let mut scope = Box::new(outer.clone());
        if is_narrow && style.is_centered && style.stacking != Stacking::Never {
            scope.given.align = Align::Center;
        }
        let mut columns = Vec::new();
        for ((element, width), wanted) in all.iter().zip(&widths).zip(&wanted) {
            let (flows, valign) = self.column_flows(element, *width, &scope);
            columns.push(self.column(element, flows, valign, (*width, wanted.unit() == Unit::Px)));
        }
        self.row_call(content, columns, style, [is_grid, is_narrow], outer)
    }

    #[inline(never)]
    fn column(
        &mut self,
        element: &El,
        mut flows: Vec<Flow>,
        valign: Option<VerticalAlign>,
        (width, is_in_pixels): (f32, bool),
    ) -> Column {
        let mut call = Call::new(Kind::Column, &element.at).with(
            "valign",
            valign.filter(|it| *it != VerticalAlign::Top).map(Value::VerticalAlign),
        );
        let mut fixed = None;
        if let Some(panel) = only_panel(&mut flows)
            .filter(|it| it.width.is_none() && it.image.is_none() && it.stand == Stand::Anywhere)
        {
            let panel =
                std::mem::replace(panel, Panel::around(Vec::new(), panel.behind, &element.at));
            call.set("background", panel.background.map(Value::Color));
            call.props.extend(panel.call.props);
            (call.rules, fixed, flows) = (panel.call.rules, panel.padding, panel.flows);
        }
        let (padding, children) = match fixed {
            Some(padding) => (padding, self.unboxed(flows, Edges::WHOLE, &element.at)),
            None => self.in_box(flows),
        };
        Column { call: call.holding(children), padding, width, is_in_pixels }
    }

    /// Takes from the columns the padding that can be a gutter. Returns that, and the space around the row.
    fn take_gutter(&self, columns: &mut [Column], stacks: bool) -> Option<(f32, [f32; 4])> {
        let filled = || columns.iter().enumerate().filter(|(_, it)| !it.call.children.is_empty());
        let least = |side: usize, skipped: usize| {
            filled().filter(|it| it.0 != skipped).map(|it| it.1.padding[side]).reduce(f32::min)
        };
        let last = columns.len() - 1;
        let (left, right) = (least(3, 0).or(least(1, last))?, least(1, last).or(least(3, 0))?);
        let (half, top, bottom) =
            (left.min(right).floor(), least(0, usize::MAX)?, least(2, usize::MAX)?);
        let edge = |index: usize, side: usize| {
            Some(&columns[index])
                .filter(|it| !it.call.children.is_empty())
                .map(|it| it.padding[side])
        };
        let outside = [edge(0, 3), edge(last, 1)]
            .into_iter()
            .flatten()
            .reduce(f32::min)
            .unwrap_or(2.0 * half);
        let is_drawn =
            columns.iter().any(|it| it.call.props.iter().any(|(name, _)| name != "valign"));
        // Stacked, the gutter parts them, and each has the row's own space at its sides.
        let is_same_stacked =
            self.design.syntax == Syntax::Inky || bottom >= 2.0 * half && outside == half;
        let is_tight = columns.iter().any(|it| {
            it.width < 2.0 * half.max(outside) + 8.0 && !it.call.children.is_empty()
                || it.width < half + outside + 2.0
        });
        if is_drawn || is_tight || half < 1.0 || stacks && !is_same_stacked {
            return None;
        }
        let whole: f32 = columns.iter().map(|it| it.width).sum();
        let (top, bottom) = if stacks { (0.0, bottom.min(2.0 * half)) } else { (top, bottom) };
        for (index, column) in columns.iter_mut().enumerate() {
            let taken = [
                top,
                if index == last { outside } else { half },
                bottom,
                if index == 0 { outside } else { half },
            ];
            column.padding =
                std::array::from_fn(|side| (column.padding[side] - taken[side]).max(0.0));
            // Inky's grid shares out what is left of the row, so equal columns have equal room.
            column.width = match self.design.syntax {
                Syntax::Inky => {
                    column.width * (whole - 2.0 * (outside - half)) / whole - 2.0 * half
                }
                _ => column.width - taken[1] - taken[3],
            }
            .max(2.0);
        }
        Some((2.0 * half, [top, outside, bottom, outside]))
    }

    #[inline(never)]
    fn row_call(
        &mut self,
        content: &[Content],
        mut columns: Vec<Column>,
        style: RowStyle,
        [is_grid, is_narrow]: [bool; 2],
        outer: &Scope,
    ) -> Vec<Flow> {
        let (count, used) = (columns.len(), columns.iter().map(|it| it.width).sum::<f32>());
        let per_line = ((outer.room / columns[0].width).round() as u32).clamp(1, 12);
        let has_logic = has_conditions(content);
        let is_plain = style.gutter == 0.0
            && !is_narrow
            && count > 1
            && !has_logic
            && count as u32 <= per_line.max(if is_grid { 0 } else { u32::MAX });
        let taken = is_plain
            .then(|| self.take_gutter(&mut columns, style.stacking != Stacking::Never))
            .flatten();
        let (gutter, around) = taken.unwrap_or((style.gutter.round(), [0.0; 4]));
        let is_centered = is_narrow && style.is_centered;
        let is_boxed = is_centered && style.stacking == Stacking::Never;
        let is_full = !is_narrow || is_boxed;
        let whole = if is_full {
            columns.iter().map(|it| it.width).sum()
        } else {
            outer.room - gutter * (count - 1) as f32
        };
        let is_even = columns.iter().all(|it| (it.width - columns[0].width).abs() < 1.0);
        let widest =
            (0..count).max_by(|a, b| columns[*a].width.total_cmp(&columns[*b].width)).unwrap_or(0);
        let valign = columns[0].call.get("valign").cloned().filter(|first| {
            !is_grid && columns.iter().all(|it| it.call.get("valign") == Some(first))
        });
        // The cells of a table are as tall as one another.
        let is_level = self.design.syntax != Syntax::Mjml
            && style.stacking != Stacking::Never
            && columns.iter().any(|it| it.call.get("background").is_some());
        let has_branches = has_logic && has_branches(content);
        let mut calls = columns.into_iter().enumerate().map(
            |(index, Column { mut call, padding, width, is_in_pixels })| {
                let width = match is_in_pixels && (is_full || used < 0.9 * outer.room) {
                    _ if is_grid
                        || has_branches
                        || is_full && (is_even || is_in_pixels && index == widest) =>
                    {
                        None
                    }
                    true => Some(Length::px(width.floor())),
                    false => Some(Length::percent(
                        (width * 1000.0 / whole + 0.01).floor().max(5.0) / 10.0,
                    )),
                };
                let width =
                    width.filter(|_| !is_full || index != widest || count > 2 && is_in_pixels);
                call.props.splice(..0, width.map(|it| ("width".into(), Value::Length(it))));
                if valign.is_some() {
                    call.take("valign");
                }
                call.set("padding", Self::padding_beyond(padding, 0));
                hoist(&mut call);
                call
            },
        );
        let children = self.each_column(content, &mut calls);
        let gutter =
            Some(gutter as u32).filter(|it| *it != self.theme.space(2.0)).map(Value::Number);
        let call = match is_grid {
            true => {
                let on_phones = match style.stacking {
                    Stacking::InLinesOf(count) => count.clamp(1, per_line),
                    Stacking::Never => per_line,
                    Stacking::OnPhones => 1,
                };
                let grid = Call::new(Kind::Grid, &outer.at)
                    .with("columns", (per_line != 2).then_some(Value::Number(per_line)));
                grid.with("phone_columns", (on_phones > 1).then_some(Value::Number(on_phones)))
                    .with("gutter", gutter)
            }
            false => {
                let row =
                    Call::new(Kind::Row, &outer.at).with("gutter", gutter).with("valign", valign);
                let row = row
                    .without_flag("stack", style.stacking == Stacking::Never)
                    .with_flag("reversed", style.is_reversed)
                    .with_flag("equal_height", is_level);
                row.styled(if is_centered && !is_boxed {
                    Style::new().text_align(Align::Center)
                } else {
                    Style::new()
                })
            }
        };
        let mut flows = vec![Flow::block(call.holding(children))];
        if is_boxed {
            let width = Some(Length::px(used.round()));
            flows = vec![Flow::panel(Panel {
                width,
                side: Some(Align::Center),
                ..Panel::around(flows, outer.background, &outer.at)
            })];
        }
        padded(flows, around, true)
    }

    fn each_column(
        &mut self,
        content: &[Content],
        calls: &mut dyn Iterator<Item = Call>,
    ) -> Vec<Item> {
        let mut items =
            self.each(content, &mut |_, _| calls.next().map(Item::from).into_iter().collect());
        without_conditionals(&mut items);
        items
    }
}

/// Those among columns are ghost tables.
fn without_conditionals(items: &mut Vec<Item>) {
    items.retain(|it| !matches!(it, Item::Group(Group { kind: Grouping::Conditional(_), .. })));
    for item in items {
        if let Item::Group(group) = item {
            group.branches.iter_mut().for_each(without_conditionals);
        }
    }
}

fn any_group(content: &[Content], test: fn(&Group<Content>) -> bool) -> bool {
    content.iter().any(|it| matches!(it, Content::Group(group) if test(group) || group.branches.iter().any(|it| any_group(it, test))))
}

fn has_conditions(content: &[Content]) -> bool {
    any_group(content, |it| matches!(it.kind, Grouping::Logic(_)))
}

/// The branches of a condition share their places in the row, so each column there takes what is left.
fn has_branches(content: &[Content]) -> bool {
    any_group(content, |it| it.branches.len() > 1)
}
