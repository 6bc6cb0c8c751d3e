//! The things that may be done with a field.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, ExprUnary, Pat, Result, UnOp};

use super::Rewriter;
use crate::fields::label;

/// What a `#[component]` needs in order to borrow or copy. A field needs none of it.
const NEEDLESS: [&str; 8] =
    ["as_deref", "as_ref", "as_slice", "as_str", "clone", "into_iter", "iter", "to_owned"];

/// A condition on a field.
pub(crate) struct Condition {
    /// An expression of type `Test`.
    pub(crate) test: TokenStream,
    /// For `if let Some`, the statement that starts the branch, and the field that it makes.
    pub(crate) binding: Option<(TokenStream, Ident)>,
}

/// `expression` without the brackets, borrows and copies that change nothing about a field.
pub(super) fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Paren(it) => bare(&it.expr),
        Expr::Group(it) => bare(&it.expr),
        Expr::Reference(it) => bare(&it.expr),
        Expr::Unary(ExprUnary { op: UnOp::Deref(_), expr, .. }) => bare(expr),
        Expr::MethodCall(call)
            if call.args.is_empty() && NEEDLESS.iter().any(|it| call.method == it) =>
        {
            bare(&call.receiver)
        }
        _ => expression,
    }
}

/// The name that a pattern gives to a field.
pub(crate) fn bound(pattern: &Pat) -> Result<Option<Ident>> {
    match pattern {
        Pat::Ident(name) if name.subpat.is_none() => Ok(Some(name.ident.clone())),
        Pat::Reference(reference) => bound(&reference.pat),
        Pat::Wild(_) => Ok(None),
        _ => Err(Error::new_spanned(
            pattern,
            "a template cannot take a field apart; give it one name, and write `name.part` for a struct that derives `Fields`",
        )),
    }
}

impl Rewriter<'_> {
    /// An expression of type `Field`, if `expression` is a field or a part of one.
    pub(crate) fn field(&self, expression: &Expr) -> Option<TokenStream> {
        match bare(expression) {
            Expr::Path(path) => {
                let name = path.path.get_ident()?;
                self.scope.fields.contains(name).then(|| name.to_token_stream())
            }
            Expr::Field(part) => {
                let (whole, member, label) =
                    (self.field(&part.base)?, &part.member, label(&part.member));
                Some(quote_spanned!(member.span()=> #whole.member(#label, |it| &it.#member)))
            }
            _ => None,
        }
    }

    /// An expression of type `Str`, if `expression` gives a field a default.
    pub(crate) fn defaulted(&mut self, expression: &Expr) -> Option<TokenStream> {
        let Expr::MethodCall(call) = bare(expression) else { return None };
        let (field, span) = (self.field(&call.receiver)?, call.method.span());
        let default = match (call.method.to_string().as_str(), call.args.first()) {
            ("unwrap_or_default", None) => return Some(quote_spanned!(span=> #field.or_default())),
            ("unwrap_or", Some(default)) => default,
            ("unwrap_or_else", Some(Expr::Closure(default))) => &default.body,
            _ => return None,
        };
        let default = match default {
            Expr::MethodCall(call) if call.method == "into" => &call.receiver,
            _ => default,
        };
        let default = match self.field(default) {
            Some(other) => quote_spanned!(span=> #other.text()),
            None => self.rewritten(default.clone()).into_token_stream(),
        };
        Some(quote_spanned!(span=> #field.or(&#default)))
    }

    fn test(&self, expression: &Expr) -> Option<TokenStream> {
        let span = expression.span();
        match bare(expression) {
            Expr::Unary(ExprUnary { op: UnOp::Not(_), expr, .. }) => {
                self.test(expr).map(|test| quote_spanned!(span=> ::core::ops::Not::not(#test)))
            }
            Expr::MethodCall(call) if call.args.is_empty() => {
                let field = self.field(&call.receiver)?;
                match call.method.to_string().as_str() {
                    "is_empty" => Some(quote_spanned!(span=> #field.is_empty())),
                    "is_some" => Some(quote_spanned!(span=> #field.is_some())),
                    "is_none" => {
                        Some(quote_spanned!(span=> ::core::ops::Not::not(#field.is_some())))
                    }
                    _ => None,
                }
            }
            _ => self.field(expression).map(|field| quote_spanned!(span=> #field.is_true())),
        }
    }

    /// An expression of type `bool`, if `expression` asks something of a field.
    pub(super) fn outcome(&self, expression: &Expr) -> Option<TokenStream> {
        let test = self.test(expression).filter(|_| self.field(expression).is_none())?;
        Some(quote_spanned!(expression.span()=> #test.holds()))
    }

    /// What follows `if`, if it is about a field.
    pub(crate) fn condition(&self, expression: &Expr) -> Result<Option<Condition>> {
        let Expr::Let(matched) = expression else {
            return Ok(self.test(expression).map(|test| Condition { test, binding: None }));
        };
        let (Some(field), span) = (self.field(&matched.expr), matched.expr.span()) else {
            return Ok(None);
        };
        match &*matched.pat {
            Pat::TupleStruct(some) if some.path.is_ident("Some") && some.elems.len() == 1 => {
                let bind = |name| (quote_spanned!(span=> let #name = #field.inner();), name);
                let binding = bound(&some.elems[0])?.map(bind);
                Ok(Some(Condition { test: quote_spanned!(span=> #field.is_some()), binding }))
            }
            other => Err(Error::new_spanned(
                other,
                "a template can match a field only with `Some(name)`; for anything else, add a `bool` prop",
            )),
        }
    }

    /// An expression of type `Loop`, and the name of its item, if `items` is a field. That name is a field
    /// from now on.
    pub(crate) fn each(
        &mut self,
        pattern: &Pat,
        items: &Expr,
    ) -> Result<Option<(TokenStream, Ident)>> {
        let Some(list) = self.field(items) else { return Ok(None) };
        let name = bound(pattern)?.unwrap_or_else(|| Ident::new("_item", pattern.span()));
        let label = label(&name.clone().into());
        self.scope.fields.push(name.clone());
        Ok(Some((quote_spanned!(items.span()=> #list.each(#label)), name)))
    }

    /// An expression of type `Str`, for one that is text.
    pub(crate) fn text(&mut self, mut expression: Expr) -> TokenStream {
        let (span, support) = (expression.span(), self.support.at(expression.span()));
        if let Some(field) = self.field(&expression) {
            return quote_spanned!(span=> #field.text());
        }
        if let Expr::If(choice) = &expression
            && let Some(text) = self.chosen_text(choice)
        {
            return text;
        }
        self.visit_expr_mut(&mut expression);
        // Not the user's own span, where clippy would find that a `Str` needs no conversion.
        quote_spanned!(Span::mixed_site().located_at(span)=> #support::types::Str::from(#expression))
    }
}
