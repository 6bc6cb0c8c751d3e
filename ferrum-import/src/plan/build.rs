//! Makes a tree of a plan. It is the tree that the plan's Rust would make.

use ferrum_components::{ButtonVariant, Items};
use ferrum_core::__private::generated::{Attributes, StylingParts};
use ferrum_core::{
    Align, AttributeValue, Color, Direction, Element, FontFamily, Length, Location, MergeTag, Node,
    NodeKind, Sides, Str, Style, Styling, Tag, Theme, Url, VerticalAlign,
};

use super::{Call, Grouping, Item, Kind, Name, Value, Word, text_of};

pub(crate) fn build(items: &[Item]) -> Node {
    Node::fragment(items.iter().map(item))
}

fn item(item: &Item) -> Node {
    match item {
        Item::Text(text) => Node::text(text),
        Item::Tag(tag) => merge_tag(&tag.text),
        Item::Markup(html) => Node::dangerously_unescaped(html),
        Item::Brace => crate::build::escaped_brace(),
        Item::Call(own) => call(own, build(&own.children)),
        Item::Styles(css) => Node::head(Element::new(Tag::STYLE).with_child(css)),
        Item::Comment(_) | Item::Code(_) => Node::empty(),
        Item::Group(group) => {
            let mut branches = group.branches.iter().map(|branch| build(branch));
            match &group.kind {
                Grouping::Logic(tags) => {
                    Node::fragment(tags.iter().flat_map(|tag| {
                        [merge_tag(&tag.text), branches.next().unwrap_or_default()]
                    }))
                }
                Grouping::Conditional(condition) => {
                    Node::conditional(condition.clone(), Node::fragment(branches))
                }
                Grouping::Head => Node::head(Node::fragment(branches)),
                Grouping::Marked(..) | Grouping::Rust { .. } => Node::fragment(branches),
            }
        }
    }
}

/// How a merge tag has to be given, to come out as it is.
#[derive(PartialEq)]
pub(crate) enum Spelling {
    Text,
    MergeTag,
    /// It has no delimiters that Ferrum knows, or its author has vouched for the markup in it.
    Unescaped,
}

impl Spelling {
    pub(crate) fn of(text: &str) -> Self {
        use ferrum_core::__private::merge_tags::{is_inert_merge_tag, merge_tag_spans};
        let needs_care = |text: &str| text.contains(['<', '>', '&', '"', '\'']);
        let tags: Vec<_> = merge_tag_spans(text).map(|span| &text[span]).collect();
        match tags.iter().any(|tag| needs_care(tag)) {
            true if tags.iter().all(|tag| is_inert_merge_tag(tag)) => Self::MergeTag,
            false if !tags.is_empty() || !needs_care(text) => Self::Text,
            _ => Self::Unescaped,
        }
    }
}

fn merge_tag(tag: &str) -> Node {
    match Spelling::of(tag) {
        Spelling::Text => Node::text(tag),
        Spelling::MergeTag => MergeTag::new(tag).into(),
        Spelling::Unescaped => Node::dangerously_unescaped(tag),
    }
}

fn attribute(words: &[Word]) -> AttributeValue {
    let text = text_of(words);
    if Spelling::of(&text) == Spelling::MergeTag { MergeTag::new(text).into() } else { text.into() }
}

#[inline(never)]
fn call(call: &Call, children: Node) -> Node {
    match &call.name {
        // A row knows its columns by their type.
        Name::Library(Kind::Column) => Kind::Column.call(Props(call), children),
        Name::Library(kind) => located(&kind.call(Props(call), children), &call.at),
        Name::Html(tag) => {
            let mut element = Element::new(tag.as_str());
            for (name, value) in &call.props {
                match value {
                    Value::Style(style) => element.add_style(style),
                    Value::Words(words) => element.set_attr(name, attribute(words)),
                    _ => {}
                }
            }
            element.set_location(call.at.clone());
            element.with_child(children).into()
        }
        Name::Use(_) | Name::Own(_) => children,
    }
}

/// So that a finding names the author's file.
fn located(node: &Node, at: &Location) -> Node {
    Node::fragment(node.as_slice().iter().map(|node| match node.kind() {
        NodeKind::Element(element) if element.location().is_none() => {
            let mut element = element.clone();
            element.set_location(at.clone());
            Node::from(element).with_children(located(&Node::fragment(node.children()), at))
        }
        NodeKind::Contextual => {
            let (node, at) = (node.clone(), at.clone());
            Node::with_context(move |cx| located(&node.expand(cx).unwrap_or_default(), &at))
        }
        NodeKind::Themed(..) | NodeKind::Conditional(..) | NodeKind::Head(_) => {
            node.with_children(located(&Node::fragment(node.children()), at))
        }
        _ => node.clone(),
    }))
}

#[derive(Clone, Copy)]
pub(super) struct Props<'a>(&'a Call);

impl Props<'_> {
    pub(super) fn optional<T: FromValue>(self, name: &str) -> Option<T> {
        T::from_value(self.0.get(name)?)
    }

    pub(super) fn required<T: FromValue + Blank>(self, name: &str) -> T {
        self.optional(name).unwrap_or_else(T::blank)
    }

    /// Whatever is not `taken` is an attribute.
    pub(super) fn styling(self, taken: &[&str]) -> Styling {
        let mut attributes = Attributes::default();
        for (name, value) in self.0.props.iter().filter(|(name, _)| !taken.contains(&&**name)) {
            if let Value::Words(words) = value {
                attributes.push_named(name.into(), attribute(words));
            }
        }
        let class: Str = self.required("class");
        Styling::new(self.optional("style").unwrap_or_default(), class).with_attributes(attributes)
    }
}

pub(super) trait FromValue: Sized {
    fn from_value(value: &Value) -> Option<Self>;
}

macro_rules! from_values {
    ($($type:ty: $variant:ident($it:ident) => $made:expr;)*) => {$(
        impl FromValue for $type {
            fn from_value(value: &Value) -> Option<Self> {
                if let Value::$variant($it) = value { Some($made) } else { None }
            }
        }
    )*};
}
from_values! {
    bool: Flag(it) => *it;
    u32: Number(it) => *it;
    u8: Level(it) => *it;
    Length: Length(it) => *it;
    Sides: Sides(it) => *it;
    Color: Color(it) => *it;
    Align: Align(it) => *it;
    VerticalAlign: VerticalAlign(it) => *it;
    Direction: Direction(it) => *it;
    ButtonVariant: Variant(it) => *it;
    FontFamily: Font(it) => it.clone();
    Style: Style(it) => it.clone();
    Theme: Theme(it) => it.build();
    Node: Nodes(it) => build(it);
    Items: Nodes(it) => build(it).into();
    Str: Words(it) => text_of(it).into();
    Url: Words(it) => match text_of(it) {
        text if Spelling::of(&text) == Spelling::MergeTag => MergeTag::new(text).into(),
        text => text.into(),
    };
}

pub(super) trait Blank {
    fn blank() -> Self;
}

impl Blank for Str {
    fn blank() -> Self {
        Self::default()
    }
}

impl Blank for Url {
    fn blank() -> Self {
        "".into()
    }
}

impl Blank for Node {
    fn blank() -> Self {
        Self::empty()
    }
}
