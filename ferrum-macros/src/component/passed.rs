//! Finds the `String` props that a component only shows or hands on. A template can give those a marker,
//! though nothing watches a `String`.

use quote::ToTokens;
use syn::visit_mut::VisitMut;
use syn::{Block, Macro};

use super::prop::Prop;
use crate::html;
use crate::template::{Scope, names_any};

/// Marks those props, and tells each `html!` in `body` of them.
pub(super) fn find(props: &mut [&mut Prop], body: &mut Block) {
    if !props.iter().any(|prop| prop.is_plain_string()) {
        return;
    }
    let mut reduced = body.clone();
    EachMacro(|call: &mut Macro| {
        if is_ours(call) {
            call.tokens = html::reading_tokens(call.tokens.clone());
        } else if crate::text::only_shows(call) {
            call.tokens = Default::default();
        }
    })
    .visit_block_mut(&mut reduced);
    let (reduced, mut scope) = (reduced.into_token_stream(), Scope::default());
    for index in 0..props.len() {
        let name = [props[index].name.clone()];
        let is_in_default = props.iter().any(|it| it.default_mentions(&[name[0].to_string()]));
        if props[index].is_plain_string() && !is_in_default && !names_any(reduced.clone(), &name) {
            props[index].is_passed = true;
            scope.passed.extend(name);
        }
    }
    if !scope.passed.is_empty() {
        let tell = |call: &mut Macro| {
            if is_ours(call) && names_any(call.tokens.clone(), &scope.passed) {
                scope.announce(call);
            }
        };
        EachMacro(tell).visit_block_mut(body);
    }
}

/// With a path, it may be another crate's.
fn is_ours(call: &Macro) -> bool {
    call.path.is_ident("html")
}

struct EachMacro<F>(F);

impl<F: FnMut(&mut Macro)> VisitMut for EachMacro<F> {
    fn visit_macro_mut(&mut self, call: &mut Macro) {
        self.0(call);
    }

    /// An item cannot see the props.
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
