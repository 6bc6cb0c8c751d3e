//! Writes a component's tag as calls to its builder, each spanned at its prop.

use ferrum_core::__private::check::UrlUse;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Lifetime, Lit, LitStr, Path, Result};

use super::generate::{Generator, Parent, check_characters, check_url, hidden};
use super::passed::variable;
use super::syntax::{Attribute, Name, Node, Tag, Value};
use crate::{attributes, style};

impl Generator {
    pub(super) fn component(&self, path: &Path, tag: &Tag) -> Result<TokenStream> {
        let (span, support) = (tag.name.span, &self.support);
        let (start, names, kept) =
            (hidden("start", span), hidden("names", span), hidden("kept", span));
        let (mut named, mut setters) = (quote!(#start), TokenStream::new());
        let label = self.next_label();
        let (mut styling, mut may_have_attributes) = (None, false);
        for attribute in &tag.attributes {
            match attribute {
                Attribute::Named(name, _)
                    if name.text == "children" && !tag.children.is_empty() =>
                {
                    return Err(name.error(
                        "`children` is given twice, here and between the tags; remove one",
                    ));
                }
                Attribute::Named(_, value) if value.is_none() => {}
                Attribute::Named(name, value) if attributes::is_prefixed(&name.text) => {
                    value.as_text().map_or(Ok(()), check_characters)?;
                    let (text, value) = (LitStr::new(&name.text, name.span), value.tokens(name));
                    setters.extend(
                        quote_spanned!(name.span=> .__attribute(#text, #value).__keep(&mut #kept)),
                    );
                    may_have_attributes = true;
                }
                Attribute::Named(name, value) => {
                    let setter = setter(name)?;
                    let value = self.prop_value(
                        name,
                        value,
                        &quote_spanned!(name.span=> #names.#setter),
                        &label,
                    )?;
                    setters.extend(quote_spanned!(name.span=> .#setter(#value)));
                    // It is unknown to most components, but has an error of its own.
                    if name.text != "className" {
                        named = quote_spanned!(name.span=> #names.#setter.of(#named));
                    }
                    if name.text == "className" || attributes::NAMED.contains(&name.text.as_str()) {
                        setters.extend(quote_spanned!(name.span=> .__keep(&mut #kept)));
                        may_have_attributes = true;
                    }
                }
                Attribute::Mixin(mixin) => {
                    let (span, support) = (mixin.span(), self.support.at(mixin.span()));
                    let is_styling = |it: &&Attribute| match it {
                        Attribute::Named(name, _) => name.text == "style" || name.text == "class",
                        Attribute::Mixin(_) => true,
                    };
                    if tag.attributes.iter().filter(is_styling).count() > 1 {
                        let message = "this gives `style` and `class`, so give them no other way; `{..styling.over(style)}` adds a style beneath";
                        return Err(Error::new_spanned(mixin, message));
                    }
                    let (style, class) = (hidden("style", span), hidden("class", span));
                    styling = Some(quote_spanned!(span=>
                        #[allow(unused_mut)]
                        let (#style, #class, mut #kept) = #support::StylingProps::into_props(#mixin);
                    ));
                    named = quote_spanned!(span=> #names.style.of(#names.class.of(#named)));
                    setters.extend(quote_spanned!(span=> .style(#style).class(#class)));
                }
            }
        }
        let (mut prelude, mut builder) =
            (TokenStream::new(), quote_spanned!(span=> #path::builder()));
        let mut render = quote_spanned!(span=> .__render());
        if may_have_attributes {
            prelude.extend(quote!(use #support::BuilderFallbacks as _;));
        }
        if may_have_attributes || styling.is_some() {
            let fresh = || quote!(let mut #kept = #support::Attributes::default(););
            prelude.extend(styling.unwrap_or_else(fresh));
            render = quote_spanned!(span=> .__render_with(#kept));
        }
        if !setters.is_empty() {
            prelude.extend(quote!(let #start = #builder; let #names = #start.__props();));
            builder = quote!(#named #setters);
        }
        let location = self.location(span);
        let finish = quote_spanned!(span=> .__check(()).build() #render .at(#location));
        let has_fields =
            tag.attributes.iter().any(|it| matches!(it, Attribute::Named(_, Value::Field(..))));
        let after_prelude = |tag: TokenStream| match (prelude.is_empty(), has_fields) {
            (true, _) => tag,
            (_, false) => quote_spanned!(span=> ({ #prelude #tag })),
            (_, true) => {
                quote_spanned!(Span::mixed_site().located_at(span)=> (#label: { #prelude #tag }))
            }
        };
        if tag.children.is_empty() {
            return Ok(after_prelude(quote!(#builder #finish)));
        }
        let (props, children) = (hidden("props", span), hidden("children", tag.children_span));
        let overfull =
            overfull_column(&tag.children).map(|span| quote_spanned!(span=> .overfull(())));
        let collector = quote_spanned!(span=> #props.__collector() #overfull);
        let collected = self.collected(Parent::Component, collector, &tag.children)?;
        let support = self.support.at(tag.children_span);
        let with_children =
            quote_spanned!(tag.children_span=> #props.children(#support::given(#children)));
        // A `match` keeps alive the temporaries that props borrow.
        Ok(after_prelude(quote_spanned!(span=> (match #builder {
            #props => {
                let #children = #collected;
                #with_children #finish
            }
        }))))
    }

    /// An outline leaves out a tag that needs a value, by breaking to its label.
    fn next_label(&self) -> Lifetime {
        Lifetime::new(
            &format!("'tag{}", self.tags.replace(self.tags.get() + 1)),
            Span::mixed_site(),
        )
    }

    /// `field` is the prop's `PropName`.
    fn prop_value(
        &self,
        name: &Name,
        value: &Value,
        field: &TokenStream,
        label: &Lifetime,
    ) -> Result<TokenStream> {
        match value {
            Value::Field(arguments, span) => {
                let (support, it) = (self.support.at(*span), hidden("picked", *span));
                return Ok(quote_spanned!(*span=> #field.lend(&match #field.pick(#arguments) {
                    ::core::option::Option::Some(#it) => #it,
                    ::core::option::Option::None => break #label #support::Child::new(#support::types::Node::empty()),
                })));
            }
            Value::Expression(expression)
                if let Some(passed) =
                    variable(expression).filter(|it| self.passed.contains(it)) =>
            {
                // A block would drop the temporaries that the prop borrows.
                return Ok(
                    quote_spanned!(expression.span()=> (#field.pass(&#passed), #expression).1),
                );
            }
            _ => {}
        }
        let Some(text) = value.as_text() else { return Ok(value.tokens(name)) };
        check_characters(text)?;
        match name.text.rsplit('_').next() {
            Some("style") if name.text == "style" => return style::literal(text, &self.support),
            Some("href" | "link") => check_url(text, UrlUse::Link)?,
            Some("src" | "url" | "image" | "poster" | "icon") => check_url(text, UrlUse::Image)?,
            _ => {}
        }
        match style::typed_value(&text.value(), &self.support).filter(|_| name.text != "className")
        {
            Some(typed) => {
                let support = self.support.at(text.span());
                Ok(quote_spanned!(text.span()=> #support::given(#field.literal(#text, #typed))))
            }
            None => style::text_or_color(&name.text, text, &self.support),
        }
    }
}

/// The literal fraction with which the columns among `children` pass the whole.
fn overfull_column(children: &[Node]) -> Option<Span> {
    let attributes = children.iter().flat_map(|child| match child {
        Node::Tag(tag) if tag.name.text.rsplit("::").next() == Some("Column") => {
            &tag.attributes[..]
        }
        _ => &[],
    });
    let mut total = 0.0;
    attributes.into_iter().find_map(|attribute| match attribute {
        Attribute::Named(name, Value::Literal(Lit::Float(fraction))) if name.text == "width" => {
            total += fraction.base10_parse::<f64>().ok()?;
            (total > 1.001).then(|| fraction.span())
        }
        Attribute::Named(name, Value::Literal(Lit::Str(percent))) if name.text == "width" => {
            total += percent.value().strip_suffix('%')?.parse::<f64>().ok()? / 100.0;
            (total > 1.001).then(|| percent.span())
        }
        _ => None,
    })
}

fn setter(name: &Name) -> Result<Ident> {
    let text = &name.text;
    if text.contains(['-', ':']) || ["self", "super", "crate", "Self"].contains(&text.as_str()) {
        let message = format!(
            "`{text}` cannot be a prop; props are Rust names, like `{}`",
            text.replace(['-', ':'], "_")
        );
        return Err(name.error(message));
    }
    let is_keyword = syn::parse_str::<Ident>(text).is_err();
    Ok(if is_keyword { Ident::new_raw(text, name.span) } else { Ident::new(text, name.span) })
}
