//! Merge tags in the place of attributes, as in `<td {{#if wide}}colspan="2"{{/if}}>`. All from the
//! first to the last of them is kept as it was written.

use ferrum_core::__private::{AttributeRole, excerpt, is_inert_merge_tag};
use ferrum_core::{Element, Str};

use super::attributes::is_handler;
use super::{Builder, css};
use crate::WarningKind;
use crate::lex::{Piece, RawAttribute, Source, Span, lex};
use crate::position::Position;
use crate::report::Report;

impl Builder<'_, '_> {
    pub(super) fn templated_attributes(
        &mut self,
        element: &mut Element,
        span: Span,
        attributes: &[RawAttribute],
        at: Position,
    ) {
        let source = self.lexed.source;
        let markup = source.text(span);
        let with_tags_as = |filling: &'static str| -> String {
            let fill = |piece| if let Piece::Text(text) = piece { text } else { filling };
            source.pieces(span).map(fill).collect()
        };
        // It has to be safe whether or not anything fills the tags in.
        let views = [markup, &with_tags_as(" "), &with_tags_as("")];
        if !views.into_iter().all(|view| is_safe(view, self.schemes)) {
            let message = format_args!(
                "the attributes {} were dropped, because they could run code or break the tag; take out handlers, scripts and stray quotes",
                excerpt(markup)
            );
            return self.report.warn(WarningKind::Unsafe, at, message);
        }
        for attribute in attributes {
            if source.text(attribute.name).to_ascii_lowercase().ends_with("class") {
                self.note_templated_classes(attribute.value);
            }
        }
        element.__push_attribute_markup(markup);
    }

    /// Only the template knows which of these classes an element will have.
    pub(super) fn note_templated_classes(&mut self, value: Span) {
        let Some(sheets) = &mut self.sheets else { return };
        for piece in self.lexed.source.pieces(value) {
            let (Piece::Text(text) | Piece::MergeTag(text)) = piece;
            let words = text.split(|c: char| c.is_ascii_whitespace() || "\"'".contains(c));
            words.filter(|word| !word.is_empty()).for_each(|word| sheets.keep_class(word));
        }
    }
}

/// Whether a browser finds nothing harmful in `markup` among a tag's attributes, and is ready for
/// the next attribute after it.
fn is_safe(markup: &str, schemes: &[Str]) -> bool {
    // A `<%` or `<?` may come anywhere in it, but no other markup.
    let has_no_markup = is_inert_merge_tag(&format!(" {}>", markup.replace("<?", "<%")));
    let tag = format!("<a {markup} last>");
    let source = Source::plain(&tag);
    let Ok(lexed) = lex(&source, &mut Report::new("".into())) else { return false };
    let Some(start) = lexed.tokens.first().and_then(|_| lexed.start_tag(0)) else { return false };
    let attributes = lexed.attributes(start);
    // After a `>`, which ends `<% %>`, the rest is text to a browser.
    let ends_well = start.whole.end() < tag.len()
        || attributes.last().is_some_and(|last| source.text(last.name) == "last");
    let is_harmless = |attribute: &RawAttribute| {
        let name = source.text(attribute.name).to_ascii_lowercase();
        let value = source.attribute_value(attribute.value);
        match AttributeRole::of(&name) {
            _ if value.is_empty() => true,
            Ok(AttributeRole::Style) => css::danger(&value).is_none(),
            Ok(role) => name != "http-equiv" && role.check_urls(&value, schemes).is_ok(),
            Err(_) => !is_handler(&name),
        }
    };
    has_no_markup && ends_well && attributes.iter().all(is_harmless)
}
