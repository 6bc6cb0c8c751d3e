//! The ways into lightningcss. It sets no limit on its recursion, and panics on some arithmetic,
//! grids and media queries, so each function here screens the text that it hands over.

use cssparser::{Parser, Token};
use ferrum_core::__private::check::Advice;
use ferrum_core::__private::css::inside;
use ferrum_core::Color;
use lightningcss::printer::PrinterOptions;
use lightningcss::properties::{Property, PropertyId};
use lightningcss::rules::CssRule;
use lightningcss::rules::supports::SupportsCondition;
use lightningcss::stylesheet::{ParserOptions, StyleSheet};
use lightningcss::traits::{Parse, ToCss};
use lightningcss::values::color::{CssColor, SRGB};

/// lightningcss tries each reading of a nested function in turn, which is exponential in the depth.
pub(crate) const MAX_BRACKET_DEPTH: usize = 8;
/// It takes the square of their number to add up the terms of a `calc()`.
const MAX_TOKENS_IN_BRACKETS: usize = 500;
/// It reads what it cannot work out twice over at each level, white space and all. A data URL is
/// never this deep.
const MAX_BYTES_REREAD: usize = 256 * 1024;
const REREAD_FROM_DEPTH: usize = 3;

pub(crate) fn too_costly() -> Advice {
    Advice::new("brackets nest too deep or hold too much here", "simplify the rule or the value")
}

pub(crate) fn is_arithmetic(function: &str) -> bool {
    const NAMES: [&str; 21] = [
        "calc", "min", "max", "clamp", "round", "mod", "rem", "abs", "sign", "sin", "cos", "tan",
        "asin", "acos", "atan", "atan2", "pow", "sqrt", "hypot", "log", "exp",
    ];
    NAMES.iter().any(|name| name.eq_ignore_ascii_case(function))
}

fn opens_bracket(token: &Token) -> bool {
    matches!(
        token,
        Token::Function(_)
            | Token::ParenthesisBlock
            | Token::SquareBracketBlock
            | Token::CurlyBracketBlock
    )
}

/// Whether the brackets of a value or a prelude nest too deep or hold too much.
pub(crate) fn is_too_costly(css: &str) -> bool {
    css.contains(['(', '[', '{']) && count_tokens(&mut Parser::new(css), 0).is_none()
}

/// `None` past a limit.
fn count_tokens(parser: &mut Parser, depth: usize) -> Option<usize> {
    let (start, mut tokens) = (parser.position().byte_index(), 0);
    while let Ok(token) = parser.next() {
        tokens += 1;
        if opens_bracket(token) {
            tokens += (depth < MAX_BRACKET_DEPTH)
                .then(|| inside(parser, |parser| count_tokens(parser, depth + 1)))???;
        }
    }
    let is_long = depth >= REREAD_FROM_DEPTH
        && parser.position().byte_index() - start > MAX_BYTES_REREAD >> depth;
    (depth == 0 || tokens < MAX_TOKENS_IN_BRACKETS && !is_long).then_some(tokens)
}

/// Whether any token passes `test`, which may read the block that it opens.
fn any_token(parser: &mut Parser, test: &mut dyn FnMut(&Token, &mut Parser) -> Verdict) -> bool {
    while let Ok(token) = parser.next().cloned() {
        let is_found = match test(&token, parser) {
            Verdict::Is(is_found) => is_found,
            Verdict::LookInside => {
                opens_bracket(&token)
                    && inside(parser, |parser| any_token(parser, test)).unwrap_or(true)
            }
        };
        if is_found {
            return true;
        }
    }
    false
}

enum Verdict {
    Is(bool),
    LookInside,
}

fn block_has(parser: &mut Parser, is_wanted: impl Fn(&Token) -> bool) -> bool {
    let mut test = |token: &Token, _: &mut Parser| match is_wanted(token) {
        true => Verdict::Is(true),
        false => Verdict::LookInside,
    };
    inside(parser, |parser| any_token(parser, &mut test)).unwrap_or(true)
}

fn starts_arithmetic(token: &Token) -> bool {
    matches!(token, Token::Function(name) if is_arithmetic(name))
}

/// What `read` makes of `css`, if that is one valid rule with nothing in its block.
pub(crate) fn with_lone_rule<T>(css: &str, read: impl FnOnce(&CssRule) -> Option<T>) -> Option<T> {
    if is_too_costly(css) || is_unfit_prelude(css) {
        return None;
    }
    match &StyleSheet::parse(css, ParserOptions::default()).ok()?.rules.0[..] {
        [rule] => read(rule),
        _ => None,
    }
}

fn is_unfit_prelude(css: &str) -> bool {
    let is_at_rule = css.starts_with('@');
    any_token(&mut Parser::new(css), &mut |token, parser| match token {
        Token::CurlyBracketBlock => Verdict::Is(block_has(parser, |_| true)),
        Token::AtKeyword(name) => Verdict::Is(!matches!(&**name, "media" | "import")),
        // This one's argument is kept as text.
        Token::Function(name) if is_at_rule && name.eq_ignore_ascii_case("supports") => {
            Verdict::Is(false)
        }
        // Inside any other function, arithmetic may be read as a colour's.
        Token::Function(name) if !is_arithmetic(name) => {
            Verdict::Is(block_has(parser, starts_arithmetic))
        }
        // An escape such as `screen\9` would be lost in printing, and the query would hold.
        Token::Ident(name) if is_at_rule => Verdict::Is(
            !name.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
                || is_compared_with_word(parser),
        ),
        _ => Verdict::LookInside,
    })
}

/// `(width < height)` fails an assertion.
fn is_compared_with_word(parser: &mut Parser) -> bool {
    let (start, mut is_compared) = (parser.state(), false);
    let is_word = loop {
        match parser.next() {
            Ok(Token::Delim('<' | '>' | '=')) => is_compared = true,
            token => break matches!(token, Ok(Token::Ident(_))),
        }
    };
    parser.reset(&start);
    is_compared && is_word
}

pub(crate) fn supports_condition(prelude: &str) -> Option<SupportsCondition<'_>> {
    (!is_too_costly(prelude)).then(|| SupportsCondition::parse_string(prelude).ok())?
}

pub(crate) fn minified(value: &impl ToCss) -> String {
    value
        .to_css_string(PrinterOptions { minify: true, ..PrinterOptions::default() })
        .unwrap_or_default()
}

/// What a colour function comes to. One outside sRGB is clipped, as browsers do.
pub(crate) fn color(call: &str) -> Option<Color> {
    const CHANNELS: [&str; 13] =
        ["r", "g", "b", "h", "s", "l", "w", "c", "a", "x", "y", "z", "alpha"];
    let is_channel = |token: &Token| matches!(token, Token::Ident(name) if CHANNELS.iter().any(|it| it.eq_ignore_ascii_case(name)));
    // The panic is where a percentage is wanted and a sum of constants gives something else. Only
    // the sums of a relative colour are left to lightningcss.
    let mut is_unfit = |token: &Token, parser: &mut Parser| match starts_arithmetic(token) {
        true => Verdict::Is(!block_has(parser, is_channel)),
        false => Verdict::LookInside,
    };
    if is_too_costly(call) || any_token(&mut Parser::new(call), &mut is_unfit) {
        return None;
    }
    let SRGB { r, g, b, alpha } = SRGB::try_from(&CssColor::parse_string(call).ok()?).ok()?;
    let [red, green, blue] = [r, g, b].map(|channel| (channel * 255.0).round() as u8);
    Some(Color::rgba(red, green, blue, alpha))
}

/// Whether lightningcss knows the property, and cannot vouch for the value. It is never shown
/// arithmetic or a grid.
pub(crate) fn doubts(property: &str, value: &str) -> bool {
    let id = PropertyId::from(property);
    if matches!(id, PropertyId::Custom(_)) {
        return false;
    }
    let mut is_unfit = |token: &Token, _: &mut Parser| match starts_arithmetic(token) {
        true => Verdict::Is(true),
        false => Verdict::LookInside,
    };
    matches!(property, "grid" | "grid-template" | "grid-template-areas")
        || value.contains('(')
            && (is_too_costly(value) || any_token(&mut Parser::new(value), &mut is_unfit))
        || !matches!(
            Property::parse_string(id, value, ParserOptions::default()),
            Ok(parsed) if !matches!(parsed, Property::Unparsed(_))
        )
}
