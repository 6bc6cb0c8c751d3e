//! The builder's derive, and the hidden methods through which `html!` gives clear errors.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{GenericParam, Generics, parse_quote};

use super::Options;
use super::prop::Prop;

pub(super) fn derive(name: &Ident, options: &Options) -> TokenStream {
    let support = &options.support;
    let doc =
        format!("Starts a `{name}` without `html!`. Call a method for each prop, then `build`.");
    quote! {
        #[derive(#support::typed_builder::TypedBuilder)]
        #[builder(crate_module_path = #support::typed_builder, builder_method(doc = #doc))]
    }
}

pub(super) fn hidden_methods(
    name: &Ident,
    generics: &Generics,
    props: &[&Prop],
    options: &Options,
) -> TokenStream {
    let support = &options.support;
    let builder = format_ident!("{name}Builder");
    // typed-builder gives each prop a parameter that is `()` until it is set, and then `(T,)`.
    let states: Vec<_> = (0..props.len()).map(|index| format_ident!("__State{index}")).collect();
    let arguments = generics.params.iter().map(|parameter| match parameter {
        GenericParam::Lifetime(it) => quote::ToTokens::to_token_stream(&it.lifetime),
        GenericParam::Type(syn::TypeParam { ident, .. })
        | GenericParam::Const(syn::ConstParam { ident, .. }) => quote!(#ident),
    });
    let mut all_generics = generics.clone();
    all_generics.params.extend(states.iter().map(|state| -> GenericParam { parse_quote!(#state) }));
    let (impl_generics, _, where_clause) = all_generics.split_for_impl();

    let (mut traits, mut bounds) = (Vec::new(), Vec::new());
    let (mut checked_type, mut checked) = (quote!(Self), quote!(self));
    for (prop, state) in props.iter().zip(&states).filter(|(prop, _)| prop.is_required()) {
        let (prop, given) = (prop.label(), format_ident!("Has_{}", prop.label()));
        let (message, label) =
            (format!("`<{name}>` needs the prop `{prop}`"), format!("add `{prop}=…`"));
        // The result's type goes through the trait, so a missing prop gives this error and no other.
        traits.push(quote! {
            #[diagnostic::on_unimplemented(message = #message, label = #label)]
            #[allow(non_camel_case_types, unreachable_pub)]
            pub trait #given {
                type Same<Builder>;
                fn pass<Builder>(builder: Builder) -> Self::Same<Builder>;
            }
            #[diagnostic::do_not_recommend]
            impl<Value> #given for (Value,) {
                type Same<Builder> = Builder;
                #[inline(always)]
                fn pass<Builder>(builder: Builder) -> Builder { builder }
            }
        });
        bounds.push(quote!(#state: #given));
        checked_type = quote!(<#state as #given>::Same<#checked_type>);
        checked = quote!(<#state as #given>::pass(#checked));
    }

    let refuse_children = (!props.iter().any(|prop| prop.name == "children")).then(|| {
        let (message, label) =
            (format!("`<{name}>` takes no children"), format!("put this after `<{name} … />`"));
        traits.push(quote! {
            #[diagnostic::on_unimplemented(message = #message, label = #label)]
            #[allow(unreachable_pub)]
            pub trait TakesChildren {}
        });
        quote!(
            pub fn children(self, _: impl TakesChildren) -> Self {
                self
            }
        )
    });
    let parent =
        if options.holds_columns { quote!(#support::Columns) } else { quote!(#support::Anything) };
    quote! {
        const _: () = {
            #(#traits)*

            #[doc(hidden)]
            #[allow(dead_code, unreachable_pub, clippy::all)]
            impl #impl_generics #builder<#(#arguments,)* (#(#states,)*)> #where_clause {
                #[inline(always)]
                pub fn __check(self) -> #checked_type where #(#bounds),* { #checked }

                #[inline(always)]
                pub fn __collector(&self) -> #support::Children<#parent> { ::core::default::Default::default() }

                #refuse_children
            }
        };
    }
}
