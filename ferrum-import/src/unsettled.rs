//! Styles that depend on which branches of a template run.
//!
//! A branch may hold a stylesheet, or the start tag of an ancestor. An inlined value would beat the
//! rule that should win for some readers, so the template is styled once for each way that it can
//! be read, and what differs is left to its `<style>`. A capture is tried where it is shown.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use ferrum_core::__private::css::{Inlined, edit_elements};
use ferrum_core::{Declaration, Element, Location, Node, Style, Wrapper};

use crate::lex::Lexed;
use crate::parse::{Choices, Parsed, Written};
use crate::sheets::Scope;
use crate::template::{Block, Blocks, Captures};

/// Each costs an import. Later branches of a block are taken to be like one of these, or the last.
const MAX_BRANCHES: usize = 6;

/// One way for a template to come out.
pub(crate) struct Reading<'a> {
    pub(crate) choices: Choices<'a>,
    pub(crate) scope: Scope,
}

#[derive(Default)]
pub(crate) struct Unsettled {
    /// For each element, by its place, the families of properties that cannot be inlined.
    families: BTreeMap<Location, BTreeSet<String>>,
    /// The styles that captured elements have wherever they are shown.
    shown: HashMap<Location, Style>,
}

impl Unsettled {
    /// `styled` gives the inlined tree of a reading.
    pub(crate) fn find(
        lexed: &Lexed,
        parsed: &Parsed,
        blocks: &Blocks,
        styled: impl Fn(&Reading) -> Option<Node>,
    ) -> Self {
        let (mut this, captures) = (Self::default(), Captures::of(lexed, blocks));
        let readings = readings(lexed, parsed, blocks, &captures);
        let has_implied = || {
            parsed
                .dom
                .ids()
                .any(|id| parsed.dom.element(id).is_some_and(|it| it.written == Written::Never))
        };
        let as_written = Reading { choices: Choices::default(), scope: Scope::Common };
        let Some(tree) =
            (!readings.is_empty() || has_implied()).then(|| styled(&as_written)).flatten()
        else {
            return this;
        };
        let (mut usual, mut usual_in_media) = (HashMap::new(), HashMap::new());
        for (element, location) in elements(&tree) {
            if !is_implied(element) {
                usual.insert(location.clone(), element.sheet_style().clone());
                usual_in_media.insert(location, in_media(element));
            } else if element.sheet_style().declarations().iter().any(|it| !is_idle_on_rows(it)) {
                // It has no tag to carry them.
                this.families.entry(location).or_default();
            }
        }
        drop(tree);
        let place = |token: usize| (lexed.tokens[token].at.line, lexed.tokens[token].at.column);
        let is_captured = |location: &Location| {
            let (at, written) = ((location.line(), location.column()), &captures.written);
            written
                .get(written.partition_point(|it| place(it.end) <= at))
                .is_some_and(|it| place(it.start) <= at)
        };
        for reading in &readings {
            let tree = styled(reading).unwrap_or_default();
            for (element, location) in elements(&tree).filter(|(it, _)| !is_implied(it)) {
                let usual = match is_captured(&location) {
                    true => Some(
                        &*this
                            .shown
                            .entry(location.clone())
                            .or_insert_with(|| element.sheet_style().clone()),
                    ),
                    false => usual.get(&location),
                };
                let mut families = usual
                    .map(|usual| differences(usual, element.sheet_style(), reading.scope))
                    .unwrap_or_default();
                // A kept rule that only this reading finds has to stay, with nothing inlined to beat it.
                if let Some(usual) = usual_in_media.get(&location) {
                    let gained = in_media(element).into_iter().filter(|it| !usual.contains(it));
                    families.extend(gained.map(|it| family(&it).to_owned()));
                }
                if !families.is_empty() {
                    this.families.entry(location).or_default().extend(families);
                }
            }
        }
        this
    }

    /// Gives captured elements the styles of the place where they are shown.
    pub(crate) fn restyle_captures(&self, tree: &mut Node) {
        if self.shown.is_empty() {
            return;
        }
        edit_elements(tree, &mut |element| {
            if let Some(style) = element.location().and_then(|it| self.shown.get(&it)) {
                element.set_sheet_style(style.clone());
            }
            true
        });
    }

    /// The first element that has any.
    pub(crate) fn first(&self) -> Option<&Location> {
        self.families.keys().next()
    }

    pub(crate) fn remove_from(&self, tree: &mut Node) {
        edit_elements(tree, &mut |element| {
            if let Some(families) = element.location().and_then(|it| self.families.get(&it)) {
                let settled = element
                    .sheet_style()
                    .declarations()
                    .iter()
                    .filter(|it| !families.contains(family(it)));
                element.set_sheet_style(settled.cloned().collect());
            }
            true
        });
    }
}

fn readings<'a>(
    lexed: &Lexed,
    parsed: &Parsed,
    blocks: &Blocks,
    captures: &'a Captures,
) -> Vec<Reading<'a>> {
    let reading = |mut skipped: Vec<_>, mut settled: Vec<_>, scope| {
        skipped.extend_from_slice(&captures.written);
        skipped.sort_unstable_by_key(|branch| branch.start);
        settled.sort_unstable();
        Reading { choices: Choices { skipped, settled, captures: Some(captures) }, scope }
    };
    let uneven = || parsed.uneven.iter().map(|block| &blocks.all[*block]);
    let most =
        uneven().map(|block| block.branches().len().clamp(2, MAX_BRANCHES)).max().unwrap_or(0);
    let mut readings = Vec::from_iter(
        (!captures.written.is_empty()).then(|| reading(Vec::new(), Vec::new(), Scope::Common)),
    );
    readings.extend((0..most).map(|taken| {
        let skipped = uneven().flat_map(|block| all_but(block, taken)).collect();
        reading(skipped, uneven().flat_map(Block::tags).collect(), Scope::Common)
    }));
    let is_optional_sheet = |token: usize| {
        let name = lexed.start_tag(token).map_or("", |tag| lexed.source.text(tag.name));
        (name.eq_ignore_ascii_case("style") || name.eq_ignore_ascii_case("link"))
            && blocks.may_leave_out(token)
    };
    if (0..lexed.tokens.len()).any(is_optional_sheet) {
        readings.push(reading(Vec::new(), Vec::new(), Scope::EveryBranch));
    }
    readings
}

/// A block with an `else` always takes a branch, and one without may take none.
fn all_but(block: &Block, taken: usize) -> impl Iterator<Item = Range<usize>> {
    let count = block.branches().len();
    let taken = if count > 1 { taken.min(count - 1) } else { taken };
    block.branches().enumerate().filter(move |(place, _)| *place != taken).map(|(_, branch)| branch)
}

fn elements(tree: &Node) -> impl Iterator<Item = (&Element, Location)> {
    tree.descendants().filter_map(Node::as_element).filter_map(|it| Some((it, it.location()?)))
}

fn in_media(element: &Element) -> Vec<Declaration> {
    element.media_styles().iter().flat_map(|it| it.style.declarations()).cloned().collect()
}

fn is_implied(element: &Element) -> bool {
    element.wrapper() == Some(Wrapper::__Implied)
}

/// What a reset such as `* { margin: 0 }` gives an element that has none of it anyway.
fn is_idle_on_rows(declaration: &Declaration) -> bool {
    declaration.property().as_str() == "box-sizing"
        || family(declaration) == "padding" && declaration.value().to_string() == "0"
}

fn differences(usual: &Style, other: &Style, scope: Scope) -> BTreeSet<String> {
    let (usual, other) = (usual.declarations(), other.declarations());
    let (lost, gained) = (
        usual.iter().filter(|it| !other.contains(it)),
        other.iter().filter(|it| !usual.contains(it)),
    );
    if scope != Scope::EveryBranch {
        return lost.chain(gained).map(|it| family(it).to_owned()).collect();
    }
    // A sheet in a branch stays, so it needs only that nothing inlined beats it.
    let is_beaten = |it: &&Declaration| {
        !it.is_important() && usual.iter().any(|inlined| family(inlined) == family(it))
    };
    gained.filter(is_beaten).map(|it| family(it).to_owned()).collect()
}

/// A name that a shorthand shares with all that it sets.
fn family(declaration: &Declaration) -> &str {
    match declaration.property().as_str() {
        "line-height" => "font",
        name => name.split('-').find(|word| !word.is_empty()).unwrap_or(name),
    }
}
