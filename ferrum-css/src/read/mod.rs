//! Flattens what lightningcss parses into a list of rules.

mod entries;
pub(crate) mod imports;
mod media;
mod nesting;
mod screen;
mod supports;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, RwLock};

use ferrum_core::__private::Masks;
use ferrum_core::{Location, Str};
use lightningcss::declaration::DeclarationBlock;
use lightningcss::error::{Error, ParserError};
use lightningcss::printer::PrinterOptions;
use lightningcss::rules::keyframes::KeyframesName;
use lightningcss::rules::layer::LayerName;
use lightningcss::rules::{CssRule, CssRuleList};
use lightningcss::stylesheet::{ParserOptions, StyleSheet};
use lightningcss::traits::ToCss;
use lightningcss::values::syntax::ParsedComponent;

use media::Media;
pub(crate) use media::{both_media, lowered_media};
pub(crate) use nesting::minified_selector;

use crate::rule::{Entry, Guard};
use crate::selector::Selector;
use crate::stylesheet::{AtRule, Parts, Registered};
use crate::{CssError, Loader, Rule, Stylesheet};

struct Reader<'a> {
    loader: &'a Loader,
    parts: Parts,
    /// The files being read, outermost first.
    importing: Vec<String>,
    /// How many more bytes imports and the expansion of nesting may add.
    budget: usize,
    lowered: entries::Lowered,
}

/// The text being read.
struct Source<'a> {
    origin: &'a Location,
    masks: &'a Masks<'a>,
}

/// What encloses a rule.
#[derive(Clone, Default)]
struct Scope {
    media: Media,
    supports: Option<String>,
    layer: Option<Str>,
    parents: Option<Arc<[Selector]>>,
}

pub(crate) fn sheet(css: &str, loader: &Loader, budget: usize) -> Stylesheet {
    let mut reader = Reader {
        loader,
        parts: Parts::default(),
        importing: vec![loader.origin.file().into()],
        budget,
        lowered: entries::Lowered::with_capacity(100),
    };
    reader.text(css, &loader.origin, &Scope::default());
    Stylesheet::from_parts(reader.parts)
}

/// Calls lightningcss, which panics on some odd arithmetic and colours.
pub(crate) fn guarded<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).ok()
}

/// What `read` makes of `css`, if that is one valid rule.
fn with_lone_rule<T>(css: &str, read: impl FnOnce(&CssRule) -> Option<T>) -> Option<T> {
    let css = screen::without_deep_nesting(css, |_, _| ());
    match &guarded(|| StyleSheet::parse(&css, ParserOptions::default()).ok())??.rules.0[..] {
        [rule] => read(rule),
        _ => None,
    }
}

fn minified(value: &impl ToCss) -> String {
    value
        .to_css_string(PrinterOptions { minify: true, ..PrinterOptions::default() })
        .unwrap_or_default()
}

fn initial_value(value: &ParsedComponent) -> Str {
    match (value, minified(value)) {
        // A bare `0` is not a length inside `calc()`.
        (ParsedComponent::Length(_) | ParsedComponent::LengthPercentage(_), css) if css == "0" => {
            "0px".into()
        }
        (_, css) => css.into(),
    }
}

impl Source<'_> {
    /// `line` counts from 0 and `column` from 1, as lightningcss has them.
    fn at(&self, line: u32, column: u32) -> Location {
        let column = if line == 0 {
            column.saturating_add(self.origin.column()).saturating_sub(1)
        } else {
            column
        };
        Location::new(self.origin.file(), self.origin.line().saturating_add(line), column)
    }

    fn fault(&self, error: &Error<ParserError>) -> CssError {
        let location = error
            .loc
            .as_ref()
            .map_or_else(|| self.origin.clone(), |at| self.at(at.line, at.column));
        // lightningcss goes on to print the token as Rust's `Debug` would.
        let cause = match error.kind.to_string() {
            cause if cause.starts_with("Unexpected token") => "something unexpected is here".into(),
            cause => self.masks.restore(cause.split(", got ").next().unwrap_or_default()),
        };
        CssError::new(
            location,
            format!(
                "this is not valid CSS ({}); correct it, or remove it",
                cause.trim_end_matches('.')
            ),
        )
    }
}

impl Reader<'_> {
    fn warn(&mut self, location: Location, message: impl Into<String>) {
        self.parts.warnings.push(CssError::new(location, message));
    }

    fn text(&mut self, css: &str, origin: &Location, scope: &Scope) {
        let (masked, masks) = Masks::hide(css, screen::is_merge_tag);
        let (source, first_warning) = (Source { origin, masks: &masks }, self.parts.warnings.len());
        let screened = screen::without_deep_nesting(&masked, |line, column| {
            self.warn(
                source.at(line, column),
                "brackets nest too deep or hold too much here; simplify the rule or the value",
            );
        });
        let faults = Arc::new(RwLock::new(Vec::new()));
        let options = ParserOptions {
            error_recovery: true,
            warnings: Some(faults.clone()),
            ..ParserOptions::default()
        };
        match guarded(|| StyleSheet::parse(&screened, options)) {
            Some(Ok(sheet)) => self.rules(&sheet.rules, &source, scope),
            Some(Err(error)) => self.parts.warnings.push(source.fault(&error)),
            None => self.warn(
                origin.clone(),
                "the CSS parser failed on a `calc()` or a colour in this sheet; simplify those",
            ),
        }
        // These are about rules that lightningcss keeps, and that are judged where they are read.
        let is_fault = |fault: &&Error<ParserError>| {
            !matches!(fault.kind, ParserError::AtRuleInvalid(_))
                && !fault.kind.to_string().contains("is not recognized as a valid pseudo")
        };
        self.parts.warnings.extend(
            faults
                .read()
                .iter()
                .flat_map(|faults| faults.iter())
                .filter(is_fault)
                .map(|it| source.fault(it)),
        );
        self.parts.warnings[first_warning..].sort_by(|a, b| a.location().cmp(b.location()));
    }

    fn rules(&mut self, rules: &CssRuleList, source: &Source, scope: &Scope) {
        for rule in &rules.0 {
            let at = |place: lightningcss::rules::Location| source.at(place.line, place.column);
            match rule {
                CssRule::Style(style)
                | CssRule::Nesting(lightningcss::rules::nesting::NestingRule { style, .. }) => {
                    match nesting::flattened(
                        &style.selectors,
                        scope.parents.as_deref(),
                        source.masks,
                        &mut self.budget,
                    ) {
                        Ok(selectors) => {
                            let scope = Scope { parents: Some(selectors), ..scope.clone() };
                            self.declarations(&style.declarations, at(style.loc), source, &scope);
                            self.rules(&style.rules, source, &scope);
                        }
                        Err(message) => self.warn(at(style.loc), message),
                    }
                }
                CssRule::NestedDeclarations(nested) => {
                    self.declarations(&nested.declarations, at(nested.loc), source, scope)
                }
                CssRule::Media(media) => match scope.media.and(&media.query) {
                    Ok(inner) => {
                        self.rules(&media.rules, source, &Scope { media: inner, ..scope.clone() })
                    }
                    Err(message) => self.warn(at(media.loc), message),
                },
                CssRule::Supports(supports) => {
                    if let Some(scope) = supports::within(scope, &supports.condition) {
                        self.rules(&supports.rules, source, &scope);
                    }
                }
                CssRule::LayerStatement(layers) => layers
                    .names
                    .iter()
                    .for_each(|name| drop(self.layer(Some(name), scope, &at(layers.loc)))),
                CssRule::LayerBlock(layer) => {
                    let scope = self.layer(layer.name.as_ref(), scope, &at(layer.loc));
                    self.rules(&layer.rules, source, &scope);
                }
                CssRule::Import(import) => self.import(import, at(import.loc), scope),
                CssRule::Property(property) => self.parts.properties.push(Registered {
                    name: (*property.name.0).into(),
                    inherits: property.inherits,
                    initial: property.initial_value.as_ref().map(initial_value),
                }),
                CssRule::FontFace(face) => self.keep(
                    AtRule::FontFace(source.masks.restore(&minified(face)).into()),
                    at(face.loc),
                ),
                CssRule::Keyframes(frames) => {
                    let (KeyframesName::Ident(lightningcss::values::ident::CustomIdent(name))
                    | KeyframesName::Custom(name)) = &frames.name;
                    let css = source.masks.restore(&minified(frames)).into();
                    self.keep(AtRule::Keyframes { name: (**name).into(), css }, at(frames.loc));
                }
                CssRule::Ignored | CssRule::Namespace(_) => {}
                other => self.unreadable(other, source),
            }
        }
    }

    fn unreadable(&mut self, rule: &CssRule, source: &Source) {
        let place = match rule {
            CssRule::Container(rule) => Some(rule.loc),
            CssRule::CounterStyle(rule) => Some(rule.loc),
            CssRule::CustomMedia(rule) => Some(rule.loc),
            CssRule::FontFeatureValues(rule) => Some(rule.loc),
            CssRule::FontPaletteValues(rule) => Some(rule.loc),
            CssRule::MozDocument(rule) => Some(rule.loc),
            CssRule::Page(rule) => Some(rule.loc),
            CssRule::PositionTry(rule) => Some(rule.loc),
            CssRule::Scope(rule) => Some(rule.loc),
            CssRule::StartingStyle(rule) => Some(rule.loc),
            CssRule::Unknown(rule) => Some(rule.loc),
            CssRule::ViewTransition(rule) => Some(rule.loc),
            CssRule::Viewport(rule) => Some(rule.loc),
            _ => None,
        };
        let css = guarded(|| minified(rule)).unwrap_or_default();
        let name = css.split([' ', '{', '(', ';']).next().unwrap_or_default();
        let location = place
            .map_or_else(|| source.origin.clone(), |place| source.at(place.line, place.column));
        self.warn(location, format!("mail clients do not read `{name}`; remove it"));
    }

    fn keep(&mut self, at_rule: AtRule, location: Location) {
        let squeezed: String = at_rule.css().chars().filter(char::is_ascii_graphic).collect();
        match ["javascript:", "vbscript:", "expression("]
            .iter()
            .find(|code| squeezed.to_ascii_lowercase().contains(*code))
        {
            Some(code) => self.warn(location, format!("`{code}` can run code; remove it")),
            None => self.parts.at_rules.push(at_rule),
        }
    }

    /// Declares a layer, and returns the scope inside it.
    fn layer(&mut self, name: Option<&LayerName>, scope: &Scope, location: &Location) -> Scope {
        let anonymous = || {
            format!(
                "anonymous-{}-{}-{}",
                self.parts.layers.len(),
                location.line(),
                location.column()
            )
        };
        let name = name.map_or_else(anonymous, minified);
        let name =
            Str::from(scope.layer.as_ref().map_or(name.clone(), |outer| format!("{outer}.{name}")));
        self.parts.layers.push(name.clone());
        Scope { layer: Some(name), ..scope.clone() }
    }

    fn declarations(
        &mut self,
        block: &DeclarationBlock,
        location: Location,
        source: &Source,
        scope: &Scope,
    ) {
        let mut entries = entries::read(block, source.masks, &mut self.lowered, |message| {
            self.parts.warnings.push(CssError::new(location.clone(), message));
        });
        let is_inlined = || {
            scope.media.query().is_none()
                && scope.supports.is_none()
                && scope.parents.iter().flat_map(|it| it.iter()).all(Selector::is_stable)
        };
        if entries.iter().any(Entry::reverts_layer) && !is_inlined() {
            entries.retain(|entry| !entry.reverts_layer());
            let message = "`revert-layer` cannot work in a rule that stays in `<style>`, which has no layers; write the value";
            self.warn(location.clone(), message);
        }
        let Some(selectors) =
            scope.parents.clone().filter(|_| !entries.is_empty() && scope.media.can_hold())
        else {
            return;
        };
        let guard = match (scope.media.query(), &scope.supports) {
            (Some(_), Some(_)) => {
                return self.warn(
                    location,
                    "mail clients do not read `@supports` and `@media` together; keep one",
                );
            }
            (Some(query), None) => Some(Guard::Media(query.into())),
            (None, supports) => {
                supports.as_ref().map(|condition| Guard::Supports(condition.into()))
            }
        };
        self.parts.rules.push(Rule {
            selectors,
            entries: entries.into(),
            guard,
            layer: scope.layer.clone(),
            location,
        });
    }
}
