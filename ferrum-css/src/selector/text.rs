//! Reads and rewrites the text of a minified selector.

use std::borrow::Cow;
use std::fmt::Write;

use cssparser::{Parser, Token};
use ferrum_core::__private::css::inside;
use ferrum_core::Str;

/// The pseudo-classes that the tree alone decides, besides the `nth-` ones.
const STABLE: [&str; 18] = [
    "any-link",
    "dir",
    "empty",
    "first-child",
    "first-of-type",
    "has",
    "host",
    "is",
    "lang",
    "last-child",
    "last-of-type",
    "link",
    "not",
    "only-child",
    "only-of-type",
    "root",
    "scope",
    "where",
];

/// These may have one colon.
const OLD_PSEUDO_ELEMENTS: [&str; 4] = ["after", "before", "first-letter", "first-line"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    /// It has a pseudo-class that depends on the reader, such as `:hover`.
    pub(crate) has_state: bool,
    /// Its states, if they are all plain ones of the element that it selects.
    pub(crate) own_states: Option<Str>,
    /// The name, and where its colons start.
    pub(crate) pseudo_element: Option<(Str, usize)>,
}

impl Outline {
    /// The name of its pseudo-element.
    pub(crate) fn part(&self) -> Option<&Str> {
        self.pseudo_element.as_ref().map(|(name, _)| name)
    }
}

/// The selector's outline, and the selector that matches wherever this one ever could.
pub(super) fn outline(text: &str) -> (Outline, String) {
    if !text.contains(':') {
        return (Outline::default(), text.into());
    }
    let (mut outline, mut stable, mut parser) =
        (Outline::default(), String::new(), Parser::new(text));
    loop {
        let start = parser.position();
        match parser.next_including_whitespace() {
            Err(_) => return (outline, stable),
            Ok(Token::Colon) => {
                let has_two_colons = parser.try_parse(Parser::expect_colon).is_ok();
                let (name, has_state) = pseudo(&mut parser);
                let is_element = has_two_colons || OLD_PSEUDO_ELEMENTS.contains(&name.as_str());
                if is_element {
                    outline.pseudo_element.get_or_insert((name, start.byte_index()));
                }
                if has_state && !is_element && !outline.has_state {
                    let rest = &text[start.byte_index()..];
                    let is_own = rest.chars().all(|c| is_safe(c) || c == ':');
                    outline.own_states = is_own.then(|| rest.into());
                }
                outline.has_state |= has_state && !is_element;
                // A compound cannot be empty, and an escape would swallow a space after it.
                let can_go = stable.ends_with(is_safe) && !stable.contains('\\');
                stable.push_str(match has_state || is_element {
                    true if can_go => "",
                    true => ":where(*)",
                    false => parser.slice_from(start),
                });
            }
            Ok(Token::SquareBracketBlock) => {
                inside(&mut parser, |_| ());
                stable.push_str(parser.slice_from(start));
            }
            Ok(_) => stable.push_str(parser.slice_from(start)),
        }
    }
}

/// Reads what follows a colon. Returns its name, and whether it is or holds a state.
fn pseudo(parser: &mut Parser) -> (Str, bool) {
    let (name, is_function) = match parser.next() {
        Ok(Token::Ident(name)) => (Str::from(&**name), false),
        Ok(Token::Function(name)) => (Str::from(&**name), true),
        _ => return (Str::default(), true),
    };
    let holds_state = |parser: &mut Parser| {
        let mut found = false;
        while let Ok(token) = parser.next() {
            found |= *token == Token::Colon && pseudo(parser).1;
        }
        found
    };
    let has_state = is_function && inside(parser, holds_state).unwrap_or(true);
    let is_stable = STABLE.contains(&name.as_str()) || name.starts_with("nth-");
    (name, has_state || !is_stable)
}

/// Copies `parser`'s text, but for the tokens that `replace` writes itself. It is told whether the
/// token follows a `.`, and returns whether it wrote it.
fn rewrite(
    parser: &mut Parser,
    out: &mut String,
    replace: &mut dyn FnMut(&Token, bool, &mut String) -> bool,
) {
    let mut is_after_dot = false;
    loop {
        let start = parser.position();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else { return };
        let closing = match token {
            Token::Function(_) | Token::ParenthesisBlock => ")",
            Token::SquareBracketBlock => "]",
            Token::CurlyBracketBlock => "}",
            _ => "",
        };
        if !replace(&token, is_after_dot, out) {
            out.push_str(parser.slice_from(start));
        }
        if !closing.is_empty() {
            inside(parser, |parser| rewrite(parser, out, replace));
            out.push_str(closing);
        }
        is_after_dot = token == Token::Delim('.');
    }
}

fn is_safe(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '-' || character == '_'
}

/// Whether each `.` starts a class whose name is safe, so that no tokeniser is needed.
pub(super) fn is_plain(css: &str) -> bool {
    let bytes = css.as_bytes();
    bytes.iter().enumerate().all(|(at, byte)| match byte {
        b'.' => bytes.get(at + 1).is_some_and(u8::is_ascii_alphabetic),
        b' ' | b'>' | b'+' | b'~' | b':' | b'#' => true,
        _ => is_safe(char::from(*byte)),
    })
}

/// The class names in a selector, or in any CSS.
pub(crate) fn class_names(css: &str) -> Vec<Str> {
    if is_plain(css) {
        let name = |rest: &str| rest[..rest.find(|c| !is_safe(c)).unwrap_or(rest.len())].into();
        return css.split('.').skip(1).map(name).collect();
    }
    let mut names = Vec::new();
    rewrite(&mut Parser::new(css), &mut String::new(), &mut |token, is_after_dot, _| {
        if let (Token::Ident(name), true) = (token, is_after_dot) {
            names.push((&**name).into());
        }
        true
    });
    names
}

/// The values that a selector compares the `class` attribute with. An empty one stands for `[class]`.
pub(crate) fn class_tests(selector: &str) -> impl Iterator<Item = Str> {
    selector.split("[class").skip(1).map(|rest| {
        let mut parser = Parser::new(rest.trim_start_matches(['~', '|', '^', '$', '*', '=']));
        parser.expect_ident_or_string().map_or_else(|_| Str::default(), |value| (&**value).into())
    })
}

pub(crate) fn with_parent(selector: &str, parent: &str) -> String {
    if !selector.contains('&') {
        return selector.into();
    }
    // It can stand in the middle of a compound if it is one, and does not start with a tag.
    let is_insertable =
        parent.starts_with(['.', '#', '[', ':']) && !parent.contains([' ', '>', '+', '~']);
    let mut out = String::new();
    rewrite(&mut Parser::new(selector), &mut out, &mut |token, _, out| {
        let is_parent = *token == Token::Delim('&');
        match out.is_empty() || is_insertable {
            _ if !is_parent => {}
            true => out.push_str(parent),
            false => out.extend([":is(", parent, ")"]),
        }
        is_parent
    });
    out
}

/// The class under a name that needs no escapes, since Gmail drops a `<style>` that has any.
pub(crate) fn safe_class(name: &str) -> Cow<'_, str> {
    let starts_well = name
        .strip_prefix('-')
        .unwrap_or(name)
        .starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    if starts_well && name.chars().all(is_safe) {
        return name.into();
    }
    let mut safe = String::from(if starts_well { "" } else { "c" });
    for character in name.chars() {
        match character {
            ':' => safe.push('_'),
            _ if is_safe(character) => safe.push(character),
            _ => _ = write!(safe, "_{:x}", u32::from(character)),
        }
    }
    safe.into()
}

impl super::Selector {
    fn end_of_element(&self) -> usize {
        self.outline.pseudo_element.as_ref().map_or(self.text.len(), |(_, start)| *start)
    }

    /// The text, with `suffix` on the element that it selects.
    pub(crate) fn with_suffix(&self, suffix: &str) -> String {
        let (element, part) = self.text.split_at(self.end_of_element());
        [element, suffix, part].concat()
    }

    /// As [`with_suffix`](Self::with_suffix), and with each class under its safe name.
    pub(crate) fn for_style_block(&self, suffix: &str) -> String {
        if self.is_plain {
            return self.with_suffix(suffix);
        }
        let end = self.end_of_element();
        let mut out = String::new();
        rewrite(&mut Parser::new(&self.text[..end]), &mut out, &mut |token, is_after_dot, out| {
            match token {
                Token::Ident(class) if is_after_dot => {
                    out.push_str(&safe_class(class));
                    true
                }
                _ => false,
            }
        });
        out + suffix + &self.text[end..]
    }
}
