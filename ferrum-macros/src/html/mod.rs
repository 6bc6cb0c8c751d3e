//! `html!`: `syntax` is what it reads, `parse` and `parse_tag` read it, and the rest write Rust.

mod component;
mod element;
mod fields;
mod generate;
mod parse;
mod parse_tag;
mod passed;
mod syntax;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use crate::Author;
use crate::paths::Support;
use crate::template::{Rewriter, Scope};
pub(crate) use generate::hidden;

pub(crate) fn expand(input: TokenStream, author: Author) -> TokenStream {
    let expand = |input: ParseStream| {
        let (scope, mut nodes): (Scope, _) = (input.parse()?, parse::all_nodes(input)?);
        let generator = generate::Generator {
            support: Support::find(),
            author,
            passed: scope.passed.clone(),
            tags: 0.into(),
        };
        if !scope.fields.is_empty() {
            let support = &generator.support;
            nodes = fields::Lowering { rewriter: Rewriter::new(scope, support), support }
                .nodes(nodes)?;
        }
        generator.node(&nodes)
    };
    expand.parse2(input).unwrap_or_else(|error| {
        // Still a `Node`, so that the one mistake gives one error.
        let (error, support) = (error.into_compile_error(), Support::find());
        quote!({ #error #support::types::Node::empty() })
    })
}

/// The tokens of an `html!` that may read a variable.
pub(crate) fn reading_tokens(input: TokenStream) -> TokenStream {
    let Ok(nodes) = parse::all_nodes.parse2(input.clone()) else { return input };
    let mut tokens = TokenStream::new();
    passed::reading(&nodes, &mut tokens);
    tokens
}
