//! `#[component]` on a struct, which implements `Component` itself.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Fields, ItemStruct, Result};

use super::prop::Prop;
use super::{Options, builder, serde};

pub(super) fn expand(mut item: ItemStruct, options: &Options) -> Result<TokenStream> {
    if let Some(subject) = &options.subject {
        return Err(Error::new_spanned(
            subject,
            "for a struct, write `fn subject` in its `impl Component`",
        ));
    }
    if let Fields::Unnamed(fields) = &item.fields {
        return Err(Error::new_spanned(fields, "props need names; write `{ name: Type }`"));
    }
    let support = &options.support;
    let mut props = Vec::new();
    for field in &mut item.fields {
        let Some(name) = field.ident.clone() else { continue };
        props.push(Prop::new(name, field.ty.clone(), std::mem::take(&mut field.attrs))?);
    }
    let defaults = serde::defaults(
        &item.ident,
        &item.attrs,
        &item.generics,
        &mut props.iter_mut().collect::<Vec<_>>(),
        support,
    );
    for (field, prop) in item.fields.iter_mut().zip(&props) {
        field.attrs.clone_from(&prop.attributes);
        field.attrs.extend(prop.builder_attribute(&item.generics, support));
    }

    let (name, child) = (&item.ident, options.child_type());
    let (impl_generics, type_generics, where_clause) = item.generics.split_for_impl();
    let definition = if matches!(item.fields, Fields::Unit) {
        // typed-builder takes no unit struct, so this one's builder is written here.
        let (visibility, builder) = (&item.vis, quote::format_ident!("{name}Builder"));
        quote! {
            #item
            #[doc(hidden)]
            #visibility struct #builder<State>(State);
            #[allow(dead_code)]
            impl #name {
                /// Starts the component without `html!`.
                #visibility fn builder() -> #builder<()> { #builder(()) }
            }
            #[allow(dead_code, missing_docs)]
            impl #builder<()> {
                #visibility fn build(self) -> #name { #name }
            }
        }
    } else {
        let derive = builder::derive(name, options);
        quote!(#derive #item)
    };
    let hidden_methods = builder::hidden_methods(
        name,
        &item.generics,
        &props.iter().collect::<Vec<_>>(),
        false,
        options,
    );
    Ok(quote! {
        #definition
        #defaults
        #hidden_methods

        #[doc(hidden)]
        #[allow(dead_code, unreachable_pub)]
        impl #impl_generics #name #type_generics #where_clause {
            #[inline]
            pub fn __render(self) -> #child where Self: #support::types::Component {
                #child::new(#support::types::Component::into_node(self))
            }

            #[inline]
            pub fn __render_with(self, _: #support::Attributes) -> #child where Self: #support::types::Component {
                self.__render()
            }
        }
    })
}
