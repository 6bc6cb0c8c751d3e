//! `t!`: checks a call against its message in every language, and writes that message out.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Error, Expr, LitInt, LitStr, Result, Token, parse_quote};

use crate::emit::Emitter;
use crate::fault::{listed, suggestion};
use crate::fluent::{Folder, Library, Message, Need, Part, uses};
use crate::markup;

/// The fingerprint of a folder that has errors.
pub(crate) const BROKEN: u64 = 0;

const USAGE: &str =
    "write `t!(lang, \"key\")` or `t!(lang, \"key\", name = value)`, with the key in quotes";

struct Call {
    language: Expr,
    key: LitStr,
    values: Vec<(Ident, Expr)>,
    /// Each makes the markup for a tag.
    closures: Vec<(Ident, Expr)>,
}

impl Parse for Call {
    fn parse(input: ParseStream) -> Result<Self> {
        let usage = |error: Error| Error::new(error.span(), USAGE);
        let (language, _) =
            (input.parse().map_err(usage)?, input.parse::<Token![,]>().map_err(usage)?);
        let (key, mut arguments) = (input.parse().map_err(usage)?, Vec::<(Ident, Expr)>::new());
        while !input.is_empty()
            && input.parse::<Token![,]>().map(|_| !input.is_empty()).map_err(usage)?
        {
            let name = Ident::parse_any(input).map_err(usage)?;
            if arguments.iter().any(|it| it.0.unraw() == name.unraw()) {
                return Err(Error::new(
                    name.span(),
                    format!("`{name}` is given twice; remove one"),
                ));
            }
            let value = match input.parse::<Option<Token![=]>>()? {
                Some(_) => input.parse()?,
                None => syn::parse2(quote!(#name)).map_err(usage)?,
            };
            arguments.push((name, value));
        }
        let (closures, values) =
            arguments.into_iter().partition(|it| matches!(it.1, Expr::Closure(_)));
        Ok(Self { language, key, values, closures })
    }
}

/// Errors, as one.
fn all_of(errors: impl IntoIterator<Item = Error>) -> Result<()> {
    let combine = |mut all: Error, next| {
        all.combine(next);
        all
    };
    errors.into_iter().reduce(combine).map_or(Ok(()), Err)
}

fn names(arguments: &[(Ident, Expr)]) -> Vec<String> {
    arguments.iter().map(|it| it.0.unraw().to_string()).collect()
}

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let told = |input: ParseStream| {
        let (root, folder, fallback) =
            (input.parse::<TokenTree>()?, input.parse::<LitStr>()?, input.parse::<LitStr>()?);
        let fingerprint: u64 = input.parse::<LitInt>()?.base10_parse()?;
        let read = || Folder::read(&folder.value(), &fallback.value()).and_then(Library::new).ok();
        let library =
            Library::recent(fingerprint).or_else(|| (fingerprint != BROKEN).then(read)?);
        Ok((root, library, fingerprint, input.parse::<TokenStream>()?))
    };
    let (root, library, fingerprint, call) = told.parse2(input)?;
    let call = syn::parse2::<Call>(call);
    let errors = match (&call, library) {
        (Ok(call), Some(library)) => match call.write(&library, fingerprint, &root) {
            Ok(tokens) => return Ok(tokens),
            Err(errors) => Some(errors.into_compile_error()),
        },
        // `locales!` has given the errors.
        (Ok(_), None) => None,
        (Err(error), _) => Some(error.to_compile_error()),
    };
    // What the call was given is still used, or rustc would warn of that too.
    let given = call.iter().map(|Call { language, values, closures, .. }| {
        let (values, closures) = (values.iter().map(|it| &it.1), closures.iter().map(|it| &it.1));
        quote!(let _ = (&(#language), #(&(#values),)* #(#root::__private::once(#closures),)*);)
    });
    Ok(quote!({ #errors #(#given)* <#root::Phrase as ::core::default::Default>::default() }))
}

impl Call {
    fn message<'a>(&self, library: &'a Library) -> Result<&'a Message> {
        let key = self.key.value();
        library.messages.get(&key).ok_or_else(|| {
            let keys = || library.messages.keys().map(String::as_str);
            let attributes = listed(
                keys().filter(|it| it.strip_prefix(&key).is_some_and(|it| it.starts_with('.'))),
            );
            let help = match () {
                _ if key.starts_with('-') => {
                    "a term is for messages alone, so add one that shows it".into()
                }
                _ if !attributes.is_empty() => format!("it has only attributes: {attributes}"),
                _ => suggestion(&key, keys(), "add it"),
            };
            Error::new(
                self.key.span(),
                format!("{} has no message `{key}`; {help}", library.folder.sources[0].name),
            )
        })
    }

    /// What the message asks of each value.
    fn needs(&self, message: &Message, folder: &Folder) -> Result<Vec<Need>> {
        let (key, given) = (self.key.value(), names(&self.values));
        let all: Vec<_> = message.iter().flat_map(|it| uses(&it.parts)).collect();
        let mut missing: Vec<_> =
            all.iter().filter(|it| !given.iter().any(|name| name == it.name)).collect();
        missing.sort_by_key(|it| it.name);
        missing.dedup_by_key(|it| it.name);
        let is_extra = |name: &&String| all.iter().all(|it| it.name != *name);
        let extra = given.iter().zip(&self.values).filter(|it| is_extra(&it.0)).map(
            |(name, (written, _))| {
                let help = suggestion(
                    name,
                    missing.iter().map(|it| it.name),
                    "remove it, or show it in the message",
                );
                Error::new(
                    written.span(),
                    format!(
                        "{}: `{key}` has no argument `{name}`; {help}",
                        folder.show(message[0].at)
                    ),
                )
            },
        );
        let lacking = missing.iter().map(|it| {
            let help = match it.at.language {
                _ if names(&self.closures).iter().any(|name| name == it.name) => {
                    "give a value, since a closure is for a tag".into()
                }
                0 => format!("add `{} = …`", it.name),
                _ => format!("correct that translation, or add `{} = …`", it.name),
            };
            Error::new(
                self.key.span(),
                format!("{}: `{key}` needs the argument `{}`; {help}", folder.show(it.at), it.name),
            )
        });
        all_of(extra.chain(lacking))?;
        let need =
            |name: &String| all.iter().find(|it| it.name == name && it.need != Need::Anything);
        Ok(given.iter().map(|name| need(name).map_or(Need::Anything, |it| it.need)).collect())
    }

    /// The message in each language with its tags found, and the most uses of each closure in any.
    fn marked(&self, message: &Message, folder: &Folder) -> Result<(Vec<Vec<Part>>, Vec<usize>)> {
        let (tags, mut errors) = (names(&self.closures), Vec::new());
        let (mut all, mut most) = (Vec::new(), vec![0; tags.len()]);
        for translation in message {
            let mut counts = vec![0; tags.len()];
            match markup::marked(&translation.parts, &tags, &mut counts) {
                Ok(parts) => {
                    all.push(parts);
                    errors.extend(tags.iter().zip(&counts).filter(|it| *it.1 == 0).map(
                        |(tag, _)| {
                            let cause = format_args!("`{}` has no `<{tag}>`", self.key.value());
                            translation.at.fault(
                                cause,
                                format_args!(
                                    "put `<{tag}>` and `</{tag}>` around the words that it is for"
                                ),
                            )
                        },
                    ));
                }
                Err(fault) => errors.push(fault),
            }
            most.iter_mut().zip(counts).for_each(|(most, count)| *most = count.max(*most));
        }
        errors.sort();
        errors.dedup();
        all_of(errors.iter().map(|fault| Error::new(self.key.span(), folder.describe(fault))))?;
        Ok((all, most))
    }

    fn write(&self, library: &Library, fingerprint: u64, root: &TokenTree) -> Result<TokenStream> {
        let (message, folder) = (self.message(library)?, &library.folder);
        let (needs, (patterns, counts)) =
            (self.needs(message, folder)?, self.marked(message, folder)?);
        // The path is spanned at the user's code, so that an error in a call through it is shown there.
        let support = |span: Span| {
            let mut root = root.clone();
            root.set_span(root.span().located_at(span));
            quote_spanned!(span=> #root::__private)
        };
        let values = self.values.iter().zip(needs).map(|((_, value), need)| {
            let (span, support) = (value.span(), support(value.span()));
            match need {
                Need::Number => quote_spanned!(span=> #support::counted(&(#value))),
                Need::Date => quote_spanned!(span=> #support::dated(&(#value))),
                Need::Anything => quote_spanned!(span=> (&&&#support::Probe(&(#value))).__value()),
            }
        });
        let closures = self.closures.iter().zip(counts).map(|((_, closure), count)| {
            let (span, support) = (closure.span(), support(closure.span()));
            let how: Ident = if count > 1 { parse_quote!(repeated) } else { parse_quote!(once) };
            quote_spanned!(span=> &mut #support::#how(#closure))
        });

        let emitter = Emitter { folder, names: &names(&self.values) };
        let constant = |index: usize| Ident::new(&format!("PARTS{index}"), Span::call_site());
        let firsts: Vec<_> = patterns
            .iter()
            .map(|own| patterns.iter().position(|it| it == own).unwrap_or(0))
            .collect();
        let constants =
            firsts.iter().enumerate().filter(|(index, first)| index == *first).map(|(index, _)| {
                let (name, parts) = (constant(index), emitter.parts(&patterns[index]));
                quote!(const #name: &[Part] = #parts;)
            });
        let translations = message.iter().zip(&firsts).map(|(translation, first)| {
            let (voice, parts) = (translation.voice, constant(*first));
            quote!((#voice, #parts))
        });
        let (language, span) = (&self.language, self.language.span());
        let at_language = support(span);
        let reader = quote_spanned!(span=> #at_language::reader::<#fingerprint>(&(#language)));
        Ok(quote!({
            #[allow(unused_imports)]
            use #root::__private::{ByDisplay as _, ByField as _, ByNothing as _, ByType as _};
            #[allow(unused_parens, clippy::all)]
            #root::__private::translate(
                #reader,
                {
                    use #root::__private::constants::*;
                    #(#constants)*
                    &[#(#translations),*]
                },
                &[#(#values),*],
                &mut [#(#closures),*],
            )
        }))
    }
}
