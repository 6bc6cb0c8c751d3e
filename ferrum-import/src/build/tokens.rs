//! The tokens that stand in the tree by themselves.

use ferrum_core::__private::check::{Advice, TagId, excerpt};
use ferrum_core::__private::import::{JsonLdScript, Verbatim};
use ferrum_core::__private::merge_tags::{is_inert_merge_tag, merge_tag_spans};
use ferrum_core::{Element, MergeTag, Node, Str, Tag};

use super::Builder;
use crate::characters::unescape;
use crate::lex::{Kind, Piece, Span, StartTag, Token};
use crate::position::Position;
use crate::template::{is_logic, trims_after, trims_before};
use crate::{Remedy, WarningKind};

impl Builder<'_, '_> {
    #[inline(never)]
    pub(super) fn leaf(&mut self, index: usize) -> Node {
        let (source, Token { kind, at }) = (self.lexed.source, &self.lexed.tokens[index]);
        match kind {
            Kind::Text(text) => self.template_text(index, *text),
            Kind::MergeTag(tag) => self.merge_tag(source.text(*tag)),
            Kind::Comment(comment) => self.comment(*comment, *at),
            Kind::Skipped if self.parts_code(index) => Node::dangerously_unescaped("<!---->"),
            Kind::Doctype(doctype) => self.template_doctype(source.text(*doctype), *at),
            Kind::Start(start) => match start.content {
                Some(json) => self.json_ld(json, *at),
                None => self.engine_tag(start, *at),
            },
            Kind::End(name) => match Tag::from(source.text(*name)) {
                tag if TagId::fault_of(&tag).is_some() => Node::empty(),
                tag => Node::dangerously_unescaped(format!("</{tag}>")),
            },
            _ => Node::empty(),
        }
    }

    pub(super) fn merge_tag(&self, tag: &str) -> Node {
        match self.blocks {
            Some(_) => Verbatim::Code(tag.into()).into_node(),
            None => MergeTag::new(tag).into(),
        }
    }

    fn template_text(&self, index: usize, span: Span) -> Node {
        let (lexed, html) = (self.lexed, self.lexed.source.text(span));
        let next = lexed.tokens.get(index + 1).map(|token| &token.kind);
        // What follows a tag that is dropped must not join this to make another.
        if html == "<" && !matches!(next, Some(Kind::MergeTag(_) | Kind::Text(_))) {
            return Node::text(html);
        }
        let previous = index.checked_sub(1).and_then(|token| lexed.start_tag(token));
        spelled(
            html,
            previous.is_some_and(|it| lexed.source.text(it.name).eq_ignore_ascii_case("pre")),
        )
    }

    /// Whether the comment at `index` keeps an engine from trimming a space, or from seeing a tag.
    fn parts_code(&self, index: usize) -> bool {
        let (lexed, source) = (self.lexed, self.lexed.source);
        let is_space =
            |token: &&Token| matches!(token.kind, Kind::Text(_)) && lexed.is_blank(token);
        let before = lexed.tokens[..index].iter().rfind(|it| !is_space(it)).map(|it| &it.kind);
        let after = lexed.tokens[index + 1..].iter().find(|it| !is_space(it)).map(|it| &it.kind);
        // Jinja can be set to drop the line break after any statement, and the indent before one.
        let touches_logic = [index.wrapping_sub(1), index + 1].into_iter().any(|token| {
            matches!(lexed.tokens.get(token).map(|it| &it.kind), Some(Kind::MergeTag(tag)) if is_logic(source.text(*tag)))
        });
        touches_logic
            || matches!(after, Some(Kind::MergeTag(tag)) if trims_before(source.text(*tag)))
            || match before {
                Some(Kind::MergeTag(tag)) => {
                    trims_after(source.text(*tag))
                        || source.text(*tag).ends_with(char::is_alphanumeric)
                }
                Some(Kind::Text(text)) => source.text(*text).ends_with(['{', '$', '@', '#']),
                _ => false,
            }
    }

    /// Authors put a loop in a comment to keep it between the rows of a table.
    fn comment(&mut self, comment: Span, at: Position) -> Node {
        let source = self.lexed.source;
        let tags: Vec<_> = source.merge_tags_in(comment).map(|it| source.text(it)).collect();
        if self.is_hidden {
            return Node::fragment(tags.into_iter().map(|tag| self.merge_tag(tag)));
        }
        // The text part needs a comment's loops and branches, but not its values.
        let logic =
            Node::fragment(tags.iter().filter(|tag| is_logic(tag)).map(|tag| self.merge_tag(tag)));
        // The words may be a part of the code, as they are between `capture` and `endcapture`.
        let inside =
            source.text(comment).strip_prefix("<!--").and_then(|it| it.strip_suffix("-->"));
        let whole = inside.filter(|it| {
            !logic.is_empty() && (source.is_trusted || is_inert_merge_tag(&format!(" {it}")))
        });
        let html = match whole {
            Some(_) => source.text(comment).to_owned(),
            None => format!("<!-- {} -->", tags.join(" ")),
        };
        if whole.is_none()
            && tags.iter().any(|tag| tag.starts_with("{%") && tag.contains("capture"))
        {
            let message = Advice::new(
                "the markup that this comment captures was dropped",
                "move the capture out of the comment",
            );
            self.report.warn_with(Remedy::TrustMergeTags, at, message);
        }
        Node::fragment([Node::dangerously_unescaped(html), Node::text_only(logic)])
    }

    fn template_doctype(&mut self, doctype: &str, at: Position) -> Node {
        let is_sound = self.set_doctype(&mut Element::new(Tag::HTML), doctype, at);
        Verbatim::Doctype(if is_sound { doctype } else { "<!DOCTYPE html>" }.into()).into_node()
    }

    fn json_ld(&mut self, json: Span, at: Position) -> Node {
        let mut script = JsonLdScript::default();
        for piece in self.lexed.source.pieces(json) {
            match piece {
                Piece::MergeTag(tag) => script.push_tag(tag),
                Piece::Text(json) => {
                    if let Some(tag) =
                        merge_tag_spans(json).map(|tag| &json[tag]).find(|tag| tag.starts_with('<'))
                    {
                        let message = Advice::new(
                            format_args!(
                                "the merge tag {} holds markup, so it was escaped as JSON",
                                excerpt(tag)
                            ),
                            "move the markup outside the tag",
                        );
                        self.report.warn_with(Remedy::TrustMergeTags, at, message);
                    }
                    script.push_json(json);
                }
            }
        }
        script.into_node()
    }

    /// A tag such as `<repeater>`, which its provider removes, and which stylesheets look through.
    fn engine_tag(&mut self, start: &StartTag, at: Position) -> Node {
        let source = self.lexed.source;
        let (name, attributes) = (source.text(start.name), self.lexed.attributes(start));
        let span = attributes
            .first()
            .zip(attributes.last())
            .map(|(first, last)| Span::new(first.whole.start(), last.whole.end()));
        if span.is_none_or(|span| self.is_safe_in_tag(span)) {
            return Node::dangerously_unescaped(source.text(start.whole));
        }
        let message = Advice::new(
            format_args!(
                "the attributes of `<{name}>` were dropped, because they could run code or break the tag"
            ),
            "take out handlers, scripts and markup",
        );
        self.report.warn(WarningKind::Unsafe, at, message);
        Node::dangerously_unescaped(format!(
            "<{name}{}>",
            if start.closes_itself { " /" } else { "" }
        ))
    }
}

/// A template's text. A parser drops the line break that `starts_pre`.
pub(super) fn spelled(html: &str, starts_pre: bool) -> Node {
    let shown = html.strip_prefix('\n').filter(|_| starts_pre).unwrap_or(html);
    let (text, html) = (unescape(shown, htmlize::Context::General), Str::from(html));
    match html.is_empty() {
        true => Node::empty(),
        false => {
            Verbatim::Text { text: if html == *text { html.clone() } else { text.into() }, html }
                .into_node()
        }
    }
}
