//! Turns the parser's events into components, without recursion.

use std::mem;

use ferrum_core::__private::merge_tags::Masks;
use pulldown_cmark::{Alignment, CodeBlockKind, Event, LinkType, Parser, Tag as Mark};

use super::bare_links::{MarksInUrls, urls_in};
use super::direction::{
    Directions, content_in_own_direction, in_own_direction, item_in_own_direction,
};
use super::links::{image, in_lines, link};
use super::merge_tags::{is_structure, push_structure, with_whole_tags};
use super::samples::{PartedBy, inert, openers, with_breaks};
use super::source::{as_typed, finished, joins_without_space, options, without_comments};
use crate::dsl::*;

/// Lists and quotes nest this deep, and so does emphasis.
const MAX_NESTING: usize = 24;

/// Deeper lists and quotes are not indented further, or they would leave a phone's screen.
const MAX_INDENTS: usize = 6;

/// One `>` becomes hundreds of bytes, so a source may make only so many elements. No email that
/// can be sent has as many.
const MAX_ELEMENTS: usize = 250_000;

/// How much code one source may have highlighted. That is slow, and a stranger chooses the amount.
const HIGHLIGHT_BUDGET: usize = 20_000;

#[derive(Clone, Copy, Default)]
pub(super) struct Settings {
    pub(super) line_breaks: bool,
    pub(super) bare_links: bool,
    pub(super) hide_comments: bool,
    pub(super) directions: Directions,
}

/// A mark that is open, and what it holds so far.
#[derive(Default)]
struct Open<'a> {
    /// `None` for the document, and for a mark that is flattened.
    mark: Option<Mark<'a>>,
    children: Vec<Node>,
    is_task: bool,
    has_image: bool,
}

#[derive(Default)]
struct Builder<'a> {
    settings: Settings,
    open: Vec<Open<'a>>,
    /// For each mark that is open, whether it is in `open`.
    is_kept: Vec<bool>,
    /// Text since the last mark. The parser gives it in pieces.
    text: String,
    blocks: usize,
    spans: usize,
    links: usize,
    images: usize,
    alignments: Vec<Alignment>,
    header: Items,
    highlighted: usize,
    elements: usize,
}

pub(super) fn build(source: &str, masks: &Masks, settings: Settings) -> Node {
    let mut builder = Builder { settings, open: vec![Open::default()], ..Builder::default() };
    let mut in_urls = settings.bare_links.then(|| MarksInUrls::of(source));
    for (event, span) in Parser::new_ext(source, options(source)).into_offset_iter() {
        let follows_text = !builder.text.is_empty() && builder.links == 0;
        if let Some(mark) = in_urls.as_mut().and_then(|it| it.as_text(&event, &span, follows_text))
        {
            builder.text.push_str(mark);
            continue;
        }
        let event = if event == Event::SoftBreak && settings.line_breaks {
            Event::HardBreak
        } else {
            event
        };
        let starts_element =
            matches!(event, Event::Start(_) | Event::Code(_) | Event::HardBreak | Event::Rule);
        if starts_element && builder.elements >= MAX_ELEMENTS {
            while !builder.is_kept.is_empty() {
                builder.end(masks);
            }
            let rest = finished(source.get(span.start..).unwrap_or_default(), masks);
            builder.add(as_typed(&rest), masks);
            break;
        }
        match event {
            Event::InlineHtml(html) if settings.hide_comments && html.starts_with("<!--") => {}
            Event::SoftBreak if joins_without_space(&source[..span.start], &source[span.end..]) => {
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                builder.text.push_str(&text)
            }
            Event::SoftBreak => builder.text.push(' '),
            // An image's label is text alone.
            Event::Code(code) if builder.images > 0 => {
                builder.text.push_str(&with_breaks(&masks.restore(&code), None))
            }
            Event::HardBreak if builder.images > 0 => builder.text.push(' '),
            Event::Code(code) => {
                let code = masks.restore(&code);
                let sample = builder.sample(html! { <Code>{&code}</Code> }, &code);
                builder.add(sample, masks)
            }
            Event::HardBreak => builder.add(html! { <br /> }, masks),
            Event::Rule => builder.add(html! { <Hr /> }, masks),
            Event::TaskListMarker(is_done) => builder.task(is_done, masks),
            Event::Start(mark) => builder.start(mark, masks),
            Event::End(_) => builder.end(masks),
            _ => {}
        }
    }
    builder.open.pop().map(|document| document.children).into_node()
}

impl<'a> Builder<'a> {
    fn add(&mut self, node: Node, masks: &Masks) {
        let text = self.take_text(masks);
        self.elements += usize::from(!node.is_empty());
        if let Some(parent) = self.open.last_mut() {
            parent.children.extend(text.as_slice().iter().chain(node.as_slice()).cloned());
        }
    }

    fn take_text(&mut self, masks: &Masks) -> Node {
        if self.text.is_empty() {
            return Node::empty();
        }
        let mark = self.open.last().and_then(|open| open.mark.as_ref());
        let is_literal =
            self.images > 0 || matches!(mark, Some(Mark::CodeBlock(_) | Mark::HtmlBlock));
        let (text, mut nodes, mut copied) = (finished(&self.text, masks), Node::empty(), 0);
        if is_literal {
            nodes.push(text);
        } else if self.settings.bare_links && self.links == 0 && self.elements < MAX_ELEMENTS {
            // In the masked text, no merge tag is cut in two.
            for url in urls_in(&self.text).into_iter().take(MAX_ELEMENTS - self.elements) {
                let label = finished(&self.text[url.clone()], masks);
                let target = if label.contains("://") {
                    label.clone()
                } else {
                    format!("https://{label}").into()
                };
                nodes.push(with_whole_tags(finished(&self.text[copied..url.start], masks)));
                nodes.push(link(target, label.into()));
                (copied, self.elements) = (url.end, self.elements + 1);
            }
            nodes.push(with_whole_tags(finished(&self.text[copied..], masks)));
        } else {
            nodes.push(with_whole_tags(text));
        }
        self.text.clear();
        nodes
    }

    /// Whether text that came now would join what is there.
    fn is_in_line(&self) -> bool {
        let last = self.open.last().and_then(|open| open.children.last());
        let ends_line = |it: &Element| it.tag().is_block() || *it.tag() == Tag::BR;
        !self.text.is_empty() || last.is_some_and(|last| !last.as_element().is_some_and(ends_line))
    }

    fn task(&mut self, is_done: bool, masks: &Masks) {
        let is_flattened = self.is_kept.iter().rev().take(2).any(|is_kept| !is_kept);
        let mut outer =
            self.open.iter_mut().rev().skip_while(|open| !matches!(open.mark, Some(Mark::Item)));
        let mut bullet = "";
        if let (Some(item), Some(Open { mark: Some(Mark::List(None)), .. })) =
            (outer.next(), outer.next())
            && !is_flattened
        {
            // The box takes the bullet's place, except in the text part.
            (item.is_task, bullet) = (true, "- ");
        }
        let (drawn, written) = if is_done { ("\u{2611} ", "[x] ") } else { ("\u{2610} ", "[ ] ") };
        self.add(
            Node::fragment([Node::html_only(drawn), Node::text_only([bullet, written].concat())]),
            masks,
        );
    }

    /// The count of open marks of this one's kind, if its kind nests.
    fn depth_of(&mut self, mark: &Mark) -> Option<&mut usize> {
        match mark {
            Mark::List(_) | Mark::BlockQuote(_) => Some(&mut self.blocks),
            Mark::Emphasis | Mark::Strong | Mark::Strikethrough => Some(&mut self.spans),
            Mark::Link { .. } => Some(&mut self.links),
            Mark::Image { .. } => Some(&mut self.images),
            _ => None,
        }
    }

    fn start(&mut self, mark: Mark<'a>, masks: &Masks) {
        let is_kept = match mark {
            _ if self.images > 0 => false,
            Mark::List(_) | Mark::BlockQuote(_) => self.blocks < MAX_NESTING,
            Mark::Emphasis | Mark::Strong | Mark::Strikethrough => self.spans < MAX_NESTING,
            Mark::Item => self.is_kept.last() == Some(&true),
            Mark::Link { .. } => self.links == 0,
            _ => true,
        };
        self.is_kept.push(is_kept);
        if !is_kept {
            // The text of a flattened item still starts a line.
            if mark == Mark::Item && self.is_in_line() {
                self.add(html! { <br /> }, masks);
            }
            return;
        }
        self.add(Node::empty(), masks);
        if let Some(depth) = self.depth_of(&mark) {
            *depth += 1;
        }
        if let Mark::Table(alignments) = &mark {
            self.alignments.clone_from(alignments);
        }
        if matches!(mark, Mark::Image { .. }) {
            let mut holders = self.open.iter_mut().rev();
            let holder = holders
                .find(|it| matches!(it.mark, Some(Mark::Item | Mark::TableCell | Mark::Paragraph)));
            holder.into_iter().for_each(|holder| holder.has_image = true);
        }
        self.open.push(Open { mark: Some(mark), ..Open::default() });
    }

    fn end(&mut self, masks: &Masks) {
        if self.is_kept.pop() != Some(true) {
            return;
        }
        self.add(Node::empty(), masks);
        let Some(Open { mark: Some(mark), children, is_task, has_image }) = self.open.pop() else {
            return;
        };
        if let Some(depth) = self.depth_of(&mark) {
            *depth -= 1;
        }
        let tags = match (&mark, &children[..]) {
            (Mark::Paragraph, all) => all,
            (Mark::TableRow, [first, rest @ ..])
                if rest.iter().all(|it| it.children().is_empty()) =>
            {
                first.children()
            }
            _ => &[],
        };
        if let Some(parent) = self.open.last_mut().filter(|_| is_structure(tags)) {
            return push_structure(&mut parent.children, tags);
        }
        let (mut children, directions) = (children.into_node(), self.settings.directions);
        if matches!(mark, Mark::Item | Mark::TableCell) {
            children = if has_image { in_lines(&children) } else { children };
            if directions == Directions::OfEachBlock && mark == Mark::TableCell {
                children = content_in_own_direction(children);
            }
        }
        let is_block = matches!(
            mark,
            Mark::Paragraph
                | Mark::Heading { .. }
                | Mark::BlockQuote(_)
                | Mark::List(_)
                | Mark::Table(_)
                | Mark::HtmlBlock
        );
        let is_item = mark == Mark::Item;
        let mut node = self.component(mark, children, is_task, masks);
        if is_item && directions == Directions::OfEachBlock {
            node = item_in_own_direction(node);
        }
        let has_direction = directions == Directions::OfEachBlock
            || directions == Directions::OfOuterBlocks && self.open.len() == 1;
        self.add(if is_block && has_direction { in_own_direction(node) } else { node }, masks);
    }

    fn component(&mut self, mark: Mark, children: Node, is_task: bool, masks: &Masks) -> Node {
        let is_deep = self.blocks >= MAX_INDENTS;
        match mark {
            Mark::Paragraph => html! { <Text>{children}</Text> },
            Mark::Heading { .. } if children.is_empty() => children,
            Mark::Heading { level, .. } => {
                html! { <Heading level={level as u8}>{children}</Heading> }
            }
            Mark::BlockQuote(_) => {
                html! { <Blockquote style={is_deep.then(|| style!("padding: 0; border: 0"))}>{children}</Blockquote> }
            }
            Mark::List(start) => html! {
                <List start={start.map(|start| start as u32)} style={is_deep.then(|| style!("margin-inline-start: 0"))}>
                    {children}
                </List>
            },
            Mark::Item => {
                html! { <ListItem style={is_task.then(|| style!("list-style-type: none"))}>{children}</ListItem> }
            }
            Mark::CodeBlock(kind) => self.code_block(&kind, children.as_text().unwrap_or_default()),
            Mark::HtmlBlock if self.settings.hide_comments => {
                let rest = without_comments(children.as_text().unwrap_or_default());
                if rest.trim().is_empty() { Node::empty() } else { as_typed(rest.trim()) }
            }
            Mark::HtmlBlock => as_typed(children.as_text().unwrap_or_default()),
            Mark::Table(_) => {
                self.alignments.clear();
                html! { <Table header={mem::take(&mut self.header)}>{children}</Table> }
            }
            Mark::TableHead => {
                self.header = children.into();
                Node::empty()
            }
            Mark::TableRow => html! { <TableRow>{children}</TableRow> },
            Mark::TableCell => self.cell(children),
            Mark::Emphasis => html! { <em>{children}</em> },
            Mark::Strong => html! { <strong>{children}</strong> },
            // Gmail and Outlook both draw `<s>`. Not every client knows `<del>`.
            Mark::Strikethrough => html! { <s>{children}</s> },
            Mark::Link { link_type: LinkType::Email, dest_url, .. } => {
                link(finished(&format!("mailto:{dest_url}"), masks), children)
            }
            Mark::Link { dest_url, .. } => link(self.url(&dest_url, masks), children),
            Mark::Image { dest_url, .. } => {
                image(self.url(&dest_url, masks), children, self.alignments.len().max(1))
            }
            _ => children,
        }
    }

    /// References can repeat a long URL, so it counts as several elements.
    fn url(&mut self, url: &str, masks: &Masks) -> Str {
        let url = finished(url, masks);
        self.elements += url.len() / 64;
        url
    }

    fn code_block(&mut self, kind: &CodeBlockKind, code: &str) -> Node {
        // Even an empty block costs the highlighter something.
        self.highlighted = self.highlighted.saturating_add(code.len() + 100);
        let language = match kind {
            CodeBlockKind::Fenced(info) if self.highlighted <= HIGHLIGHT_BUDGET => {
                info.split([' ', ',']).next()
            }
            _ => None,
        };
        let language = language.filter(|language| !language.is_empty());
        self.sample(html! { <CodeBlock code={code} language={language} /> }, code)
    }

    /// `shown`, which shows `code`, with no tag for an engine to find.
    fn sample(&mut self, shown: Node, code: &str) -> Node {
        match openers(code, None).count() {
            0 => shown,
            count if self.elements + count > MAX_ELEMENTS => {
                inert(shown.as_slice(), PartedBy::Breaks)
            }
            count => {
                self.elements += count;
                inert(shown.as_slice(), PartedBy::WhatSuitsEachPart)
            }
        }
    }

    fn cell(&self, children: Node) -> Node {
        let Some(row) = self.open.last() else { return children };
        let align = match self.alignments.get(row.children.len()) {
            Some(Alignment::Center) => Some(Align::Center),
            Some(Alignment::Right) => Some(Align::End),
            _ => None,
        };
        html! { <Cell align={align}>{children}</Cell> }
    }
}
