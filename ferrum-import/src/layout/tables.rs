//! A table is a box, rows of columns, a table of data, or none of those.

use ferrum_core::{Length, Style, Unit, VerticalAlign};

use super::Lowering;
use super::blocks::{holds_block, is_ghost};
use super::css::{number, pixels, sides};
use super::dom::{Content, El, elements, holds};
use super::flow::{Flow, padded, with_margins};
use super::lists::is_only;
use super::look::{Look, Scope};
use super::rows::RowStyle;
use super::tally::Count;
use crate::markup::{Role, Stacking};
use crate::plan::{Call, Item, Kind, Value};

const GROUPS: [&str; 3] = ["tbody", "thead", "tfoot"];

/// Text as long as this fills any line, so a table that holds it is as wide as it can be.
const LONG_TEXT: usize = 90;

fn rows_of(table: &El) -> Vec<&El> {
    let each = elements(&table.children)
        .into_iter()
        .flat_map(|it| if it.is(&GROUPS) { elements(&it.children) } else { vec![it] });
    each.collect()
}

/// Whether it holds rows of cells, and nothing else.
fn is_regular(element: &El, may_have_ghosts: bool) -> bool {
    let is_part = |it: &El| match element.is(&["tr"]) {
        true => {
            it.is(&["td", "th"])
                && it.words("rowspan").is_none_or(|_| it.attr("rowspan").as_deref() == Some("1"))
        }
        false => {
            (it.is(&["tr"]) || it.is(&GROUPS) && element.is(&["table"]))
                && is_regular(it, may_have_ghosts)
        }
    };
    element
        .children
        .chunks(1)
        .all(|it| is_only(it, &is_part) || may_have_ghosts && is_ghost(&it[0]))
}

/// The widths of a row's cells, if all but one say theirs.
fn widths_of(row: &El, scope: &Scope) -> Option<Vec<Length>> {
    let own = |cell: &&El| Look::of(cell, scope).width;
    let widths: Vec<_> = elements(&row.children).iter().map(own).collect();
    let (used, unknown) = (
        widths.iter().flatten().map(|it| pixels(*it, scope.room, 0.0)).sum::<f32>(),
        widths.iter().filter(|it| it.is_none()).count(),
    );
    let rest = Length::percent(
        ((scope.room - used) * 100.0 / scope.room / unknown.max(1) as f32).max(1.0),
    );
    // A table stretches its cells to fill it.
    let stretched = |it: Length| match unknown == 0 && used < scope.room - 1.0 {
        true => Length::percent(pixels(it, scope.room, 0.0) * 100.0 / used),
        false => it,
    };
    (unknown <= 1 || stacks(row))
        .then(|| widths.iter().map(|it| it.map_or(rest, stretched)).collect())
}

fn stacks(row: &El) -> bool {
    let is_block = |it: &ferrum_core::Value| matches!(it.as_css(), Some("block" | "inline-block"));
    elements(&row.children)
        .iter()
        .flat_map(|it| &it.media)
        .any(|it| it.style.get(&ferrum_core::Property::DISPLAY).is_some_and(is_block))
}

fn is_wide(content: &Content) -> bool {
    match content {
        Content::Text(text) => text.trim().len() > LONG_TEXT,
        Content::Element(it) => {
            it.role.is_some()
                || it.is(&["table"]) && it.legacy.followed_by(&it.css).get("width").is_some()
        }
        _ => false,
    }
}

impl Lowering<'_> {
    pub(super) fn table(&mut self, element: &El, mut look: Box<Look>, outer: &Scope) -> Vec<Flow> {
        let Some(spacing) = self.as_layout(element, &mut look) else {
            return self.data_table(element, &look, outer);
        };
        look.padding =
            std::array::from_fn(|side| look.padding[side] + if side == 2 { 0.0 } else { spacing });
        self.boxed(element, look, outer, &mut |this, scope| {
            this.table_rows(&element.children, spacing, scope)
        })
    }

    /// The space between its cells, if it is a table for layout that boxes and rows can say.
    #[inline(never)]
    fn as_layout(&self, element: &El, look: &mut Look) -> Option<f32> {
        let rows = rows_of(element);
        let is_ruled = element.attr("border").and_then(|it| number(&it)).is_some_and(|it| it > 0.0);
        let floats = matches!(element.attr("align").as_deref(), Some("left" | "right"))
            && !look.is_sized
            || look.rest.get("float").is_some();
        let divided: Vec<_> = rows.iter().filter(|it| elements(&it.children).len() > 1).collect();
        let is_data =
            element.role == Some(Role::Table) || is_data(element, &rows) && !divided.is_empty();
        if is_ruled
            || floats
            || is_data
            || !is_regular(element, true)
            || divided.iter().any(|it| widths_of(it, &look.scope).is_none())
        {
            return None;
        }
        if !look.is_sized {
            let first = rows.first().map(|row| elements(&row.children)).unwrap_or_default();
            let widths: Option<Vec<_>> = first
                .iter()
                .map(|it| Look::of(it, &look.scope).width.filter(|it| it.unit() == Unit::Px))
                .collect();
            let width = widths
                .map(|all| all.iter().map(|it| it.value()).sum::<f32>())
                .filter(|it| *it >= 1.0);
            let is_unseen = divided.is_empty()
                && look.side.is_none_or(|it| it == look.scope.text.start())
                && !look.draws()
                && rows
                    .iter()
                    .all(|row| row.chain().take(2).all(|it| !Look::of(it, &look.scope).draws()));
            if let Some(width) = width.filter(|it| *it < look.scope.room || look.scope.is_on_page) {
                (look.width, look.is_rigid, look.scope.room, look.scope.is_on_page) =
                    (Some(Length::px(width)), true, width, false);
            } else if width.is_none()
                && !is_unseen
                && !(divided.is_empty() && holds(&element.children, &is_wide))
            {
                return None;
            }
        }
        if element.attr("align").as_deref() == Some("right") {
            look.side = Some(ferrum_core::Align::Right);
        }
        let spacing = element.css.get("border-spacing").and_then(|it| number(&it.to_string()));
        let spacing = spacing.or_else(|| number(&element.attr("cellspacing")?)).unwrap_or(2.0);
        Some(if element.css.keyword("border-collapse") == Some("collapse") { 0.0 } else { spacing })
    }

    fn table_rows(&mut self, content: &[Content], spacing: f32, outer: &Scope) -> Vec<Flow> {
        let mut flows = Vec::new();
        for content in content.iter().filter(|it| !is_ghost(it)) {
            match content {
                Content::Element(element) => {
                    let mut look = Box::new(Look::of(element, outer));
                    let inner = match look.is_hidden() {
                        true => self.hidden_row(element, outer),
                        false => {
                            (look.width, look.padding) = (None, [0.0; 4]);
                            self.boxed(element, look, outer, &mut |this, scope| match element
                                .is(&["tr"])
                            {
                                true => this.cells(element, spacing, scope),
                                false => this.table_rows(&element.children, spacing, scope),
                            })
                        }
                    };
                    flows.extend(self.on_screens(element, inner));
                }
                Content::Group(group) => {
                    flows.push(Flow::group(group.with(|it| self.table_rows(it, spacing, outer))));
                }
                _ => flows.extend(self.flows(std::slice::from_ref(content), outer)),
            }
        }
        flows
    }

    /// A row that only some rule shows needs a table around it.
    #[inline(never)]
    fn hidden_row(&mut self, row: &El, outer: &Scope) -> Vec<Flow> {
        let text = |it: &str| Value::Words(vec![crate::plan::Word::Text(it.into())]);
        let table = Call::named(crate::plan::Name::Html("table".into()), &row.at)
            .with("role", text("presentation"));
        let table = table
            .with("width", text("100%"))
            .with("cellpadding", text("0"))
            .with("cellspacing", text("0"));
        vec![Flow::other(vec![table.holding(vec![self.raw(row, outer).into()]).into()])]
    }

    fn cells(&mut self, row: &El, spacing: f32, scope: &Scope) -> Vec<Flow> {
        let cells = elements(&row.children);
        let widths =
            if cells.len() > 1 { widths_of(row, scope).unwrap_or_default() } else { Vec::new() };
        let width_of = |cell: &El| {
            let index = cells.iter().position(|it| std::ptr::eq(*it, cell));
            Some(
                index
                    .and_then(|index| widths.get(index).copied())
                    .unwrap_or(Length::percent(100.0)),
            )
        };
        let is_reversed = scope.text.start() != scope.given.start();
        let stacking = if stacks(row) { Stacking::OnPhones } else { Stacking::Never };
        let flows = self.rows(
            &row.children,
            RowStyle { stacking, is_reversed, is_centered: false, gutter: spacing },
            &width_of,
            scope,
        );
        padded(flows, [0.0, 0.0, spacing, 0.0], true)
    }

    /// A `Table`, or else HTML.
    #[inline(never)]
    fn data_table(&mut self, element: &El, look: &Look, outer: &Scope) -> Vec<Flow> {
        self.tally.add_text(&look.scope.text, look.scope.background);
        let rows = rows_of(element);
        let is_spaced = ["border", "cellspacing"]
            .iter()
            .any(|it| element.attr(it).and_then(|it| number(&it)).is_some_and(|it| it > 0.0));
        let has_drawn_groups = elements(&element.children)
            .iter()
            .any(|it| it.is(&GROUPS) && Look::of(it, &look.scope).draws());
        let is_hidden =
            |it: &&El| it.screens.is_some() || it.css.keyword("display") == Some("none");
        let cells: Vec<_> = rows.iter().flat_map(|row| elements(&row.children)).collect();
        let is_one_line = element.words("role").is_none()
            && cells.len() > 1
            && !cells.iter().flat_map(|it| &it.children).any(holds_block);
        let is_table = element.role == Some(Role::Table)
            || is_data(element, &rows)
            || is_one_line && element.words("align").is_none();
        if !is_table
            || !look.is_sized
            || is_spaced
            || has_drawn_groups
            || !is_regular(element, false)
            || rows.iter().chain(&cells).any(is_hidden)
        {
            return self.raw_block(element, outer);
        }
        let mut scope = look.scope.clone();
        scope.given.align = scope.given.start();
        // What most cells have is said once.
        let usual = Count::of(cells.iter().map(|it| Look::of(it, &scope).scope.text))
            .unwrap_or(scope.text.clone());
        let own = Scope { text: usual.clone().with_weight(scope.text.weight()), ..scope.clone() };
        let own =
            Scope { text: super::text::TextStyle::aligned(own.text, scope.given.align), ..own };
        let padding =
            Count::of(cells.iter().map(|it| Look::of(it, &scope).padding)).unwrap_or_default();
        scope.given = own.text.clone();
        let mut children = self.data_rows(&element.children, padding, &scope);
        let is_header =
            rows.first().is_some_and(|row| elements(&row.children).iter().all(|it| it.is(&["th"])));
        let header = (is_header && matches!(children.first(), Some(Item::Call(_))))
            .then(|| children.remove(0));
        let has_borders = rows.iter().chain(&cells).any(|it| it.css.border_widths() != [0.0; 4]);
        let style = Self::text_style(&own).merge(look.paint()).merge(look.side_margins());
        let style = look.width.into_iter().fold(style, Style::width);
        let table = Call::new(Kind::Table, &element.at)
            .with("header", header.map(|row| Value::Nodes(vec![row])));
        let table =
            table.without_flag("ruled", true).with("cell_padding", Value::Sides(sides(padding)));
        let table = table.styled(if has_borders {
            style.set("border-collapse", "collapse")
        } else {
            style
        });
        with_margins(
            vec![Flow::block(self.carrying(table, element, &look.media).holding(children))],
            look.margin,
        )
    }

    fn data_rows(&mut self, content: &[Content], padding: [f32; 4], outer: &Scope) -> Vec<Item> {
        self.each(content, &mut |this, row| {
            let look = Look::of(row, outer);
            if row.is(&GROUPS) {
                return this.data_rows(&row.children, padding, &look.scope);
            }
            let valign = |cell: &El| {
                Look::of(cell, outer).valign.or(look.valign).unwrap_or(VerticalAlign::Middle)
            };
            let usual = Count::of(elements(&row.children).into_iter().map(valign))
                .unwrap_or(VerticalAlign::Middle);
            let is_tall = holds(&row.children, &|it| {
                matches!(it, Content::Element(it) if it.is(&["br", "img"])) || is_wide(it)
            });
            let cells = this.each(&row.children, &mut |this, cell| {
                let own = Some(valign(cell)).filter(|it| *it != usual);
                vec![this.data_cell(cell, padding, own, &look.scope).into()]
            });
            let style = Some(usual)
                .filter(|it| is_tall && *it != VerticalAlign::Middle)
                .into_iter()
                .fold(look.paint(), Style::vertical_align);
            let call = Call::new(Kind::TableRow, &row.at)
                .styled(look.height.into_iter().fold(style, Style::height));
            vec![this.carrying(call, row, &look.media).holding(cells).into()]
        })
    }

    fn data_cell(
        &mut self,
        cell: &El,
        padding: [f32; 4],
        valign: Option<VerticalAlign>,
        outer: &Scope,
    ) -> Call {
        let mut look = Look::of(cell, outer);
        let (is_header, [top, right, bottom, left]) = (cell.is(&["th"]), look.padding);
        // A cell's own size leaves its padding out.
        look.width = look.width.map(|it| {
            if it.unit() == Unit::Px {
                Length::px((it.value() - left - right).max(0.0))
            } else {
                it
            }
        });
        look.height = look.height.map(|it| (it - top - bottom).max(0.0));
        if is_header {
            look.scope.given = look.scope.given.with_weight(600);
        }
        let align = look.scope.align_beyond(look.scope.text.align);
        look.scope.given.align = look.scope.text.align;
        let style = Self::text_style(&look.scope).merge(look.paint());
        let style =
            if look.padding == padding { style } else { style.padding(sides(look.padding)) };
        let style = look
            .width
            .into_iter()
            .fold(valign.into_iter().fold(style, Style::vertical_align), Style::width);
        let span = cell
            .attr("colspan")
            .and_then(|it| it.parse().ok())
            .filter(|it| *it > 1)
            .map(Value::Number);
        let call = Call::new(Kind::Cell, &cell.at)
            .with_flag("header", is_header)
            .with("span", span)
            .with("align", align.map(Value::Align));
        let call = self.carrying(
            call.styled(look.height.into_iter().fold(style, Style::height)),
            cell,
            &look.media,
        );
        call.holding(self.contents(&cell.children, &look.scope.settled()))
    }
}

/// Whether its rows line up, and hold no more than text.
fn is_data(table: &El, rows: &[&El]) -> bool {
    let cells = || rows.iter().flat_map(|row| elements(&row.children));
    let has_loop = table
        .children
        .iter()
        .chain(elements(&table.children).iter().flat_map(|it| &it.children))
        .any(|it| matches!(it, Content::Group(_)));
    let divided = rows.iter().filter(|it| elements(&it.children).len() > 1).count();
    (divided > 1 || divided > 0 && (has_loop || rows.len() > 1))
        && !rows.iter().any(|row| stacks(row))
        && !cells().any(|cell| {
            cell.children.iter().any(|it| {
                holds_block(it) && matches!(it, Content::Element(it) if it.is(&["table", "div"]))
            })
        })
}
