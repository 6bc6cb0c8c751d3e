//! Attributes, of which only those that are well formed and safe are kept.

use ferrum_core::__private::check::{Advice, AttributeRole, excerpt};
use ferrum_core::__private::import::FromFile;
use ferrum_core::__private::merge_tags::{is_inert_merge_tag, merge_tag_spans};
use ferrum_core::{Element, MergeTag, RenderError};

use super::Builder;
use crate::lex::{RawAttribute, Span, StartTag};
use crate::position::Position;
use crate::template::is_directive;
use crate::{Remedy, WarningKind};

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
            let is_style =
                |it: &&RawAttribute| lexed.source.text(it.name).eq_ignore_ascii_case("style");
            element.reserve_attributes(rest.len() - rest.iter().filter(is_style).count());
            let has_tags = lexed.source.has_merge_tags(tag.whole);
            let is_templated = |it: &RawAttribute| has_tags && lexed.source.has_merge_tags(it.name);
            while let Some(first) = rest.first() {
                let mut taken = 1;
                let name = lexed.source.text(first.name);
                if is_templated(first) {
                    taken += rest.iter().rposition(is_templated).unwrap_or(0);
                    let span = Span::new(first.whole.start(), rest[taken - 1].whole.end());
                    let ends_tag = rest[taken..].iter().all(|it| is_style(&it));
                    self.templated_attributes(element, span, &rest[..taken], ends_tag, at);
                } else if is_style(&first) {
                    if !std::mem::replace(&mut has_style, true) {
                        self.style_attribute(element, first, at);
                    }
                } else if element.attr(name).is_none()
                    && let Err((refusal, fault)) = self.attribute(element, first, has_tags)
                {
                    let message = fault.within("an attribute was dropped");
                    match refusal {
                        Refusal::Final(kind) => self.report.warn(kind, at, message),
                        Refusal::Unless(remedy) => self.report.warn_with(remedy, at, message),
                    }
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
    ) -> Result<(), (Refusal, Advice)> {
        let source = self.lexed.source;
        let (name, value) = (source.text(attribute.name), source.attribute_value(attribute.value));
        let role = AttributeRole::of(name).map_err(|error| {
            let kind = if is_handler(name) { WarningKind::Unsafe } else { WarningKind::Markup };
            (Refusal::Final(kind), error.into())
        })?;
        role.check_urls(&value, self.schemes)
            .map_err(|error| Self::refused_url(role, &value, &error))?;
        // VML and SVG are XML, in which case matters.
        let lower_case = (element.tag().is_html() && !name.contains(':'))
            .then(|| {
                name.bytes().any(|it| it.is_ascii_uppercase()).then(|| name.to_ascii_lowercase())
            })
            .flatten();
        let name = lower_case.as_deref().unwrap_or(name);
        let has_tags = may_have_tags && source.has_merge_tags(attribute.value);
        if has_tags && role == AttributeRole::Class {
            self.note_templated_classes(attribute.value);
        }
        if (has_tags || self.blocks.is_some())
            && self.push_spelled(element, (name, role), attribute, attribute.value)
        {
            return Ok(());
        } else if !has_tags {
            element.push_attr(name, role, &*value);
        } else if self.is_writable(&value, attribute.value) {
            element.push_attr(name, role, MergeTag::new(&*value));
        } else {
            let fault = Advice::new(
                format_args!(
                    "the merge tags in {} hold markup, or quotes that break the tag",
                    excerpt(&value)
                ),
                "use the other kind of quote in them",
            );
            return Err((Refusal::Unless(Remedy::TrustMergeTags), fault));
        }
        Ok(())
    }

    fn refused_url(role: AttributeRole, url: &str, error: &RenderError) -> (Refusal, Advice) {
        let scheme = url.split(':').next().unwrap_or_default().trim().to_ascii_lowercase();
        if role.check_urls(url, &[scheme.as_str().into()]).is_err() {
            return (Refusal::Final(WarningKind::Unsafe), error.clone().into());
        }
        let fault = Advice::new(
            format_args!(
                "the URL {} has the scheme {}, which is not allowed",
                excerpt(url),
                excerpt(&scheme)
            ),
            "use one of https, http, mailto, tel, sms, cid, or allow it with `allow_scheme` on both the importer and the renderer",
        );
        (Refusal::Unless(Remedy::AllowScheme(scheme)), fault)
    }

    /// Whether the renderer can write the merge tags of `value`, which is at `span`, as they are,
    /// inside one kind of quote.
    pub(super) fn is_writable(&self, value: &str, span: Span) -> bool {
        let source = self.lexed.source;
        let tags: Vec<_> = merge_tag_spans(value).map(|tag| &value[tag]).collect();
        !tags.is_empty()
            && !source.merge_tags_in(span).any(|tag| is_directive(source.text(tag)))
            && tags.iter().all(|tag| is_inert_merge_tag(tag))
            && ['"', '\''].iter().any(|quote| tags.iter().all(|tag| !tag.contains(*quote)))
    }
}

enum Refusal {
    Final(WarningKind),
    Unless(Remedy),
}

pub(super) fn is_handler(name: &str) -> bool {
    name.len() > 2 && crate::lex::starts_with(name, "on")
}
