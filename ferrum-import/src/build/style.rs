//! The `style` attribute.

use ferrum_core::__private::check::{Advice, AttributeRole, excerpt};
use ferrum_core::__private::import::{FromFile, parse_declarations};
use ferrum_core::{Element, Style};
use ferrum_css::__private::code_fault;

use super::Builder;
use crate::WarningKind;
use crate::characters::unescape;
use crate::lex::{RawAttribute, Span};
use crate::position::Position;
use crate::template::is_logic;

impl Builder<'_, '_> {
    pub(super) fn style_attribute(
        &mut self,
        element: &mut Element,
        attribute: &RawAttribute,
        at: Position,
    ) {
        let (source, value) = (self.lexed.source, attribute.value);
        if let Some(style) = self.styles.get(source.text(value)) {
            return element.set_style(style);
        }
        let (text, has_tags) = (source.attribute_value(value), source.has_merge_tags(value));
        let (mut style, mut faults) = parse(&text);
        let has_logic = || source.merge_tags_in(value).any(|tag| is_logic(source.text(tag)));
        // VML has its own dialect, with bare numbers and `behavior`.
        let is_vml = element.tag().as_str().contains(':');
        if has_tags && (!faults.is_empty() || has_logic()) {
            let first_tag = source.merge_tags_in(value).next().map_or(value.start(), Span::start);
            let start = value.start() + start_of_declaration(&source.all[value.start()..first_tag]);
            let rest = source.all[start..value.end()].trim_ascii_start();
            let templated = Span::new(value.end() - rest.len(), value.end());
            (style, faults) = parse(&source.attribute_value(Span::new(value.start(), start)));
            if !self.push_spelled(element, ("style", AttributeRole::Style), attribute, templated) {
                self.verbatim_style(element, templated, true, at);
            }
        } else if is_vml && !faults.is_empty() {
            return self.verbatim_style(element, value, false, at);
        } else if faults.is_empty() {
            self.styles.insert(source.text(value), style.clone());
        }
        let is_unsafe = !faults.is_empty() && code_fault(&text).is_some();
        for fault in faults {
            let kind = if is_unsafe { WarningKind::Unsafe } else { WarningKind::Style };
            self.report.warn(kind, at, fault.within("a declaration was dropped"));
        }
        if let Some(sheets) = &mut self.sheets {
            sheets.note_style(&style, &text, at);
        }
        element.set_style(style);
    }

    fn verbatim_style(&mut self, element: &mut Element, span: Span, has_tags: bool, at: Position) {
        let css = &*self.lexed.source.attribute_value(span);
        // A browser reads the character references inside a merge tag that nothing fills in.
        let (kind, cause) = match code_fault(&unescape(css, htmlize::Context::Attribute)) {
            Some(fault) => (WarningKind::Unsafe, fault),
            None if has_tags && !self.is_writable(css, span) => (
                WarningKind::MergeTag,
                Advice::new(
                    "its merge tags hold markup or both kinds of quote",
                    "use one kind of quote",
                ),
            ),
            None => return element.set_style_tail(css.trim_ascii(), has_tags),
        };
        self.report.warn(
            kind,
            at,
            cause.within(format_args!("the style {} was dropped", excerpt(css))),
        );
    }
}

/// The declarations that are sound, and what is wrong with the others.
fn parse(css: &str) -> (Style, Vec<Advice>) {
    let mut faults = Vec::new();
    let closed = css.contains(['\'', '"', '(', '*']).then(|| [css, &left_open(css)].concat());
    let css = closed.as_deref().unwrap_or(css);
    let style = parse_declarations(css, |error| faults.push(error.into()));
    // A style that is faulty as a whole, by being too long, shows no declarations.
    if !style.is_empty() && style.declarations().is_empty() {
        return (
            Style::new(),
            vec![Advice::new("the style has over 500 declarations", "shorten it")],
        );
    }
    (style, faults)
}

/// What closes the comment, the quote and the brackets that the end of the attribute closes for a
/// browser.
fn left_open(css: &str) -> String {
    let (mut open, mut rest) = (Vec::new(), css.as_bytes());
    while let [byte, after @ ..] = rest {
        rest = after;
        match (open.last().copied(), byte) {
            (Some("*/"), b'*') if after.starts_with(b"/") => (_, rest) = (open.pop(), &after[1..]),
            (Some("*/"), _) => {}
            (_, b'\\') => rest = after.get(1..).unwrap_or_default(),
            (Some(last), _) if last.as_bytes() == [*byte] => _ = open.pop(),
            (Some("'" | "\""), b'\n') => _ = open.pop(),
            (Some("'" | "\""), _) => {}
            (None, b'/') if after.starts_with(b"*") => {
                open.push("*/");
                rest = &after[1..];
            }
            (_, b'\'') => open.push("'"),
            (_, b'"') => open.push("\""),
            (_, b'(') => open.push(")"),
            _ => {}
        }
    }
    open.into_iter().rev().collect()
}

/// Where the declaration that `css` ends in starts.
fn start_of_declaration(css: &str) -> usize {
    let (mut start, mut closing) = (0, None);
    for (at, byte) in css.bytes().enumerate() {
        match (closing, byte) {
            (None, b';') if ends_reference(&css[..at]) => {}
            (None, b';') => start = at + 1,
            (None, b'(') => closing = Some(b')'),
            (None, b'\'' | b'"') => closing = Some(byte),
            _ if closing == Some(byte) => closing = None,
            _ => {}
        }
    }
    start
}

/// Whether a `;` after `html` would end a character reference.
fn ends_reference(html: &str) -> bool {
    html.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '#').ends_with('&')
}
