//! The types of an email's fields, from how they are used and from its data.

use serde_json::Value;

use super::names::{Names, singular};

/// How many items of a list in the data are looked at.
pub(super) const MOST_ITEMS: usize = 50;

#[derive(Clone, PartialEq)]
pub(super) enum Step {
    Key(String),
    Item,
}

pub(super) type Path = Vec<Step>;

/// What an email does with a field.
#[derive(Default)]
pub(super) struct Uses {
    pub(super) is_shown: bool,
    pub(super) is_url: bool,
    pub(super) is_image: bool,
    pub(super) is_tested: bool,
    pub(super) has_default: bool,
    /// A part of it is used where no test has shown it to be there.
    pub(super) is_relied_on: bool,
    members: Vec<(String, Uses)>,
    item: Option<Box<Uses>>,
}

impl Uses {
    pub(super) fn at(&mut self, path: &[Step]) -> &mut Self {
        path.iter().fold(self, |uses, step| match step {
            Step::Item => uses.item.get_or_insert_default(),
            Step::Key(key) => {
                let known = uses.members.iter().position(|it| it.0 == *key);
                let index = known.unwrap_or_else(|| {
                    uses.members.push((key.clone(), Self::default()));
                    uses.members.len() - 1
                });
                &mut uses.members[index].1
            }
        })
    }

    pub(super) fn count(&self) -> usize {
        self.members.len()
    }
}

pub(super) struct Type {
    pub(super) shape: Shape,
    pub(super) is_optional: bool,
}

pub(super) enum Shape {
    Flag,
    Text,
    Url { is_image: bool },
    Integer,
    Decimal,
    List(Box<Type>),
    Struct(Struct),
}

#[derive(Default)]
pub(super) struct Struct {
    /// What it is to be named after.
    pub(super) about: String,
    pub(super) members: Vec<Member>,
}

pub(super) struct Member {
    pub(super) key: String,
    pub(super) name: String,
    pub(super) kind: Type,
}

/// What the data has at `path`, in each item of every list on the way. A missing value is null.
pub(super) fn values<'a>(data: Option<&'a Value>, path: &[Step]) -> Vec<&'a Value> {
    path.iter().fold(Vec::from_iter(data), |values, step| inside(&values, step))
}

fn inside<'a>(values: &[&'a Value], step: &Step) -> Vec<&'a Value> {
    match step {
        Step::Item => {
            values.iter().filter_map(|it| it.as_array()).flatten().take(MOST_ITEMS).collect()
        }
        Step::Key(key) => values.iter().filter(|it| it.is_object()).map(|it| &it[key]).collect(),
    }
}

impl Struct {
    pub(super) fn of(uses: &Uses, about: &str, values: &[&Value]) -> Self {
        let mut names = Names::for_props();
        let members = uses.members.iter().map(|(key, uses)| {
            let name = names.snake(key, "value");
            Member {
                kind: Type::of(uses, &name, &inside(values, &Step::Key(key.clone()))),
                key: key.clone(),
                name,
            }
        });
        Self { about: about.into(), members: members.collect() }
    }

    /// The type at `path`, and the name of each step.
    pub(super) fn find(&self, path: &[Step]) -> Option<(&Type, Vec<&str>)> {
        let (mut found, mut names) = (None::<&Type>, Vec::new());
        for step in path {
            let (kind, name) = match (found.map(|it| &it.shape), step) {
                (None, Step::Key(key)) => self.member(key)?,
                (Some(Shape::Struct(inner)), Step::Key(key)) => inner.member(key)?,
                (Some(Shape::List(item)), Step::Item) => (&**item, ""),
                _ => return None,
            };
            found = Some(kind);
            names.push(name);
        }
        Some((found?, names))
    }

    fn member(&self, key: &str) -> Option<(&Type, &str)> {
        self.members.iter().find(|it| it.key == key).map(|it| (&it.kind, &*it.name))
    }
}

impl Type {
    fn of(uses: &Uses, name: &str, values: &[&Value]) -> Self {
        let given: Vec<_> = values.iter().filter(|it| !it.is_null()).collect();
        let all = |test: fn(&Value) -> bool| !given.is_empty() && given.iter().all(|it| test(it));
        let is_unused = !uses.is_shown && uses.members.is_empty();
        let is_url = |value: &&&Value| {
            value.as_str().is_some_and(|it| it.is_empty() && uses.is_tested || it.contains(':'))
        };
        let shape = match &uses.item {
            _ if uses.item.is_some() || is_unused && all(Value::is_array) => {
                let (none, items) = (Uses::default(), inside(values, &Step::Item));
                let item = Self::of(uses.item.as_deref().unwrap_or(&none), &singular(name), &items);
                Shape::List(Box::new(Self {
                    is_optional: item.is_optional && !matches!(item.shape, Shape::Struct(_)),
                    ..item
                }))
            }
            _ if !uses.members.is_empty() || is_unused && all(Value::is_object) => {
                Shape::Struct(Struct::of(uses, name, values))
            }
            _ if all(Value::is_boolean) || is_unused && uses.is_tested && given.is_empty() => {
                Shape::Flag
            }
            _ if all(Value::is_i64) => Shape::Integer,
            _ if all(Value::is_number) => Shape::Decimal,
            _ if uses.is_url && given.iter().all(is_url) => Shape::Url { is_image: uses.is_image },
            _ => Shape::Text,
        };
        let is_optional = match shape {
            Shape::Flag | Shape::List(_) => false,
            Shape::Struct(_) => uses.is_tested && !uses.is_relied_on,
            _ => {
                uses.is_tested
                    || uses.has_default
                    || !given.is_empty() && given.len() < values.len()
            }
        };
        Self { shape, is_optional }
    }
}
