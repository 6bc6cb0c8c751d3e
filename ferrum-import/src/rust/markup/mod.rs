//! Writes items as `html!` takes them. rustfmt leaves that alone, so it is laid out here.

mod doc;

use std::collections::{BTreeSet, HashMap};

use ferrum_core::__private::check::UrlUse;
use ferrum_core::{Condition, Length, Unit};

use doc::{Doc, INDENT, write_all};

use super::constants::{Constants, css_of, spaced};
use super::literal::{self, string};
use crate::plan::{Call, Code, Group, Grouping, Item, Kind, Name, Spelling, Value, Word};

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
