//! Custom properties. Each is worked out when it is first asked for.

use std::cell::RefCell;
use std::rc::Rc;

use ferrum_core::__private::check::Advice;
use ferrum_core::{RenderError, RenderErrorKind, Str};
use rustc_hash::FxHashMap;

use super::index::Index;
use crate::model::{Entry, VarText};

const MAX_VALUE_BYTES: usize = 64 * 1024;

/// How many variables may lead one to the next.
const MAX_CHAIN: usize = 100;

/// The variables that one element declares, over those that it inherits.
#[derive(Default)]
pub(super) struct Variables<'a> {
    parent: Option<Rc<Variables<'a>>>,
    own: FxHashMap<&'a str, (&'a VarText, RefCell<State>)>,
}

enum State {
    Waiting,
    Working,
    Done(Option<Str>),
}

enum Failure {
    /// It leads back to the variable whose state is at this address.
    Cycle(*const RefCell<State>),
    Limit(RenderError),
}

/// The variables as one element sees them.
#[derive(Clone)]
pub(super) struct View<'a> {
    pub(super) variables: Rc<Variables<'a>>,
    /// The innermost were declared by the element itself, so those that do not inherit count too.
    is_own: bool,
}

impl<'a> View<'a> {
    /// The view of an element that inherits `parent` and declares `entries`, weakest first.
    pub(super) fn new(
        parent: &Rc<Variables<'a>>,
        entries: impl Iterator<Item = &'a Entry>,
    ) -> Self {
        let own: FxHashMap<_, _> = entries
            .filter(|entry| entry.is_custom())
            .map(|entry| (&*entry.name, (&entry.value, RefCell::new(State::Waiting))))
            .collect();
        match own.is_empty() {
            true => Self { variables: parent.clone(), is_own: false },
            false => Self {
                variables: Rc::new(Variables { parent: Some(parent.clone()), own }),
                is_own: true,
            },
        }
    }

    /// `value` with its variables filled in, or `None` if one has no value and no fallback.
    pub(super) fn fill(
        &self,
        value: &VarText,
        index: &Index,
    ) -> Result<Option<String>, RenderError> {
        match self.variables.fill(value, self.is_own, index, 0) {
            Ok(filled) => Ok(filled),
            Err(Failure::Cycle(_)) => Ok(None),
            Err(Failure::Limit(error)) => Err(error),
        }
    }
}

impl Variables<'_> {
    fn fill(
        &self,
        template: &VarText,
        is_own: bool,
        index: &Index,
        chain: usize,
    ) -> Result<Option<String>, Failure> {
        let (text, mut filled, mut copied) = (template.as_str(), String::new(), 0);
        for reference in &template.references {
            filled.push_str(&text[copied..reference.span.start]);
            copied = reference.span.end;
            let value =
                match (self.get(&reference.name, is_own, index, chain)?, &reference.fallback) {
                    (None, Some(fallback)) => {
                        self.fill(fallback, is_own, index, chain + 1)?.map(Str::from)
                    }
                    (value, _) => value,
                };
            let Some(value) = value else { return Ok(None) };
            filled.push_str(&value);
            // `var(--n)px` is two tokens, and must not become one.
            if text[copied..]
                .starts_with(|c: char| c.is_alphanumeric() || c == '%' || c == '-' || c == '.')
            {
                filled.push(' ');
            }
            if filled.len() > MAX_VALUE_BYTES {
                return Err(limit(&reference.name, "grows past 64 KB"));
            }
        }
        Ok(Some(filled + &text[copied..]))
    }

    fn get(
        &self,
        name: &str,
        is_own: bool,
        index: &Index,
        chain: usize,
    ) -> Result<Option<Str>, Failure> {
        let registered = index.registered.get(name);
        let (initial, inherits) = (
            || registered.and_then(|it| it.initial.clone()),
            registered.is_none_or(|it| it.inherits),
        );
        let levels = std::iter::successors(Some(self), |level| level.parent.as_deref());
        let mut levels = levels.take(if inherits { usize::MAX } else { usize::from(is_own) });
        let is_inherit = |template: &VarText| matches!(template.as_str(), "inherit" | "unset");
        let declared = levels
            .find_map(|level| Some((level, level.own.get(name).filter(|it| !is_inherit(it.0))?)));
        let Some((level, (template, state))) = declared else { return Ok(initial()) };

        match &*state.borrow() {
            State::Done(value) => return Ok(value.clone()),
            State::Working => return Err(Failure::Cycle(state)),
            State::Waiting if chain > MAX_CHAIN => {
                return Err(limit(name, "leads through more than 100 others"));
            }
            State::Waiting => {}
        }
        state.replace(State::Working);
        let filled = if template.as_str() == "initial" {
            Ok(None)
        } else {
            level.fill(template, true, index, chain + 1)
        };
        let value =
            filled.as_ref().ok().and_then(|filled| filled.as_ref().map(Str::from)).or_else(initial);
        state.replace(State::Done(value.clone()));
        match filled {
            // Every variable on a cycle has no value, whatever fallbacks it has.
            Err(Failure::Cycle(start)) if !std::ptr::eq(start, state) => Err(Failure::Cycle(start)),
            Err(Failure::Limit(error)) => Err(Failure::Limit(error)),
            _ => Ok(value),
        }
    }
}

fn limit(name: &str, fault: &str) -> Failure {
    Failure::Limit(
        Advice::new(format_args!("the value of `var({name})` {fault}"), "simplify the variables")
            .into_error(RenderErrorKind::Style),
    )
}
