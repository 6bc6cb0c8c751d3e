//! Each column's width and place, read from its cell.

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::css::Inlined;

use super::widths::share_out;
use super::{Form, Layout};
use crate::dsl::*;

pub(super) struct Plan<'a> {
    pub(super) layout: Layout,
    pub(super) items: Vec<Item>,
    /// The width of each place in the row. The branches of a condition share theirs.
    pub(super) slots: Vec<u32>,
    pub(super) cx: &'a Context,
}

pub(super) enum Item {
    Column(Box<Planned>),
    /// What takes no room, such as a provider's condition.
    Aside(Node),
}

pub(super) struct Planned {
    pub(super) cell: Element,
    /// What the author asked for, and what that comes to.
    pub(super) wanted: Option<Length>,
    pub(super) width: u32,
    pub(super) valign: VerticalAlign,
    pub(super) parting: Parting,
}

impl<'a> Plan<'a> {
    pub(super) fn new(layout: Layout, cells: &[Node], cx: &'a Context) -> Result<Self, Advice> {
        // A width in CSS that leaves the others no room, such as `100%`, is meant for the content.
        Self::reading(true, layout, cells, cx).or_else(|_| Self::reading(false, layout, cells, cx))
    }

    fn reading(
        reads_css: bool,
        layout: Layout,
        cells: &[Node],
        cx: &'a Context,
    ) -> Result<Self, Advice> {
        let mut items = Vec::with_capacity(cells.len());
        let mut wanted = vec![None; layout.tracks.unwrap_or(0) as usize];
        for (node, parting) in cells.iter().zip(partings(cells)) {
            let Some(cell) = node.as_element() else {
                items.push(Item::Aside(node.clone()));
                continue;
            };
            let column = Planned::new(
                cell.clone(),
                parting,
                reads_css && layout.tracks.is_none(),
                layout,
                cx,
            );
            match wanted.get(parting.standing.before) {
                _ if layout.tracks.is_some() => {}
                _ if parting.standing.repeats => {
                    return Err(Advice::new(
                        "a `<Row>` shares its width among its columns, so a provider's loop cannot repeat them",
                        "use a `<Grid>`, or put the loop around the row",
                    ));
                }
                Some(other) if *other != column.wanted => {
                    return Err(Advice::new(
                        "the branches of a provider's condition give a `<Column>` different widths",
                        "make them the same, or give each branch its own `<Row>`",
                    ));
                }
                Some(_) => {}
                None => wanted.push(column.wanted),
            }
            items.push(Item::Column(Box::new(column)));
        }
        let slots = share_out(&wanted, layout.gutter, cx)?;
        for item in &mut items {
            if let Item::Column(column) = item {
                column.width = match layout.form {
                    Form::Flowing { .. } => slots.iter().copied().min(),
                    _ => slots.get(column.parting.standing.before).copied(),
                }
                .unwrap_or(0);
            }
        }
        Ok(Self { layout, items, slots, cx })
    }

    /// For each item.
    pub(super) fn widths(&self) -> Vec<u32> {
        let width = |item: &Item| if let Item::Column(column) = item { column.width } else { 0 };
        self.items.iter().map(width).collect()
    }

    /// The slots that columns fill, which in a grid's last row are not all.
    pub(super) fn filled_slots(&self) -> &[u32] {
        let slot = |item: &Item| match item {
            Item::Column(column) => column.parting.standing.before + 1,
            Item::Aside(_) => 0,
        };
        &self.slots[..self.items.iter().map(slot).max().unwrap_or(0).min(self.slots.len())]
    }

    /// The width of these slots and the gutters between them.
    pub(super) fn span(&self, slots: &[u32]) -> u32 {
        slots.iter().sum::<u32>() + self.layout.gutter * (slots.len() as u32).saturating_sub(1)
    }

    /// Rounded down, so that the shares never come to more than the row.
    pub(super) fn share(&self, pixels: u32) -> Length {
        Length::percent((f64::from(pixels) * 1e6 / f64::from(self.cx.width())).floor() as f32 / 1e4)
    }

    /// The direction of the row and of each column, where they have to be said. Outlook does not
    /// carry a direction into a table.
    pub(super) fn directions(&self) -> (Option<Direction>, Option<Direction>) {
        let direction = self.cx.direction();
        match self.layout.reversed {
            true => (Some(direction.reversed()), Some(direction)),
            false => ((direction == Direction::Rtl).then_some(direction), None),
        }
    }

    /// Each item in order, with a `gutter` wherever one belongs.
    pub(super) fn each(&self, gutter: &Node, column: impl Fn(&Planned) -> Node) -> Node {
        let gutter = Some(gutter).filter(|_| self.layout.gutter > 0);
        html! {
            for item in &self.items {
                match item {
                    Item::Aside(node) => {node},
                    Item::Column(it) => {
                        {gutter.filter(|_| it.parting.gap_before)}
                        {column(it)}
                        {gutter.filter(|_| it.parting.gap_after)}
                    }
                }
            }
        }
    }
}

impl Planned {
    fn new(
        mut cell: Element,
        parting: Parting,
        reads_css: bool,
        layout: Layout,
        cx: &Context,
    ) -> Self {
        let prop = split(cell.default_style(), |it| *it.property() == Property::WIDTH).0;
        if !cell.default_style().is_empty() {
            cell.set_default_style(Style::new());
        }
        let [sheet, own] = take(&mut cell, |it| {
            reads_css && *it.property() == Property::WIDTH
                || *it.property() == Property::VERTICAL_ALIGN
        });
        let authored = Authored::in_layers(&[&sheet, &prop, &own], cx);
        let valign = match authored.keyword(&Property::VERTICAL_ALIGN) {
            Some("top") => VerticalAlign::Top,
            Some("middle") => VerticalAlign::Middle,
            Some("bottom") => VerticalAlign::Bottom,
            Some("baseline") => VerticalAlign::Baseline,
            _ => layout.valign,
        };
        let wanted = authored.length(&Property::WIDTH).filter(|it| *it != Length::AUTO);
        Self { cell, wanted, width: 0, valign, parting }
    }

    /// Whether the author gave it a margin or a width within its place.
    pub(super) fn is_inset(&self) -> bool {
        let media = self.cell.media_styles().iter().map(|it| &it.style);
        let mut layers = [self.cell.sheet_style(), self.cell.style()].into_iter().chain(media);
        layers.any(|layer| layer.declarations().iter().any(is_outer))
    }

    /// Its cell in a table of its own.
    pub(super) fn boxed(&self, stretches: bool) -> Node {
        let mut table = layout_table(&LAYOUT_TABLE, None, self.cell.clone().into());
        if self.is_inset() {
            table =
                with_fit(&html! { <div>{table}</div> }, |draft, cx| fit_box(draft, &Tag::TD, cx));
        }
        if stretches { super::equal_height::stretched(&table, 0) } else { table }
    }
}
