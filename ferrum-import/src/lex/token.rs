use ferrum_core::Condition;

use super::{Source, Span};
use crate::position::Position;

pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) at: Position,
}

pub(crate) enum Kind {
    /// With its character references as they were written.
    Text(Span),
    MergeTag(Span),
    /// A comment without merge tags. It shows nothing, but parts the text around it.
    Skipped,
    /// A comment that holds merge tags.
    Comment(Span),
    Doctype(Span),
    Start(StartTag),
    /// The name.
    End(Span),
    /// A conditional comment, whose content is the tokens up to the next `EndHidden`.
    Hidden(Condition),
    EndHidden,
    /// A marker that only Outlook reads, before content that is there for everyone else.
    If(Condition),
    EndIf,
}

pub(crate) struct StartTag {
    /// From `<` to `>`.
    pub(crate) whole: Span,
    pub(crate) name: Span,
    /// A range of [`Lexed::attributes`].
    pub(super) attributes: Span,
    /// What `<style>` and the like hold. Their end tag makes no token.
    pub(crate) content: Option<Span>,
    pub(crate) closes_itself: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct RawAttribute {
    pub(crate) whole: Span,
    /// It may hold merge tags, or be one.
    pub(crate) name: Span,
    /// Inside the quotes.
    pub(crate) value: Span,
}

pub(crate) struct Lexed<'a> {
    pub(crate) source: &'a Source<'a>,
    pub(crate) tokens: Vec<Token>,
    pub(super) attributes: Vec<RawAttribute>,
}

impl<'a> Lexed<'a> {
    pub(crate) fn attributes(&self, tag: &StartTag) -> &[RawAttribute] {
        &self.attributes[tag.attributes.start()..tag.attributes.end()]
    }

    /// The first attribute called `name`, as it was written.
    pub(crate) fn value(&self, tag: &StartTag, name: &str) -> Option<&'a str> {
        let is_named = |it: &&RawAttribute| self.source.text(it.name).eq_ignore_ascii_case(name);
        self.attributes(tag).iter().find(is_named).map(|it| self.source.text(it.value))
    }

    pub(crate) fn start_tag(&self, token: usize) -> Option<&StartTag> {
        match &self.tokens[token].kind {
            Kind::Start(tag) => Some(tag),
            _ => None,
        }
    }

    pub(crate) fn is_blank(&self, token: &Token) -> bool {
        matches!(token.kind, Kind::Skipped)
            || matches!(token.kind, Kind::Text(text) if self.source.text(text).trim_ascii().is_empty())
    }
}
