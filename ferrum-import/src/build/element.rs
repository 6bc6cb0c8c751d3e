//! Elements, and the few that need more than their attributes.

use ferrum_core::__private::check::{Advice, TagId};
use ferrum_core::__private::import::FromFile;
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::{Element, Node, RenderError, Tag, Wrapper};

use super::tokens::spelled;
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
        let start = matches!(data.written, Written::Start | Written::StartAlone)
            .then(|| self.lexed.start_tag(data.token));
        let start = start.flatten();
        let repeated = self.parsed.repeated_tags.iter().filter(|(target, _)| *target == id);
        let repeated = repeated.filter_map(|(_, token)| self.lexed.start_tag(*token));
        self.attributes(&mut element, start.into_iter().chain(repeated), at);
        match data.written {
            Written::StartAlone => element = element.with(Wrapper::__Unclosed),
            // An engine may split what it has captured at `<br>`.
            Written::Start
                if self.blocks.is_some()
                    && data.tag.is_void()
                    && start.is_some_and(|it| !it.closes_itself) =>
            {
                element = element.with(Wrapper::__Unclosed)
            }
            Written::Never => element = element.with(Wrapper::__Implied),
            Written::Start | Written::Neither => {}
        }
        let content = start.and_then(|start| Some((start, start.content?)));
        let built = match (TagId::of(&data.tag), content) {
            (TagId::STYLE, Some(content)) => self.style_element(data, element, content),
            (_, Some((_, content))) => element.with_child(self.text(&data.tag, content)).into(),
            (TagId::LINK, _) => self.link(data, element),
            (TagId::META, _) => self.meta(element, at),
            _ if data.tag.is_void() => element.into(),
            (TagId::HTML, _) if self.depth == 0 && self.blocks.is_none() => {
                if let Some((token, doctype)) = self.parsed.outline.doctype {
                    self.set_doctype(&mut element, doctype, self.lexed.tokens[token].at);
                }
                return element.with_child(children).into();
            }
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

    /// Returns whether it is a doctype.
    pub(super) fn set_doctype(&mut self, html: &mut Element, doctype: &str, at: Position) -> bool {
        let warn = |error: &RenderError| {
            let message = Advice::from(error.clone()).within("the doctype was replaced");
            self.report.warn(WarningKind::Markup, at, message);
        };
        html.set_doctype(doctype).inspect_err(warn).is_ok()
    }

    /// What a `<title>` or a `<textarea>` holds.
    fn text(&self, tag: &Tag, content: Span) -> Node {
        let pieces = self.lexed.source.pieces(content).enumerate();
        Node::fragment(pieces.map(|(place, piece)| {
            let drops_break = place == 0 && *tag == Tag::TEXTAREA;
            match piece {
                Piece::Text(html) if self.blocks.is_some() && !html.contains(['<', '>']) => {
                    spelled(html, drops_break)
                }
                Piece::Text(html) => {
                    let shown = html.strip_prefix('\n').filter(|_| drops_break).unwrap_or(html);
                    Node::text(unescape(shown, htmlize::Context::General))
                }
                Piece::MergeTag(tag) => self.merge_tag(tag),
            }
        }))
    }

    fn meta(&mut self, mut meta: Element, at: Position) -> Node {
        let header = meta.attr("http-equiv").unwrap_or_default();
        if header.trim().eq_ignore_ascii_case("refresh") {
            let message = Advice::new(
                "a `refresh` meta can send the reader to any URL, so it was dropped",
                "use a link instead",
            );
            self.report.warn(WarningKind::Unsafe, at, message);
            return Node::empty();
        }
        let is_header = is_content_type(header);
        let has_charset = meta.attr("charset").is_some();
        self.has_charset |= (is_header || has_charset) && self.groups == 0;
        let says_utf8 = |name| {
            meta.attr(name).is_some_and(|it: &str| {
                it.to_ascii_lowercase().contains("utf-8") || merge_tag_spans(it).next().is_some()
            })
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
