//! Goes down a tree, keeping the context and the limits, for everything that reads one.

use std::mem;

use super::{Cascade, Look};
use crate::element::AttributeRole;
use crate::node::{Group, Leaf, Repr};
use crate::stack::{MAX_DEPTH, too_deep};
use crate::{Context, Element, FontFamily, Node, RenderError, Str, Tag, Theme};

/// What a [`Walker`] reports to. It descends by calling the walker back.
pub trait Visitor: Sized {
    /// Text.
    fn text(&mut self, text: &Str) -> Result<(), RenderError>;

    /// An element, whose URLs have been checked.
    fn element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError>;

    /// A merge tag, unescaped HTML, or a node that has children but no tags.
    fn other(&mut self, node: &Node, walker: &mut Walker) -> Result<(), RenderError>;
}

/// A place in a walk.
#[derive(Debug)]
pub struct Walker<'t> {
    /// The context's theme, borrowed apart so that cached presets outlive changes to the context.
    theme: &'t Theme,
    cx: Context,
    depth: u16,
    elements: u16,
    expansions: u16,
}

/// What entering an element replaced.
struct Outer {
    look: Look,
    width: f32,
    font: Option<FontFamily>,
    lang: Option<Str>,
}

impl Walker<'_> {
    /// Walks `tree` from the root, expanding contextual nodes on the way.
    pub fn run(tree: &Node, cx: &Context, visitor: &mut impl Visitor) -> Result<(), RenderError> {
        cx.theme.check()?;
        let mut walker =
            Walker { theme: &cx.theme, cx: cx.clone(), depth: 0, elements: 0, expansions: 0 };
        walker.siblings(tree.as_slice(), visitor)
    }

    /// The context of the node being visited.
    #[inline]
    pub fn context(&self) -> &Context {
        &self.cx
    }

    /// Walks the children of the element being visited.
    #[inline]
    pub fn inside(
        &mut self,
        cascade: &Cascade,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        match &cascade.element().children.0 {
            Repr::Empty => Ok(()),
            Repr::Text(text) => visitor.text(text),
            _ => {
                let outer = self.enter(cascade);
                let walked = self.siblings(cascade.element().children(), visitor);
                self.leave(outer);
                walked
            }
        }
    }

    /// Walks the children of the node being visited, which has no tags.
    pub fn inside_group(
        &mut self,
        group: &Node,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        if self.depth >= MAX_DEPTH {
            return Err(too_deep("elements"));
        }
        self.depth += 1;
        let walked = match &group.0 {
            Repr::Group(inner) if let Group::Themed(theme) = &inner.0 => {
                self.themed(theme, group.children(), visitor)
            }
            _ => self.siblings(group.children(), visitor),
        };
        self.depth -= 1;
        walked
    }

    fn themed(
        &self,
        theme: &Theme,
        nodes: &[Node],
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        theme.check()?;
        Walker { theme, cx: self.cx.themed(theme, self.elements == 0), ..*self }
            .siblings(nodes, visitor)
    }

    fn siblings(&mut self, nodes: &[Node], visitor: &mut impl Visitor) -> Result<(), RenderError> {
        let (is_first, is_last) = (self.cx.look.is_first, self.cx.look.is_last);
        let first = nodes.iter().position(takes_room).unwrap_or(0);
        let last = nodes.iter().rposition(takes_room).unwrap_or(0);
        for (index, node) in nodes.iter().enumerate() {
            self.cx.look.is_first = is_first && index <= first;
            self.cx.look.is_last = is_last && index >= last;
            match &node.0 {
                Repr::Text(text) => visitor.text(text),
                Repr::Element(element) => {
                    self.element(element, visitor).map_err(|error| located(error, node))
                }
                Repr::Deferred(_) => {
                    self.expansion(node, visitor).map_err(|error| located(error, node))
                }
                Repr::Leaf(leaf) if let Leaf::Error(error) = &**leaf => Err(error.clone()),
                _ => visitor.other(node, self),
            }?;
        }
        (self.cx.look.is_first, self.cx.look.is_last) = (is_first, is_last);
        Ok(())
    }

    #[inline]
    fn element(
        &mut self,
        element: &Element,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        if self.depth >= MAX_DEPTH {
            return Err(too_deep("elements"));
        }
        let cascade = Cascade::new(element, self.theme, &self.cx)?;
        self.depth += 1;
        let visited = visitor.element(&cascade, self);
        self.depth -= 1;
        visited
    }

    fn expansion(&mut self, node: &Node, visitor: &mut impl Visitor) -> Result<(), RenderError> {
        if self.expansions >= MAX_DEPTH {
            return Err(too_deep("components"));
        }
        let expanded = node.expand(&self.cx).unwrap_or_default();
        self.expansions += 1;
        let walked = self.siblings(expanded.as_slice(), visitor);
        self.expansions -= 1;
        walked
    }

    fn enter(&mut self, cascade: &Cascade) -> Outer {
        let (element, computed) = (cascade.element(), cascade.compute(&self.cx));
        let (tag, mut look) = (element.tag(), computed.look);
        if *tag != Tag::DIV || computed.is_box {
            (look.is_first, look.is_last) = (true, true);
        }
        if tag.is_html() {
            look.is_inline = !tag.is_block() || *tag == Tag::P || tag.heading_level().is_some();
        } else {
            look.is_in_vml |= tag.as_str().starts_with("v:");
        }
        let lang =
            element.attributes().iter().find(|attribute| attribute.role == AttributeRole::Lang);
        let width = computed.frame.content_width(self.cx.width, look.font_size);
        self.elements += 1;
        Outer {
            look: mem::replace(&mut self.cx.look, look),
            width: mem::replace(&mut self.cx.width, width),
            font: computed.font.map(|font| mem::replace(&mut self.cx.font, font)),
            lang: lang.map(|lang| mem::replace(&mut self.cx.lang, lang.value.clone())),
        }
    }

    fn leave(&mut self, outer: Outer) {
        self.elements -= 1;
        (self.cx.look, self.cx.width) = (outer.look, outer.width);
        if let Some(font) = outer.font {
            self.cx.font = font;
        }
        if let Some(lang) = outer.lang {
            self.cx.lang = lang;
        }
    }
}

#[inline]
fn takes_room(node: &Node) -> bool {
    !matches!(&node.0, Repr::Group(group) if matches!(group.0, Group::Head | Group::TextOnly))
}

#[cold]
fn located(error: RenderError, node: &Node) -> RenderError {
    error.or_at(node.location())
}
