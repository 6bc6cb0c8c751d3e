//! Works out what mail clients cannot: `rem`, arithmetic on constants, and modern colours.

mod arithmetic;

use std::fmt::Write;

use cssparser::{Parser, Token};
use ferrum_core::__private::check::Advice;
use ferrum_core::__private::css::{inside, needs_stylesheet};
use ferrum_core::{Color, Declaration, Length, Style, Unit, Value};

use arithmetic::Amount;
pub(crate) use arithmetic::leading_number;

use crate::lightning::{self, is_arithmetic, is_too_costly, too_costly};

pub(crate) const USUAL_REM: f32 = 16.0;

/// Stands for `calc(infinity * 1px)`, with which Tailwind rounds a pill.
const HUGE: f64 = 9999.0;

#[derive(Clone, Copy)]
struct Lowering {
    rem: f32,
    /// A browser takes a sum that comes to less than this as this.
    least: f64,
    /// What to write for a sum that only the client can work out, if not the sum.
    stand_in: Option<&'static str>,
}

const USUAL: Lowering = Lowering { rem: USUAL_REM, least: f64::NEG_INFINITY, stand_in: None };

/// The declarations for a value that has no `var()` left.
pub(crate) fn declarations(
    name: &str,
    value: &str,
    is_important: bool,
    rem: f32,
) -> Result<Style, Advice> {
    let is_opacity = name == "opacity" && value.ends_with('%');
    let needs_work =
        is_opacity || value.contains('(') || value.contains("rem") || value.contains("e38px");
    // Most values need only be checked. Logical properties, and faults, take the long way.
    if !needs_work
        && !name.contains("inline")
        && !name.contains("block")
        && let Ok(plain) = name.parse().and_then(|name| Declaration::parse(name, value))
        && let style = Style::from_iter([plain.with_important(is_important)])
        && !style.declarations().is_empty()
    {
        return Ok(style);
    }
    if is_too_costly(value) {
        return Err(too_costly());
    }
    let mut css = format!("{name}:");
    let least = if is_never_negative(name) { 0.0 } else { USUAL.least };
    match value.strip_suffix('%').and_then(|it| it.parse::<f64>().ok()) {
        Some(percent) if is_opacity => write_amount(percent / 100.0, "", &mut css),
        _ if needs_work => {
            Lowering { rem, least, ..USUAL }.write(&mut Parser::new(value), &mut css)
        }
        _ => css.push_str(value),
    }
    css.push_str(if is_important { "!important" } else { "" });
    let style = css.parse::<Style>().map_err(Advice::from)?;
    match style.declarations().iter().find(|it| needs_stylesheet(it.value())) {
        Some(unreadable) => Err(Advice::new(
            format_args!("`{unreadable}` cannot be worked out for mail clients"),
            "write a plain colour",
        )),
        None => Ok(style),
    }
}

/// Whether a browser may not know the value, and so may fall back on an earlier one.
pub(crate) fn is_doubtful(declaration: &Declaration) -> bool {
    let name = declaration.property().as_str();
    let is_unfit = |length: Length| match length.unit() {
        Unit::Auto => !name.starts_with("margin") && !is_size(name.trim_start_matches("min-")),
        _ => length.value() < 0.0 && is_never_negative(name),
    };
    match declaration.value() {
        Value::Length(length) => is_unfit(*length),
        Value::Sides(it) => {
            [it.top(), it.right(), it.bottom(), it.left()].into_iter().any(is_unfit)
        }
        Value::Border(border) => is_unfit(border.width()) || border.width().value() < 0.0,
        Value::Css(css) => match css.as_str() {
            "inherit" | "initial" | "unset" | "revert" => false,
            value if value.contains('(') && !is_too_costly(value) => {
                let mut plain = String::new();
                Lowering { stand_in: Some("1px"), ..USUAL }
                    .write(&mut Parser::new(value), &mut plain);
                lightning::doubts(name, &plain)
            }
            value => lightning::doubts(name, value),
        },
        _ => false,
    }
}

fn is_size(name: &str) -> bool {
    matches!(name, "width" | "height")
}

fn is_never_negative(name: &str) -> bool {
    name.starts_with("padding")
        || ["width", "height", "radius", "gap", "font-size"].iter().any(|it| name.ends_with(it))
}

/// What a hex colour, a colour's name or a colour function comes to.
pub(crate) fn color(css: &str) -> Option<Color> {
    if is_too_costly(css) {
        return None;
    }
    css.parse().ok().or_else(|| {
        let mut plain = String::new();
        USUAL.write(&mut Parser::new(css), &mut plain);
        plain.parse().ok()
    })
}

/// Whether it is the name, in lower case, of a function that gives one colour.
pub(crate) fn is_color_function(name: &str) -> bool {
    matches!(name, "rgb" | "rgba" | "hsl" | "hsla" | "hwb")
        || matches!(name, "lab" | "lch" | "oklab" | "oklch" | "color" | "color-mix")
}

impl Lowering {
    fn write(self, parser: &mut Parser, out: &mut String) {
        loop {
            let (start, written) = (parser.state(), out.len());
            let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
                return;
            };
            let source = parser.slice_from(start.position());
            let name = match token {
                Token::Dimension { value, unit, .. } if unit.eq_ignore_ascii_case("rem") => {
                    let value = leading_number(source).unwrap_or(value.into());
                    let pixels = value * f64::from(self.rem);
                    match self.rem == USUAL_REM && pixels.abs() < 1e7 {
                        // Times 16 is exact, and so loses none of the author's digits.
                        true => _ = write!(out, "{pixels}px"),
                        false => write_amount(pixels, "px", out),
                    }
                    continue;
                }
                // A minifier has made the largest float of `calc(infinity * 1px)`.
                Token::Dimension { value, unit, .. } if value.abs() > 1e37 && unit == "px" => {
                    write_amount(value.into(), "px", out);
                    continue;
                }
                Token::Function(name) => name.to_ascii_lowercase(),
                Token::ParenthesisBlock => String::new(),
                Token::SquareBracketBlock | Token::CurlyBracketBlock => {
                    inside(parser, |_| ());
                    out.push_str(parser.slice_from(start.position()));
                    continue;
                }
                _ => {
                    out.push_str(source);
                    continue;
                }
            };
            out.push_str(source);
            let inner = Self { least: USUAL.least, stand_in: None, ..self };
            let stand_in = self.stand_in.filter(|_| !is_arithmetic(&name));
            inside(parser, |parser| Self { stand_in, ..inner }.write(parser, out));
            out.push(')');
            if is_arithmetic(&name) {
                // From the source, since what is inside has been rounded by now.
                match (
                    arithmetic::evaluate(parser.slice_from(start.position()), self.rem),
                    self.stand_in,
                ) {
                    (Some(Amount::Known(value, unit)), _) if !value.is_nan() => {
                        out.truncate(written);
                        write_amount(value.max(self.least), &unit, out);
                    }
                    (Some(Amount::Open), Some(stand_in)) => out.replace_range(written.., stand_in),
                    _ => {}
                }
            } else if is_color_function(&name)
                && out[written..].parse::<Color>().is_err()
                && let Some(color) = lightning::color(&out[written..])
            {
                out.replace_range(written.., &color.to_string());
            }
        }
    }
}

/// The unit stays on a zero, which may be inside more arithmetic.
fn write_amount(value: f64, unit: &str, out: &mut String) {
    let is_huge = if unit.is_empty() { value.is_infinite() } else { value.abs() > 1e7 };
    let value = if is_huge { HUGE.copysign(value) } else { value };
    // A third of 600 px is 200 px only if the percentage has all of its digits.
    let scale = if unit == "%" { 1e8 } else { 1e4 };
    let _ = write!(out, "{}{unit}", (value * scale).round() / scale + 0.0);
}
