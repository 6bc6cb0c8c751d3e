//! A traced HTML part, as runs of bytes with a value between each two.
//!
//! The runs were folded for values as long as their markers. Where real ones make a line too long, it
//! folds in the tag before the value or the one after it, or else inside the value as the writer would.

use std::collections::HashMap;
use std::mem;

use ferrum_core::__private::generated::Values;
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::__private::template::{Marker, Trace};

use super::Hole;
use super::lines::{JOINT, LONG, Lines};

/// What a relay leaves whole.
const MAX_LINE: usize = 998;

/// A line that is about to end anyway may be this long.
const LONG_AT_END: usize = 960;

pub(crate) struct Program {
    /// A loop repeats the same few.
    runs: Box<[Run]>,
    steps: Box<[Step]>,
    last_run: u32,
    /// The length of the output, without its values.
    length: usize,
}

struct Run {
    html: Box<str>,
    /// How long the line may be that it goes on. A longer one is folded.
    room: u32,
    /// The length of its last line, if it has more than one.
    last_line: Option<u32>,
    /// Where a line may end in it.
    fold: Option<u32>,
    /// How far from its end the last such place is, which can keep the next value whole.
    last_fold: Option<u32>,
}

/// A run, and the value that follows it.
#[derive(Clone, Copy)]
struct Step {
    run: u32,
    slot: u32,
    hole: Hole,
}

/// The first place in `html`, which starts outside any tag, where a line break shows nothing: after the
/// name of a tag.
pub(crate) fn fold_in_tag(html: &str) -> Option<usize> {
    let (at, _) = html.match_indices('<').find(|(at, _)| {
        html[at + 1..].trim_start_matches('/').starts_with(|c: char| c.is_ascii_alphabetic())
    })?;
    let end = at
        + 2
        + html[at + 2..].find(|c: char| !c.is_ascii_alphanumeric() && c != ':' && c != '-')?;
    let is_in_merge_tag = merge_tag_spans(html).next().is_some_and(|tag| tag.start < end);
    (html[end..].starts_with([' ', '>']) && !is_in_merge_tag).then_some(end)
}

/// How far from the end of `html` its last tag has its `>`, if that is on its last line.
fn last_fold(html: &str, after: Option<Hole>) -> Option<usize> {
    let end = html
        .rfind('>')
        .filter(|end| !html[*end..].contains('\n') && !html[..=*end].ends_with(JOINT))?;
    let is_tag = match html[..end].rfind('<') {
        Some(start) => fold_in_tag(&html[start..=end]).is_some() && !html[start..end].contains('>'),
        None => after == Some(Hole::Attribute),
    };
    (is_tag && html[..end].ends_with(|c: char| c == '"' || c.is_ascii_alphanumeric()))
        .then_some(html.len() - end)
}

impl Run {
    fn new(html: &str, after: Option<Hole>) -> Self {
        let first_line = html.split('\n').next().unwrap_or_default();
        let last_line = html.rfind('\n').map(|at| (html.len() - at - 1) as u32);
        let fold = match after {
            None => None,
            Some(Hole::Attribute) => first_line.find('"').map(|at| at + 1),
            Some(_) => fold_in_tag(first_line),
        };
        let room = match (after, last_line) {
            (None, _) => usize::MAX,
            (_, Some(_)) => LONG_AT_END.saturating_sub(first_line.len()),
            (_, None) => LONG.saturating_sub(html.len()),
        };
        Self {
            html: html.into(),
            room: room as u32,
            last_line,
            fold: fold.map(|at| at as u32),
            last_fold: last_fold(html, after).map(|back| back as u32),
        }
    }

    #[inline(always)]
    fn write(&self, lines: &mut Lines) -> Option<()> {
        if lines.line_len() > self.room as usize {
            return self.write_folded(lines);
        }
        lines.push_measured(&self.html, self.last_line);
        Some(())
    }

    #[inline(never)]
    fn write_folded(&self, lines: &mut Lines) -> Option<()> {
        let end = self.fold.map(|at| at as usize).or_else(|| self.html.find('\n'));
        let (before, after) = self.html.split_at(end.unwrap_or(self.html.len()));
        lines.out.push_str(before);
        (lines.line_len() <= MAX_LINE).then_some(())?;
        if self.fold.is_some() {
            lines.break_line();
        }
        lines.push_measured(after, self.last_line);
        Some(())
    }
}

impl Program {
    /// `None` if the writer has copied a marker without knowing where it stands.
    pub(crate) fn new(html: &str, trace: &Trace) -> Option<Self> {
        u32::try_from(html.len()).ok()?;
        let (mut runs, mut known) = (Vec::new(), HashMap::new());
        let (mut steps, mut length, mut previous) = (Vec::new(), 0, None);
        for (html, marker) in Marker::split(html) {
            let run = *known.entry((html, previous.map(|hole| hole as u8))).or_insert_with(|| {
                runs.push(Run::new(html, previous));
                runs.len() as u32 - 1
            });
            length += html.len();
            let Some(marker) = marker else {
                return Some(Self {
                    runs: runs.into(),
                    steps: steps.into(),
                    last_run: run,
                    length,
                });
            };
            let hole = Hole::of(marker)?;
            steps.push(Step { run, slot: trace.slot(marker)?.try_into().ok()?, hole });
            previous = Some(hole);
        }
        None
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.steps)
            + self.runs.iter().map(|run| size_of::<Run>() + run.html.len()).sum::<usize>()
    }

    /// Appends the HTML. It gives up, with a part written, at a line that the writer might fold better.
    pub(crate) fn fill(&self, values: &Values, out: &mut String) -> Option<()> {
        out.reserve(self.length + values.bytes() + values.bytes() / 2 + 64);
        let mut lines = Lines::new(mem::take(out));
        let filled = self.write(values, &mut lines);
        *out = lines.out;
        filled
    }

    #[inline(always)]
    fn write(&self, values: &Values, lines: &mut Lines) -> Option<()> {
        for &Step { run, slot, hole } in &self.steps {
            let run = &self.runs[run as usize];
            run.write(lines)?;
            let (value, is_escaped) = values.with_escaping(slot as usize);
            if is_escaped || hole == Hole::Markup || lines.line_len() + value.len() > LONG {
                write_carefully(value, hole, run, lines)?;
            } else {
                lines.out.push_str(value);
            }
        }
        self.runs[self.last_run as usize].write(lines)
    }
}

#[inline(never)]
fn write_carefully(value: &str, hole: Hole, before: &Run, lines: &mut Lines) -> Option<()> {
    let start = lines.out.len();
    if hole == Hole::Markup {
        let first_line = value.find('\n').unwrap_or(value.len());
        (lines.line_len() + first_line <= MAX_LINE).then_some(())?;
        lines.push_lines(value);
        return Some(());
    }
    hole.escape(value, &mut lines.out).ok()?;
    match hole {
        Hole::Attribute if lines.line_len() > LONG => {
            let space = lines.out[..start].rfind([' ', '\n'])?;
            lines.fold_attribute(space);
        }
        Hole::Text if lines.line_len() > LONG => {
            before.last_fold.inspect(|back| lines.break_line_at(start - *back as usize));
            lines.fold_text(start + usize::from(before.last_fold.is_some()), JOINT);
        }
        Hole::Title if lines.line_len() > MAX_LINE => return None,
        _ => {}
    }
    Some(())
}
