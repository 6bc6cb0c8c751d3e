//! Goes through Rust, knowing which names are fields at each place.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Arm, Block, Error, Expr, ExprIf, Item, Local, Macro, Pat, Result, Stmt, Token, parse_quote,
};

use super::uses::bound;
use super::{Condition, Scope, is_called};
use crate::html::hidden;
use crate::paths::Support;

pub(crate) struct Rewriter<'a> {
    pub(crate) scope: Scope,
    pub(super) support: &'a Support,
}

/// The one expression that a block holds.
fn only(block: &Block) -> Option<Expr> {
    match &block.stmts[..] {
        [Stmt::Expr(expression, None)] => Some(expression.clone()),
        _ => None,
    }
}

impl<'a> Rewriter<'a> {
    pub(crate) fn new(scope: Scope, support: &'a Support) -> Self {
        Self { scope, support }
    }

    pub(crate) fn rewritten(&mut self, mut expression: Expr) -> Expr {
        self.visit_expr_mut(&mut expression);
        expression
    }

    /// Does `work`, and forgets the names that it bound.
    pub(crate) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let result = work(self);
        self.scope = outer;
        result
    }

    /// An `if` between two texts as one text, which an export can hold.
    pub(super) fn chosen_text(&mut self, choice: &ExprIf) -> Option<TokenStream> {
        let Condition { test, binding } = self.condition(&choice.cond).ok()??;
        let first = only(&choice.then_branch)?;
        let second = match &*choice.else_branch.as_ref()?.1 {
            Expr::Block(block) => only(&block.block)?,
            other => other.clone(),
        };
        let (binding, name) = binding.unzip();
        let first = self.scoped(|this| {
            this.scope.fields.extend(name);
            this.text(first)
        });
        let (second, support, it) =
            (self.text(second), self.support, hidden("test", choice.span()));
        Some(quote!(match #test {
            #it => #support::join(&[
                #it.open(),
                if #it.may_be(true) { #binding #first } else { ::core::default::Default::default() },
                #it.otherwise(),
                if #it.may_be(false) { #second } else { ::core::default::Default::default() },
                #it.end(),
            ]),
        }))
    }

    /// The items as nodes, if any is a field. They then have one type, whatever theirs are.
    fn as_nodes(&mut self, items: &Punctuated<Expr, Token![,]>) -> Option<TokenStream> {
        let is_text = |it: &Expr| matches!(it, Expr::Macro(it) if is_called(&it.mac, "text"));
        items.iter().find(|it| self.field(it).is_some() || is_text(it))?;
        let node = |item: &Expr| match self.field(item) {
            Some(field) => quote_spanned!(item.span()=> #field.node()),
            None => {
                let item = match item {
                    Expr::MethodCall(call) if call.method == "into" => &call.receiver,
                    _ => item,
                };
                let (support, item) = (self.support.at(item.span()), self.rewritten(item.clone()));
                quote!(#support::types::Component::into_node(#item))
            }
        };
        let nodes: Vec<_> = items.iter().map(node).collect();
        Some(quote!(#(#nodes),*))
    }

    /// What takes the place of `expression`, unless only its parts change.
    fn replacement(&mut self, expression: &Expr) -> Result<Option<TokenStream>> {
        if let Some(tokens) = self.outcome(expression).or_else(|| self.defaulted(expression)) {
            return Ok(Some(tokens));
        }
        Ok(match expression {
            Expr::If(choice) => self.choice(choice)?,
            Expr::ForLoop(looped) => self.scoped(|this| {
                let Some((each, name)) = this.each(&looped.pat, &looped.expr)? else {
                    return Ok::<_, Error>(None);
                };
                let (mut body, label) = (looped.body.clone(), &looped.label);
                this.visit_block_mut(&mut body);
                Ok(Some(quote!(#label for #name in #each.items_outside() #body)))
            })?,
            Expr::MethodCall(call) if let Some(formatted) = self.formatted(call) => {
                Some(formatted?)
            }
            Expr::Array(array) => self.as_nodes(&array.elems).map(|nodes| quote!([#nodes])),
            Expr::Macro(call) if is_called(&call.mac, "vec") => {
                let items = call.mac.parse_body_with(Punctuated::parse_terminated).ok();
                items
                    .and_then(|items| self.as_nodes(&items))
                    .map(|nodes| quote!(::std::vec![#nodes]))
            }
            Expr::Call(call)
                if call.args.len() == 1
                    && let Some(field) = self.field(&call.args[0]) =>
            {
                let (function, span) = (&call.func, call.args.span());
                let is_raw =
                    function.to_token_stream().to_string().ends_with("dangerously_unescaped");
                is_raw.then(|| quote_spanned!(span=> #function(#field.text())))
            }
            _ => return self.misuse(expression).map_or(Ok(None), Err),
        })
    }

    fn choice(&mut self, choice: &ExprIf) -> Result<Option<TokenStream>> {
        let Some(Condition { test, binding }) = self.condition(&choice.cond)? else {
            return Ok(None);
        };
        let is_text = matches!(only(&choice.then_branch), Some(Expr::Macro(it)) if is_called(&it.mac, "text"));
        if is_text && let Some(text) = self.chosen_text(choice) {
            return Ok(Some(text));
        }
        let ((binding, name), mut first) = (binding.unzip(), choice.then_branch.clone());
        self.scoped(|this| {
            this.scope.fields.extend(name);
            this.visit_block_mut(&mut first);
        });
        // An `else if` may have become a `match`, which needs braces.
        let second =
            choice.else_branch.iter().map(|(_, it)| match self.rewritten((**it).clone()) {
                Expr::Block(block) => quote!(#block),
                other => quote!({ #other }),
            });
        let (second, first) = (second.collect::<Vec<_>>(), first.stmts);
        Ok(Some(quote!(if #test.holds() { #binding #(#first)* } #(else #second)*)))
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match self.replacement(expression) {
            Ok(Some(tokens)) => *expression = Expr::Verbatim(tokens),
            Err(error) => *expression = Expr::Verbatim(in_place(error)),
            Ok(None) => match expression {
                // What a pattern binds is in scope for the rest of the `if` or the loop.
                Expr::If(choice) => {
                    self.scoped(|this| {
                        this.visit_expr_mut(&mut choice.cond);
                        this.visit_block_mut(&mut choice.then_branch);
                    });
                    choice.else_branch.iter_mut().for_each(|(_, it)| self.visit_expr_mut(it));
                }
                Expr::Let(matched) => {
                    self.visit_expr_mut(&mut matched.expr);
                    self.scope.shadow(&matched.pat);
                }
                Expr::ForLoop(looped) => self.scoped(|this| {
                    this.visit_expr_mut(&mut looped.expr);
                    this.scope.shadow(&looped.pat);
                    this.visit_block_mut(&mut looped.body);
                }),
                Expr::Closure(_) | Expr::While(_) => {
                    self.scoped(|this| visit_mut::visit_expr_mut(this, expression))
                }
                _ => visit_mut::visit_expr_mut(self, expression),
            },
        }
    }

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        self.scope.shadow(pattern);
    }

    fn visit_arm_mut(&mut self, arm: &mut Arm) {
        self.scoped(|this| visit_mut::visit_arm_mut(this, arm));
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.scoped(|this| visit_mut::visit_block_mut(this, block));
    }

    fn visit_local_mut(&mut self, local: &mut Local) {
        if let Some(init) = &mut local.init {
            let Some(field) = self.field(&init.expr) else {
                self.visit_local_init_mut(init);
                return self.scope.shadow(&local.pat);
            };
            *init.expr = Expr::Verbatim(match bound(&local.pat) {
                Ok(name) => {
                    self.scope.fields.extend(name);
                    field
                }
                Err(error) => in_place(error),
            });
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        if is_called(call, "html") || is_called(call, "text") {
            self.scope.announce(call);
            return;
        }
        let message = is_called(call, "t").then(|| self.message(call)).flatten();
        match message.or_else(|| self.foreign_macro(call).map(Err)) {
            Some(Ok(tokens)) => call.tokens = tokens,
            Some(Err(error)) => {
                let error = error.into_compile_error();
                *call = parse_quote!(#error);
            }
            None => {}
        }
    }

    /// An item cannot see the fields.
    fn visit_item_mut(&mut self, _: &mut Item) {}
}

/// An expression that gives the error, and no other.
fn in_place(error: Error) -> TokenStream {
    let error = error.into_compile_error();
    quote!((#error))
}
