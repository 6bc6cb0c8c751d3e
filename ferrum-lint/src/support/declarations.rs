//! The features in one element's, or one rule's, declarations.

use std::collections::HashSet;

use cssparser::{Parser, Token};
use ferrum_core::__private::css::inside;

use super::Reader;
use super::feature::{ARRANGING, Feature, Kind};

/// Properties that every well-made email has, that a client loses nothing by, or that only refine
/// another which is reported itself.
const HARMLESS: [&str; 22] = [
    "background-clip",
    "background-origin",
    "background-position",
    "background-repeat",
    "background-size",
    "border-spacing",
    "box-sizing",
    "clear",
    "color-scheme",
    "cursor",
    "height",
    "max-height",
    "max-width",
    "min-height",
    "min-width",
    "overflow",
    "overflow-wrap",
    "tab-size",
    "table-layout",
    "white-space",
    "word-break",
    "word-wrap",
];

/// Values that ask for nothing, as a reset's do.
const NOTHING: [&str; 12] = [
    "0", "0px", "auto", "inherit", "initial", "none", "normal", "relative", "revert", "static",
    "unset", "visible",
];

impl Reader<'_> {
    /// Each is a property in lower case, and its value.
    pub(super) fn declarations(&mut self, declarations: &[(&str, &str)]) {
        let (mut declared, mut is_misplaced) = (HashSet::new(), false);
        let (arranging, others): (Vec<_>, Vec<_>) =
            declarations.iter().partition(|(name, _)| ARRANGING.contains(name));
        for &(name, value) in others {
            let is_over_color = name == "background-image" && declared.contains("background-color");
            let has_fallback = !declared.insert(name) || is_over_color;
            if NOTHING.contains(&value) || name.starts_with("--") {
                continue;
            }
            let is_lacking = match name {
                "display" => self.meet(Feature(Kind::Display, value)),
                "opacity" if value == "1" => false,
                // A gradient is reported as itself.
                "background-image" if is_over_color || !value.contains("url(") => false,
                _ => !HARMLESS.contains(&name) && self.meet(Feature(Kind::Property, name)),
            };
            is_misplaced |= is_lacking && matches!(name, "display" | "position");
            if !is_lacking && !has_fallback {
                self.value(&mut Parser::new(value));
            }
        }
        // They have the same cause, and the same fix, as the `display` or `position` that they serve.
        let serves_one = !is_misplaced
            && declarations.iter().any(|(name, value)| {
                *name == "display" && (value.ends_with("flex") || value.ends_with("grid"))
                    || name.starts_with("column")
            });
        for (name, _) in
            arranging.into_iter().filter(|(_, value)| serves_one && !NOTHING.contains(value))
        {
            self.meet(Feature(Kind::Property, name));
        }
    }

    fn value(&mut self, parser: &mut Parser) {
        while let Ok(token) = parser.next() {
            match token {
                Token::Dimension { unit, .. } => {
                    _ = self.meet(Feature(Kind::Unit, &unit.to_ascii_lowercase()))
                }
                Token::Function(name)
                    if !self.meet(Feature(Kind::Function, &name.to_ascii_lowercase())) =>
                {
                    inside(parser, |parser| self.value(parser));
                }
                _ => {}
            }
        }
    }
}
