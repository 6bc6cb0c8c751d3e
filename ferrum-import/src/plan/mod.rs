//! An email as calls of Ferrum's components. It is built at run time, or written as Rust.

mod build;
mod components;
mod theme;

use std::rc::Rc;

use ferrum_components::ButtonVariant;
use ferrum_core::{
    Align, Color, Condition, Direction, FontFamily, Length, Location, Sides, Style, VerticalAlign,
};

pub(crate) use build::{Spelling, build};
pub(crate) use components::Kind;
pub(crate) use theme::{Setting, SharedTheme, ThemeUse};

use crate::markup::Marked;

#[derive(Clone, PartialEq)]
pub(crate) enum Item {
    Text(String),
    Tag(Merge),
    /// HTML that the importer has checked, and that is not a whole element.
    Markup(String),
    /// A `{` that must not start a merge tag.
    Brace,
    Call(Box<Call>),
    Group(Group<Item>),
    /// CSS for the head.
    Styles(String),
    Comment(String),
    /// Only in Rust: a field or a prop.
    Code(Code),
}

/// A merge tag. Where it stands is no part of what it is.
#[derive(Clone)]
pub(crate) struct Merge {
    pub(crate) text: String,
    pub(crate) at: Location,
}

impl PartialEq for Merge {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

/// Rust that we wrote, from names that we made and from escaped literals.
#[derive(Clone, PartialEq)]
pub(crate) enum Code {
    /// An expression that gives text, with a name for it.
    Field { rust: String, name: String },
    /// One that gives markup.
    Markup { rust: String, name: String },
    /// A prop of the component that is being written.
    Prop(String),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Group<T> {
    pub(crate) kind: Grouping,
    /// Only a condition or a loop has more than one.
    pub(crate) branches: Vec<Vec<T>>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Grouping {
    /// An engine's tags: one before each branch, and one after the last.
    Logic(Vec<Merge>),
    Marked(usize, Rc<Marked>),
    Conditional(Condition),
    Head,
    /// Only in Rust: `if …` or `for …`, and a name for it.
    Rust {
        head: String,
        name: String,
    },
}

#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) name: Name,
    /// Props, and attributes. `style` is among them.
    pub(crate) props: Vec<(String, Value)>,
    pub(crate) children: Vec<Item>,
    /// What its class needs in the head: each media query, with a rule.
    pub(crate) rules: Vec<(String, String)>,
    pub(crate) at: Location,
}

impl PartialEq for Call {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.props, &self.children) == (&other.name, &other.props, &other.children)
    }
}

#[derive(Clone, PartialEq)]
pub(crate) enum Name {
    Library(Kind),
    Html(String),
    /// Only in Rust: a use of a part, until it is known which component that is.
    Use(usize),
    /// Only in Rust: a component that is written beside the emails.
    Own(String),
}

#[derive(Clone, PartialEq)]
pub(crate) enum Value {
    Flag(bool),
    Number(u32),
    Level(u8),
    Length(Length),
    Sides(Sides),
    Color(Color),
    Align(Align),
    VerticalAlign(VerticalAlign),
    Direction(Direction),
    Variant(ButtonVariant),
    Font(FontFamily),
    Style(Style),
    Words(Words),
    Nodes(Vec<Item>),
    Theme(ThemeUse),
}

pub(crate) type Words = Vec<Word>;

/// A piece of a prop that is text.
#[derive(Clone, PartialEq)]
pub(crate) enum Word {
    /// It may hold merge tags.
    Text(String),
    /// What a part was given.
    Argument(Rc<Marked>, Words),
    Code(Code),
}

pub(crate) fn text_of(words: &[Word]) -> String {
    let each = words.iter().map(|word| match word {
        Word::Text(text) => text.clone(),
        Word::Argument(_, words) => text_of(words),
        Word::Code(_) => String::new(),
    });
    each.collect()
}

/// The items as the text of a prop, unless they are more than that.
pub(crate) fn as_words(items: &[Item]) -> Option<Words> {
    let mut words = Vec::new();
    for item in items {
        match item {
            Item::Text(text) | Item::Tag(Merge { text, .. }) => push_text(&mut words, text),
            Item::Code(code @ (Code::Field { .. } | Code::Prop(_))) => {
                words.push(Word::Code(code.clone()))
            }
            Item::Group(Group { kind: Grouping::Marked(_, marked), branches })
                if matches!(**marked, Marked::Argument { .. }) =>
            {
                words.push(Word::Argument(marked.clone(), as_words(&branches[0])?));
            }
            _ => return None,
        }
    }
    Some(words)
}

pub(crate) fn push_text(words: &mut Words, text: &str) {
    match words.last_mut() {
        Some(Word::Text(last)) => last.push_str(text),
        _ if text.is_empty() => {}
        _ => words.push(Word::Text(text.into())),
    }
}

impl<T> Group<T> {
    pub(crate) fn of(kind: Grouping, content: Vec<T>) -> Self {
        Self { kind, branches: vec![content] }
    }

    /// The same group, around what `change` makes of each branch.
    pub(crate) fn with<U>(&self, change: impl FnMut(&Vec<T>) -> Vec<U>) -> Group<U> {
        Group { kind: self.kind.clone(), branches: self.branches.iter().map(change).collect() }
    }

    pub(crate) fn map<U>(self, change: impl FnMut(Vec<T>) -> Vec<U>) -> Group<U> {
        Group { kind: self.kind, branches: self.branches.into_iter().map(change).collect() }
    }

    pub(crate) fn content(&self) -> impl Iterator<Item = &T> {
        self.branches.iter().flatten()
    }

    pub(crate) fn is_marked(&self) -> bool {
        matches!(self.kind, Grouping::Marked(..))
    }
}

impl Call {
    pub(crate) fn new(kind: Kind, at: &Location) -> Self {
        Self::named(Name::Library(kind), at)
    }

    pub(crate) fn named(name: Name, at: &Location) -> Self {
        Self { name, props: Vec::new(), children: Vec::new(), rules: Vec::new(), at: at.clone() }
    }

    pub(crate) fn kind(&self) -> Option<Kind> {
        if let Name::Library(kind) = self.name { Some(kind) } else { None }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Value> {
        self.props.iter().find(|(own, _)| own == name).map(|(_, value)| value)
    }

    pub(crate) fn take(&mut self, name: &str) -> Option<Value> {
        let index = self.props.iter().position(|(own, _)| own == name)?;
        Some(self.props.remove(index).1)
    }

    pub(crate) fn set(&mut self, name: &str, value: impl Into<Option<Value>>) {
        if let Some(value) = value.into() {
            self.take(name);
            self.props.push((name.into(), value));
        }
    }

    pub(crate) fn with(mut self, name: &str, value: impl Into<Option<Value>>) -> Self {
        self.set(name, value);
        self
    }

    /// With a prop that is `false` by default.
    pub(crate) fn with_flag(self, name: &str, is_set: bool) -> Self {
        self.with(name, is_set.then_some(Value::Flag(true)))
    }

    /// With a prop that is `true` by default.
    pub(crate) fn without_flag(self, name: &str, is_cleared: bool) -> Self {
        self.with(name, is_cleared.then_some(Value::Flag(false)))
    }

    pub(crate) fn style(&self) -> Style {
        if let Some(Value::Style(style)) = self.get("style") { style.clone() } else { Style::new() }
    }

    pub(crate) fn add_style(&mut self, style: Style) {
        let style = match self.take("style") {
            Some(Value::Style(earlier)) => earlier.merge(style),
            _ => style,
        };
        self.set("style", (!style.is_empty()).then_some(Value::Style(style)));
    }

    pub(crate) fn styled(mut self, style: Style) -> Self {
        self.add_style(style);
        self
    }

    pub(crate) fn holding(self, children: Vec<Item>) -> Self {
        Self { children, ..self }
    }

    /// Its children, and the items in its props.
    pub(crate) fn lists(&mut self) -> impl Iterator<Item = &mut Vec<Item>> {
        let props = self.props.iter_mut().filter_map(|(_, value)| match value {
            Value::Nodes(items) => Some(items),
            _ => None,
        });
        props.chain([&mut self.children])
    }
}

impl From<Call> for Item {
    fn from(call: Call) -> Self {
        Self::Call(call.into())
    }
}

/// Visits each call, and then those inside it.
pub(crate) fn each_call(items: &mut [Item], visit: &mut dyn FnMut(&mut Call)) {
    for item in items {
        match item {
            Item::Call(call) => {
                visit(call);
                call.lists().for_each(|list| each_call(list, visit));
            }
            Item::Group(group) => group.branches.iter_mut().for_each(|it| each_call(it, visit)),
            _ => {}
        }
    }
}

/// Moves the rules that the calls need to the end of `items`.
pub(crate) fn gather_rules(items: &mut Vec<Item>) {
    let mut queries: Vec<(String, Vec<String>)> = Vec::new();
    let mut seen = std::collections::HashSet::new();
    each_call(items, &mut |call| {
        for (query, rule) in call.rules.drain(..).filter(|it| seen.insert(it.clone())) {
            // A class's own rules stay in their order.
            let class = rule.split(' ').next().unwrap_or_default().to_owned() + " ";
            let recent = queries.iter_mut().rev().take(16);
            let mut earlier =
                recent.take_while(|it| !it.1.last().is_some_and(|it| it.starts_with(&class)));
            match earlier.find(|it| it.0 == query) {
                Some((_, rules)) => rules.push(rule),
                None => queries.push((query, vec![rule])),
            }
        }
    });
    let blocks = queries
        .iter()
        .map(|(query, rules)| format!("@media {query} {{\n  {}\n}}", rules.join("\n  ")));
    let css = blocks.collect::<Vec<_>>().join("\n");
    items.extend((!css.is_empty()).then_some(Item::Styles(css)));
}
