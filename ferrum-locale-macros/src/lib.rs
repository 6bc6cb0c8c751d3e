//! Reads and checks Fluent files as a crate compiles.
//!
//! This crate is internal. Use its macros through `ferrum_locale::locales!`.

mod call;
mod definition;
mod emit;
mod fault;
mod fluent;
mod markup;
mod rebuild;

use proc_macro::TokenStream;

/// `locales!`, after the path of `ferrum-locale`.
#[doc(hidden)]
#[proc_macro]
pub fn define_locales(input: TokenStream) -> TokenStream {
    definition::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// `t!`, after what `locales!` has told it.
#[doc(hidden)]
#[proc_macro]
pub fn translate(input: TokenStream) -> TokenStream {
    call::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The second step of watching a folder.
#[doc(hidden)]
#[proc_macro]
pub fn link_to_folder(input: TokenStream) -> TokenStream {
    rebuild::link(input.into());
    TokenStream::new()
}
