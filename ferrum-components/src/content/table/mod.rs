mod cell;
mod columns;
mod thumbnails;

use ferrum_core::__private::layout::Drafting;
use ferrum_core::__private::merge_tags::is_block_tag;
use ferrum_core::__private::template::{Effect, Omitted};
use ferrum_core::Mixin;

use cell::{Aligned, as_column_name, is_cell};
pub use cell::{Cell, TableRow};
pub use columns::TableColumn;
use columns::{alignments_in, fitted};
use thumbnails::steady_images;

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

static ROWS: Holds =
    Holds { parent: "Table", child: "TableRow", is_child: |it| *it.tag() == Tag::TR };

/// A table of data. In the text part its cells are aligned in columns.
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
    /// Whether a rule runs under each row. One does by default.
    #[prop(default = true)]
    ruled: bool,
    /// The space inside every cell. By default the outer cells have none at the table's edges.
    cell_padding: Option<Sides>,
    styling: Styling,
    /// [`TableRow`]s.
    children: Node,
) -> Node {
    if let Some(fault) = columns.iter().find_map(|column| column.fault()) {
        return fault;
    }
    let children = ROWS.checked(children);
    let first_row = children.as_slice().iter().find(|it| !is_aside(it)).unwrap_or(&children);
    let header = header.map(|labels| rows_of(labels, first_row, true)).unwrap_or_default();
    let footer = footer.map(|labels| rows_of(labels, first_row, false)).unwrap_or_default();
    if header.is_empty() && children.is_empty() && footer.is_empty() {
        return children;
    }
    let omitted = if header.is_empty() && footer.is_empty() {
        Omitted::without(&children)
    } else {
        Omitted::NEVER
    };
    // With no `<th>`, or one that waits for its context, the role is what tells a table of data
    // from one for layout.
    let is_plain = columns.is_empty() && !striped && ruled && cell_padding.is_none();
    let role = (header.is_empty() || !is_plain).then_some("table");
    let sections = if is_plain {
        sections(header, body(children, None), footer)
    } else {
        Node::with_context(move |cx| {
            let roomy = || (cx.theme().space(1.25), cx.theme().space(1.5)).into();
            let padding = cell_padding.or_else(|| striped.then(roomy));
            let cells = if ruled { Style::new() } else { style!("border-bottom: 0") };
            let cells = padding.into_iter().fold(cells, Style::padding);
            let fit = |rows: &Node| {
                let with_cells = |row: &Node| {
                    row.with_children(
                        expanded(&Node::fragment(row.children()), cx, |_| false).into_node(),
                    )
                };
                expanded(rows, cx, |_| false)
                    .iter()
                    .map(|row| fitted(&with_cells(row), &columns, &cells))
                    .collect::<Vec<_>>()
            };
            let rows = if striped {
                with_stripes(&fit(&children), cx)
            } else {
                body(fit(&children).into_node(), None)
            };
            sections(fit(&header).into_node(), rows, fit(&footer).into_node())
        })
    };
    let fit = |holder: &mut Element| holder.set_fit(|it, cx| fit_box(it, &Tag::TABLE, cx));
    omitted.around(html! {
        <div {..&SCROLLER} {..may_be_sized(&styling, is_outer).then_some(fit)}>
            <table width="100%" cellpadding=0 cellspacing=0 role={role} {..&TABLE} {..styling}>{sections}</table>
        </div>
    })
}

fn body(rows: Node, class: Option<String>) -> Node {
    if rows.is_empty() {
        rows
    } else {
        html! { <tbody class={class}>{rows}</tbody> }
    }
}

/// Which rows a provider's loop or condition makes the odd ones is known only to a selector.
fn with_stripes(rows: &[Node], cx: &Context) -> Node {
    if let Some(tag) = rows.iter().find(|row| is_block_tag(row)) {
        let does = "these rows are striped by a `<style>`, which some clients drop";
        Watch::note(Effect::Loss, tag.as_text().unwrap_or_default(), does, "");
        let color = subtle_color(cx);
        let class = class_for("z", &format!("{color:?}"));
        let rule = |color| format!(".{class}>tr:nth-child(odd){{background-color:{color}}}");
        let dark = color
            .has_dark()
            .then(|| format!("@media (prefers-color-scheme:dark){{{}}}", rule(color.dark())));
        let rules = style_block(rule(color) + &dark.unwrap_or_default());
        return body(html! { {rules} {rows} }, Some(class));
    }
    let mut is_shaded = false;
    let shaded = rows.iter().map(|row| {
        is_shaded ^= !is_aside(row);
        if is_shaded { restyled(row, |row| STRIPE.apply_to(row)) } else { row.clone() }
    });
    body(shaded.collect(), None)
}

fn sections(header: Node, body: Node, footer: Node) -> Node {
    // Of a subtotal, taxes and a total, only the total stands out.
    let rows = footer.as_slice();
    let (bold, footer) = match rows.iter().rposition(|row| !is_aside(row)) {
        Some(last) if last > 0 && rows[last].as_element().is_some() => (
            None,
            html! { {rows[..last]} {restyled(&rows[last], |row| FOOTER.apply_to(row))} {rows[last + 1..]} },
        ),
        _ => (Some(&FOOTER), footer),
    };
    html! {
        if !header.is_empty() { <thead>{header}</thead> }
        {body}
        if !footer.is_empty() { <tfoot {..bold}>{footer}</tfoot> }
    }
}

/// The rows of a header or a footer, from labels, cells or rows.
fn rows_of(Items(mut items): Items, first_row: &Node, is_header: bool) -> Node {
    let is_row = |item: &Node| item.as_element().is_some_and(ROWS.is_child);
    // One item may be several rows or cells. Any other fragment is the content of one cell.
    let is_part = |node: &Node| is_row(node) || node.as_element().is_some_and(is_cell);
    let is_several = |item: &Node| item.as_slice().len() > 1 && item.as_slice().iter().any(is_part);
    if items.iter().any(is_several) {
        let parts = items.iter().flat_map(|item| match is_several(item) {
            true => item.as_slice(),
            false => std::slice::from_ref(item),
        });
        items = parts.cloned().collect();
    }
    let is_blank = |item: &Node| {
        item.is_empty() || item.as_element().is_some_and(is_cell) && item.children().is_empty()
    };
    if items.iter().all(is_blank) {
        return Node::empty();
    }
    if items.iter().any(is_row) || items.iter().all(is_block_tag) {
        let named =
            |row: &Node| row.with_children(row.children().iter().map(as_column_name).collect());
        return ROWS.checked(if is_header {
            items.iter().map(named).collect()
        } else {
            items.into_node()
        });
    }
    let mut alignments = alignments_in(first_row);
    let cells = items.into_iter().map(|item| {
        if is_block_tag(&item) {
            return item;
        }
        let aligned = Aligned::to(alignments.next().flatten());
        match item.as_element().is_some_and(is_cell) {
            true if is_header => as_column_name(&item),
            true => item,
            false if is_header && !item.is_empty() => {
                html! { <th scope="col" {..&aligned.header} style={cell::breaking(&item)}>{item}</th> }
            }
            false => html! { <Cell align={aligned.align}>{item}</Cell> },
        }
    });
    let cells: Node = cells.collect();
    html! { <tr {..steady_images(&cells)}>{cells}</tr> }
}
