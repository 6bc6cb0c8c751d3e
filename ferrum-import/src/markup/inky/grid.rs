//! Rows and columns.

use std::ops::Range;

use ferrum_core::__private::merge_tags::BlockTag;
use ferrum_core::Length;

use super::content::carrying;
use super::{Done, Inky};
use crate::markup::hints::{Role, Stacking};
use crate::markup::stand_in::{boxed, start};
use crate::markup::tree::{Child, SourceTag, tags};

/// A column's size, in the columns of the grid.
#[derive(Clone, Copy)]
struct Span {
    small: u32,
    large: u32,
    offset: u32,
}

fn is_column(tag: &SourceTag) -> bool {
    tag.name == "columns" || tag.name == "column"
}

/// The columns that share each line of a phone.
fn phone_lines(spans: &[Span], whole: u32) -> Vec<Range<usize>> {
    let (mut lines, mut room) = (Vec::<Range<usize>>::new(), 0);
    for (index, span) in spans.iter().enumerate() {
        match lines.last_mut() {
            Some(line) if span.small <= room => line.end += 1,
            _ => {
                lines.push(index..index + 1);
                room = whole;
            }
        }
        room -= span.small;
    }
    lines
}

fn filled_by(spans: &[Span]) -> u32 {
    spans.iter().map(|it| it.large + it.offset).sum()
}

fn share(columns: u32, of: u32) -> Role {
    Role::Column(Length::percent(columns as f32 * 100.0 / of as f32))
}

impl Inky<'_> {
    fn span(&self, column: &SourceTag, siblings: usize) -> Span {
        let whole = self.config.columns.unwrap_or(12);
        let count = |text: &str| text.trim().parse().ok().filter(|it| (1..=whole).contains(it));
        let read = |names: [&str; 2]| names.iter().find_map(|name| count(column.get(name)?));
        let small = read(["sm", "small"]);
        let mut classes = column.get("class").unwrap_or_default().split_whitespace();
        let offset = classes.find_map(|class| count(class.strip_prefix("large-offset-")?));
        Span {
            small: small.unwrap_or(whole),
            large: read(["lg", "large"]).or(small).unwrap_or(whole / siblings.max(1) as u32).max(1),
            offset: offset.or(read(["offset"; 2])).unwrap_or(0),
        }
    }

    pub(super) fn row(&mut self, tag: &SourceTag) -> Done {
        let whole = self.config.columns.unwrap_or(12);
        let columns: Vec<_> = tags(&tag.children).into_iter().filter(|it| is_column(it)).collect();
        let spans: Vec<_> = columns.iter().map(|it| self.span(it, columns.len())).collect();
        let is_even =
            spans.windows(2).all(|it| (it[0].small, it[0].large) == (it[1].small, it[1].large));
        let is_loop = |it: &Child| matches!(it, Child::Html(html) if BlockTag::all_in(html.text.trim()).iter().any(|it| it.1 == BlockTag::Loop));
        let repeats = tag.children.iter().any(is_loop);
        let stacking = match spans.first().map(|it| whole / it.small) {
            Some(count) if repeats => Stacking::InLinesOf(count),
            Some(1) if spans.iter().any(|it| it.offset > 0 && it.small == whole) => {
                Stacking::OnPhones
            }
            _ if spans.iter().map(|it| it.small).sum::<u32>() <= whole => Stacking::Never,
            Some(count @ 2..) if is_even => Stacking::InLinesOf(count),
            _ => Stacking::OnPhones,
        };
        // A table stretches its cells to fill it.
        let filled = filled_by(&spans);
        let filled = if repeats { filled.max(whole) } else { filled };
        let is_fixed = tag.children.iter().all(|it| match it {
            Child::Tag(tag) => is_column(tag),
            Child::Html(html) => html.text.trim().is_empty(),
            _ => false,
        });
        let mut shared_lines = phone_lines(&spans, whole);
        shared_lines.retain(|it| it.len() > 1 && is_fixed && stacking == Stacking::OnPhones);
        let role =
            Role::Row { stacking, is_reversed: tag.get("dir") == Some("rtl"), is_centered: false };
        let row =
            start("table").class("row").class(tag.get("collapse").map(|_| "collapse")).role(role);
        let open = self
            .out
            .open([carrying(row, tag, &["collapse", "dir"]), start("tbody"), start("tr")], &tag.at);
        let (mut index, mut inner_row) = (0, None);
        self.each(&tag.children, &mut |this, child| {
            if !is_column(child) {
                let cell = this.out.open([start("th")], &child.at);
                this.tag(child)?;
                this.out.close(cell);
                return Ok(());
            }
            // Columns that stay side by side while the others stack are a row of their own.
            let line = shared_lines.iter().find(|it| it.contains(&index));
            let among = line.map_or(filled, |it| filled_by(&spans[it.clone()]));
            if line.is_some_and(|it| it.start == index) {
                let role =
                    Role::Row { stacking: Stacking::Never, is_reversed: false, is_centered: false };
                let valign = columns.iter().find_map(|it| it.get("valign"));
                let holder = start("th").class("phone-line").css("vertical-align", valign);
                let tags = [
                    holder.role(share(among, filled)),
                    start("table").class("row").role(role),
                    start("tbody"),
                    start("tr"),
                ];
                inner_row = Some(this.out.open(tags, &child.at));
            }
            index += 1;
            this.column(child, spans[index - 1], among, [index == 1, index == spans.len()])?;
            if let Some(open) = inner_row.take_if(|_| line.is_some_and(|it| it.end == index)) {
                this.out.close(open);
            }
            Ok(())
        })?;
        self.out.close(open);
        Ok(())
    }

    /// One that stands in no row.
    pub(super) fn lone_column(&mut self, tag: &SourceTag) -> Done {
        let span = Span { offset: 0, ..self.span(tag, 1) };
        let open =
            self.out.open([start("table").class("row"), start("tbody"), start("tr")], &tag.at);
        self.column(tag, span, span.large, [true; 2])?;
        self.out.close(open);
        Ok(())
    }

    fn column(
        &mut self,
        tag: &SourceTag,
        span: Span,
        filled: u32,
        [is_first, is_last]: [bool; 2],
    ) -> Done {
        let sizes = format!("small-{} large-{} columns", span.small, span.large);
        if span.offset > 0 {
            let room = start("th").class("columns").class(is_first.then_some("first"));
            self.out.leaf([room.role(share(span.offset, filled))], "", &tag.at);
        }
        let column = start("th").class(&*sizes).role(share(span.large, filled));
        let column = column
            .class((is_first && span.offset == 0).then_some("first"))
            .class(is_last.then_some("last"));
        let column = carrying(
            column,
            tag,
            &["sm", "small", "lg", "large", "offset", "no-expander", "align"],
        );
        self.holding([column].into_iter().chain(boxed(start("table"), start("th"))), tag)
    }
}
