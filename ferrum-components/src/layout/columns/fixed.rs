//! Columns that never stack: a real table.

use ferrum_core::__private::layout::Drafting;

use super::plan::{Item, Plan, Planned};
use super::{equal_height, frame};
use crate::dsl::*;

fn is_in_pixels(column: &Planned) -> bool {
    column.wanted.is_some_and(|width| width.unit() != Unit::Percent)
}

impl Plan<'_> {
    /// Narrow pixel columns, such as an avatar's, keep their size as the table shrinks.
    pub(super) fn fixed(&self) -> Node {
        let rigid = self.items.iter().map(|item| match item {
            Item::Column(column) if is_in_pixels(column) => column.width,
            _ => 0,
        });
        let keeps_pixels = rigid.sum::<u32>() <= self.cx.width() / 3;
        let gutter = html! { <td {..pixels_wide(self.layout.gutter)} /> };
        let cells = html! {
            {self.each(&gutter, |column| self.cell(column, keeps_pixels))}
            // A short last row of a grid would shrink unlike the others.
            for _ in self.filled_slots().len()..self.slots.len() {
                if self.layout.gutter > 0 { {&gutter} }
                <td />
            }
            if self.span(&self.slots) < self.cx.width() { <td /> }
        };
        let table = layout_table(&LAYOUT_TABLE, self.directions().0, cells);
        match self.layout.equal_height {
            true => {
                html! { {equal_height::rules()} {restyled(&table, |it| it.add_class(equal_height::CELLS))} }
            }
            false => table,
        }
    }

    fn cell(&self, column: &Planned, keeps_pixels: bool) -> Node {
        let stretches = self.layout.equal_height;
        let mut cell = match column.is_inset() {
            true => blank(Tag::TD).with_child(column.boxed(stretches)),
            false if stretches => {
                column.cell.copy_with_children(equal_height::filling(column.cell.children()))
            }
            false => column.cell.clone(),
        };
        match column.wanted {
            None => {}
            Some(_) if is_in_pixels(column) && keeps_pixels => {
                cell = cell.with(pixels_wide(column.width))
            }
            Some(_) => cell.set_attr("width", self.share(column.width).to_string()),
        }
        cell.set_attr("valign", column.valign.as_str());
        if cell.attr("dir").is_none() {
            cell.set_attr("dir", self.directions().1);
        }
        add_defaults(&mut cell, frame(column.width));
        cell.into()
    }
}
