//! Writes measured columns as a `Row`.

use super::{Column, RowStyle, has_branches, has_conditions};
use crate::Syntax;
use crate::layout::Lowering;
use crate::layout::boxes::hoist;
use crate::layout::dom::Content;
use crate::layout::flow::{Flow, Panel, padded};
use crate::layout::look::Scope;
use crate::markup::Stacking;
use crate::plan::{Call, Group, Grouping, Item, Kind, Value};
use ferrum_core::{Align, Length, Style, VerticalAlign};

impl Lowering<'_> {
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
    pub(super) fn row_call(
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
        if self.design.syntax != Syntax::Mjml && style.stacking != Stacking::Never {
            centre_on_images(&mut columns);
        }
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

/// A cell is centred in its row, but a column that can stack only on others that are centred too. An
/// image is as a rule the tallest, so centring it does not move it.
fn centre_on_images(columns: &mut [Column]) {
    let middle = Value::VerticalAlign(VerticalAlign::Middle);
    if columns.iter().any(|it| it.call.get("valign") == Some(&middle)) {
        for Column { call, .. } in columns {
            let is_image = matches!(&call.children[..], [Item::Call(only)] if only.kind() == Some(Kind::Image));
            if is_image && call.get("valign").is_none() {
                call.set("valign", middle.clone());
            }
        }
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
