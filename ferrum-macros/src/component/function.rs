//! `#[component]` on a function, which becomes a struct of its parameters.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{
    Error, FnArg, Generics, ItemFn, Lifetime, Pat, PatType, Result, ReturnType, parse_quote,
};

use super::prop::Prop;
use super::template::Template;
use super::types::{is_named, is_reference_to, mentions, name_elided};
use super::{Options, builder, passed, serde, template};
use crate::Author;

enum Parameter {
    Prop(Box<Prop>),
    /// `style`, then `class`.
    Styling(Box<[Prop; 2]>),
    Context,
}

impl Parameter {
    fn new(parameter: &mut PatType, generics: &mut Generics, options: &Options) -> Result<Self> {
        let (support, attributes) = (&options.support, std::mem::take(&mut parameter.attrs));
        let is_supplied =
            is_reference_to(&parameter.ty, "Context") || is_named(&parameter.ty, "Styling");
        if options.is_template && is_supplied {
            let message = "a template's parameters are all data; move what needs this into a `#[component]`, and use its tag";
            return Err(Error::new_spanned(&parameter.ty, message));
        }
        if is_reference_to(&parameter.ty, "Context") {
            return Ok(Self::Context);
        }
        if is_named(&parameter.ty, "Styling") {
            let prop = |name: &str, ty, doc: &str| {
                Prop::new(
                    format_ident!("{name}"),
                    ty,
                    vec![parse_quote!(#[prop(default)]), parse_quote!(#[doc = #doc])],
                )
            };
            let style = prop(
                "style",
                parse_quote!(#support::types::Style),
                " CSS that overrides the component's own.",
            )?;
            let class = prop(
                "class",
                parse_quote!(#support::types::Str),
                " Class names, for a stylesheet.",
            )?;
            return Ok(Self::Styling(Box::new([style, class])));
        }
        let Pat::Ident(pattern) = &*parameter.pat else {
            return Err(Error::new_spanned(
                &parameter.pat,
                "a prop needs a name; take it apart in the body",
            ));
        };
        if mentions(parameter.ty.to_token_stream(), &|word| word == "impl") {
            let message = "a prop cannot be `impl Trait`; name a type, which then takes whatever is `Into` it, or a type parameter";
            return Err(Error::new_spanned(&parameter.ty, message));
        }
        let lifetime = Lifetime::new("'props", Span::call_site());
        if name_elided(&mut parameter.ty, &lifetime)
            && generics.lifetimes().all(|it| it.lifetime != lifetime)
        {
            generics.params.insert(0, parse_quote!(#lifetime));
        }
        Prop::new(pattern.ident.clone(), (*parameter.ty).clone(), attributes)
            .map(|prop| Self::Prop(Box::new(prop)))
    }

    fn props(&self) -> &[Prop] {
        match self {
            Self::Prop(prop) => std::slice::from_ref(prop),
            Self::Styling(props) => &props[..],
            Self::Context => &[],
        }
    }

    fn props_mut(&mut self) -> &mut [Prop] {
        match self {
            Self::Prop(prop) => std::slice::from_mut(prop),
            Self::Styling(props) => &mut props[..],
            Self::Context => &mut [],
        }
    }

    /// The argument for the body, given how to `take` a field, and the tag's `attributes` if any.
    fn argument(
        &self,
        take: impl Fn(&Prop) -> TokenStream,
        attributes: Option<&TokenStream>,
        options: &Options,
    ) -> TokenStream {
        let (support, fields) = (&options.support, self.props().iter().map(take));
        match self {
            Self::Prop(_) => quote!(#(#fields)*),
            Self::Styling(_) => {
                let styling = quote!(#support::types::Styling::new(#(#fields),*));
                attributes.into_iter().fold(styling, |styling, attributes| {
                    quote!(#support::StylingParts::with_attributes(#styling, #attributes))
                })
            }
            Self::Context => quote!(cx),
        }
    }
}

pub(super) fn expand(function: ItemFn, options: &Options) -> Result<TokenStream> {
    let ItemFn { attrs, vis, mut sig, mut block } = function;
    if let Some(keyword) = sig.asyncness {
        return Err(Error::new_spanned(
            keyword,
            "a component cannot be `async`; load its data first, and pass it as props",
        ));
    }
    if matches!(sig.output, ReturnType::Default) {
        return Err(Error::new_spanned(&sig.ident, "a component returns its tree; add `-> Node`"));
    }
    let mut parameters = Vec::new();
    for input in &mut sig.inputs {
        let FnArg::Typed(parameter) = input else {
            return Err(Error::new_spanned(
                input,
                "a component takes no `self`; make it a free function",
            ));
        };
        parameters.push(Parameter::new(parameter, &mut sig.generics, options)?);
    }
    let mut props: Vec<_> = parameters.iter_mut().flat_map(Parameter::props_mut).collect();
    if options.is_template {
        template::check_generics(&sig.generics)?;
        props.iter_mut().for_each(|prop| prop.is_passed = true);
    } else {
        passed::find(&mut props, &mut block);
    }
    let defaults = serde::defaults(
        &type_name(&sig.ident),
        &attrs,
        &sig.generics,
        &mut props,
        &options.support,
    );
    let props: Vec<_> = parameters.iter().flat_map(Parameter::props).collect();
    let needs_context = parameters.iter().any(|it| matches!(it, Parameter::Context));
    let borrows = |prop: &&&Prop| {
        let is_lifetime = |word: &str| sig.generics.lifetimes().any(|it| it.lifetime.ident == word);
        mentions(prop.ty.to_token_stream(), &is_lifetime)
    };
    if needs_context && let Some(prop) = props.iter().find(borrows) {
        let message = "a component with a `&Context` runs later, so its props cannot borrow; use an owned type, such as `Str` for text";
        return Err(Error::new(prop.name.span(), message));
    }
    let (support, name, generics) = (&options.support, type_name(&sig.ident), &sig.generics);
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();

    let fields = props.iter().map(|prop @ Prop { name, ty, attributes, .. }| {
        let builder = prop.builder_attribute(generics, support);
        quote!(#(#attributes)* #builder pub(crate) #name: #ty)
    });
    let is_for_body = |attribute: &syn::Attribute| {
        ["allow", "expect", "inline"].iter().any(|it| attribute.path().is_ident(it))
    };
    let (body_attributes, struct_attributes): (Vec<_>, Vec<_>) =
        attrs.into_iter().partition(is_for_body);
    let common_traits =
        (options.author == Author::Library).then(|| quote!(#[derive(Clone, Debug)]));
    // Or the error for a child that cannot be shown would list the library, not text and numbers.
    let unlisted =
        (options.author == Author::Library).then(|| quote!(#[diagnostic::do_not_recommend]));
    let (derive, props_doc) = (builder::derive(&name, options), props_doc(&props));
    let has_styling = parameters.iter().any(|it| matches!(it, Parameter::Styling(_)));
    let hidden_methods = builder::hidden_methods(&name, generics, &props, has_styling, options);

    let child = options.child_type();
    let definition = |by_value: TokenStream, attributed: TokenStream| {
        quote! {
            #(#struct_attributes)*
            #[doc = #props_doc]
            #common_traits
            #derive
            #vis struct #name #generics #where_clause { #(#fields),* }

            #hidden_methods
            #defaults

            #[doc(hidden)]
            #[allow(dead_code, unreachable_pub)]
            impl #impl_generics #name #type_generics #where_clause {
                #[inline]
                pub fn __render(self) -> #child { #child::new(#by_value) }

                #[inline]
                pub fn __render_with(self, attributes: #support::Attributes) -> #child { #child::new(#attributed) }
            }
        }
    };
    let unattributed = quote!({
        drop(attributes);
        self.__render().0
    });
    if options.is_template {
        let definition =
            definition(quote!(#support::types::Component::into_node(self)), unattributed);
        let attributes = [&struct_attributes[..], &body_attributes];
        let template =
            Template { name: &name, signature: &sig, attributes, props: &props, body: *block };
        return Ok(TokenStream::from_iter([definition, template::implement(template, options)]));
    }

    let watch = (options.author == Author::Library)
        .then(|| quote!(let _library = #support::Watch::library();));
    let call_with = |take: &dyn Fn(&Prop) -> TokenStream, attributes: Option<&TokenStream>| {
        let arguments = parameters.iter().map(|it| it.argument(take, attributes, options));
        quote!({ #watch #support::types::Component::into_node(Self::__body(#(#arguments),*)) })
    };
    let call = |take: &dyn Fn(&Prop) -> TokenStream| call_with(take, None);
    let moved = |Prop { name, .. }: &Prop| quote!(self.#name);
    let cloned = |Prop { name, .. }: &Prop| quote!(::core::clone::Clone::clone(&self.#name));
    let (names, types): (Vec<_>, Vec<_>) = props.iter().map(|prop| (&prop.name, &prop.ty)).unzip();
    let (by_value, by_reference, contextual) = if needs_context {
        let (expand, clones) = (call(&cloned), props.iter().map(|prop| cloned(prop)));
        let contextual = quote! {
            impl #impl_generics #support::types::Contextual for #name #type_generics #where_clause {
                fn expand(&self, cx: &#support::types::Context) -> #support::types::Node { #expand }
            }
        };
        (
            quote!(#support::types::Node::contextual(self)),
            quote!(#support::types::Node::contextual(Self { #(#names: #clones),* })),
            Some(contextual),
        )
    } else {
        let body = call(&moved);
        (quote!(#support::Make::render_body(|| #body)), call(&cloned), None)
    };
    let attributed = match (has_styling, needs_context) {
        (false, _) => unattributed,
        (true, false) => {
            let body = call_with(&moved, Some(&quote!(attributes)));
            quote!(#support::Make::render_body(|| #body))
        }
        (true, true) => {
            let body = call_with(&cloned, Some(&quote!(::core::clone::Clone::clone(&attributes))));
            quote!(#support::types::Node::with_context(move |cx| { let _ = &self; #body }))
        }
    };
    let subject = options.subject.as_ref().map(|subject| {
        quote! {
            #[allow(unused_variables)]
            fn subject(&self) -> ::core::option::Option<::std::string::String> {
                let Self { #(#names),* } = self;
                ::core::option::Option::Some(::core::convert::Into::into(#subject))
            }
        }
    });

    let (inputs, output, definition) = (&sig.inputs, &sig.output, definition(by_value, attributed));
    let predicates = where_clause.iter().flat_map(|clause| &clause.predicates);
    Ok(quote! {
        #definition
        #contextual

        #[doc(hidden)]
        impl #impl_generics #name #type_generics #where_clause {
            #[allow(clippy::too_many_arguments)]
            #(#body_attributes)*
            fn __body(#inputs) #output #block
        }

        // The binder makes an unmet bound leave the trait out, rather than fail to compile.
        #unlisted
        impl #impl_generics #support::types::Component for #name #type_generics
        where #(#predicates,)* #(for<'__any> #types: ::core::clone::Clone,)*
        {
            fn render(&self) -> #support::types::Node { #by_reference }

            #[inline]
            fn into_node(self) -> #support::types::Node { self.__render().0 }

            #subject
        }
    })
}

fn type_name(function: &Ident) -> Ident {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let name: String = function.unraw().to_string().split('_').map(capitalised).collect();
    if name.starts_with(char::is_alphabetic) {
        Ident::new(&name, function.span())
    } else {
        function.clone()
    }
}

fn props_doc(props: &[&Prop]) -> String {
    let rows: Vec<_> = props.iter().map(|prop| prop.doc_row()).collect();
    match rows.is_empty() {
        true => String::new(),
        false => {
            format!("\n# Props\n\n| Prop | Type | |\n| --- | --- | --- |\n{}", rows.join("\n"))
        }
    }
}
