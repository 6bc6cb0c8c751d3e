//! Reads text, expressions and control flow.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::token::Brace;
use syn::{Block, Error, Expr, ExprBlock, Lit, LitStr, Pat, Result, Stmt, Token, braced};

use super::parse_tag::{is_closing, stray_closing, tag};
use super::syntax::{Arm, Node};

/// Reads to the end of the input.
pub(super) fn all_nodes(input: ParseStream) -> Result<Vec<Node>> {
    let nodes = nodes(input)?;
    if input.is_empty() { Ok(nodes) } else { Err(stray_closing(input)) }
}

/// Reads to a closing tag or the end of the input.
pub(super) fn nodes(input: ParseStream) -> Result<Vec<Node>> {
    let mut nodes = Vec::new();
    while !input.is_empty() && !is_closing(input) {
        nodes.push(node(input)?);
    }
    Ok(nodes)
}

fn node(input: ParseStream) -> Result<Node> {
    if input.peek(Token![<]) {
        tag(input)
    } else if input.peek(LitStr) {
        input.parse().map(Node::Text)
    } else if input.peek(Brace) {
        Ok(expression(input)?.map_or(Node::Fragment(Vec::new()), Node::Expression))
    } else if input.peek(Token![if]) {
        conditional(input)
    } else if input.peek(Token![for]) {
        input.parse::<Token![for]>()?;
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        input.parse::<Token![in]>()?;
        Ok(Node::For {
            pattern,
            items: Expr::parse_without_eager_brace(input)?,
            body: body(input)?,
        })
    } else if input.peek(Token![match]) {
        input.parse::<Token![match]>()?;
        Ok(Node::Match { value: Expr::parse_without_eager_brace(input)?, arms: arms(input)? })
    } else if input.peek(Token![let]) {
        input.parse().map(Node::Let)
    } else {
        Err(unquoted(input))
    }
}

/// What is in the next braces, or `None` if they are empty.
pub(super) fn expression(input: ParseStream) -> Result<Option<Expr>> {
    let braces = input.cursor().token_tree();
    let block: Block = input
        .parse()
        .map_err(|error| braces.and_then(|(it, _)| jsx_condition(it)).unwrap_or(error))?;
    Ok(match &block.stmts[..] {
        [] => None,
        // Out of its block, so that the temporaries that it borrows live long enough.
        [Stmt::Expr(expression, None)] => Some(ungrouped(expression).clone()),
        [Stmt::Macro(call)] if call.semi_token.is_none() => {
            Some(Expr::Macro(syn::ExprMacro { attrs: Vec::new(), mac: call.mac.clone() }))
        }
        _ => Some(Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })),
    })
}

/// The error for braces that are not Rust because they hold `a ? b : c` or `a && <b>`.
fn jsx_condition(braces: TokenTree) -> Option<Error> {
    let TokenTree::Group(braces) = braces else { return None };
    let tokens: Vec<_> = braces.stream().into_iter().collect();
    let is = |at: usize, mark: char| matches!(tokens.get(at), Some(TokenTree::Punct(it)) if it.as_char() == mark);
    let starts_tag = |at: usize| match tokens.get(at) {
        Some(TokenTree::Group(group)) => group.stream().to_string().starts_with('<'),
        _ => is(at, '<'),
    };
    let starts_value =
        |at: usize| is(at, '<') || !matches!(tokens.get(at), Some(TokenTree::Punct(_)));
    let is_colon = |at: usize| is(at, ':') && !is(at - 1, ':') && !is(at + 1, ':');
    (1..tokens.len()).find_map(|at| {
        let message = if is(at, '?') && starts_value(at + 1) && (at..tokens.len()).any(is_colon) {
            "Rust has no `? :`; write `if condition { … } else { … }`"
        } else if is(at, '&') && is(at + 1, '&') && starts_tag(at + 2) {
            "`&&` cannot show a tag; write `if condition { <…> }`, with no braces around the `if`"
        } else {
            return None;
        };
        Some(Error::new(tokens[at].span(), message))
    })
}

/// `macro_rules!` hands an `$expr` on in an invisible group. A field or a literal needs none.
fn ungrouped(expression: &Expr) -> &Expr {
    match expression {
        Expr::Group(group) => match ungrouped(&group.expr) {
            inner @ (Expr::Field(_) | Expr::Index(_) | Expr::Lit(_) | Expr::Path(_)) => inner,
            _ => expression,
        },
        _ => expression,
    }
}

fn body(input: ParseStream) -> Result<Vec<Node>> {
    let content;
    braced!(content in input);
    all_nodes(&content)
}

fn conditional(input: ParseStream) -> Result<Node> {
    let mut branches = Vec::new();
    while input.parse::<Option<Token![if]>>()?.is_some() {
        branches.push((Expr::parse_without_eager_brace(input)?, body(input)?));
        if input.parse::<Option<Token![else]>>()?.is_none() {
            return Ok(Node::If { branches, otherwise: Vec::new() });
        }
    }
    Ok(Node::If { branches, otherwise: body(input)? })
}

fn arms(input: ParseStream) -> Result<Vec<Arm>> {
    let content;
    braced!(content in input);
    let mut arms = Vec::new();
    while !content.is_empty() {
        let pattern = Pat::parse_multi_with_leading_vert(&content)?;
        let guard = content.parse::<Option<Token![if]>>()?.map(|_| content.parse()).transpose()?;
        content.parse::<Token![=>]>()?;
        arms.push(Arm { pattern, guard, body: arm_body(&content)? });
        content.parse::<Option<Token![,]>>()?;
    }
    Ok(arms)
}

/// Braces after `=>` hold tags, or failing that Rust.
fn arm_body(input: ParseStream) -> Result<Vec<Node>> {
    if !input.peek(Brace) {
        return Ok(vec![node(input)?]);
    }
    let group = input.parse::<TokenTree>()?.into_token_stream();
    body.parse2(group.clone())
        .or_else(|error| node.parse2(group).map(|rust| vec![rust]).map_err(|_| error))
}

fn unquoted(input: ParseStream) -> Error {
    let mut words = TokenStream::new();
    while !(input.peek(Token![<]) || input.peek(Brace) || input.peek(LitStr))
        && let Ok(token) = input.parse::<TokenTree>()
    {
        words.extend([token]);
    }
    let is_value =
        syn::parse2::<Expr>(words.clone()).is_ok() && syn::parse2::<Lit>(words.clone()).is_err();
    let or_value = if is_value { format!(", or `{{{words}}}` for a value") } else { String::new() };
    Error::new_spanned(
        &words,
        format!("text goes in quotes: write `{:?}`{or_value}", words.to_string()),
    )
}
