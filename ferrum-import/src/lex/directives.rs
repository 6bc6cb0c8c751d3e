//! The code of engines whose tags have no pair of delimiters to find: Blade, Razor, Velocity, Smarty
//! and FreeMarker. Every engine's comments are here too, since they may hold anything.

use std::ops::Range;

use ferrum_core::__private::merge_tags::is_inert_merge_tag;

pub(crate) const COMMENTS: [(&str, &str); 9] = [
    ("{{!--", "--}}"),
    ("{{--", "--}}"),
    ("{{/*", "*/}}"),
    ("{#", "#}"),
    ("{*", "*}"),
    ("@*", "*@"),
    ("#*", "*#"),
    ("<%--", "--%>"),
    ("<#--", "-->"),
];

/// Longer than this, a bracket that closes is a coincidence.
const MAX_BYTES: usize = 2000;

/// Blade's and Razor's words that may have a space before their arguments.
const SPACED: [&str; 19] = [
    "auth",
    "can",
    "cannot",
    "case",
    "component",
    "elseif",
    "empty",
    "extends",
    "for",
    "foreach",
    "forelse",
    "if",
    "include",
    "isset",
    "section",
    "switch",
    "unless",
    "using",
    "while",
];
/// Blade's words that open a block with no arguments.
const BARE: [&str; 6] = ["auth", "guest", "once", "php", "production", "verbatim"];
const CSS_RULES: [&str; 6] = ["container", "import", "layer", "media", "scope", "supports"];
const VELOCITY: [&str; 9] =
    ["define", "elseif", "evaluate", "foreach", "if", "include", "macro", "parse", "set"];
const SMARTY: [&str; 18] = [
    "assign",
    "block",
    "capture",
    "else",
    "elseif",
    "extends",
    "for",
    "foreach",
    "foreachelse",
    "forelse",
    "function",
    "if",
    "include",
    "literal",
    "section",
    "sectionelse",
    "strip",
    "while",
];

struct Scanner<'a> {
    text: &'a str,
    found: Vec<Range<usize>>,
    /// Where each kind of comment next ends, so that no stretch is searched twice.
    comment_ends: [usize; COMMENTS.len()],
    /// Brackets were searched up to here in vain.
    unclosed_to: usize,
    /// Words such as `@else` and `#end` are ordinary text until something has opened.
    has_blade: bool,
    has_velocity: bool,
}

/// Their places, by where they start. A comment that holds markup gives its two ends.
pub(super) fn directives(text: &str) -> Vec<Range<usize>> {
    let mut scanner = Scanner {
        text,
        found: Vec::new(),
        comment_ends: [0; _],
        unclosed_to: 0,
        has_blade: false,
        has_velocity: false,
    };
    let (bytes, mut resume) = (text.as_bytes(), 0);
    let mut dollars = memchr::memchr2_iter(b'$', b'%', bytes).peekable();
    for next in memchr::memchr3_iter(b'@', b'#', b'{', bytes).chain([text.len()]) {
        let earlier = std::iter::from_fn(|| dollars.next_if(|at| *at < next));
        for at in earlier.chain([next]) {
            if (resume..text.len()).contains(&at) {
                resume = scanner.read(at).unwrap_or(at);
            }
        }
    }
    scanner.found.sort_unstable_by_key(|span| span.start);
    scanner.found
}

fn word_length(text: &str) -> usize {
    text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count()
}

impl Scanner<'_> {
    /// Reads what has its sign at `at`, and returns where to go on.
    fn read(&mut self, at: usize) -> Option<usize> {
        let (before, sign) = (&self.text[..at], self.text.as_bytes()[at]);
        let lead = ["</", "<", "[/", "["].into_iter().find(|it| before.ends_with(it));
        let start = at - lead.filter(|_| b"@#%".contains(&sign)).map_or(0, str::len);
        if before.ends_with(['{', '@']) {
            return None;
        } else if let Some(resume) = self.comment(start) {
            return Some(resume);
        }
        let span = match sign {
            b'@' | b'#' if let Some(end) = self.freemarker(start, at) => start..end,
            b'@' if !before.ends_with(char::is_alphanumeric) => at..self.blade(at)?,
            b'#' => at..self.velocity(at)?,
            b'$' => at..self.call(at + 1)?,
            b'{' => at..self.smarty(at)?,
            _ => return None,
        };
        self.found.push(span.clone());
        Some(span.end)
    }

    fn comment(&mut self, start: usize) -> Option<usize> {
        let rest = &self.text[start..];
        if !matches!(rest.as_bytes().get(1)?, b'{' | b'#' | b'*' | b'%') {
            return None;
        }
        let kind = COMMENTS.iter().position(|(open, _)| rest.starts_with(open))?;
        let (open, close) = COMMENTS[kind];
        let (inside, closer) = (start + open.len(), &mut self.comment_ends[kind]);
        if *closer >= inside && *closer != usize::MAX {
            // It is inside a comment of its own kind.
            return None;
        } else if *closer < inside {
            *closer = self.text[inside..].find(close).map_or(usize::MAX, |found| inside + found);
        }
        let end = closer.checked_add(close.len())?;
        if is_inert_merge_tag(&self.text[start..end]) {
            self.found.push(start..end);
            return Some(end);
        }
        self.found.extend([start..inside, *closer..end]);
        Some(inside)
    }

    /// `<#list a as b>`, `</@macro>` and `[#if a]`.
    fn freemarker(&mut self, start: usize, sign: usize) -> Option<usize> {
        let name = &self.text[sign + 1..];
        let name = &name[..word_length(name)];
        let is_square = self.text[start..].starts_with('[');
        let is_known = !is_square || name == "list" || SMARTY.contains(&name);
        if start == sign || !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !is_known {
            return None;
        }
        self.end_of(sign, if is_square { b']' } else { b'>' })
    }

    fn blade(&mut self, at: usize) -> Option<usize> {
        let rest = &self.text[at + 1..];
        let word = &rest[..word_length(rest)];
        let after = at + 1 + word.len();
        let continues = word.starts_with("end")
            || word.starts_with("else")
            || ["break", "default", "empty", "show", "stop"].contains(&word);
        let end = match word {
            _ if CSS_RULES.iter().any(|it| it.eq_ignore_ascii_case(word)) => None,
            "" if rest.starts_with('{') => Some(after),
            "" => self.arguments(after),
            _ if SPACED.contains(&word) => self.spaced_arguments(after),
            _ => self.call(at + 1),
        };
        let is_bare = BARE.contains(&word) || continues && self.has_blade;
        let end = end.or(is_bare.then_some(after))?;
        self.has_blade = true;
        Some(end)
    }

    fn velocity(&mut self, at: usize) -> Option<usize> {
        let rest = &self.text[at + 1..];
        let braces = usize::from(rest.starts_with('{'));
        let word = &rest[braces..][..word_length(&rest[braces..])];
        let after = at + 1 + word.len() + 2 * braces;
        if braces > 0 && !rest[1 + word.len()..].starts_with('}') {
            return None;
        } else if VELOCITY.contains(&word) {
            return self.spaced_arguments(after).inspect(|_| self.has_velocity = true);
        }
        (self.has_velocity && matches!(word, "else" | "end")).then_some(after)
    }

    fn smarty(&mut self, at: usize) -> Option<usize> {
        let rest = &self.text[at + 1..];
        let code = rest.strip_prefix('/').unwrap_or(rest);
        let (word, after) = code.split_at(word_length(code));
        let is_tag = rest.starts_with("!!")
            || rest.strip_prefix('$').is_some_and(|name| word_length(name) > 0)
            || after.starts_with([' ', '}']) && SMARTY.contains(&word) && !opens_css_rule(after);
        self.end_of(is_tag.then_some(at + 1)?, b'}')
    }

    /// Where a call such as `Url.Action("a")` ends.
    fn call(&mut self, from: usize) -> Option<usize> {
        let rest = &self.text[from..];
        let is_path = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.".contains(byte);
        let length = rest.bytes().take_while(is_path).count();
        let is_name = rest.starts_with(|c: char| c.is_ascii_alphabetic());
        self.arguments(is_name.then_some(from + length)?)
    }

    fn spaced_arguments(&mut self, from: usize) -> Option<usize> {
        self.arguments(self.text.len() - self.text[from..].trim_start_matches(' ').len())
    }

    fn arguments(&mut self, from: usize) -> Option<usize> {
        self.end_of(self.text[from..].starts_with('(').then_some(from + 1)?, b')')
    }

    /// Just past the first `closer` that is in no string and no brackets.
    fn end_of(&mut self, from: usize, closer: u8) -> Option<usize> {
        if from < self.unclosed_to {
            return None;
        }
        let (mut depth, mut quote, mut is_escaped) = (0_usize, None, false);
        for (offset, byte) in self.text[from..].bytes().take(MAX_BYTES).enumerate() {
            match (quote, byte) {
                _ if std::mem::take(&mut is_escaped) => {}
                (Some(_), b'\\') => is_escaped = true,
                (Some(open), _) => quote = quote.filter(|_| open != byte),
                (None, b'"' | b'\'') => quote = Some(byte),
                (None, _) if byte == closer && depth == 0 => return Some(from + offset + 1),
                (None, b'(' | b'[' | b'{') => depth += 1,
                (None, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        // An eighth, so that one stray bracket hides little, and none costs much.
        self.unclosed_to = from + MAX_BYTES / 8;
        None
    }
}

/// In minified CSS, `@media print{section p{…}}` starts as Smarty's `{section …}` does.
fn opens_css_rule(rest: &str) -> bool {
    rest.bytes().take(300).find(|byte| b"{}$".contains(byte)) == Some(b'{')
}
