//! One prop: whether it is required, and what its setter takes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Error, Expr, ExprLit, Generics, Lit, Result, Token, Type, parse_quote};

use super::types::{inside_option, is_named, is_primitive, is_reference_to, mentions};
use crate::paths::Support;
use crate::style;

pub(super) struct Prop {
    pub(super) name: Ident,
    pub(super) ty: Type,
    /// Docs, and whatever else goes on the field.
    pub(super) attributes: Vec<Attribute>,
    fallback: Fallback,
    pub(super) has_own_default: bool,
    /// It is a string that the component only shows or hands on.
    pub(super) is_passed: bool,
}

enum Fallback {
    None,
    Default,
    Value(Box<Expr>),
}

impl Prop {
    pub(super) fn new(name: Ident, ty: Type, attributes: Vec<Attribute>) -> Result<Self> {
        let is_optional =
            inside_option(&ty).is_some() || name == "children" && is_named(&ty, "Node");
        let mut fallback = if is_optional { Fallback::Default } else { Fallback::None };
        let (ours, attributes): (Vec<_>, _) =
            attributes.into_iter().partition(|it| it.path().is_ident("prop"));
        let has_own_default = !ours.is_empty();
        for attribute in ours {
            attribute.parse_nested_meta(|meta| {
                if !meta.path.is_ident("default") {
                    return Err(
                        meta.error("write `#[prop(default)]` or `#[prop(default = value)]`")
                    );
                }
                let has_value = meta.input.peek(Token![=]);
                fallback = if has_value {
                    Fallback::Value(meta.value()?.parse()?)
                } else {
                    Fallback::Default
                };
                Ok(())
            })?;
        }
        if name == "build" {
            let message = "a prop cannot be named `build`, which its builder needs; rename it";
            return Err(Error::new(name.span(), message));
        }
        if let Fallback::Value(value) = &fallback
            && let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = &**value
            && is_named(&ty, "Color")
        {
            style::parse_color(text)?;
        }
        Ok(Self { name, ty, attributes, fallback, has_own_default, is_passed: false })
    }

    pub(super) fn is_required(&self) -> bool {
        matches!(self.fallback, Fallback::None)
    }

    /// Whether a string literal for it may be read as CSS.
    pub(super) fn has_css_form(&self) -> bool {
        let ty = inside_option(&self.ty).unwrap_or(&self.ty);
        let names = ["Align", "ColumnWidth", "Direction", "Length", "Sides", "VerticalAlign"];
        names.into_iter().any(|name| is_named(ty, name))
    }

    /// Whether it is a `String` or a `&str`, or an `Option` of one.
    pub(super) fn is_plain_string(&self) -> bool {
        let ty = inside_option(&self.ty).unwrap_or(&self.ty);
        ty.to_token_stream().to_string() == "String" || is_reference_to(ty, "str")
    }

    /// How it takes a template's field.
    pub(super) fn takes(&self) -> TokenStream {
        let (ty, is_passed) = (inside_option(&self.ty).unwrap_or(&self.ty), self.is_passed);
        let is_foreign =
            || mentions(ty.to_token_stream(), &|word| word == "url" || word == "reqwest");
        match () {
            _ if is_named(ty, "Str") => quote!(Text),
            _ if is_named(ty, "String") => quote!(OwnedText<#is_passed>),
            _ if is_reference_to(ty, "str") => quote!(BorrowedText<#is_passed>),
            _ if is_named(ty, "Url") && !is_foreign() => quote!(Link),
            _ if is_named(ty, "Node") => quote!(Child),
            _ if is_named(ty, "Items") => quote!(List),
            _ if matches!(ty, Type::Reference(_)) => quote!(Reference),
            _ => quote!(Value),
        }
    }

    pub(super) fn label(&self) -> String {
        self.name.unraw().to_string()
    }

    /// The expression for the prop's value when it is left out.
    pub(super) fn default(&self, generics: &Generics, support: &Support) -> Option<TokenStream> {
        let ty = &self.ty;
        let value = match &self.fallback {
            Fallback::None => return None,
            Fallback::Default => return Some(quote!(::core::default::Default::default())),
            Fallback::Value(value) => value,
        };
        Some(match (&**value, policy(ty, false, generics), inside_option(ty)) {
            (Expr::Lit(ExprLit { lit, .. }), Some(policy), None) => {
                let value = match lit {
                    Lit::Str(text) => style::text_or_color("color", text, support)
                        .unwrap_or_else(|_| quote!(#text)),
                    _ => quote!(#lit),
                };
                quote!(#support::Prop::<#ty, #support::#policy, _>::into_prop(#value))
            }
            _ => quote!(#value),
        })
    }

    pub(super) fn default_mentions(&self, names: &[String]) -> bool {
        let Fallback::Value(value) = &self.fallback else { return false };
        mentions(value.to_token_stream(), &|word| names.iter().any(|name| name == word))
    }

    /// The `#[builder]` attribute for the field, if it needs one.
    pub(super) fn builder_attribute(
        &self,
        generics: &Generics,
        support: &Support,
    ) -> Option<Attribute> {
        let (ty, inner) = (&self.ty, inside_option(&self.ty));
        let target = inner.unwrap_or(ty);
        let policy =
            policy(target, self.is_required(), generics).map(|policy| quote!(#support::#policy));
        let default = self.default(generics, support);
        let value = Ident::new("value", Span::mixed_site());
        let setter = match (&policy, &default) {
            (None, _) if inner.is_some() => quote!(strip_option),
            (None, _) => quote!(),
            (Some(_), _) if inner.is_some() && is_named(target, "Node") => {
                quote!(fn transform(#value: impl #support::types::Component) -> #ty { #support::optional_child(#value) })
            }
            (Some(policy), None) => {
                quote!(fn transform<__How>(#value: impl #support::Prop<#ty, #policy, __How>) -> #ty { #value.into_prop() })
            }
            (Some(policy), Some(default)) => {
                let or_default = match inner {
                    Some(_) => quote!(.or_else(|| #default)),
                    None => quote!(.unwrap_or_else(|| #default)),
                };
                quote!(fn transform<__How>(#value: impl #support::OptionalProp<#target, #policy, __How>) -> #ty {
                    #value.into_optional_prop() #or_default
                })
            }
        };
        let default = default.iter();
        let setter = (!setter.is_empty()).then(|| quote!(setter(#setter)));
        let options = quote!(#(default = #default,)* #setter);
        (!options.is_empty()).then(|| parse_quote!(#[builder(#options)]))
    }

    /// The prop's row in the table of its component's docs.
    pub(super) fn doc_row(&self) -> String {
        let lines = self.attributes.iter().filter_map(|attribute| {
            match &attribute.meta.require_name_value().ok()?.value {
                Expr::Lit(ExprLit { lit: Lit::Str(line), .. })
                    if attribute.path().is_ident("doc") =>
                {
                    Some(line.value())
                }
                _ => None,
            }
        });
        let ty = inside_option(&self.ty)
            .unwrap_or(&self.ty)
            .to_token_stream()
            .to_string()
            .replace(' ', "");
        let ty = ty.split_once("__private::types::").map_or(&*ty, |(_, name)| name);
        let required = if self.is_required() { " **Required.**" } else { "" };
        format!("| `{}` | `{ty}` |{required}{} |", self.label(), lines.collect::<String>())
    }
}

/// `None` for a setter that takes exactly the type, which lets Rust infer and coerce.
fn policy(ty: &Type, is_required: bool, generics: &Generics) -> Option<TokenStream> {
    let is_generic = |word: &str| {
        generics.type_params().any(|it| it.ident == word)
            || generics.const_params().any(|it| it.ident == word)
    };
    if mentions(ty.to_token_stream(), &|word| word == "dyn" || word == "fn") {
        None
    } else if is_reference_to(ty, "str") {
        Some(quote!(Borrowed))
    } else if matches!(ty, Type::Reference(_)) || mentions(ty.to_token_stream(), &is_generic) {
        (!is_required).then(|| quote!(Exact))
    } else if is_primitive(ty) {
        Some(quote!(Exact))
    } else if is_named(ty, "Node") {
        Some(quote!(AnyChild))
    } else {
        Some(quote!(Convert))
    }
}
