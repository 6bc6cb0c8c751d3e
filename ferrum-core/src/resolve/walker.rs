//! Goes down a tree, keeping the context and the limits, for everything that reads one.

use std::mem;

use super::applied::{Applied, Key};
use super::cache::PresetCache;
use super::cascade::Cascade;
use super::cascade::Own;
use super::sentence::{beside_words, is_words};
use super::siblings::{edges_through_blocks, first_line, may_take_room};
use crate::context::Edges;
use crate::element::{AttributeRole, TagId};
use crate::merge_tag::is_block_tag;
use crate::node::{Group, Leaf, Repr};
use crate::stack::{MAX_DEPTH, too_deep};
use crate::template::Watch;
use crate::{Context, Element, FontFamily, Node, RenderError, Str, Theme, Wrapper};

/// What a [`Walker`] reports to. It descends by calling the walker back.
pub trait Visitor: Sized {
    /// Whether it takes the components' drafts as they are, rather than their final markup.
    fn reads_drafts(&self) -> bool {
        false
    }

    /// Text.
    fn text(&mut self, text: &Str) -> Result<(), RenderError>;

    /// An element, whose URLs have been checked.
    fn element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError>;

    /// A merge tag, unescaped HTML, or a node that has children but no tags.
    fn other(&mut self, node: &Node, walker: &mut Walker) -> Result<(), RenderError>;
}

/// A place in a walk.
pub struct Walker<'t> {
    /// The theme's, borrowed apart so that what it holds outlives changes to the context.
    presets: &'t PresetCache,
    cx: Context,
    depth: u16,
    groups: u16,
    expansions: u16,
}

/// How many expansions take as much stack as starting a walk inside another.
const INNER_WALK: u16 = 8;

/// The attributes that change what an element's preset reads.
const LOOK_ROLES: u16 = AttributeRole::Dir.bit() | AttributeRole::BackgroundColor.bit();
const URL_ROLES: u16 =
    AttributeRole::Link.bit() | AttributeRole::Image.bit() | AttributeRole::ImageSet.bit();

impl Walker<'_> {
    /// Walks `tree` from the root, expanding contextual nodes on the way.
    pub fn run(tree: &Node, cx: &Context, visitor: &mut impl Visitor) -> Result<(), RenderError> {
        cx.theme.check()?;
        let _library = Watch::library();
        // A walk that starts inside an expansion shares the stack, and the limits, of the outer one.
        let [depth, groups, expansions] = cx.walked;
        let own = Context { is_draft: visitor.reads_drafts(), ..cx.clone() };
        let mut walker = Walker { presets: cx.theme.presets(), cx: own, depth, groups, expansions };
        walker.nodes(tree, cx.edges, visitor)
    }

    /// The context of the node being visited.
    #[inline]
    pub fn context(&self) -> &Context {
        &self.cx
    }

    /// Walks the children of the element being visited.
    #[inline(always)]
    pub fn inside(
        &mut self,
        cascade: &Cascade,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        match &cascade.element.children.0 {
            Repr::Empty => Ok(()),
            Repr::Text(text) => visitor.text(text),
            _ => self.inside_box(cascade, visitor),
        }
    }

    #[inline(never)]
    fn inside_box(
        &mut self,
        cascade: &Cascade,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        let (element, outer) = (cascade.element, (self.cx.look, self.cx.width, self.cx.narrowest));
        let (tag, computed) = (element.tag(), cascade.applied.map(|applied| &applied.computed));
        let is_usual = cascade.own.is_none()
            && !element.has_roles(AttributeRole::Width.bit() | AttributeRole::Lang.bit())
            && computed.is_none_or(|computed| computed.font.is_none() && !computed.narrows);
        let (is_box, replaced) = if is_usual {
            self.cx.look =
                computed.map_or_else(|| self.cx.look.at(tag.id()), |computed| computed.look);
            (computed.is_some_and(|computed| computed.is_box), None)
        } else {
            self.enter(cascade)
        };
        self.cx.look.enter(tag);
        let has_edges = (is_box || tag.id() != TagId::DIV) && !element.is_stand_in();
        let edges = if has_edges { Edges::BOTH } else { self.cx.edges };
        let was_in_sentence = self.cx.is_in_sentence;
        self.cx.is_in_sentence = was_in_sentence && !tag.is_block();
        let walked = self.nodes(&element.children, edges, visitor);
        self.cx.is_in_sentence = was_in_sentence;
        (self.cx.look, self.cx.width, self.cx.narrowest) = outer;
        if let Some(replaced) = replaced {
            (self.cx.font, self.cx.lang) = *replaced;
        }
        walked
    }

    /// Returns whether the element is a box, and the outer font and language if it changes either.
    #[inline(never)]
    fn enter(&mut self, cascade: &Cascade) -> (bool, Option<Box<(FontFamily, Str)>>) {
        let computed = cascade.compute(&self.cx);
        self.cx.look = computed.look;
        if computed.narrows && !cascade.element.is_stand_in() {
            let (frame, em) = (&computed.frame, computed.look.font_size);
            let is_cell = cascade.element.tag().id() == TagId::TD;
            // What only Outlook sees is on no phone.
            if cascade.element.wrapper != Some(Wrapper::OutlookOnly) {
                self.cx.narrowest =
                    frame.narrowest([self.cx.width, self.cx.narrowest], is_cell, em);
            }
            self.cx.width = frame.content_width(self.cx.width, em);
        }
        let lang = cascade.element.attributes_with(AttributeRole::Lang.bit()).next();
        let lang = lang.map(|lang| &lang.value).filter(|lang| **lang != self.cx.lang);
        let replaced = (computed.font.is_some() || lang.is_some()).then(|| {
            let font = computed.font.unwrap_or_else(|| self.cx.font.clone());
            let lang = lang.unwrap_or(&self.cx.lang).clone();
            Box::new((mem::replace(&mut self.cx.font, font), mem::replace(&mut self.cx.lang, lang)))
        });
        (computed.is_box, replaced)
    }

    /// Walks the children of the node being visited, which has no tags.
    pub fn inside_group(
        &mut self,
        group: &Node,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        let Repr::Group(group) = &group.0 else { return Ok(()) };
        if self.depth >= MAX_DEPTH {
            return Err(too_deep("elements"));
        }
        (self.depth, self.groups) = (self.depth + 1, self.groups + 1);
        let walked = match &**group {
            (Group::Themed(theme), children) => self.themed(theme, children, visitor),
            (_, children) => self.nodes(children, self.cx.edges, visitor),
        };
        (self.depth, self.groups) = (self.depth - 1, self.groups - 1);
        walked
    }

    #[inline(never)]
    fn themed(
        &self,
        theme: &Theme,
        children: &Node,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        theme
            .check()
            .map_err(|error| error.or_at(children.descendants().find_map(Node::location)))?;
        let cx = self.cx.themed(theme, self.depth == self.groups);
        Walker { presets: theme.presets(), cx, ..*self }.nodes(children, self.cx.edges, visitor)
    }

    #[inline]
    fn nodes(
        &mut self,
        nodes: &Node,
        edges: Edges,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        match &nodes.0 {
            Repr::Fragment(nodes) => self.siblings(nodes, edges, visitor),
            _ => self.node(nodes, edges, visitor),
        }
    }

    #[inline]
    fn siblings(
        &mut self,
        nodes: &[Node],
        edges: Edges,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        let first = nodes.iter().position(may_take_room).unwrap_or(0);
        let last = nodes.iter().rposition(may_take_room).unwrap_or(0);
        // Between other nodes, a block changes nothing about which are at the edges.
        let has_blocks = is_block_tag(&nodes[first]) || is_block_tag(&nodes[last]);
        let is_in_line =
            (self.cx.look.is_inline || self.cx.is_in_sentence || nodes.iter().any(is_words))
                && !nodes.iter().all(|it| it.as_text().is_some());
        if has_blocks || is_in_line {
            return self.unusual_siblings(nodes, edges, [first, last], has_blocks, visitor);
        }
        for (index, node) in nodes.iter().enumerate() {
            self.node(node, edges.keeping(index <= first, index >= last), visitor)?;
        }
        Ok(())
    }

    /// Siblings that start or end with a block tag, or that stand in lines of text.
    #[inline(never)]
    fn unusual_siblings(
        &mut self,
        nodes: &[Node],
        edges: Edges,
        [first, last]: [usize; 2],
        has_blocks: bool,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        let through_blocks =
            if has_blocks { edges_through_blocks(nodes, edges) } else { Vec::new() };
        let (was_in_sentence, mut next_line) = (self.cx.is_in_sentence, 0);
        for (index, node) in nodes.iter().enumerate() {
            if index == next_line && self.cx.look.is_inline {
                let (length, is_shared) = first_line(&nodes[index..]);
                (next_line, self.cx.is_in_sentence) =
                    (index + length, was_in_sentence || is_shared);
            } else if index == next_line {
                let (length, is_beside) = beside_words(nodes, index);
                (next_line, self.cx.is_in_sentence) = (index + length, is_beside);
            }
            let usual = edges.keeping(index <= first, index >= last);
            self.node(node, through_blocks.get(index).copied().unwrap_or(usual), visitor)?;
        }
        self.cx.is_in_sentence = was_in_sentence;
        Ok(())
    }

    #[inline]
    fn node(
        &mut self,
        node: &Node,
        edges: Edges,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        self.cx.edges = edges;
        match &node.0 {
            Repr::Element(element) => {
                self.element(element, visitor).map_err(|error| located(error, node))
            }
            _ => self.not_element(node, visitor),
        }
    }

    #[inline(never)]
    fn not_element(&mut self, node: &Node, visitor: &mut impl Visitor) -> Result<(), RenderError> {
        match &node.0 {
            Repr::Empty => Ok(()),
            Repr::Text(text) => visitor.text(text),
            Repr::Deferred(_) => {
                let expanded = self.expansion(|cx| node.expand(cx).unwrap_or_default(), visitor);
                expanded.map_err(|error| located(error, node))
            }
            Repr::Leaf(leaf) if let Leaf::Error(error) = &**leaf => Err(error.clone()),
            _ => visitor.other(node, self),
        }
    }

    #[inline(never)]
    fn element(
        &mut self,
        element: &Element,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        if self.depth >= MAX_DEPTH
            || !element.has_only_preset()
            || element.has_roles(LOOK_ROLES | URL_ROLES)
        {
            return self.unusual_element(element, visitor);
        }
        let mut applied = None;
        if let Some(preset) = element.preset {
            let key =
                Key { preset, tag: element.tag().id(), edges: self.cx.edges, look: &self.cx.look };
            applied = self.presets.find(key, &self.cx.font);
            if applied.is_none() {
                return self.unusual_element(element, visitor);
            }
        }
        self.depth += 1;
        let visited = visitor.element(&Cascade { element, applied, own: None }, self);
        self.depth -= 1;
        visited
    }

    /// An element with a style of its own, a URL, or a preset that is new here.
    #[inline(never)]
    fn unusual_element(
        &mut self,
        element: &Element,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        if self.depth >= MAX_DEPTH {
            return Err(too_deep("elements"));
        }
        if element.is_draft() && !self.cx.is_draft {
            return self.expansion(|cx| element.fitted(cx), visitor);
        }
        element
            .attributes_with(URL_ROLES)
            .try_for_each(|url| Watch::check_urls(url.value(), url.role, self.cx.schemes()))?;
        let (own, mut homeless) = (Own::of(element, self.cx.look), None);
        let applied = self.applied(element, &own, &mut homeless)?.or(homeless.as_deref());
        self.depth += 1;
        let visited = visitor.element(&Cascade { element, applied, own: Some(&own) }, self);
        self.depth -= 1;
        visited
    }

    #[inline(never)]
    fn expansion(
        &mut self,
        expand: impl FnOnce(&Context) -> Node,
        visitor: &mut impl Visitor,
    ) -> Result<(), RenderError> {
        if self.expansions >= MAX_DEPTH {
            return Err(too_deep("components"));
        }
        self.cx.is_in_element = self.depth > self.groups;
        self.cx.walked = [self.depth, self.groups, self.expansions + INNER_WALK];
        let expanded = expand(&self.cx);
        self.expansions += 1;
        let walked = self.nodes(&expanded, self.cx.edges, visitor);
        self.expansions -= 1;
        walked
    }
}

impl<'t> Walker<'t> {
    /// The element's preset as the theme remembers it. One that it has no room for is `homeless`.
    fn applied(
        &self,
        element: &Element,
        own: &Own,
        homeless: &mut Option<Box<Applied>>,
    ) -> Result<Option<&'t Applied>, RenderError> {
        let Some(preset) = own.preset_of(element) else { return Ok(None) };
        let edges = self.cx.edges.painted(own.sets_background, own.dark_background.is_some());
        let key = Key { preset, tag: element.tag().id(), edges, look: &own.look };
        Ok(match self.presets.find(key, &self.cx.font) {
            None => self
                .presets
                .remember(Applied::new(key, &self.cx)?)
                .map_err(|it| *homeless = Some(it))
                .ok(),
            found => found,
        })
    }
}

impl std::fmt::Debug for Walker<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Walker").field("cx", &self.cx).finish_non_exhaustive()
    }
}

#[cold]
fn located(error: RenderError, node: &Node) -> RenderError {
    error.or_at(node.location())
}
