//! Turns what a template's body does with its fields into calls on `Field`. `#[template]` rewrites the
//! Rust, and tells each `html!` and `text!` which names are fields, for them to do the rest.

mod messages;
mod misuse;
mod rewriter;
mod uses;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{Macro, Pat, PatIdent, Result, Token, parenthesized};

pub(crate) use rewriter::Rewriter;
pub(crate) use uses::Condition;

/// The names that are not plain values.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    pub(crate) fields: Vec<Ident>,
    /// A component's strings, which may hold markers.
    pub(crate) passed: Vec<Ident>,
}

impl Scope {
    /// Puts itself at the start of a macro's input.
    pub(crate) fn announce(&self, call: &mut Macro) {
        let (Self { fields, passed }, tokens) = (self, &call.tokens);
        call.tokens = quote!(@(#(#fields),*)(#(#passed),*) #tokens);
    }

    /// Forgets the fields that `pattern` shadows.
    pub(crate) fn shadow(&mut self, pattern: &Pat) {
        struct Shadow<'a>(&'a mut Vec<Ident>);
        impl VisitMut for Shadow<'_> {
            fn visit_pat_ident_mut(&mut self, name: &mut PatIdent) {
                self.0.retain(|field| *field != name.ident);
                syn::visit_mut::visit_pat_ident_mut(self, name);
            }
        }
        Shadow(&mut self.fields).visit_pat_mut(&mut pattern.clone());
    }
}

/// What [`Scope::announce`] wrote, if anything.
impl Parse for Scope {
    fn parse(input: ParseStream) -> Result<Self> {
        if !input.peek(Token![@]) || !input.peek2(syn::token::Paren) {
            return Ok(Self::default());
        }
        input.parse::<Token![@]>()?;
        let names = || -> Result<Vec<Ident>> {
            let content;
            parenthesized!(content in input);
            Ok(Punctuated::<_, Token![,]>::parse_terminated(&content)?.into_iter().collect())
        };
        Ok(Self { fields: names()?, passed: names()? })
    }
}

pub(crate) fn is_called(call: &Macro, name: &str) -> bool {
    call.path.segments.last().is_some_and(|last| last.ident == name)
}

/// Whether `tokens` may use any of the variables, in a format string too.
pub(crate) fn names_any(tokens: TokenStream, names: &[Ident]) -> bool {
    let mut dots = 0;
    tokens.into_iter().any(|token| {
        let is_member = dots == 1;
        dots = if matches!(&token, TokenTree::Punct(it) if it.as_char() == '.') {
            dots + 1
        } else {
            0
        };
        match token {
            TokenTree::Ident(word) => {
                !is_member && names.iter().any(|it| it.unraw() == word.unraw())
            }
            TokenTree::Group(group) => names_any(group.stream(), names),
            TokenTree::Literal(literal) => literal.to_string().split('{').skip(1).any(|hole| {
                let word = hole.split(['}', ':', '.']).next().unwrap_or_default().trim();
                names.iter().any(|name| name.unraw() == word)
            }),
            TokenTree::Punct(_) => false,
        }
    })
}
