//! Finds Ferrum in the user's crate, under whatever name they gave it.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// The path of the hidden module that generated code calls.
pub(crate) struct Support {
    name: String,
    /// Without the components a crate can still write elements and styles.
    is_core: bool,
}

impl Support {
    pub(crate) fn find() -> Self {
        let found = ["ferrum-components", "ferrum-core"]
            .into_iter()
            .find_map(|package| Some((crate_name(package).ok()?, package)));
        match found {
            Some((FoundCrate::Name(name), package)) => {
                Self { name, is_core: package == "ferrum-core" }
            }
            _ => Self { name: "ferrum_components".into(), is_core: false },
        }
    }

    /// The path, spanned so that an error in a call through it is shown at `span`.
    pub(crate) fn at(&self, span: Span) -> TokenStream {
        let name = Ident::new(&self.name, span);
        match self.is_core {
            true => quote_spanned!(span=> ::#name::__private::generated),
            false => quote_spanned!(span=> ::#name::__private),
        }
    }
}

impl ToTokens for Support {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.at(Span::call_site()));
    }
}
