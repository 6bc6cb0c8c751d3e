use ferrum_core::__private::check::Advice;
use ferrum_core::Contextual;

use crate::dsl::*;

/// A column until its row has read it.
#[derive(Clone, Default)]
pub(super) struct ColumnSpec {
    pub(super) width: Option<ColumnWidth>,
    pub(super) styling: Styling,
    pub(super) children: Node,
}

impl Contextual for ColumnSpec {
    fn expand(&self, _: &Context) -> Node {
        misuse(Advice::new(
            "a `<Column>` stands directly inside a `<Row>` or a `<Grid>`",
            "put it in one",
        ))
    }
}

pub(super) fn is_column(node: &Node) -> bool {
    node.downcast_ref::<ColumnSpec>().is_some()
}

/// One column of a [`Row`]. Its colour, font and alignment reach the text inside it.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let row = html! {
///     <Row>
///         <Column width=120><Image src="https://example.com/mug.png" alt="A mug" /></Column>
///         <Column valign={VerticalAlign::Middle}><Text>"Enamel mug"</Text></Column>
///     </Row>
/// };
/// ```
#[component(column)]
pub fn Column(
    /// Pixels, as in `width=120`, or a fraction, as in `width=0.25` or `width="25%"`. By default
    /// columns share what the others leave.
    width: Option<ColumnWidth>,
    /// Where it stands beside taller columns. As the row says by default.
    valign: Option<VerticalAlign>,
    /// The space inside its edges. None by default.
    padding: Option<Sides>,
    /// The colour behind the content.
    background: Option<Color>,
    /// The colour of text.
    color: Option<Color>,
    /// The font of text.
    font: Option<FontFamily>,
    /// The alignment of text, images and buttons.
    align: Option<Align>,
    styling: Styling,
    children: Node,
) -> Node {
    let props = BoxProps { padding, background, color, font, align, ..BoxProps::default() };
    let styling =
        props.beneath(styling).over(valign.into_iter().fold(Style::new(), Style::vertical_align));
    Node::contextual(ColumnSpec { width, styling, children })
}
