//! The tree of a template. Only its engine knows what a browser will be given, so every token stays
//! where it is and no tag is added or dropped. The nesting is what a browser would most likely find,
//! and serves stylesheets and the text part.

use std::ops::Range;

use ferrum_core::__private::check::{MAX_DEPTH, TagId};
use ferrum_core::Tag;

use super::admit::{Admitted, admit};
use super::dom::{Data, Dom, ElementData, Id, Written};
use super::{Outline, Parsed, hidden, nesting, row_groups};
use crate::ImportError;
use crate::lex::{Kind, Lexed, StartTag};
use crate::report::Report;
use crate::template::{Blocks, Captures, Step, is_engine_element};

struct Parser<'a, 'r> {
    lexed: &'a Lexed<'a>,
    report: &'r mut Report,
    dom: Dom,
    root: Id,
    open: Vec<(Id, Tag)>,
    branches: Vec<Branch>,
    /// The blocks that open or close an element without the other, by index.
    uneven: Vec<usize>,
    has_body: bool,
    /// How many of the open elements are from before the engine's comment that is being read.
    /// Nothing in a comment closes those.
    floor: usize,
}

/// The branch being read of a block that is open.
struct Branch {
    block: usize,
    /// How many of the open elements are from before it.
    base: usize,
    /// The elements from before the block that this branch has closed.
    closed: Vec<Tag>,
    /// Those that an earlier branch closed, and that this one is therefore expected to.
    owed: Vec<Tag>,
}

/// How deep captures may show one another, in a trial.
const MAX_CAPTURES: usize = 4;

/// What a trial takes the engine to have done. By default it has done nothing.
#[derive(Default)]
pub(crate) struct Choices<'a> {
    /// The tokens that it leaves out, in order.
    pub(crate) skipped: Vec<Range<usize>>,
    /// The tags of the blocks that it has chosen a branch of, in order.
    pub(crate) settled: Vec<usize>,
    /// Those to read where they are shown.
    pub(crate) captures: Option<&'a Captures>,
}

pub(crate) fn parse_template<'a>(
    lexed: &'a Lexed,
    blocks: &Blocks,
    Choices { skipped: all_skipped, settled, captures }: &Choices,
    report: &mut Report,
) -> Result<Parsed<'a>, ImportError> {
    let mut dom = Dom::with_capacity(lexed.tokens.len());
    let root = dom.add(Data::Root);
    let (open, branches, uneven) = Default::default();
    let mut parser =
        Parser { lexed, report, dom, root, open, branches, uneven, has_body: false, floor: 0 };
    let (mut steps, mut skipped, mut index) =
        (blocks.steps.iter().peekable(), all_skipped.iter().peekable(), 0);
    let mut left = lexed.tokens.len() * MAX_CAPTURES;
    while index < lexed.tokens.len() {
        if let Some(branch) = skipped.next_if(|branch| branch.start <= index) {
            index = index.max(branch.end);
            continue;
        }
        while let Some((token, step)) = steps.next_if(|(token, _)| *token <= index) {
            // What the branch that is taken leaves open stays so.
            let starts_skipped =
                all_skipped.binary_search_by_key(&(token + 1), |it| it.start).is_ok();
            if !(matches!(step, Step::Else) && starts_skipped) {
                parser.step(*step);
            }
        }
        if let Some(captures) = captures {
            parser.show(captures, index, MAX_CAPTURES, &mut left)?;
        }
        index =
            if settled.binary_search(&index).is_ok() { index + 1 } else { parser.token(index)? };
    }
    let Parser { mut dom, mut uneven, .. } = parser;
    row_groups::add(&mut dom, lexed, blocks);
    uneven.sort_unstable();
    uneven.dedup();
    Ok(Parsed { dom, root, outline: Outline::of(lexed), repeated_tags: Vec::new(), uneven })
}

impl Parser<'_, '_> {
    /// Returns the index of the next token.
    fn token(&mut self, mut index: usize) -> Result<usize, ImportError> {
        let (lexed, token) = (self.lexed, &self.lexed.tokens[index]);
        match &token.kind {
            Kind::Start(start) => self.start_tag(index, start),
            Kind::End(name) => self.end_tag(index, lexed.source.text(*name)),
            Kind::Hidden(_) => {
                let conditional;
                (conditional, index) =
                    hidden::parse(lexed, index, true, &mut self.dom, self.report)?;
                self.dom.insert(self.parent(), None, conditional);
            }
            _ => self.append_token(index),
        }
        match self.open.len() > usize::from(MAX_DEPTH) {
            true => Err(self.report.too_deep(token.at)),
            false => Ok(index + 1),
        }
    }

    /// Reads what the tag at `index` shows, while there are tokens `left` to spend.
    fn show(
        &mut self,
        captures: &Captures,
        index: usize,
        depth: usize,
        left: &mut usize,
    ) -> Result<(), ImportError> {
        for content in captures.shown_by(index).iter().filter(|_| depth > 0) {
            let Some(rest) = left.checked_sub(content.len()) else {
                *left = 0;
                break;
            };
            *left = rest;
            let mut index = content.start;
            while index < content.end {
                self.show(captures, index, depth - 1, left)?;
                index = self.token(index)?;
            }
        }
        Ok(())
    }

    fn parent(&self) -> Id {
        self.open.last().map_or(self.root, |(id, _)| *id)
    }

    fn append(&mut self, data: Data) -> Id {
        self.dom.append(self.parent(), data)
    }

    fn append_token(&mut self, index: usize) {
        self.append(Data::Token(index));
    }

    fn step(&mut self, step: Step) {
        let (mut closed, base) = (Vec::new(), self.open.len());
        let block = match step {
            Step::Open(block) => block,
            Step::OpenComment => return self.floor = base,
            Step::EndComment => return self.open.truncate(std::mem::take(&mut self.floor)),
            Step::Else | Step::End => {
                let Some(branch) = self.branches.pop() else { return };
                if base > branch.base || !branch.closed.is_empty() {
                    self.uneven.push(branch.block);
                }
                if matches!(step, Step::End) {
                    if let Some(outer) = self.branches.last_mut() {
                        outer.base = outer.base.min(branch.base);
                    }
                    return;
                }
                // The next branch has its own start tags in the place of these.
                self.open.truncate(branch.base);
                closed = if branch.closed.is_empty() { branch.owed } else { branch.closed };
                branch.block
            }
        };
        self.branches.push(Branch {
            block,
            base: self.open.len(),
            closed: Vec::new(),
            owed: closed,
        });
    }

    /// Leaves `depth` elements open.
    fn close_to(&mut self, depth: usize) {
        if let Some(branch) = self.branches.last_mut().filter(|branch| depth < branch.base) {
            branch.closed.extend(self.open[depth..branch.base].iter().map(|(_, tag)| tag.clone()));
            branch.base = depth;
        }
        self.open.truncate(depth);
    }

    fn push(&mut self, tag: Tag, token: usize, written: Written) {
        let id = self.append(Data::Element(ElementData { tag: tag.clone(), token, written }));
        self.open.push((id, tag));
    }

    fn start_tag(&mut self, index: usize, start: &StartTag) {
        let tag = match admit(self.lexed, index, start, self.report) {
            Admitted::Element(tag) => tag,
            Admitted::Data => return self.append_token(index),
            Admitted::Nothing => return,
        };
        let parent = self.open.last().map(|(_, tag)| TagId::of(tag));
        let is_between_rows =
            || !tag.is_html() && parent.is_some_and(nesting::holds_only_table_parts);
        if is_engine_element(tag.as_str()) || is_between_rows() {
            return self.append_token(index);
        }
        // A capture in the head may hold anything.
        let is_set_aside = self.floor > 0
            || self.branches.last().is_some_and(|branch| branch.base == self.open.len());
        if let Some(depth) =
            nesting::ended_by_start(&self.open[self.floor..], TagId::of(&tag), is_set_aside)
        {
            self.close_to(self.floor + depth);
        }
        self.has_body |= tag == Tag::BODY;
        match (self.open.last().map(|(_, tag)| TagId::of(tag)), TagId::of(&tag)) {
            (
                Some(TagId::TABLE | TagId::TBODY | TagId::THEAD | TagId::TFOOT),
                TagId::TD | TagId::TH,
            ) => {
                self.push(Tag::TR, index, Written::Never);
            }
            (Some(TagId::HTML), id)
                if !self.has_body && !is_set_aside && !nesting::belongs_in_head(id) =>
            {
                self.has_body = true;
                self.push(Tag::BODY, index, Written::Never);
            }
            _ => {}
        }
        if tag.is_void() || start.content.is_some() || start.closes_itself && !tag.is_html() {
            self.append(Data::Element(ElementData { tag, token: index, written: Written::Start }));
        } else {
            self.push(tag, index, Written::StartAlone);
        }
    }

    fn end_tag(&mut self, index: usize, name: &str) {
        let tag = Tag::from(name);
        let mut depth =
            nesting::ended_by_end(&self.open[self.floor..], &tag).map(|it| self.floor + it);
        if let Some(branch) = self
            .branches
            .last_mut()
            .filter(|it| self.floor == 0 && depth.is_none_or(|depth| depth < it.base))
        {
            if let Some(place) = branch.owed.iter().rposition(|it| *it == tag) {
                branch.closed.push(branch.owed.remove(place));
                depth = None;
            } else if depth.is_none() {
                self.uneven.push(branch.block);
            }
        }
        match depth.map(|depth| &mut self.dom[self.open[depth].0].data) {
            Some(Data::Element(ElementData { written: written @ Written::StartAlone, .. })) => {
                *written = Written::Start
            }
            _ => self.append_token(index),
        }
        depth.into_iter().for_each(|depth| self.close_to(depth));
    }
}
