//! Finds Ferrum in the user's crate, under whatever name they gave it.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// The path of the hidden module that generated code calls.
pub(crate) struct Support(String);

impl Support {
    pub(crate) fn find() -> Self {
        let found =
            ["ferrum-components", "ferrum-core"].into_iter().find_map(|name| crate_name(name).ok());
        Self(match found {
            Some(FoundCrate::Name(name)) => name,
            Some(FoundCrate::Itself) | None => "ferrum_components".into(),
        })
    }

    /// The path, spanned so that an error in a call through it is shown at `span`.
    pub(crate) fn at(&self, span: Span) -> TokenStream {
        let name = Ident::new(&self.0, span);
        quote_spanned!(span=> ::#name::__private)
    }
}

impl ToTokens for Support {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.at(Span::call_site()));
    }
}
