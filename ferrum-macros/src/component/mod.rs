//! `#[component]`: a struct with a typed builder, and what `html!` calls on the two.

mod builder;
mod function;
mod passed;
mod prop;
mod serde;
mod structure;
mod template;
pub(crate) mod types;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;
use syn::{Error, Expr, Item, Result};

use crate::Author;
use crate::paths::Support;

struct Options {
    support: Support,
    author: Author,
    subject: Option<Expr>,
    is_template: bool,
    is_column: bool,
    holds_columns: bool,
}

pub(crate) fn expand(
    arguments: TokenStream,
    item: TokenStream,
    author: Author,
    is_template: bool,
) -> TokenStream {
    try_expand(arguments, item, author, is_template).unwrap_or_else(Error::into_compile_error)
}

fn try_expand(
    arguments: TokenStream,
    item: TokenStream,
    author: Author,
    is_template: bool,
) -> Result<TokenStream> {
    let mut options = Options {
        support: Support::find(),
        author,
        subject: None,
        is_template,
        is_column: false,
        holds_columns: false,
    };
    let parser = syn::meta::parser(|meta| {
        match meta.path.require_ident()?.to_string().as_str() {
            "subject" => options.subject = Some(meta.value()?.parse()?),
            "column" if author == Author::Library => options.is_column = true,
            "holds_columns" if author == Author::Library => options.holds_columns = true,
            _ => return Err(meta.error("the only option is `subject = …`")),
        }
        Ok(())
    });
    parser.parse2(arguments)?;
    match syn::parse2(item)? {
        Item::Fn(function) => function::expand(function, &options),
        other if is_template => Err(Error::new_spanned(other, "`#[template]` goes on a function")),
        Item::Struct(structure) => structure::expand(structure, &options),
        other => Err(Error::new_spanned(other, "`#[component]` goes on a function or a struct")),
    }
}

impl Options {
    /// The type of what the component's tag evaluates to. A user's component may render a column.
    fn child_type(&self) -> TokenStream {
        let support = &self.support;
        match self.author == Author::User || self.is_column {
            true => quote!(#support::Child::<#support::MaybeColumn>),
            false => quote!(#support::Child::<#support::NotColumn>),
        }
    }
}
