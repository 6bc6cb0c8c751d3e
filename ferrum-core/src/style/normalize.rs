//! Checks that CSS text is one safe value, and writes it as mail clients read it.

use std::fmt::Write;

use cssparser::{Parser, Token};

use super::{inside, parse_color};
use crate::check::{UrlUse, is_forbidden};
use crate::error::Advice;
use crate::merge_tag::Masks;
use crate::value::CssForm;
use crate::{Color, Css, RenderError, RenderErrorKind, Url};

/// Follows the value, so that an unclosed string, comment or bracket shows by swallowing it. The
/// tokeniser would close them without a word.
const END: &str = " ;";

const PIXELS_PER_REM: f32 = 16.0;

struct Normalizer {
    out: String,
    form: CssForm,
    /// Where [`END`]'s semicolon ends.
    end: usize,
    depth: usize,
    strings_are_urls: bool,
}

/// The error is the cause and the fix, as a clause.
pub(super) fn normalize(value: &str) -> Result<Css, Advice> {
    if value.contains(is_forbidden) {
        return Err(Advice::new("it holds a control character", "remove it"));
    }
    let source = [value, END].concat();
    let out = String::with_capacity(value.len());
    let mut state = Normalizer {
        out,
        form: CssForm::Plain,
        end: source.len(),
        depth: 0,
        strings_are_urls: false,
    };
    match state.tokens(&mut Parser::new(&source))? {
        true => Ok(Css { text: state.out.trim_end_matches(' ').into(), form: state.form }),
        false => Err(Advice::new("a quote, bracket or comment is never closed", "close it")),
    }
}

impl Normalizer {
    /// Returns whether it reached [`END`].
    fn tokens(&mut self, parser: &mut Parser) -> Result<bool, Advice> {
        loop {
            let start = parser.state();
            let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
                return Ok(false);
            };
            let source = parser.slice_from(start.position());
            match token {
                Token::Semicolon if parser.position().byte_index() == self.end => {
                    return Ok(self.depth == 0);
                }
                Token::Semicolon => {
                    return Err(Advice::new(
                        "`;` would start another declaration",
                        "set each by itself",
                    ));
                }
                Token::WhiteSpace(_) | Token::Comment(_) => {
                    if !self.out.is_empty() && !self.out.ends_with(' ') {
                        self.out.push(' ');
                    }
                }
                Token::QuotedString(url) if self.strings_are_urls => {
                    write_quoted_url(&url, &mut self.out)?
                }
                Token::QuotedString(text) => write_css_string(&text, &mut self.out),
                Token::UnquotedUrl(url) => {
                    self.out.push_str("url(");
                    write_quoted_url(&url, &mut self.out)?;
                    self.out.push(')');
                }
                Token::BadUrl(_) => {
                    return Err(Advice::new(
                        "the URL holds a space, quote or bracket",
                        "put it in quotes",
                    ));
                }
                Token::BadString(_) => return Ok(false),
                // A font's name in Chinese is often written as escapes.
                Token::Ident(name) if source.contains('\\') && is_word(&name) => {
                    self.out.push_str(&name)
                }
                _ if source.contains('\\') => {
                    return Err(Advice::new("`\\` is only allowed in quotes", "remove it"));
                }
                Token::Dimension { value, unit, .. } if unit.eq_ignore_ascii_case("rem") => {
                    // A bare `0` is not a length inside `calc()`.
                    crate::value::write_number(value * PIXELS_PER_REM, &mut self.out);
                    self.out.push_str("px");
                }
                Token::Hash(_) | Token::IDHash(_) if source.is_ascii() => {
                    self.color(source.parse().map_err(|_| Color::advice(source))?);
                }
                Token::Function(name) if Masks::may_be_in(&name) => {
                    return Err(Advice::new(
                        "a merge tag runs into a function's name",
                        "put a space after it",
                    ));
                }
                // With `*|A|*` this would open a comment.
                Token::Ident(name) if self.out.ends_with('/') && Masks::may_be_in(&name) => {
                    self.out.extend([" ", source]);
                }
                Token::Function(name) => {
                    parser.reset(&start);
                    self.function(&name.to_ascii_lowercase(), parser)?;
                }
                Token::ParenthesisBlock => self.block(source, ')', parser)?,
                Token::SquareBracketBlock => self.block(source, ']', parser)?,
                // Outlook's gradient filters are the one value with a colon in it.
                Token::Colon if self.depth == 0 && !self.out.ends_with("progid") => {
                    return Err(Advice::new("it holds a `:`", "put a `;` between declarations"));
                }
                Token::Delim('!') => {
                    return Err(Advice::new(
                        "it holds a `!`",
                        "put `!important` last, in a whole declaration",
                    ));
                }
                Token::Ident(_)
                | Token::Number { .. }
                | Token::Percentage { .. }
                | Token::Dimension { .. }
                | Token::Hash(_)
                | Token::IDHash(_)
                | Token::Comma
                | Token::Colon
                | Token::Delim('/' | '*' | '+' | '-' | '.' | '=' | '%') => {
                    self.out.push_str(source)
                }
                _ => {
                    return Err(Advice::new(
                        format_args!("{source:?} has no place in a value"),
                        "remove it, or put it in quotes",
                    ));
                }
            }
        }
    }

    fn color(&mut self, color: Color) {
        color.write(&mut self.out);
    }

    fn function(&mut self, name: &str, parser: &mut Parser) -> Result<(), Advice> {
        let is_color = matches!(name, "rgb" | "rgba" | "hsl" | "hsla" | "hwb");
        if is_color && let Ok(color) = parser.try_parse(|parser| parse_color(parser).ok_or(())) {
            self.color(color);
            return Ok(());
        }
        if name == "expression" {
            return Err(Advice::new("`expression()` runs code", "use a plain value"));
        }
        let start = parser.position();
        let _ = parser.next();
        let (opening, written) = (parser.slice_from(start), self.out.len());
        let takes_urls = matches!(name, "url" | "src" | "image") || name.ends_with("image-set");
        let outer = std::mem::replace(&mut self.strings_are_urls, takes_urls);
        self.block(opening, ')', parser)?;
        self.strings_are_urls = outer;

        let call = &self.out[written..];
        let is_modern =
            matches!(name, "var" | "lab" | "lch" | "oklab" | "oklch" | "color" | "color-mix");
        if is_modern || is_color && (call.contains("from ") || call.contains("calc(")) {
            self.form = CssForm::NeedsStylesheet;
        } else if is_color && self.form == CssForm::Plain && call.is_ascii() {
            return Err(Color::advice(call));
        }
        Ok(())
    }

    fn block(&mut self, opening: &str, closing: char, parser: &mut Parser) -> Result<(), Advice> {
        self.out.push_str(opening);
        self.depth += 1;
        let read = inside(parser, |parser| self.tokens(parser));
        self.depth -= 1;
        self.out.push(closing);
        read.ok_or_else(|| Advice::new("its brackets nest too deep", "simplify it"))?.map(drop)
    }
}

/// Whether it is an identifier that needs no escapes.
fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '-')
}

/// Single quotes need no escaping in an attribute. Whatever HTML could misread is a CSS escape.
pub(crate) fn write_css_string(text: &str, out: &mut String) {
    out.push('\'');
    for character in text.chars() {
        match character {
            '\0' => out.push(char::REPLACEMENT_CHARACTER),
            _ if character.is_control() || "'\"\\<>&".contains(character) => {
                let _ = write!(out, "\\{:x} ", u32::from(character));
            }
            _ => out.push(character),
        }
    }
    out.push('\'');
}

fn write_quoted_url(url: &str, out: &mut String) -> Result<(), Advice> {
    UrlUse::Css.check(url, &[]).map_err(Advice::from)?;
    out.push('\'');
    for character in url.chars() {
        if character.is_control() || " '\"()\\<>".contains(character) {
            for byte in character.encode_utf8(&mut [0; 4]).bytes() {
                let _ = write!(out, "%{byte:02X}");
            }
        } else {
            out.push(character);
        }
    }
    out.push('\'');
    Ok(())
}

/// `url('…')`, with its merge tags as they were.
pub(super) fn css_url(url: &Url) -> Result<Css, RenderError> {
    url.0.check()?;
    let is_explicit = url.0.form == crate::element::Form::MergeTags;
    let (masked, masks) = Masks::hide(url.as_str(), |tag| {
        is_harmless(tag) || is_explicit && !tag.contains(['\'', '"', '\\', '\n'])
    });
    let mut css = String::from("url(");
    write_quoted_url(&masked, &mut css).map_err(|fault| {
        Advice::of(masks.restore(fault.cause()), fault.help()).into_error(RenderErrorKind::Url)
    })?;
    css.push(')');
    let form = if masks.are_in(&css) { CssForm::MergeTags } else { CssForm::Plain };
    Ok(Css { text: masks.restore(&css).into(), form })
}

/// Whether a tag that nobody fills in still cannot end its value or swallow the next one.
pub(super) fn is_harmless(tag: &str) -> bool {
    let mut depth = 0_i32;
    let is_balanced = tag.bytes().all(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth >= 0
    });
    is_balanced
        && depth == 0
        && tag.chars().all(|c| c.is_alphanumeric() || " _-.,|:#@*%${}=?".contains(c))
}
