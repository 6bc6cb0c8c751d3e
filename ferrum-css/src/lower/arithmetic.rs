//! `calc()` and its kin. lightningcss works in `f32` and panics on some sums, so they are done here.

use std::f64::consts::{E, PI};

use cssparser::{Parser, Token};
use ferrum_core::__private::css::inside;
use ferrum_core::Str;

use crate::lightning::is_arithmetic;

#[derive(Clone)]
pub(super) enum Amount {
    /// A number and its unit, which a plain number has empty.
    Known(f64, Str),
    /// Only the client can work it out, as with `100% - 8px`.
    Open,
}

use Amount::{Known, Open};

/// Units that convert: each with the one that it converts to, and how many of that it is.
const CONVERSIONS: [(&str, &str, f64); 10] = [
    ("pt", "px", 96.0 / 72.0),
    ("pc", "px", 16.0),
    ("in", "px", 96.0),
    ("cm", "px", 96.0 / 2.54),
    ("mm", "px", 96.0 / 25.4),
    ("q", "px", 96.0 / 101.6),
    ("turn", "deg", 360.0),
    ("grad", "deg", 0.9),
    ("rad", "deg", 180.0 / PI),
    ("ms", "s", 0.001),
];

/// What a call comes to, or `None` if it is not valid. Its depth has to be bounded already.
pub(super) fn evaluate(call: &str, rem: f32) -> Option<Amount> {
    let mut parser = Parser::new(call);
    term(&mut parser, rem).filter(|_| parser.is_exhausted())
}

/// The number that a numeric token starts with, in all of its digits.
pub(crate) fn leading_number(token: &str) -> Option<f64> {
    let end = token.find(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c));
    let digits = &token[..end.unwrap_or(token.len())];
    digits.trim_end_matches(|c: char| !c.is_ascii_digit()).parse().ok()
}

fn number(value: f64) -> Amount {
    Known(value, Str::default())
}

fn sum(parser: &mut Parser, rem: f32) -> Option<Amount> {
    let mut total = product(parser, rem)?;
    loop {
        let before = parser.state();
        let sign = match parser.next() {
            Ok(Token::Delim('+')) => 1.0,
            Ok(Token::Delim('-')) => -1.0,
            _ => {
                parser.reset(&before);
                return Some(total);
            }
        };
        let has_space_before = parser.slice_from(before.position()).len() > 1;
        parser.expect_whitespace().ok().filter(|_| has_space_before)?;
        total = match (total, product(parser, rem)?) {
            (Known(0.0, zero), Known(value, unit)) if zero == "px" && !unit.is_empty() => {
                Known(sign * value, unit)
            }
            (Known(value, unit), Known(0.0, zero)) if zero == "px" && !unit.is_empty() => {
                Known(value, unit)
            }
            (left, right) => in_one_unit(&[left, right], |it| Some(it[0] + sign * it[1]))?,
        };
    }
}

fn product(parser: &mut Parser, rem: f32) -> Option<Amount> {
    let mut total = term(parser, rem)?;
    loop {
        let before = parser.state();
        let Ok(&Token::Delim(operator @ ('*' | '/'))) = parser.next() else {
            parser.reset(&before);
            return Some(total);
        };
        total = match (total, operator, term(parser, rem)?) {
            (Known(a, unit), '/', Known(b, none)) if none.is_empty() => Known(a / b, unit),
            (Known(a, unit), '*', Known(b, none)) | (Known(a, none), '*', Known(b, unit))
                if none.is_empty() =>
            {
                Known(a * b, unit)
            }
            (Known(..), '*', Known(..)) => return None,
            _ => Open,
        };
    }
}

fn term(parser: &mut Parser, rem: f32) -> Option<Amount> {
    parser.skip_whitespace();
    let start = parser.position();
    let token = parser.next().ok()?.clone();
    let value = || leading_number(parser.slice_from(start));
    match token {
        Token::Number { .. } => value().map(number),
        Token::Percentage { .. } => Some(Known(value()?, "%".into())),
        Token::Dimension { unit, .. } if unit.eq_ignore_ascii_case("rem") => {
            Some(Known(value()? * f64::from(rem), "px".into()))
        }
        Token::Dimension { unit, .. } if unit.bytes().all(|it| it.is_ascii_alphabetic()) => {
            Some(Known(value()?, unit.to_ascii_lowercase().into()))
        }
        Token::Ident(name) => Some(number(match &*name.to_ascii_lowercase() {
            "pi" => PI,
            "e" => E,
            "infinity" => f64::INFINITY,
            "-infinity" => f64::NEG_INFINITY,
            _ => return None,
        })),
        Token::ParenthesisBlock => inside(parser, |parser| call("calc", parser, rem))?,
        Token::Function(name) if is_arithmetic(&name) => {
            inside(parser, |parser| call(&name.to_ascii_lowercase(), parser, rem))?
        }
        Token::Function(_) => inside(parser, |_| Open),
        _ => None,
    }
}

fn call(name: &str, parser: &mut Parser, rem: f32) -> Option<Amount> {
    let rounding = (name == "round").then(|| rounding(parser)).flatten();
    let round = rounding.unwrap_or(|it| (it + 0.5).floor());
    let mut arguments = vec![sum(parser, rem)?];
    while !parser.is_exhausted() {
        parser.expect_comma().ok()?;
        arguments.push(sum(parser, rem)?);
    }
    let in_same_unit = |values: &[f64]| match (name, values) {
        ("calc", &[only]) => Some(only),
        ("min", _) => values.iter().copied().reduce(f64::min),
        ("max", _) => values.iter().copied().reduce(f64::max),
        ("hypot", _) => Some(values.iter().copied().fold(0.0, f64::hypot)),
        ("clamp", &[least, value, most]) => Some(value.min(most).max(least)),
        ("abs", &[value]) => Some(value.abs()),
        ("round", &[value]) => Some(round(value)),
        ("round", &[value, step]) => Some(round(value / step.abs()) * step.abs()),
        ("rem", &[value, step]) => Some(value % step),
        ("mod", &[value, step]) => Some(value - step * (value / step).floor()),
        _ => None,
    };
    match (name, &arguments[..]) {
        // A percentage may be of something negative, and is of something unknown.
        ("sign" | "round" | "mod" | "rem", [Known(_, unit), ..]) if unit == "%" => Some(Open),
        ("sign", [Known(value, _)]) => {
            Some(number(if *value == 0.0 { 0.0 } else { value.signum() }))
        }
        ("sin" | "cos" | "tan", [Known(angle, unit)]) => {
            let radians = match converted(*angle, unit) {
                (degrees, "deg") => degrees.to_radians(),
                (radians, "") => radians,
                _ => return None,
            };
            Some(number(match name {
                "sin" => radians.sin(),
                "cos" => radians.cos(),
                _ => radians.tan(),
            }))
        }
        ("sqrt", [Known(value, none)]) if none.is_empty() => Some(number(value.sqrt())),
        ("exp", [Known(value, none)]) if none.is_empty() => Some(number(value.exp())),
        ("log", [Known(value, none)]) if none.is_empty() => Some(number(value.ln())),
        ("log" | "pow", [Known(a, first), Known(b, second)])
            if first.is_empty() && second.is_empty() =>
        {
            Some(number(if name == "log" { a.log(*b) } else { a.powf(*b) }))
        }
        ("asin" | "acos" | "atan" | "atan2", _) => Some(Open),
        _ => in_one_unit(&arguments, in_same_unit),
    }
}

fn rounding(parser: &mut Parser) -> Option<fn(f64) -> f64> {
    let read = |parser: &mut Parser| {
        let round: fn(f64) -> f64 = match &*parser.expect_ident().ok()?.to_ascii_lowercase() {
            "nearest" => |it| (it + 0.5).floor(),
            "up" => f64::ceil,
            "down" => f64::floor,
            "to-zero" => f64::trunc,
            _ => return None,
        };
        parser.expect_comma().ok().map(|()| round)
    };
    parser.try_parse(|parser| read(parser).ok_or(())).ok()
}

fn converted(value: f64, unit: &str) -> (f64, &str) {
    let conversion = CONVERSIONS.iter().find(|it| it.0 == unit);
    conversion.map_or((value, unit), |(_, to, factor)| (value * factor, to))
}

/// What `work` makes of the amounts, if they have a unit in common.
fn in_one_unit(amounts: &[Amount], work: impl Fn(&[f64]) -> Option<f64>) -> Option<Amount> {
    let mut known = Vec::new();
    for amount in amounts {
        let Known(value, unit) = amount else { return Some(Open) };
        known.push((*value, unit.as_str()));
    }
    let agree = |known: &[(f64, &str)]| known.iter().all(|it| it.1 == known[0].1);
    if !agree(&known) {
        known.iter_mut().for_each(|it| *it = converted(it.0, it.1));
    }
    if !agree(&known) {
        return known.iter().all(|it| !it.1.is_empty()).then_some(Open);
    }
    let values: Vec<_> = known.iter().map(|it| it.0).collect();
    Some(Known(work(&values)?, known.first()?.1.into()))
}
