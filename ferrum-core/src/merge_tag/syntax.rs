//! Tells a block tag from its first words. The engines all use much the same ones.

use BlockTag::*;

/// What a tag that prints nothing does in its template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockTag {
    /// Opens what is shown once at most.
    If,
    /// Opens a Mustache section, which is a condition or a loop according to the data.
    Section,
    /// Opens a loop.
    Loop,
    /// Ends one branch and starts the next.
    Else,
    /// Ends a block.
    End,
    /// Stands by itself, as an assignment or a comment does.
    Statement,
}

impl BlockTag {
    /// Whether it starts a block.
    pub fn opens(self) -> bool {
        matches!(self, Self::If | Self::Section | Self::Loop)
    }
}

const CONDITIONS: [&str; 4] = ["if", "ifnot", "unless", "switch"];
const LOOPS: [&str; 8] = ["each", "for", "foreach", "loop", "range", "repeat", "times", "while"];
const BRANCHES: [&str; 5] = ["elif", "else", "elseif", "elsif", "when"];

/// Blocks of Liquid, Jinja and their kin that run once.
const SCOPES: [&str; 9] =
    ["autoescape", "block", "capture", "case", "comment", "filter", "raw", "spaceless", "with"];
const STATEMENTS: [&str; 7] = ["assign", "break", "continue", "do", "import", "load", "set"];

impl BlockTag {
    /// What one whole merge tag does, or `None` if it may print something.
    pub fn of(tag: &str) -> Option<Self> {
        let inside = tag.get(2..tag.len().checked_sub(2)?)?;
        let inside = inside.strip_prefix("php").unwrap_or(inside);
        let code = inside.trim_matches(|c: char| "~-_+[]".contains(c) || c.is_ascii_whitespace());
        match &tag[..2] {
            "{{" => of_mustache(code),
            "{%" | "[%" => of_keyword(code),
            "%%" if inside.starts_with('[') => of_keyword(code).or(Some(Statement)),
            "*|" if code.contains(':') => of_mailchimp(code),
            "<%" | "<?" if !inside.starts_with('=') => of_script(code).or_else(|| {
                (tag.starts_with("<%") && inside.starts_with([' ', '#', '_'])).then_some(Statement)
            }),
            _ => None,
        }
    }

    /// For all of a text in Blade, Velocity or Smarty, whose tags have no delimiters to find.
    pub(super) fn of_directive(text: &str) -> Option<Self> {
        let (code, is_smarty) = match text.strip_prefix(['@', '#']) {
            Some(code) => (code, false),
            None => (text.strip_prefix('{')?.strip_suffix('}')?, true),
        };
        if let Some(closed) = code.strip_prefix('/').filter(|_| is_smarty) {
            return of_keyword(closed).filter(|it| it.opens()).map(|_| End);
        }
        let arguments = code.trim_start_matches(|c: char| c.is_ascii_lowercase());
        let has_arguments = match is_smarty {
            true => arguments.starts_with(' ') && arguments.contains('$') && !code.contains('}'),
            false => arguments.trim_start().starts_with('(') && arguments.ends_with(')'),
        };
        match of_keyword(code)? {
            Else if has_arguments || arguments.is_empty() => Some(Else),
            End if arguments.is_empty() && !is_smarty => Some(End),
            End => None,
            tag => has_arguments.then_some(tag),
        }
    }
}

/// The first word, in lower case, and what follows it.
fn first_word(code: &str) -> (String, &str) {
    let end = code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(code.len());
    (code[..end].to_ascii_lowercase(), code[end..].trim())
}

fn of_keyword(code: &str) -> Option<BlockTag> {
    let opening = |word: &str| match word {
        _ if LOOPS.contains(&word) => Some(Loop),
        _ => (CONDITIONS.contains(&word) || SCOPES.contains(&word)).then_some(If),
    };
    match first_word(code).0.as_str() {
        "end" | "next" => Some(End),
        word if let Some(opened) = word.strip_prefix("end") => opening(opened).map(|_| End),
        word if BRANCHES.contains(&word) || word == "empty" => Some(Else),
        word if STATEMENTS.contains(&word) => Some(Statement),
        word => opening(word),
    }
}

/// Handlebars and Mustache mark their blocks. In Go, only words that would be odd variables do.
fn of_mustache(code: &str) -> Option<BlockTag> {
    let (word, arguments) = first_word(code.trim_start_matches(['#', '^', ' ']));
    let has_arguments = !arguments.is_empty() && !arguments.starts_with(['.', '|']);
    match (code.chars().next()?, word.as_str()) {
        ('/', _) => Some(End),
        ('!', _) => Some(Statement),
        ('^', "") => Some(Else),
        ('#', word) if LOOPS.contains(&word) => Some(Loop),
        ('#', _) if !has_arguments => Some(Section),
        ('#' | '^', _) => Some(If),
        (_, "else") => Some(Else),
        (_, "end") if arguments.is_empty() => Some(End),
        (_, "define" | "block") if arguments.starts_with('"') => Some(If),
        (_, "if" | "with" | "range") if code[word.len()..].starts_with(' ') => {
            of_keyword(code).filter(|_| !arguments.starts_with('|'))
        }
        _ => None,
    }
}

fn of_mailchimp(code: &str) -> Option<BlockTag> {
    match first_word(code).0.as_str() {
        "feeditems" | "rssitems" => Some(Loop),
        "feedblock" | "interested" => Some(If),
        _ => of_keyword(code),
    }
}

/// ERB, EJS and PHP hold a language's own statements, with braces or with `do`.
fn of_script(code: &str) -> Option<BlockTag> {
    match code.strip_prefix('}') {
        Some(rest) if rest.ends_with('{') => Some(Else),
        Some(_) => Some(End),
        None => of_keyword(code).or_else(|| {
            (code.ends_with('{') || code.ends_with(" do") || code.contains(" do |")).then_some(Loop)
        }),
    }
}
