//! Splits CSS into rules and declarations where a browser does, so that a fault costs no more than
//! it would there. lightningcss drops all of a rule's declarations up to a bad one.

use cssparser::{CowRcStr, Parser, SourceLocation, Token};

/// What a block may hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Holds {
    /// A whole file, which may be wrapped in `<!--` and `-->`.
    Sheet,
    Rules,
    /// Declarations, and nested rules.
    Declarations,
}

/// After one that has a block, the parser stands at the start of that block.
pub(crate) enum Item<'i> {
    Declaration(Written<'i>),
    Rule { prelude: &'i str },
    AtRule { name: CowRcStr<'i>, prelude: &'i str, has_block: bool },
    Stray(&'i str),
}

/// A declaration that has not been checked.
pub(crate) struct Written<'i> {
    pub(crate) name: CowRcStr<'i>,
    pub(crate) value: &'i str,
    pub(crate) is_important: bool,
}

/// Whether something with a merge tag's delimiters could not be CSS.
pub(crate) fn is_merge_tag(tag: &str) -> bool {
    let name = tag.trim_matches(['{', '}', '$', '*', '|', '%']);
    !tag.starts_with(['[', '<'])
        && name.chars().all(|c| c.is_alphanumeric() || " _-.:|#/".contains(c))
}

pub(crate) fn next_item<'i>(
    parser: &mut Parser<'i>,
    holds: Holds,
) -> Option<(Item<'i>, SourceLocation)> {
    let (start, first) = loop {
        parser.skip_whitespace();
        let start = parser.state();
        match parser.next_including_whitespace_and_comments().ok()? {
            Token::Semicolon if holds == Holds::Declarations => {}
            Token::CDO | Token::CDC if holds == Holds::Sheet => {}
            token => break (start, token.clone()),
        }
    };
    let item = match first {
        Token::AtKeyword(name) => {
            let Stretch { text, has_block, .. } = stretch(parser, true, true);
            Item::AtRule { name, prelude: text, has_block }
        }
        Token::Ident(name) if holds == Holds::Declarations && parser.expect_colon().is_ok() => {
            let after_colon = parser.position().byte_index() - start.position().byte_index();
            let Stretch { text, has_block, bang } = stretch(parser, true, !name.starts_with("--"));
            match has_block {
                true => Item::Rule {
                    prelude: &parser.slice_from(start.position())[..after_colon + text.len()],
                },
                false => Item::Declaration(Written {
                    name,
                    value: &text[..bang.unwrap_or(text.len())],
                    is_important: bang.is_some(),
                }),
            }
        }
        _ => {
            parser.reset(&start);
            match stretch(parser, holds == Holds::Declarations, true) {
                Stretch { text, has_block: true, .. } => Item::Rule { prelude: text },
                Stretch { text, .. } => Item::Stray(text),
            }
        }
    };
    Some((item, start.source_location()))
}

struct Stretch<'i> {
    text: &'i str,
    has_block: bool,
    /// Where the `!important` that ends the text starts.
    bang: Option<usize>,
}

fn stretch<'i>(
    parser: &mut Parser<'i>,
    ends_at_semicolon: bool,
    ends_at_block: bool,
) -> Stretch<'i> {
    let (start, mut last_bang, mut bang) = (parser.position(), None, None);
    loop {
        parser.skip_whitespace();
        let end = parser.position();
        let has_block = match parser.next_including_whitespace_and_comments() {
            Err(_) => false,
            Ok(Token::Semicolon) if ends_at_semicolon => false,
            Ok(Token::CurlyBracketBlock) if ends_at_block => true,
            Ok(token) => {
                bang = last_bang.filter(
                    |_| matches!(token, Token::Ident(word) if word.eq_ignore_ascii_case("important")),
                );
                last_bang = matches!(token, Token::Delim('!'))
                    .then(|| end.byte_index() - start.byte_index());
                continue;
            }
        };
        return Stretch { text: parser.slice(start..end), has_block, bang };
    }
}

/// The stretches of `list` between the commas that are outside any bracket.
pub(crate) fn split_at_commas(list: &str) -> Vec<&str> {
    if !list.contains(['(', '[', '{', '"', '\'', '\\', '/']) {
        return list.split(',').collect();
    }
    let (mut parser, mut parts, mut start) = (Parser::new(list), Vec::new(), 0);
    while let Ok(token) = parser.next() {
        if *token == Token::Comma {
            let after = parser.position().byte_index();
            parts.push(&list[std::mem::replace(&mut start, after)..after - 1]);
        }
    }
    parts.push(&list[start..]);
    parts
}
