//! Turns an engine's tags into fields, `if` and `for`.
//!
//! One walk notes how each field is used, and a second writes the code for the types that follow from that.
//! A tag that stays needs the engine's own loop around it, so both walks are made again without that loop.

use std::collections::{BTreeSet, HashSet};

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::{BlockTag, merge_tag_spans};
use ferrum_core::Location;
use serde_json::Value as Json;

use super::literal;
use super::names::{Names, singular};
use super::schema::{Path, Shape, Step, Struct, Type, Uses, values};
use super::tags::{self, Opening, Reference, Start, Test};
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
                ..Walk::new()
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

impl<'a> Walk<'a> {
    fn new() -> Self {
        static NONE: BTreeSet<Location> = BTreeSet::new();
        static NO_NAMES: std::sync::LazyLock<HashSet<String>> =
            std::sync::LazyLock::new(HashSet::new);
        let (frames, guards, bindings, found) = Default::default();
        Self {
            data: None,
            props: None,
            kept: &NONE,
            engines: &NO_NAMES,
            is_opaque: false,
            frames,
            guards,
            bindings,
            found,
        }
    }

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
            let is_whole = words.len() == 1 && spans == [0..text.len()];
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

    fn resolve(&self, field: &Reference) -> Option<Path> {
        let join = |base: &[Step], keys: &[String]| {
            base.iter().cloned().chain(keys.iter().cloned().map(Step::Key)).collect::<Path>()
        };
        let mut contexts = self.frames.iter().rev().filter(|it| it.context != Context::Same);
        let first = field.keys.first().filter(|_| field.start == Start::Anywhere);
        let base = match (field.start, first) {
            _ if self.is_opaque || first.is_some_and(|it| self.engines.contains(it)) => {
                return None;
            }
            (_, Some(key))
                if let Some(frame) = self.frames.iter().rfind(|it| it.variables.contains(key)) =>
            {
                return frame
                    .path
                    .as_ref()
                    .filter(|_| frame.variables[0] == *key)
                    .map(|it| join(it, &field.keys[1..]));
            }
            (Start::Root, _) => None,
            (Start::Context(count), _) => contexts.nth(count),
            (Start::Anywhere, _) => {
                contexts.find(|it| it.context == Context::Own || self.may_have(it, field))
            }
        };
        let path = join(base.and_then(|it| it.path.as_deref()).unwrap_or_default(), &field.keys);
        let is_known = |props: &Struct| props.find(&path).is_some();
        let is_counted = field.keys.len() > 1
            && field.keys.last().is_some_and(|it| it == "size")
            && values(self.data, &path[..path.len() - 1]).iter().any(|it| it.is_array());
        let has_room = self.found.uses.count() < MOST_PROPS;
        (!path.is_empty() && !is_counted && self.props.map_or(has_room, is_known)).then_some(path)
    }

    /// Whether the context of a Mustache section has the first key.
    fn may_have(&self, frame: &Frame, field: &Reference) -> bool {
        let (path, key) = (frame.path.as_deref().unwrap_or_default(), &field.keys[0]);
        match &values(self.data, path)[..] {
            [] | [Json::Null] => path.last() == Some(&Step::Item),
            all => all.iter().any(|it| it.get(key).is_some()),
        }
    }

    fn note(&mut self, path: &[Step]) -> &mut Uses {
        for length in
            (1..path.len()).filter(|it| !self.guards.iter().any(|guard| guard[..] == path[..*it]))
        {
            self.found.uses.at(&path[..length]).is_relied_on = true;
        }
        self.found.uses.at(path)
    }

    /// The expression for `path`, a name for it, and its type unless a test has taken its `Option` away.
    fn expression(&mut self, path: &[Step]) -> Option<(String, String, &'a Type, bool)> {
        let (kind, names) = self.props?.find(path)?;
        let bound = self
            .bindings
            .iter_mut()
            .filter(|it| path.starts_with(&it.0))
            .max_by_key(|it| it.0.len());
        let (start, skipped) = bound.map_or((None, 0), |it| {
            it.2 = true;
            (Some(it.1.as_str()), it.0.len())
        });
        let parts: Vec<_> = start.into_iter().chain(names[skipped..].iter().copied()).collect();
        Some((
            parts.join("."),
            parts[parts.len().saturating_sub(2)..].join("_"),
            kind,
            kind.is_optional
                && (skipped < path.len()
                    || path.last() == Some(&Step::Item)
                        && !self.guards.iter().any(|it| it == path)),
        ))
    }

    fn field(&mut self, tag: &str, place: Place) -> Option<Code> {
        let shown = tags::shown(tag)?;
        let path = self.resolve(&shown.field)?;
        let uses = self.note(&path);
        (uses.is_shown, uses.has_default) = (true, uses.has_default || shown.default.is_some());
        (uses.is_url, uses.is_image) =
            (uses.is_url || place != Place::Text, uses.is_image || place == Place::Image);
        let Some((mut rust, name, kind, is_optional)) = self.expression(&path) else {
            return Some(Code::Prop(String::new())).filter(|_| self.props.is_none());
        };
        match (&kind.shape, shown.default) {
            (Shape::List(_) | Shape::Struct(_), _) => return None,
            (_, Some(default)) if is_optional => {
                rust += &format!(".unwrap_or({})", literal::string(&default))
            }
            _ if is_optional => rust += ".unwrap_or_default()",
            _ => {}
        }
        Some(if shown.is_markup && matches!(kind.shape, Shape::Text) {
            Code::Markup { rust, name }
        } else {
            Code::Field { rust, name }
        })
    }

    fn can_test(&self, path: &[Step]) -> bool {
        let kind = self.props.and_then(|it| it.find(path)).map(|it| it.0);
        kind.is_none_or(|it| it.is_optional || matches!(it.shape, Shape::Flag | Shape::List(_)))
    }

    /// Makes a branch with a variable for `path`. Returns its name if the branch uses it.
    fn bound<T>(
        &mut self,
        path: &[Step],
        wanted: &str,
        branch: &mut dyn FnMut(&mut Self) -> T,
    ) -> (Option<String>, T) {
        let mut names = Names::for_props();
        let props = self.props.iter().flat_map(|it| &it.members).map(|it| &it.name);
        // `if let Some(coupon) = coupon` hides nothing that its branch could need.
        let is_own = |name: &&String| path.len() == 1 && *name == wanted;
        props
            .filter(|it| !is_own(it))
            .chain(self.bindings.iter().map(|it| &it.1))
            .for_each(|name| _ = names.snake(name, ""));
        self.bindings.push((path.into(), names.snake(wanted, "value"), false));
        let made = branch(self);
        (self.bindings.pop().filter(|it| it.2).map(|it| it.1), made)
    }

    /// The head of an `if`, a name for it, and its first branch.
    fn tested<T>(
        &mut self,
        path: &Path,
        is_wanted: bool,
        branch: &mut dyn FnMut(&mut Self) -> T,
    ) -> (String, String, T) {
        self.note(path).is_tested = true;
        let typed = self.expression(path);
        let (rust, name) =
            typed.as_ref().map(|it| (it.0.clone(), it.1.clone())).unwrap_or_default();
        self.guards.extend(is_wanted.then(|| path.clone()));
        let (test, made) = match typed.map(|it| (&it.2.shape, it.3)) {
            Some((_, true)) if is_wanted => {
                match self.bound(path, rust.rsplit('.').next().unwrap_or_default(), branch) {
                    (Some(variable), made) => (format!("let Some({variable}) = {rust}"), made),
                    (None, made) => (format!("{rust}.is_some()"), made),
                }
            }
            Some((_, true)) => (format!("{rust}.is_none()"), branch(self)),
            Some((Shape::List(_), _)) => {
                (format!("{}{rust}.is_empty()", if is_wanted { "!" } else { "" }), branch(self))
            }
            Some((Shape::Flag, _)) | None => {
                (format!("{}{rust}", if is_wanted { "" } else { "!" }), branch(self))
            }
            // A test around this one has settled it.
            Some(_) => (is_wanted.to_string(), branch(self)),
        };
        self.guards.truncate(self.guards.len() - usize::from(is_wanted));
        (format!("if {test}"), name, made)
    }

    fn block(&mut self, all: &[Merge], group: &Group<Item>) -> Vec<Item> {
        let openings: Option<Vec<_>> =
            all[..all.len() - 1].iter().map(|it| tags::opening(&it.text)).collect();
        let is_free = !self.is_opaque && !self.kept.contains(&all[0].at) && all.len() <= 32;
        if let Some(items) = openings
            .filter(|_| is_free)
            .and_then(|it| self.typed_block(&it, &all[0], &trimmed(all, &group.branches)))
        {
            return items;
        }
        all.iter().for_each(|tag| self.stay(&tag.text, Some(&tag.at)));
        let was_opaque = self.is_opaque;
        self.is_opaque |= tags::changes_meaning(&all[0].text);
        let variables = tags::variables(&all[0].text).into_iter().map(String::from).collect();
        self.frames.push(Frame {
            at: all[0].at.clone(),
            path: None,
            variables,
            context: Context::Same,
        });
        let group = group.with(|branch| self.items(branch));
        self.frames.pop();
        self.is_opaque = was_opaque;
        vec![Item::Group(group)]
    }

    fn typed_block(
        &mut self,
        openings: &[Opening],
        first: &Merge,
        branches: &[Vec<Item>],
    ) -> Option<Vec<Item>> {
        let has_only_else = matches!(openings[1..], [] | [Opening::Else]);
        let frame = |path: &Path, variables, context| Frame {
            at: first.at.clone(),
            path: Some(path.clone()),
            variables,
            context,
        };
        match &openings[0] {
            Opening::Comment => Some(Vec::new()),
            Opening::If(_) => {
                let paths = |tests: &[Test]| {
                    tests
                        .iter()
                        .map(|(it, is_wanted)| {
                            Some((self.resolve(it).filter(|it| self.can_test(it))?, *is_wanted))
                        })
                        .collect()
                };
                let tests = openings.iter().enumerate().map(|(index, opening)| match opening {
                    Opening::If(tests) if tests.len() == 1 || index + 1 == openings.len() => {
                        paths(tests)
                    }
                    Opening::Else if index + 1 == openings.len() => Some(Vec::new()),
                    _ => None,
                });
                Some(self.chain(&tests.collect::<Option<Vec<Vec<_>>>>()?, branches))
            }
            Opening::Each { list, item, is_context } if has_only_else => {
                let variables = item
                    .iter()
                    .cloned()
                    .chain(
                        ["loop", "forloop"].map(String::from).into_iter().filter(|_| !is_context),
                    )
                    .collect();
                let path = self.resolve(list)?;
                let inner = frame(
                    &[&path[..], &[Step::Item]].concat(),
                    variables,
                    if *is_context { Context::Own } else { Context::Same },
                );
                self.repeated(&path, inner, branches)
            }
            Opening::With(field) | Opening::Section(field) if has_only_else => {
                let path = self.resolve(field)?;
                let is_section = matches!(openings[0], Opening::Section(_));
                if is_section && self.is_list(&path, &branches[0], first) {
                    return self.repeated(
                        &path,
                        frame(&[&path[..], &[Step::Item]].concat(), Vec::new(), Context::Open),
                        branches,
                    );
                }
                let mut inner = Some(frame(
                    &path,
                    Vec::new(),
                    if is_section { Context::Open } else { Context::Own },
                ));
                let mut inside = |this: &mut Self| {
                    this.frames.extend(inner.take());
                    let items = this.items(&branches[0]);
                    this.frames.pop();
                    items
                };
                if !self.can_test(&path) {
                    return Some(inside(self));
                }
                let (head, name, items) = self.tested(&path, true, &mut inside);
                Some(vec![rust(
                    head,
                    &name,
                    [items].into_iter().chain(branches.get(1).map(|it| self.items(it))).collect(),
                )])
            }
            _ => None,
        }
    }

    /// Mustache writes a loop and a condition alike, so without data the name has to tell.
    fn is_list(&mut self, path: &[Step], body: &[Item], tag: &Merge) -> bool {
        if let Some(value) = values(self.data, path).into_iter().find(|it| !it.is_null()) {
            return value.is_array();
        }
        let Some(Step::Key(key)) = path.last() else { return false };
        let is_flag = ["is", "has", "show", "can", "hide", "no"]
            .iter()
            .any(|it| key.strip_prefix(it).is_some_and(|it| !it.starts_with(char::is_lowercase)));
        let has_values = has_values(body);
        let is_list =
            has_values && !is_flag && (key.ends_with("ist") || !singular(key).ends_with("_item"));
        if has_values && !is_flag {
            let cause = format_args!(
                "{} may be a loop or a condition, and was taken for a {}",
                excerpt(&tag.text),
                if is_list { "loop" } else { "condition" }
            );
            self.found
                .notes
                .push((tag.at.clone(), Advice::new(cause, "give sample data, which settles that")));
        }
        is_list
    }

    /// `if … else if … else`. A branch with no tests is the `else`.
    fn chain(&mut self, tests: &[Vec<(Path, bool)>], branches: &[Vec<Item>]) -> Vec<Item> {
        let [own, later @ ..] = tests else { return Vec::new() };
        let [(path, is_wanted), others @ ..] = &own[..] else { return self.items(&branches[0]) };
        let first = &mut |this: &mut Self| this.chain(&[others.to_vec()], &branches[..1]);
        let second = &mut |this: &mut Self| this.chain(later, &branches[1..]);
        // The branch that has the value comes first, so that it can be bound.
        let (head, name, first, second) = match *is_wanted || later.is_empty() {
            true => {
                let (head, name, first) = self.tested(path, *is_wanted, first);
                (head, name, first, second(self))
            }
            false => {
                let (head, name, second) = self.tested(path, true, second);
                (head, name, second, first(self))
            }
        };
        match head.as_str() {
            "if true" => first,
            "if false" => second,
            _ => vec![rust(
                head,
                &name,
                if second.is_empty() { vec![first] } else { vec![first, second] },
            )],
        }
    }

    fn repeated(&mut self, list: &Path, frame: Frame, branches: &[Vec<Item>]) -> Option<Vec<Item>> {
        let item = frame.path.clone()?;
        if values(self.data, list).iter().any(|it| !it.is_array() && !it.is_null()) {
            return None;
        }
        self.note(&item);
        let (expression, name) = self.expression(list).map(|it| (it.0, it.1)).unwrap_or_default();
        let own = frame.variables.first().filter(|it| *it != "loop").cloned();
        let wanted =
            own.unwrap_or_else(|| singular(expression.rsplit('.').next().unwrap_or_default()));
        self.frames.push(frame);
        let (variable, body) = self.bound(&item, &wanted, &mut |this| this.items(&branches[0]));
        self.frames.pop();
        let each = rust(
            format!("for {} in {expression}", variable.as_deref().unwrap_or("_")),
            &name,
            vec![body],
        );
        let otherwise = branches.get(1).map(|it| {
            rust(format!("if {expression}.is_empty()"), &format!("no_{name}"), vec![self.items(it)])
        });
        Some([each].into_iter().chain(otherwise).collect())
    }
}

/// The branches, without the spaces that their tags trim.
fn trimmed(tags: &[Merge], branches: &[Vec<Item>]) -> Vec<Vec<Item>> {
    let each = branches.iter().cloned().zip(tags.windows(2)).map(|(mut branch, tags)| {
        if let Some(Item::Text(text)) = branch.first_mut().filter(|_| trims_after(&tags[0].text)) {
            *text = text.trim_ascii_start().into();
        }
        if let Some(Item::Text(text)) = branch.last_mut().filter(|_| trims_before(&tags[1].text)) {
            text.truncate(text.trim_ascii_end().len());
        }
        branch
    });
    each.collect()
}

fn has_values(items: &[Item]) -> bool {
    items.iter().any(|item| match item {
        Item::Tag(_) => true,
        Item::Call(call) => has_values(&call.children)
            || call.props.iter().any(
                |it| matches!(&it.1, Value::Words(it) if crate::plan::text_of(it).contains("{{")),
            ),
        Item::Group(group) => group.branches.iter().any(|it| has_values(it)),
        _ => false,
    })
}
