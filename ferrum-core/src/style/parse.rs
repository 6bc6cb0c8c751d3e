//! Splits CSS text into declarations.

use cssparser::{Parser, Token};

use super::normalize::{is_harmless, normalize};
use super::{logical, typed};
use crate::error::{Advice, excerpt};
use crate::merge_tag::Masks;
use crate::value::{CssForm, needs_stylesheet};
use crate::{Css, Declaration, Property, RenderError, RenderErrorKind, Style, Value};

/// Reads a `style` attribute, leaving out each declaration that it has to `report`.
pub fn parse_declarations(css: &str, mut report: impl FnMut(RenderError)) -> Style {
    let (masked, masks) = Masks::hide(css, is_harmless);
    let mut declarations = Vec::new();
    for text in split(&masked, |token| matches!(token, Token::Semicolon)) {
        if let Err(error) = parse_declaration(text, &masks, &mut declarations) {
            report(error);
        }
    }
    declarations.into_iter().collect()
}

fn parse_declaration(
    text: &str,
    masks: &Masks,
    out: &mut Vec<Declaration>,
) -> Result<(), RenderError> {
    let mut parser = Parser::new(text);
    if parser.is_exhausted() {
        return Ok(());
    }
    let (Ok(name), Ok(())) = (parser.expect_ident_cloned(), parser.expect_colon()) else {
        let text = excerpt(masks.restore(text).trim());
        let message =
            Advice::new(format_args!("{text} is not a CSS declaration"), "write `property: value`");
        return Err(message.into_error(RenderErrorKind::Style));
    };
    let value = masks.restore(&text[parser.position().byte_index()..]);
    match without_important(&value) {
        None => declare(masks.restore(&name).parse()?, &value, out),
        Some(value) => {
            let first = out.len();
            declare(masks.restore(&name).parse()?, value, out)?;
            out[first..].iter_mut().for_each(|declaration| declaration.important = true);
            Ok(())
        }
    }
}

fn without_important(value: &str) -> Option<&str> {
    let (before, after) = value.rsplit_once('!')?;
    let mut parser = Parser::new(after);
    (parser.expect_ident_matching("important").is_ok() && parser.is_exhausted()).then_some(before)
}

/// Adds the declaration, or the two that a logical shorthand stands for.
pub(super) fn declare(
    property: Property,
    value: &str,
    out: &mut Vec<Declaration>,
) -> Result<(), RenderError> {
    let whole = Declaration::parse(logical::without_block_axis(property), value)?;
    let is_pending = needs_stylesheet(&whole.value);
    match logical::both_ends(&whole.property) {
        Some(([start, end], is_pair)) if !is_pending => {
            let (masked, masks) = Masks::hide(value, is_harmless);
            let parts =
                split(&masked, |token| matches!(token, Token::WhiteSpace(_) | Token::Comment(_)));
            let parts: Vec<_> =
                parts.filter(|part| !part.is_empty()).map(|part| masks.restore(part)).collect();
            let (first, second) = match &parts[..] {
                [first, second] if is_pair => (first.as_str(), second.as_str()),
                _ => (value, value),
            };
            out.extend([Declaration::parse(start, first)?, Declaration::parse(end, second)?]);
        }
        _ => out.push(whole),
    }
    Ok(())
}

pub(crate) fn parse_value(property: &Property, text: &str) -> Result<Value, RenderError> {
    let (masked, masks) = Masks::hide(text, is_harmless);
    let refuse = |fault: Advice| {
        let message = fault.within(format_args!("`{property}` cannot be {}", excerpt(text.trim())));
        message.into_error(RenderErrorKind::Style)
    };
    // A name such as `W01\.2` is written in quotes, where it needs no escapes.
    if *property == Property::FONT_FAMILY
        && text.contains('\\')
        && !text.contains(crate::check::is_forbidden)
        && !masks.are_in(&masked)
        && let Some(family) = typed::whole_font_family(text)
    {
        return Ok(Value::FontFamily(family));
    }
    let mut css = normalize(&masked).map_err(refuse)?;
    if masks.are_in(&css.text) {
        let form = if css.form == CssForm::Plain { CssForm::MergeTags } else { css.form };
        css = Css { text: masks.restore(&css.text).into(), form };
    }
    match css.form {
        _ if css.text.is_empty() && !property.is_custom() => {
            Err(refuse(Advice::new("it is empty", "give it a value, or remove it")))
        }
        CssForm::Plain => typed::read(property.grammar(), css).map_err(refuse),
        _ => Ok(Value::Css(css)),
    }
}

/// The stretches of `css` between the separators that are outside any block or string.
fn split(css: &str, is_separator: impl Fn(&Token) -> bool) -> impl Iterator<Item = &str> {
    let mut parser = Parser::new(css);
    let mut next_start = Some(0);
    std::iter::from_fn(move || {
        let start = next_start.take()?;
        while let Ok(token) = parser.next_including_whitespace_and_comments() {
            if is_separator(token) {
                let length = match token {
                    Token::WhiteSpace(space) => space.len(),
                    Token::Comment(comment) => comment.len() + "/**/".len(),
                    _ => 1,
                };
                let after = parser.position().byte_index();
                next_start = Some(after);
                return css.get(start..after.saturating_sub(length).max(start));
            }
        }
        Some(&css[start..])
    })
}
