//! Selectors, matched by Servo's engine, or with [`Foresight`] where the tree is not yet final.

mod ancestry;
mod dom;
mod engine;
mod filling;
mod foresight;
mod handle;
mod hooks;
mod rows;
mod spellings;
mod text;
mod truth;

use ferrum_core::Str;
use selectors::parser::Component;

pub(crate) use ancestry::Names;
pub(crate) use dom::{Dom, DomElement, LEAVE_ALONE};
use engine::Engine;
pub(crate) use filling::Filling;
pub(crate) use foresight::Foresight;
pub(crate) use handle::Matcher;
pub(crate) use hooks::{OUTLOOK_PREFIX, is_client_class};
pub(crate) use spellings::may_write;
pub(crate) use text::{Outline, class_names, class_tests, safe_class, with_parent};
pub(crate) use truth::Truth;

#[derive(Clone, Debug)]
pub(crate) struct Selector {
    pub(crate) text: Str,
    /// The specificity in the cascade.
    pub(crate) weight: u32,
    /// The specificity of the text, which is less where nesting was expanded.
    pub(crate) written_weight: u32,
    /// What is known before the email is opened: the selector without its states and pseudo-element.
    pub(crate) matcher: selectors::parser::Selector<Engine>,
    pub(crate) outline: Outline,
    /// It is for markup that a mail client adds.
    pub(crate) is_client_hook: bool,
    /// Its classes need no renaming.
    pub(crate) is_plain: bool,
    pub(crate) required_names: Names,
    pub(crate) reads_only_names: bool,
}

/// What an element has to have for a selector to match it.
pub(crate) enum Key<'a> {
    Id(&'a str),
    Class(&'a str),
    Tag(&'a str),
    Nothing,
}

impl Selector {
    pub(crate) fn new(text: &str) -> Option<Self> {
        let (whole, (outline, stable_text)) = (engine::parse(text)?, text::outline(text));
        let matcher =
            if stable_text == text { whole.clone() } else { engine::parse(&stable_text)? };
        let (weight, is_client_hook) = (whole.specificity(), hooks::is_client_hook(&whole));
        Some(Self {
            text: text.into(),
            weight,
            written_weight: weight,
            is_plain: text::is_plain(text),
            required_names: ancestry::required_names(&matcher),
            reads_only_names: ancestry::reads_only_names(&matcher),
            matcher,
            outline,
            is_client_hook,
        })
    }

    /// Whether a rule with this selector can go in `style` attributes.
    pub(crate) fn is_stable(&self) -> bool {
        !self.outline.has_state && self.outline.pseudo_element.is_none()
    }

    /// This selector for an element that it matches only with some data, or in some clients. That
    /// is a state, as `:hover` is.
    pub(crate) fn unsettled(&self) -> Self {
        let outline = Outline { has_state: true, own_states: None, ..self.outline.clone() };
        Self { outline, ..self.clone() }
    }

    /// Whether it names `<html>` or `<body>` as what it styles.
    pub(crate) fn is_for_document(&self) -> bool {
        self.matcher.iter().any(|part| match part {
            Component::LocalName(tag) => matches!(&*tag.lower_name.0, "html" | "body"),
            _ => matches!(part, Component::Root),
        })
    }

    /// If it is like `.footer a`, the class or id that is next to the link.
    pub(crate) fn name_around_link(&self) -> Option<&str> {
        let (subject, beyond) = engine::compound_of(engine::parts_of(&self.matcher));
        let (combinator, rest) = beyond?;
        let is_link = matches!(subject, [Component::LocalName(tag)] if tag.lower_name.0 == "a");
        engine::compound_of(rest).0.iter().find_map(|part| match part {
            Component::Class(name) | Component::ID(name) if is_link && combinator.is_ancestor() => {
                Some(&*name.0)
            }
            _ => None,
        })
    }

    /// Whether it looks at the element's ancestors, and at nothing of the element but its key.
    pub(crate) fn is_one_name_inside(&self) -> bool {
        let mut rest = self.matcher.iter();
        rest.by_ref().count() == 1
            && rest.next_sequence().is_some_and(|combinator| combinator.is_ancestor())
            && !matches!(self.key(), Key::Nothing)
    }

    /// Whether it matches every element that has its [`key`](Self::key).
    pub(crate) fn is_one_name(&self) -> bool {
        self.matcher.len() == 1 && !matches!(self.key(), Key::Nothing)
    }

    pub(crate) fn key(&self) -> Key<'_> {
        self.matcher.iter().fold(Key::Nothing, |key, component| match (key, component) {
            (_, Component::ID(id)) => Key::Id(&id.0),
            (Key::Tag(_) | Key::Nothing, Component::Class(class)) => Key::Class(&class.0),
            (Key::Nothing, Component::LocalName(tag)) => Key::Tag(&tag.lower_name.0),
            (key, _) => key,
        })
    }
}
