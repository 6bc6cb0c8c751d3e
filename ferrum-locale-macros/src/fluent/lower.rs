//! Works a message's terms, references and functions in. A term takes only literals, so a choice
//! between its cases or genders is made here.

use std::collections::HashSet;

use fluent_syntax::ast::{
    CallArguments, Expression, InlineExpression, Pattern, PatternElement, Variant, VariantKey,
};
use fluent_syntax::unicode::unescape_unicode_to_string;

use super::options::{self, Given};
use super::pattern::{Key, Need, Operand, Part, Select, Style, Subject};
use super::syntax::{Definition, MAX_DEPTH, Parsed, forbidden, is_forbidden};
use crate::fault::{Fault, Place, listed, suggestion};

/// Each function that takes a date and nothing else, with the runtime's `Step`.
const STEPS: [(&str, &str); 4] = [
    ("LAST_MONTH", "LastMonth"),
    ("LAST_QUARTER", "LastQuarter"),
    ("LAST_YEAR", "LastYear"),
    ("QUARTER", "Quarter"),
];

type Inline<'a> = InlineExpression<&'a str>;

#[derive(Clone)]
enum Value {
    Parts(Vec<Part>),
    Operand(Operand),
    /// A parameter that its term was not given.
    Absent(Fault),
}

/// Where a pattern is read.
#[derive(Clone, Copy)]
struct Frame<'a> {
    /// The language that has it.
    owner: usize,
    /// The language whose chain finds its references.
    voice: usize,
    /// In a term, all the variables that there are.
    parameters: Option<&'a [(&'a str, Value)]>,
}

pub(super) struct Lowering<'a> {
    pub(super) files: &'a [Parsed<'a>],
    pub(super) chains: &'a [Vec<usize>],
    /// For each language, whether each other is the same one in another region.
    pub(super) kinship: &'a [Vec<bool>],
    /// The bytes that may still be made. References can double them at every step.
    pub(super) room: usize,
    /// The languages and keys of what has been referred to.
    pub(super) referred: HashSet<(usize, &'a str)>,
    pub(super) open: Vec<&'a Definition<'a>>,
    pub(super) depth: usize,
}

impl<'a> Lowering<'a> {
    /// The best definition for a reader of `language`, and the language whose formats go with it.
    pub(super) fn find(&self, key: &str, language: usize) -> Option<(&'a Definition<'a>, usize)> {
        let found = self.chains[language].iter().find_map(|it| self.files[*it].get(key))?;
        let owner = found.at.language;
        Some((found, if self.kinship[language][owner] { language } else { owner }))
    }

    pub(super) fn definition(
        &mut self,
        definition: &'a Definition<'a>,
        voice: usize,
    ) -> Result<Vec<Part>, Fault> {
        (self.open, self.depth) = (vec![definition], 0);
        self.pattern(
            &definition.pattern,
            Frame { owner: definition.at.language, voice, parameters: None },
        )
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        self.room = self.room.saturating_sub(bytes + 16);
        let Definition { at, key, .. } = self.open[0];
        match (self.room, self.depth) {
            (0, _) => Err(at.fault(
                format_args!("`{key}` grows too large once its references are filled in"),
                "use fewer",
            )),
            (_, MAX_DEPTH..) => Err(at.fault(
                format_args!("`{key}` nests more than {MAX_DEPTH} deep"),
                "use fewer references",
            )),
            _ => Ok(()),
        }
    }

    fn pattern(&mut self, pattern: &'a Pattern<&'a str>, frame: Frame) -> Result<Vec<Part>, Fault> {
        let mut parts = Vec::new();
        self.depth += 1;
        for element in &pattern.elements {
            match element {
                PatternElement::TextElement { value } => {
                    self.spend(value.len())?;
                    parts
                        .push(Part::Text((*value).into(), self.files[frame.owner].place_of(value)));
                }
                PatternElement::Placeable { expression } => {
                    match self.expression(expression, frame)? {
                        Value::Parts(inner) => parts.extend(inner),
                        Value::Operand(operand) => parts.push(Part::Shown(operand)),
                        Value::Absent(fault) => return Err(fault),
                    }
                }
            }
        }
        self.depth -= 1;
        Ok(parts)
    }

    fn expression(
        &mut self,
        expression: &'a Expression<&'a str>,
        frame: Frame,
    ) -> Result<Value, Fault> {
        match expression {
            Expression::Inline(inline) => self.inline(inline, frame),
            Expression::Select { selector, variants } => {
                self.select(selector, variants, frame).map(Value::Parts)
            }
        }
    }

    fn select(
        &mut self,
        selector: &'a Inline<'a>,
        variants: &'a [Variant<&'a str>],
        frame: Frame,
    ) -> Result<Vec<Part>, Fault> {
        let file = &self.files[frame.owner];
        let key_of = |variant: &Variant<&str>| match variant.key {
            VariantKey::Identifier { name } => (Key::Word(name.into()), file.place_of(name)),
            VariantKey::NumberLiteral { value } => {
                (Key::Number(plain_number(value)), file.place_of(value))
            }
        };
        let mut seen = HashSet::new();
        for (Key::Word(key) | Key::Number(key), at) in variants.iter().map(key_of) {
            if !seen.insert(key.clone()) {
                return Err(
                    at.fault(format_args!("this selection has `[{key}]` twice"), "remove one")
                );
            }
        }
        let default = variants.iter().position(|it| it.default).unwrap_or(0);
        let chosen = match self.inline(selector, frame)? {
            Value::Operand(Operand { style: Style::Date(_), at, .. }) => {
                return Err(
                    at.fault("a date cannot choose a variant", "choose by another argument")
                );
            }
            Value::Operand(operand) => {
                let lower = |variant: &'a Variant<&str>| {
                    let (key, at) = key_of(variant);
                    Ok((key, at, self.pattern(&variant.value, frame)?))
                };
                let variants = variants.iter().map(lower).collect::<Result<_, Fault>>()?;
                return Ok(vec![Part::Select(Select { operand, variants, default })]);
            }
            Value::Parts(parts) => {
                let word = Key::Word(parts.iter().filter_map(Part::text).collect());
                variants.iter().position(|it| key_of(it).0 == word)
            }
            Value::Absent(_) => None,
        };
        self.pattern(&variants[chosen.unwrap_or(default)].value, frame)
    }

    fn inline(&mut self, inline: &'a Inline<'a>, frame: Frame) -> Result<Value, Fault> {
        let file = &self.files[frame.owner];
        let operand = |subject, slice| {
            Value::Operand(Operand {
                subject,
                steps: Vec::new(),
                style: Style::Plain,
                need: Need::Anything,
                at: file.place_of(slice),
            })
        };
        self.spend(0)?;
        Ok(match inline {
            InlineExpression::StringLiteral { value } => {
                self.spend(value.len())?;
                let text = unescape_unicode_to_string(value);
                if let Some(character) = text.chars().find(|it| is_forbidden(*it)) {
                    return Err(forbidden(file.place_of(value), character));
                }
                Value::Parts(vec![Part::Quoted(text.into())])
            }
            InlineExpression::NumberLiteral { value } => {
                let decimals = value.split_once('.').map_or(0, |it| it.1.len().min(20) as u8);
                let style = Style::Number(vec![("least_fraction", super::Setting::Count(decimals))]);
                match operand(Subject::Number(plain_number(value)), value) {
                    Value::Operand(it) if decimals > 0 => Value::Operand(Operand { style, ..it }),
                    whole => whole,
                }
            }
            InlineExpression::VariableReference { id } => match frame.parameters {
                None => operand(Subject::Variable(id.name.replace('-', "_")), id.name),
                Some(parameters) => match parameters.iter().find(|it| it.0 == id.name) {
                    Some((_, value)) => value.clone(),
                    None => Value::Absent(file.place_of(id.name).fault(
                        format_args!("`{}` does not give this term a `${}`", self.open[0].key, id.name),
                        "a term has only the literals in its brackets, as in `-brand(case: \"genitive\")`",
                    )),
                },
            },
            InlineExpression::Placeable { expression } => self.expression(expression, frame)?,
            InlineExpression::FunctionReference { id, arguments } => {
                Value::Operand(self.function(id.name, arguments, frame)?)
            }
            InlineExpression::MessageReference { id, attribute } => {
                let key = attribute.iter().fold(id.name.to_owned(), |key, it| key + "." + it.name);
                self.reference(&key, file.place_of(id.name), frame)?
            }
            InlineExpression::TermReference { id, attribute, arguments } => {
                let key = attribute.iter().fold(format!("-{}", id.name), |key, it| key + "." + it.name);
                let named = arguments.iter().flat_map(|it| &it.named);
                let parameters = named.map(|it| Ok((it.name.name, self.inline(&it.value, frame)?)));
                let parameters = parameters.collect::<Result<Vec<_>, Fault>>()?;
                self.reference(&key, file.place_of(id.name), Frame { parameters: Some(&parameters), ..frame })?
            }
        })
    }

    fn reference(&mut self, key: &str, at: Place, frame: Frame) -> Result<Value, Fault> {
        let Some((found, voice)) = self.find(key, frame.voice) else {
            let known = self.chains[frame.voice].iter().flat_map(|it| self.files[*it].keys());
            let otherwise = match key.starts_with('-') {
                true => "define it".into(),
                false => format!("define it, or write `${key}` for an argument"),
            };
            // Suggestions for a great many faults would take long, and only the first are shown.
            self.room = self.room.saturating_sub(self.files[frame.owner].definitions.len());
            return Err(
                at.fault(format_args!("there is no `{key}`"), suggestion(key, known, otherwise))
            );
        };
        if self.open.iter().any(|it| it.at == found.at) {
            return Err(
                at.fault(format_args!("`{key}` refers back to itself"), "write its text out here")
            );
        }
        self.referred.insert((found.at.language, &found.key));
        self.open.push(found);
        let parts =
            self.pattern(&found.pattern, Frame { owner: found.at.language, voice, ..frame })?;
        self.open.pop();
        Ok(Value::Parts(parts))
    }

    fn function(
        &mut self,
        name: &str,
        arguments: &'a CallArguments<&'a str>,
        frame: Frame,
    ) -> Result<Operand, Fault> {
        let file = &self.files[frame.owner];
        let (at, step) = (file.place_of(name), STEPS.iter().find(|it| it.0 == name));
        let known = || ["NUMBER", "DATETIME"].into_iter().chain(STEPS.map(|it| it.0));
        if !known().any(|it| it == name) {
            let help = suggestion(name, known(), format_args!("there are {}", listed(known())));
            return Err(at.fault(format_args!("there is no function `{name}`"), help));
        }
        let wanted = if name == "NUMBER" { Need::Number } else { Need::Date };
        let misfit = || {
            let what = if wanted == Need::Number { "number" } else { "date" };
            at.fault(
                format_args!("`{name}` takes one {what}"),
                format_args!("write `{name}(${what})`"),
            )
        };
        let [argument] = &arguments.positional[..] else { return Err(misfit()) };
        let mut operand = match self.inline(argument, frame)? {
            Value::Operand(operand) => operand,
            Value::Absent(fault) => return Err(fault),
            Value::Parts(_) => return Err(misfit()),
        };
        let is_number = matches!(operand.subject, Subject::Number(_))
            || matches!(operand.style, Style::Number(_));
        match operand.need {
            _ if is_number && wanted == Need::Date => return Err(misfit()),
            Need::Date if !is_number && wanted == Need::Number => return Err(misfit()),
            Need::Anything => operand.need = wanted,
            _ => {}
        }
        let given = arguments.named.iter().map(|option| {
            let (name, at) = (option.name.name, file.place_of(option.name.name));
            match (&option.value, step) {
                (_, Some((function, _))) => Err(at.fault(
                    format_args!("`{function}` has no options"),
                    "give them to a `DATETIME` around it",
                )),
                (Inline::StringLiteral { value } | Inline::NumberLiteral { value }, _) => {
                    Ok(Given { name, value, at })
                }
                _ => Err(at.fault(
                    format_args!("`{name}` has to be a literal"),
                    "put its value in quotes",
                )),
            }
        });
        let given = given.collect::<Result<Vec<_>, _>>()?;
        operand.steps.extend(step.map(|it| it.1));
        operand.style = match name {
            "NUMBER" | "QUARTER" => Style::Number(options::of_number(&given)?),
            _ => Style::Date(options::of_date(&given)?),
        };
        Ok(operand)
    }
}

/// A number with no needless zeros, so that equal numbers are equal text.
fn plain_number(text: &str) -> String {
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let digits = if digits.contains('.') {
        digits.trim_end_matches('0').trim_end_matches('.')
    } else {
        digits
    };
    match digits.trim_start_matches('0') {
        "" => "0".into(),
        digits if digits.starts_with('.') => format!("{sign}0{digits}"),
        digits => format!("{sign}{digits}"),
    }
}
