//! Makes CSS fit for lightningcss, which knows no merge tags and sets no limit on its recursion.

use std::borrow::Cow;
use std::ops::Range;

use cssparser::{Parser, SourceLocation, Token};
use ferrum_core::__private::inside;

use crate::lower::MAX_FUNCTION_DEPTH;
use crate::template::rest;

const MAX_BLOCK_DEPTH: usize = 16;
/// lightningcss takes the square of their number to add up the terms of a `calc()`.
const MAX_TOKENS_IN_BRACKETS: usize = 500;
/// It reads arithmetic that it cannot work out twice over at each level, white space and all. A
/// data URL is never this deep.
const MAX_BYTES_REREAD: usize = 256 * 1024;
const REREAD_FROM_DEPTH: usize = 3;

/// Whether something with a merge tag's delimiters could not be CSS.
pub(super) fn is_merge_tag(tag: &str) -> bool {
    let name = tag.trim_matches(['{', '}', '$', '*', '|', '%']);
    !tag.starts_with(['[', '<'])
        && name.chars().all(|c| c.is_alphanumeric() || " _-.:|#/".contains(c))
}

/// `css` with the inside of each bracket that is too deep or too long blanked out, line breaks apart. Each is
/// reported by its line, from 0, and column.
pub(super) fn without_deep_nesting(css: &str, mut report: impl FnMut(u32, u32)) -> Cow<'_, str> {
    let mut too_deep = Vec::new();
    find(&mut Parser::new(css), (0, 0), &mut too_deep);
    if too_deep.is_empty() {
        return css.into();
    }
    let (mut screened, mut copied) = (String::with_capacity(css.len()), 0);
    for (span, place) in too_deep {
        report(place.line, place.column);
        screened.push_str(&css[copied..span.start]);
        screened.extend(css[span.clone()].chars().map(|c| if c == '\n' { c } else { ' ' }));
        copied = span.end;
    }
    (screened + &css[copied..]).into()
}

/// Returns how many tokens it read.
fn find(
    parser: &mut Parser,
    (blocks, functions): (usize, usize),
    refused: &mut Vec<(Range<usize>, SourceLocation)>,
) -> usize {
    let mut tokens = 0;
    loop {
        tokens += 1;
        let depths = match parser.next() {
            Err(_) => return tokens,
            Ok(Token::CurlyBracketBlock) => (blocks + 1, functions),
            Ok(Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock) => {
                (blocks, functions + 1)
            }
            Ok(_) => continue,
        };
        inside(parser, |parser| {
            let (start, place, earlier) =
                (parser.position().byte_index(), parser.current_source_location(), refused.len());
            if depths.0 <= MAX_BLOCK_DEPTH && depths.1 <= MAX_FUNCTION_DEPTH {
                let inner = find(parser, depths, refused);
                tokens += inner;
                let is_costly = depths.1 >= REREAD_FROM_DEPTH
                    && parser.position().byte_index() - start > MAX_BYTES_REREAD >> depths.1;
                // The outermost function is the one to blank, so that the blank is read only once.
                let holds_refused = refused.len() > earlier;
                if depths.1 == 0 || inner <= MAX_TOKENS_IN_BRACKETS && !is_costly && !holds_refused
                {
                    return;
                }
            }
            rest(parser);
            refused.truncate(earlier);
            refused.push((start..parser.position().byte_index(), place));
        });
    }
}
