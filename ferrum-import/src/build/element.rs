//! Elements, and the few that need more than their attributes.

use ferrum_core::__private::TagId;
use ferrum_core::{Element, MergeTag, Node, Tag, Wrapper};

use super::{Builder, Built};
use crate::WarningKind;
use crate::characters::unescape;
use crate::decode::is_content_type;
use crate::lex::{Piece, Span};
use crate::parse::{ElementData, Id, Written};
use crate::position::Position;

impl Builder<'_, '_> {
    pub(super) fn element(&mut self, id: Id, data: &ElementData) -> Built {
        let at = self.lexed.tokens.get(data.token).map_or(Position::START, |token| token.at);
        let children = self.nested(self.parsed.dom[id].first_child, None, at)?;
        Ok(self.finish_element(id, data, children, at))
    }

    /// Apart from the recursion, whose frames have to stay small.
    #[inline(never)]
    fn finish_element(&mut self, id: Id, data: &ElementData, children: Node, at: Position) -> Node {
        let mut element = Element::new(data.tag.clone());
        element.set_location(self.report.locate(at));
        let start = (data.written != Written::Neither).then(|| self.lexed.start_tag(data.token));
        let start = start.flatten();
        let repeated = self.parsed.repeated_tags.iter().filter(|(target, _)| *target == id);
        let repeated = repeated.filter_map(|(_, token)| self.lexed.start_tag(*token));
        self.attributes(&mut element, start.into_iter().chain(repeated), at);
        if data.written == Written::StartAlone {
            element = element.with(Wrapper::__Unclosed);
        }
        let content = start.and_then(|start| Some((start, start.content?)));
        let built = match (data.tag.__id(), content) {
            (TagId::STYLE, Some(content)) => self.style_element(id, data, element, content),
            (_, Some((_, content))) => element.with_child(self.text(&data.tag, content)).into(),
            (TagId::LINK, _) => self.link(id, data, element),
            (TagId::META, _) => self.meta(element, at),
            _ if data.tag.is_void() => element.into(),
            (TagId::HTML, _) => return self.with_doctype(element).with_child(children).into(),
            // Character references are now characters, so the encoding has to be named.
            (TagId::HEAD, _) if !self.has_charset && self.groups == 0 => {
                let mut meta = Element::new(Tag::META).with_attr("charset", "utf-8");
                meta.set_location(self.report.locate(at));
                return element.with_child(meta).with_child(children).into();
            }
            _ => return element.with_child(children).into(),
        };
        // In SVG a parser lets any element have children.
        if children.is_empty() { built } else { Node::fragment([built, children]) }
    }

    fn with_doctype(&mut self, mut html: Element) -> Element {
        let Some((token, doctype)) = self.parsed.outline.doctype.filter(|_| self.depth == 0) else {
            return html;
        };
        if let Err(error) = html.__set_doctype(doctype) {
            let message = format_args!("the doctype was replaced: {}", error.message());
            self.report.warn(WarningKind::Markup, self.lexed.tokens[token].at, message);
        }
        html
    }

    /// What a `<title>` or a `<textarea>` holds.
    fn text(&self, tag: &Tag, mut content: Span) -> Node {
        let source = self.lexed.source;
        if *tag == Tag::TEXTAREA && source.text(content).starts_with('\n') {
            content = Span::new(content.start() + 1, content.end());
        }
        Node::fragment(source.pieces(content).map(|piece| match piece {
            Piece::Text(text) => Node::text(unescape(text, htmlize::Context::General)),
            Piece::MergeTag(tag) => MergeTag::new(tag).into(),
        }))
    }

    fn meta(&mut self, mut meta: Element, at: Position) -> Node {
        let header = meta.attr("http-equiv").unwrap_or_default();
        if header.trim().eq_ignore_ascii_case("refresh") {
            let message = "a `refresh` meta can send the reader to any URL, so it was dropped; use a link instead";
            self.report.warn(WarningKind::Unsafe, at, message);
            return Node::empty();
        }
        let is_header = is_content_type(header);
        let has_charset = meta.attr("charset").is_some();
        self.has_charset |= (is_header || has_charset) && self.groups == 0;
        let says_utf8 = |name| {
            meta.attr(name).is_some_and(|it: &str| it.to_ascii_lowercase().contains("utf-8"))
        };
        let (is_header_true, is_charset_true) = (says_utf8("content"), says_utf8("charset"));
        if is_header && !is_header_true {
            meta.set_attr("content", "text/html; charset=utf-8");
        }
        if has_charset && !is_charset_true {
            meta.set_attr("charset", "utf-8");
        }
        meta.into()
    }
}
