//! A value, taken apart at its `var()`s.

use std::ops::Range;

use cssparser::{Parser, Token};
use ferrum_core::__private::css::inside;
use ferrum_core::Str;

#[derive(Debug)]
pub(crate) struct VarText {
    text: Str,
    pub(crate) references: Vec<Reference>,
}

/// One `var()` that is not inside another.
#[derive(Debug)]
pub(crate) struct Reference {
    pub(crate) span: Range<usize>,
    pub(crate) name: Str,
    pub(crate) fallback: Option<VarText>,
}

impl VarText {
    pub(crate) fn new(text: &str) -> Self {
        let mut references = Vec::new();
        if text.as_bytes().windows(4).any(|word| word.eq_ignore_ascii_case(b"var(")) {
            find_references(&mut Parser::new(text), &mut references);
        }
        Self { text: text.into(), references }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }
}

fn find_references(parser: &mut Parser, found: &mut Vec<Reference>) {
    loop {
        parser.skip_whitespace();
        let start = parser.position().byte_index();
        match parser.next() {
            Err(_) => return,
            Ok(Token::Function(name)) if name.eq_ignore_ascii_case("var") => {
                if let Some((name, fallback)) = inside(parser, arguments).flatten() {
                    found.push(Reference {
                        span: start..parser.position().byte_index(),
                        name,
                        fallback,
                    });
                }
            }
            Ok(Token::Function(_) | Token::ParenthesisBlock) => {
                _ = inside(parser, |parser| find_references(parser, found))
            }
            Ok(_) => {}
        }
    }
}

fn arguments(parser: &mut Parser) -> Option<(Str, Option<VarText>)> {
    let name = Str::from(&**parser.expect_ident().ok()?);
    Some((name, parser.expect_comma().is_ok().then(|| VarText::new(rest(parser).trim()))))
}

/// The source from here to the end of the block.
pub(crate) fn rest<'i>(parser: &mut Parser<'i>) -> &'i str {
    let start = parser.position();
    while parser.next_including_whitespace_and_comments().is_ok() {}
    parser.slice_from(start)
}
