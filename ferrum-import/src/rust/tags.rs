//! Reads the tags of Handlebars, Mustache, Liquid and Jinja, as far as they can be typed.

/// A field, as a tag names it.
#[derive(Clone, Default)]
pub(super) struct Reference {
    pub(super) start: Start,
    pub(super) keys: Vec<String>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Start {
    /// Wherever the engine finds the first key.
    #[default]
    Anywhere,
    /// So many contexts out: `this` is none, and `../` one.
    Context(usize),
    Root,
}

pub(super) struct Shown {
    pub(super) field: Reference,
    pub(super) default: Option<String>,
    pub(super) is_markup: bool,
}

/// Whether a field has content, or with `false` whether it has none.
pub(super) type Test = (Reference, bool);

pub(super) enum Opening {
    /// All of these hold.
    If(Vec<Test>),
    /// Without a name for the item, it becomes the context.
    Each {
        list: Reference,
        item: Option<String>,
        is_context: bool,
    },
    With(Reference),
    /// A loop, a condition or a context, as the data has it.
    Section(Reference),
    Else,
    Comment,
}

fn code<'a>(tag: &'a str, opening: &str, closing: &str) -> Option<&'a str> {
    let inside = tag.strip_prefix(opening)?.strip_suffix(closing)?;
    Some(inside.trim_matches(['-', '~', '+']).trim())
}

pub(super) fn is_key(key: &str) -> bool {
    key.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && key.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
}

fn reference(mut text: &str) -> Option<Reference> {
    let mut start = Start::Anywhere;
    while let Some(rest) = text.strip_prefix("../") {
        (text, start) =
            (rest, Start::Context(if let Start::Context(count) = start { count + 1 } else { 1 }));
    }
    let own = if start == Start::Anywhere { Start::Context(0) } else { start };
    if text == "this" || text == "." {
        return Some(Reference { start: own, keys: Vec::new() });
    } else if let Some(rest) = text.strip_prefix("this.").or(text.strip_prefix("./")) {
        (text, start) = (rest, own);
    } else if let Some(rest) = text.strip_prefix("@root.") {
        (text, start) = (rest, Start::Root);
    }
    let keys: Vec<_> = text.split('.').map(String::from).collect();
    let is_word =
        ["true", "false", "nil", "null", "none", "None", "True", "False", "else", "empty", "blank"]
            .contains(&text);
    let is_counted = keys.len() > 1
        && keys.last().is_some_and(|it| ["length", "first", "last"].contains(&&**it));
    (keys.len() <= 8 && keys.iter().all(|it| is_key(it)) && !is_word && !is_counted)
        .then_some(Reference { start, keys })
}

fn quoted(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|it| "\"'".contains(*it))?;
    text[1..].strip_suffix(quote).filter(|it| !it.contains([quote, '\\', '{']))
}

pub(super) fn is_comment(tag: &str) -> bool {
    tag.starts_with("{#")
        || code(tag, "{{", "}}").is_some_and(|it| it.starts_with('!'))
        || code(tag, "{%", "%}").is_some_and(|it| it.starts_with('#'))
}

pub(super) fn shown(tag: &str) -> Option<Shown> {
    let (code, is_markup) = match (code(tag, "{{{", "}}}"), code(tag, "{{", "}}")) {
        (Some(code), _) => (code, true),
        (_, code) => {
            code.map(|it| it.strip_prefix('&').map_or((it, false), |it| (it.trim(), true)))?
        }
    };
    let mut parts = code.split('|').map(str::trim);
    let first = parts.next()?;
    let (first, default) = first
        .split_once(" or ")
        .map_or((first, None), |(field, default)| (field.trim(), Some(default.trim())));
    let default = default.map_or(Some(None), |it| quoted(it).map(Some))?.map(String::from);
    let mut shown = Shown { field: reference(first)?, default, is_markup };
    for filter in parts {
        let argument = filter.strip_prefix("default").map(str::trim_start).and_then(|it| {
            it.strip_prefix(':').or_else(|| {
                it.strip_prefix('(')?.strip_suffix(')').map(|it| it.trim_end_matches(", true"))
            })
        });
        match filter {
            "e" | "escape" | "escape_once" => {}
            "safe" | "raw" => shown.is_markup = true,
            _ => shown.default = Some(quoted(argument?.trim())?.into()),
        }
    }
    Some(shown).filter(|it| !it.is_markup || it.default.is_none())
}

fn test(text: &str) -> Option<Test> {
    const HAS: [&str; 12] = [
        ".size>0",
        ".size!=0",
        ".length>0",
        ".length",
        "|length>0",
        "|length",
        "!=blank",
        "!=empty",
        "!=nil",
        "!=\"\"",
        "!=''",
        "==true",
    ];
    const LACKS: [&str; 8] =
        [".size==0", "|length==0", "==blank", "==empty", "==nil", "==\"\"", "==''", "==false"];
    if let Some(rest) = text.strip_prefix("not ") {
        return test(rest.trim()).map(|(field, is_wanted)| (field, !is_wanted));
    }
    let text =
        text.strip_suffix(" is defined").or(text.strip_suffix(" is not none")).unwrap_or(text);
    let tight = text.replace(' ', "");
    let ending = HAS.iter().map(|it| (it, true)).chain(LACKS.iter().map(|it| (it, false)));
    match ending.filter_map(|(end, is_wanted)| Some((tight.strip_suffix(end)?, is_wanted))).next() {
        Some((field, is_wanted)) if text.starts_with(field) => Some((reference(field)?, is_wanted)),
        _ => Some((reference(text)?, true)),
    }
}

/// What the tag before a branch does.
pub(super) fn opening(tag: &str) -> Option<Opening> {
    let is_statement = tag.starts_with("{%");
    let code = if is_statement { code(tag, "{%", "%}") } else { code(tag, "{{", "}}") }?;
    let code = code.split_whitespace().collect::<Vec<_>>().join(" ");
    let code = code
        .strip_prefix("else ")
        .map_or(code.clone(), |it| if is_statement { it.into() } else { format!("#{it}") });
    let code = code.replace("# ", "#").replace("^ ", "^");
    let (word, rest) = code.split_once(' ').unwrap_or((&code, ""));
    let negated = |(field, is_wanted): Test| Opening::If(vec![(field, !is_wanted)]);
    Some(match (word, is_statement) {
        ("else" | "empty" | "^", _) if rest.is_empty() => Opening::Else,
        ("comment", true) => Opening::Comment,
        ("if" | "elif" | "elsif" | "elseif", true) => {
            Opening::If(rest.split(" and ").map(test).collect::<Option<_>>()?)
        }
        ("#if", false) => Opening::If(vec![test(rest)?]),
        ("unless", true) | ("#unless", false) => negated(test(rest)?),
        ("for", true) => {
            let (item, list) = rest.split_once(" in ").filter(|it| is_key(it.0))?;
            Opening::Each { list: reference(list)?, item: Some(item.into()), is_context: false }
        }
        ("#each", false) => {
            let (list, item) = rest
                .split_once(" as ")
                .map_or((rest, None), |it| (it.0, Some(it.1.trim_matches(['|', ' ']))));
            item.is_none_or(is_key).then_some(())?;
            Opening::Each { list: reference(list)?, item: item.map(String::from), is_context: true }
        }
        ("#with", false) => Opening::With(reference(rest)?),
        (_, false) if rest.is_empty() && word.starts_with('#') => {
            Opening::Section(reference(&word[1..])?)
        }
        (_, false) if rest.is_empty() && word.starts_with('^') => {
            negated((reference(&word[1..])?, true))
        }
        _ => return None,
    })
}

pub(super) fn words(tag: &str) -> impl Iterator<Item = &str> {
    tag.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|it| !it.is_empty())
}

/// The variables that a statement makes for the engine.
pub(super) fn variables(tag: &str) -> Vec<&str> {
    let mut words = words(tag).filter(|_| tag.starts_with("{%"));
    match words.next() {
        Some("assign" | "set" | "capture" | "increment" | "decrement" | "with") => {
            words.take(1).collect()
        }
        Some("for" | "tablerow") => {
            words.take_while(|it| *it != "in").chain(["loop", "forloop"]).collect()
        }
        Some("macro") => words.collect(),
        _ => Vec::new(),
    }
}

/// Whether the names inside this block may mean something else than they do outside it.
pub(super) fn changes_meaning(tag: &str) -> bool {
    let first = words(tag).next().unwrap_or_default();
    match tag.starts_with("{%") {
        true => ["raw", "capture", "filter", "autoescape", "comment"].contains(&first),
        false => {
            tag.starts_with("{{")
                && ![
                    "if",
                    "unless",
                    "else",
                    "equals",
                    "notEquals",
                    "greaterThan",
                    "lessThan",
                    "and",
                    "or",
                    "eq",
                    "ifCond",
                ]
                .contains(&first)
        }
    }
}
