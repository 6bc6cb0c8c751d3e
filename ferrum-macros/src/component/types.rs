//! What a prop's type says, as far as its spelling tells.

use proc_macro2::{TokenStream, TokenTree};
use syn::{GenericArgument, Lifetime, PathArguments, Type};

/// Whether the type is a path that ends in `name`.
pub(super) fn is_named(ty: &Type, name: &str) -> bool {
    match ty {
        Type::Path(path) => path.path.segments.last().is_some_and(|last| last.ident == name),
        Type::Group(group) => is_named(&group.elem, name),
        _ => false,
    }
}

pub(super) fn is_reference_to(ty: &Type, name: &str) -> bool {
    match ty {
        Type::Reference(reference) => is_named(&reference.elem, name),
        Type::Group(group) => is_reference_to(&group.elem, name),
        _ => false,
    }
}

pub(super) fn is_primitive(ty: &Type) -> bool {
    "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize"
        .split(' ')
        .any(|name| is_named(ty, name))
}

/// The `T` of `Option<T>`.
pub(crate) fn inside_option(ty: &Type) -> Option<&Type> {
    inside(ty, "Option")
}

/// The `T` of `name<T>`.
pub(crate) fn inside<'a>(ty: &'a Type, name: &str) -> Option<&'a Type> {
    match ty {
        Type::Group(group) => inside(&group.elem, name),
        Type::Path(path) if is_named(ty, name) => match &path.path.segments.last()?.arguments {
            PathArguments::AngleBracketed(arguments) => match arguments.args.first()? {
                GenericArgument::Type(inner) => Some(inner),
                _ => None,
            },
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn mentions(tokens: TokenStream, is_wanted: &dyn Fn(&str) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => is_wanted(&word.to_string()),
        TokenTree::Group(group) => mentions(group.stream(), is_wanted),
        _ => false,
    })
}

/// Names the lifetimes that a function may leave out and a struct may not. Returns whether there
/// were any.
pub(super) fn name_elided(ty: &mut Type, name: &Lifetime) -> bool {
    let any = |found: &mut dyn Iterator<Item = bool>| found.fold(false, |any, one| any | one);
    match ty {
        Type::Reference(reference) => {
            let is_elided =
                reference.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident == "_");
            if is_elided {
                reference.lifetime = Some(name.clone());
            }
            is_elided | name_elided(&mut reference.elem, name)
        }
        Type::Slice(slice) => name_elided(&mut slice.elem, name),
        Type::Array(array) => name_elided(&mut array.elem, name),
        Type::Group(group) => name_elided(&mut group.elem, name),
        Type::Tuple(tuple) => {
            any(&mut tuple.elems.iter_mut().map(|element| name_elided(element, name)))
        }
        Type::Path(path) => match path.path.segments.last_mut().map(|last| &mut last.arguments) {
            Some(PathArguments::AngleBracketed(arguments)) => {
                any(&mut arguments.args.iter_mut().map(|argument| match argument {
                    GenericArgument::Type(inner) => name_elided(inner, name),
                    GenericArgument::Lifetime(lifetime) if lifetime.ident == "_" => {
                        *lifetime = name.clone();
                        true
                    }
                    _ => false,
                }))
            }
            _ => false,
        },
        _ => false,
    }
}
