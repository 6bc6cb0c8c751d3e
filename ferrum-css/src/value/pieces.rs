//! Finds the colours, lengths and URLs in a value, however deep they are.

use cssparser::{Parser, Token};
use ferrum_core::__private::css::inside;
use ferrum_core::__private::merge_tags::Masks;
use ferrum_core::Color;

use crate::lower::{is_color_function, leading_number};

pub(crate) enum Piece<'a> {
    /// A hex colour or a colour function. If a function is not replaced, what is in it comes next.
    Color(&'a str),
    ColorName(&'a str),
    /// A number and its unit.
    Dimension(f64, &'a str),
    Url(&'a str),
}

/// Whether a word such as `tan` is a colour in this property, and not a font or an animation.
pub(crate) fn names_colors(property: &str) -> bool {
    const PARTS: [&str; 15] = [
        "color",
        "background",
        "border",
        "outline",
        "shadow",
        "text-decoration",
        "text-emphasis",
        "column-rule",
        "fill",
        "stroke",
        "filter",
        "mask",
        "caret",
        "mso-shading",
        "mso-highlight",
    ];
    !property.starts_with("--") && PARTS.iter().any(|part| property.contains(part))
}

/// A URL as `url("…")`.
pub(crate) fn url_text(url: &str) -> String {
    let mut css = String::from("url(");
    let _ = cssparser::serialize_string(url, &mut css);
    css + ")"
}

struct Replacer<'a> {
    masks: &'a Masks<'a>,
    replace: &'a mut dyn FnMut(Piece) -> Option<String>,
    out: String,
}

/// A [spelt](super::spelt) value, with the text that `replace` gives in place of each piece.
pub(crate) fn replace_pieces(
    value: &str,
    has_color_names: bool,
    replace: &mut dyn FnMut(Piece) -> Option<String>,
) -> String {
    // The colours of Outlook's filters are `#aarrggbb`.
    if value.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("progid:")) {
        return value.into();
    }
    let (masked, masks) = Masks::hide(value, |_| true);
    let mut replacer = Replacer { masks: &masks, replace, out: String::new() };
    replacer.tokens(&mut Parser::new(&masked), has_color_names, false);
    masks.restore(&replacer.out)
}

impl Replacer<'_> {
    fn url(&mut self, url: &str) -> Option<String> {
        (self.replace)(Piece::Url(&self.masks.restore(url)))
    }

    fn tokens(&mut self, parser: &mut Parser, has_color_names: bool, has_urls: bool) {
        loop {
            let (start, written) = (parser.state(), self.out.len());
            let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
                return;
            };
            let source = parser.slice_from(start.position());
            let function = match &token {
                Token::Function(name) => name.to_ascii_lowercase(),
                _ => String::new(),
            };
            let replacement = match &token {
                Token::Hash(_) | Token::IDHash(_) => (self.replace)(Piece::Color(source)),
                Token::Ident(name) if has_color_names && name.parse::<Color>().is_ok() => {
                    (self.replace)(Piece::ColorName(name))
                }
                Token::Dimension { unit, .. } => leading_number(source)
                    .and_then(|number| (self.replace)(Piece::Dimension(number, unit))),
                Token::UnquotedUrl(url) => self.url(url),
                Token::QuotedString(url) if has_urls => self.url(url),
                Token::Function(_) if function == "url" || is_color_function(&function) => {
                    let opened = parser.state();
                    let url = inside(parser, |parser| parser.expect_string_cloned().ok()).flatten();
                    let replacement = match url {
                        Some(url) if function == "url" => self.url(&url),
                        _ if function == "url" => None,
                        _ => (self.replace)(Piece::Color(parser.slice_from(start.position()))),
                    };
                    if replacement.is_none() {
                        parser.reset(&opened);
                    }
                    replacement
                }
                _ => None,
            };
            if let Some(replacement) = replacement {
                // `1px#fff` and `rgb(0,0,0)1px` are two tokens each, and have to stay so.
                let is_joining = |c: char| !c.is_whitespace() && !"(),/".contains(c);
                self.out.extend(self.out[..written].ends_with(is_joining).then_some(' '));
                self.out.push_str(&replacement);
                let end = parser.state();
                let _ = parser.next_including_whitespace_and_comments();
                let is_joined = parser.slice_from(end.position()).starts_with(is_joining);
                self.out.extend(is_joined.then_some(' '));
                parser.reset(&end);
                continue;
            }
            self.out.push_str(source);
            let closing = match token {
                Token::Function(_) | Token::ParenthesisBlock => ')',
                Token::SquareBracketBlock => ']',
                Token::CurlyBracketBlock => '}',
                _ => continue,
            };
            let has_color_names = has_color_names
                || is_color_function(&function)
                || function.ends_with("gradient")
                || function == "light-dark";
            let has_urls = function.ends_with("image-set");
            inside(parser, |parser| self.tokens(parser, has_color_names, has_urls));
            self.out.push(closing);
        }
    }
}
