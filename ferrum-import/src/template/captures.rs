//! Markup that is written in one place and shown in another.

use std::collections::HashMap;
use std::ops::Range;

use super::{Blocks, is_logic};
use crate::lex::{Kind, Lexed};

/// How each engine starts one, before its name.
const KEYWORDS: [&str; 5] = ["capture", "define", "inline", "macro", "set"];

/// The captures, macros and inline partials that hold elements, and that the file itself shows.
#[derive(Default)]
pub(crate) struct Captures {
    /// The tokens of each, in order.
    pub(crate) written: Vec<Range<usize>>,
    /// For each name, every branch that defines it.
    contents: Vec<Vec<Range<usize>>>,
    /// The tags that show one, with its place in `contents`.
    uses: HashMap<usize, usize>,
}

impl Captures {
    pub(crate) fn of(lexed: &Lexed, blocks: &Blocks) -> Self {
        let tag = |token: usize| match lexed.tokens[token].kind {
            Kind::MergeTag(tag) => lexed.source.text(tag),
            _ => "",
        };
        let (mut this, mut names, mut last_end) = (Self::default(), HashMap::new(), 0);
        for content in blocks.all.iter().filter_map(|block| block.branches().next()) {
            let mut words = words(tag(content.start - 1));
            let name = words.next().filter(|it| KEYWORDS.contains(it)).and_then(|_| words.next());
            let Some(name) = name.filter(|_| content.start > last_end) else { continue };
            last_end = content.end;
            if content.clone().any(|token| lexed.start_tag(token).is_some()) {
                let place = *names.entry(name).or_insert(this.contents.len());
                this.contents.resize(names.len(), Vec::new());
                this.contents[place].push(content);
            }
        }
        for token in (0..lexed.tokens.len()).filter(|_| !names.is_empty()) {
            let place = words(tag(token)).take(2).find_map(|word| names.get(word));
            this.uses.extend(place.filter(|_| !is_logic(tag(token))).map(|place| (token, *place)));
        }
        let mut shown: Vec<_> = this.uses.values().copied().collect();
        shown.sort_unstable();
        shown.dedup();
        this.written = shown.into_iter().flat_map(|place| this.contents[place].clone()).collect();
        this.written.sort_unstable_by_key(|content| content.start);
        this
    }

    /// What the tag at `token` shows.
    pub(crate) fn shown_by(&self, token: usize) -> &[Range<usize>] {
        self.uses.get(&token).map_or(&[], |place| &self.contents[*place])
    }
}

fn words(tag: &str) -> impl Iterator<Item = &str> {
    tag.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
