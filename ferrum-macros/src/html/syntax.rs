use proc_macro2::{Span, TokenStream};
use syn::{Expr, Lit, LitStr, Pat, Path, Stmt};

pub(super) enum Node {
    Text(LitStr),
    Expression(Expr),
    Fragment(Vec<Node>),
    Tag(Tag),
    If { branches: Vec<(Expr, Vec<Node>)>, otherwise: Vec<Node> },
    For { pattern: Pat, items: Expr, body: Vec<Node> },
    Match { value: Expr, arms: Vec<Arm> },
    Let(Stmt),
}

pub(super) struct Arm {
    pub(super) pattern: Pat,
    pub(super) guard: Option<Expr>,
    pub(super) body: Vec<Node>,
}

pub(super) struct Tag {
    pub(super) name: Name,
    /// The path, if the tag is a component's.
    pub(super) component: Option<Path>,
    pub(super) attributes: Vec<Attribute>,
    pub(super) children: Vec<Node>,
    /// The first token between the tags.
    pub(super) children_span: Span,
}

/// A name that may take several tokens, such as `aria-label` or `v:rect`.
pub(super) struct Name {
    pub(super) text: String,
    pub(super) tokens: TokenStream,
    pub(super) span: Span,
}

pub(super) enum Attribute {
    Named(Name, Value),
    Mixin(Expr),
}

pub(super) enum Value {
    Flag,
    Literal(Lit),
    Expression(Expr),
    /// A template's field for a prop, as the arguments of `pick`.
    Field(TokenStream, Span),
}

impl Name {
    pub(super) fn error(&self, message: impl std::fmt::Display) -> syn::Error {
        syn::Error::new_spanned(&self.tokens, message)
    }
}

impl Value {
    pub(super) fn as_text(&self) -> Option<&LitStr> {
        match self {
            Self::Literal(Lit::Str(text)) => Some(text),
            _ => None,
        }
    }

    /// `{None}`, whose type nothing would tell.
    pub(super) fn is_none(&self) -> bool {
        matches!(self, Self::Expression(Expr::Path(path)) if path.path.is_ident("None"))
    }

    pub(super) fn tokens(&self, name: &Name) -> TokenStream {
        match self {
            Self::Flag => quote::quote_spanned!(name.span=> true),
            Self::Literal(literal) => quote::quote!(#literal),
            Self::Expression(expression) => quote::quote!(#expression),
            Self::Field(arguments, _) => arguments.clone(),
        }
    }
}
