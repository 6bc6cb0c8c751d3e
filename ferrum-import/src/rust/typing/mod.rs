//! Turns an engine's tags into fields, `if` and `for`.
//!
//! One walk notes how each field is used, and a second writes the code for the types that follow from that.
//! A tag that stays needs the engine's own loop around it, so both walks are made again without that loop.

mod blocks;
mod fields;

use std::collections::{BTreeSet, HashSet};

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::{BlockTag, merge_tag_spans};
use ferrum_core::Location;
use serde_json::Value as Json;

use super::schema::{Path, Struct, Uses};
use super::tags::{self, Opening};
use crate::WarningKind;
use crate::layout::Plan;
use crate::plan::{
    Call, Code, Group, Grouping, Item, Merge, Spelling, Value, Word, Words, push_text,
};
use crate::report::Report;
use crate::template::{trims_after, trims_before};

/// A builder has a type parameter for each prop, and the compiler's time grows with their square.
const MOST_PROPS: usize = 100;

pub(super) struct Typed {
    pub(super) items: Vec<Item>,
    pub(super) subject: Option<Words>,
    pub(super) props: Struct,
    /// Some tags of Handlebars or its kin are left.
    pub(super) has_tags: bool,
}

pub(super) fn typed(plan: Plan, data: Option<&Json>, report: &mut Report) -> Typed {
    let (mut kept, mut engines) = (BTreeSet::new(), HashSet::new());
    let is_torn = survey(&plan.items, &mut engines);
    loop {
        let walk = |props| {
            let mut walk = Walk {
                data,
                props,
                kept: &kept,
                engines: &engines,
                is_opaque: is_torn,
                frames: Vec::new(),
                guards: Vec::new(),
                bindings: Vec::new(),
                found: Found::default(),
            };
            let items = walk.items(&plan.items);
            let subject = plan.subject.as_ref().map(|it| walk.words(it, Place::Text, &plan.top));
            (items, subject, walk.found)
        };
        let props = Struct::of(&walk(None).2.uses, "", &Vec::from_iter(data));
        let (items, subject, found) = walk(Some(&props));
        if found.needed.iter().any(|it| !kept.contains(it)) {
            kept.extend(found.needed);
            continue;
        }
        let mut seen = HashSet::new();
        for (at, advice) in
            found.notes.into_iter().filter(|it| seen.insert(it.1.cause().to_owned()))
        {
            report.warn_at(WarningKind::MergeTag, at, advice);
        }
        return Typed { items, subject, props, has_tags: found.has_tags };
    }
}

/// Gathers the variables that the engine makes. Returns whether a loop ends in another element than it
/// starts in, so that nothing tells which names are its own.
fn survey(items: &[Item], engines: &mut HashSet<String>) -> bool {
    let mut is_torn = false;
    for item in items {
        match item {
            Item::Tag(tag) => {
                engines.extend(tags::variables(&tag.text).into_iter().map(String::from));
                is_torn |= BlockTag::of(&tag.text).is_some_and(BlockTag::opens)
                    && tags::changes_meaning(&tag.text);
            }
            Item::Call(call) => is_torn |= survey(&call.children, engines),
            Item::Group(group) => {
                if let Grouping::Logic(all) = &group.kind
                    && tags::words(&all[0].text).next() != Some("for")
                {
                    engines.extend(tags::variables(&all[0].text).into_iter().map(String::from));
                }
                group.branches.iter().for_each(|it| is_torn |= survey(it, engines));
            }
            _ => {}
        }
    }
    is_torn
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Text,
    Link,
    Image,
}

/// A block of the engine's that is open.
struct Frame {
    /// The place of its first tag.
    at: Location,
    /// What it is about, if it is typed.
    path: Option<Path>,
    variables: Vec<String>,
    context: Context,
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Same,
    Own,
    /// A name that it lacks is looked for outside it.
    Open,
}

#[derive(Default)]
struct Found {
    uses: Uses,
    /// The blocks that a tag which stays depends on.
    needed: BTreeSet<Location>,
    notes: Vec<(Location, Advice)>,
    has_tags: bool,
}

struct Walk<'a> {
    data: Option<&'a Json>,
    /// Absent on the first walk.
    props: Option<&'a Struct>,
    kept: &'a BTreeSet<Location>,
    engines: &'a HashSet<String>,
    is_opaque: bool,
    frames: Vec<Frame>,
    /// What a test has shown to be there.
    guards: Vec<Path>,
    /// The variables of `for` and `if let`, each with whether it has been used.
    bindings: Vec<(Path, String, bool)>,
    found: Found,
}

fn rust(head: String, name: &str, branches: Vec<Vec<Item>>) -> Item {
    Item::Group(Group { kind: Grouping::Rust { head, name: name.into() }, branches })
}

impl Walk<'_> {
    fn items(&mut self, items: &[Item]) -> Vec<Item> {
        let (mut all, mut trims) = (Vec::new(), false);
        for item in items {
            let (start, follows_trim) = (all.len(), std::mem::take(&mut trims));
            match item {
                Item::Text(text) if follows_trim => {
                    all.push(Item::Text(text.trim_ascii_start().into()))
                }
                Item::Tag(tag) => all.push(self.tag(tag)),
                Item::Call(call) => all.push(self.call(call).into()),
                Item::Group(group @ Group { kind: Grouping::Logic(tags), .. }) => {
                    all.extend(self.block(tags, group))
                }
                Item::Group(group) => all.push(Item::Group(group.with(|it| self.items(it)))),
                Item::Markup(text) | Item::Styles(text) => {
                    self.stay_in(text, None);
                    all.push(item.clone());
                }
                _ => all.push(item.clone()),
            }
            // The engine would have trimmed the space beside a tag that is now gone.
            let ends = match (item, all.get(start)) {
                (_, Some(Item::Tag(_) | Item::Group(Group { kind: Grouping::Logic(_), .. }))) => {
                    None
                }
                (Item::Tag(tag), _) => Some((tag, tag)),
                (Item::Group(Group { kind: Grouping::Logic(tags), .. }), _) => {
                    tags.first().zip(tags.last())
                }
                _ => None,
            };
            if let Some((first, last)) = ends {
                trims = trims_after(&last.text);
                if let Some(Item::Text(text)) =
                    all[..start].last_mut().filter(|_| trims_before(&first.text))
                {
                    text.truncate(text.trim_ascii_end().len());
                }
            }
        }
        all.retain(|it| *it != Item::Text(String::new()));
        all
    }

    fn call(&mut self, call: &Call) -> Call {
        let props = call.props.iter().map(|(name, value)| {
            let place = match name.as_str() {
                "href" => Place::Link,
                "src" | "icon" | "poster" => Place::Image,
                _ => Place::Text,
            };
            let value = match value {
                // Ferrum would have to read these, so the email could not be exported.
                Value::Words(words)
                    if ["class", "lang", "dir", "width", "bgcolor", "srcset", "family"]
                        .contains(&&**name) =>
                {
                    self.stay_in(&crate::plan::text_of(words), Some(&call.at));
                    value.clone()
                }
                Value::Words(words) => Value::Words(self.words(words, place, &call.at)),
                Value::Nodes(items) => Value::Nodes(self.items(items)),
                Value::Style(style) => {
                    self.stay_in(&style.to_string(), Some(&call.at));
                    value.clone()
                }
                _ => value.clone(),
            };
            (name.clone(), value)
        });
        let props = props.collect();
        let children = match call.name == crate::plan::Name::Html("style".into()) {
            true => call.children.clone(),
            false => self.items(&call.children),
        };
        Call {
            name: call.name.clone(),
            props,
            children,
            rules: call.rules.clone(),
            at: call.at.clone(),
        }
    }

    fn words(&mut self, words: &[Word], place: Place, at: &Location) -> Words {
        let mut all = Vec::new();
        for word in words {
            let text = match word {
                Word::Text(text) => text,
                Word::Argument(marked, inner) => {
                    let place = if words.len() == 1 { place } else { Place::Text };
                    all.push(Word::Argument(marked.clone(), self.words(inner, place, at)));
                    continue;
                }
                Word::Code(_) => continue,
            };
            let spans: Vec<_> = merge_tag_spans(text).collect();
            let is_whole = words.len() == 1 && spans.first() == Some(&(0..text.len()));
            if let Some(choice) = self.choice(text, at) {
                all.extend(choice);
                continue;
            } else if spans.iter().map(|it| &text[it.clone()]).any(|it| {
                tags::shown(it).is_none()
                    && (!it.starts_with("{{")
                        || BlockTag::of(it).is_some()
                        || Spelling::of(it) != Spelling::Text)
            }) {
                self.stay_in(text, Some(at));
                push_text(&mut all, text);
                continue;
            }
            let mut read = 0;
            for span in spans {
                push_text(&mut all, &text[read..span.start]);
                match self.field(&text[span.clone()], if is_whole { place } else { Place::Text }) {
                    Some(Code::Field { rust, name } | Code::Markup { rust, name }) => {
                        all.push(Word::Code(Code::Field { rust, name }))
                    }
                    _ => {
                        self.stay(&text[span.clone()], Some(at));
                        push_text(&mut all, &text[span.clone()]);
                    }
                }
                read = span.end;
            }
            push_text(&mut all, &text[read..]);
        }
        all
    }

    /// For text with one condition in it, and otherwise only values.
    fn choice(&mut self, text: &str, at: &Location) -> Option<Words> {
        let blocks: Vec<_> = merge_tag_spans(text)
            .filter_map(|span| Some((BlockTag::of(&text[span.clone()])?, span)))
            .collect();
        let (start, middle, end) = match &blocks[..] {
            [(BlockTag::If, start), (BlockTag::End, end)] => (start, end.start..end.start, end),
            [(BlockTag::If, start), (BlockTag::Else, middle), (BlockTag::End, end)] => {
                (start, middle.clone(), end)
            }
            _ => return None,
        };
        let Some(Opening::If(tests)) =
            tags::opening(&text[start.clone()]).filter(|_| !self.is_opaque)
        else {
            return None;
        };
        let is_else = middle.is_empty()
            || matches!(tags::opening(&text[middle.clone()]), Some(Opening::Else));
        let [(field, is_wanted)] = &tests[..] else { return None };
        let path = self.resolve(field).filter(|it| is_else && self.can_test(it))?;
        let typed =
            |this: &mut Self, text: &str| this.words(&[Word::Text(text.into())], Place::Text, at);
        let mut all = typed(self, &text[..start.start]);
        let mut branches = [&text[start.end..middle.start], &text[middle.end..end.start]];
        if !is_wanted {
            branches.reverse();
        }
        let (head, name, first) = self.tested(&path, true, &mut |this| typed(this, branches[0]));
        let [first, second] =
            [first, typed(self, branches[1])].map(|it| super::markup::text_macro(&it));
        all.push(Word::Code(Code::Field {
            rust: format!("{head} {{ {first} }} else {{ {second} }}"),
            name,
        }));
        all.extend(typed(self, &text[end.end..]));
        Some(all)
    }

    fn tag(&mut self, tag: &Merge) -> Item {
        if tags::is_comment(&tag.text) && !self.is_opaque {
            return Item::Comment(tag.text.trim_matches(|c: char| "{}%!#-~".contains(c)).into());
        }
        self.field(&tag.text, Place::Text).map(Item::Code).unwrap_or_else(|| {
            self.stay(&tag.text, Some(&tag.at));
            Item::Tag(tag.clone())
        })
    }

    fn stay_in(&mut self, text: &str, at: Option<&Location>) {
        merge_tag_spans(text).for_each(|span| self.stay(&text[span], at));
    }

    /// Notes a tag that stays one.
    fn stay(&mut self, tag: &str, at: Option<&Location>) {
        if !tag.starts_with('{') {
            return;
        }
        self.found.has_tags = true;
        for frame in self.frames.iter().filter(|it| it.path.is_some()) {
            if frame.context != Context::Same && tag.starts_with("{{")
                || tags::words(tag).any(|word| frame.variables.iter().any(|it| it == word))
            {
                self.found.needed.insert(frame.at.clone());
            }
        }
        let is_inside = self.is_opaque && !self.frames.is_empty()
            || matches!(BlockTag::of(tag), Some(BlockTag::End | BlockTag::Else));
        // The loop around it has been reported.
        let is_of_loop = |word| {
            self.frames
                .iter()
                .any(|it| it.path.is_none() && it.variables.iter().any(|it| it == word))
        };
        let is_of_engine = (tags::shown(tag).is_some() || tags::opening(tag).is_some())
            && tags::words(tag).any(is_of_loop);
        if let Some(at) = at.filter(|_| !is_inside && !is_of_engine) {
            let advice = match self.kept.contains(at) {
                true => Advice::new(
                    format_args!(
                        "{} holds a tag that cannot be typed, so the whole block stays merge tags",
                        excerpt(tag)
                    ),
                    "give the value of that tag as a field",
                ),
                false => Advice::new(
                    format_args!("{} cannot be typed, so it stays a merge tag", excerpt(tag)),
                    "work its value out beforehand, and make that a prop",
                ),
            };
            self.found.notes.push((at.clone(), advice));
        }
    }
}
