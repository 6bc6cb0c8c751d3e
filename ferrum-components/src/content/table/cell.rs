use ferrum_core::__private::layout::Drafting;
use ferrum_core::__private::template::{LONGEST_WHOLE_WORD, has_long_word};

use super::thumbnails::steady_images;
use crate::dsl::*;

/// An alignment, with the presets of a data cell and of a header cell that have it.
pub(super) struct Aligned {
    pub(super) align: Option<Align>,
    pub(super) data: Preset,
    pub(super) header: Preset,
}

macro_rules! alignments {
    ($($align:expr),*) => {
        static ALIGNMENTS: [Aligned; 7] = [$(Aligned {
            align: $align,
            data: Preset::new(|cx| data_style(cx).merge(text_props(None, $align))),
            header: Preset::new(|cx| header_style(cx, $align)),
        }),*];
    };
}
alignments!(
    None,
    Some(Align::End),
    Some(Align::Center),
    Some(Align::Start),
    Some(Align::Left),
    Some(Align::Right),
    Some(Align::Justify)
);

impl Aligned {
    #[inline]
    pub(super) fn to(align: Option<Align>) -> &'static Self {
        ALIGNMENTS.iter().find(|aligned| aligned.align == align).unwrap_or(&ALIGNMENTS[0])
    }

    /// The alignment that a [`Cell`] was given.
    pub(super) fn of(cell: &Element) -> Option<Align> {
        ALIGNMENTS
            .iter()
            .find(|it| has_preset(cell, &it.data) || has_preset(cell, &it.header))?
            .align
    }
}

/// The outer cells have no outer padding, so that a table lines up with the text around it.
fn data_style(cx: &Context) -> Style {
    let (down, across) = (cx.theme().space(1.25), cx.theme().space(0.75));
    let (start, end) =
        (if cx.is_first() { 0 } else { across }, if cx.is_last() { 0 } else { across });
    let padding = if cx.direction() == Direction::Rtl {
        (down, start, down, end)
    } else {
        (down, end, down, start)
    };
    cx.text_style().padding(padding).border_bottom(Border::solid(1, border_color(cx)))
}

fn header_style(cx: &Context, align: Option<Align>) -> Style {
    data_style(cx).font_weight(FontWeight::SemiBold).text_align(align.unwrap_or(Align::Start))
}

/// One cell of a [`TableRow`]. Its words never break, unless one is too long for any phone.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let total = html! {
///     <TableRow>
///         <Cell header span=2>"Total"</Cell>
///         <Cell align={Align::End}>"$42.00"</Cell>
///     </TableRow>
/// };
/// ```
#[component]
pub fn Cell(
    /// The alignment. That of its column by default.
    align: Option<Align>,
    /// How many columns it covers.
    span: Option<u32>,
    /// Whether it names its row.
    #[prop(default)]
    header: bool,
    styling: Styling,
    children: Node,
) -> Node {
    let aligned = Aligned::to(align);
    let breaking = breaking(&children);
    match header {
        true => {
            html! { <th scope="row" colspan={span} {..&aligned.header} style={breaking} {..styling}>{children}</th> }
        }
        false => {
            html! { <td colspan={span} {..&aligned.data} style={breaking} {..styling}>{children}</td> }
        }
    }
}

/// The style that lets a cell's words break, if one of them has to.
#[inline]
pub(super) fn breaking(content: &Node) -> Option<Style> {
    let is_short = content.as_text().is_some_and(|text| text.len() <= LONGEST_WHOLE_WORD);
    (!is_short && holds_long_word(content)).then(|| style!("word-break: break-word"))
}

#[inline(never)]
fn holds_long_word(content: &Node) -> bool {
    // What a nested cell holds is its own concern.
    let mut pending = vec![content];
    while let Some(node) = pending.pop() {
        match node.kind() {
            NodeKind::Text(text) if has_long_word(text) => return true,
            NodeKind::Element(element) if is_cell(element) => {}
            _ => pending.extend(node.children()),
        }
    }
    false
}

/// One row of a [`Table`].
///
/// ```
/// # use ferrum_components::prelude::*;
/// let row = html! { <TableRow><Cell>"Tea"</Cell><Cell>{2}</Cell></TableRow> };
/// ```
#[component]
pub fn TableRow(
    styling: Styling,
    /// [`Cell`]s.
    children: Node,
) -> Node {
    static CELLS: Holds = Holds { parent: "TableRow", child: "Cell", is_child: is_cell };
    let cells = CELLS.checked(children);
    html! { <tr {..steady_images(&cells)} {..styling}>{cells}</tr> }
}

/// `node` as the name of its column, if it is a cell that holds something.
pub(super) fn as_column_name(node: &Node) -> Node {
    let Some(cell) = node.as_element().filter(|it| is_cell(it) && !it.children().is_empty()) else {
        return node.clone();
    };
    let mut name =
        cell.clone().with(&Aligned::to(Aligned::of(cell)).header).with_attr("scope", "col");
    name.set_tag(Tag::TH);
    name.into()
}

#[inline]
pub(super) fn is_cell(element: &Element) -> bool {
    *element.tag() == Tag::TD || *element.tag() == Tag::TH
}
