//! Writes lists of nodes, and control flow.

use ferrum_core::__private::{UrlUse, block_tags, forbidden_character, is_forbidden, runs_code};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, LitStr, Result};

use super::syntax::{Arm, Node};
use crate::Author;
use crate::paths::Support;

pub(super) struct Generator {
    pub(super) support: Support,
    pub(super) author: Author,
}

/// A variable that the user's code cannot name, shown at `span` in errors.
pub(super) fn hidden(name: &str, span: Span) -> Ident {
    Ident::new(name, Span::mixed_site().located_at(span))
}

impl Generator {
    /// An expression of type `Node`.
    pub(super) fn node(&self, nodes: &[Node]) -> Result<TokenStream> {
        let support = &self.support;
        match nodes {
            [] => Ok(quote!(#support::Node::empty())),
            [only] if let Some(child) = self.child(only)? => Ok(quote!(#child.0)),
            _ => self.collected(quote!(#support::Children::<#support::Anything>::default()), nodes),
        }
    }

    /// An expression of type `Node`, made by adding `nodes` to `collector`.
    pub(super) fn collected(&self, collector: TokenStream, nodes: &[Node]) -> Result<TokenStream> {
        let children = hidden("children", Span::call_site());
        if nodes
            .iter()
            .all(|node| matches!(node, Node::Text(_) | Node::Expression(_) | Node::Tag(_)))
        {
            let admitted = nodes
                .iter()
                .map(|node| self.given_to_collector("admit", node))
                .collect::<Result<Vec<_>>>()?;
            let support = &self.support;
            let list = if let [only] = &admitted[..] {
                quote!(#only)
            } else {
                quote!(#support::list([#(#admitted),*]))
            };
            return Ok(quote!(match #collector { #children => #list }));
        }
        let statements = self.statements(nodes)?;
        Ok(quote!({
            #[allow(unused_mut)]
            let mut #children = #collector;
            #statements
            #children.0
        }))
    }

    /// A call of the collector's `method`, spanned at the child.
    fn given_to_collector(&self, method: &str, node: &Node) -> Result<TokenStream> {
        let child = self.child(node)?;
        let span = if let Node::Tag(tag) = node { tag.name.span } else { child.span() };
        let (children, method) = (hidden("children", span), Ident::new(method, span));
        Ok(quote_spanned!(span=> #children.#method(#child)))
    }

    fn statements(&self, nodes: &[Node]) -> Result<TokenStream> {
        nodes.iter().map(|node| self.statement(node)).collect()
    }

    fn statement(&self, node: &Node) -> Result<TokenStream> {
        Ok(match node {
            Node::Text(_) | Node::Expression(_) | Node::Tag(_) => {
                let added = self.given_to_collector("add", node)?;
                quote!(#added;)
            }
            Node::Fragment(nodes) => {
                let statements = self.statements(nodes)?;
                quote!({ #statements })
            }
            Node::If { branches, otherwise } => {
                let conditions = branches.iter().map(|(condition, _)| condition);
                let bodies = branches
                    .iter()
                    .map(|(_, body)| self.statements(body))
                    .collect::<Result<Vec<_>>>()?;
                let otherwise = (!otherwise.is_empty())
                    .then(|| self.statements(otherwise))
                    .transpose()?
                    .into_iter();
                quote!(#(if #conditions { #bodies })else* #(else { #otherwise })*)
            }
            Node::For { pattern, items, body } => {
                let body = self.statements(body)?;
                quote!(for #pattern in #items { #body })
            }
            Node::Match { value, arms } => {
                let arms = arms.iter().map(|Arm { pattern, guard, body }| {
                    let (guard, body) = (guard.iter(), self.statements(body)?);
                    Ok(quote!(#pattern #(if #guard)* => { #body }))
                });
                let arms = arms.collect::<Result<TokenStream>>()?;
                quote!(match #value { #arms })
            }
            Node::Let(statement) => quote!(#statement),
        })
    }

    /// An expression of type `Child`, for a node that is not control flow.
    fn child(&self, node: &Node) -> Result<Option<TokenStream>> {
        Ok(Some(match node {
            Node::Text(text) => {
                check_characters(text)?;
                let support = self.support.at(text.span());
                let node = match text.value().is_empty() {
                    true => quote!(#support::Node::empty()),
                    false => quote!(#support::text(#text)),
                };
                // A provider's condition may stand among columns.
                let kind =
                    if block_tags(&text.value()).is_empty() { "NotColumn" } else { "MaybeColumn" };
                let kind = Ident::new(kind, text.span());
                quote_spanned!(text.span()=> #support::Child::<#support::#kind>::new(#node))
            }
            Node::Expression(expression) => {
                let span = expression.span();
                let support = self.support.at(span);
                // A field can rarely be moved out of, and a reference to a child is a child.
                let node = match expression {
                    Expr::Field(_) | Expr::Index(_) => {
                        quote_spanned!(span=> #support::borrowed(&#expression))
                    }
                    _ => quote_spanned!(span=> #support::Component::into_node(#expression)),
                };
                quote_spanned!(span=> #support::Child::<#support::MaybeColumn>::new(#node))
            }
            Node::Tag(tag) => match &tag.component {
                Some(path) => self.component(path, tag)?,
                None => self.element(tag)?,
            },
            _ => return Ok(None),
        }))
    }

    /// An expression for where the tag at `span` was written.
    pub(super) fn location(&self, span: Span) -> TokenStream {
        let support = self.support.at(span);
        match self.author {
            Author::User => quote_spanned!(span=> const { #support::here() }),
            Author::Library => quote!(::core::option::Option::None),
        }
    }
}

pub(super) fn check_characters(literal: &LitStr) -> Result<()> {
    let text = literal.value();
    text.find(is_forbidden).map_or(Ok(()), |at| {
        Err(Error::new(literal.span(), forbidden_character(&text, at).message()))
    })
}

/// Other schemes wait for run time, since the renderer may allow them.
pub(super) fn check_url(literal: &LitStr, usage: UrlUse) -> Result<()> {
    match runs_code(&literal.value(), usage) {
        true => Err(Error::new(
            literal.span(),
            "this URL can run code, which is not safe in an email; use an `https:` URL",
        )),
        false => Ok(()),
    }
}
