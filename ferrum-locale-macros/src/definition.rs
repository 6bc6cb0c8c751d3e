//! `locales!`: reads the folder, and defines `Lang` and `t!`.

use std::path::Path;

use icu_locale_core::LanguageIdentifier;
use icu_locale_core::subtags::region;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitStr, Result, Token};

use crate::call::BROKEN;
use crate::fluent::{Folder, Gap, Library};
use crate::rebuild;

syn::custom_keyword!(fallback);

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let parts = |input: ParseStream| {
        let (root, folder) = (input.parse::<TokenTree>()?, input.parse::<LitStr>()?);
        let _: (Token![,], fallback, Token![=]) = (input.parse()?, input.parse()?, input.parse()?);
        Ok((root, folder, input.parse::<LitStr>()?, input.parse::<Option<Token![,]>>()?))
    };
    let usage = |error: Error| {
        Error::new(error.span(), "write `locales!(\"locales\", fallback = \"en\");`")
    };
    let (root, written, first, _) = parts.parse2(input).map_err(usage)?;

    let folder = Folder::read(&written.value(), &first.value());
    let ids: Vec<_> = match &folder {
        Ok(folder) => folder.sources.iter().map(|it| it.id.clone()).collect(),
        Err(_) => vec![first.value().parse().unwrap_or(LanguageIdentifier::UNKNOWN)],
    };
    // After an error `Lang` and `t!` are still defined, so that it is the only one.
    let (extra, gaps, fingerprint) = match folder.and_then(Library::new) {
        Ok(library) => {
            let gaps =
                library.gaps.iter().map(|it| gap(it, &library.folder, written.span())).collect();
            (rebuild::watch(&library.folder, &root), gaps, library.fingerprint)
        }
        Err(errors) => {
            let errors =
                errors.iter().map(|it| Error::new(written.span(), it).into_compile_error());
            (errors.collect(), Vec::new(), BROKEN)
        }
    };
    let pseudo = LanguageIdentifier { region: Some(region!("XA")), ..ids[0].clone() }.to_string();
    let languages = ids.iter().enumerate().map(|(index, id)| {
        let tag = id.to_string();
        let name = Ident::new(&tag.to_uppercase().replace('-', "_"), Span::call_site());
        quote!(#index #name #tag)
    });
    let (count, first_tag) = (ids.len(), ids[0].to_string());
    let (lang, t) = (Ident::new("Lang", written.span()), Ident::new("t", written.span()));
    Ok(quote! {
        #extra
        #root::__define_lang!(#lang #fingerprint [#(#languages)*] #count #pseudo #first_tag [#(#gaps),*]);

        /// A message in a language: `t!(lang, "key", name = value)`.
        #[allow(unused_macros)]
        macro_rules! #t {
            ($($call:tt)*) => { #root::__private::translate!(#root #written #first #fingerprint $($call)*) };
        }
        #[allow(unused_imports, clippy::single_component_path_imports)]
        pub(crate) use #t;
    })
}

fn gap(Gap { is_regional, fault }: &Gap, folder: &Folder, call: Span) -> TokenStream {
    let (source, cause, help) = (&folder.sources[fault.at.language], &fault.cause, &fault.help);
    // As rustc names the crate's own files: from the workspace if it is in one.
    let workspace =
        std::env::current_dir().ok().filter(|_| Path::new(&call.unwrap().file()).is_relative());
    let file = workspace
        .and_then(|it| source.path.strip_prefix(it).ok())
        .unwrap_or(&source.path)
        .to_string_lossy();
    let (line, column) = source.position(fault.at.offset);
    let (line, column) = (line as u32, column as u32);
    quote!(([#cause, #help], (#file, #line, #column), #is_regional))
}
