//! Pairs the tags that open and close a template's loops, conditions, captures and comments.

use std::collections::HashMap;
use std::ops::Range;

use super::role::{Role, always_runs, is_engine_element, is_opaque};
use crate::lex::{Kind, Lexed};

/// The tokens of its opening tag, of each `else`, and of its end.
#[derive(Clone)]
pub(crate) struct Block(Vec<usize>);

impl Block {
    pub(crate) fn tags(&self) -> impl Iterator<Item = usize> {
        self.0.iter().copied()
    }

    /// The tokens between each of its tags and the next.
    pub(crate) fn branches(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.0.windows(2).map(|pair| pair[0] + 1..pair[1])
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// With the block's index.
    Open(usize),
    Else,
    End,
    /// The start of what the engine never shows.
    OpenComment,
    EndComment,
}

/// The blocks whose content may be left out, repeated or moved.
#[derive(Default)]
pub(crate) struct Blocks {
    pub(crate) all: Vec<Block>,
    /// Each with its token, in order, and properly nested.
    pub(crate) steps: Vec<(usize, Step)>,
    /// The outermost branches that some of the file's elements are outside of, in order.
    partial: Vec<Range<usize>>,
}

struct Opener<'a> {
    name: &'a str,
    /// Each tag's token, and its place among all tags: a comment may hold several.
    tags: Vec<(usize, usize)>,
}

#[derive(Default)]
struct Pairing<'a> {
    open: Vec<Opener<'a>>,
    /// The places in `open` of those that certainly open a block.
    certain: Vec<usize>,
    counts: HashMap<&'a str, usize>,
    closed: Vec<Opener<'a>>,
    seen: usize,
}

impl Blocks {
    pub(super) fn of(lexed: &Lexed) -> Self {
        let (source, mut pairing) = (lexed.source, Pairing::default());
        let mut may_be_razor = false;
        for (index, token) in lexed.tokens.iter().enumerate() {
            let mut meet = |role| pairing.meet(role, index);
            match &token.kind {
                Kind::MergeTag(tag) => {
                    may_be_razor |= source.text(*tag).starts_with('@');
                    Role::of(source.text(*tag)).into_iter().for_each(meet);
                }
                Kind::Comment(comment) => {
                    source
                        .merge_tags_in(*comment)
                        .filter_map(|tag| Role::of(source.text(tag)))
                        .for_each(meet);
                }
                Kind::Text(text) if may_be_razor => {
                    for brace in source.text(*text).matches(['{', '}']) {
                        meet(if brace == "{" {
                            Role::MayOpen("{")
                        } else {
                            Role::Closes(Some("{"))
                        });
                    }
                }
                Kind::Start(tag) => match source.text(tag.name) {
                    name if is_engine_element(name) && tag.closes_itself => {}
                    name if is_engine_element(name) => meet(Role::MayOpen(name)),
                    _ => {}
                },
                Kind::End(name) if is_engine_element(source.text(*name)) => {
                    meet(Role::Closes(Some(source.text(*name))))
                }
                _ => {}
            }
        }
        Self::paired(pairing.closed)
    }

    fn paired(mut closed: Vec<Opener>) -> Self {
        closed.sort_unstable_by_key(|it| it.tags[0]);
        let (mut blocks, mut steps) = (Self::default(), Vec::new());
        for (index, Opener { name, tags }) in closed.iter().enumerate() {
            steps.extend(tags.iter().enumerate().map(|(place, tag)| match place {
                // The other opaque blocks always run, and are not here.
                0 if is_opaque(name) => (*tag, Step::OpenComment),
                _ if is_opaque(name) => (*tag, Step::EndComment),
                0 => (*tag, Step::Open(index)),
                _ if place + 1 == tags.len() => (*tag, Step::End),
                _ => (*tag, Step::Else),
            }));
            blocks.all.push(Block(tags.iter().map(|(token, _)| *token).collect()));
        }
        steps.sort_unstable_by_key(|(tag, _)| *tag);
        blocks.steps = steps.into_iter().map(|((token, _), step)| (token, step)).collect();
        blocks
    }

    /// Takes the first and the last token at which a reader gets an element.
    pub(super) fn note_drawn(&mut self, drawn: Option<(usize, usize)>) {
        let holds_all = |branch: &Range<usize>| {
            drawn.is_some_and(|(first, last)| branch.contains(&first) && branch.contains(&last))
        };
        let branches = self.all.iter().flat_map(Block::branches);
        self.partial = branches.filter(|it| !it.is_empty() && !holds_all(it)).collect();
        self.partial.sort_unstable_by_key(|branch| branch.start);
        self.partial.dedup_by(|inner, outer| inner.end <= outer.end);
    }

    /// Whether a reader can get some of the file's elements without this token.
    pub(crate) fn may_leave_out(&self, token: usize) -> bool {
        let first = self.partial.partition_point(|branch| branch.end <= token);
        self.partial.get(first).is_some_and(|branch| branch.contains(&token))
    }
}

impl<'a> Pairing<'a> {
    fn meet(&mut self, role: Role<'a>, token: usize) {
        self.seen += 1;
        let tag = (token, self.seen);
        if let Some(opaque) = self.open.last().map(|it| it.name).filter(|name| is_opaque(name))
            && !matches!(role, Role::Closes(Some(name)) if name == opaque)
        {
            return;
        }
        let place = match role {
            Role::Opens(name) | Role::MayOpen(name) => {
                self.certain.extend(matches!(role, Role::Opens(_)).then_some(self.open.len()));
                *self.counts.entry(name).or_default() += 1;
                return self.open.push(Opener { name, tags: vec![tag] });
            }
            Role::Closes(Some(name)) if self.counts.get(name).is_none_or(|count| *count == 0) => {
                None
            }
            Role::Closes(Some(name)) => self.open.iter().rposition(|it| it.name == name),
            Role::Else | Role::Closes(None) => self.certain.last().copied(),
        };
        let Some(place) = place else { return };
        // What is above it was no block after all.
        while self.open.len() > place + 1 {
            self.pop();
        }
        self.open[place].tags.push(tag);
        if matches!(role, Role::Closes(_))
            && let Some(block) = self.pop().filter(|it| !always_runs(it.name))
        {
            self.closed.push(block);
        }
    }

    fn pop(&mut self) -> Option<Opener<'a>> {
        let opener = self.open.pop()?;
        self.certain.pop_if(|place| *place == self.open.len());
        self.counts.entry(opener.name).and_modify(|count| *count -= 1);
        Some(opener)
    }
}
