//! What one tag does to the blocks that are open.

use ferrum_core::__private::merge_tags::BlockTag;

use crate::lex::{COMMENTS, starts_with};

pub(super) enum Role<'a> {
    /// It opens a block if a tag with its name closes one, as in `{% form %}` … `{% endform %}`.
    MayOpen(&'a str),
    /// It opens a block that may have branches, and that a bare `end` closes.
    Opens(&'a str),
    Else,
    Closes(Option<&'a str>),
}

const OPENERS: [&str; 19] = [
    "auth",
    "can",
    "cannot",
    "case",
    "define",
    "for",
    "foreach",
    "forelse",
    "guest",
    "if",
    "ifchanged",
    "ifequal",
    "isset",
    "list",
    "macro",
    "section",
    "switch",
    "unless",
    "while",
];
const BRANCHES: [&str; 8] =
    ["elif", "else", "elseif", "elsif", "foreachelse", "forelse", "sectionelse", "when"];

impl<'a> Role<'a> {
    pub(super) fn of(tag: &'a str) -> Option<Self> {
        if let Some((_, close)) = COMMENTS.iter().find(|(open, _)| *open == tag) {
            return Some(Self::MayOpen(close));
        } else if COMMENTS.iter().any(|(_, close)| *close == tag) {
            return Some(Self::Closes(Some(tag)));
        } else if COMMENTS.iter().any(|(open, _)| tag.starts_with(open)) {
            return None;
        }
        let code = tag.trim_start_matches(|c: char| !c.is_alphanumeric());
        let (signs, word) = (&tag[..tag.len() - code.len()], first_word(code));
        let names_its_end = match tag.as_bytes() {
            [b'{', b'{' | b'$' | b'!', ..] => false,
            [b'{' | b'@' | b'#', ..] | [b'<' | b'[', b'#' | b'@' | b'/', ..] => true,
            _ => false,
        };
        if !names_its_end {
            return Self::of_nameless(tag);
        }
        let is_blade = signs == "@";
        Some(match word {
            _ if signs.contains('/') => Self::Closes(Some(word)),
            "end" => Self::Closes(None),
            "stop" | "show" if is_blade => Self::Closes(Some("section")),
            "forelse" if is_blade => Self::Opens(word),
            "empty" if !code.contains('(') => Self::Else,
            _ if let Some(name) = word.strip_prefix("end") => {
                Self::Closes(Some(name.trim_start_matches('_')))
            }
            _ if BRANCHES.contains(&word) => Self::Else,
            _ if OPENERS.contains(&word) => Self::Opens(word),
            _ => Self::MayOpen(word),
        })
    }

    fn of_nameless(tag: &str) -> Option<Self> {
        let code = tag.trim_end_matches(['%', '>', '-', ' ']);
        let takes_block = code.ends_with(" do") || code.ends_with('|') && code.contains(" do |");
        match BlockTag::of(tag) {
            Some(BlockTag::Else) => Some(Self::Else),
            Some(BlockTag::End) => Some(Self::Closes(None)),
            Some(tag) => tag.opens().then_some(Self::Opens("")),
            None => (tag.starts_with("<%") && takes_block).then_some(Self::Opens("")),
        }
    }
}

fn first_word(code: &str) -> &str {
    &code[..code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(code.len())]
}

/// Whether the engine reads no tags in a block of this name.
pub(super) fn is_opaque(name: &str) -> bool {
    ["comment", "literal", "noparse", "raw", "verbatim"].contains(&name)
        || COMMENTS.iter().any(|(_, close)| *close == name)
}

/// Whether a block of this name shows its content exactly once, where it stands.
pub(super) fn always_runs(name: &str) -> bool {
    matches!(
        name,
        "apply"
            | "autoescape"
            | "block"
            | "compress"
            | "escape"
            | "filter"
            | "language"
            | "literal"
            | "localize"
            | "noparse"
            | "raw"
            | "spaceless"
            | "strip"
            | "timezone"
            | "verbatim"
            | "with"
    )
}

/// Whether an element of this name is for an engine or a provider, and never reaches a reader.
pub(crate) fn is_engine_element(name: &str) -> bool {
    const NAMES: [&str; 12] = [
        "cfelse",
        "cfif",
        "cfloop",
        "cfoutput",
        "datarepeater",
        "each",
        "else",
        "if",
        "layout",
        "module",
        "modules",
        "repeater",
    ];
    const PREFIXES: [&str; 7] = ["apex:", "asp:", "c:", "fmt:", "jsp:", "th:", "x-"];
    // Most names are HTML's, which this passes over at once.
    (name.len() > 5 || name.contains([':', '-']) || name.starts_with(['e', 'i', 'c']))
        && (NAMES.iter().any(|it| it.eq_ignore_ascii_case(name))
            || PREFIXES.iter().any(|it| starts_with(name, it)))
}
