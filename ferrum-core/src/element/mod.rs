mod attribute;
mod attributes;
mod drafts;
mod imported;
mod layers;
mod mixin;
mod sheets;
mod styling;
mod tag;

use std::sync::Arc;
use std::{fmt, panic};

pub use attribute::{Attribute, AttributeRole, AttributeValue, Form};
pub use drafts::Drafting;
use drafts::Fit;
pub use imported::FromFile;
use imported::Remnants;
pub use mixin::{Mixin, Wrapper};
pub use sheets::{Inlined, MediaStyle};
pub use styling::{Attributes, Styling, StylingParts};
pub use tag::{Tag, TagId};

use crate::error::Advice;
use crate::list::List;
use crate::location::Caller;
use crate::{Component, Location, Node, Preset, RenderError, RenderErrorKind, Str, Style};

/// An HTML element: a tag, attributes, styles and children.
///
/// Its styles stay in three layers until output, weakest first: the
/// [defaults](Self::default_style) of a component, a [stylesheet](Self::sheet_style)'s, and its
/// [own](Self::style).
///
/// ```
/// use ferrum_core::{Element, Style, Tag};
///
/// let link = Element::new(Tag::A)
///     .with_attr("href", "https://example.com")
///     .with_style(Style::new().font_size(14))
///     .with_child("Example");
/// assert_eq!(link.attr("href"), Some("https://example.com"));
/// ```
#[derive(Clone)]
pub struct Element {
    tag: Tag,
    pub(crate) attributes: List<Attribute>,
    style: Style,
    pub(crate) children: Node,
    pub(crate) preset: Option<&'static Preset>,
    pub(crate) caller: Option<Caller>,
    rare: Option<Box<Rare>>,
    pub(crate) wrapper: Option<Wrapper>,
    /// At least the roles of the attributes that say anything, so that most are never looked at.
    pub(crate) roles: u16,
}

/// What most elements lack, kept apart so that an element fits the allocator's fastest size class.
#[derive(Clone, Default)]
struct Rare {
    defaults: Style,
    sheet: Style,
    /// `sheet` as it is written anywhere, if a stylesheet worked that out. Otherwise empty.
    sheet_css: Str,
    /// Classes that a stylesheet left out of the output, and that a later one may still match.
    unwritten_classes: Str,
    location: Option<Location>,
    imported: Option<Box<Remnants>>,
    /// A library component made it, and does without it in the clients that lack what it uses.
    has_fallback: bool,
    fit: Option<Fit>,
    media: Option<Arc<[MediaStyle]>>,
    fault: Option<RenderError>,
}

impl Rare {
    fn is_empty(&self) -> bool {
        [&self.defaults, &self.sheet].into_iter().all(Style::is_empty)
            && self.unwritten_classes.is_empty()
            && !self.has_fallback
            && matches!(
                self,
                Self { location: None, imported: None, fit: None, media: None, fault: None, .. }
            )
    }
}

impl Element {
    /// An empty element, which remembers the caller's `file:line`.
    #[track_caller]
    #[inline]
    pub fn new(tag: impl Into<Tag>) -> Self {
        Self::written_at(tag.into(), Some(panic::Location::caller()), List::EMPTY, 0, Node::empty())
    }

    #[inline(always)]
    pub(crate) fn written_at(
        tag: Tag,
        caller: Option<Caller>,
        attributes: List<Attribute>,
        roles: u16,
        children: Node,
    ) -> Self {
        Self {
            tag,
            attributes,
            roles,
            style: Style::new(),
            children,
            preset: None,
            caller,
            rare: None,
            wrapper: None,
        }
    }

    /// Sets an attribute; see [`set_attr`](Self::set_attr).
    #[must_use]
    pub fn with_attr(mut self, name: impl Into<Str>, value: impl Into<AttributeValue>) -> Self {
        self.set_attr(name, value);
        self
    }

    /// Adds class names, separated by spaces.
    #[must_use]
    pub fn with_class(mut self, class: impl Into<Str>) -> Self {
        self.add_class(class);
        self
    }

    /// Adds to the element's own style.
    #[must_use]
    pub fn with_style(mut self, style: impl Into<Style>) -> Self {
        self.add_style(style);
        self
    }

    /// Adds a child, or several if it is a list.
    #[must_use]
    pub fn with_child(mut self, child: impl Component) -> Self {
        self.children.push(child);
        self
    }

    /// Applies a [`Mixin`], such as a [`Preset`] or a [`Wrapper`].
    #[must_use]
    pub fn with(mut self, mixin: impl Mixin) -> Self {
        mixin.apply_to(&mut self);
        self
    }

    /// Says where the element was written, for one that was read from a file.
    pub fn set_location(&mut self, location: Location) {
        self.caller = None;
        self.rare.get_or_insert_default().location = Some(location);
    }

    /// The tag.
    #[inline]
    pub fn tag(&self) -> &Tag {
        &self.tag
    }

    /// Which reader the element's own tags are for, if not everyone.
    #[inline]
    pub fn wrapper(&self) -> Option<Wrapper> {
        self.wrapper
    }

    /// The children, with fragments flattened.
    #[inline]
    pub fn children(&self) -> &[Node] {
        self.children.as_slice()
    }

    /// Where the element was written. Inside a library component that is the component's tag, which
    /// its inner elements know only in a tree from `Renderer::resolve`.
    pub fn location(&self) -> Option<Location> {
        self.caller.map(Location::from).or_else(|| self.rare.as_ref()?.location.clone())
    }

    #[inline]
    pub(crate) fn is_located(&self) -> bool {
        self.caller.is_some() || self.rare.as_ref().is_some_and(|rare| rare.location.is_some())
    }

    /// Lets go of everything that is on the heap.
    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.children = Node::empty();
        self.attributes = List::EMPTY;
        self.style = Style::new();
        self.tag = Tag::DIV;
        if self.rare.is_some() {
            self.rare = None;
        }
    }

    #[cold]
    fn fail(&mut self, error: RenderError) {
        self.rare.get_or_insert_default().fault.get_or_insert(error);
    }

    /// The error that has to stand in a tree in the element's place, if any.
    #[inline(always)]
    pub(crate) fn fault(&self) -> Option<RenderError> {
        if self.needs_no_check() {
            return None;
        }
        self.check().err().map(|fault| fault.or_at(self.location()))
    }

    /// Whether nothing about the element could keep it out of a tree.
    #[inline]
    fn needs_no_check(&self) -> bool {
        self.has_only_preset() && self.tag.is_html() && !self.tag.is_void()
    }

    #[inline(never)]
    fn check(&self) -> Result<(), RenderError> {
        self.tag.check()?;
        self.style.check()?;
        if let Some(rare) = &self.rare {
            rare.fault.clone().map_or(Ok(()), Err)?;
            rare.defaults.check()?;
            rare.sheet.check()?;
        }
        if self.tag.is_void() && !self.children.is_empty() {
            let message = Advice::new(
                format_args!("`<{}>` cannot have children", self.tag),
                "put them after it",
            );
            return Err(message.into_error(RenderErrorKind::Tag));
        }
        if self.tag == Tag::META
            && self
                .attr("http-equiv")
                .is_some_and(|name| name.trim().eq_ignore_ascii_case("refresh"))
        {
            let message = Advice::new(
                "a `refresh` meta can send the reader to any URL",
                "use a link instead",
            );
            return Err(message.into_error(RenderErrorKind::Attribute));
        }
        Ok(())
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(self.tag.as_str());
        for attribute in self.attributes() {
            fields.field(attribute.name(), &attribute.value());
        }
        if !self.style.is_empty() {
            fields.field("style", &self.style);
        }
        fields.field("children", &self.children()).finish()
    }
}
