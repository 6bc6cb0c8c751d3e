//! Merge tags in the place of attributes, as in `<td {{#if wide}}colspan="2"{{/if}}>`. All from the
//! first to the last of them is kept as it was written.

use ferrum_core::__private::check::{Advice, AttributeRole, excerpt};
use ferrum_core::__private::css::edit_elements;
use ferrum_core::__private::import::FromFile;
use ferrum_core::__private::merge_tags::is_inert_merge_tag;
use ferrum_core::{Element, Node, Str};
use ferrum_css::__private::code_fault;

use super::Builder;
use super::attributes::is_handler;
use crate::WarningKind;
use crate::lex::{Piece, RawAttribute, Source, Span, lex};
use crate::position::Position;
use crate::report::Report;
use crate::template::trims_after;

impl Builder<'_, '_> {
    pub(super) fn templated_attributes(
        &mut self,
        element: &mut Element,
        span: Span,
        attributes: &[RawAttribute],
        ends_tag: bool,
        at: Position,
    ) {
        let source = self.lexed.source;
        let mut markup = source.text(span).to_owned();
        if !self.is_safe_in_tag(span) {
            let message = Advice::new(
                format_args!(
                    "the attributes {} were dropped, because they could run code or break the tag",
                    excerpt(&markup)
                ),
                "take out handlers, scripts and stray quotes",
            );
            return self.report.warn(WarningKind::Unsafe, at, message);
        }
        for attribute in attributes {
            if source.text(attribute.name).to_ascii_lowercase().ends_with("class") {
                self.note_templated_classes(attribute.value);
            }
        }
        // It would trim the space before the inlined style, where the file has none to trim.
        if ends_tag && trims_after(&markup) {
            markup.remove(markup.len() - "-%}".len());
        }
        element.push_attribute_markup(&markup);
        if let Some(sheets) =
            self.sheets.as_mut().filter(|_| style_values(&markup).next().is_some())
        {
            sheets.has_templated_styles = true;
        }
    }

    /// Whether attributes can be written as they are, whether or not anything fills their tags in.
    pub(super) fn is_safe_in_tag(&self, attributes: Span) -> bool {
        let source = self.lexed.source;
        let with_tags_as = |filling: &'static str| -> String {
            let fill = |piece| if let Piece::Text(text) = piece { text } else { filling };
            source.pieces(attributes).map(fill).collect()
        };
        (source.is_trusted || is_safe(source.text(attributes), self.schemes))
            && [" ", ""].into_iter().all(|filling| is_safe(&with_tags_as(filling), self.schemes))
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
    // An engine's `<%`, `<?` or `</#` may come anywhere in it, but no other markup.
    let has_no_markup =
        is_inert_merge_tag(&format!(" {}>", markup.replace("<?", "<%").replace("</#", "<%")));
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
            Ok(AttributeRole::Style) => code_fault(&value).is_none(),
            Ok(role) => name != "http-equiv" && role.check_urls(&value, schemes).is_ok(),
            Err(_) => !is_handler(&name),
        }
    };
    has_no_markup && ends_well && attributes.iter().all(is_harmless)
}

/// Where the value of each quoted `style` starts.
fn style_values(markup: &str) -> impl Iterator<Item = usize> {
    markup.match_indices('=').filter_map(|(at, _)| {
        let name = markup[..at]
            .trim_ascii_end()
            .rsplit(|c: char| !c.is_ascii_alphanumeric() && c != '-')
            .next()?;
        let value = markup[at + 1..].trim_ascii_start().strip_prefix(['"', '\''])?;
        name.eq_ignore_ascii_case("style").then_some(markup.len() - value.len())
    })
}

/// A browser reads only the first `style` of a tag, so one that the template may write has to carry
/// the inlined rules too.
pub(crate) fn add_inlined_styles(tree: &mut Node) {
    edit_elements(tree, &mut |element| {
        let markup = element.attr("").filter(|_| !element.sheet_style().is_empty());
        let Some(mut markup) = markup.map(str::to_owned) else { return true };
        let css = element
            .sheet_style()
            .declarations()
            .iter()
            .map(|it| format!("{it};"))
            .collect::<String>();
        let escapes =
            [("&", "&amp;"), ("\"", "&quot;"), ("'", "&#39;"), ("<", "&lt;"), (">", "&gt;")];
        let css = escapes
            .iter()
            .fold(css, |css, (character, reference)| css.replace(character, reference));
        let places: Vec<_> = style_values(&markup).collect();
        if !places.is_empty() {
            places.into_iter().rev().for_each(|at| markup.insert_str(at, &css));
            element.replace_attribute_markup(&markup);
        }
        true
    });
}
