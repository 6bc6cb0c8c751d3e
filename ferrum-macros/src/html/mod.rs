//! `html!`: `syntax` is what it reads, `parse` and `parse_tag` read it, and the rest write Rust.

mod component;
mod element;
mod generate;
mod parse;
mod parse_tag;
mod syntax;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;

use crate::Author;
use crate::paths::Support;

pub(crate) fn expand(input: TokenStream, author: Author) -> TokenStream {
    let generator = generate::Generator { support: Support::find(), author };
    parse::all_nodes.parse2(input).and_then(|nodes| generator.node(&nodes)).unwrap_or_else(
        |error| {
            // Still a `Node`, so that the one mistake gives one error.
            let (error, support) = (error.into_compile_error(), &generator.support);
            quote!({ #error #support::types::Node::empty() })
        },
    )
}
