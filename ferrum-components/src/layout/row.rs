use ferrum_core::Declaration;

use super::column::{ColumnSpec, is_column};
use super::widths::share_out;
use crate::dsl::*;

/// A font size of nothing closes the gaps that a client's own line breaks would open.
static ROW: Preset = Preset::new(|cx| style!("font-size: 0").margin((0, 0, gap_below(cx))));

static COLUMN: Preset = Preset::new(cell_style);

/// [`Column`]s side by side. On a phone they stack, each at the full width, with no `<style>`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let row = html! {
///     <Row gutter=24>
///         <Column width=0.25><Text>"A quarter"</Text></Column>
///         <Column><Text>"The rest"</Text></Column>
///     </Row>
/// };
/// ```
///
/// Any other child, or widths that exceed the row, is an error: at compile time for tags and literal
/// fractions, and otherwise when the email is rendered.
#[component(holds_columns)]
pub fn Row(
    /// The space between columns, in pixels, side by side or stacked. Two units of the theme's
    /// spacing by default.
    gutter: Option<u32>,
    /// Whether the columns stack where the row has under four fifths of its width. They do by
    /// default.
    #[prop(default = true)]
    stack: bool,
    /// Whether the first column stands last when side by side. Stacked, it is still on top.
    #[prop(default)]
    reversed: bool,
    /// Where columns stand beside taller ones. At the top by default.
    #[prop(default = VerticalAlign::Top)]
    valign: VerticalAlign,
    styling: Styling,
    children: Node,
) -> Node {
    let columns = Node::with_context(move |cx| {
        let (asides, columns): (Vec<_>, Vec<_>) =
            expanded(&children, cx, is_column).into_iter().partition(is_aside);
        if let Some(stray) = columns.iter().find(|child| !is_column(child)) {
            return stray_child("Row", "Column", stray);
        }
        let columns: Vec<&ColumnSpec> = columns.iter().filter_map(Node::downcast_ref).collect();
        let gutter = gutter.unwrap_or_else(|| cx.theme().space(2.0));
        let wanted: Vec<_> = columns.iter().map(|column| column.width).collect();
        let widths = match share_out(&wanted, gutter, cx) {
            Ok(widths) => widths,
            Err(message) => return misuse(message),
        };
        let plan = Plan { columns, widths, gutter, valign, reversed, cx };
        html! {
            {asides}
            if !plan.columns.is_empty() {
                {if stack { plan.stacking() } else { plan.fixed() }}
            }
        }
    });
    html! { <div {..&ROW} {..styling}>{columns}</div> }
}

struct Plan<'a> {
    columns: Vec<&'a ColumnSpec>,
    widths: Vec<u32>,
    gutter: u32,
    valign: VerticalAlign,
    reversed: bool,
    cx: &'a Context,
}

impl Plan<'_> {
    fn used_width(&self) -> u32 {
        self.widths.iter().sum::<u32>() + self.gutter * (self.widths.len() as u32 - 1)
    }

    /// Rounded down, so that the shares never come to more than the row.
    fn share(&self, pixels: u32) -> Length {
        Length::percent((f64::from(pixels) * 1e6 / f64::from(self.cx.width())).floor() as f32 / 1e4)
    }

    /// The direction of the row and of each column, where they have to be said. Outlook does not
    /// carry a direction into a table.
    fn directions(&self) -> (Option<Direction>, Option<Direction>) {
        let direction = self.cx.direction();
        match self.reversed {
            true => (Some(direction.reversed()), Some(direction)),
            false => ((direction == Direction::Rtl).then_some(direction), None),
        }
    }

    /// "Fluid hybrid": inline blocks with a greatest width, which Outlook sees as cells.
    fn stacking(&self) -> Node {
        let (row_dir, column_dir) = self.directions();
        let switch = self.switch();
        let cells = html! {
            for (index, (column, width)) in self.columns.iter().zip(&self.widths).enumerate() {
                if index > 0 && self.gutter > 0 {
                    // Between stacked columns this takes a line of its own, and so parts them too.
                    let gap = style!("display: inline-block; vertical-align: top").width(self.share(self.gutter));
                    <td width={self.gutter} {..Wrapper::OutlookOnly}><div style={gap.height(self.gutter)} /></td>
                }
                let valign = column.valign.unwrap_or(self.valign);
                let mut fluid = style!("display: inline-block; width: 100%").max_width(*width).min_width(self.share(*width));
                let () = fluid.extend(switch.iter().cloned());
                <td width={*width} valign={valign.as_str()} {..Wrapper::OutlookOnly}>
                    <div dir={column_dir} style={fluid.vertical_align(valign)}>
                        {one_cell(&COLUMN, column.styling.clone(), column.children.clone())}
                    </div>
                </td>
            }
        };
        let row = ghost_table(self.used_width(), self.cx.align() == Align::Center, row_dir, cells);
        if self.reversed {
            html! { <div dir={row_dir}>{row}</div> }
        } else {
            row
        }
    }

    /// The "Fab Four": a width that is huge below the breakpoint and negative above it, so that
    /// `max-width` or `min-width` decides. A client without `calc()` drops both of these, and
    /// keeps the plain values before them.
    ///
    /// A narrow row, such as one inside a column, stacks as soon as it is a little short.
    fn switch(&self) -> Vec<Declaration> {
        let row = self.cx.width();
        let breakpoint = (row - row.div_ceil(5)).max(row.saturating_sub(8).min(320));
        let width =
            Declaration::parse(Property::WIDTH, &format!("calc(({breakpoint}px - 100%) * 999)"));
        width
            .into_iter()
            .chain(style!("max-width: calc(100% + 0px)").declarations().iter().cloned())
            .collect()
    }

    /// A real table. Narrow pixel columns, such as an avatar's, keep their size as it shrinks.
    fn fixed(&self) -> Node {
        let (row_dir, column_dir) = self.directions();
        let is_pixels = |column: &ColumnSpec| column.width.is_some_and(ColumnWidth::is_pixels);
        let sized = self.columns.iter().zip(&self.widths);
        let rigid = sized
            .clone()
            .filter(|(column, _)| is_pixels(column))
            .map(|(_, width)| width)
            .sum::<u32>();
        let keeps_pixels = rigid <= self.cx.width() / 3;
        let cells = html! {
            for (index, (column, width)) in sized.enumerate() {
                if index > 0 && self.gutter > 0 {
                    <td width={self.gutter} />
                }
                let declared = match column.width {
                    None => None,
                    Some(_) if is_pixels(column) && keeps_pixels => Some(width.to_string()),
                    Some(_) => Some(self.share(*width).to_string()),
                };
                // No client acts on a cell's `max-width`, but it tells what is inside how wide that is.
                let frame = style!("box-sizing: border-box").max_width(*width);
                <td width={declared} valign={column.valign.unwrap_or(self.valign).as_str()} dir={column_dir}
                    {..&COLUMN} {..column.styling.clone().over(frame)}>
                    {column.children}
                </td>
            }
            if self.used_width() < self.cx.width() {
                <td />
            }
        };
        layout_table(&LAYOUT_TABLE, row_dir, cells)
    }
}
