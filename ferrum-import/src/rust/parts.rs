//! Makes a component of each layout, include and custom component.
//!
//! Each use has been planned in its own place. Those that came out the same, but for some props, are one
//! component, and those props become its own.

use super::constants::css_of;
use super::names::{Names, stem};
use crate::markup::Marked;
use crate::plan::{
    Call, Code, Group, Grouping, Item, Name, Value, Word, Words, as_words, each_call, gather_rules,
    text_of,
};

/// With more props than this that differ, two components are easier to read than one.
const MOST_DIFFERENCES: usize = 8;

pub(super) struct Component {
    pub(super) name: String,
    pub(super) file: String,
    pub(super) props: Vec<Prop>,
    pub(super) body: Vec<Item>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Prop {
    pub(super) name: String,
    pub(super) kind: String,
    pub(super) default: Default,
}

#[derive(Clone, PartialEq)]
pub(super) enum Default {
    None,
    OfType,
    Text(String),
    Style(String),
}

struct Use {
    file: String,
    props: Vec<Prop>,
    body: Vec<Item>,
    /// Its component, and what it gives for the props that tell it from other uses.
    settled: Option<(String, Vec<(String, Value)>)>,
}

/// Takes the parts out of `emails`.
pub(super) fn extract(emails: &mut [&mut Vec<Item>], types: &mut Names) -> Vec<Component> {
    let (mut uses, mut components) = (Vec::new(), Vec::new());
    for items in emails.iter_mut() {
        take_parts(items, &mut uses);
        gather_rules(items);
    }
    // A part comes after those that it uses.
    while let Some(file) = next_file(&mut uses) {
        let mut left: Vec<_> = (0..uses.len())
            .filter(|it| uses[*it].file == file && uses[*it].settled.is_none())
            .collect();
        let mut shapes: Vec<_> = uses
            .iter()
            .enumerate()
            .map(|(index, it)| left.contains(&index).then(|| shape(&it.body)))
            .collect();
        while let Some(&first) = left.first() {
            let own = shapes[first].take();
            let is_like = |it: &usize| {
                *it == first || shapes[*it] == own && uses[*it].props == uses[first].props
            };
            let mut like: Vec<_> = left.iter().copied().filter(is_like).collect();
            if differences(&mut uses, &like).len() > MOST_DIFFERENCES {
                like.retain(|it| uses[*it].body == uses[first].body);
            }
            left.retain(|it| !like.contains(it));
            components.push(merged(&mut uses, &like, types));
        }
    }
    emails.iter_mut().for_each(|items| _ = settle(items, &uses));
    components
}

fn next_file(uses: &mut [Use]) -> Option<String> {
    let mut waiting = Vec::new();
    for index in 0..uses.len() {
        if uses[index].settled.is_none() {
            let mut body = std::mem::take(&mut uses[index].body);
            if !settle(&mut body, uses) {
                waiting.push(uses[index].file.clone());
            }
            uses[index].body = body;
        }
    }
    // A use comes after those inside it, so the first is never waiting itself.
    let mut unsettled = uses.iter().filter(|it| it.settled.is_none());
    unsettled
        .clone()
        .find(|it| !waiting.contains(&it.file))
        .or_else(|| unsettled.next())
        .map(|it| it.file.clone())
}

/// Names the components that `items` use. Returns whether all are known.
fn settle(items: &mut [Item], uses: &[Use]) -> bool {
    let mut is_settled = true;
    each_call(items, &mut |call| {
        let Name::Use(index) = call.name else { return };
        let Some((name, props)) = &uses[index].settled else { return is_settled = false };
        call.name = Name::Own(name.clone());
        call.props.extend(props.iter().cloned());
    });
    is_settled
}

fn take_parts(items: &mut Vec<Item>, uses: &mut Vec<Use>) {
    for mut item in std::mem::take(items) {
        match &mut item {
            Item::Call(call) => call.lists().for_each(|list| take_parts(list, uses)),
            Item::Group(group) => group.branches.iter_mut().for_each(|it| take_parts(it, uses)),
            _ => {}
        }
        match item {
            Item::Group(Group { kind: Grouping::Marked(owner, ref marked), ref mut branches })
                if let Marked::Part { file } = &**marked =>
            {
                items.extend(take_part(owner, file, branches.remove(0), uses));
            }
            _ => items.push(item),
        }
    }
}

/// What stands in the place of a part.
fn take_part(owner: usize, file: &str, content: Vec<Item>, uses: &mut Vec<Use>) -> Vec<Item> {
    let call = Call::named(Name::Use(uses.len()), &ferrum_core::Location::new(file, 1, 1));
    let (mut taker, mut body) = (
        Taker { owner, names: Names::for_props(), props: Vec::new(), keys: Vec::new(), call },
        content.clone(),
    );
    taker.items(&mut body);
    if body.iter().all(|it| matches!(it, Item::Code(_) | Item::Comment(_))) {
        return content;
    }
    gather_rules(&mut body);
    taker.props.sort_by_key(|it| it.name == "children");
    uses.push(Use { file: file.into(), props: taker.props, body, settled: None });
    vec![taker.call.into()]
}

/// Takes from a part what belongs to its caller.
struct Taker {
    owner: usize,
    names: Names,
    props: Vec<Prop>,
    /// What each prop stands for.
    keys: Vec<String>,
    call: Call,
}

impl Taker {
    fn prop(&mut self, key: String, wanted: &str, value: Value, default: Option<&String>) -> Code {
        if let Some(index) = self.keys.iter().position(|it| *it == key) {
            return Code::Prop(self.props[index].name.clone());
        }
        let (name, is_text) = (
            self.names
                .snake(wanted, if matches!(value, Value::Nodes(_)) { "markup" } else { "text" }),
            matches!(value, Value::Words(_)),
        );
        // As the file has it, a default may hold markup or character references.
        let default = match default.filter(|it| is_text && !it.contains(['<', '&', '{'])) {
            Some(text) if text.is_empty() => Default::OfType,
            Some(text) => Default::Text(text.clone()),
            None => Default::None,
        };
        let is_usual = matches!(&value, Value::Words(words) if !has_code(words) && match &default {
            Default::None | Default::Style(_) => false,
            Default::OfType => text_of(words).is_empty(),
            Default::Text(text) => text_of(words) == *text,
        });
        self.call.set(&name, (!is_usual).then_some(value));
        self.keys.push(key);
        self.props.push(Prop {
            name: name.clone(),
            kind: if is_text { "Str" } else { "Node" }.into(),
            default,
        });
        Code::Prop(name)
    }

    fn argument(&mut self, marked: &Marked, value: Value) -> Option<Code> {
        let Marked::Argument { owner, name, default } = marked else { return None };
        let key = format!("${name}|{default:?}|{}", matches!(value, Value::Words(_)));
        (*owner == self.owner).then(|| self.prop(key, name, value, default.as_ref()))
    }

    fn field(&mut self, code: &Code) -> Code {
        match code {
            Code::Field { rust, name } => {
                self.prop(rust.clone(), name, Value::Words(vec![Word::Code(code.clone())]), None)
            }
            Code::Markup { rust, name } => self.prop(
                format!("<{rust}"),
                name,
                Value::Nodes(vec![Item::Code(code.clone())]),
                None,
            ),
            Code::Prop(_) => code.clone(),
        }
    }

    fn items(&mut self, items: &mut [Item]) {
        for item in items {
            let code = match &mut *item {
                Item::Code(code) => Some(self.field(code)),
                Item::Call(call) => {
                    for (_, value) in &mut call.props {
                        match value {
                            Value::Words(words) => self.words(words),
                            Value::Nodes(items) => self.items(items),
                            _ => {}
                        }
                    }
                    self.items(&mut call.children);
                    None
                }
                Item::Group(group) => self.group(group),
                _ => None,
            };
            code.into_iter().for_each(|code| *item = Item::Code(code));
        }
    }

    fn group(&mut self, group: &mut Group<Item>) -> Option<Code> {
        let code = match &group.kind {
            // Only the email's own body can hold a condition or a loop, if it is to be exported.
            Grouping::Rust { name, .. } => Some(self.prop(
                format!("#{}", self.props.len()),
                name,
                Value::Nodes(vec![Item::Group(group.clone())]),
                None,
            )),
            Grouping::Marked(_, marked) if **marked == (Marked::Children { owner: self.owner }) => {
                if !self.keys.iter().any(|it| it == "#children") {
                    self.keys.push("#children".into());
                    self.props.push(Prop {
                        name: "children".into(),
                        kind: "Node".into(),
                        default: Default::None,
                    });
                    self.call.children = std::mem::take(&mut group.branches[0]);
                }
                Some(Code::Prop("children".into()))
            }
            Grouping::Marked(_, marked) => {
                let content = &group.branches[0];
                self.argument(
                    marked,
                    as_words(content).map_or_else(|| Value::Nodes(content.clone()), Value::Words),
                )
            }
            _ => None,
        };
        if code.is_none() {
            group.branches.iter_mut().for_each(|it| self.items(it));
        }
        code
    }

    fn words(&mut self, words: &mut Words) {
        for word in words {
            match word {
                Word::Code(code) => *code = self.field(code),
                Word::Argument(marked, inner) => {
                    match self.argument(marked, Value::Words(inner.clone())) {
                        Some(code) => *word = Word::Code(code),
                        None => self.words(inner),
                    }
                }
                Word::Text(_) => {}
            }
        }
    }
}

fn has_code(words: &[Word]) -> bool {
    words.iter().any(|word| match word {
        Word::Argument(_, inner) => has_code(inner),
        _ => matches!(word, Word::Code(_)),
    })
}

/// Whether a caller could give it.
fn is_constant(value: &Value) -> bool {
    match value {
        Value::Words(words) => !has_code(words),
        _ => !matches!(value, Value::Nodes(_)),
    }
}

fn shape(body: &[Item]) -> Vec<Item> {
    let mut shape = body.to_vec();
    each_call(&mut shape, &mut |call| call.props.retain(|it| !is_constant(&it.1)));
    shape
}

/// A prop that uses give differently: the place of its call, its name, and what each gives.
type Difference = (usize, String, Vec<Option<Value>>);

fn differences(uses: &mut [Use], like: &[usize]) -> Vec<Difference> {
    let of_each = like.iter().map(|index| {
        let mut all = Vec::new();
        each_call(&mut uses[*index].body, &mut |call| {
            all.push(call.props.iter().filter(|it| is_constant(&it.1)).cloned().collect::<Vec<_>>())
        });
        all
    });
    let (of_each, mut found): (Vec<_>, Vec<Difference>) = (of_each.collect(), Vec::new());
    for place in 0..of_each[0].len() {
        let mut names: Vec<_> = of_each.iter().flat_map(|it| &it[place]).map(|it| &it.0).collect();
        names.sort();
        names.dedup();
        for name in names {
            let values: Vec<_> = of_each
                .iter()
                .map(|it| it[place].iter().find(|it| it.0 == *name).map(|it| it.1.clone()))
                .collect();
            if values.iter().any(|it| *it != values[0]) {
                found.push((place, name.clone(), values));
            }
        }
    }
    found
}

fn merged(uses: &mut [Use], like: &[usize], types: &mut Names) -> Component {
    let (differences, first) = (differences(uses, like), &uses[like[0]]);
    let (mut body, mut props, file) = (first.body.clone(), first.props.clone(), first.file.clone());
    let (mut names, mut given, mut place) = (Names::for_props(), vec![Vec::new(); like.len()], 0);
    props.iter().for_each(|it| _ = names.snake(&it.name, ""));
    each_call(&mut body, &mut |call| {
        for (_, prop, values) in differences.iter().filter(|it| it.0 == place) {
            let owner = match &call.name {
                Name::Library(crate::plan::Kind::Email) | Name::Use(_) => "",
                Name::Library(kind) => kind.name(),
                Name::Html(name) | Name::Own(name) => name,
            };
            let (name, kind) = (
                names
                    .snake(&format!("{owner} {prop}"), if owner.is_empty() { "value" } else { "" }),
                values.iter().flatten().next().map_or("Str", type_of),
            );
            let styles = values
                .iter()
                .filter_map(|it| if let Some(Value::Style(it)) = it { Some(it) } else { None });
            let usual = styles
                .clone()
                .take(MOST_DIFFERENCES)
                .find(|it| styles.clone().filter(|other| other == it).count() * 2 >= values.len());
            let (kind, default) = match values.contains(&None) {
                true if kind == "Style" || prop == "class" => (kind.into(), Default::OfType),
                true => (format!("Option<{kind}>"), Default::None),
                false => {
                    (kind.into(), usual.map_or(Default::None, |it| Default::Style(css_of(it))))
                }
            };
            for (all, value) in given.iter_mut().zip(values) {
                let is_usual = matches!((value, &default), (Some(Value::Style(own)), Default::Style(usual)) if css_of(own) == *usual);
                all.extend(value.clone().filter(|_| !is_usual).map(|it| (name.clone(), it)));
            }
            call.set(prop, Value::Words(vec![Word::Code(Code::Prop(name.clone()))]));
            props.insert(
                props.iter().take_while(|it| it.name != "children").count(),
                Prop { name, kind, default },
            );
        }
        place += 1;
    });
    let is_layout = matches!(body.first(), Some(Item::Call(call)) if call.kind() == Some(crate::plan::Kind::Email));
    let earlier = uses.iter().filter(|it| it.file == file).find_map(|it| it.settled.as_ref());
    let name = match stem(&file) {
        _ if let Some((name, _)) = earlier => types.numbered(name),
        "default" if is_layout => types.pascal("layout", "layout"),
        stem if is_layout && !stem.to_ascii_lowercase().contains("layout") => {
            types.pascal(&format!("{stem} layout"), "layout")
        }
        stem => types.pascal(stem, "part"),
    };
    like.iter()
        .zip(given)
        .for_each(|(index, given)| uses[*index].settled = Some((name.clone(), given)));
    Component { name, file, props, body }
}

fn type_of(value: &Value) -> &'static str {
    match value {
        Value::Flag(_) => "bool",
        Value::Number(_) => "u32",
        Value::Level(_) => "u8",
        Value::Length(_) => "Length",
        Value::Sides(_) => "Sides",
        Value::Color(_) => "Color",
        Value::Align(_) => "Align",
        Value::VerticalAlign(_) => "VerticalAlign",
        Value::Direction(_) => "Direction",
        Value::Variant(_) => "ButtonVariant",
        Value::Font(_) => "FontFamily",
        Value::Style(_) => "Style",
        Value::Words(_) => "Str",
        Value::Nodes(_) => "Node",
        Value::Theme(_) => "Theme",
    }
}
