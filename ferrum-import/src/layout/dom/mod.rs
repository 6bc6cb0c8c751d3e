//! An imported tree as a browser would style it, with an engine's blocks and the marks of parts as
//! groups.

mod reader;

use ferrum_core::__private::css::MediaStyle;
use ferrum_core::{Location, Tag};

pub(super) use reader::{Reader, TagFinder};

use super::css::Css;
use crate::markup::Role;
use crate::plan::{Group, Merge, Words, text_of};

pub(super) enum Content {
    Text(String),
    Tag(Merge),
    Markup(String),
    Brace,
    Element(Box<El>),
    Group(Group<Content>),
}

pub(super) struct El {
    pub(super) tag: Tag,
    pub(super) role: Option<Role>,
    /// All but `class` and `style`.
    pub(super) attributes: Vec<(String, Words)>,
    /// What its rules and its `style` give it.
    pub(super) css: Css,
    /// What its attributes give it, beneath those.
    pub(super) legacy: Css,
    pub(super) media: Vec<MediaStyle>,
    /// The classes that the importer has left, and the first that the author gave.
    pub(super) classes: Vec<String>,
    pub(super) name: Option<String>,
    pub(super) screens: Option<Screens>,
    pub(super) children: Vec<Content>,
    pub(super) at: Location,
}

/// Where alone something is shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Screens {
    Phones,
    Wide,
}

impl El {
    pub(super) fn words(&self, name: &str) -> Option<&Words> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, words)| words)
    }

    pub(super) fn attr(&self, name: &str) -> Option<String> {
        self.words(name).map(|words| text_of(words))
    }

    pub(super) fn is(&self, names: &[&str]) -> bool {
        names.contains(&self.tag.as_str())
    }

    /// The only thing that it holds, if that is an element.
    pub(super) fn only_child(&self) -> Option<&El> {
        let mut content = self.children.iter().filter(|it| !it.is_blank());
        match (content.next(), content.next()) {
            (Some(Content::Element(only)), None) => Some(only),
            _ => None,
        }
    }

    /// The row of a table that has one, or else the element itself.
    pub(super) fn only_row(&self) -> &El {
        self.chain().skip(1).take_while(|it| it.is(&["tbody", "tr"])).last().unwrap_or(self)
    }

    /// It, and then each element that is the only child of the last.
    pub(super) fn chain(&self) -> impl Iterator<Item = &El> {
        std::iter::successors(Some(self), |it| it.only_child())
    }
}

impl Content {
    pub(super) fn is_blank(&self) -> bool {
        matches!(self, Self::Text(text) if text.trim_ascii().is_empty())
    }
}

/// The elements among `content`, and in its groups.
pub(super) fn elements(content: &[Content]) -> Vec<&El> {
    let each = content.iter().flat_map(|it| match it {
        Content::Element(element) => vec![&**element],
        Content::Group(group) => group.branches.iter().flat_map(|it| elements(it)).collect(),
        _ => Vec::new(),
    });
    each.collect()
}

/// Whether anything in `content`, at any depth, passes `test`.
pub(super) fn holds(content: &[Content], test: &impl Fn(&Content) -> bool) -> bool {
    content.iter().any(|it| {
        test(it)
            || match it {
                Content::Element(element) => holds(&element.children, test),
                Content::Group(group) => group.branches.iter().any(|it| holds(it, test)),
                _ => false,
            }
    })
}
