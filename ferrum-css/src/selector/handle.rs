//! Shows a [`Dom`] to Servo's engine.

use std::fmt;

use ferrum_core::__private::generated::Watch;
use ferrum_core::{Element, NodeKind, Tag};
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::matching::{ElementSelectorFlags, matches_selector};
use selectors::{Element as _, OpaqueElement, bloom};

use super::Selector;
use super::dom::{Dom, Links};
use super::engine::{Engine, Name, PseudoClass, PseudoElement};

/// Remembers the counting and searching that selectors have done in a [`Dom`].
#[derive(Default)]
pub(crate) struct Matcher([SelectorCaches; 2]);

impl Matcher {
    pub(crate) fn matches(&mut self, selector: &Selector, dom: &Dom, index: usize) -> bool {
        let view = dom.entries[index].view;
        let (mode, quirks) = (MatchingMode::Normal, QuirksMode::NoQuirks);
        let mut cx = MatchingContext::new(
            mode,
            None,
            &mut self.0[view],
            quirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        matches_selector(&selector.matcher, 0, None, Handle { dom, index, view }, &mut cx)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Handle<'a> {
    pub(super) dom: &'a Dom<'a>,
    pub(super) index: usize,
    pub(super) view: usize,
}

impl<'a> Handle<'a> {
    fn element(self) -> &'a Element {
        self.dom.entries[self.index].element
    }

    fn follow(self, link: impl Fn(&Links) -> Option<u32>) -> Option<Self> {
        Some(Self { index: link(&self.dom.entries[self.index].links[self.view])? as usize, ..self })
    }

    pub(super) fn has_pseudo_class(self, class: &PseudoClass) -> bool {
        match class {
            PseudoClass::Link => self.is_link(),
            PseudoClass::Dir(wanted) => {
                self.inherited("dir").unwrap_or("ltr").eq_ignore_ascii_case(wanted)
            }
            PseudoClass::Lang(wanted) => {
                let own =
                    format!("{}-", self.inherited("lang").unwrap_or_default()).to_ascii_lowercase();
                wanted.split(',').any(|lang| {
                    own.starts_with(&format!(
                        "{}-",
                        lang.trim_matches([' ', '"']).to_ascii_lowercase()
                    ))
                })
            }
            PseudoClass::State => false,
        }
    }

    fn inherited(self, attribute: &str) -> Option<&'a str> {
        std::iter::successors(Some(self), |it| it.follow(|links| links.parent))
            .find_map(|it| it.element().attr(attribute))
    }
}

impl fmt::Debug for Handle<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.element().tag().fmt(f)
    }
}

/// Methods about shadow trees, namespaces and live pages, none of which email has.
macro_rules! never {
    ($($method:ident($($argument:ty),*) -> $result:ty;)*) => {$(
        fn $method(&self, $(_: $argument),*) -> $result {
            Default::default()
        }
    )*};
}

impl selectors::Element for Handle<'_> {
    type Impl = Engine;

    fn opaque(&self) -> OpaqueElement {
        OpaqueElement::new(&self.dom.entries[self.index])
    }

    fn parent_element(&self) -> Option<Self> {
        self.follow(|links| links.parent)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.follow(|links| links.previous)
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.follow(|links| links.next)
    }

    fn first_element_child(&self) -> Option<Self> {
        self.follow(|links| links.first_child)
    }

    fn is_html_element_in_html_document(&self) -> bool {
        true
    }

    fn has_local_name(&self, name: &Name) -> bool {
        self.dom.entries[self.index].name.eq_ignore_ascii_case(&name.0)
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.element().tag() == other.element().tag()
    }

    fn attr_matches(
        &self,
        _: &NamespaceConstraint<&Name>,
        name: &Name,
        test: &AttrSelectorOperation<&Name>,
    ) -> bool {
        let element = self.element();
        match name.0.as_str() {
            "style" => !element.style().is_empty() && test.eval_str(&element.style().to_string()),
            name => element.attr(name).is_some_and(|value| {
                if !matches!(test, AttrSelectorOperation::Exists) {
                    Watch::read(value);
                }
                test.eval_str(value)
            }),
        }
    }

    fn match_non_ts_pseudo_class(
        &self,
        class: &PseudoClass,
        _: &mut MatchingContext<Engine>,
    ) -> bool {
        self.has_pseudo_class(class)
    }

    fn is_link(&self) -> bool {
        *self.element().tag() == Tag::A && self.element().attr("href").is_some()
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.dom.entries[self.index].id == Some(&id.0)
    }

    fn has_class(&self, class: &Name, _: CaseSensitivity) -> bool {
        self.dom.classes(self.index).contains(&class.0.as_str())
    }

    fn is_empty(&self) -> bool {
        self.element().children().iter().all(
            |child| matches!(child.kind(), NodeKind::Conditional(it, _) if !it.holds_elsewhere()),
        )
    }

    fn is_root(&self) -> bool {
        self.parent_element().is_none()
    }

    never! {
        parent_node_is_shadow_root() -> bool;
        containing_shadow_host() -> Option<Self>;
        is_pseudo_element() -> bool;
        has_namespace(&Name) -> bool;
        match_pseudo_element(&PseudoElement, &mut MatchingContext<Engine>) -> bool;
        apply_selector_flags(ElementSelectorFlags) -> ();
        is_html_slot_element() -> bool;
        has_custom_state(&Name) -> bool;
        imported_part(&Name) -> Option<Name>;
        is_part(&Name) -> bool;
        add_element_unique_hashes(&mut bloom::BloomFilter) -> bool;
    }
}
