//! Writes items as `html!` takes them. rustfmt leaves that alone, so it is laid out here.

use std::collections::{BTreeSet, HashMap};

use ferrum_core::__private::check::UrlUse;
use ferrum_core::{Condition, Length, Unit};

use super::constants::{Constants, css_of, spaced};
use super::literal::{self, string};
use crate::plan::{Call, Code, Group, Grouping, Item, Kind, Name, Spelling, Value, Word};

const WIDTH: usize = 100;
const INDENT: &str = "    ";

/// What will be laid out.
enum Doc {
    Text(String),
    /// What cannot be parted.
    Atom(String),
    Comment(String),
    Tag {
        name: String,
        props: Vec<(String, Option<Vec<Doc>>)>,
        children: Vec<Doc>,
        is_inline: bool,
    },
    /// Each opening with what follows it, and the closing of the last.
    Braces(Vec<(String, Vec<Doc>)>, &'static str),
}

pub(super) struct Writer<'a> {
    constants: &'a Constants,
    /// What the file has to import from `components` and from `theme`.
    pub(super) components: BTreeSet<String>,
    pub(super) shared: BTreeSet<String>,
    /// How often each prop is used.
    uses: HashMap<String, usize>,
}

fn flattened(words: &[Word], all: &mut Vec<Word>) {
    for word in words {
        match word {
            Word::Text(text) => crate::plan::push_text(all, text),
            Word::Argument(_, inner) => flattened(inner, all),
            Word::Code(_) => all.push(word.clone()),
        }
    }
}

/// `text!(…)`.
pub(super) fn text_macro(words: &[Word]) -> String {
    let (mut format, mut arguments, mut all) = (String::new(), String::new(), Vec::new());
    flattened(words, &mut all);
    for word in &all {
        match word {
            Word::Code(Code::Field { rust, .. } | Code::Markup { rust, .. } | Code::Prop(rust)) => {
                match rust.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
                    true => format += &format!("{{{rust}}}"),
                    false => (format, arguments) = (format + "{}", arguments + ", " + rust),
                }
            }
            Word::Text(text) => format += &text.replace('{', "{{").replace('}', "}}"),
            Word::Argument(..) => {}
        }
    }
    format!("text!({}{arguments})", string(&format))
}

/// An expression for a subject.
pub(super) fn subject(words: &[Word]) -> String {
    if let [Word::Text(text)] = words { string(text) } else { text_macro(words) }
}

fn length(length: Length) -> String {
    match length.unit() == Unit::Px && length.value().fract() == 0.0 && length.value() >= 0.0 {
        true => (length.value() as u32).to_string(),
        false => string(&length.to_string()),
    }
}

impl<'a> Writer<'a> {
    pub(super) fn new(constants: &'a Constants) -> Self {
        Self {
            constants,
            components: BTreeSet::new(),
            shared: BTreeSet::new(),
            uses: HashMap::new(),
        }
    }

    /// The body of a function.
    pub(super) fn body(&mut self, items: &[Item]) -> String {
        // The first time only counts the uses of each prop.
        self.uses.clear();
        self.docs(items);
        let mut out = format!("{INDENT}html! {{\n");
        write_all(&self.docs(items), 2, &mut out);
        out + INDENT + "}\n"
    }

    fn prop(&mut self, name: &str) -> String {
        let count = self.uses.entry(name.into()).and_modify(|it| *it += 1).or_insert(1);
        // One use has been counted twice by now.
        if *count > 2 { format!("&{name}") } else { name.into() }
    }

    fn constant(&mut self, text: &str) -> Option<String> {
        let name = self.constants.name(text)?;
        self.shared.insert(name.into());
        Some(name.into())
    }

    fn docs(&mut self, items: &[Item]) -> Vec<Doc> {
        let mut docs = Vec::new();
        let unescaped = |html: &str| Doc::Atom(format!("{{Node::dangerously_unescaped({html})}}"));
        for item in items {
            match item {
                Item::Text(text) => match docs.last_mut() {
                    Some(Doc::Text(last)) => last.push_str(text),
                    _ => docs.push(Doc::Text(text.clone())),
                },
                Item::Tag(tag) => docs.push(merge_tag(&tag.text)),
                Item::Markup(html) => docs.push(unescaped(&string(html))),
                Item::Brace => docs.extend([
                    unescaped("\"&#123;\""),
                    Doc::Atom("{Node::text_only(\"{\")}".into()),
                ]),
                Item::Comment(text) => docs.push(Doc::Comment(literal::comment(text))),
                Item::Styles(css) => {
                    let css = self.constant(css).unwrap_or_else(|| string(css));
                    docs.push(Doc::Braces(
                        vec![(
                            format!("{{Node::head(html! {{ <style>{{{css}}}</style>"),
                            Vec::new(),
                        )],
                        "})}",
                    ));
                }
                Item::Code(Code::Field { rust, .. }) => docs.push(Doc::Atom(format!("{{{rust}}}"))),
                Item::Code(Code::Markup { rust, .. }) => docs.push(unescaped(rust)),
                Item::Code(Code::Prop(name)) => {
                    docs.push(Doc::Atom(format!("{{{}}}", self.prop(name))))
                }
                Item::Call(call) => docs.push(self.call(call)),
                Item::Group(group) => docs.extend(self.group(group)),
            }
        }
        docs
    }

    fn group(&mut self, group: &Group<Item>) -> Vec<Doc> {
        let mut branches =
            group.branches.iter().map(|it| self.docs(it)).collect::<Vec<_>>().into_iter();
        let mut next = || branches.next().unwrap_or_default();
        match &group.kind {
            Grouping::Marked(..) => next(),
            Grouping::Logic(tags) => tags
                .iter()
                .flat_map(|tag| [merge_tag(&tag.text)].into_iter().chain(next()))
                .collect(),
            Grouping::Head => {
                vec![Doc::Braces(vec![("{Node::head(html! {".into(), next())], "})}")]
            }
            Grouping::Conditional(condition) => {
                let condition = match condition {
                    _ if *condition == Condition::OUTLOOK => "Condition::OUTLOOK".into(),
                    _ if *condition == Condition::NOT_OUTLOOK => "Condition::NOT_OUTLOOK".into(),
                    _ => format!(
                        "{}.parse().expect(\"a condition\")",
                        string(condition.expression())
                    ),
                };
                vec![Doc::Braces(
                    vec![(format!("{{Node::conditional({condition}, html! {{"), next())],
                    "})}",
                )]
            }
            Grouping::Rust { head, .. } => {
                let mut parts = vec![(format!("{head} {{"), next())];
                let mut otherwise = next();
                match &mut otherwise[..] {
                    [] => {}
                    [Doc::Braces(inner, "}")] if inner[0].0.starts_with("if ") => {
                        inner[0].0.insert_str(0, "} else ");
                        parts.append(inner);
                    }
                    _ => parts.push(("} else {".into(), otherwise)),
                }
                vec![Doc::Braces(parts, "}")]
            }
        }
    }

    fn call(&mut self, call: &Call) -> Doc {
        let (name, is_inline) = match &call.name {
            Name::Library(kind) => (kind.name().into(), matches!(kind, Kind::Link | Kind::Badge)),
            Name::Html(tag) => (tag.clone(), !ferrum_core::Tag::from(tag.as_str()).is_block()),
            Name::Own(name) => {
                self.components.insert(name.clone());
                (name.clone(), false)
            }
            Name::Use(_) => (String::new(), false),
        };
        let props = call.props.iter().map(|(prop, value)| match value {
            Value::Nodes(items) if let [Item::Text(text)] = &items[..] => {
                (format!("{prop}={}", string(text)), None)
            }
            Value::Nodes(items) => (format!("{prop}={{html! {{"), Some(self.docs(items))),
            Value::Flag(true) => (prop.clone(), None),
            _ => (format!("{prop}={}", self.value(value, prop, &call.name)), None),
        });
        let props = props.collect();
        Doc::Tag { name, props, children: self.docs(&call.children), is_inline }
    }

    fn value(&mut self, value: &Value, prop: &str, owner: &Name) -> String {
        let named = |name: String| format!("{{{name}}}");
        match value {
            Value::Flag(it) => it.to_string(),
            Value::Number(it) => it.to_string(),
            Value::Level(it) => it.to_string(),
            Value::Length(it) => length(*it),
            Value::Sides(it) if *it == it.top().into() => length(it.top()),
            Value::Sides(it) => string(&it.to_string()),
            Value::Color(it) if it.to_rgba()[3] == 0 && prop.ends_with("background") => {
                string("transparent")
            }
            Value::Color(it) => {
                self.constant(&it.to_string()).map_or_else(|| string(&it.to_string()), named)
            }
            Value::Align(it) => string(it.as_str()),
            Value::VerticalAlign(it) => string(it.as_str()),
            Value::Direction(it) => string(it.as_str()),
            Value::Variant(it) => format!("{{ButtonVariant::{it:?}}}"),
            Value::Font(it) => string(&spaced(it.as_str())),
            Value::Style(it) => match (css_of(it), prop) {
                (css, _) if let Some(name) = self.constant(&css) => named(name),
                (css, "style") => string(&css),
                (css, _) => format!("{{style!({})}}", string(&css)),
            },
            Value::Theme(it) => {
                let name = self.constants.theme(it);
                self.shared.insert(name.into());
                format!("{{&*{name}}}")
            }
            Value::Words(words) => self.words(words, prop, owner),
            Value::Nodes(_) => String::new(),
        }
    }

    fn words(&mut self, words: &[Word], prop: &str, owner: &Name) -> String {
        let mut all = Vec::new();
        flattened(words, &mut all);
        let is_attribute = matches!(owner, Name::Html(_))
            || matches!(owner, Name::Library(_))
                && ["href", "src", "icon", "poster"].contains(&prop);
        match &all[..] {
            [] => string(""),
            [Word::Text(text)] if is_attribute && Spelling::of(text) == Spelling::MergeTag => {
                format!("{{MergeTag::new({})}}", string(text))
            }
            // By the name of a prop, `html!` would take these for a colour or a URL.
            [Word::Text(text)]
                if matches!(owner, Name::Own(_))
                    && (text.starts_with(['#', 'r', 'h']) && !text.contains('/')
                        || UrlUse::Link.runs_code(text))
                    && is_checked(prop) =>
            {
                format!("{{Str::from({})}}", string(text))
            }
            [Word::Text(text)]
                if matches!(owner, Name::Html(_))
                    && text.parse::<u16>().is_ok_and(|it| it.to_string() == *text) =>
            {
                text.clone()
            }
            [Word::Text(text)] => string(text),
            [Word::Code(Code::Prop(name))] => format!("{{{}}}", self.prop(name)),
            [Word::Code(Code::Field { rust, .. })] if !rust.starts_with("if ") => {
                format!("{{{rust}}}")
            }
            _ => {
                // `text!` borrows, so a prop that is in one is moved nowhere else.
                for word in &all {
                    if let Word::Code(Code::Prop(name)) = word {
                        self.prop(name);
                    }
                }
                format!("{{{}}}", text_macro(&all))
            }
        }
    }
}

fn is_checked(prop: &str) -> bool {
    [
        "color",
        "colour",
        "background",
        "accent",
        "tint",
        "href",
        "link",
        "src",
        "url",
        "image",
        "poster",
        "icon",
    ]
    .iter()
    .any(|it| prop.ends_with(it))
}

fn merge_tag(tag: &str) -> Doc {
    Doc::Atom(match Spelling::of(tag) {
        Spelling::Text => string(tag),
        Spelling::MergeTag => format!("{{MergeTag::new({})}}", string(tag)),
        Spelling::Unescaped => format!("{{Node::dangerously_unescaped({})}}", string(tag)),
    })
}

fn width(text: &str) -> usize {
    text.chars().count()
}

impl Doc {
    fn is_inline(&self) -> bool {
        match self {
            Self::Text(_) | Self::Atom(_) => true,
            Self::Tag { is_inline, .. } => *is_inline,
            Self::Braces(parts, "}") => parts
                .iter()
                .flat_map(|it| &it.1)
                .all(|it| matches!(it, Self::Text(_) | Self::Atom(_))),
            _ => false,
        }
    }

    /// On one line, if that is no wider than `room`.
    fn flat(&self, room: usize) -> Option<String> {
        let line = match self {
            Self::Text(text) => (text.len() <= 4 * room).then(|| string(text))?,
            Self::Atom(atom) => atom.clone(),
            Self::Comment(_) => return None,
            Self::Tag { name, props, children, .. } => {
                let start = start_tag(name, props, room)?;
                let holds_blocks = children.iter().any(|it| !it.is_inline());
                match &children[..] {
                    [] => start + " />",
                    _ if holds_blocks
                        && !["Cell", "Column", "ListItem", "Text", "td"].contains(&&**name) =>
                    {
                        return None;
                    }
                    _ => format!(
                        "{start}>{}</{name}>",
                        flat_all(children, room.checked_sub(width(&start))?)?
                    ),
                }
            }
            Self::Braces(parts, closing) => {
                let mut line = String::new();
                for (opening, docs) in parts {
                    let inside = flat_all(docs, room.checked_sub(width(&line) + width(opening))?)?;
                    line += &if inside.is_empty() {
                        format!("{opening} ")
                    } else {
                        format!("{opening} {inside} ")
                    };
                }
                line + closing
            }
        };
        (width(&line) <= room).then_some(line)
    }

    fn write(&self, depth: usize, out: &mut String) {
        let margin = INDENT.repeat(depth);
        let room = room_at(depth);
        match self {
            Self::Text(_) | Self::Atom(_) => write_all(std::slice::from_ref(self), depth, out),
            Self::Comment(text) => lines_of(text, room - 3)
                .for_each(|line| *out += &format!("{margin}// {}\n", line.trim_end())),
            Self::Braces(parts, closing) => {
                for (opening, docs) in parts {
                    *out += &format!("{margin}{opening}\n");
                    write_all(docs, depth + 1, out);
                }
                *out += &format!("{margin}{closing}\n");
            }
            Self::Tag { name, props, children, .. } => {
                let ending = if children.is_empty() { "/>" } else { ">" };
                match start_tag(
                    name,
                    props,
                    if props.len() == 1 && props[0].1.is_none() { usize::MAX } else { room - 3 },
                ) {
                    Some(start) => {
                        *out += &format!(
                            "{margin}{start}{}{ending}\n",
                            if children.is_empty() { " " } else { "" }
                        )
                    }
                    None => {
                        *out += &format!("{margin}<{name}\n");
                        props.iter().for_each(|prop| write_prop(prop, depth + 1, out));
                        *out += &format!("{margin}{ending}\n");
                    }
                }
                if !children.is_empty() {
                    write_all(children, depth + 1, out);
                    *out += &format!("{margin}</{name}>\n");
                }
            }
        }
    }
}

/// Deep inside, a line may pass the usual width.
fn room_at(depth: usize) -> usize {
    WIDTH.saturating_sub(depth * INDENT.len()).max(WIDTH / 2)
}

fn flat_prop((text, docs): &(String, Option<Vec<Doc>>), room: usize) -> Option<String> {
    Some(match docs {
        None => text.clone(),
        Some(docs) => {
            format!("{text} {} }}}}", flat_all(docs, room.checked_sub(width(text) + 4)?)?)
        }
    })
}

fn write_prop(prop: &(String, Option<Vec<Doc>>), depth: usize, out: &mut String) {
    let margin = INDENT.repeat(depth);
    match flat_prop(prop, room_at(depth)) {
        Some(line) => *out += &format!("{margin}{line}\n"),
        None => {
            *out += &format!("{margin}{}\n", prop.0);
            write_all(prop.1.as_deref().unwrap_or_default(), depth + 1, out);
            *out += &format!("{margin}}}}}\n");
        }
    }
}

/// Without its `>`.
fn start_tag(name: &str, props: &[(String, Option<Vec<Doc>>)], room: usize) -> Option<String> {
    props.iter().try_fold(format!("<{name}"), |line, prop| {
        let line = format!("{line} {}", flat_prop(prop, room.checked_sub(width(&line))?)?);
        (width(&line) <= room).then_some(line)
    })
}

fn flat_all(docs: &[Doc], room: usize) -> Option<String> {
    docs.iter().try_fold(String::new(), |line, doc| {
        let next = doc.flat(room.checked_sub(width(&line))?)?;
        Some(if line.is_empty() { next } else { line + " " + &next })
    })
}

/// `text` in pieces that end after a space. A merge tag stays whole.
fn lines_of(mut text: &str, room: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = text.char_indices().nth(room).map(|it| it.0);
        let end = end.and_then(|end| {
            text[..end].rfind(' ').or_else(|| text[end..].find(' ').map(|it| it + end))
        });
        let line;
        (line, text) = text.split_at(end.map_or(text.len(), |it| it + 1));
        Some(line).filter(|it| !it.is_empty())
    })
}

/// What stands in a line of text shares lines here too.
fn write_all(docs: &[Doc], depth: usize, out: &mut String) {
    let (room, mut line) = (room_at(depth), String::new());
    let is_text = docs.iter().any(|it| matches!(it, Doc::Text(_)));
    let end_line = |line: &mut String, out: &mut String| {
        if !line.is_empty() {
            *out += &format!("{}{}\n", INDENT.repeat(depth), std::mem::take(line));
        }
    };
    for doc in docs {
        let pieces = match (doc, doc.flat(room)) {
            (_, Some(flat)) => vec![flat],
            (Doc::Atom(atom), _) => vec![atom.clone()],
            (Doc::Text(text), _) => lines_of(text, room - 2).map(string).collect(),
            _ => {
                end_line(&mut line, out);
                doc.write(depth, out);
                continue;
            }
        };
        let shares = is_text && doc.is_inline();
        for piece in pieces {
            if !shares || width(&line) + width(&piece) >= room {
                end_line(&mut line, out);
            }
            line += &if line.is_empty() { piece } else { format!(" {piece}") };
        }
        if !shares || matches!(doc, Doc::Tag { name, .. } if name == "br") {
            end_line(&mut line, out);
        }
    }
    end_line(&mut line, out);
}
