//! What can be said of a selector from an element's tag, id and classes and those of its ancestors.

use selectors::parser::{Combinator, Component, Selector};

use super::engine::Engine;

/// A set of tags, ids and classes, which may seem to hold some that it does not.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Names(u128);

impl Names {
    pub(crate) const ALL: Self = Self(u128::MAX);

    pub(crate) fn with(self, name: &str) -> Self {
        // Tags are matched without regard to case.
        let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte | 0x20)).wrapping_mul(0x9e37_79b1);
        Self(self.0 | 1 << (name.bytes().fold(0, mix) >> 25))
    }

    pub(crate) fn may_include(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

/// Names that have to be on an element or its ancestors for the selector to match it.
pub(super) fn required_names(selector: &Selector<Engine>) -> Names {
    let (mut names, mut is_sibling) = (Names::default(), false);
    for component in selector.iter_raw_match_order() {
        match component {
            Component::Combinator(combinator) => is_sibling = !combinator.is_ancestor(),
            _ if is_sibling => {}
            Component::ID(name) | Component::Class(name) => names = names.with(&name.0),
            Component::LocalName(tag) => names = names.with(&tag.lower_name.0),
            _ => {}
        }
    }
    names
}

/// Whether the selector reads nothing but such names.
pub(super) fn reads_only_names(selector: &Selector<Engine>) -> bool {
    selector.iter_raw_match_order().all(|component| match component {
        Component::Is(list) | Component::Where(list) | Component::Negation(list) => {
            list.slice().iter().all(reads_only_names)
        }
        Component::Combinator(Combinator::Child | Combinator::Descendant)
        | Component::ExplicitUniversalType
        | Component::LocalName(_)
        | Component::ID(_)
        | Component::Class(_)
        | Component::Root => true,
        _ => false,
    })
}
