//! What an imported template has and Rust cannot write. The importer has checked all of it.

use std::collections::HashSet;

use ecow::EcoVec;

use super::{AttributeRole, Form};
use crate::list::List;
use crate::string::excerpt;
use crate::{Attribute, AttributeValue, Element, RenderError, RenderErrorKind, Str};

const MAX_DOCTYPE_BYTES: usize = 300;

/// Boxed apart, since few even of imported elements have any of it.
#[derive(Clone, Default)]
pub(super) struct Remnants {
    /// CSS that follows the layers as it was written.
    style_tail: Option<Attribute>,
    /// The doctype of the file whose `<html>` this is.
    doctype: Option<Str>,
    spellings: Vec<Spelling>,
}

/// How the file wrote a value that an engine will read.
#[derive(Clone)]
struct Spelling {
    name: Str,
    value: Str,
    quote: &'static str,
    html: Str,
}

impl Element {
    fn remnants(&self) -> Option<&Remnants> {
        self.rare.as_ref()?.imported.as_deref()
    }

    fn remnants_mut(&mut self) -> &mut Remnants {
        self.rare.get_or_insert_default().imported.get_or_insert_default()
    }
}

#[doc(hidden)]
impl Element {
    pub fn __reserve_attributes(&mut self, count: usize) {
        if count > 0 && self.attributes.is_empty() {
            self.attributes = List::Shared(EcoVec::with_capacity(count));
        }
    }

    /// Adds an attribute, or the style's tail, whose `value` is written as `html` between `quote`s.
    pub fn __push_spelled_attr(
        &mut self,
        (name, role): (&str, AttributeRole),
        value: &str,
        (quote, html): (&'static str, &str),
    ) {
        let (name, value) = (Str::from(name), Str::from(value));
        match role {
            AttributeRole::Style => self.__set_style_tail(&value, true),
            _ => self.__copy_attr(&Attribute {
                name: name.clone(),
                value: value.clone(),
                role,
                form: Form::MergeTags,
            }),
        }
        self.remnants_mut().spellings.push(Spelling { name, value, quote, html: html.into() });
    }

    /// The quote and the HTML for one of its attributes, and any classes that it has gained since.
    pub fn __spelling<'a>(
        &'a self,
        attribute: &'a Attribute,
    ) -> Option<(&'static str, &'a str, String)> {
        let spelling = self.remnants()?.spellings.iter().find(|it| it.name == attribute.name)?;
        let mut added = String::new();
        if attribute.value != spelling.value {
            if attribute.role != AttributeRole::Class || spelling.quote.is_empty() {
                return None;
            }
            // A stylesheet renames a class that needs an escape, even between merge tags.
            if spelling.html == spelling.value && adds_no_sign(&spelling.value, &attribute.value) {
                return Some((spelling.quote, &attribute.value, added));
            }
            let known: HashSet<_> = spelling.value.split_ascii_whitespace().collect();
            let gained = attribute.value.split_ascii_whitespace().filter(|it| !known.contains(it));
            added.extend(gained.flat_map(|class| [" ", class]));
        }
        Some((spelling.quote, &spelling.html, added))
    }

    /// Adds an attribute that the element does not have.
    pub fn __push_attr(
        &mut self,
        name: &str,
        role: AttributeRole,
        value: impl Into<AttributeValue>,
    ) {
        self.push_attribute(name.into(), role, value.into());
    }

    pub fn __copy_attr(&mut self, attribute: &Attribute) {
        self.roles |= attribute.role.bit();
        self.attributes.to_mut().push(attribute.clone());
    }

    /// Adds merge tags in the place of attributes, with any attributes between them.
    pub fn __push_attribute_markup(&mut self, markup: &str) {
        let (name, role) = (Str::default(), AttributeRole::Plain);
        self.__copy_attr(&Attribute { name, value: markup.into(), role, form: Form::Markup });
    }

    pub fn __replace_attribute_markup(&mut self, markup: &str) {
        let attributes = self.attributes.to_mut().make_mut();
        attributes
            .iter_mut()
            .filter(|it| it.form == Form::Markup)
            .take(1)
            .for_each(|it| it.value = markup.into());
    }

    pub fn __set_style_tail(&mut self, css: &str, has_merge_tags: bool) {
        let (name, role) = (Str::from_static("style"), AttributeRole::Style);
        let form = if has_merge_tags { Form::MergeTags } else { Form::Text };
        self.remnants_mut().style_tail = Some(Attribute { name, value: css.into(), role, form });
    }

    pub fn __style_tail(&self) -> Option<&Attribute> {
        self.remnants()?.style_tail.as_ref()
    }

    /// `doctype` runs from `<!` to the first `>`.
    pub fn __set_doctype(&mut self, doctype: &str) -> Result<(), RenderError> {
        let is_plain =
            |byte: u8| byte != b'<' && (byte.is_ascii_graphic() || byte.is_ascii_whitespace());
        if doctype.len() > MAX_DOCTYPE_BYTES
            || !doctype.ends_with('>')
            || !doctype.bytes().skip(1).all(is_plain)
        {
            let message = format!("{} is not a doctype; write `<!DOCTYPE html>`", excerpt(doctype));
            return Err(RenderError::new(RenderErrorKind::Tag, message));
        }
        self.remnants_mut().doctype = Some(doctype.into());
        Ok(())
    }

    pub fn __doctype(&self) -> Option<&Str> {
        self.remnants()?.doctype.as_ref()
    }
}

/// Whether `edited` differs from `classes` only by plain words, and by signs that it has lost.
fn adds_no_sign(classes: &str, edited: &str) -> bool {
    let mut known = classes.chars();
    let mut signs = edited.chars().filter(|c| !c.is_ascii_alphanumeric() && !" -_".contains(*c));
    signs.all(|sign| known.any(|it| it == sign))
}
