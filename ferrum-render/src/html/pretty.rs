//! Pretty-printing. White space beside a block is never drawn, so it goes there and nowhere else.

use ferrum_core::__private::resolve::Cascade;
use ferrum_core::{Property, Tag};

use super::Writer;

/// Leaves room on a line for something besides its indentation.
const MAX_INDENT_BYTES: usize = 160;

/// What an element is to its children.
#[derive(Clone, Copy, PartialEq)]
enum Parent {
    Root,
    Head,
    /// A table or a group of rows.
    Table,
    Row,
    Other,
}

#[derive(Clone)]
pub(super) struct Pretty {
    parent: Parent,
    level: usize,
    keeps_spaces: bool,
    is_at_start: bool,
    /// The last thing written was the end of a block.
    is_after_block: bool,
}

/// What to restore after an element.
pub(super) struct Outer {
    parent: Parent,
    level: usize,
    keeps_spaces: bool,
    is_block: bool,
}

impl Pretty {
    pub(super) fn new(has_doctype: bool) -> Self {
        Self {
            parent: Parent::Root,
            level: 0,
            keeps_spaces: false,
            is_at_start: !has_doctype,
            is_after_block: false,
        }
    }

    /// For when the block just written is not there for every reader.
    pub(super) fn forget_block(&mut self) {
        (self.is_after_block, self.is_at_start) = (false, false);
    }

    /// Whether the element is certain to be a block, and whether spaces inside it are drawn.
    fn judge(&self, cascade: &Cascade) -> (bool, bool) {
        let (element, tag) = (cascade.element(), cascade.element().tag());
        let is_among = |names: &[&str]| names.contains(&tag.as_str());
        // A parser drops these tags where they are out of place, or else they take no room.
        let mut is_block = match tag.as_str() {
            "html" | "head" | "body" => self.parent == Parent::Root,
            "meta" | "link" | "style" | "title" => self.parent == Parent::Head,
            "thead" | "tbody" | "tfoot" | "tr" | "caption" | "colgroup" => {
                self.parent == Parent::Table
            }
            "td" | "th" => self.parent == Parent::Row,
            "col" | "dialog" | "form" => false,
            _ => tag.is_block(),
        };
        // A rule in a `<style>` may set these side by side.
        is_block &=
            element.classes().next().is_none() || !is_among(&["div", "table", "td", "th", "li"]);
        is_block &= element.attr("hidden").is_none()
            && (*tag != Tag::TABLE || element.attr("align").is_none_or(|it| it == "center"));
        let mut keeps_spaces =
            self.keeps_spaces || is_among(&["pre", "textarea", "select", "template"]);
        cascade.for_each_declaration(|declaration| {
            match (declaration.property(), declaration.value().as_css()) {
                (property, value) if *property == Property::DISPLAY => {
                    is_block &= matches!(value, Some("block" | "table"))
                }
                (property, _) if matches!(property.as_str(), "float" | "position") => {
                    is_block = false
                }
                (property, value) if property.as_str().starts_with("white-space") => {
                    keeps_spaces |= !matches!(value, Some("normal" | "nowrap"));
                }
                _ => {}
            }
        });
        (is_block && !self.keeps_spaces, keeps_spaces)
    }
}

impl Writer<'_> {
    fn new_line(&mut self, indent: &str) {
        if !self.pretty.is_at_start {
            self.speak_to_outlook(false);
            self.lines.break_line();
            let levels = self.pretty.level.min(MAX_INDENT_BYTES / indent.len().max(1));
            self.lines.out.extend(std::iter::repeat_n(indent, levels));
        }
        self.pretty.forget_block();
    }

    #[inline]
    pub(super) fn before_inline(&mut self) {
        if let Some(indent) = self.options.indent {
            if self.pretty.is_after_block {
                self.new_line(indent);
            }
            self.pretty.is_at_start = false;
        }
    }

    pub(super) fn before_element(
        &mut self,
        cascade: &Cascade,
        is_ghost: bool,
        indent: &str,
    ) -> Outer {
        let Pretty { parent, level, keeps_spaces, .. } = self.pretty;
        let is_block = self.indent_element(cascade, is_ghost, indent);
        let tag = cascade.element().tag();
        self.pretty.parent = match () {
            // Everyone but Outlook sees a ghost's children where the ghost stands.
            _ if is_ghost => Parent::Other,
            _ if *tag == Tag::TR && parent == Parent::Table => Parent::Row,
            _ if *tag == Tag::TABLE => Parent::Table,
            _ if parent == Parent::Table
                && (*tag == Tag::TBODY || *tag == Tag::THEAD || *tag == Tag::TFOOT) =>
            {
                parent
            }
            _ if parent == Parent::Root && *tag == Tag::HTML => Parent::Root,
            _ if parent == Parent::Root && *tag == Tag::HEAD => Parent::Head,
            _ => Parent::Other,
        };
        Outer { parent, level, keeps_spaces, is_block }
    }

    fn indent_element(&mut self, cascade: &Cascade, is_ghost: bool, indent: &str) -> bool {
        let (is_block, keeps_spaces) = self.pretty.judge(cascade);
        let is_block = is_block && !is_ghost;
        if is_block {
            self.new_line(indent)
        } else {
            self.before_inline()
        }
        self.pretty.level += usize::from(!is_ghost);
        self.pretty.keeps_spaces = keeps_spaces;
        is_block
    }

    /// Puts an end tag on its own line if a block came last inside it.
    #[inline]
    pub(super) fn after_children(&mut self, outer: &Outer) {
        self.pretty.level = outer.level;
        self.before_inline();
    }

    #[inline]
    pub(super) fn after_element(&mut self, outer: Outer) {
        let Outer { parent, level, keeps_spaces, is_block } = outer;
        self.pretty =
            Pretty { parent, level, keeps_spaces, is_at_start: false, is_after_block: is_block };
    }
}
