//! Hands fields to `ferrum-locale`, whose `t!` and formats take them as they take values.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, ExprMethodCall, LitStr, Macro, Result, Token};

use super::Rewriter;

/// The methods of a `Lang` that format their first argument.
const FORMATS: [&str; 7] = ["date", "date_time", "decimal", "money", "number", "percent", "time"];

impl Rewriter<'_> {
    /// The input for a `t!`, unless it does not have the form of ours.
    pub(super) fn message(&mut self, call: &Macro) -> Option<Result<TokenStream>> {
        let parts = |input: ParseStream| {
            let (language, _, key): (Expr, Token![,], LitStr) =
                (input.parse()?, input.parse()?, input.parse()?);
            let mut arguments = Vec::new();
            while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
                let (name, equals) =
                    (Ident::parse_any(input)?, input.parse::<Option<Token![=]>>()?);
                arguments.push((name, equals.map(|_| input.parse::<Expr>()).transpose()?));
            }
            Ok((language, key, arguments))
        };
        let (language, key, arguments) = call.parse_body_with(parts).ok()?;
        if self.field(&language).is_some() {
            return Some(Err(misplaced_language(&language)));
        }
        let arguments = arguments.into_iter().map(|(name, value)| {
            let value = value.map(|value| self.handed(value)).into_iter();
            quote!(#name #(= #value)*)
        });
        let arguments: Vec<_> = arguments.collect();
        let language = self.rewritten(language);
        Some(Ok(quote!(#language, #key #(, #arguments)*)))
    }

    /// The call, if it is one such as `lang.money(field)`.
    pub(super) fn formatted(&mut self, call: &ExprMethodCall) -> Option<Result<TokenStream>> {
        FORMATS.iter().find(|name| call.method == name).and(self.field(call.args.first()?))?;
        if self.field(&call.receiver).is_some() {
            return Some(Err(misplaced_language(&call.receiver)));
        }
        let (receiver, method) = (self.rewritten((*call.receiver).clone()), &call.method);
        let first = self.handed(call.args[0].clone());
        let rest = call.args.iter().skip(1).map(|it| self.rewritten(it.clone()));
        Some(Ok(quote_spanned!(method.span()=> #receiver.#method(#first #(, #rest)*))))
    }

    fn handed(&mut self, value: Expr) -> TokenStream {
        self.field(&value).unwrap_or_else(|| self.rewritten(value).into_token_stream())
    }
}

fn misplaced_language(field: &Expr) -> Error {
    let message = "a template's language has to be a prop of its own; write `lang: Lang`";
    Error::new_spanned(field, message)
}
