//! What an imported template has and Rust cannot write. The importer has checked all of it.

use std::collections::HashSet;

use ecow::EcoVec;

use super::{AttributeRole, Form};
use crate::error::{Advice, excerpt};
use crate::list::List;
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

/// Whether `edited` differs from `classes` only by plain words, and by signs that it has lost.
fn adds_no_sign(classes: &str, edited: &str) -> bool {
    let mut known = classes.chars();
    let mut signs = edited.chars().filter(|c| !c.is_ascii_alphanumeric() && !" -_".contains(*c));
    signs.all(|sign| known.any(|it| it == sign))
}

/// What the importer sets on an element, and the HTML writer reads.
pub trait FromFile {
    /// Makes room for exactly so many.
    fn reserve_attributes(&mut self, count: usize);

    /// Adds an attribute, or the style's tail, whose `value` is written as `html` between `quote`s.
    fn push_spelled_attr(
        &mut self,
        name: (&str, AttributeRole),
        value: &str,
        spelling: (&'static str, &str),
    );

    /// The quote and the HTML for one of its attributes, and any classes that it has gained since.
    fn spelling<'a>(&'a self, attribute: &'a Attribute) -> Option<(&'static str, &'a str, String)>;

    /// Adds an attribute that the element does not have.
    fn push_attr(&mut self, name: &str, role: AttributeRole, value: impl Into<AttributeValue>);

    /// Adds another element's attribute.
    fn copy_attr(&mut self, attribute: &Attribute);

    /// Adds merge tags in the place of attributes, with any attributes between them.
    fn push_attribute_markup(&mut self, markup: &str);

    /// Replaces the first such stretch.
    fn replace_attribute_markup(&mut self, markup: &str);

    /// Sets CSS that follows the layers as it was written.
    fn set_style_tail(&mut self, css: &str, has_merge_tags: bool);

    /// That CSS, if there is any.
    fn style_tail(&self) -> Option<&Attribute>;

    /// `doctype` runs from `<!` to the first `>`.
    fn set_doctype(&mut self, doctype: &str) -> Result<(), RenderError>;

    /// The doctype of the file whose `<html>` this is.
    fn doctype(&self) -> Option<&Str>;
}

impl FromFile for Element {
    fn reserve_attributes(&mut self, count: usize) {
        if count > 0 && self.attributes.is_empty() {
            self.attributes = List::Shared(EcoVec::with_capacity(count));
        }
    }

    fn push_spelled_attr(
        &mut self,
        (name, role): (&str, AttributeRole),
        value: &str,
        (quote, html): (&'static str, &str),
    ) {
        let (name, value) = (Str::from(name), Str::from(value));
        match role {
            AttributeRole::Style => self.set_style_tail(&value, true),
            _ => self.copy_attr(&Attribute {
                name: name.clone(),
                value: value.clone(),
                role,
                form: Form::MergeTags,
            }),
        }
        self.remnants_mut().spellings.push(Spelling { name, value, quote, html: html.into() });
    }

    fn spelling<'a>(&'a self, attribute: &'a Attribute) -> Option<(&'static str, &'a str, String)> {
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

    fn push_attr(&mut self, name: &str, role: AttributeRole, value: impl Into<AttributeValue>) {
        self.push_attribute(name.into(), role, value.into());
    }

    fn copy_attr(&mut self, attribute: &Attribute) {
        self.roles |= attribute.role.bit();
        self.attributes.to_mut().push(attribute.clone());
    }

    fn push_attribute_markup(&mut self, markup: &str) {
        let (name, role) = (Str::default(), AttributeRole::Plain);
        self.copy_attr(&Attribute { name, value: markup.into(), role, form: Form::Markup });
    }

    fn replace_attribute_markup(&mut self, markup: &str) {
        let attributes = self.attributes.to_mut().make_mut();
        attributes
            .iter_mut()
            .filter(|it| it.form == Form::Markup)
            .take(1)
            .for_each(|it| it.value = markup.into());
    }

    fn set_style_tail(&mut self, css: &str, has_merge_tags: bool) {
        let (name, role) = (Str::from_static("style"), AttributeRole::Style);
        let form = if has_merge_tags { Form::MergeTags } else { Form::Text };
        self.remnants_mut().style_tail = Some(Attribute { name, value: css.into(), role, form });
    }

    fn style_tail(&self) -> Option<&Attribute> {
        self.remnants()?.style_tail.as_ref()
    }

    fn set_doctype(&mut self, doctype: &str) -> Result<(), RenderError> {
        let is_plain =
            |byte: u8| byte != b'<' && (byte.is_ascii_graphic() || byte.is_ascii_whitespace());
        if doctype.len() > MAX_DOCTYPE_BYTES
            || !doctype.ends_with('>')
            || !doctype.bytes().skip(1).all(is_plain)
        {
            let message = Advice::new(
                format_args!("{} is not a doctype", excerpt(doctype)),
                "write `<!DOCTYPE html>`",
            );
            return Err(message.into_error(RenderErrorKind::Tag));
        }
        self.remnants_mut().doctype = Some(doctype.into());
        Ok(())
    }

    fn doctype(&self) -> Option<&Str> {
        self.remnants()?.doctype.as_ref()
    }
}
