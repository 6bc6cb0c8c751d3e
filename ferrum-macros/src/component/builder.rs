//! The builder's derive, and the hidden methods through which `html!` gives clear errors.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{GenericParam, Generics, parse_quote};

use super::Options;
use super::prop::Prop;
use crate::attributes;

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
    has_styling: bool,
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

    let (mut traits, mut bounds, mut outputs) = (Vec::new(), Vec::new(), Vec::new());
    let (mut checked_type, mut checked) = (quote!(Self), quote!(self));
    for (prop, state) in props.iter().zip(&states).filter(|(prop, _)| prop.is_required()) {
        let (prop, given) = (prop.label(), format_ident!("Has_{}", prop.label()));
        let (message, label) =
            (format!("`<{name}>` needs the prop `{prop}`"), format!("add `{prop}=…`"));
        // The result's type goes through the trait, so a missing prop gives this error and no other.
        // It is a parameter, since Rust would not call a method whose own signature cannot hold.
        // The bound is on an argument that is spanned at the tag, so that the error is shown there.
        traits.push(quote! {
            #[diagnostic::on_unimplemented(message = #message, label = #label)]
            #[allow(non_camel_case_types, unreachable_pub)]
            pub trait #given<State, Builder> {
                type Same;
                fn pass(builder: Builder) -> Self::Same;
            }
            #[diagnostic::do_not_recommend]
            impl<Tag, Value, Builder> #given<(Value,), Builder> for Tag {
                type Same = Builder;
                #[inline(always)]
                fn pass(builder: Builder) -> Builder { builder }
            }
        });
        let output = format_ident!("{state}Checked");
        bounds.push(quote!(__Tag: #given<#state, #checked_type, Same = #output>));
        checked = quote!(<__Tag as #given<#state, #checked_type>>::pass(#checked));
        checked_type = quote!(#output);
        outputs.push(output);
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
    let names_type = format_ident!("PropsOf{name}", span = Span::call_site());
    let is_free = |name: &&str| has_styling && props.iter().all(|prop| prop.name != name);
    let free: Vec<_> = attributes::NAMED.into_iter().filter(is_free).collect();
    let setters: Vec<_> = free.iter().map(|name| format_ident!("{name}")).collect();
    let take_attributes = has_styling.then(|| {
        quote! {
            pub fn __attribute(self, name: &'static str, value: impl #support::AttributeProp) -> #support::Attributed<Self> {
                #support::Attributed::new(self, name, value)
            }
            #(pub fn #setters(self, value: impl #support::AttributeProp) -> #support::Attributed<Self> {
                self.__attribute(#free, value)
            })*
        }
    });
    let names: Vec<_> = props.iter().map(|prop| &prop.name).chain(&setters).collect();
    let are_css = props.iter().map(|prop| prop.has_css_form()).chain(setters.iter().map(|_| false));
    let takes =
        props.iter().map(|prop| prop.takes()).chain(setters.iter().map(|_| quote!(Attribute)));
    quote! {
        const _: () = {
            #(#traits)*

            #[allow(dead_code, missing_debug_implementations, missing_docs, non_snake_case, unreachable_pub)]
            pub struct #names_type { #(pub #names: #support::PropName<#are_css, #support::takes::#takes>),* }

            #[doc(hidden)]
            #[allow(dead_code, unreachable_pub, clippy::all)]
            impl #impl_generics #builder<#(#arguments,)* (#(#states,)*)> #where_clause {
                #[inline(always)]
                pub fn __check<__Tag, #(#outputs),*>(self, _: __Tag) -> #checked_type where #(#bounds),* { #checked }

                #[inline(always)]
                pub fn __props(&self) -> #names_type { #names_type { #(#names: #support::PropName::NEW),* } }

                #[inline(always)]
                pub fn __collector(&self) -> #support::Children<#parent> { ::core::default::Default::default() }

                #refuse_children
                #take_attributes
            }
        };
    }
}
