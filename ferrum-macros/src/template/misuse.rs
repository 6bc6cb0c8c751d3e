//! The error for each thing that cannot be done with a field.

use quote::ToTokens;
use syn::{BinOp, Error, Expr, Macro};

use super::{Rewriter, is_called, names_any};

const AHEAD: &str = "work that out before, and give the result as a prop";

impl Rewriter<'_> {
    /// The error for `expression`, if it is a field or does something to one.
    pub(super) fn misuse(&self, expression: &Expr) -> Option<Error> {
        let is_field = |it: &Expr| self.field(it).is_some();
        let is_logic = |op: &BinOp| matches!(op, BinOp::And(_) | BinOp::Or(_));
        let is_test = |it: &Expr| matches!(self.condition(it), Ok(Some(_)));
        let message = match expression {
            _ if is_field(expression) => "this is a template's field, not its value; write `html! { {field} }` for a node or `text!(\"{field}\")` for text, or use `#[component]`".into(),
            Expr::MethodCall(call) if is_field(&call.receiver) => {
                let fix = match call.method.to_string().as_str() {
                    "to_string" | "into" => "remove it, or write `text!(\"{field}\")`",
                    "len" | "count" => "test it with `is_empty()`, or give the number as a prop",
                    "enumerate" => "give each item a field for its number, or use `<List ordered>`",
                    "map" | "for_each" | "filter" | "filter_map" => "write `for` or `if let Some` in `html!`",
                    "unwrap" | "expect" => "write `if let Some(value) = field`, or give a default with `unwrap_or`",
                    _ => AHEAD,
                };
                let message = format!("a template cannot call `{}` on a field; {fix}", call.method);
                return Some(Error::new(call.method.span(), message));
            }
            Expr::Binary(it) if is_logic(&it.op) && (is_test(&it.left) || is_test(&it.right)) => {
                "a template cannot join conditions; nest one `if` in another, or add a `bool` prop".into()
            }
            Expr::Binary(it) if is_field(&it.left) || is_field(&it.right) => {
                format!("a template cannot use `{}` on a field; {AHEAD}", it.op.to_token_stream())
            }
            Expr::Index(it) if is_field(&it.expr) => {
                "a template cannot index a field; loop over it with `for`, or give that item as a prop".into()
            }
            Expr::Match(it) if is_field(&it.expr) => return Some(Self::matched(&it.expr)),
            _ => return None,
        };
        Some(Error::new_spanned(expression, message))
    }

    pub(crate) fn matched(field: &Expr) -> Error {
        let message =
            "a template cannot `match` a field; write `if` on a `bool` prop, or `if let Some`";
        Error::new_spanned(field, message)
    }

    /// The error for a macro that is not Ferrum's, if it takes a field.
    pub(super) fn foreign_macro(&self, call: &Macro) -> Option<Error> {
        let message = match is_called(call, "format") {
            true => "`format!` cannot take a template's field; write `text!`".into(),
            false => format!("this macro cannot take a template's field; {AHEAD}"),
        };
        names_any(call.tokens.clone(), &self.scope.fields)
            .then(|| Error::new_spanned(&call.path, message))
    }
}
