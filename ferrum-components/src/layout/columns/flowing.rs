//! A grid whose cells are not bound to rows: inline blocks that fill each line, parted by spaces as
//! wide as the gutter. A space at the end of a line takes no room, so the edges stay flush however
//! many cells a screen fits or a provider's loop gives.

use ferrum_core::Declaration;

use super::equal_height;
use super::plan::{Item, Plan};
use super::stacking::{fluid, ghost_cell};
use crate::dsl::*;

impl Plan<'_> {
    pub(super) fn flowing(&self, phone_columns: u32) -> Node {
        let (gutter, columns) = (self.layout.gutter, self.slots.len());
        // Half a pixel to spare keeps rounding from pushing the last cell to the next line.
        let one_of = |count: u32| match count {
            1 => "calc(100% + 0px)".to_owned(),
            _ => format!("calc((100% - {}.5px) / {count})", gutter * (count - 1)),
        };
        let mut sizes = self.switch(&one_of(phone_columns));
        sizes.extend(Declaration::parse(Property::MIN_WIDTH, &one_of(columns as u32)));
        let is_counted = !self
            .items
            .iter()
            .any(|item| matches!(item, Item::Column(it) if it.parting.standing.is_optional));
        let (mut all, mut row, mut filled) = (Node::empty(), Node::empty(), 0);
        for (index, item) in self.items.iter().enumerate() {
            match item {
                Item::Aside(node) => all.push(node),
                Item::Column(column) => {
                    let mut style =
                        fluid(column).margin_bottom(gutter).merge(style!("word-spacing: normal"));
                    style.extend(sizes.iter().cloned());
                    let cell = html! { {self.inline_block(column, style)} " " };
                    // Outlook needs rows. Where they cannot be counted, it has the cells one above another.
                    if !is_counted {
                        all.push(self.ghost_row(column.width, ghost_cell(column, cell)));
                        continue;
                    }
                    if filled > 0 && gutter > 0 {
                        row.push(html! { <td {..pixels_wide(gutter)} {..Wrapper::OutlookOnly} /> });
                    }
                    row.push(ghost_cell(column, cell));
                    filled += 1;
                }
            }
            if filled == columns || filled > 0 && index + 1 == self.items.len() {
                let width = self.span(&vec![
                    self.slots.iter().copied().min().unwrap_or(0);
                    std::mem::take(&mut filled)
                ]);
                all.push(self.ghost_row(width, std::mem::take(&mut row)));
            }
        }
        // Every cell has the gutter below it, which the last line gives back.
        let lines = Style::new()
            .set("word-spacing", &Length::from(gutter).to_string())
            .margin_bottom(-f64::from(gutter));
        let stretches = self.layout.equal_height;
        html! {
            {stretches.then(equal_height::rules)}
            <div {..|it: &mut Element| add_defaults(it, lines)} {..stretches.then(|| equal_height::row(gutter, self.cx))}>{all}</div>
        }
    }
}
