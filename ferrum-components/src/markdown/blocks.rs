//! Markdown takes a line that touches a paragraph into it. If that leaves the tags of a provider's
//! block in different elements, the engine cuts out half of each, so those tags get blank lines.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use ferrum_core::__private::merge_tags::{BlockTag, merge_tag_spans};
use pulldown_cmark::{Event, Parser, Tag as Mark};

use super::merge_tags::is_merge_tag;
use super::nesting::bounded;
use super::source::options;

/// A block tag outside code.
struct Placed {
    kind: BlockTag,
    /// Its line, if that holds nothing but block tags, or else the tag.
    span: Range<usize>,
    /// The quote marks and the indent before it, if it is on a line of tags.
    margin: Option<Range<usize>>,
    holder: Holder,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Holder {
    id: usize,
    is_outer_paragraph: bool,
    is_code: bool,
}

pub(super) fn with_pairs_as_siblings(source: &str) -> Cow<'_, str> {
    if lines_of_tags(source).next().is_none() {
        return source.into();
    }
    let source = bounded(source);
    let tags = placed(&source);
    let blocks = blocks_of(&tags);
    // By where each starts, the end of what is to stand apart, and the margin that it gets.
    let mut apart = BTreeMap::new();
    // A line can end one block and start another, and then both go with it.
    for block in blocks.iter().chain(blocks.iter().rev()) {
        let first = block[0];
        let is_split = block.iter().any(|it| it.holder != first.holder)
            && block.iter().any(|it| it.margin.is_some());
        if is_split || block.iter().any(|it| apart.contains_key(&it.span.start)) {
            let margin = first.margin.clone().filter(|_| !first.holder.is_outer_paragraph);
            let margin = margin.map_or("", |it| &source[it]);
            for tag in block.iter().filter(|it| it.margin.is_some() || it.holder.is_outer_paragraph)
            {
                apart.entry(tag.span.start).or_insert((tag.span.end, margin));
            }
        }
    }
    let (mut parted, mut copied) = (String::with_capacity(source.len()), 0);
    for (start, (end, margin)) in apart {
        parted.push_str(&source[copied..start]);
        if !parted.ends_with('\n') {
            parted.push('\n');
        }
        let tags = without_margin(&source[start..end]).trim_end();
        parted.extend([margin, "\n", margin, tags, "\n", margin, "\n"]);
        copied = end;
        if !source[..end].ends_with('\n') {
            // What follows on the line is no indented code.
            copied = source.len() - source[end..].trim_start_matches([' ', '\t']).len();
        }
    }
    (parted + &source[copied..]).into()
}

fn without_margin(line: &str) -> &str {
    line.trim_start_matches([' ', '\t', '>'])
}

/// Deeper than this nothing is drawn, and a margin is repeated for every tag of its block.
const MAX_MARGIN: usize = 100;

/// Each line that holds only block tags, and its margin.
fn lines_of_tags(source: &str) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
    let mut end = 0;
    source.split_inclusive('\n').filter_map(move |line| {
        let (start, content) = (end, without_margin(line));
        end += line.len();
        let margin = start..end - content.len();
        (margin.len() <= MAX_MARGIN && !BlockTag::all_in(content).is_empty())
            .then_some((start..end, margin))
    })
}

fn placed(source: &str) -> Vec<Placed> {
    let mut spans =
        merge_tag_spans(source).filter(|it| is_merge_tag(&source[it.clone()])).peekable();
    let mut lines = lines_of_tags(source).peekable();
    let (mut placed, mut open) = (Vec::new(), Vec::<Holder>::new());
    for (id, (event, range)) in
        Parser::new_ext(source, options(source)).into_offset_iter().enumerate()
    {
        let holder = open.last().copied().unwrap_or_default();
        match event {
            // Tags may stand between the rows of a table, so all of it is one holder.
            Event::Start(
                Mark::TableHead
                | Mark::TableRow
                | Mark::TableCell
                | Mark::Emphasis
                | Mark::Strong
                | Mark::Strikethrough
                | Mark::Link { .. }
                | Mark::Image { .. },
            ) => open.push(holder),
            Event::Start(mark) => open.push(Holder {
                id,
                is_outer_paragraph: open.is_empty() && mark == Mark::Paragraph,
                is_code: matches!(mark, Mark::CodeBlock(_)),
            }),
            Event::End(_) => _ = open.pop(),
            // The delimiter itself may have been read as a mark.
            _ => {
                while let Some(span) = spans.next_if(|it| it.start + 2 < range.end) {
                    let is_shown = span.start + 2 >= range.start
                        && !holder.is_code
                        && !matches!(event, Event::Code(_));
                    let Some(kind) = BlockTag::of(&source[span.clone()]).filter(|_| is_shown)
                    else {
                        continue;
                    };
                    while lines.next_if(|(line, _)| line.end <= span.start).is_some() {}
                    let (line, margin) =
                        lines.peek().filter(|(it, _)| it.start <= span.start).cloned().unzip();
                    placed.push(Placed { kind, span: line.unwrap_or(span), margin, holder });
                }
            }
        }
    }
    placed
}

/// The tags of each block, in the order that the blocks open.
fn blocks_of(tags: &[Placed]) -> Vec<Vec<&Placed>> {
    let (mut blocks, mut open) = (Vec::<Vec<_>>::new(), Vec::new());
    for tag in tags {
        let block = match tag.kind {
            BlockTag::Statement => None,
            BlockTag::Else => open.last().copied(),
            BlockTag::End => open.pop(),
            BlockTag::If | BlockTag::Section | BlockTag::Loop => {
                open.push(blocks.len());
                blocks.push(Vec::new());
                open.last().copied()
            }
        };
        block.into_iter().for_each(|block| blocks[block].push(tag));
    }
    blocks
}
