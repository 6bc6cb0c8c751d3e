//! What an imported template has and Rust cannot write. The importer has checked all of it.

use super::{AttributeRole, Form};
use crate::string::excerpt;
use crate::{Attribute, AttributeValue, Element, RenderError, RenderErrorKind, Str};

const MAX_DOCTYPE_BYTES: usize = 300;

#[doc(hidden)]
impl Element {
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

    pub fn __set_style_tail(&mut self, css: &str, has_merge_tags: bool) {
        let (name, role) = (Str::from_static("style"), AttributeRole::Style);
        let form = if has_merge_tags { Form::MergeTags } else { Form::Text };
        self.rare.get_or_insert_default().style_tail =
            Some(Attribute { name, value: css.into(), role, form });
    }

    pub fn __style_tail(&self) -> Option<&Attribute> {
        self.rare.as_ref()?.style_tail.as_ref()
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
        self.rare.get_or_insert_default().doctype = Some(doctype.into());
        Ok(())
    }

    pub fn __doctype(&self) -> Option<&Str> {
        self.rare.as_ref()?.doctype.as_ref()
    }
}
