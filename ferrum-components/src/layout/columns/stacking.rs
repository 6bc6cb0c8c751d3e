//! "Fluid hybrid" columns: inline blocks with a greatest width, which Outlook sees as cells.

use ferrum_core::__private::layout::Drafting;
use ferrum_core::Declaration;

use super::plan::{Plan, Planned};
use super::{Form, equal_height};
use crate::dsl::*;

/// What a phone's screen has beside a column that has stacked: a section's usual padding.
const PADDING_BESIDE_A_COLUMN: u32 = 48;

impl Plan<'_> {
    pub(super) fn stacking(&self) -> Node {
        let (gutter, switch) = (self.layout.gutter, self.switch("calc(100% + 0px)"));
        // Between stacked columns this takes a line of its own, and so parts them too.
        let gap = style!("display: inline-block; vertical-align: top")
            .width(self.share(gutter))
            .height(gutter);
        let gap =
            html! { <td {..pixels_wide(gutter)} {..Wrapper::OutlookOnly}><div style={gap} /></td> };
        let cells = self.each(&gap, |column| {
            let mut fluid = fluid(column).min_width(self.share(column.width));
            fluid.extend(switch.iter().cloned());
            ghost_cell(column, self.inline_block(column, fluid))
        });
        let row_dir = self.directions().0;
        let row = self.ghost_row(self.span(self.filled_slots()), cells);
        match (self.layout.equal_height, self.layout.reversed) {
            (false, false) => row,
            (false, true) => html! { <div dir={row_dir}>{row}</div> },
            (true, _) => html! {
                {equal_height::rules()}
                <div dir={row_dir} {..equal_height::row(0, self.cx)}>{row}</div>
            },
        }
    }

    pub(super) fn ghost_row(&self, width: u32, cells: Node) -> Node {
        ghost_table(width, self.cx.align() == Align::Center, self.directions().0, cells)
    }

    pub(super) fn inline_block(&self, column: &Planned, style: Style) -> Node {
        let stretches = self.layout.equal_height;
        let (class, rules) =
            self.layout.stacked_align.map(|align| self.aligned_once_stacked(align)).unzip();
        let class: Vec<_> =
            class.as_deref().into_iter().chain(stretches.then_some(equal_height::COLUMN)).collect();
        // Without `calc()` a flowing cell needs no least width, so no plain value stands before it.
        let flows = matches!(self.layout.form, Form::Flowing { .. });
        html! {
            {rules}
            <div dir={self.directions().1} class={(!class.is_empty()).then(|| class.join(" "))}
                style={style.vertical_align(column.valign)} {..flows.then_some(Element::note_fallback)}>
                {column.boxed(stretches)}
            </div>
        }
    }

    /// The width of the row under which it stacks. A narrow row, such as one inside a column, stacks
    /// as soon as it is a little short.
    fn breakpoint(&self) -> u32 {
        let row = self.cx.width();
        (row - row.div_ceil(5)).max(row.saturating_sub(8).min(320))
    }

    /// The "Fab Four": a width that is huge below the breakpoint and negative above it, so that
    /// `max-width` or `min-width` decides. A client without `calc()` drops both of these, and
    /// keeps the plain values before them.
    pub(super) fn switch(&self, stacked_width: &str) -> Vec<Declaration> {
        let width = format!("calc(({}px - 100%) * 999)", self.breakpoint());
        let parsed = [
            Declaration::parse(Property::WIDTH, &width),
            Declaration::parse(Property::MAX_WIDTH, stacked_width),
        ];
        parsed.into_iter().flatten().collect()
    }

    /// A class for a column, and its rule. A media query knows only the screen's width, so this is exact for a row that has the email's
    /// whole width but for padding.
    fn aligned_once_stacked(&self, align: Align) -> (String, Node) {
        let (row, email) = (self.cx.width(), self.cx.theme().width());
        let beside = match self.cx.theme().section_padding() {
            _ if 2 * row <= email => PADDING_BESIDE_A_COLUMN,
            // It shrinks with the screen.
            Some(_) => email.saturating_sub(row) * self.breakpoint() / row,
            None => email.saturating_sub(row),
        };
        let (screen, align) =
            ((self.breakpoint() + beside).saturating_sub(1), align.physical(self.cx.direction()));
        let class = format!("{align}{screen}");
        // The column's cell, and the blocks in it that may have an alignment of their own.
        let cell = format!(".{class}>table>tbody>tr>td");
        let holders = [cell.clone(), format!("{cell}>div")];
        let blocks = holders
            .iter()
            .flat_map(|it| ["div", "p", "h1", "h2", "h3"].map(|tag| format!("{it}>{tag}")));
        let selectors: Vec<_> = [cell.clone(), format!(".{class}>div>table>tbody>tr>td")]
            .into_iter()
            .chain(blocks)
            .collect();
        let rule = format!("{}{{text-align:{align}!important}}", selectors.join(","));
        (class, style_block(format!("@media (max-width:{screen}px){{{rule}}}")))
    }
}

pub(super) fn fluid(column: &Planned) -> Style {
    style!("display: inline-block; width: 100%").max_width(column.width)
}

pub(super) fn ghost_cell(column: &Planned, content: Node) -> Node {
    html! {
        <td valign={column.valign.as_str()} {..pixels_wide(column.width)} {..Wrapper::OutlookOnly}>{content}</td>
    }
}
