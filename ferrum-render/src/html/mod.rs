//! The HTML part. One writer, whose jobs are split among this folder's files.

mod attributes;
mod conditional;
mod escape;
mod head;
mod holes;
mod lines;
mod pretty;
mod program;
mod raw_text;

use std::mem;

use ferrum_core::__private::check::TagId;
use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::import::{FromFile, Verbatim};
use ferrum_core::__private::resolve::{Cascade, Visitor, Walker};
use ferrum_core::{Context, Element, Node, NodeKind, RenderError, Str, Tag, Wrapper};

use conditional::Audience;
use escape::{Place, escape_around_tags, escape_text};
use head::Head;
pub(crate) use holes::Hole;
use lines::{JOINT, LONG_BEFORE_STYLE, LONG_IN_TAG, Lines};
use pretty::Pretty;
pub(crate) use program::{Program, fold_in_tag};

const DOCTYPE: &str = "<!DOCTYPE html>";
/// Enough for most emails, so that the buffer is allocated once.
const USUAL_SIZE: usize = 16 * 1024;

#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    pub(crate) has_doctype: bool,
    pub(crate) is_fragment: bool,
    /// Present when pretty-printing.
    pub(crate) indent: Option<&'a str>,
    pub(crate) keeps_important: bool,
}

struct Writer<'a> {
    options: Options<'a>,
    lines: Lines,
    audience: Audience,
    head: Head,
    pretty: Pretty,
    /// The element being written, if markup is not read as markup inside it.
    text_holder: Option<Tag>,
    /// Nothing has to be done around an ordinary element: no indenting, leaving out or refusing.
    is_direct: bool,
    /// Text may be a template's marker.
    is_traced: bool,
    css: String,
    /// What an imported document has at its start in place of the usual one.
    doctype: Option<Str>,
}

pub(crate) fn write(
    tree: &Node,
    cx: &Context,
    options: Options,
    out: &mut String,
) -> Result<(), RenderError> {
    out.reserve(USUAL_SIZE);
    let start = out.len();
    let mut lines = Lines::new(mem::take(out));
    if options.has_doctype {
        lines.out.push_str(DOCTYPE);
    }
    let (head, pretty) = (Head::starting_at(lines.out.len()), Pretty::new(options.has_doctype));
    let mut writer = Writer {
        options,
        lines,
        audience: Audience::default(),
        head,
        pretty,
        text_holder: None,
        is_direct: options.indent.is_none() && !options.is_fragment,
        is_traced: Watch::is_on(),
        css: String::new(),
        doctype: None,
    };
    let written = Walker::run(tree, cx, &mut writer);
    writer.speak_to_outlook(false);
    writer.finish_head();
    *out = writer.lines.out;
    if let Some(doctype) = writer.doctype.filter(|_| options.has_doctype) {
        // The first line was folded for the length of the usual one.
        let end = if doctype.len() > DOCTYPE.len() && options.indent.is_none() { "\n" } else { "" };
        out.replace_range(start..start + DOCTYPE.len(), &[&doctype, end].concat());
    }
    written
}

impl Writer<'_> {
    /// Grows the buffer by a half. Doubling it would overshoot on a large email.
    #[inline]
    fn make_room(&mut self) {
        let out = &mut self.lines.out;
        if out.capacity() - out.len() < 1024 {
            out.reserve_exact(out.len() / 2 + 1024);
        }
    }

    fn open_tag(
        &mut self,
        cascade: &Cascade,
        cx: &Context,
        is_ghost: bool,
    ) -> Result<(), RenderError> {
        self.speak_to_outlook(is_ghost);
        self.lines.out.push('<');
        self.lines.out.push_str(cascade.element().tag().as_str());
        self.attributes(cascade, cx)?;
        let element = cascade.element();
        let has_slash =
            self.closes_itself(element) && element.wrapper() != Some(Wrapper::__Unclosed);
        self.lines.end_tag(if has_slash { " />" } else { ">" });
        Ok(())
    }

    #[inline(never)]
    fn ordinary_start_tag(
        &mut self,
        open: &str,
        cascade: &Cascade,
        cx: &Context,
    ) -> Result<(), RenderError> {
        self.lines.out.push_str(open);
        self.attributes(cascade, cx)?;
        self.lines.end_tag(">");
        Ok(())
    }

    fn close_tag(&mut self, tag: &Tag, is_ghost: bool) {
        self.speak_to_outlook(is_ghost);
        self.lines.out.push_str("</");
        self.lines.out.push_str(tag.as_str());
        self.lines.end_tag(">");
    }

    /// VML is XML to Outlook. A browser would leave such a tag open.
    #[inline]
    fn closes_itself(&self, element: &Element) -> bool {
        let tag = element.tag();
        let is_xml = || {
            self.audience.is_in_comment()
                && element.children().is_empty()
                && element.wrapper() != Some(Wrapper::__Unclosed)
                && tag.as_str().contains(':')
        };
        if tag.is_html() { tag.is_void() } else { is_xml() }
    }

    #[inline]
    fn characters(
        &mut self,
        write: impl FnOnce(&mut String) -> Result<(), RenderError>,
    ) -> Result<(), RenderError> {
        self.before_inline();
        self.speak_to_outlook(false);
        let start = self.lines.out.len();
        write(&mut self.lines.out)?;
        self.lines.fold_text(start, JOINT);
        Ok(())
    }
}

impl Visitor for Writer<'_> {
    #[inline]
    fn text(&mut self, text: &Str) -> Result<(), RenderError> {
        if self.is_traced && self.text_marker(Watch::look(text)) {
            return Ok(());
        }
        match self.text_holder {
            None => self.characters(|out| escape_text(text, out)),
            Some(_) => self.raw_text(text, false),
        }
    }

    /// Writes most elements of a compact email by itself, in a few copies.
    #[inline(always)]
    fn element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        let (element, tag) = (cascade.element(), cascade.element().tag());
        self.make_room();
        let is_ordinary = self.is_direct
            && element.wrapper().is_none()
            && !is_special(TagId::of(tag))
            && !tag.is_void();
        let (true, Some([open, close])) = (is_ordinary, TagId::of(tag).markup()) else {
            return self.any_element(cascade, walker);
        };
        self.speak_to_outlook(false);
        match cascade.start_tag() {
            Some(start_tag) if self.lines.line_len() + start_tag.len() <= LONG_BEFORE_STYLE => {
                self.lines.out.push_str(start_tag)
            }
            _ => self.ordinary_start_tag(open, cascade, walker.context())?,
        }
        walker.inside(cascade, self)?;
        match self.lines.line_len() > LONG_IN_TAG || self.audience.is_in_comment() {
            true => self.close_tag(tag, false),
            false => self.lines.out.push_str(close),
        }
        Ok(())
    }

    fn other(&mut self, node: &Node, walker: &mut Walker) -> Result<(), RenderError> {
        if let Some(verbatim) = Verbatim::of(node) {
            self.verbatim(verbatim);
            return Ok(());
        }
        match node.kind() {
            NodeKind::TextOnly(_) => Ok(()),
            NodeKind::Head(content) => self.hoist(content, walker),
            NodeKind::Conditional(condition, _) => self.conditional(condition, node, walker),
            NodeKind::MergeTag(text) if self.text_holder.is_some() => self.raw_text(text, true),
            NodeKind::MergeTag(text) => {
                self.characters(|out| escape_around_tags(text, Place::Text, out))
            }
            NodeKind::Unescaped(html) => {
                self.speak_to_outlook(false);
                self.pretty.forget_block();
                self.lines.push_lines(Hole::Markup.marker_for(html).as_deref().unwrap_or(html));
                Ok(())
            }
            _ => walker.inside_group(node, self),
        }
    }
}

/// The tags that something besides their markup has to be done for.
#[inline]
fn is_special(tag: TagId) -> bool {
    use TagId::*;
    matches!(tag, HEAD | HTML | PRE | STYLE | TEXTAREA | TITLE)
}

impl Writer<'_> {
    #[inline(never)]
    fn any_element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        let (element, tag) = (cascade.element(), cascade.element().tag());
        let is_ghost = element.wrapper() == Some(Wrapper::OutlookOnly);
        self.refuse_in_raw_text("an element")?;
        if self.options.is_fragment && self.head.is_left_out_of_fragment(tag) {
            return self.without_document(cascade, walker);
        }
        if is_ghost && self.audience.excludes_outlook()
            || element.wrapper() == Some(Wrapper::__Implied)
        {
            return walker.inside(cascade, self);
        }
        let outer =
            self.options.indent.map(|indent| self.before_element(cascade, is_ghost, indent));
        self.open_tag(cascade, walker.context(), is_ghost)?;
        if !self.closes_itself(element) {
            self.after_open_tag(element);
            match raw_text::holds_only_text(tag) {
                true => self.inside_text_holder(cascade, walker)?,
                false => walker.inside(cascade, self)?,
            }
            self.before_close_tag(tag);
            outer.iter().for_each(|outer| self.after_children(outer));
            if element.wrapper() != Some(Wrapper::__Unclosed) {
                self.close_tag(tag, is_ghost);
            }
        } else if *tag == Tag::META {
            self.head.note_meta(element);
        }
        outer.into_iter().for_each(|outer| self.after_element(outer));
        Ok(())
    }

    #[inline(never)]
    fn verbatim(&mut self, verbatim: &Verbatim) {
        self.speak_to_outlook(false);
        match verbatim {
            Verbatim::Text { html, .. } | Verbatim::Code(html) => {
                self.pretty.forget_block();
                self.lines.push_lines(html);
            }
            Verbatim::Doctype(doctype) if self.options.has_doctype => {
                self.doctype = Some(Str::default());
                self.lines.push_lines(doctype);
            }
            Verbatim::Doctype(_) => {}
            Verbatim::HeadPlace => self.head.note_place(self.lines.out.len(), &self.audience),
        }
    }

    #[inline]
    fn after_open_tag(&mut self, element: &Element) {
        if *element.tag() == Tag::PRE || *element.tag() == Tag::TEXTAREA {
            // A parser drops the first line break here, which must not be the content's.
            if element.children().first().and_then(Verbatim::of).is_none() {
                self.lines.break_line();
            }
        } else if *element.tag() == Tag::HTML {
            self.head.note_html(self.lines.out.len(), &self.audience);
            self.doctype = self.doctype.take().or_else(|| element.doctype().cloned());
        }
    }

    #[inline]
    fn before_close_tag(&mut self, tag: &Tag) {
        if *tag == Tag::HEAD {
            self.speak_to_outlook(false);
            self.head.note_end(self.lines.out.len(), &self.audience);
        }
    }
}
