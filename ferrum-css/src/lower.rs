//! Works out what mail clients cannot: `rem`, arithmetic on constants, and modern colours.

use std::fmt::Write;

use cssparser::{Parser, Token};
use ferrum_core::__private::inside;
use ferrum_core::{Color, Declaration, Length, Style, Unit};
use lightningcss::printer::PrinterOptions;
use lightningcss::traits::{Parse, ToCss};
use lightningcss::values::color::{CssColor, SRGB};
use lightningcss::values::length::{LengthPercentage, LengthValue};
use lightningcss::values::number::CSSNumber;

use crate::read::guarded;

pub(crate) const USUAL_REM: f32 = 16.0;

/// Stands for `calc(infinity * 1px)`, with which Tailwind rounds a pill.
const HUGE_PIXELS: f32 = 9999.0;

/// lightningcss tries each reading of a nested function in turn, which is exponential in the depth.
pub(crate) const MAX_FUNCTION_DEPTH: usize = 8;

/// Variables can make a sum longer than any that a sheet may hold.
const MAX_CALL_BYTES: usize = 2_000;

/// The declarations for a value that has no `var()` left. The error is a message.
pub(crate) fn declarations(
    name: &str,
    value: &str,
    is_important: bool,
    rem: f32,
) -> Result<Style, String> {
    let needs_work = value.contains('(') || value.contains("rem") || value.contains("e38px");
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
    let mut css = format!("{name}:");
    match needs_work {
        true => _ = lower(&mut Parser::new(value), rem, &mut css),
        false => css.push_str(value),
    }
    css.push_str(if is_important { "!important" } else { "" });
    let style = css.parse::<Style>().map_err(|error| error.message().to_owned())?;
    match style.declarations().iter().find(|it| it.value().__needs_stylesheet()) {
        Some(unreadable) => Err(format!(
            "`{unreadable}` cannot be worked out for mail clients; write a plain colour"
        )),
        None => Ok(style),
    }
}

/// Returns how deep the functions that are left in the output nest.
fn lower(parser: &mut Parser, rem: f32, out: &mut String) -> usize {
    let mut depth = 0;
    loop {
        let (start, written) = (parser.position(), out.len());
        let name = match parser.next_including_whitespace_and_comments() {
            Err(_) => return depth,
            Ok(Token::Dimension { value, unit, .. }) if unit.eq_ignore_ascii_case("rem") => {
                let _ = write!(out, "{}px", value * rem);
                continue;
            }
            // lightningcss has made the largest float of `calc(infinity * 1px)`.
            Ok(Token::Dimension { value, unit, .. }) if value.abs() > 1e37 => {
                let _ = write!(out, "{}{unit}", HUGE_PIXELS.copysign(*value));
                continue;
            }
            Ok(Token::Function(name)) => name.to_ascii_lowercase(),
            Ok(Token::ParenthesisBlock) => String::new(),
            Ok(Token::SquareBracketBlock | Token::CurlyBracketBlock) => {
                inside(parser, |_| ());
                out.push_str(parser.slice_from(start));
                continue;
            }
            Ok(_) => {
                out.push_str(parser.slice_from(start));
                continue;
            }
        };
        out.push_str(parser.slice_from(start));
        let inner_depth = inside(parser, |parser| lower(parser, rem, out)).unwrap_or(usize::MAX);
        out.push(')');
        match (inner_depth < MAX_FUNCTION_DEPTH)
            .then(|| guarded(|| evaluate(&name, &out[written..])))
            .flatten()
            .flatten()
        {
            Some(result) => out.replace_range(written.., &result),
            None => depth = depth.max(inner_depth.saturating_add(1)),
        }
    }
}

fn evaluate(function: &str, call: &str) -> Option<String> {
    match function {
        _ if call.len() > MAX_CALL_BYTES => None,
        "calc" | "min" | "max" | "clamp" | "round" | "abs" => arithmetic(call),
        "lab" | "lch" | "oklab" | "oklch" | "color" | "color-mix" => color(call),
        "rgb" | "rgba" | "hsl" | "hsla" | "hwb" if call.parse::<Color>().is_err() => color(call),
        _ => None,
    }
}

/// `None` if the result is not one value, as that of `calc(100% - 8px)` is not.
fn arithmetic(call: &str) -> Option<String> {
    if let Ok(number) = CSSNumber::parse_string(call) {
        return number.is_finite().then(|| Length::new(number, Unit::Number).to_string());
    }
    match LengthPercentage::parse_string(call).ok()? {
        // The unit stays on a zero, which may be inside more arithmetic.
        LengthPercentage::Dimension(LengthValue::Px(pixels)) if !pixels.is_nan() => {
            let pixels = if pixels.abs() > 1e7 { HUGE_PIXELS.copysign(pixels) } else { pixels };
            Some(format!("{}px", Length::new(pixels, Unit::Number)))
        }
        LengthPercentage::Calc(_) => None,
        plain => {
            plain.to_css_string(PrinterOptions::default()).ok().filter(|css| !css.contains('('))
        }
    }
}

/// A colour outside sRGB is clipped, as browsers do.
fn color(call: &str) -> Option<String> {
    let SRGB { r, g, b, alpha } = SRGB::try_from(&CssColor::parse_string(call).ok()?).ok()?;
    let [red, green, blue] = [r, g, b].map(|channel| (channel * 255.0).round() as u8);
    Some(Color::rgba(red, green, blue, alpha).to_string())
}
