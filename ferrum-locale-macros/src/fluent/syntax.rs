//! One file's entries, by fluent-syntax, with its errors in a translator's terms.

use std::collections::HashMap;

use fluent_syntax::ast::{Entry, Pattern};
use fluent_syntax::parser::{self, ErrorKind, ParserError};

use crate::fault::{Fault, Place};

/// Of placeables, calls and references. The parser recurses for each.
pub(super) const MAX_DEPTH: usize = 64;

/// A message, a term, or an attribute of one.
pub(super) struct Definition<'a> {
    /// As a reference has it: `name`, `name.attribute` or `-name`.
    pub(super) key: String,
    pub(super) at: Place,
    pub(super) pattern: Pattern<&'a str>,
    /// The comment above its entry.
    pub(super) comment: Vec<&'a str>,
}

pub(super) struct Parsed<'a> {
    pub(super) definitions: Vec<Definition<'a>>,
    by_key: HashMap<String, usize>,
    text: &'a str,
    language: usize,
}

impl<'a> Parsed<'a> {
    pub(super) fn new(text: &'a str, language: usize, faults: &mut Vec<Fault>) -> Self {
        let mut parsed = Self { definitions: Vec::new(), by_key: HashMap::new(), text, language };
        if let Some(fault) = parsed.unsafe_to_parse() {
            faults.push(fault);
            return parsed;
        }
        let resource = parser::parse(text).unwrap_or_else(|(resource, errors)| {
            faults.extend(errors.iter().map(|error| parsed.explained(error)));
            resource
        });
        for entry in resource.body {
            let (sign, id, value, attributes, comment) = match entry {
                Entry::Message(it) => ("", it.id.name, it.value, it.attributes, it.comment),
                Entry::Term(it) => ("-", it.id.name, Some(it.value), it.attributes, it.comment),
                _ => continue,
            };
            let comment = comment.map(|it| it.content).unwrap_or_default();
            let own = value.map(|value| (format!("{sign}{id}"), id, value));
            let attributes = attributes
                .into_iter()
                .map(|it| (format!("{sign}{id}.{}", it.id.name), it.id.name, it.value));
            for (key, name, pattern) in own.into_iter().chain(attributes) {
                let at = parsed.place_of(name);
                if parsed.by_key.contains_key(&key) {
                    faults.push(at.fault(format_args!("`{key}` is defined twice"), "remove one"));
                    continue;
                }
                parsed.by_key.insert(key.clone(), parsed.definitions.len());
                parsed.definitions.push(Definition { key, at, pattern, comment: comment.clone() });
            }
        }
        parsed
    }

    pub(super) fn get(&self, key: &str) -> Option<&Definition<'a>> {
        self.by_key.get(key).map(|index| &self.definitions[*index])
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = &str> {
        self.definitions.iter().map(|it| &*it.key)
    }

    /// Where a slice of the text starts.
    pub(super) fn place_of(&self, slice: &str) -> Place {
        self.at(slice.as_ptr().addr().saturating_sub(self.text.as_ptr().addr()))
    }

    fn at(&self, offset: usize) -> Place {
        Place { language: self.language, offset }
    }

    /// What would overflow the parser's stack or make it panic, or what no email can carry.
    fn unsafe_to_parse(&self) -> Option<Fault> {
        let (mut braces, mut brackets, mut is_quoted, mut last) = (0_usize, 0_usize, false, ' ');
        let mut characters = self.text.char_indices();
        while let Some((offset, character)) = characters.next() {
            let (at, rest) = (self.at(offset), &self.text[offset..]);
            match character {
                _ if is_forbidden(character) => return Some(forbidden(at, character)),
                '\\' if is_cut_escape(rest) => return Some(at.fault(BAD_ESCAPE.0, BAD_ESCAPE.1)),
                '\\' if is_quoted => _ = characters.next(),
                '"' | '\n' if is_quoted => is_quoted = false,
                _ if is_quoted => {}
                '"' => is_quoted = last == '{',
                '#' if braces == 0 && (offset == 0 || self.text[..offset].ends_with('\n')) => {
                    characters.find(|it| it.1 == '\n');
                }
                '{' => braces += 1,
                '}' => braces = braces.saturating_sub(1),
                '(' => brackets += 1,
                ')' => brackets = brackets.saturating_sub(1),
                _ => {}
            }
            brackets *= usize::from(braces > 0);
            last = if character.is_whitespace() { last } else { character };
            if braces + brackets > MAX_DEPTH {
                let cause = format_args!("more than {MAX_DEPTH} braces and brackets are open here");
                return Some(at.fault(cause, "close those before it"));
            }
        }
        None
    }

    fn explained(&self, error: &ParserError) -> Fault {
        let offset = self.text.floor_char_boundary(error.pos.start);
        let entry = error.slice.as_ref().map_or(offset, |it| it.start);
        let before = &self.text[..offset];
        let line = self.text[before.rfind('\n').map_or(0, |at| at + 1)..]
            .lines()
            .next()
            .unwrap_or_default();
        // The parser looks past line breaks for what is missing.
        let after_last = before.trim_end().len().max(entry);
        let is_odd = |it: char| it.is_whitespace() && it != ' ' && it != '\n';
        let junk = error.slice.clone().and_then(|it| self.text.get(it)).unwrap_or_default();
        let indented = junk.match_indices('\n').find(|it| junk[it.0 + 1..].starts_with(is_odd));
        let on_this_line = line.trim_start_matches(' ').starts_with(is_odd).then_some(offset);
        let odd_indent = on_this_line.or(indented.map(|it| entry + it.0 + 1));
        let (offset, (cause, help)) = match &error.kind {
            _ if let Some(offset) = odd_indent => (
                offset,
                (
                    "this line starts with a tab or another unusual space",
                    "indent it with plain spaces",
                ),
            ),
            ErrorKind::ExpectedToken('}') => (
                after_last,
                (
                    "a `}` is missing here",
                    "close the `{` before it; a name has only ASCII letters, digits, `-` and `_`",
                ),
            ),
            ErrorKind::ExpectedToken('=') => (
                offset,
                (
                    "a `=` is missing here",
                    "write `key = text`, and indent any further line of a message",
                ),
            ),
            ErrorKind::ExpectedCharRange { .. }
                if offset == entry && line.trim_start().starts_with('.') =>
            {
                (
                    offset,
                    (
                        "this attribute cannot be read",
                        "write `.name = text` under its message, and close every `{` in it",
                    ),
                )
            }
            ErrorKind::ExpectedCharRange { .. }
                if offset == entry && line.trim_start().starts_with(['[', '*']) =>
            {
                (
                    offset,
                    (
                        "this line starts as a variant does, outside any selection",
                        "write `{\"[\"}` or `{\"*\"}` to show that character",
                    ),
                )
            }
            ErrorKind::ExpectedCharRange { .. } if offset == entry => (
                offset,
                (
                    "this line starts no message",
                    "write `key = text` with no indent, and indent any further line of a message",
                ),
            ),
            ErrorKind::ExpectedCharRange { range } if range.starts_with('\n') => (
                offset,
                ("a variant follows `->` on one line", "put each variant on a line of its own"),
            ),
            ErrorKind::MissingDefaultVariant => (
                entry,
                (
                    "a selection in this message has no default",
                    "put `*` before one variant, as in `*[other]`",
                ),
            ),
            ErrorKind::MultipleDefaultVariants => {
                (offset, ("this selection has a default already", "leave `*` before one variant"))
            }
            ErrorKind::ExpectedMessageField { .. } | ErrorKind::ExpectedTermField { .. } => {
                (entry, EMPTY)
            }
            ErrorKind::MissingValue => (after_last, EMPTY),
            ErrorKind::UnbalancedClosingBrace => {
                (offset, ("this `}` closes nothing", "write `{\"}\"}` to show one"))
            }
            ErrorKind::ExpectedInlineExpression | ErrorKind::ExpectedLiteral
                if self.text[offset..].starts_with(['‘', '’', '“', '”', '„']) =>
            {
                (offset, ("this quote is curly", "write a plain `\"`"))
            }
            ErrorKind::ExpectedInlineExpression => (
                after_last,
                (
                    "nothing that Fluent knows follows this `{`",
                    "write `{ $name }` for an argument, or `{\"{\"}` to show a brace",
                ),
            ),
            ErrorKind::UnknownEscapeSequence(_) | ErrorKind::InvalidUnicodeEscapeSequence(_) => {
                (offset, BAD_ESCAPE)
            }
            other => {
                return self
                    .at(offset)
                    .fault(format_args!("this is not valid Fluent: {other}"), "correct it");
            }
        };
        self.at(offset).fault(cause, help)
    }
}

const BAD_ESCAPE: (&str, &str) =
    ("this escape is not valid", "write `\\\\`, `\\\"`, or `\\u` and four hex digits");
const EMPTY: (&str, &str) =
    ("this has no text", "give it some or remove it; `{\"\"}` is an empty text");

/// Whether `text` starts with a `\u` that a character of several bytes cuts short.
fn is_cut_escape(text: &str) -> bool {
    let digits = match text.as_bytes().get(1) {
        Some(b'u') => 4,
        Some(b'U') => 6,
        _ => return false,
    };
    text.bytes()
        .skip(2)
        .take(digits)
        .find(|it| !it.is_ascii_hexdigit())
        .is_some_and(|it| !it.is_ascii())
}

pub(super) fn is_forbidden(character: char) -> bool {
    matches!(character, '\0' | '\u{80}'..='\u{9f}')
}

pub(super) fn forbidden(at: Place, character: char) -> Fault {
    let cause =
        format_args!("email cannot carry the control character U+{:04X}", u32::from(character));
    at.fault(cause, "remove it")
}
