//! A value in its author's own words and digits, with the comments and the spare space taken out,
//! and with whatever the end of the text left open closed.

use std::borrow::Cow;

use cssparser::{Parser, ToCss, Token};
use ferrum_core::__private::check::Advice;
use ferrum_core::__private::css::inside;

use crate::harm::without_markup;
use crate::lightning::{is_too_costly, too_costly};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Commas {
    Spaced,
    Tight,
}

/// The error is the cause and the fix, as a clause.
pub(crate) fn spelt(value: &str, commas: Commas) -> Result<Cow<'_, str>, Advice> {
    let trimmed = value.trim_ascii();
    let is_plain =
        |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b' ' | b'#' | b'%' | b'-' | b'.');
    if trimmed.bytes().all(is_plain) && !trimmed.as_bytes().windows(2).any(|it| it == b"  ") {
        return Ok(trimmed.into());
    }
    if is_too_costly(value) {
        return Err(too_costly());
    }
    let mut out = String::with_capacity(value.len());
    write(&mut Parser::new(value), commas, true, &mut out)?;
    Ok(if out.contains(['<', '>']) { without_markup(&out) } else { out }.into())
}

fn write(
    parser: &mut Parser,
    commas: Commas,
    is_outermost: bool,
    out: &mut String,
) -> Result<(), Advice> {
    let (mut takes_space, mut wants_space) = (false, false);
    loop {
        let start = parser.position();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
            return Ok(());
        };
        let source = parser.slice_from(start);
        let closing = match token {
            Token::WhiteSpace(_) | Token::Comment(_) => {
                wants_space |= takes_space;
                continue;
            }
            Token::Comma => {
                out.push(',');
                (takes_space, wants_space) = (false, commas == Commas::Spaced);
                continue;
            }
            Token::BadUrl(_) => {
                return Err(Advice::new(
                    "the URL holds a space, quote or bracket",
                    "put it in quotes",
                ));
            }
            Token::BadString(_) => {
                return Err(Advice::new("a quote is not closed on its line", "close it"));
            }
            Token::CloseParenthesis | Token::CloseSquareBracket | Token::CloseCurlyBracket => {
                return Err(Advice::new("a bracket closes that was never opened", "remove it"));
            }
            Token::Delim('\\') => return Err(Advice::new("a `\\` ends the line", "remove it")),
            Token::Delim('!') if is_outermost => {
                return Err(Advice::new(
                    "only `important` can follow a `!`, once and last",
                    "remove the rest",
                ));
            }
            Token::Function(_) | Token::ParenthesisBlock => Some(')'),
            Token::SquareBracketBlock => Some(']'),
            Token::CurlyBracketBlock => Some('}'),
            _ => None,
        };
        out.extend(std::mem::take(&mut wants_space).then_some(' '));
        takes_space = true;
        let is_cut_short = match token {
            Token::QuotedString(_) => source.len() < 2 || !source.ends_with(&source[..1]),
            Token::UnquotedUrl(_) => !source.ends_with(')'),
            _ => false,
        };
        match &token {
            _ if is_cut_short || source.contains(['\\', '\0']) => _ = token.to_css(out),
            Token::Dimension { unit, .. } if unit.is_ascii() => {
                out.extend(source.chars().map(|it| it.to_ascii_lowercase()));
            }
            _ => out.push_str(source),
        }
        if let Some(closing) = closing {
            inside(parser, |parser| write(parser, commas, false, out)).ok_or_else(too_costly)??;
            out.push(closing);
        }
    }
}
