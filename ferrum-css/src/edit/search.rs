//! What a rule can be asked, so that it can be found, kept or chosen for an edit.

use cssparser::{Parser, Token};
use ferrum_core::__private::css::inside;

use super::values::plain_color;
use crate::lower;
use crate::model::{Rule, Specificity};
use crate::read::minified_selector;
use crate::value::{Commas, names_colors, replace_pieces, spelt};

#[derive(Clone, Copy, PartialEq)]
enum NameKind {
    Class,
    Id,
    Attribute,
    PseudoClass,
}

fn mentions(parser: &mut Parser, kind: NameKind, wanted: &str) -> bool {
    let (mut colons, mut is_after_dot) = (0, false);
    while let Ok(token) = parser.next_including_whitespace().cloned() {
        let is_found = match (&token, kind) {
            (Token::Ident(name), NameKind::Class) => is_after_dot && *name == wanted,
            (Token::IDHash(name), NameKind::Id) => *name == wanted,
            (Token::Ident(name) | Token::Function(name), NameKind::PseudoClass) => {
                let is_element =
                    matches!(&**name, "before" | "after" | "first-line" | "first-letter");
                colons == 1 && !is_element && name.eq_ignore_ascii_case(wanted)
            }
            (Token::SquareBracketBlock, NameKind::Attribute) => {
                let is_named = |it: &mut Parser| {
                    it.expect_ident().is_ok_and(|it| it.eq_ignore_ascii_case(wanted))
                };
                inside(parser, is_named) == Some(true)
            }
            _ => false,
        };
        if is_found
            || matches!(token, Token::Function(_))
                && inside(parser, |parser| mentions(parser, kind, wanted)) == Some(true)
        {
            return true;
        }
        colons = if token == Token::Colon { colons + 1 } else { 0 };
        is_after_dot = token == Token::Delim('.');
    }
    false
}

impl Rule {
    fn mentions(&self, kind: NameKind, name: &str) -> bool {
        self.selectors().any(|selector| mentions(&mut Parser::new(selector), kind, name))
    }

    /// Whether it lists this selector, however either is spaced.
    pub fn has_selector(&self, selector: &str) -> bool {
        minified_selector(selector).is_some_and(|wanted| self.selectors().any(|own| own == wanted))
    }

    /// Whether a selector names this class anywhere, even inside `:not()`. Give the name as an
    /// element has it, as in `sm:flex`.
    pub fn has_class(&self, name: &str) -> bool {
        self.mentions(NameKind::Class, name.strip_prefix('.').unwrap_or(name))
    }

    /// Whether a selector names this id anywhere.
    pub fn has_id(&self, name: &str) -> bool {
        self.mentions(NameKind::Id, name.strip_prefix('#').unwrap_or(name))
    }

    /// Whether a selector tests this attribute anywhere, as `[href^="tel:"]` tests `href`.
    pub fn has_attribute(&self, name: &str) -> bool {
        self.mentions(NameKind::Attribute, name.trim_matches(['[', ']']))
    }

    /// Whether a selector has this pseudo-class anywhere, such as `hover` or `nth-child`.
    pub fn has_pseudo_class(&self, name: &str) -> bool {
        self.mentions(NameKind::PseudoClass, name.strip_prefix(':').unwrap_or(name))
    }

    /// Whether a declaration has this value, alone or among others, in either case. `1px` is found
    /// in `1px solid red` but not in `11px`, and a colour is found however it is spelt.
    pub fn has_value(&self, value: &str) -> bool {
        let Ok(wanted) = spelt(value, Commas::Spaced) else { return false };
        let comparable = |css: &str| css.to_ascii_lowercase().replace('\'', "\"");
        let (color, wanted) = (lower::color(&wanted), comparable(&wanted));
        self.declarations().any(|(name, value)| {
            let mut is_found = false;
            if color.is_some() {
                replace_pieces(value, names_colors(name) || name.starts_with("--"), &mut |piece| {
                    is_found |= plain_color(&piece) == color;
                    None
                });
            }
            let (value, is_word) =
                (comparable(value), |c: char| c.is_alphanumeric() || "-_.#%".contains(c));
            is_found
                || !wanted.is_empty()
                    && value.match_indices(&wanted).any(|(at, _)| {
                        !value[..at].ends_with(is_word)
                            && !value[at + wanted.len()..].starts_with(is_word)
                    })
        })
    }

    /// That of its most specific selector.
    pub fn specificity(&self) -> Specificity {
        Specificity::from_weight(
            self.selectors.iter().map(|it| it.weight).max().unwrap_or_default(),
        )
    }
}
