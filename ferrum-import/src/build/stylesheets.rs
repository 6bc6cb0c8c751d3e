//! `<style>` and `<link>`: which of them are inlined, and which stay in the tree.

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::import::{Verbatim, parse_declarations};
use ferrum_core::{Element, Node};
use ferrum_css::__private::{code_fault, without_markup};

use super::{Builder, css};
use crate::WarningKind;
use crate::lex::{Span, StartTag};
use crate::parse::ElementData;
use crate::position::Position;
use crate::sheets::{Scope, without_queries};
use crate::template::is_logic;

impl Builder<'_, '_> {
    pub(super) fn style_element(
        &mut self,
        data: &ElementData,
        mut style: Element,
        (start, content): (&StartTag, Span),
    ) -> Node {
        let (source, at) = (self.lexed.source, self.lexed.tokens[data.token].at);
        let text = css::without_html_markers(source.text(content));
        let mut place = Node::empty();
        if self.is_for_everyone(data, &mut style) {
            if let Some(tag) = self.tag_that_is_not_a_value(content) {
                let tag = source.text(tag);
                style.set_attr("data-inline", "false");
                let message = Advice::new(
                    format_args!(
                        "this `<style>` was not inlined, because only the template knows what {} makes of it",
                        excerpt(tag)
                    ),
                    "move the other rules to a `<style>` of their own",
                );
                self.report.warn(WarningKind::MergeTag, at, message);
            } else if let Some(sheets) = &mut self.sheets {
                let origin = at.after(source.text(start.whole));
                match self.blocks.is_some_and(|blocks| blocks.may_leave_out(data.token)) {
                    true => sheets.add_style(&without_queries(&text), None, origin, self.report),
                    false => sheets.add_style(&text, style.attr("media"), origin, self.report),
                }
                if sheets.scope != Scope::InlinedAndKept {
                    return self.place_of_sheet();
                }
                style.set_attr("data-inline", "false");
                place = self.place_of_sheet();
            }
        }
        if let Some(danger) = code_fault(&text) {
            let message = danger.within("a `<style>` was dropped");
            self.report.warn(WarningKind::Unsafe, at, message);
            return place;
        }
        self.sheets.iter_mut().for_each(|sheets| sheets.note_kept_style(&text));
        Node::fragment([place, style.with_child(self.kept_css(&text, content, at)).into()])
    }

    /// Escaping would change the code in a `<style>`, so that is said.
    fn kept_css(&mut self, css: &str, content: Span, at: Position) -> String {
        let source = self.lexed.source;
        let mut tags = source.merge_tags_in(content).map(|tag| source.text(tag));
        if let Some(tag) = tags.find(|tag| without_markup(tag) != *tag) {
            let message = Advice::new(
                format_args!(
                    "the `<` or `>` of {} was escaped, since it could end its `<style>`",
                    excerpt(tag)
                ),
                "move the tag outside that",
            );
            self.report.warn(WarningKind::MergeTag, at, message);
        }
        without_markup(css)
    }

    /// The rules that a template's sheet keeps go back where it stood, and so reach the same readers.
    fn place_of_sheet(&self) -> Node {
        self.blocks.map(|_| Verbatim::HeadPlace.into_node()).unwrap_or_default()
    }

    pub(super) fn link(&mut self, data: &ElementData, mut link: Element) -> Node {
        let is = |kind: &str| {
            let mut kinds = link.attr("rel").unwrap_or_default().split_ascii_whitespace();
            kinds.any(|it| it.eq_ignore_ascii_case(kind))
        };
        let at = self.lexed.tokens[data.token].at;
        let is_loaded = is("stylesheet")
            && !is("alternate")
            && link.attr("disabled").is_none()
            && self.is_for_everyone(data, &mut link)
            && self.sheets.as_mut().is_some_and(|sheets| sheets.add_link(&link, at, self.report));
        if is_loaded { self.place_of_sheet() } else { link.into() }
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
    fn is_for_everyone(&self, data: &ElementData, sheet: &mut Element) -> bool {
        if self.groups > 0 || sheet.attr("data-inline") == Some("false") {
            return false;
        }
        let is_css = sheet
            .attr("type")
            .is_none_or(|it| it.is_empty() || it.eq_ignore_ascii_case("text/css"));
        let takes_all =
            self.sheets.as_ref().is_some_and(|sheets| sheets.scope == Scope::EveryBranch);
        let is_optional =
            !takes_all && self.blocks.is_some_and(|blocks| blocks.may_leave_out(data.token));
        let is_marked = !is_css || is_optional || self.conditionals.cover(data.token);
        if is_marked {
            sheet.set_attr("data-inline", "false");
        }
        !is_marked
    }
}
