mod attribute;
mod imported;
mod mixin;
mod tag;

use std::{fmt, mem, panic};

pub(crate) use attribute::Form;
pub use attribute::{Attribute, AttributeRole, AttributeValue};
pub use mixin::{Mixin, Styling, Wrapper};
pub use tag::{Tag, TagId};

use crate::list::List;
use crate::location::Caller;
use crate::merge_tag::check_merge_tags;
use crate::{Component, Declaration, ErrorKind, Location, Node, Preset, RenderError, Str, Style};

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
    /// CSS from an imported file that follows the layers as it was written.
    style_tail: Option<Attribute>,
    /// The doctype of the imported file whose `<html>` this is.
    doctype: Option<Str>,
    /// A library component made it, and does without it in the clients that lack what it uses.
    has_fallback: bool,
    fault: Option<RenderError>,
}

static NO_STYLE: Style = Style::new();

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

    /// Sets an attribute, replacing any of the same name, or removes it if the value is `None`.
    /// `style` is parsed, and replaces the element's own style.
    pub fn set_attr(&mut self, name: impl Into<Str>, value: impl Into<AttributeValue>) {
        let (name, value) = (name.into(), value.into());
        match AttributeRole::of(&name) {
            Ok(AttributeRole::Style) => self.set_style(value.text),
            Ok(role) => {
                self.remove_attr(&name);
                self.push_attribute(name, role, value);
            }
            Err(error) => self.fail(error),
        }
    }

    /// Removes an attribute, if it is there.
    pub fn remove_attr(&mut self, name: &str) {
        self.attributes.remove_where(|attribute| attribute.name.eq_ignore_ascii_case(name));
    }

    /// For a name that has been checked, and that the element does not have.
    pub(crate) fn push_attribute(&mut self, name: Str, role: AttributeRole, value: AttributeValue) {
        if let Err(error) = value.check() {
            self.fail(error);
        } else if value.form != Form::Absent {
            self.roles |= role.bit();
            self.attributes.to_mut().push(Attribute {
                name,
                value: value.text,
                role,
                form: value.form,
            });
        }
    }

    /// Adds class names, separated by spaces.
    pub fn add_class(&mut self, class: impl Into<Str>) {
        let class = class.into();
        if class.is_empty() {
            return;
        }
        match self.attributes.iter().position(|attribute| attribute.role == AttributeRole::Class) {
            None => {
                self.push_attribute(Str::from_static("class"), AttributeRole::Class, class.into())
            }
            Some(index) => {
                let existing = &mut self.attributes.to_mut().make_mut()[index];
                existing.value = format!("{} {class}", existing.value).into();
                match existing.form {
                    Form::MergeTags => {
                        check_merge_tags(&existing.value).unwrap_or_else(|error| self.fail(error))
                    }
                    _ => existing.form = Form::Text,
                }
            }
        }
    }

    /// Adds to the element's own style.
    pub fn add_style(&mut self, style: impl Into<Style>) {
        self.style = mem::take(&mut self.style).merge(style.into());
    }

    /// Replaces the element's own style.
    pub fn set_style(&mut self, style: impl Into<Style>) {
        self.style = style.into();
    }

    /// Replaces the weakest layer, which stylesheets and the element's own style override. It lies
    /// over the element's [`Preset`], if it has one.
    pub fn set_default_style(&mut self, style: Style) {
        self.rare.get_or_insert_default().defaults = style;
    }

    /// Replaces the layer that belongs to stylesheets.
    pub fn set_sheet_style(&mut self, style: Style) {
        self.__set_sheet_style(style, Str::default());
    }

    /// `css` is what `plain_css` gives for `style`.
    #[doc(hidden)]
    pub fn __set_sheet_style(&mut self, style: Style, css: Str) {
        let rare = self.rare.get_or_insert_default();
        (rare.sheet, rare.sheet_css) = (style, css);
    }

    /// The `style` attribute, if it is only a stylesheet's and has been written already.
    pub(crate) fn ready_sheet_css(&self) -> Option<&str> {
        let rare = self.rare.as_ref().filter(|_| self.style.is_empty() && self.preset.is_none())?;
        (rare.defaults.is_empty() && rare.style_tail.is_none() && !rare.sheet_css.is_empty())
            .then_some(&rare.sheet_css)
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

    /// The attributes, in order, apart from `style`.
    #[inline]
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    #[inline]
    pub(crate) fn has_roles(&self, roles: u16) -> bool {
        self.roles & roles != 0
    }

    #[inline]
    pub(crate) fn attributes_with(&self, roles: u16) -> impl Iterator<Item = &Attribute> {
        let attributes = if self.has_roles(roles) { self.attributes() } else { &[] };
        attributes.iter().filter(move |attribute| attribute.role.bit() & roles != 0)
    }

    /// The attributes as they stand in the output, if a macro wrote them all.
    #[doc(hidden)]
    #[inline]
    pub fn __attribute_markup(&self) -> Option<&'static str> {
        match self.attributes {
            List::Static(None) => Some(""),
            List::Static(Some(literal)) => Some(literal.markup).filter(|markup| !markup.is_empty()),
            List::Shared(_) => None,
        }
    }

    /// The value of an attribute. Names are compared without regard to case.
    #[inline]
    pub fn attr(&self, name: &str) -> Option<&str> {
        let found =
            self.attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name));
        found.map(Attribute::value)
    }

    /// The class names.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        let class = self.attributes.iter().find(|attribute| attribute.role == AttributeRole::Class);
        class.map_or("", Attribute::value).split_ascii_whitespace()
    }

    #[doc(hidden)]
    pub fn __classes_to_match(&self) -> impl Iterator<Item = &str> {
        self.classes().chain(
            self.rare.iter().flat_map(|rare| rare.unwritten_classes.split_ascii_whitespace()),
        )
    }

    #[doc(hidden)]
    pub fn __set_unwritten_classes(&mut self, classes: Str) {
        self.rare.get_or_insert_default().unwritten_classes = classes;
    }

    #[doc(hidden)]
    pub fn __has_fallback(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.has_fallback)
    }

    #[doc(hidden)]
    pub fn __note_fallback(&mut self) {
        self.rare.get_or_insert_default().has_fallback = true;
    }

    /// The element's own style, the strongest layer.
    #[inline]
    pub fn style(&self) -> &Style {
        &self.style
    }

    /// What stylesheets gave the element.
    #[inline]
    pub fn sheet_style(&self) -> &Style {
        self.rare.as_ref().map_or(&NO_STYLE, |rare| &rare.sheet)
    }

    /// What its component gave the element. A [`Preset`] depends on the context, so its part is
    /// here only in a tree from `Renderer::resolve`.
    #[inline]
    pub fn default_style(&self) -> &Style {
        self.rare.as_ref().map_or(&NO_STYLE, |rare| &rare.defaults)
    }

    /// The preset that has yet to add to the element's defaults.
    pub fn preset(&self) -> Option<&'static Preset> {
        self.preset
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

    #[inline]
    pub(crate) fn has_only_preset(&self) -> bool {
        self.rare.is_none() && self.style.is_empty()
    }

    /// The element's own style, or a stylesheet's, if no other layer lies over its preset.
    #[inline]
    pub(crate) fn lone_layer(&self) -> Option<&[Declaration]> {
        match &self.rare {
            None => Some(&self.style.0),
            Some(rare) if !rare.defaults.is_empty() => None,
            Some(rare) if rare.sheet.is_empty() => Some(&self.style.0),
            Some(rare) => self.style.is_empty().then_some(&rare.sheet.0),
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __with_children(&self, children: Node) -> Self {
        Self {
            tag: self.tag.clone(),
            attributes: self.attributes.clone(),
            style: self.style.clone(),
            children,
            rare: self.rare.clone(),
            ..*self
        }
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

    /// Whether nothing about the element could keep it out of a tree.
    #[inline]
    pub(crate) fn needs_no_check(&self) -> bool {
        self.has_only_preset() && self.tag.is_html() && !self.tag.is_void()
    }

    #[inline(never)]
    pub(crate) fn check(&self) -> Result<(), RenderError> {
        self.tag.check()?;
        self.style.check()?;
        if let Some(rare) = &self.rare {
            rare.fault.clone().map_or(Ok(()), Err)?;
            rare.defaults.check()?;
            rare.sheet.check()?;
        }
        if self.tag.is_void() && !self.children.is_empty() {
            let message = format!("`<{}>` cannot have children; put them after it", self.tag);
            return Err(RenderError::new(ErrorKind::Tag, message));
        }
        if self.tag == Tag::META
            && self
                .attr("http-equiv")
                .is_some_and(|name| name.trim().eq_ignore_ascii_case("refresh"))
        {
            let message = "a `refresh` meta can send the reader to any URL; use a link instead";
            return Err(RenderError::new(ErrorKind::Attribute, message));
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
