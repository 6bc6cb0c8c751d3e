//! An element's children, as they may stand once an engine has run the merge tags among them.

use ferrum_core::__private::merge_tags::{BlockTag, Standing};
use ferrum_core::{Node, Tag};
use rustc_hash::{FxHashMap, FxHashSet};

use super::dom::{Dom, Mark, Role, STANDARD};
use super::{Filling, Truth};

/// Stands for a count with no bound.
pub(super) const MANY: usize = usize::MAX;

/// An element that a selector is tried on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Who {
    /// One of the `Dom`'s.
    Written(usize),
    /// Any of those that data or a client may put somewhere inside `holder`.
    Added { holder: usize, filling: Filling },
}

#[derive(Clone, Copy)]
pub(super) struct Sibling {
    pub(super) who: Who,
    standing: Standing,
    /// Siblings with no block tag between them are shown together, and share this number.
    run: usize,
    /// Its place among the row's nodes.
    node: usize,
}

impl Sibling {
    /// Whether it is there whenever its parent is.
    pub(super) fn presence(&self) -> Truth {
        match self.who {
            Who::Written(_) if !self.standing.is_optional => Truth::Always,
            _ => Truth::Sometimes,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Before,
    After,
}

/// How many siblings there may be.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub(super) least: usize,
    pub(super) most: usize,
}

pub(super) struct Row {
    pub(super) siblings: Vec<Sibling>,
    /// The block tags, with an empty node for each sibling.
    nodes: Vec<Node>,
    /// Each element, and its place among the siblings.
    places: Vec<(usize, usize)>,
    /// A block starts in it and ends elsewhere, or the other way round.
    pub(super) is_ragged: bool,
}

/// Where the merge tags of a tree are.
#[derive(Default)]
pub(super) struct Blocks {
    /// The marks under each parent, in each view.
    marks: FxHashMap<(usize, usize), Vec<usize>>,
    ragged: FxHashSet<usize>,
    /// The elements whose start tag is in a block that ends inside them, each with the first
    /// element after that end.
    loose: FxHashMap<usize, usize>,
}

impl Blocks {
    pub(super) fn of(dom: &Dom) -> Self {
        let (mut blocks, mut open) = (Self::default(), Vec::new());
        for (number, mark) in dom.marks.iter().enumerate() {
            for view in 0..2 {
                if let Some(parent) = mark.parent(view) {
                    blocks.marks.entry((parent, view)).or_default().push(number);
                }
            }
            let start = match mark.role {
                Role::Block(tag) if tag.opens() => {
                    open.push(mark);
                    None
                }
                Role::Block(BlockTag::Else) => {
                    open.last_mut().map(|it| std::mem::replace(it, mark))
                }
                Role::Block(BlockTag::End) => open.pop(),
                _ => None,
            };
            start.into_iter().for_each(|start| blocks.note_branch(start, mark, dom));
        }
        blocks
    }

    fn note_branch(&mut self, start: &Mark, end: &Mark, dom: &Dom) {
        let (mut from, mut to) = (start.parent(STANDARD), end.parent(STANDARD));
        while from != to {
            // An ancestor comes before what it holds, so the later of the two is not a common one.
            let is_end = to > from;
            let deeper = if is_end { &mut to } else { &mut from };
            let Some(index) = *deeper else { return };
            // A parser supplies a `<tbody>` wherever its rows start.
            if is_end && *dom.entries[index].element.tag() != Tag::TBODY {
                self.loose.entry(index).or_insert(end.next);
            }
            *deeper = dom.parent(index);
            self.ragged.extend([index].into_iter().chain(*deeper));
        }
    }

    /// Whether `ancestor` is there whenever the element at `index` is.
    pub(super) fn holds(&self, ancestor: usize, index: usize) -> Truth {
        match self.loose.get(&ancestor) {
            Some(first) if index >= *first => Truth::Sometimes,
            _ => Truth::Always,
        }
    }

    pub(super) fn has_marks(&self, parent: usize, view: usize) -> bool {
        self.marks.contains_key(&(parent, view))
    }

    /// Whether its children will stand as they are written.
    pub(super) fn is_final(&self, parent: usize, view: usize) -> bool {
        !self.has_marks(parent, view) && !self.ragged.contains(&parent)
    }

    pub(super) fn row(&self, dom: &Dom, parent: usize, view: usize) -> Row {
        let marks = self.marks.get(&(parent, view)).into_iter().flatten();
        let mut marks = marks.map(|number| &dom.marks[*number]).peekable();
        let (mut siblings, mut nodes, mut places, mut run) = (vec![], vec![], vec![], 0);
        let sibling = |who, run, node| Sibling { who, standing: Standing::default(), run, node };
        for child in dom.children(parent, view).map(Some).chain([None]) {
            while let Some(mark) = marks.next_if(|it| child.is_none_or(|child| it.next <= child)) {
                match mark.role {
                    Role::Block(_) => {
                        run += 1;
                        nodes.push(Node::text(mark.tag));
                    }
                    Role::Value(filling) => {
                        let who = Who::Added { holder: parent, filling };
                        siblings.push(sibling(who, run, nodes.len()));
                        nodes.push(Node::empty());
                    }
                }
            }
            if let Some(child) = child {
                places.push((child, siblings.len()));
                siblings.push(sibling(Who::Written(child), run, nodes.len()));
                nodes.push(Node::empty());
            }
        }
        let standings = Standing::of_each(&nodes, |_| 0);
        siblings.iter_mut().for_each(|it| it.standing = standings[it.node]);
        Row { siblings, nodes, places, is_ragged: self.ragged.contains(&parent) }
    }
}

impl Row {
    pub(super) fn place_of(&self, index: usize) -> Option<usize> {
        Some(self.places[self.places.binary_search_by_key(&index, |it| it.0).ok()?].1)
    }

    /// The places of the siblings, ending on the far side.
    fn starting(&self, side: Side) -> impl Iterator<Item = usize> {
        let count = self.siblings.len();
        (0..count).map(move |it| if side == Side::Before { it } else { count - 1 - it })
    }

    /// For each sibling, how many of those that `count` may stand on one side of it.
    pub(super) fn tallies(&self, counts: &[Truth], side: Side) -> Vec<Tally> {
        let mut tallies = vec![Tally { least: 0, most: MANY }; self.siblings.len()];
        if self.is_ragged {
            return tallies;
        }
        let (mut nodes, mut any_repeats) = (self.nodes.clone(), false);
        for (it, _) in self.siblings.iter().zip(counts).filter(|it| *it.1 != Truth::Never) {
            let is_one = matches!(it.who, Who::Written(_)) && !it.standing.may_repeat;
            nodes[it.node] = Node::text(if is_one { "one" } else { "many" });
            any_repeats |= it.standing.may_repeat;
        }
        let standings = Standing::of_each(&nodes, |node| match node.as_text() {
            Some("one") => 1,
            Some(_) => MANY,
            None => 0,
        });
        let (mut always, mut in_run, mut run) = (0, 0, 0);
        for place in self.starting(side) {
            let sibling = &self.siblings[place];
            if std::mem::replace(&mut run, sibling.run) != sibling.run {
                in_run = 0;
            }
            let most = match side {
                _ if sibling.standing.may_repeat && any_repeats => MANY,
                Side::Before => standings[sibling.node].before,
                Side::After => standings[sibling.node].after,
            };
            tallies[place] = Tally { least: always + in_run, most };
            match sibling.presence() {
                _ if counts[place] != Truth::Always => {}
                Truth::Always => always += 1,
                _ => in_run += usize::from(matches!(sibling.who, Who::Written(_))),
            }
        }
        tallies
    }

    /// For each sibling, whether the one next to it is among those that `pass`.
    pub(super) fn neighbours(&self, passes: &[Truth], side: Side) -> Vec<Truth> {
        let mut found = vec![Truth::Sometimes; self.siblings.len()];
        if self.is_ragged {
            return found;
        }
        // A loop's first element may follow any that an earlier turn ended with.
        let repeated = self.siblings.iter().zip(passes).filter(|it| it.0.standing.may_repeat);
        let repeated = repeated.map(|it| *it.1).reduce(Truth::either);
        // What the last one shown may be: of all so far, and of this run, if it has had an element.
        let (mut last, mut last_in_run, mut run) = (Truth::Never, None, 0);
        for place in self.starting(side) {
            let (sibling, own) = (&self.siblings[place], passes[place]);
            if std::mem::replace(&mut run, sibling.run) != sibling.run {
                last_in_run = None;
            }
            let turn = repeated.filter(|_| sibling.standing.may_repeat);
            found[place] = last_in_run.unwrap_or(turn.map_or(last, |turn| turn.either(last)));
            last = if sibling.presence() == Truth::Always { own } else { last.either(own) };
            last_in_run = match sibling.who {
                Who::Written(_) => Some(own),
                Who::Added { .. } => last_in_run.map(|it| it.either(own)),
            };
        }
        found
    }
}
