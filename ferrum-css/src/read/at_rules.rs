//! The at-rules that hold no style rules: `@font-face`, `@keyframes` and `@property`.

use cssparser::{Parser, Token};
use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::css::inside;
use ferrum_core::__private::merge_tags::Masks;
use ferrum_core::{Location, Str};

use super::entries::name_and_value;
use super::syntax::{Holds, Item, Written, is_merge_tag, next_item, split_at_commas};
use super::{Reader, Source};
use crate::harm::code_fault;
use crate::model::{AtRule, Registered};
use crate::value::{ColorSyntax, Commas, spelt};

impl Reader<'_> {
    pub(super) fn font_face(&mut self, parser: &mut Parser, at: Location, source: &Source) {
        let css = format!("@font-face{}", self.block(parser, source));
        self.keep(AtRule::FontFace(css.into()), at);
    }

    /// Returns `None` if the prelude is not a name.
    pub(super) fn keyframes(
        &mut self,
        keyword: &str,
        prelude: &str,
        parser: &mut Parser,
        at: Location,
        source: &Source,
    ) -> Option<()> {
        let mut words = Parser::new(prelude);
        let name = Str::from(&**words.expect_ident_or_string().ok()?);
        words.expect_exhausted().ok()?;
        let mut css =
            format!("@{keyword} {}{{", source.masks.restore(&spelt(prelude, Commas::Tight).ok()?));
        while let Some((item, place)) = next_item(parser, Holds::Rules) {
            match item {
                Item::Rule { prelude } if let Some(times) = times(prelude) => {
                    css += &times;
                    css.extend(inside(parser, |parser| self.block(parser, source)));
                }
                _ => self.warn(
                    source.at(place),
                    Advice::new(
                        "this is not a keyframe",
                        "start it with `from`, `to` or a percentage",
                    ),
                ),
            }
        }
        self.keep(AtRule::Keyframes { name, css: (css + "}").into() }, at);
        Some(())
    }

    /// Returns `None` if the prelude is not a variable's name.
    pub(super) fn property(
        &mut self,
        prelude: &str,
        parser: &mut Parser,
        at: Location,
        source: &Source,
    ) -> Option<()> {
        let name = spelt(prelude, Commas::Tight).ok()?;
        name.parse::<ferrum_core::Property>().ok().filter(|it| it.is_custom())?;
        let descriptors = self.descriptors(parser, source);
        let get = |name| descriptors.iter().rfind(|it| it.0 == name).map(|it| it.1.as_str());
        let syntax = get("syntax").map(|it| it.trim_matches(['"', '\'', ' ']));
        let inherits = get("inherits").and_then(|it| it.to_ascii_lowercase().parse().ok());
        match (syntax, inherits, get("initial-value")) {
            (Some(syntax), Some(inherits), initial) if syntax == "*" || initial.is_some() => {
                // A bare `0` is not a length inside `calc()`.
                let is_length = syntax.starts_with("<length");
                let initial = initial.map(|it| if it == "0" && is_length { "0px" } else { it });
                let (name, initial) = ((&*name).into(), initial.map(Str::from));
                self.parts.properties.push(Registered { name, inherits, initial });
            }
            _ => self.warn(
                at,
                Advice::new(
                    format_args!("the `@property` for {} is not complete", excerpt(&name)),
                    "give it `syntax`, `inherits` and `initial-value`",
                ),
            ),
        }
        Some(())
    }

    /// The declarations, in their braces. They reach the email as they are here.
    fn block(&mut self, parser: &mut Parser, source: &Source) -> String {
        let declarations: Vec<_> = (self.descriptors(parser, source).iter())
            .map(|(name, value)| format!("{name}:{}", ColorSyntax::Legacy.respell(value)))
            .collect();
        format!("{{{}}}", declarations.join(";"))
    }

    fn descriptors(&mut self, parser: &mut Parser, source: &Source) -> Vec<(Str, Str)> {
        let mut descriptors = Vec::new();
        while let Some((item, place)) = next_item(parser, Holds::Declarations) {
            let read = match item {
                Item::Declaration(written) if !written.is_important => {
                    name_and_value(&written, source.masks, Commas::Tight)
                        .and_then(|it| code_fault(&it.1).map_or(Ok(it), Err))
                }
                Item::Declaration(_) => {
                    Err(Advice::new("browsers ignore what is `!important` here", "remove the mark"))
                }
                Item::Stray(text) => Err(source.not_a_declaration(text)),
                _ => Err(Advice::new("a rule cannot be nested here", "move it out")),
            };
            match read {
                Ok(descriptor) => descriptors.push(descriptor),
                Err(message) => self.warn(source.at(place), message),
            }
        }
        descriptors
    }

    pub(super) fn keep(&mut self, at_rule: AtRule, location: Location) {
        match code_fault(at_rule.css()) {
            Some(message) => self.warn(location, message),
            None => self.parts.at_rules.push(at_rule),
        }
    }
}

/// The prelude of a keyframe, minified.
fn times(prelude: &str) -> Option<String> {
    let is_time = |time: &str| {
        let mut parser = Parser::new(time);
        let is_time = match parser.next() {
            Ok(Token::Ident(word)) => ["from", "to"].iter().any(|it| word.eq_ignore_ascii_case(it)),
            token => matches!(token, Ok(Token::Percentage { .. })),
        };
        is_time && parser.is_exhausted()
    };
    let times = spelt(prelude, Commas::Tight).ok()?;
    split_at_commas(&times).into_iter().all(is_time).then(|| times.into())
}

/// From a property and its value to a new value, if there is one.
type Change<'a, E> = dyn FnMut(&str, &str) -> Result<Option<String>, E> + 'a;

/// A kept at-rule, with the value that `change` gives in place of each that it changes.
pub(crate) fn with_values<E>(css: &str, change: &mut Change<E>) -> Result<String, E> {
    fn block<E>(parser: &mut Parser, masks: &Masks, change: &mut Change<E>) -> Result<String, E> {
        let mut css = String::new();
        while let Some((item, _)) = next_item(parser, Holds::Declarations) {
            match item {
                Item::Declaration(Written { name, value, .. }) => {
                    let value = masks.restore(value);
                    let value = change(&name, &value)?.unwrap_or(value);
                    css.extend([if css.is_empty() { "" } else { ";" }, &name, ":", &value]);
                    continue;
                }
                Item::AtRule { name, prelude, .. } => {
                    css.extend(["@", &name, &masks.restore(prelude)])
                }
                Item::Rule { prelude } | Item::Stray(prelude) => css.push_str(prelude),
            }
            let inner = inside(parser, |parser| block(parser, masks, change)).transpose()?;
            css.extend(["{", &inner.unwrap_or_default(), "}"]);
        }
        Ok(css)
    }
    let (masked, masks) = Masks::hide(css, is_merge_tag);
    block(&mut Parser::new(&masked), &masks, change)
}
