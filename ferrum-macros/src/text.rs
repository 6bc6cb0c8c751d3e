//! `text!`: a format string, as parts in a row.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Error, Expr, LitStr, Macro, Result, Token};

use crate::html::hidden;
use crate::paths::Support;
use crate::template::{Rewriter, Scope, is_called};

struct Input {
    scope: Scope,
    format: LitStr,
    arguments: Vec<(Option<Ident>, Expr)>,
}

impl Parse for Input {
    fn parse(input: ParseStream) -> Result<Self> {
        let advice = |error: Error| {
            Error::new(error.span(), "write `text!(\"Hi, {name}\")`, as with `format!`")
        };
        let (scope, format, mut arguments) =
            (input.parse()?, input.parse().map_err(advice)?, Vec::new());
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            arguments.push(match input.parse()? {
                Expr::Assign(named) => {
                    (Some(syn::parse2(named.left.into_token_stream())?), *named.right)
                }
                value => (None, value),
            });
        }
        Ok(Self { scope, format, arguments })
    }
}

enum Part {
    Literal(String),
    /// What is before and after the colon.
    Hole(String, Option<String>),
}

fn parts(format: &LitStr) -> Result<Vec<Part>> {
    let (text, mut parts) = (format.value(), Vec::new());
    let mut rest = text.as_str();
    while let Some(at) = rest.find(['{', '}']) {
        let (brace, after) = rest[at..].split_at(1);
        let is_doubled = after.starts_with(brace);
        parts.push(Part::Literal(rest[..at + usize::from(is_doubled)].into()));
        rest = match after.split_once('}') {
            _ if is_doubled => &after[1..],
            Some((hole, rest)) if brace == "{" => {
                let (name, spec) =
                    hole.split_once(':').map_or((hole, None), |(name, spec)| (name, Some(spec)));
                parts.push(Part::Hole(name.trim().into(), spec.map(Into::into)));
                rest
            }
            _ => {
                return Err(Error::new(
                    format.span(),
                    format!("a `{brace}` has no partner; write it twice to show it"),
                ));
            }
        };
    }
    parts.push(Part::Literal(rest.into()));
    Ok(parts)
}

/// Whether it is a `text!` that does nothing with any variable but show it.
pub(crate) fn only_shows(call: &Macro) -> bool {
    let is_plain = |part: &Part| !matches!(part, Part::Hole(_, Some(_)));
    is_called(call, "text")
        && call
            .parse_body()
            .and_then(|format| parts(&format))
            .is_ok_and(|parts| parts.iter().all(is_plain))
}

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let support = Support::find();
    syn::parse2(input).and_then(|input| joined(input, &support)).unwrap_or_else(|error| {
        let error = error.into_compile_error();
        quote!({ #error #support::types::Str::default() })
    })
}

fn joined(Input { scope, format, mut arguments }: Input, support: &Support) -> Result<TokenStream> {
    let (span, given) = (format.span(), arguments.len());
    let mut rewriter = Rewriter::new(scope, support);
    let (mut next, mut used, mut texts) = (0.., Vec::new(), Vec::new());
    let variable = |index: usize, span| hidden(&format!("argument{index}"), span);
    for part in parts(&format)? {
        let (name, spec) = match part {
            Part::Literal(text) => {
                texts.extend(
                    (!text.is_empty()).then(|| quote!(#support::types::Str::from_static(#text))),
                );
                continue;
            }
            Part::Hole(name, spec) => (name, spec),
        };
        let named =
            || arguments.iter().position(|(own, _)| own.as_ref().is_some_and(|own| *own == name));
        let index = match if name.is_empty() { next.next() } else { name.parse().ok() } {
            Some(index) if index < given => index,
            Some(_) => return Err(Error::new(span, "this has more `{}` than arguments; add one")),
            None if let Some(index) = named() => index,
            None => {
                arguments.push((None, LitStr::new(&name, span).parse()?));
                arguments.len() - 1
            }
        };
        used.push(index);
        let (argument, span) = (&arguments[index].1, arguments[index].1.span());
        let (it, support) = (variable(index, span), support.at(span));
        let spec = spec.map(|spec| LitStr::new(&format!("{{:{spec}}}"), format.span()));
        texts.push(match (rewriter.field(argument).is_some(), spec) {
            (true, None) => quote_spanned!(span=> #it.text()),
            (true, Some(spec)) => {
                quote_spanned!(span=> #it.formatted(|it| ::std::format!(#spec, it)))
            }
            (false, None) => quote_spanned!(span=> #support::Field::real(#it).text()),
            (false, Some(spec)) => {
                quote_spanned!(span=> #support::types::Str::from(::std::format!(#spec, #it)))
            }
        });
    }
    if let Some(unused) = (0..given).find(|index| !used.contains(index)) {
        return Err(Error::new_spanned(
            &arguments[unused].1,
            "no `{}` shows this; add one, or remove it",
        ));
    }
    let variables: Vec<_> =
        arguments.iter().enumerate().map(|(index, it)| variable(index, it.1.span())).collect();
    let values = arguments.into_iter().map(|(_, argument)| {
        rewriter.field(&argument).unwrap_or_else(|| {
            let value = rewriter.rewritten(argument);
            quote!(&(#value))
        })
    });
    Ok(quote!(match (#(#values,)*) { (#(#variables,)*) => #support::join(&[#(#texts),*]) }))
}
