//! What serde's attributes say about the name of a field, and whether it is written.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Attribute, LitStr};

/// The options in every `#[serde(…)]`, each as its tokens.
pub(super) struct Serde(Vec<Vec<TokenTree>>);

impl Serde {
    pub(super) fn of(attributes: &[Attribute]) -> Self {
        let lists = attributes.iter().filter(|it| it.path().is_ident("serde"));
        let lists = lists.filter_map(|it| it.meta.require_list().ok());
        Self(lists.flat_map(|list| Self::split(list.tokens.clone()).0).collect())
    }

    fn split(tokens: TokenStream) -> Self {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let is_comma = |it: &TokenTree| matches!(it, TokenTree::Punct(it) if it.as_char() == ',');
        Self(tokens.split(is_comma).map(<[_]>::to_vec).collect())
    }

    fn option(&self, name: &str) -> Option<&[TokenTree]> {
        self.0.iter().find_map(|option| match &option[..] {
            [TokenTree::Ident(word), rest @ ..] if word == name => Some(rest),
            _ => None,
        })
    }

    pub(super) fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.option(name).is_some())
    }

    /// The value in `name = "…"` or `name(serialize = "…")`.
    pub(super) fn value(&self, name: &str) -> Option<String> {
        match self.option(name)? {
            [TokenTree::Group(sides)] => Self::split(sides.stream()).value("serialize"),
            [_, value] => syn::parse2::<LitStr>(value.clone().into()).ok().map(|it| it.value()),
            _ => None,
        }
    }

    /// A field's name under this struct's `rename_all`.
    pub(super) fn renamed(&self, field: &str) -> String {
        let capitalised = |word: &str| {
            let mut letters = word.chars();
            letters.next().map(|it| it.to_ascii_uppercase()).into_iter().chain(letters).collect()
        };
        let pascal = || field.split('_').map(capitalised).collect::<Vec<String>>().concat();
        match self.value("rename_all").as_deref() {
            Some("UPPERCASE" | "SCREAMING_SNAKE_CASE") => field.to_ascii_uppercase(),
            Some("PascalCase") => pascal(),
            Some("camelCase") => {
                let mut name = pascal();
                name.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
                name
            }
            Some("kebab-case") => field.replace('_', "-"),
            Some("SCREAMING-KEBAB-CASE") => field.to_ascii_uppercase().replace('_', "-"),
            _ => field.into(),
        }
    }
}
