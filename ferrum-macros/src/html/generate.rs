//! Writes lists of nodes, and control flow.

use ferrum_core::__private::check::{UrlUse, forbidden_character, is_forbidden};
use ferrum_core::__private::merge_tags::BlockTag;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, LitStr, Result};

use super::syntax::{Arm, Node, Tag};
use crate::Author;
use crate::paths::Support;

pub(super) struct Generator {
    pub(super) support: Support,
    pub(super) author: Author,
    /// The strings that may hold a template's markers.
    pub(super) passed: Vec<Ident>,
    /// How many components have been written.
    pub(super) tags: std::cell::Cell<usize>,
}

/// Whose children are being written. A component checks the kind of each.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Parent {
    Element,
    Component,
}

/// A variable that the user's code cannot name, shown at `span` in errors.
pub(crate) fn hidden(name: &str, span: Span) -> Ident {
    Ident::new(name, Span::mixed_site().located_at(span))
}

impl Generator {
    /// An expression of type `Node`.
    pub(super) fn node(&self, nodes: &[Node]) -> Result<TokenStream> {
        let support = &self.support;
        match nodes {
            [] => Ok(quote!(#support::types::Node::empty())),
            _ => self.collected(Parent::Element, quote!(#support::types::Node::empty()), nodes),
        }
    }

    /// An expression of type `Node`, made by adding `nodes` to `collector`.
    pub(super) fn collected(
        &self,
        parent: Parent,
        collector: TokenStream,
        nodes: &[Node],
    ) -> Result<TokenStream> {
        let (children, support) = (hidden("children", Span::call_site()), &self.support);
        if nodes
            .iter()
            .all(|node| matches!(node, Node::Text(_) | Node::Expression(_) | Node::Tag(_)))
        {
            let admitted =
                nodes.iter().map(|node| self.admitted(parent, node)).collect::<Result<Vec<_>>>()?;
            let list = match &admitted[..] {
                [only] => quote!(#only),
                _ => quote!(#support::Make::list([#(#admitted),*])),
            };
            return Ok(match parent {
                Parent::Element => list,
                Parent::Component => quote!(match #collector { #children => #list }),
            });
        }
        let statements = self.statements(parent, nodes)?;
        let inner = (parent == Parent::Component).then(|| quote!(.0));
        Ok(quote!({
            #[allow(unused_mut)]
            let mut #children = #collector;
            #statements
            #children #inner
        }))
    }

    /// An expression of type `Node`, which does not compile if the parent refuses such a child.
    fn admitted(&self, parent: Parent, node: &Node) -> Result<TokenStream> {
        match parent {
            Parent::Element => self.child(parent, node),
            Parent::Component => self.given_to_collector(parent, "admit", node),
        }
    }

    /// A call of the collector's `method`, spanned at the child.
    fn given_to_collector(&self, parent: Parent, method: &str, node: &Node) -> Result<TokenStream> {
        let child = self.child(parent, node)?;
        let span = if let Node::Tag(tag) = node { tag.name.span } else { child.span() };
        let (children, method) = (hidden("children", span), Ident::new(method, span));
        Ok(quote_spanned!(span=> #children.#method(#child)))
    }

    fn statements(&self, parent: Parent, nodes: &[Node]) -> Result<TokenStream> {
        nodes.iter().map(|node| self.statement(parent, node)).collect()
    }

    fn statement(&self, parent: Parent, node: &Node) -> Result<TokenStream> {
        Ok(match node {
            Node::Text(_) | Node::Expression(_) | Node::Tag(_) => {
                let added = self.given_to_collector(parent, "push", node)?;
                quote!(#added;)
            }
            Node::Fragment(nodes) => {
                let statements = self.statements(parent, nodes)?;
                quote!({ #statements })
            }
            Node::If { branches, otherwise } => {
                let conditions = branches.iter().map(|(condition, _)| condition);
                let bodies = branches
                    .iter()
                    .map(|(_, body)| self.statements(parent, body))
                    .collect::<Result<Vec<_>>>()?;
                let otherwise = (!otherwise.is_empty())
                    .then(|| self.statements(parent, otherwise))
                    .transpose()?
                    .into_iter();
                quote!(#(if #conditions { #bodies })else* #(else { #otherwise })*)
            }
            Node::For { pattern, items, body } => {
                let body = self.statements(parent, body)?;
                quote!(for #pattern in #items { #body })
            }
            Node::Match { value, arms } => {
                let arms = arms.iter().map(|Arm { pattern, guard, body }| {
                    let (guard, body) = (guard.iter(), self.statements(parent, body)?);
                    Ok(quote!(#pattern #(if #guard)* => { #body }))
                });
                let arms = arms.collect::<Result<TokenStream>>()?;
                quote!(match #value { #arms })
            }
            Node::Let(statement) => quote!(#statement),
        })
    }

    /// A node that is not control flow: a `Node` for an element, and a `Child` for a component.
    fn child(&self, parent: Parent, node: &Node) -> Result<TokenStream> {
        let (node, kind, span) = match node {
            Node::Text(text) => {
                check_characters(text)?;
                let support = self.support.at(text.span());
                let node = match text.value().is_empty() {
                    true => quote!(#support::types::Node::empty()),
                    false => quote!(#support::Make::text(#text)),
                };
                // A provider's condition may stand among columns.
                let is_text = BlockTag::all_in(&text.value()).is_empty();
                (node, if is_text { "NotColumn" } else { "MaybeColumn" }, text.span())
            }
            Node::Expression(expression) => {
                let span = expression.span();
                let support = self.support.at(span);
                // A field can rarely be moved out of, and a reference to a child is a child.
                let node = match expression {
                    Expr::Field(_) | Expr::Index(_) => {
                        quote_spanned!(span=> #support::Make::borrowed(&#expression))
                    }
                    _ => quote_spanned!(span=> #support::types::Component::into_node(#expression)),
                };
                (node, "MaybeColumn", span)
            }
            Node::Tag(tag @ Tag { component: Some(path), .. }) => {
                let child = self.component(path, tag)?;
                return Ok(if parent == Parent::Component { child } else { quote!(#child.0) });
            }
            Node::Tag(tag) => (self.element(tag)?, "NotColumn", tag.name.span),
            _ => unreachable!("control flow is a statement"),
        };
        let (support, kind) = (self.support.at(span), Ident::new(kind, span));
        Ok(match parent {
            Parent::Element => node,
            Parent::Component => {
                quote_spanned!(span=> #support::Child::<#support::#kind>::new(#node))
            }
        })
    }

    /// An expression for where the tag at `span` was written.
    pub(super) fn location(&self, span: Span) -> TokenStream {
        let support = self.support.at(span);
        match self.author {
            Author::User => quote_spanned!(span=> const { #support::Make::here() }),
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
    match usage.runs_code(&literal.value()) {
        true => Err(Error::new(
            literal.span(),
            "this URL can run code, which is not safe in an email; use an `https:` URL",
        )),
        false => Ok(()),
    }
}
