//! Values that an engine will read, which keep their quotes and their character references. What it
//! prints may hold the other kind of quote, and its code may hold any character.

use std::borrow::Cow;

use ferrum_core::__private::check::AttributeRole;
use ferrum_core::__private::import::FromFile;
use ferrum_core::Element;

use super::Builder;
use crate::lex::{Piece, RawAttribute, Span};
use crate::template::{is_directive, is_logic};

impl Builder<'_, '_> {
    /// Adds the `part` of an attribute's value as the file spells it, if that is safe and may
    /// differ from how the renderer would. Returns whether it did.
    pub(super) fn push_spelled(
        &self,
        element: &mut Element,
        (name, role): (&str, AttributeRole),
        attribute: &RawAttribute,
        part: Span,
    ) -> bool {
        let (source, html) = (self.lexed.source, self.lexed.source.text(part));
        let tags = || source.merge_tags_in(part).map(|tag| source.text(tag));
        let quote = match source.all.as_bytes()[..attribute.value.start()].last() {
            Some(b'"') => "\"",
            Some(b'\'') => "'",
            _ => "",
        };
        let differs = match (tags().next(), self.blocks) {
            (Some(_), _) if quote.is_empty() => {
                role != AttributeRole::Style && (html.contains(['"', '\'']) || tags().any(is_logic))
            }
            (Some(_), Some(_)) => true,
            (Some(_), None) => quote == "'" || html.contains('"'),
            // Code with no delimiters, such as `$order.link`.
            (None, Some(_)) => {
                role != AttributeRole::Class
                    && !quote.is_empty()
                    && html.contains(['$', '@', '{'])
                    && html.contains(['&', '\'', '"', '<', '>'])
            }
            (None, None) => false,
        };
        if !differs || !self.is_safe_in_tag(attribute.whole) {
            return false;
        }
        let value = match role == AttributeRole::Class && tags().any(is_directive) {
            true => self.with_directives_as_tags(part),
            false => source.attribute_value(part),
        };
        element.push_spelled_attr((name, role), &value, (quote, html));
        true
    }

    /// A stylesheet leaves a list of classes whole only if it finds a merge tag there.
    fn with_directives_as_tags(&self, classes: Span) -> Cow<'static, str> {
        let pieces = self.lexed.source.pieces(classes).map(|piece| match piece {
            Piece::MergeTag(tag) if is_directive(tag) => "{{}}",
            Piece::Text(text) | Piece::MergeTag(text) => text,
        });
        pieces.collect::<String>().into()
    }
}
