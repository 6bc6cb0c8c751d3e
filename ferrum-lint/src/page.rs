//! The tree as flat lists of elements and of text, each with what it inherits.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use ferrum_core::__private::merge_tags::{is_block_tag, merge_tag_spans};
use ferrum_core::{Condition, Element, Location, Node, NodeKind, Tag, Wrapper};

use crate::captures::Captures;
use crate::drawn::Drawn;
use crate::recolored::Recolored;

#[derive(Default)]
pub(crate) struct Page<'t> {
    /// In the order of the document.
    pub(crate) elements: Vec<Seen<'t>>,
    /// What is in the body, and is more than white space.
    pub(crate) texts: Vec<Text<'t>>,
    captures: Captures,
}

pub(crate) struct Seen<'t> {
    pub(crate) element: &'t Element,
    /// What holds inside it.
    pub(crate) place: Rc<Inherited<'t>>,
    /// A hash of its tag and those of its ancestors.
    pub(crate) path: u64,
    descendants: Range<usize>,
    texts: Range<usize>,
}

pub(crate) struct Text<'t> {
    pub(crate) text: &'t str,
    pub(crate) place: Rc<Inherited<'t>>,
    /// It is drawn as it is, where it is: not so a template's code, or what that captures.
    pub(crate) is_in_place: bool,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Inherited<'t> {
    /// The innermost element.
    pub(crate) holder: Option<&'t Element>,
    pub(crate) drawn: Drawn<'t>,
    pub(crate) recolored: Recolored<'t>,
    pub(crate) audience: Audience,
    pub(crate) tables: u16,
    /// Outlook has a table of its own around it, to hold a width.
    pub(crate) is_in_ghost: bool,
    pub(crate) is_code: bool,
    is_in_head: bool,
}

/// Who is shown something, as far as Outlook for Windows is concerned.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Audience {
    #[default]
    Everyone,
    Outlook,
    Others,
}

impl<'t> Page<'t> {
    pub(crate) fn new(tree: &'t Node) -> Self {
        let mut page = Self::default();
        page.add(tree.as_slice(), &Rc::default(), 0);
        page
    }

    fn add(&mut self, nodes: &'t [Node], place: &Rc<Inherited<'t>>, path: u64) {
        for node in nodes {
            match node.kind() {
                NodeKind::Text(text) | NodeKind::MergeTag(text) => {
                    let is_drawn = |c: char| !c.is_whitespace() && !is_filler(c);
                    let is_directive = matches!(node.kind(), NodeKind::MergeTag(_))
                        && merge_tag_spans(text).next().is_none();
                    let is_in_place =
                        !self.captures.are_open() && !is_directive && !is_block_tag(node);
                    if !place.is_in_head && text.contains(is_drawn) {
                        self.texts.push(Text { text, place: place.clone(), is_in_place });
                    }
                    match is_directive {
                        true => self.captures.meet(text),
                        false => {
                            merge_tag_spans(text).for_each(|tag| self.captures.meet(&text[tag]))
                        }
                    }
                }
                NodeKind::Element(element) => self.element(element, place, path),
                NodeKind::TextOnly(_) => {}
                kind => self.add(node.children(), &Rc::new(place.in_group(kind)), path),
            }
        }
    }

    fn element(&mut self, element: &'t Element, outer: &Inherited<'t>, outer_path: u64) {
        let mut hasher = DefaultHasher::new();
        (outer_path, element.tag()).hash(&mut hasher);
        let (place, path, index, first_text) = (
            Rc::new(outer.in_element(element)),
            hasher.finish(),
            self.elements.len(),
            self.texts.len(),
        );
        self.elements.push(Seen {
            element,
            place: place.clone(),
            path,
            descendants: 0..0,
            texts: 0..0,
        });
        self.add(element.children(), &place, path);
        let descendants = index + 1..self.elements.len();
        (self.elements[index].descendants, self.elements[index].texts) =
            (descendants, first_text..self.texts.len());
    }

    pub(crate) fn with_tag(&self, tag: Tag) -> impl Iterator<Item = &Seen<'t>> {
        self.elements.iter().filter(move |seen| *seen.element.tag() == tag)
    }

    pub(crate) fn inside(&self, seen: &Seen) -> &[Seen<'t>] {
        &self.elements[seen.descendants.clone()]
    }

    /// The start of the element's text, with single spaces.
    pub(crate) fn label(&self, seen: &Seen) -> String {
        let words = self.texts[seen.texts.clone()].iter().flat_map(|it| it.text.split_whitespace());
        words.take(20).collect::<Vec<_>>().join(" ")
    }

    pub(crate) fn holds_most_text(&self, seen: &Seen) -> bool {
        2 * seen.texts.len() >= self.texts.len()
    }

    /// The text just before the element.
    pub(crate) fn text_before(&self, seen: &Seen) -> &str {
        self.texts[..seen.texts.start].last().map_or("", |it| it.text)
    }

    /// The text that a reader outside Outlook sees.
    pub(crate) fn shown(&self) -> impl Iterator<Item = &Text<'t>> + Clone {
        self.texts.iter().filter(|text| text.place.is_shown())
    }

    /// Where to report what is wrong with the whole.
    pub(crate) fn location(&self) -> Option<Location> {
        self.elements.first()?.element.location()
    }
}

impl<'t> Inherited<'t> {
    pub(crate) fn is_shown(&self) -> bool {
        !self.drawn.is_hidden() && self.audience != Audience::Outlook
    }

    pub(crate) fn location(&self) -> Option<Location> {
        self.holder?.location()
    }

    fn in_group(mut self, group: NodeKind) -> Self {
        match group {
            NodeKind::Head(_) => self.is_in_head = true,
            NodeKind::Conditional(condition, _) if !condition.holds_elsewhere() => {
                self.audience = Audience::Outlook
            }
            NodeKind::Conditional(condition, _) if *condition == Condition::NOT_OUTLOOK => {
                self.audience = Audience::Others
            }
            _ => {}
        }
        self
    }

    #[inline(never)]
    fn in_element(mut self, element: &'t Element) -> Self {
        let tag = element.tag();
        if is_ghost(element) {
            return Self { is_in_ghost: true, ..self };
        }
        self.holder = Some(element);
        self.drawn.enter(element);
        self.recolored.enter(element);
        self.tables += u16::from(*tag == Tag::TABLE);
        self.is_code |= [Tag::CODE, Tag::PRE, Tag::KBD, Tag::SAMP].contains(tag);
        self.is_in_head |=
            [Tag::HEAD, Tag::STYLE, Tag::TITLE, Tag::TEMPLATE, Tag::XML].contains(tag);
        self
    }
}

/// Whether its tags, but not its children, are for Outlook alone.
pub(crate) fn is_ghost(element: &Element) -> bool {
    element.wrapper() == Some(Wrapper::OutlookOnly)
}

/// What pads preview text.
fn is_filler(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{34f}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}
