//! `Fields`, for a struct that derives it and for a template's props.

mod serde;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Error, Generics, Member, Result, Type};

use crate::component::types::{inside, inside_option};
use crate::paths::Support;
use serde::Serde;

pub(crate) fn derive(item: TokenStream) -> Result<TokenStream> {
    let DeriveInput { attrs, ident, generics, data, .. } = syn::parse2(item)?;
    let Data::Struct(structure) = data else {
        let message =
            "`Fields` is for a struct; to show anything else in a template, give it `Display`";
        return Err(Error::new(ident.span(), message));
    };
    let fields = structure.fields.members().zip(&structure.fields);
    let fields: Vec<_> = fields.map(|(member, it)| (member, &it.ty, &it.attrs[..])).collect();
    Ok(implement(&ident, &generics, &attrs, &fields, &Support::find()))
}

pub(crate) fn implement(
    name: &Ident,
    generics: &Generics,
    attributes: &[Attribute],
    fields: &[(Member, &Type, &[Attribute])],
    support: &Support,
) -> TokenStream {
    let outer = Serde::of(attributes);
    let members = fields.iter().map(|(member, ty, attributes)| {
        let (own, label, kind) = (Serde::of(attributes), label(member), kind(ty, support));
        let is_newtype = fields.len() == 1 && matches!(member, Member::Unnamed(_));
        let key = match is_newtype || own.has_any(&["flatten"]) || outer.has_any(&["transparent"]) {
            true => quote!(Flattened),
            false => {
                let key = own.value("rename").unwrap_or_else(|| outer.renamed(&label));
                quote!(Named(#key))
            }
        };
        let presence = match () {
            _ if own.has_any(&["skip", "skip_serializing"]) => quote!(Never),
            _ if own.has_any(&["with", "serialize_with"]) || outer.has_any(&["into"]) => {
                quote!(Converted)
            }
            _ if own.has_any(&["skip_serializing_if"]) => quote!(Sometimes),
            _ => quote!(Always),
        };
        quote!(#support::Member {
            name: #label,
            key: #support::Key::#key,
            presence: #support::Presence::#presence,
            kind: || #kind,
        })
    });
    let gathers = fields.iter().map(|(member, ty, _)| {
        let gather = gather(ty, support);
        quote!(#support::Sink::part(sink, |sink| { let value = &self.#member; #gather });)
    });
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let label = name.unraw().to_string();
    quote! {
        const _: () = {
            #[allow(unused_imports)]
            use #support::{ByDisplay as _, ByFields as _, ByNothing as _};

            #[automatically_derived]
            #[allow(unused_variables, clippy::all)]
            impl #impl_generics #support::types::Fields for #name #type_generics #where_clause {
                fn __kind() -> #support::Kind {
                    #support::Kind::Struct(#label, const { &[#(#members),*] })
                }

                #[inline]
                fn __gather(&self, sink: &mut impl #support::Sink) { #(#gathers)* }
            }
        };
    }
}

/// The name by which a template finds a field.
pub(crate) fn label(member: &Member) -> String {
    match member {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(index) => index.index.to_string(),
    }
}

/// What a list holds. Lists and options are told by their spelling, so that what is in them may be a type
/// that only has `Display`.
fn item_of(ty: &Type) -> Option<&Type> {
    match ty {
        Type::Array(array) => Some(&array.elem),
        Type::Slice(slice) => Some(&slice.elem),
        Type::Reference(reference) => item_of(&reference.elem),
        Type::Group(group) => item_of(&group.elem),
        _ => inside(ty, "Vec"),
    }
}

fn kind(ty: &Type, support: &Support) -> TokenStream {
    match (inside_option(ty).map(|it| kind(it, support)), item_of(ty).map(|it| kind(it, support))) {
        (Some(inner), _) => quote!(#support::Kind::Optional(|| #inner)),
        (_, Some(item)) => quote!(#support::Kind::List(|| #item)),
        _ => quote!((&&&#support::Probe::<#ty>::NEW).kind()),
    }
}

/// A statement that gives `value` to `sink`.
fn gather(ty: &Type, support: &Support) -> TokenStream {
    let of = |ty| gather(ty, support);
    match (inside_option(ty).map(of), item_of(ty).map(of)) {
        (Some(inner), _) => quote!(#support::gather_option(value, sink, |value, sink| #inner)),
        (_, Some(item)) => quote!(#support::gather_list(&value[..], sink, |value, sink| #item)),
        _ => quote!((&&&#support::Probe::<#ty>::NEW).gather(value, sink)),
    }
}
