//! `<style>` and `<link>`: which of them are inlined, and which stay in the tree.

use ferrum_core::__private::{BlockTag, excerpt, parse_declarations};
use ferrum_core::{Element, Node, Tag};

use super::{Builder, css};
use crate::WarningKind;
use crate::lex::{Kind, Span, StartTag};
use crate::parse::{Data, ElementData, Id};
use crate::template::is_logic;

/// How far back to look for the `if` that a stylesheet is under.
const MAX_SIBLINGS: usize = 16;

impl Builder<'_, '_> {
    pub(super) fn style_element(
        &mut self,
        id: Id,
        data: &ElementData,
        mut style: Element,
        (start, content): (&StartTag, Span),
    ) -> Node {
        let (source, at) = (self.lexed.source, self.lexed.tokens[data.token].at);
        let text = css::without_html_markers(source.text(content));
        if self.is_for_everyone(id, data, &mut style) {
            if let Some(tag) = self.tag_that_is_not_a_value(content) {
                let tag = source.text(tag);
                style.set_attr("data-inline", "false");
                let message = format_args!(
                    "this `<style>` was not inlined, because only the template knows what {} makes of it; move the other rules to a `<style>` of their own",
                    excerpt(tag)
                );
                self.report.warn(WarningKind::MergeTag, at, message);
            } else if let Some(sheets) = &mut self.sheets {
                let origin = at.after(source.text(start.whole));
                sheets.add_style(&text, style.attr("media"), origin, self.report);
                return Node::empty();
            }
        }
        if let Some(danger) = css::danger(&text) {
            let message = format_args!(
                "a `<style>` was dropped because its {danger:?} can run code; remove that"
            );
            self.report.warn(WarningKind::Unsafe, at, message);
            return Node::empty();
        }
        self.sheets.iter_mut().for_each(|sheets| sheets.note_kept_style(&text));
        style.with_child(css::without_markup(&text)).into()
    }

    pub(super) fn link(&mut self, id: Id, data: &ElementData, mut link: Element) -> Node {
        let is = |kind: &str| {
            let mut kinds = link.attr("rel").unwrap_or_default().split_ascii_whitespace();
            kinds.any(|it| it.eq_ignore_ascii_case(kind))
        };
        let at = self.lexed.tokens[data.token].at;
        let is_loaded = is("stylesheet")
            && !is("alternate")
            && link.attr("disabled").is_none()
            && self.is_for_everyone(id, data, &mut link)
            && self.sheets.as_mut().is_some_and(|sheets| sheets.add_link(&link, at, self.report));
        if is_loaded { Node::empty() } else { link.into() }
    }

    /// The first merge tag in the CSS that a stylesheet cannot carry as a part of a value.
    fn tag_that_is_not_a_value(&self, css: Span) -> Option<Span> {
        let source = self.lexed.source;
        let (mut from, mut is_in_value) = (css.start(), false);
        source.merge_tags_in(css).find(|tag| {
            let before =
                source.text(Span::new(std::mem::replace(&mut from, tag.end()), tag.start()));
            if let Some(last) = before.bytes().rfind(|byte| b":;{}".contains(byte)) {
                is_in_value = last == b':';
            }
            let mut is_refused = false;
            parse_declarations(&format!("top:{}", source.text(*tag)), |_| is_refused = true);
            is_refused || !is_in_value || is_logic(source.text(*tag))
        })
    }

    /// Whether a stylesheet applies for every reader, and so can be inlined. One that does not, for
    /// a reason that the tree does not show, is marked.
    fn is_for_everyone(&self, id: Id, data: &ElementData, sheet: &mut Element) -> bool {
        if self.groups > 0 || sheet.attr("data-inline") == Some("false") {
            return false;
        }
        let is_css = sheet
            .attr("type")
            .is_none_or(|it| it.is_empty() || it.eq_ignore_ascii_case("text/css"));
        let is_marked = !is_css || self.conditionals.cover(data.token) || self.starts_branch(id);
        if is_marked {
            sheet.set_attr("data-inline", "false");
        }
        !is_marked
    }

    /// Whether only other stylesheets come between a template's `if` or `else` and this node.
    fn starts_branch(&self, id: Id) -> bool {
        let (dom, lexed) = (&self.parsed.dom, self.lexed);
        let is_sheet =
            |id| dom.element(id).is_some_and(|it| [Tag::STYLE, Tag::LINK].contains(&it.tag));
        let previous =
            dom.before(id).take(MAX_SIBLINGS).find(|id| !dom.is_blank(*id) && !is_sheet(*id));
        let Some(Data::Token(index)) = previous.map(|id| &dom[id].data) else { return false };
        let Kind::MergeTag(tag) = lexed.tokens[*index].kind else { return false };
        matches!(BlockTag::of(lexed.source.text(tag)), Some(BlockTag::If | BlockTag::Else))
    }
}
