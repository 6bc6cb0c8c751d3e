//! Makes a prop's default hold when serde reads the props, as it does in a tag.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Generics, parse_quote};

use super::prop::Prop;
use super::types::mentions;
use crate::paths::Support;

/// Adds `#[serde(default = …)]` to the props that need it, and returns the functions that it names.
pub(super) fn defaults(
    name: &Ident,
    attributes: &[Attribute],
    generics: &Generics,
    props: &mut [&mut Prop],
    support: &Support,
) -> TokenStream {
    let has = |attributes: &[Attribute], kind: &str, words: &[&str]| {
        let mut of_kind = attributes.iter().filter(|it| it.path().is_ident(kind));
        of_kind.any(|it| mentions(it.to_token_stream(), &|word| words.contains(&word)))
    };
    if !has(attributes, "derive", &["Deserialize"])
        || has(attributes, "serde", &["default"])
        || !generics.params.is_empty()
    {
        return TokenStream::new();
    }
    let names: Vec<_> = props.iter().map(|prop| prop.name.to_string()).collect();
    let mut functions = TokenStream::new();
    for prop in props.iter_mut().filter(|prop| prop.has_own_default) {
        let Some(value) = prop.default(generics, support) else { continue };
        // serde's function cannot read another prop, as a builder's default can.
        let reads_a_prop = prop.default_mentions(&names);
        if reads_a_prop || has(&prop.attributes, "serde", &["default", "flatten"]) {
            continue;
        }
        let (function, ty) = (format_ident!("__default_{}", prop.label()), &prop.ty);
        functions.extend(quote!(impl #name { fn #function() -> #ty { #value } }));
        let path = format!("{name}::{function}");
        prop.attributes.push(parse_quote!(#[serde(default = #path)]));
    }
    functions
}
