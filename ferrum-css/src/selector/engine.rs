//! The types that the `selectors` crate asks for.

use std::fmt;

use cssparser::{ParseError, Parser, ToCss};
use ferrum_core::Str;
use precomputed_hash::PrecomputedHash;
use selectors::attr::{
    AttrSelectorOperation, AttrSelectorOperator, CaseSensitivity, ParsedAttrSelectorOperation,
    ParsedCaseSensitivity,
};
use selectors::parser::{self, Combinator, SelectorParseErrorKind};

use crate::model::rest;

#[derive(Clone, Debug)]
pub(crate) struct Engine;

impl parser::SelectorImpl for Engine {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = Name;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = PseudoElement;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Name(pub(super) Str);

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

/// The hash serves only filters that skip work, and none is used.
impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PseudoClass {
    Link,
    Lang(Str),
    Dir(Str),
    /// Any that depends on the reader.
    State,
}

impl parser::NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        *self == Self::State
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PseudoElement;

impl parser::PseudoElement for PseudoElement {
    fn accepts_state_pseudo_classes(&self) -> bool {
        true
    }
}

/// Selectors are printed from their own text, so the engine prints them only in `Debug`.
macro_rules! printed_for_debugging {
    ($($part:ty),*) => {$(
        impl ToCss for $part {
            fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
                write!(out, "{self:?}")
            }
        }
    )*};
}
printed_for_debugging!(Name, PseudoClass, PseudoElement);

type Parsed<T> = Result<T, ParseError<SelectorParseErrorKind>>;

impl<'i> parser::Parser<'i> for Engine {
    type Impl = Self;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_host(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Parsed<PseudoClass> {
        Ok(if matches!(name, "link" | "any-link") { PseudoClass::Link } else { PseudoClass::State })
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        parser: &mut Parser<'i>,
        _: bool,
    ) -> Parsed<PseudoClass> {
        let argument = rest(parser).into();
        Ok(match name {
            "lang" => PseudoClass::Lang(argument),
            "dir" => PseudoClass::Dir(argument),
            _ => PseudoClass::State,
        })
    }

    fn parse_pseudo_element(&self, _: &str) -> Parsed<PseudoElement> {
        Ok(PseudoElement)
    }
}

pub(super) fn parse(text: &str) -> Option<parser::Selector<Engine>> {
    let mut input = Parser::new(text);
    parser::Selector::parse(&Engine, &mut input).ok().filter(|_| input.is_exhausted())
}

/// A simple selector or a combinator.
pub(super) type Part = parser::Component<Engine>;

/// The compounds from the last to the first, with the combinators between them.
pub(super) fn parts_of(selector: &parser::Selector<Engine>) -> &[Part] {
    selector.iter_raw_match_order().as_slice()
}

/// The first compound of `parts`, and what follows it.
pub(super) fn compound_of(parts: &[Part]) -> (&[Part], Option<(Combinator, &[Part])>) {
    match parts.iter().enumerate().find_map(|(at, part)| Some((at, part.as_combinator()?))) {
        Some((at, combinator)) => (&parts[..at], Some((combinator, &parts[at + 1..]))),
        None => (parts, None),
    }
}

/// The attribute that `part` reads, and what it asks of it.
pub(super) fn attribute_test(part: &Part) -> Option<(&Name, AttrSelectorOperation<&Name>)> {
    let compare = |operator: &AttrSelectorOperator, case: &ParsedCaseSensitivity, value| {
        let case_sensitivity = match case {
            ParsedCaseSensitivity::CaseSensitive | ParsedCaseSensitivity::ExplicitCaseSensitive => {
                CaseSensitivity::CaseSensitive
            }
            _ => CaseSensitivity::AsciiCaseInsensitive,
        };
        AttrSelectorOperation::WithValue { operator: *operator, case_sensitivity, value }
    };
    Some(match part {
        Part::AttributeInNoNamespaceExists { local_name_lower, .. } => {
            (local_name_lower, AttrSelectorOperation::Exists)
        }
        Part::AttributeInNoNamespace { local_name, operator, value, case_sensitivity } => {
            (local_name, compare(operator, case_sensitivity, value))
        }
        Part::AttributeOther(other) => match &other.operation {
            ParsedAttrSelectorOperation::Exists => {
                (&other.local_name_lower, AttrSelectorOperation::Exists)
            }
            ParsedAttrSelectorOperation::WithValue { operator, case_sensitivity, value } => {
                (&other.local_name_lower, compare(operator, case_sensitivity, value))
            }
        },
        _ => return None,
    })
}
