//! Reads typed values out of normalised CSS, and catches the usual slips in the rest.

use cssparser::{ParseError, Parser, Token};
use cssparser_color::{hsl_to_rgb, hwb_to_rgb};

use super::property::Grammar;
use crate::error::Advice;
use crate::value::CssForm;
use crate::{Align, Border, BorderStyle, Color, Css, FontFamily, Length, Sides, Unit, Value};

const GLOBAL: &[&str] = &["inherit", "initial", "unset", "revert", "revert-layer"];
/// `windowtext` and `auto` come from Word.
const COLORS: &[&str] = &[
    "currentcolor",
    "canvas",
    "canvastext",
    "linktext",
    "graytext",
    "buttontext",
    "buttonface",
    "highlight",
    "highlighttext",
    "window",
    "windowtext",
    "auto",
];
const BORDERS: &[&str] = &[
    "none", "hidden", "solid", "dashed", "dotted", "double", "groove", "ridge", "inset", "outset",
    "thin", "medium", "thick",
];
const BACKGROUNDS: &[&str] = &[
    "none",
    "left",
    "right",
    "top",
    "bottom",
    "center",
    "cover",
    "contain",
    "repeat",
    "repeat-x",
    "repeat-y",
    "no-repeat",
    "space",
    "round",
    "scroll",
    "fixed",
    "local",
    "border-box",
    "padding-box",
    "content-box",
    "text",
];

/// The error is the cause and the fix, as a clause.
pub(super) fn read(grammar: Grammar, css: Css) -> Result<Value, Advice> {
    match typed(grammar, &css.text) {
        Some(value) => Ok(value),
        None => find_slip(grammar, &css.text).map_or(Ok(Value::Css(css)), Err),
    }
}

fn typed(grammar: Grammar, css: &str) -> Option<Value> {
    let mut parser = Parser::new(css);
    let value = match grammar {
        Grammar::Color | Grammar::Background => parse_color(&mut parser).map(Value::Color),
        Grammar::Length => length(&mut parser, false).map(Value::Length),
        Grammar::Factor => length(&mut parser, true).map(Value::Length),
        Grammar::Sides => sides(&mut parser).map(Value::Sides),
        Grammar::Border => border(&mut parser).map(Value::Border),
        Grammar::FontFamily => font_family(&mut parser).map(Value::FontFamily),
        Grammar::Align => return Align::from_keyword(css).map(Value::Align),
        Grammar::Keyword => {
            let text = css.to_ascii_lowercase().into();
            return Some(Value::Css(Css { text, form: CssForm::Plain }));
        }
        Grammar::Any => None,
    };
    value.filter(|_| parser.is_exhausted())
}

fn find_slip(grammar: Grammar, css: &str) -> Option<Advice> {
    let mut parser = Parser::new(css);
    while let Ok(token) = parser.next() {
        match (grammar, token) {
            (_, Token::Ident(word)) if word.starts_with('-') || is_among(GLOBAL, word) => {}
            (Grammar::Color | Grammar::Border | Grammar::Background, Token::Ident(word)) => {
                let is_known = word.parse::<Color>().is_ok()
                    || is_among(COLORS, word)
                    || grammar == Grammar::Border && is_among(BORDERS, word)
                    || grammar == Grammar::Background && is_among(BACKGROUNDS, word);
                if !is_known {
                    return Some(Color::advice(word));
                }
            }
            (Grammar::Color, Token::Hash(_) | Token::IDHash(_) | Token::Function(_)) => {}
            (Grammar::Color, _) => return Some(Color::advice(css)),
            (Grammar::Length | Grammar::Sides | Grammar::Border, Token::Number { value, .. })
                if *value != 0.0 =>
            {
                return Some(Advice::new(
                    "a length needs a unit",
                    format_args!("write `{value}px`"),
                ));
            }
            (Grammar::Align, _) if !css.eq_ignore_ascii_case("match-parent") => {
                return Some(Advice::new(
                    "it is no alignment",
                    "use `start`, `center`, `end`, `left`, `right` or `justify`",
                ));
            }
            _ => {}
        }
    }
    None
}

fn is_among(keywords: &[&str], word: &str) -> bool {
    keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// A colour, or `light-dark()` of two.
pub(crate) fn parse_color(parser: &mut Parser) -> Option<Color> {
    if parser.try_parse(|parser| parser.expect_function_matching("light-dark")).is_err() {
        return single_color(parser);
    }
    let pair = |parser: &mut Parser| {
        let light = single_color(parser)?;
        parser.expect_comma().ok()?;
        Some(light.with_dark(single_color(parser)?))
    };
    parser.parse_nested_block(|parser| Ok::<_, ParseError<()>>(pair(parser))).ok()?
}

fn single_color(parser: &mut Parser) -> Option<Color> {
    let from_unit = |(red, green, blue): (f32, f32, f32), alpha: Option<f32>| {
        let [red, green, blue] = [red, green, blue].map(|channel| (channel * 255.0).round() as u8);
        Color::rgba(red, green, blue, alpha.unwrap_or(0.0))
    };
    let turn = |hue: Option<f32>| hue.unwrap_or(0.0).rem_euclid(360.0) / 360.0;
    let share = |share: Option<f32>| share.unwrap_or(0.0);
    Some(match cssparser_color::Color::parse(parser).ok()? {
        cssparser_color::Color::Rgba(c) => Color::rgba(c.red, c.green, c.blue, c.alpha),
        cssparser_color::Color::Hsl(c) if turn(c.hue).is_finite() => {
            from_unit(hsl_to_rgb(turn(c.hue), share(c.saturation), share(c.lightness)), c.alpha)
        }
        cssparser_color::Color::Hwb(c) if turn(c.hue).is_finite() => {
            from_unit(hwb_to_rgb(turn(c.hue), share(c.whiteness), share(c.blackness)), c.alpha)
        }
        _ => return None,
    })
}

fn attempt<T>(parser: &mut Parser, read: impl FnOnce(&mut Parser) -> Option<T>) -> Option<T> {
    parser.try_parse(|parser| read(parser).ok_or(())).ok()
}

fn length(parser: &mut Parser, takes_numbers: bool) -> Option<Length> {
    parser.skip_whitespace();
    let start = parser.position();
    let length = match parser.next().ok()? {
        Token::Number { value, .. } if takes_numbers => Length::new(*value, Unit::Number),
        Token::Number { value: 0.0, .. } => Length::ZERO,
        Token::Percentage { unit_value, .. } => {
            Length::percent((f64::from(*unit_value) * 100.0) as f32)
        }
        Token::Ident(word) if word.eq_ignore_ascii_case("auto") => Length::AUTO,
        Token::Dimension { value, unit, .. } => {
            let units = [("px", Unit::Px), ("em", Unit::Em), ("pt", Unit::Pt)];
            Length::new(
                *value,
                units.into_iter().find(|(name, _)| unit.eq_ignore_ascii_case(name))?.1,
            )
        }
        _ => return None,
    };
    // Past this an `f32` would change the digits.
    (length.value().abs() < 1e7).then(|| length.with_digits_of(parser.slice_from(start)))
}

fn sides(parser: &mut Parser) -> Option<Sides> {
    let mut next = || attempt(parser, |parser| length(parser, false));
    let top = next()?;
    let right = next().unwrap_or(top);
    let bottom = next().unwrap_or(top);
    Some(Sides::new(top, right, bottom, next().unwrap_or(right)))
}

fn border(parser: &mut Parser) -> Option<Border> {
    let (mut width, mut style, mut color) = (None, None, None);
    for _ in 0..3 {
        width = width.or_else(|| attempt(parser, |parser| length(parser, false)));
        style = style.or_else(|| {
            attempt(parser, |parser| BorderStyle::from_keyword(parser.expect_ident().ok()?))
        });
        color = color.or_else(|| attempt(parser, parse_color));
    }
    Some(Border::new(width?, style?, color?))
}

pub(super) fn whole_font_family(css: &str) -> Option<FontFamily> {
    font_family(&mut Parser::new(css))
}

fn font_family(parser: &mut Parser) -> Option<FontFamily> {
    let mut names = vec![String::new()];
    while let Ok(token) = parser.next() {
        let name = names.last_mut()?;
        match token {
            Token::Comma if !name.is_empty() => names.push(String::new()),
            Token::QuotedString(quoted) if name.is_empty() => name.push_str(quoted),
            Token::Ident(word) if !is_among(GLOBAL, word) => {
                name.extend([if name.is_empty() { "" } else { " " }, word]);
            }
            _ => return None,
        }
    }
    (!names.last()?.is_empty()).then(|| FontFamily::new(names))
}

/// The colour among the parts of a shorthand such as `background`.
pub fn shorthand_color(css: &str) -> Option<Color> {
    let mut parser = Parser::new(css);
    loop {
        if let Some(color) = attempt(&mut parser, parse_color) {
            return Some(color);
        }
        parser.next().ok()?;
    }
}

/// The size, line height and family in the `font` shorthand.
pub fn font_shorthand(css: &str) -> Option<(Length, Option<Length>, FontFamily)> {
    let mut parser = Parser::new(css);
    let size = loop {
        match attempt(&mut parser, |parser| length(parser, false)) {
            Some(size) => break size,
            None => parser.next().ok()?,
        };
    };
    let has_height = parser.try_parse(|parser| parser.expect_delim('/')).is_ok();
    let height = has_height.then(|| length(&mut parser, true)).flatten();
    Some((size, height, font_family(&mut parser)?))
}
