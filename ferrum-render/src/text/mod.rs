//! The text part, made from the tree.

mod flow;
mod list;
mod table;
mod wrap;

use std::mem;

use ferrum_core::__private::{Cascade, TagId, Visitor, Walker, WhiteSpace};
use ferrum_core::{Context, Display, Element, Node, NodeKind, RenderError, Str, Tag, Wrapper};

use crate::LinkStyle;
pub(crate) use flow::check;
use flow::{Flow, Gap};
use list::List;
use table::Table;

#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    /// 0 for no wrapping.
    pub(crate) width: usize,
    pub(crate) link_style: LinkStyle,
}

struct Writer {
    flow: Flow,
    link_style: LinkStyle,
    white_space: WhiteSpace,
    list: Option<List>,
    /// The data table being read. Inside one of its cells there is none.
    table: Option<Box<Table>>,
}

pub(crate) fn write(
    tree: &Node,
    cx: &Context,
    options: Options,
    out: &mut String,
) -> Result<(), RenderError> {
    out.reserve(1024);
    let flow = Flow::new(mem::take(out), options.width);
    let mut writer = Writer {
        flow,
        link_style: options.link_style,
        white_space: WhiteSpace::Collapsed,
        list: None,
        table: None,
    };
    let written = Walker::run(tree, cx, &mut writer);
    *out = writer.flow.finish();
    written
}

/// What parts an element from the text around it.
#[inline]
fn gap_around(tag: &Tag, display: Option<Display>) -> Gap {
    use TagId::*;
    let natural = match tag.__id() {
        DIV | LI | DT | DD | TR | SUMMARY | CAPTION | FIGCAPTION => Gap::Line,
        _ if tag.is_block() => Gap::Paragraph,
        _ => Gap::None,
    };
    match display {
        Some(Display::Inline) => Gap::None,
        // A block that is set beside others is a column.
        Some(Display::InlineBlock | Display::TableCell) if tag.is_block() => Gap::Paragraph,
        Some(Display::Block) => natural.max(Gap::Line),
        _ => natural,
    }
}

impl Writer {
    #[inline(never)]
    fn any_element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        use TagId::*;
        let (element, appearance) = (cascade.element(), cascade.appearance());
        let tag = element.tag().__id();
        let is_hidden = appearance.is_hidden() || element.attr("hidden").is_some();
        if matches!(tag, HEAD | STYLE | TITLE | META | LINK | TEMPLATE | XML | COL | COLGROUP)
            || is_hidden && element.wrapper() != Some(Wrapper::HtmlOnly)
        {
            return Ok(());
        }
        let outer_white_space = self.white_space;
        let natural = if tag == PRE { WhiteSpace::Kept } else { outer_white_space };
        self.white_space = appearance.white_space.unwrap_or(natural);
        match tag {
            TD | TH if self.table.is_some() => self.cell(cascade, appearance.align, walker)?,
            UL | OL => self.list(cascade, walker)?,
            _ => {
                let gap = gap_around(element.tag(), appearance.display);
                self.flow.gap(gap);
                self.content(cascade, walker)?;
                self.flow.gap(gap);
            }
        }
        self.white_space = outer_white_space;
        Ok(())
    }

    fn content(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        let element = cascade.element();
        match element.tag().__id() {
            TagId::TR if self.table.is_some() => self.row(cascade, walker),
            TagId::TABLE => self.table(cascade, walker),
            TagId::A => self.link(cascade, walker),
            TagId::LI => self.list_item(cascade, walker),
            TagId::BLOCKQUOTE => {
                let outer = self.flow.indent("> ", "> ");
                walker.inside(cascade, self).map(|()| self.flow.outdent(outer))
            }
            TagId::IMG => self.image(element),
            TagId::BR => {
                self.flow.line_break();
                Ok(())
            }
            TagId::HR => self.flow.words("---"),
            _ => walker.inside(cascade, self),
        }
    }

    #[inline(never)]
    fn image(&mut self, image: &Element) -> Result<(), RenderError> {
        match image.attr("alt").map(str::trim) {
            None | Some("") => Ok(()),
            Some(alt) => ["[", alt, "]"].into_iter().try_for_each(|piece| self.flow.words(piece)),
        }
    }

    #[inline(never)]
    fn link(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        let start = self.flow.mark();
        walker.inside(cascade, self)?;
        let url = cascade.element().attr("href").unwrap_or_default().trim_ascii();
        let label = self.flow.written_since(start);
        let is_url = |label: &str| {
            label == url || ["mailto:", "tel:"].iter().any(|it| url.strip_prefix(it) == Some(label))
        };
        match (label, self.link_style) {
            _ if url.is_empty() || url.starts_with('#') => Ok(()),
            (Some(""), _) => self.flow.unbroken(["", url, ""]),
            (Some(label), _) if is_url(label) => {
                self.flow.keep_whole(label.len());
                Ok(())
            }
            (_, LinkStyle::Parentheses) => self.flow.append_unbroken(["(", url, ")"]),
            (_, LinkStyle::Spaced) => self.flow.append_unbroken(["( ", url, " )"]),
        }
    }

    fn characters(&mut self, text: &str) -> Result<(), RenderError> {
        match self.white_space {
            WhiteSpace::Collapsed => self.flow.words(text),
            WhiteSpace::LineBreaksKept => self.flow.lines(text),
            WhiteSpace::Kept => self.flow.verbatim(text),
        }
    }
}

impl Visitor for Writer {
    #[inline]
    fn text(&mut self, text: &Str) -> Result<(), RenderError> {
        self.characters(text)
    }

    #[inline(always)]
    fn element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        if self.simple_cell(cascade, walker.context())? {
            Ok(())
        } else {
            self.any_element(cascade, walker)
        }
    }

    fn other(&mut self, node: &Node, walker: &mut Walker) -> Result<(), RenderError> {
        match node.kind() {
            NodeKind::Conditional(condition, _) if !condition.holds_elsewhere() => Ok(()),
            NodeKind::Head(_) | NodeKind::HtmlOnly(_) | NodeKind::Unescaped(_) => Ok(()),
            NodeKind::MergeTag(text) => match &mut self.table {
                Some(table) => table.merge_tag(text, walker.context()),
                None => self.characters(text),
            },
            _ => walker.inside_group(node, self),
        }
    }
}
