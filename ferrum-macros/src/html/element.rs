//! Writes a lower-case tag.

use ferrum_core::__private::check::{AttributeRole, TagId, UrlUse};
use ferrum_core::__private::merge_tags::merge_tag_spans;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Lit, Result};

use super::generate::{Generator, check_characters, check_url, hidden};
use super::syntax::{Attribute, Name, Tag, Value};
use crate::style;
use crate::suggest::nearest;

/// Attributes that are written as one piece have to fit on a line.
const MAX_MARKUP_BYTES: usize = 400;

impl Generator {
    pub(super) fn element(&self, tag: &Tag) -> Result<TokenStream> {
        let (support, span) = (&self.support, tag.name.span);
        let tag_value = self.tag_value(&tag.name)?;
        check_required(tag)?;
        let element = hidden("element", span);
        // Leading literals are one static list. Styles and mixins come last, since a mixin may set
        // any attribute.
        let (mut constants, mut pushes, mut last) = (Vec::new(), Vec::new(), Vec::new());
        let (mut markup, mut roles) = (Some(String::new()), 0);
        for attribute in &tag.attributes {
            let (name, value) = match attribute {
                Attribute::Named(_, value) if value.is_none() => continue,
                Attribute::Named(name, value) => (name, value),
                Attribute::Mixin(mixin) => {
                    let support = support.at(mixin.span());
                    last.push(quote_spanned!(mixin.span()=> #support::types::Mixin::apply_to(#mixin, &mut #element);));
                    continue;
                }
            };
            if name.text == "className" {
                return Err(name.error("there is no `className`; write `class`"));
            }
            let role =
                AttributeRole::of(&name.text).map_err(|error| name.error(error.message()))?;
            if role == AttributeRole::Style {
                let style = value
                    .as_text()
                    .map_or_else(|| Ok(value.tokens(name)), |css| style::literal(css, support))?;
                last.push(quote!(#support::Make::add_style(&mut #element, #style);));
                continue;
            }
            let (text, role_name) = (&name.text, format_ident!("{}", format!("{role:?}")));
            match literal_text(value, role)? {
                Some(literal) if pushes.is_empty() => {
                    let is_clean = literal.len() <= 200
                        && !literal.contains(['&', '<', '>', '"', '\'', '\r', '\n']);
                    markup = markup
                        .filter(|_| is_clean)
                        .map(|markup| format!("{markup} {text}=\"{literal}\""));
                    // A width of the whole narrows nothing.
                    roles |= if role == AttributeRole::Width && literal == "100%" {
                        0
                    } else {
                        role.bit()
                    };
                    constants.push(quote!(#support::Make::attribute(#text, #literal, #support::AttributeRole::#role_name, #is_clean)));
                }
                literal => {
                    let value = literal.map_or_else(
                        || value.tokens(name),
                        |literal| quote!(#support::types::Str::from_static(#literal)),
                    );
                    pushes.push(quote!(#support::Make::push_attribute(&mut #element, #text, #support::AttributeRole::#role_name, #value);));
                }
            }
        }
        let (location, children) = (self.location(span), self.node(&tag.children)?);
        let literals = match constants.is_empty() {
            true => quote!(::core::option::Option::None),
            false => {
                let markup =
                    markup.filter(|markup| markup.len() <= MAX_MARKUP_BYTES).unwrap_or_default();
                quote!({
                    static ATTRIBUTES: #support::Literal<#support::types::Attribute> = #support::Literal { items: &[#(#constants),*], markup: #markup };
                    ::core::option::Option::Some(&ATTRIBUTES)
                })
            }
        };
        let node = if pushes.is_empty() && last.is_empty() {
            quote!(#support::types::Node::from(#support::Make::element(#tag_value, #location, #literals, #roles, #children)))
        } else {
            // Attributes are evaluated before children, as they are written.
            let children = (!tag.children.is_empty()).then(|| quote!(.with_child(#children)));
            quote!({
                let mut #element = #support::Make::element(#tag_value, #location, #literals, #roles, #support::types::Node::empty());
                #(#pushes)*
                #(#last)*
                #support::types::Node::from(#element #children)
            })
        };
        Ok(node)
    }

    fn tag_value(&self, name: &Name) -> Result<TokenStream> {
        let (support, text) = (&self.support, &name.text);
        let tag = ferrum_core::Tag::from(text);
        if let Some(fault) = TagId::fault_of(&tag) {
            return Err(name.error(fault.message()));
        }
        if tag.is_html() {
            let constant = format_ident!("{}", text.to_uppercase());
            return Ok(quote!(#support::types::Tag::#constant));
        }
        match nearest(text, TagId::names(), 1).filter(|_| !text.contains(['-', ':'])) {
            Some(known) => {
                Err(name.error(format!("`<{text}>` is not an HTML tag; did you mean `<{known}>`?")))
            }
            None => Ok(quote!(#support::types::Tag::from(#text))),
        }
    }
}

fn check_required(tag: &Tag) -> Result<()> {
    let has = |wanted: &str| {
        tag.attributes.iter().any(|attribute| match attribute {
            Attribute::Named(name, _) => name.text.eq_ignore_ascii_case(wanted),
            Attribute::Mixin(_) => true,
        })
    };
    match tag.name.text.as_str() {
        "img" if !has("alt") => Err(tag.name.error(
            "`<img>` needs `alt`; describe the image, or write `alt=\"\"` if it is decoration",
        )),
        "a" if !has("href") && !has("name") && !has("id") => {
            Err(tag.name.error("`<a>` needs `href`; add `href=\"https://…\"`"))
        }
        _ => Ok(()),
    }
}

/// The attribute's text, if it is known now.
fn literal_text(value: &Value, role: AttributeRole) -> Result<Option<String>> {
    Ok(match value {
        Value::Flag => Some(String::new()),
        Value::Literal(Lit::Int(number)) => {
            Some(number.base10_digits().to_owned()).filter(|_| number.suffix().is_empty())
        }
        Value::Literal(Lit::Str(text)) => {
            check_characters(text)?;
            match role {
                AttributeRole::Link => check_url(text, UrlUse::Link)?,
                AttributeRole::Image | AttributeRole::ImageSet => check_url(text, UrlUse::Image)?,
                // Outlook reads no other form.
                AttributeRole::BackgroundColor
                    if merge_tag_spans(&text.value()).next().is_none() =>
                {
                    let color = style::parse_color(text)?;
                    return Ok(Some(if color.is_opaque() {
                        color.to_string()
                    } else {
                        text.value()
                    }));
                }
                _ => {}
            }
            Some(text.value())
        }
        _ => None,
    })
}
