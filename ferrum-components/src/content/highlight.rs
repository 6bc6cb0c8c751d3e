//! Syntax colours. syntect finds the tokens, and the theme colours them, so they meet WCAG AA and
//! follow dark mode.

use std::ops::Range;
use std::sync::LazyLock;

use syntect::easy::ScopeRangeIterator;
use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxSet};
use syntect::util::LinesWithEndings;

use crate::dsl::*;

/// A grammar's patterns can take more than linear time, so what they are given is bounded.
const MAX_CODE_BYTES: usize = 20_000;
const MAX_LINE_BYTES: usize = 300;

static COMMENT: Preset = Preset::new(|cx| Style::new().color(role_color(cx, Role::Muted)));
static STRING: Preset = Preset::new(|cx| Style::new().color(role_color(cx, Role::Success)));
static CONSTANT: Preset = Preset::new(|cx| Style::new().color(role_color(cx, Role::Warning)));
static KEYWORD: Preset = Preset::new(|cx| Style::new().color(role_color(cx, Role::Danger)));
static NAME: Preset = Preset::new(|cx| Style::new().color(role_color(cx, Role::Info)));

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(SyntaxSet::load_defaults_newlines);

/// The first that a scope starts with decides.
static COLORS: LazyLock<Vec<(Scope, Option<&Preset>)>> = LazyLock::new(|| {
    let colors = [
        ("comment", Some(&COMMENT)),
        ("string", Some(&STRING)),
        ("constant", Some(&CONSTANT)),
        ("keyword.operator", None),
        ("keyword", Some(&KEYWORD)),
        ("storage", Some(&KEYWORD)),
        ("entity", Some(&NAME)),
        ("support", Some(&NAME)),
        ("markup.inserted", Some(&STRING)),
        ("markup.deleted", Some(&KEYWORD)),
    ];
    colors
        .into_iter()
        .filter_map(|(scope, preset)| Some((Scope::new(scope).ok()?, preset)))
        .collect()
});

/// `None` if the code stays plain.
pub(super) fn pieces<'a>(
    code: &'a str,
    language: &str,
) -> Option<Vec<(&'a str, Option<&'static Preset>)>> {
    if code.len() > MAX_CODE_BYTES || code.lines().any(|line| line.len() > MAX_LINE_BYTES) {
        return None;
    }
    let (mut parser, mut scopes) =
        (ParseState::new(SYNTAXES.find_syntax_by_token(language)?), ScopeStack::new());
    let mut runs: Vec<(Range<usize>, Option<&'static Preset>)> = Vec::new();
    let mut line_start = 0;
    for line in LinesWithEndings::from(code) {
        let changes = parser.parse_line(line, &SYNTAXES).ok()?;
        for (range, change) in ScopeRangeIterator::new(&changes, line) {
            scopes.apply(change).ok()?;
            let color_of =
                |scope: &Scope| COLORS.iter().find(|(prefix, _)| prefix.is_prefix_of(*scope));
            let preset =
                scopes.as_slice().iter().rev().find_map(color_of).and_then(|(_, preset)| *preset);
            match runs.last_mut() {
                _ if range.is_empty() => {}
                Some((run, last))
                    if last.map(std::ptr::from_ref) == preset.map(std::ptr::from_ref) =>
                {
                    run.end = line_start + range.end
                }
                _ => runs.push((line_start + range.start..line_start + range.end, preset)),
            }
        }
        line_start += line.len();
    }
    runs.into_iter().map(|(range, preset)| Some((code.get(range)?, preset))).collect()
}
