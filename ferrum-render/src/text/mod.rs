//! The text part, made from the tree.

mod flow;
mod list;
mod table;
mod wrap;

use std::mem;

use ferrum_core::__private::{Cascade, Visitor, Walker};
use ferrum_core::{
    Align, Context, Element, Length, Node, NodeKind, Property, RenderError, Str, Tag, Value,
    Wrapper,
};

use crate::LinkStyle;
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
    keeps_spaces: bool,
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
        keeps_spaces: false,
        list: None,
        table: None,
    };
    let written = Walker::run(tree, cx, &mut writer);
    *out = writer.flow.finish();
    written
}

/// What an element's styles mean for text.
struct Layout {
    is_hidden: bool,
    gap: Gap,
    keeps_spaces: Option<bool>,
    align: Option<Align>,
}

impl Layout {
    #[inline]
    fn of(cascade: &Cascade) -> Self {
        let (element, tag) = (cascade.element(), cascade.element().tag());
        let natural_gap = match tag.as_str() {
            _ if !tag.is_block() => Gap::None,
            "div" | "li" | "dt" | "dd" | "tr" | "summary" | "caption" | "figcaption" => Gap::Line,
            _ => Gap::Paragraph,
        };
        let mut layout = Self {
            is_hidden: false,
            gap: natural_gap,
            keeps_spaces: (*tag == Tag::PRE).then_some(true),
            align: None,
        };
        let (mut is_invisible, mut is_flat) = (false, false);
        cascade.for_each_declaration(|declaration| {
            match (declaration.property(), declaration.value()) {
                (_, Value::Align(align)) => layout.align = Some(*align),
                (property, Value::Length(height)) if *property == Property::MAX_HEIGHT => {
                    is_flat = *height == Length::ZERO
                }
                (property, Value::Css(css)) if *property == Property::DISPLAY => {
                    layout.is_hidden = css.as_str() == "none";
                    layout.gap = match css.as_str() {
                        "inline" => Gap::None,
                        // A block that is set beside others is a column.
                        "inline-block" | "table-cell" if tag.is_block() => Gap::Paragraph,
                        "block" => natural_gap.max(Gap::Line),
                        _ => natural_gap,
                    };
                }
                (property, Value::Css(css)) if *property == Property::VISIBILITY => {
                    is_invisible = css.as_str() == "hidden"
                }
                (property, Value::Css(css)) if *property == Property::WHITE_SPACE => {
                    layout.keeps_spaces =
                        Some(css.as_str().starts_with("pre") || css.as_str() == "break-spaces");
                }
                _ => {}
            }
        });
        layout.is_hidden |= is_invisible || is_flat || element.attr("hidden").is_some();
        layout.is_hidden &= element.wrapper() != Some(Wrapper::HtmlOnly);
        layout
    }
}

impl Writer {
    fn content(
        &mut self,
        cascade: &Cascade,
        layout: &Layout,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let element = cascade.element();
        match element.tag().as_str() {
            "td" | "th" if self.table.is_some() => self.cell(cascade, layout, walker),
            "tr" if self.table.is_some() => self.row(cascade, walker),
            "table" => self.table(cascade, walker),
            "a" => self.link(cascade, walker),
            "li" => self.list_item(cascade, walker),
            "blockquote" => {
                let outer = self.flow.indent("> ", "> ");
                walker.inside(cascade, self).map(|()| self.flow.outdent(outer))
            }
            "img" => self.image(element),
            "br" => {
                self.flow.line_break();
                Ok(())
            }
            "hr" => self.flow.words("---"),
            _ => walker.inside(cascade, self),
        }
    }

    fn image(&mut self, image: &Element) -> Result<(), RenderError> {
        match image.attr("alt").map(str::trim) {
            None | Some("") => Ok(()),
            Some(alt) => ["[", alt, "]"].into_iter().try_for_each(|piece| self.flow.words(piece)),
        }
    }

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
            (Some(label), _) if is_url(label) => Ok(()),
            (_, LinkStyle::Parentheses) => self.flow.append_unbroken(["(", url, ")"]),
            (_, LinkStyle::Spaced) => self.flow.append_unbroken(["( ", url, " )"]),
        }
    }

    fn characters(&mut self, text: &str) -> Result<(), RenderError> {
        if self.keeps_spaces { self.flow.verbatim(text) } else { self.flow.words(text) }
    }
}

impl Visitor for Writer {
    #[inline]
    fn text(&mut self, text: &Str) -> Result<(), RenderError> {
        self.characters(text)
    }

    fn element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        let tag = cascade.element().tag();
        if matches!(
            tag.as_str(),
            "head" | "style" | "title" | "meta" | "link" | "template" | "xml" | "col" | "colgroup"
        ) {
            return Ok(());
        }
        let layout = Layout::of(cascade);
        if layout.is_hidden {
            return Ok(());
        }
        if *tag == Tag::UL || *tag == Tag::OL {
            return self.list(cascade, walker);
        }
        let outer_keeps_spaces = self.keeps_spaces;
        self.keeps_spaces = layout.keeps_spaces.unwrap_or(outer_keeps_spaces);
        self.flow.gap(layout.gap);
        self.content(cascade, &layout, walker)?;
        self.flow.gap(layout.gap);
        self.keeps_spaces = outer_keeps_spaces;
        Ok(())
    }

    fn other(&mut self, node: &Node, walker: &mut Walker) -> Result<(), RenderError> {
        match node.kind() {
            NodeKind::Conditional(condition, _) if !condition.holds_elsewhere() => Ok(()),
            NodeKind::Head(_) | NodeKind::HtmlOnly(_) | NodeKind::Unescaped(_) => Ok(()),
            NodeKind::MergeTag(text) => self.characters(text),
            _ => walker.inside_group(node, self),
        }
    }
}
