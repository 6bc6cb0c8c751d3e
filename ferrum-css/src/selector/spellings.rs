//! The values that a template's engine may give an attribute.

use std::mem::{replace, take};

use ferrum_core::__private::import::FromFile;
use ferrum_core::__private::merge_tags::{BlockTag, merge_tag_spans};
use ferrum_core::__private::resolve::Form;
use ferrum_core::Element;
use selectors::attr::{AttrSelectorOperator as Operator, CaseSensitivity};

use super::Truth;

/// Stands for what a merge tag prints. No email may hold it.
const DATA: char = '\0';

/// Stands for any text at all. A lone [`DATA`] beside a hyphen is only a part of a word.
const ANYTHING: &str = "\0\0\0";

/// Conditions multiply. A block that would make more than this may print anything.
const MAX_SPELLINGS: usize = 64;

/// Each value that an attribute may have. `None` is its absence.
pub(super) struct Spellings(Vec<Option<String>>);

pub(super) fn has_tags(text: &str) -> bool {
    text.bytes().any(|byte| matches!(byte, b'{' | b'%' | b'|' | b'?'))
        && merge_tag_spans(text).next().is_some()
}

/// Whether merge tags that stand among the element's attributes may write this one.
pub(crate) fn may_write(element: &Element, name: &str) -> bool {
    let markup = element.attributes().iter().filter(|it| Form::of(it) == Form::Markup);
    markup.flat_map(|it| spell(it.value())).any(|it| find(&it, name).0.is_some())
}

impl Spellings {
    /// `None` if the template has no say in the attribute. As in a browser, the first counts.
    pub(super) fn of(element: &Element, name: &str) -> Option<Self> {
        let mut values = Vec::new();
        for attribute in element.attributes() {
            if Form::of(attribute) == Form::Markup {
                let found = spell(attribute.value()).into_iter().map(|it| find(&it, name));
                let (given, certainties): (Vec<_>, Vec<bool>) = found.unzip();
                values.extend(given.into_iter().filter(Option::is_some));
                if !certainties.contains(&false) {
                    return Some(Self(values));
                }
            } else if attribute.name().eq_ignore_ascii_case(name) {
                if values.is_empty() && !has_tags(attribute.value()) {
                    return None;
                }
                values.extend(spell(attribute.value()).into_iter().map(Some));
                return Some(Self(values));
            }
        }
        let style_has_tags = || {
            element.style_tail().is_some_and(|tail| tail.has_merge_tags())
                || has_tags(&element.style().to_string())
        };
        if name == "style" && style_has_tags() {
            values.push(Some(ANYTHING.into()));
        }
        (!values.is_empty()).then(|| Self(values.into_iter().chain([None]).collect()))
    }

    fn judge(&self, test: impl Fn(&str) -> Truth) -> Truth {
        let truths = self.0.iter().map(|value| value.as_deref().map_or(Truth::Never, &test));
        truths.reduce(Truth::either).unwrap_or(Truth::Never)
    }

    pub(super) fn exists(&self) -> Truth {
        self.judge(|_| Truth::Always)
    }

    pub(super) fn passes(&self, operator: Operator, wanted: &str, case: CaseSensitivity) -> Truth {
        self.judge(|value| match case {
            CaseSensitivity::CaseSensitive => passes(value, operator, wanted),
            _ => passes(&value.to_ascii_lowercase(), operator, &wanted.to_ascii_lowercase()),
        })
    }
}

fn passes(value: &str, operator: Operator, wanted: &str) -> Truth {
    let holds = |text| operator.eval_str(text, wanted, CaseSensitivity::CaseSensitive);
    let (Some((start, _)), Some((_, end))) = (value.split_once(DATA), value.rsplit_once(DATA))
    else {
        return holds(value).into();
    };
    match operator {
        Operator::Prefix | Operator::Suffix | Operator::Substring | Operator::Includes
            if holds(value) =>
        {
            Truth::Always
        }
        Operator::DashMatch if holds(value) => Truth::Always,
        Operator::Prefix | Operator::DashMatch => Truth::sometimes_if(wanted.starts_with(start)),
        Operator::Suffix => Truth::sometimes_if(wanted.ends_with(end)),
        Operator::Substring => Truth::Sometimes,
        Operator::Equal => Truth::sometimes_if(may_be(value, wanted)),
        Operator::Includes => Truth::sometimes_if(
            value.split_ascii_whitespace().any(|word| may_be_many(word) || may_be(word, wanted)),
        ),
    }
}

/// Whether data may make several words of this one. That in `tag-{{kind}}` is taken not to.
fn may_be_many(word: &str) -> bool {
    word.match_indices(DATA)
        .any(|(at, _)| !word[..at].ends_with(['-', '_']) && !word[at + 1..].starts_with(['-', '_']))
}

fn may_be(pattern: &str, text: &str) -> bool {
    let mut pieces = pattern.split(DATA);
    let (start, end) = (pieces.next().unwrap_or_default(), pieces.next_back());
    let middle = end.and_then(|end| text.strip_prefix(start)?.strip_suffix(end));
    middle.is_some_and(|middle| {
        pieces.try_fold(middle, |rest, piece| Some(rest.split_once(piece)?.1)).is_some()
    })
}

/// The value that a stretch of a start tag may give an attribute, and whether it surely gives it.
fn find(markup: &str, wanted: &str) -> (Option<String>, bool) {
    let mut rest = markup.trim_ascii_start();
    while !rest.is_empty() {
        let end = rest.find(|c: char| c.is_ascii_whitespace() || c == '=').unwrap_or(rest.len());
        let (name, mut value) = (&rest[..end], "");
        rest = rest[end..].trim_ascii_start();
        if let Some(after) = rest.strip_prefix('=').map(str::trim_ascii_start) {
            (value, rest) = match after.strip_prefix(['"', '\'']) {
                Some(quoted) => quoted.split_once(&after[..1]).unwrap_or((quoted, "")),
                None => after.split_once(|c: char| c.is_ascii_whitespace()).unwrap_or((after, "")),
            };
            rest = rest.trim_ascii_start();
        }
        if name.eq_ignore_ascii_case(wanted) {
            return (Some(value.into()), true);
        } else if may_be_many(name) || may_be(&name.to_ascii_lowercase(), wanted) {
            return (Some(ANYTHING.into()), false);
        }
    }
    (None, false)
}

/// A block that is being read.
struct Block {
    /// The spellings of what comes before it.
    before: Vec<String>,
    /// Those of its branches so far.
    branches: Vec<String>,
    may_be_skipped: bool,
    may_repeat: bool,
}

impl Block {
    /// The spellings up to its end, given those of its `last` branch.
    fn end(mut self, last: Vec<String>) -> Vec<String> {
        self.branches.extend(last);
        self.branches.extend(self.may_be_skipped.then(String::new));
        // Two turns show what one turn's end makes with the next one's start.
        let turns = match self.may_repeat {
            true => joined(&self.branches, &self.branches).map(|two| [two, self.branches].concat()),
            false => Some(self.branches),
        };
        let all = turns.and_then(|turns| joined(&self.before, &turns));
        all.unwrap_or_else(|| self.before.into_iter().map(|it| it + ANYTHING).collect())
    }
}

fn joined(starts: &[String], ends: &[String]) -> Option<Vec<String>> {
    let pairs =
        starts.iter().flat_map(|start| ends.iter().map(move |end| [&**start, end].concat()));
    (starts.len() * ends.len() <= MAX_SPELLINGS).then(|| pairs.collect())
}

/// Each text that an engine may make of this one.
fn spell(text: &str) -> Vec<String> {
    let start = || vec![String::new()];
    let append = |all: &mut Vec<String>, more: &str| all.iter_mut().for_each(|it| *it += more);
    let (mut current, mut open, mut read) = (start(), Vec::<Block>::new(), 0);
    for span in merge_tag_spans(text) {
        let (tag, before) = (&text[span.clone()], &text[read.min(span.start)..span.start]);
        let inside = tag.trim_matches(['{', '}', '%', '<', '>', '[', ']']);
        let is_trimmed = inside.starts_with(['-', '~']);
        append(&mut current, if is_trimmed { before.trim_ascii_end() } else { before });
        read = match inside.ends_with(['-', '~']) {
            true => text.len() - text[span.end..].trim_ascii_start().len(),
            false => span.end,
        };
        match BlockTag::of(tag) {
            Some(kind) if kind.opens() => open.push(Block {
                before: replace(&mut current, start()),
                branches: Vec::new(),
                may_be_skipped: true,
                may_repeat: kind != BlockTag::If,
            }),
            Some(BlockTag::Else) if let Some(block) = open.last_mut() => {
                block.branches.append(&mut replace(&mut current, start()));
                let word = tag.trim_matches(|c: char| !c.is_alphanumeric());
                block.may_be_skipped &= !word.eq_ignore_ascii_case("else");
            }
            Some(BlockTag::End) if let Some(block) = open.pop() => {
                current = block.end(take(&mut current))
            }
            Some(BlockTag::Statement) => {}
            _ => current.iter_mut().for_each(|it| it.push(DATA)),
        }
    }
    append(&mut current, &text[read..]);
    open.into_iter().rev().fold(current, |last, block| block.end(last))
}
