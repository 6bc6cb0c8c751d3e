//! Setting and reading an element's attributes.

use super::{AttributeRole, Form};
use crate::check::check_merge_tags;
use crate::template::Watch;
use crate::{Attribute, AttributeValue, Element, Str};

impl Element {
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
            use AttributeRole::{BackgroundColor, Dir, ImageSet, Lang, Width};
            if matches!(role, BackgroundColor | Dir | ImageSet | Lang | Width) {
                Watch::read(value.text.unwatched());
            }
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
        if class.unwatched().is_empty() {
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

    /// The value of an attribute. Names are compared without regard to case.
    #[inline]
    pub fn attr(&self, name: &str) -> Option<&str> {
        let found =
            self.attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name));
        // The library only copies these, or asks `Watch` about them. Any other it may interpret.
        let is_copied = matches!(name, "href" | "src" | "alt" | "title");
        found.map(|found| if is_copied { found.value() } else { found.value.as_str() })
    }

    /// The class names.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        let class = self.attributes.iter().find(|attribute| attribute.role == AttributeRole::Class);
        class.map_or("", |class| &class.value).split_ascii_whitespace()
    }
}
