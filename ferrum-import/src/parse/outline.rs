//! What has to be known about the tokens as a whole before they are parsed.

use html5ever::tokenizer::Doctype;

use crate::lex::{Kind, Lexed, starts_with};

#[derive(Default)]
pub(crate) struct Outline<'a> {
    /// It has a doctype, `<html>`, `<head>` or `<body>`.
    pub(crate) is_document: bool,
    pub(crate) doctype: Option<(usize, &'a str)>,
    pub(super) starts_with_column: bool,
    /// The index of the last start tag or text that everyone sees.
    pub(super) last_content: usize,
}

impl<'a> Outline<'a> {
    pub(super) fn of(lexed: &Lexed<'a>) -> Self {
        let (mut outline, mut is_hidden, mut has_tag) = (Self::default(), false, false);
        for (index, token) in lexed.tokens.iter().enumerate() {
            match &token.kind {
                Kind::Hidden(_) => is_hidden = true,
                Kind::EndHidden => is_hidden = false,
                _ if is_hidden => {}
                Kind::Doctype(doctype) if !outline.is_document => {
                    outline.doctype = Some((index, lexed.source.text(*doctype)));
                    outline.is_document = true;
                }
                Kind::Start(tag) => {
                    let is = |name: &str| lexed.source.text(tag.name).eq_ignore_ascii_case(name);
                    outline.is_document |= is("html") || is("head") || is("body");
                    outline.starts_with_column |= !has_tag && is("col");
                    has_tag |= !(is("style") || is("link") || is("meta") || is("title"));
                    outline.last_content = index;
                }
                Kind::Text(_) if !lexed.is_blank(token) => outline.last_content = index,
                _ => {}
            }
        }
        outline
    }

    /// The doctype that the output will have, which decides a few rules of parsing.
    pub(super) fn doctype_token(&self) -> Doctype {
        let text = self.doctype.map_or("html", |(_, text)| text["<!doctype".len()..].trim_start());
        let (name, rest) = text.split_once([' ', '\n', '\t', '>']).unwrap_or((text, ""));
        let mut identifiers = rest.split(['"', '\'']).skip(1).step_by(2).map(Into::into);
        let public_id = starts_with(rest.trim_start(), "public").then(|| identifiers.next());
        Doctype {
            name: Some(name.to_ascii_lowercase().into()),
            public_id: public_id.flatten(),
            system_id: identifiers.next(),
            force_quirks: false,
        }
    }
}
