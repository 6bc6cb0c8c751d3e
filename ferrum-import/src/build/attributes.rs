//! Attributes, of which only those that are well formed and safe are kept.

use ferrum_core::__private::{AttributeRole, excerpt};
use ferrum_core::{Element, MergeTag};

use super::Builder;
use crate::WarningKind;
use crate::lex::{RawAttribute, Span, StartTag};
use crate::position::Position;

impl<'a> Builder<'a, '_> {
    /// Where a name comes twice the first counts, as in a browser.
    pub(super) fn attributes(
        &mut self,
        element: &mut Element,
        tags: impl Iterator<Item = &'a StartTag>,
        at: Position,
    ) {
        let (lexed, mut has_style) = (self.lexed, false);
        for tag in tags {
            let mut rest = lexed.attributes(tag);
            let has_tags = lexed.source.has_merge_tags(tag.whole);
            let is_templated = |it: &RawAttribute| has_tags && lexed.source.has_merge_tags(it.name);
            while let Some(first) = rest.first() {
                let mut taken = 1;
                let name = lexed.source.text(first.name);
                if is_templated(first) {
                    taken += rest.iter().rposition(is_templated).unwrap_or(0);
                    let span = Span::new(first.whole.start(), rest[taken - 1].whole.end());
                    self.templated_attributes(element, span, &rest[..taken], at);
                } else if name.eq_ignore_ascii_case("style") {
                    if !std::mem::replace(&mut has_style, true) {
                        self.style_attribute(element, first.value, at);
                    }
                } else if element.attr(name).is_none()
                    && let Err((kind, fault)) = self.attribute(element, first, has_tags)
                {
                    self.report.warn(kind, at, format_args!("an attribute was dropped: {fault}"));
                }
                rest = &rest[taken..];
            }
        }
    }

    fn attribute(
        &mut self,
        element: &mut Element,
        attribute: &RawAttribute,
        may_have_tags: bool,
    ) -> Result<(), (WarningKind, String)> {
        let source = self.lexed.source;
        let (name, value) = (source.text(attribute.name), source.attribute_value(attribute.value));
        let role = AttributeRole::of(name).map_err(|error| {
            let kind = if is_handler(name) { WarningKind::Unsafe } else { WarningKind::Markup };
            (kind, error.message().to_owned())
        })?;
        role.check_urls(&value, self.schemes).map_err(|error| {
            let fault = error.message().replace("`Renderer::allow_scheme`", ALLOW_SCHEME);
            (WarningKind::Unsafe, fault)
        })?;
        // VML and SVG are XML, in which case matters.
        let lower_case = (element.tag().is_html() && !name.contains(':'))
            .then(|| {
                name.bytes().any(|it| it.is_ascii_uppercase()).then(|| name.to_ascii_lowercase())
            })
            .flatten();
        let name = lower_case.as_deref().unwrap_or(name);
        if !may_have_tags || !source.has_merge_tags(attribute.value) {
            element.__push_attr(name, role, &*value);
            return Ok(());
        }
        if !is_writable(&value) {
            let fault = format!(
                "the merge tags in {} hold markup or both kinds of quote; use one kind of quote",
                excerpt(&value)
            );
            return Err((WarningKind::MergeTag, fault));
        }
        if role == AttributeRole::Class {
            self.note_templated_classes(attribute.value);
        }
        element.__push_attr(name, role, MergeTag::new(&*value));
        Ok(())
    }
}

const ALLOW_SCHEME: &str = "`allow_scheme` on both the importer and the renderer";

pub(super) fn is_handler(name: &str) -> bool {
    name.len() > 2 && crate::lex::starts_with(name, "on")
}

/// Whether the renderer can write a value's merge tags as they are, inside one kind of quote.
pub(super) fn is_writable(value: &str) -> bool {
    use ferrum_core::__private::{is_inert_merge_tag, merge_tag_spans};
    let tags: Vec<_> = merge_tag_spans(value).map(|tag| &value[tag]).collect();
    !tags.is_empty()
        && tags.iter().all(|tag| is_inert_merge_tag(tag))
        && ['"', '\''].iter().any(|quote| tags.iter().all(|tag| !tag.contains(*quote)))
}
