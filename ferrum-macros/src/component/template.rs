//! What `#[template]` writes where `#[component]` would call the function.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Block, Error, Generics, Member, Result, Signature};

use super::Options;
use super::prop::Prop;
use super::types::is_named;
use crate::fields;
use crate::template::{Rewriter, Scope};

/// The function, with its attributes for the struct and for the body.
pub(super) struct Template<'a> {
    pub(super) name: &'a Ident,
    pub(super) signature: &'a Signature,
    pub(super) attributes: [&'a [Attribute]; 2],
    pub(super) props: &'a [&'a Prop],
    pub(super) body: Block,
}

pub(super) fn check_generics(generics: &Generics) -> Result<()> {
    match generics.params.iter().find(|it| !matches!(it, syn::GenericParam::Lifetime(_))) {
        None => Ok(()),
        Some(parameter) => Err(Error::new_spanned(
            parameter,
            "a template is compiled for one type of props; name the type, or use `#[component]`",
        )),
    }
}

pub(super) fn implement(template: Template, options: &Options) -> TokenStream {
    let Template { name, signature, attributes: [attributes, body_attributes], props, mut body } =
        template;
    let (support, generics, output) = (&options.support, &signature.generics, &signature.output);
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    // Each language is compiled by itself, so the body can have the value.
    let (languages, props): (Vec<&Prop>, Vec<_>) =
        props.iter().partition(|prop| is_named(&prop.ty, "Lang"));
    let names: Vec<_> = props.iter().map(|prop| prop.name.clone()).collect();
    let members: Vec<_> = props
        .iter()
        .map(|it| (Member::Named(it.name.clone()), &it.ty, &it.attributes[..]))
        .collect();
    let fields = fields::implement(name, generics, attributes, &members, support);

    let mut rewriter = Rewriter::new(Scope { fields: names.clone(), ..Scope::default() }, support);
    let subject = match options.subject.clone() {
        Some(subject) => {
            let text = rewriter.text(subject);
            quote!(::core::option::Option::Some(#text))
        }
        None => quote!(::core::option::Option::None),
    };
    rewriter.visit_block_mut(&mut body);
    let (this, statements) = (Ident::new("this", Span::mixed_site()), &body.stmts);
    let language = Ident::new("language", Span::mixed_site());
    let language_names: Vec<_> = languages.iter().map(|prop| &prop.name).collect();
    let labels = props.iter().map(|prop| prop.label());
    let bindings = quote!(#(
        #[allow(unused_variables)]
        let #names = #this.member(#labels, |it| &it.#names);
    )* #(
        #[allow(unused_variables)]
        let #language_names = #this.language(|it| it.#language_names, #language);
    )*);
    let all_languages = match languages.first() {
        Some(Prop { ty, .. }) => {
            quote!(::core::option::Option::Some(<#ty as #support::types::Language>::__ALL))
        }
        None => quote!(::core::option::Option::None),
    };
    let lifetimes = generics.lifetimes().map(|_| quote!('static));
    let (any, label) = (quote!(#name::<#(#lifetimes),*>), name.to_string());
    quote! {
        #fields

        const _: () = {
            static BLUEPRINT: #support::Blueprint = #support::Blueprint {
                name: #label,
                kind: <#any as #support::types::Fields>::__kind,
                languages: #all_languages,
                outline: |#language| #support::Parts {
                    tree: #support::types::Component::into_node(#any::__body(#support::Field::traced(::core::option::Option::None), #language)),
                    subject: #any::__subject(#support::Field::traced(::core::option::Option::None), #language),
                },
            };

            impl #impl_generics #support::types::Template for #name #type_generics #where_clause {
                const __BLUEPRINT: &'static #support::Blueprint = &BLUEPRINT;
            }

            impl #impl_generics #support::Sample for #name #type_generics #where_clause {
                fn blueprint(&self) -> &'static #support::Blueprint { &BLUEPRINT }

                fn gather(&self, values: &mut #support::Values) {
                    #(#support::Sink::shape(values, #support::types::Language::__index(self.#language_names));)*
                    #support::types::Fields::__gather(self, values)
                }

                fn describe(&self, description: &mut #support::Description) {
                    #support::types::Fields::__gather(self, description)
                }

                fn trace(&self) -> #support::types::Node {
                    #support::types::Component::into_node(Self::__body(#support::Field::traced(::core::option::Option::Some(self)), 0))
                }
            }

            impl #impl_generics #support::types::Component for #name #type_generics #where_clause {
                fn render(&self) -> #support::types::Node {
                    #support::types::Component::into_node(Self::__body(#support::Field::real(self), 0))
                }

                fn subject(&self) -> ::core::option::Option<::std::string::String> {
                    Self::__subject(#support::Field::real(self), 0).map(::core::convert::Into::into)
                }

                #[inline]
                fn __template(&self) -> ::core::option::Option<&dyn #support::Sample> { ::core::option::Option::Some(self) }

                fn __blueprint() -> ::core::option::Option<&'static #support::Blueprint> {
                    ::core::option::Option::Some(&BLUEPRINT)
                }
            }
        };

        #[doc(hidden)]
        impl #impl_generics #name #type_generics #where_clause {
            #(#body_attributes)*
            fn __body(#this: #support::Field<'_, Self>, #language: usize) #output { #bindings #(#statements)* }

            fn __subject(#this: #support::Field<'_, Self>, #language: usize) -> ::core::option::Option<#support::types::Str> {
                #bindings
                #subject
            }
        }
    }
}
