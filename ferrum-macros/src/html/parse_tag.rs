//! Reads tags and their attributes.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::token::Brace;
use syn::{Error, Expr, Lit, LitStr, Path, Result, Token, braced};

use super::parse::{expression, nodes};
use super::syntax::{Attribute, Name, Node, Tag, Value};

pub(super) fn is_closing(input: ParseStream) -> bool {
    input.peek(Token![<]) && input.peek2(Token![/])
}

pub(super) fn tag(input: ParseStream) -> Result<Node> {
    let opening = input.parse::<Token![<]>()?;
    if input.peek(Token![!]) {
        let message = "write comments with `//`; the renderer adds the doctype, and `Node::conditional` makes a conditional";
        return Err(input.error(message));
    }
    if input.parse::<Option<Token![>]>>()?.is_some() {
        let children = nodes(input)?;
        close(
            input,
            &Name { text: String::new(), tokens: opening.to_token_stream(), span: opening.span },
        )?;
        return Ok(Node::Fragment(children));
    }
    let (name, component) = tag_name(input)?;
    let attributes = attributes(input, &name)?;
    let is_self_closing = input.parse::<Option<Token![/]>>()?.is_some();
    input.parse::<Token![>]>()?;
    let children_span = input.span();
    let mut children = Vec::new();
    if !is_self_closing {
        let is_void = component.is_none() && ferrum_core::Tag::from(&name.text).is_void();
        if is_void {
            let message = format!(
                "`<{0}>` cannot have children; write `<{0} … />`, and put them after it",
                name.text
            );
            return Err(name.error(message));
        }
        children = nodes(input)?;
        close(input, &name)?;
    }
    Ok(Node::Tag(Tag { name, component, attributes, children, children_span }))
}

fn close(input: ParseStream, open: &Name) -> Result<()> {
    let expected = &open.text;
    if input.is_empty() {
        let or_empty = if expected.is_empty() { "" } else { ", or end it with `/>`" };
        let message = format!("`<{expected}>` is never closed; add `</{expected}>`{or_empty}");
        return Err(open.error(message));
    }
    let found = closing_name(input)?;
    if found.text != *expected {
        return Err(found.error(format!(
            "`</{}>` does not close `<{expected}>`; write `</{expected}>` first",
            found.text
        )));
    }
    input.parse::<Token![>]>().map(drop)
}

fn closing_name(input: ParseStream) -> Result<Name> {
    input.parse::<Token![<]>()?;
    let slash = input.parse::<Token![/]>()?;
    if input.peek(Token![>]) {
        return Ok(Name { text: String::new(), tokens: slash.to_token_stream(), span: slash.span });
    }
    Ok(tag_name(input)?.0)
}

pub(super) fn stray_closing(input: ParseStream) -> Error {
    closing_name(input).map_or_else(
        |error| error,
        |name| {
            name.error(format!(
                "`</{0}>` closes nothing; remove it, or open `<{0}>` in the same block",
                name.text
            ))
        },
    )
}

fn tag_name(input: ParseStream) -> Result<(Name, Option<Path>)> {
    let is_capitalised = input
        .fork()
        .call(Ident::parse_any)
        .is_ok_and(|word| word.to_string().starts_with(char::is_uppercase));
    if !is_capitalised && !input.peek(Token![::]) && !input.peek2(Token![::]) {
        return Ok((name(input)?, None));
    }
    let path = Path::parse_mod_style(input)?;
    let segments: Vec<_> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
    let span = path.segments.last().map_or_else(|| input.span(), |last| last.ident.span());
    Ok((Name { text: segments.join("::"), tokens: path.to_token_stream(), span }, Some(path)))
}

fn name(input: ParseStream) -> Result<Name> {
    let first =
        Ident::parse_any(input).map_err(|error| Error::new(error.span(), "expected a name"))?;
    let mut name = Name {
        text: first.unraw().to_string(),
        tokens: first.to_token_stream(),
        span: first.span(),
    };
    while input.peek(Token![-]) || input.peek(Token![:]) {
        for _joint_then_word in 0..2 {
            let token = input.parse::<TokenTree>()?;
            name.text.push_str(&token.to_string());
            name.tokens.extend([token]);
        }
    }
    Ok(name)
}

fn attributes(input: ParseStream, tag: &Name) -> Result<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while !input.peek(Token![>]) && !input.peek(Token![/]) {
        if input.is_empty() || input.peek(Token![<]) {
            return Err(tag.error(format!("`<{}` does not end; add `>` or `/>`", tag.text)));
        }
        if input.peek(Brace) {
            let content;
            braced!(content in input);
            let advice =
                |error: Error| Error::new(error.span(), "write `name={value}`, or `{..mixin}`");
            content.parse::<Token![..]>().map_err(advice)?;
            attributes.push(Attribute::Mixin(content.parse()?));
            continue;
        }
        let name = name(input)?;
        let is_same = |other: &Attribute| matches!(other, Attribute::Named(other, _) if other.text.eq_ignore_ascii_case(&name.text));
        if attributes.iter().any(is_same) {
            return Err(name.error(format!("`{}` is given twice; remove one", name.text)));
        }
        let value = value(input, &name)?;
        attributes.push(Attribute::Named(name, value));
    }
    Ok(attributes)
}

fn value(input: ParseStream, name: &Name) -> Result<Value> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        return Ok(Value::Flag);
    }
    if input.peek(Lit) {
        let literal: Lit = input.parse()?;
        let has_unit = matches!(literal.suffix(), "px" | "em" | "rem" | "pt");
        if has_unit || input.peek(Token![%]) {
            let percent = if has_unit { "" } else { "%" };
            let message = format!(
                "a bare number has no unit; leave it out for pixels, or write `{}=\"{}{percent}\"`",
                name.text,
                literal.to_token_stream()
            );
            return Err(Error::new(literal.span(), message));
        }
        return Ok(Value::Literal(literal));
    }
    let span = input.span();
    if let Some(css) = object_as_css(input).filter(|_| name.text == "style") {
        return Err(Error::new(span, format!("a style is CSS in quotes; write `style={css:?}`")));
    }
    match input.peek(Brace).then(|| expression(input)).transpose()?.flatten() {
        Some(Expr::Lit(literal)) => Ok(Value::Literal(literal.lit)),
        Some(expression) => Ok(Value::Expression(expression)),
        None => Err(Error::new(
            span,
            format!("write `{0}=\"text\"`, or put a value in braces: `{0}={{value}}`", name.text),
        )),
    }
}

/// The CSS that React's `{{ fontSize: 12, color: "red" }}` stands for, if that is what comes next.
fn object_as_css(input: ParseStream) -> Option<String> {
    let inside = |tokens: TokenStream| match &tokens.into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => Some(group.stream()),
        _ => None,
    };
    let outer = inside(input.cursor().token_tree()?.0.into())?;
    let entries: Vec<_> = inside(outer.clone()).unwrap_or(outer).into_iter().collect();
    let is =
        |token: &TokenTree, mark| matches!(token, TokenTree::Punct(it) if it.as_char() == mark);
    let text = |token: &TokenTree| syn::parse2::<LitStr>(token.clone().into()).map(|it| it.value());
    let declaration = |entry: &[TokenTree]| {
        let [name, colon, first, ..] = entry else { return None };
        let name = text(name).unwrap_or_else(|_| name.to_string());
        let dashed = |c: char| c.is_uppercase().then_some('-').into_iter().chain(c.to_lowercase());
        let name: String = name.chars().flat_map(dashed).collect();
        let is_unitless = ["font-weight", "line-height", "opacity"].contains(&name.as_str());
        let value = match (text(first), first) {
            (Ok(text), _) => text,
            (_, TokenTree::Literal(number)) if is_unitless => number.to_string(),
            (_, TokenTree::Literal(number)) => format!("{number}px"),
            _ => "…".into(),
        };
        (is(colon, ':') && !is(first, ':')).then(|| format!("{name}: {value}"))
    };
    let declarations = entries.split(|it| is(it, ',')).filter(|entry| !entry.is_empty());
    let declarations = declarations.map(declaration).collect::<Option<Vec<_>>>()?;
    (!declarations.is_empty()).then(|| declarations.join("; "))
}
