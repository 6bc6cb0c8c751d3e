//! Trees with nothing left to work out, for transforms and for people to read.

use std::mem;

use super::cascade::Cascade;
use super::walker::Visitor;
use super::walker::Walker;
use crate::element::Drafting;
use crate::location::Caller;
use crate::node::{Repr, spare};
use crate::{Context, Node, RenderError, Str};

/// `tree` with no contextual nodes, and with a location on every element that has one above it.
pub fn expand(tree: &Node, cx: &Context) -> Result<Node, RenderError> {
    Rebuilder::default().run(tree, cx)
}

/// As [`expand`], with each preset turned into its element's default style. If it `fits`, each
/// draft also becomes its final markup.
pub fn bake(tree: &Node, cx: &Context, fits: bool) -> Result<Node, RenderError> {
    // An imported tree has nothing to work out, and may be too large to copy.
    if tree.descendants().all(is_finished) {
        return Walker::run(tree, cx, &mut Checker).map(|()| tree.clone());
    }
    Rebuilder { bakes: true, fits, ..Rebuilder::default() }.run(tree, cx)
}

fn is_finished(node: &Node) -> bool {
    match &node.0 {
        Repr::Element(element) => {
            element.preset.is_none() && !element.is_draft() && element.is_located()
        }
        repr => !matches!(repr, Repr::Deferred(_)),
    }
}

/// Visits everything, for the errors that the walker finds.
struct Checker;

impl Visitor for Checker {
    fn text(&mut self, _: &Str) -> Result<(), RenderError> {
        Ok(())
    }

    fn element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        walker.inside(cascade, self)
    }

    fn other(&mut self, node: &Node, walker: &mut Walker) -> Result<(), RenderError> {
        walker.inside_group(node, self)
    }
}

#[derive(Default)]
struct Rebuilder {
    /// The siblings so far.
    built: Node,
    /// Where the nearest element above that knows it was written.
    caller: Option<Caller>,
    bakes: bool,
    fits: bool,
}

impl Rebuilder {
    fn run(mut self, tree: &Node, cx: &Context) -> Result<Node, RenderError> {
        Walker::run(tree, cx, &mut self)?;
        Ok(self.built)
    }

    fn finish_element(&mut self, cascade: &Cascade, siblings: Node) {
        let mut element =
            cascade.element().copy_with_children(mem::replace(&mut self.built, siblings));
        if !element.is_located() {
            element.caller = self.caller;
        }
        if self.bakes && cascade.applied.is_some() {
            element.preset = None;
            element.set_default_style(cascade.defaults());
        }
        self.built.push(Node(Repr::Element(spare::shared(element))));
    }
}

impl Visitor for Rebuilder {
    fn reads_drafts(&self) -> bool {
        !self.fits
    }

    fn text(&mut self, text: &Str) -> Result<(), RenderError> {
        self.built.push(text.clone());
        Ok(())
    }

    fn element(&mut self, cascade: &Cascade, walker: &mut Walker) -> Result<(), RenderError> {
        let (siblings, outer_caller) = (mem::take(&mut self.built), self.caller);
        self.caller = cascade.element().caller.or(outer_caller);
        walker.inside(cascade, self)?;
        self.finish_element(cascade, siblings);
        self.caller = outer_caller;
        Ok(())
    }

    fn other(&mut self, node: &Node, walker: &mut Walker) -> Result<(), RenderError> {
        let siblings = mem::take(&mut self.built);
        if matches!(node.0, Repr::Group(_)) {
            walker.inside_group(node, self)?;
        }
        let children = mem::replace(&mut self.built, siblings);
        self.built.push(node.with_children(children));
        Ok(())
    }
}
