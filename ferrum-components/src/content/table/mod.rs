mod cell;
mod columns;

use ferrum_core::Mixin;

use cell::{Aligned, as_column_name, is_cell};
pub use cell::{Cell, TableRow};
pub use columns::TableColumn;
use columns::{alignments_in, fitted};

use crate::dsl::*;

/// A table that is too wide for a phone scrolls by itself, rather than the whole email.
static SCROLLER: Preset =
    Preset::new(|cx| style!("overflow-x: auto").margin((0, 0, gap_below(cx))));

static TABLE: Preset = Preset::new(|cx| {
    let direction =
        if cx.direction() == Direction::Rtl { style!("direction: rtl") } else { Style::new() };
    cx.text_style().text_align(Align::Start).merge(direction)
});

static STRIPE: Preset = Preset::new(|cx| Style::new().background_color(subtle_color(cx)));
static FOOTER: Preset = Preset::new(|_| Style::new().font_weight(FontWeight::SemiBold));

/// A table of data. In the text part each row is one line, with its cells aligned.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let columns = [TableColumn::new(), TableColumn::new().with_align(Align::End).with_width(96)];
/// let table = html! {
///     <Table header={["Item", "Price"]} footer={["Total", "$7.00"]} columns={columns} striped>
///         <TableRow><Cell>"Tea"</Cell><Cell>"$4.00"</Cell></TableRow>
///         <TableRow><Cell>"Milk"</Cell><Cell>"$3.00"</Cell></TableRow>
///     </Table>
/// };
/// ```
#[component]
pub fn Table(
    /// The names of the columns. Each is aligned like the first cell under it.
    header: Option<Items>,
    /// The cells of a last, bolder row, or a `Node` of several [`TableRow`]s, of which the last is.
    footer: Option<Items>,
    /// The alignment and width of each column.
    #[prop(default)]
    columns: Vec<TableColumn>,
    /// Whether every other row is shaded.
    #[prop(default)]
    striped: bool,
    styling: Styling,
    /// [`TableRow`]s.
    children: Node,
) -> Node {
    static ROWS: Holds =
        Holds { parent: "Table", child: "TableRow", is_child: |it| *it.tag() == Tag::TR };
    if let Some(fault) = columns.iter().find_map(|column| column.fault()) {
        return fault;
    }
    let children = ROWS.checked(children);
    let first_row = children.as_slice().first().unwrap_or(&children);
    let header = header.map(|labels| rows_of(labels, first_row, true)).unwrap_or_default();
    let footer = footer.map(|labels| rows_of(labels, first_row, false)).unwrap_or_default();
    if header.is_empty() && children.is_empty() && footer.is_empty() {
        return children;
    }
    // With no `<th>`, or one that waits for its context, the role is what tells a table of data
    // from one for layout.
    let is_plain = columns.is_empty() && !striped;
    let role = (header.is_empty() || !is_plain).then_some("table");
    let sections = if is_plain {
        sections(header, children, footer)
    } else {
        Node::with_context(move |cx| {
            let padding = striped.then(|| (cx.theme().space(1.25), cx.theme().space(1.5)).into());
            let fit = |rows: &Node| {
                let with_cells = |row: &Node| {
                    row.with_children(
                        expanded(&Node::fragment(row.children()), cx, |_| false).into_node(),
                    )
                };
                expanded(rows, cx, |_| false)
                    .iter()
                    .map(|row| fitted(&with_cells(row), &columns, padding))
                    .collect::<Vec<_>>()
            };
            let shaded = |(index, row): (usize, Node)| match striped && index % 2 == 0 {
                true => restyled(&row, |row| STRIPE.apply_to(row)),
                false => row,
            };
            sections(
                fit(&header).into_node(),
                fit(&children).into_iter().enumerate().map(shaded).collect(),
                fit(&footer).into_node(),
            )
        })
    };
    html! {
        <div {..&SCROLLER}>
            <table width="100%" cellpadding=0 cellspacing=0 role={role} {..&TABLE} {..styling}>{sections}</table>
        </div>
    }
}

fn sections(header: Node, rows: Node, footer: Node) -> Node {
    // Of a subtotal, taxes and a total, only the total stands out.
    let (bold, footer) = match footer.as_slice() {
        [before @ .., last] if !before.is_empty() && last.as_element().is_some() => {
            (None, html! { {before} {restyled(last, |row| FOOTER.apply_to(row))} })
        }
        _ => (Some(&FOOTER), footer),
    };
    html! {
        if !header.is_empty() { <thead>{header}</thead> }
        if !rows.is_empty() { <tbody>{rows}</tbody> }
        if !footer.is_empty() { <tfoot {..bold}>{footer}</tfoot> }
    }
}

/// The rows of a header or a footer, from labels, cells or rows.
fn rows_of(Items(items): Items, first_row: &Node, is_header: bool) -> Node {
    let is_blank = |item: &Node| {
        item.is_empty() || item.as_element().is_some_and(is_cell) && item.children().is_empty()
    };
    if items.iter().all(is_blank) {
        return Node::empty();
    }
    if items.iter().all(|item| item.as_element().is_some_and(|element| *element.tag() == Tag::TR)) {
        let named =
            |row: &Node| row.with_children(row.children().iter().map(as_column_name).collect());
        return if is_header { items.iter().map(named).collect() } else { items.into_node() };
    }
    let cells = items.into_iter().zip(alignments_in(first_row)).map(|(item, align)| {
        let aligned = Aligned::to(align);
        match item.as_element().is_some_and(is_cell) {
            true if is_header => as_column_name(&item),
            true => item,
            false if is_header && !item.is_empty() => {
                html! { <th scope="col" {..&aligned.header} style={cell::breaking(&item)}>{item}</th> }
            }
            false => html! { <Cell align={aligned.align}>{item}</Cell> },
        }
    });
    html! { <tr>{cells.collect::<Node>()}</tr> }
}
