//! Tells a variable that tags only show or hand on from one that Rust may read.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Expr;

use super::syntax::{Attribute, Node, Value};

/// The variable that `expression` is, borrows or copies.
pub(super) fn variable(expression: &Expr) -> Option<&Ident> {
    match expression {
        Expr::Path(path) => path.path.get_ident(),
        Expr::Reference(reference) => variable(&reference.expr),
        Expr::MethodCall(call) if call.method == "clone" => variable(&call.receiver),
        _ => None,
    }
}

/// Adds all the Rust in `nodes` to `out`, but for what only shows a variable or hands it on.
pub(super) fn reading(nodes: &[Node], out: &mut TokenStream) {
    let shown = |expression: &Expr, out: &mut TokenStream| match expression {
        Expr::Macro(call) if crate::text::only_shows(&call.mac) => {}
        _ if variable(expression).is_some() => {}
        _ => out.extend(quote!(#expression;)),
    };
    for node in nodes {
        match node {
            Node::Text(_) => {}
            Node::Expression(expression) => shown(expression, out),
            Node::Fragment(nodes) => reading(nodes, out),
            Node::Tag(tag) => {
                for attribute in &tag.attributes {
                    match attribute {
                        Attribute::Named(name, Value::Expression(it)) if name.text != "style" => {
                            shown(it, out)
                        }
                        Attribute::Named(_, Value::Expression(it)) | Attribute::Mixin(it) => {
                            out.extend(quote!(#it;))
                        }
                        Attribute::Named(..) => {}
                    }
                }
                reading(&tag.children, out);
            }
            Node::If { branches, otherwise } => {
                for (condition, body) in branches {
                    out.extend(quote!(#condition;));
                    reading(body, out);
                }
                reading(otherwise, out);
            }
            Node::For { pattern, items, body } => {
                out.extend(quote!(#pattern; #items;));
                reading(body, out);
            }
            Node::Match { value, arms } => {
                out.extend(quote!(#value;));
                for arm in arms {
                    let (pattern, guard) = (&arm.pattern, &arm.guard);
                    out.extend(quote!(#pattern; #guard;));
                    reading(&arm.body, out);
                }
            }
            Node::Let(statement) => statement.to_tokens(out),
        }
    }
}
