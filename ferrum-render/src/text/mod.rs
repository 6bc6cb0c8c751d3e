//! The text part, made from the tree.

mod flow;
mod link;
mod list;
mod marks;
mod program;
mod screens;
mod table;
mod wrap;

use std::mem;

use ferrum_core::__private::check::TagId;
use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::merge_tags::{BlockTag, TagBreak, merge_tag_spans};
use ferrum_core::__private::resolve::{Cascade, Visitor, Walker, WhiteSpace};
use ferrum_core::__private::template::Effect;
use ferrum_core::{Context, Display, Element, Node, NodeKind, RenderError, Str, Tag, Wrapper};

use crate::LinkStyle;
pub(crate) use flow::check;
use flow::{Decoration, Flow, Gap};
use list::List;
pub(crate) use program::Program;
use screens::Ending;
use table::{Grid, Table};

#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    /// 0 for no wrapping.
    pub(crate) width: usize,
    pub(crate) link_style: LinkStyle,
    pub(crate) marks_headings: bool,
    pub(crate) marks_code: bool,
}

struct Writer {
    flow: Flow,
    options: Options,
    ending: Ending,
    white_space: WhiteSpace,
    list: Option<List>,
    /// The data table being read. Inside one of its cells there is none.
    table: Option<Box<Table>>,
    /// While a template is traced, the tables whose layout waits for their values.
    waiting: Option<Vec<WaitingTable>>,
}

/// A table that has markers, with what starts each of its lines.
struct WaitingTable {
    grid: Grid,
    text: String,
    prefix: String,
}

/// A text part that has markers.
pub(crate) struct Traced {
    pub(crate) text: String,
    tables: Vec<WaitingTable>,
}

pub(crate) fn write(
    tree: &Node,
    cx: &Context,
    options: Options,
    out: &mut String,
) -> Result<(), RenderError> {
    out.reserve(1024);
    let start = out.len();
    let mut writer = Writer::new(mem::take(out), options);
    let written = Walker::run(tree, cx, &mut writer);
    *out = writer.flow.finish();
    TagBreak::mend_unless_template(out, start);
    written
}

/// The text of a traced tree, not wrapped. Tables wait for their values if there will be any.
pub(crate) fn trace(
    tree: &Node,
    cx: &Context,
    options: Options,
    has_values: bool,
) -> Result<Traced, RenderError> {
    let mut writer = Writer::new(String::new(), Options { width: 0, ..options });
    writer.waiting = has_values.then(Vec::new);
    Walker::run(tree, cx, &mut writer)?;
    Ok(Traced { text: writer.flow.finish(), tables: writer.waiting.unwrap_or_default() })
}

/// What parts an element from the text around it.
#[inline]
fn gap_around(tag: &Tag, display: Option<Display>) -> Gap {
    use TagId::*;
    let natural = match TagId::of(tag) {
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
    fn new(out: String, options: Options) -> Self {
        Self {
            flow: Flow::new(out, options.width),
            options,
            ending: Ending::Common,
            white_space: WhiteSpace::Collapsed,
            list: None,
            table: None,
            waiting: None,
        }
    }

    #[inline(never)]
    fn any_element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        use TagId::*;
        let element = cascade.element();
        let is_hidden = cascade.appearance().is_hidden() || element.attr("hidden").is_some();
        match (TagId::of(element.tag()), element.wrapper()) {
            (HEAD | STYLE | TITLE | META | LINK | TEMPLATE | XML | COL | COLGROUP, _) => Ok(()),
            (_, Some(Wrapper::HtmlOnly)) if is_hidden => self.for_phones(cascade, walker),
            _ if is_hidden => Ok(()),
            (_, Some(Wrapper::__WideScreens)) => self.for_wide_screens(cascade, walker),
            _ => self.shown_element(cascade, walker),
        }
    }

    #[inline(always)]
    fn shown_element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        use TagId::*;
        let (element, appearance) = (cascade.element(), cascade.appearance());
        let (tag, outer) = (TagId::of(element.tag()), (self.white_space, self.flow.decoration()));
        let natural = if tag == PRE { WhiteSpace::Kept } else { outer.0 };
        self.white_space = appearance.white_space.unwrap_or(natural);
        self.flow.decorate(Decoration {
            is_struck: outer.1.is_struck
                || appearance.is_struck.unwrap_or(matches!(tag, S | DEL | STRIKE)),
            is_inserted: outer.1.is_inserted || tag == INS,
        });
        match tag {
            TD | TH if self.table.is_some() => self.cell(cascade, appearance.align, walker)?,
            UL | OL => self.list(cascade, walker)?,
            _ if appearance.is_raised.unwrap_or(tag == SUP) && !element.tag().is_block() => {
                self.raised(cascade, walker)?
            }
            _ => {
                let gap = gap_around(element.tag(), appearance.display);
                self.flow.gap(gap);
                self.content(cascade, walker)?;
                self.flow.gap(gap);
            }
        }
        self.white_space = outer.0;
        self.flow.decorate(outer.1);
        Ok(())
    }

    fn content(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        let element = cascade.element();
        match TagId::of(element.tag()) {
            TagId::TR if self.table.is_some() => self.row(cascade, walker),
            TagId::TABLE => self.table(cascade, walker),
            TagId::CAPTION => {
                let table = self.table.take();
                walker.inside(cascade, self).map(|()| self.table = table)
            }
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
            TagId::SUB => self.lowered(cascade, walker),
            tag @ (TagId::CODE | TagId::PRE) if self.options.marks_code => {
                self.code(tag == TagId::PRE, cascade, walker)
            }
            _ if self.options.marks_headings
                && let Some(level) = element.tag().heading_level() =>
            {
                self.heading(level, cascade, walker)
            }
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

    fn characters(&mut self, text: &str) -> Result<(), RenderError> {
        let tags = BlockTag::all_in(text);
        match (&mut self.table, self.white_space) {
            (Some(table), _) if !tags.is_empty() || merge_tag_spans(text).next().is_some() => {
                table.merge_tags(text)
            }
            (_, WhiteSpace::Kept) => self.flow.verbatim(text),
            _ if !tags.is_empty() => {
                if self.list.as_mut().is_some_and(List::stop_counting) {
                    Watch::note(
                        Effect::Loss,
                        text,
                        "the text part has bullets in place of this list's numbers",
                        "",
                    );
                }
                self.flow.block_tags(text, &tags)
            }
            (_, WhiteSpace::Collapsed) => self.flow.words(text),
            (_, WhiteSpace::LineBreaksKept) => self.flow.lines(text),
        }
    }
}

impl Visitor for Writer {
    fn reads_drafts(&self) -> bool {
        true
    }

    #[inline]
    fn text(&mut self, text: &Str) -> Result<(), RenderError> {
        self.characters(Watch::look(text))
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
            NodeKind::Text(text) | NodeKind::MergeTag(text) => self.characters(text),
            _ => walker.inside_group(node, self),
        }
    }
}
