//! Rewrites what the tags of a template do with its fields, as plain nodes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Expr, Pat, Result, Stmt};

use super::generate::hidden;
use super::syntax::{Attribute, Node, Tag, Value};
use crate::attributes;
use crate::paths::Support;
use crate::template::{Condition, Rewriter, is_called};

pub(super) struct Lowering<'a> {
    pub(super) rewriter: Rewriter<'a>,
    pub(super) support: &'a Support,
}

fn child(tokens: TokenStream) -> Node {
    Node::Expression(Expr::Verbatim(tokens))
}

fn statement(tokens: TokenStream) -> Node {
    Node::Let(Stmt::Expr(Expr::Verbatim(tokens), None))
}

fn only_if(condition: TokenStream, body: Vec<Node>) -> Node {
    Node::If { branches: vec![(Expr::Verbatim(condition), body)], otherwise: Vec::new() }
}

impl Lowering<'_> {
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.rewriter.scope.clone();
        let result = work(self);
        self.rewriter.scope = outer;
        result
    }

    pub(super) fn nodes(&mut self, nodes: Vec<Node>) -> Result<Vec<Node>> {
        self.scoped(|this| nodes.into_iter().map(|node| this.node(node)).collect())
    }

    fn node(&mut self, node: Node) -> Result<Node> {
        Ok(match node {
            Node::Text(_) => node,
            Node::Expression(expression) => match self.rewriter.field(&expression) {
                Some(field) => child(quote_spanned!(expression.span()=> #field.node())),
                None => Node::Expression(self.rewriter.rewritten(expression)),
            },
            Node::Fragment(nodes) => Node::Fragment(self.nodes(nodes)?),
            Node::Tag(tag) => Node::Tag(self.tag(tag)?),
            Node::If { branches, otherwise } => self.branches(branches.into_iter(), otherwise)?,
            Node::For { pattern, items, body } => {
                self.scoped(|this| this.each(pattern, items, body))?
            }
            Node::Match { value, .. } if self.rewriter.field(&value).is_some() => {
                return Err(Rewriter::matched(&value));
            }
            Node::Match { value, mut arms } => {
                for arm in &mut arms {
                    arm.body = self.scoped(|this| {
                        this.rewriter.scope.shadow(&arm.pattern);
                        arm.guard.iter_mut().for_each(|guard| this.rewriter.visit_expr_mut(guard));
                        this.nodes(std::mem::take(&mut arm.body))
                    })?;
                }
                Node::Match { value: self.rewriter.rewritten(value), arms }
            }
            Node::Let(mut statement) => {
                self.rewriter.visit_stmt_mut(&mut statement);
                Node::Let(statement)
            }
        })
    }

    /// An outline builds both branches, between block tags. With data the tags are empty.
    fn branches(
        &mut self,
        mut branches: std::vec::IntoIter<(Expr, Vec<Node>)>,
        otherwise: Vec<Node>,
    ) -> Result<Node> {
        let Some((condition, body)) = branches.next() else {
            return self.nodes(otherwise).map(Node::Fragment);
        };
        let has_more = branches.len() > 0 || !otherwise.is_empty();
        let rest = has_more.then(|| self.branches(branches, otherwise)).transpose()?;
        let it = hidden("test", condition.span());
        self.scoped(|this| {
            let Some(Condition { test, binding }) = this.rewriter.condition(&condition)? else {
                let branches = vec![(this.rewriter.rewritten(condition), this.nodes(body)?)];
                return Ok(Node::If { branches, otherwise: Vec::from_iter(rest) });
            };
            let (binding, name) = binding.unzip();
            this.rewriter.scope.fields.extend(name);
            let body = binding.map(statement).into_iter().chain(this.nodes(body)?).collect();
            let mut nodes = vec![statement(quote!(let #it = #test;)), child(quote!(#it.open()))];
            nodes.push(only_if(quote!(#it.may_be(true)), body));
            if let Some(rest) = rest {
                nodes.extend([
                    child(quote!(#it.otherwise())),
                    only_if(quote!(#it.may_be(false)), vec![rest]),
                ]);
            }
            nodes.push(child(quote!(#it.end())));
            Ok(Node::Fragment(nodes))
        })
    }

    fn each(&mut self, pattern: Pat, items: Expr, body: Vec<Node>) -> Result<Node> {
        let Some((each, name)) = self.rewriter.each(&pattern, &items)? else {
            let items = self.rewriter.rewritten(items);
            self.rewriter.scope.shadow(&pattern);
            return Ok(Node::For { pattern, items, body: self.nodes(body)? });
        };
        let it = hidden("each", items.span());
        let (pattern, items) = (Pat::Verbatim(quote!(#name)), Expr::Verbatim(quote!(#it.items())));
        Ok(Node::Fragment(vec![
            statement(quote!(let #it = #each;)),
            child(quote!(#it.open())),
            Node::For { pattern, items, body: self.nodes(body)? },
            child(quote!(#it.end())),
        ]))
    }

    fn tag(&mut self, mut tag: Tag) -> Result<Tag> {
        for attribute in &mut tag.attributes {
            match attribute {
                Attribute::Named(name, value) => {
                    let Value::Expression(expression) = &*value else { continue };
                    let is_prop = tag.component.is_some() && !attributes::is_prefixed(&name.text);
                    *value = match name.text.as_str() {
                        "style" if self.rewriter.field(expression).is_some() => {
                            let message = "a style cannot be a template's field; choose between styles with `if`";
                            return Err(syn::Error::new_spanned(expression, message));
                        }
                        "style" | "className" => {
                            Value::Expression(self.rewriter.rewritten(expression.clone()))
                        }
                        _ => self.value(expression.clone(), is_prop),
                    };
                }
                Attribute::Mixin(mixin) => self.rewriter.visit_expr_mut(mixin),
            }
        }
        tag.children = self.nodes(tag.children)?;
        Ok(tag)
    }

    fn value(&mut self, expression: Expr, is_prop: bool) -> Value {
        let (span, support) = (expression.span(), self.support.at(expression.span()));
        let text = match &expression {
            Expr::Macro(call) if is_called(&call.mac, "text") => {
                Some(self.rewriter.rewritten(expression.clone()).into_token_stream())
            }
            _ => self.rewriter.defaulted(&expression),
        };
        let exact = |field| quote_spanned!(span=> { #[allow(unused_imports)] use #support::Inexact as _; #field.exact() });
        match (self.rewriter.field(&expression), text) {
            (Some(field), _) if is_prop => {
                let exact = exact(&field);
                Value::Field(quote_spanned!(span=> #field, || #exact), span)
            }
            (Some(field), _) => {
                let exact = exact(&field);
                Value::Expression(Expr::Verbatim(quote_spanned!(span=> #field.attribute(#exact))))
            }
            (_, Some(text)) if is_prop => Value::Field(
                quote_spanned!(span=> #support::Field::real(&#text), || ::core::option::Option::None),
                span,
            ),
            (_, Some(text)) => Value::Expression(Expr::Verbatim(text)),
            _ => Value::Expression(self.rewriter.rewritten(expression)),
        }
    }
}
