//! A sheet as CSS.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::fmt;

use rustc_hash::FxHashSet;

use crate::harm::without_markup;
use crate::model::{AtRule, Parts};
use crate::read::with_values;
use crate::selector::Selector;
use crate::{ColorSyntax, Rule, Specificity};

#[derive(Default)]
struct Printer {
    css: String,
    is_pretty: bool,
    colors: ColorSyntax,
    /// The at-rules that are open.
    open: Vec<String>,
}

pub(crate) fn sheet(parts: &Parts, is_pretty: bool) -> String {
    let colors = parts.color_syntax;
    let mut printer = Printer { is_pretty, colors, ..Printer::default() };
    let mut at_rules: Vec<_> = parts.at_rules.iter().collect();
    at_rules.sort_by_key(|at_rule| !matches!(at_rule, AtRule::Import(_)));
    for at_rule in at_rules {
        let mut respell = |_: &str, value: &str| Ok::<_, Infallible>(Some(colors.respell(value)));
        let Ok(css) = match at_rule {
            AtRule::Keyframes { css, .. } => with_values(css, &mut respell),
            _ => Ok(at_rule.css().into()),
        };
        printer.line(&css, 0);
    }
    let mut seen = FxHashSet::default();
    let layers: Vec<_> =
        parts.layers.iter().map(|it| it.as_str()).filter(|it| seen.insert(*it)).collect();
    if !layers.is_empty() {
        printer.line(&format!("@layer {};", layers.join(if is_pretty { ", " } else { "," })), 0);
    }
    for property in &parts.properties {
        let mut descriptors =
            vec![("syntax", "'*'".into()), ("inherits", property.inherits.to_string())];
        descriptors.extend(
            property.initial.iter().map(|initial| ("initial-value", colors.respell(initial))),
        );
        printer.block(&format!("@property {}", property.name), descriptors);
    }
    let ranks = ranks(&parts.rules);
    for (number, rule) in parts.rules.iter().enumerate() {
        let needs_weight = |selector: &Selector| {
            selector.weight > selector.written_weight
                && rule.entries.iter().any(|entry| {
                    let [from, to] =
                        [(selector.written_weight, number + 1), (selector.weight, number)]
                            .map(|(weight, number)| (entry.family(), weight, number));
                    ranks.range(from..to).next().is_some()
                })
        };
        let text =
            |it: &Selector| if needs_weight(it) { weighted(it) } else { it.text.to_string() };
        printer.rule(rule, rule.selectors.iter().map(text).collect());
    }
    printer.enter(Vec::new());
    printer.css
}

/// The order in which the rules override one another, for each family of properties. It is empty if
/// every selector weighs what its text does.
fn ranks(rules: &[Rule]) -> BTreeSet<(&str, u32, usize)> {
    let mut ranks = BTreeSet::new();
    if rules.iter().flat_map(|rule| rule.selectors.iter()).any(|it| it.weight > it.written_weight) {
        for (number, rule) in rules.iter().enumerate() {
            let weights: BTreeSet<_> = rule.selectors.iter().map(|it| it.weight).collect();
            for entry in rule.entries.iter() {
                ranks.extend(weights.iter().map(|weight| (entry.family(), *weight, number)));
            }
        }
    }
    ranks
}

/// A nested selector weighs as much as its weightiest parent makes it. Flat, it needs `:is()` and an
/// alternative that matches nothing to say so.
fn weighted(selector: &Selector) -> String {
    let end = selector.outline.pseudo_element.as_ref().map_or(selector.text.len(), |it| it.1);
    let (element, part) = selector.text.split_at(end);
    let weight = Specificity::from_weight(selector.weight - u32::from(!part.is_empty()));
    let [ids, classes, tags] =
        [("#_", weight.ids()), ("._", weight.classes()), (" _", weight.tags())]
            .map(|(name, count)| name.repeat(count as usize));
    let any = if element.is_empty() || element.ends_with([' ', '>', '+', '~']) { "*" } else { "" };
    format!(":is({element}{any},{}){part}", [ids, classes, tags].concat().trim_start())
}

impl Printer {
    fn line(&mut self, text: &str, extra_depth: usize) {
        match self.is_pretty {
            true => self.css.extend([&"  ".repeat(self.open.len() + extra_depth), text, "\n"]),
            false => self.css.push_str(text),
        }
    }

    fn opening(&mut self, prelude: &str) {
        let space = if self.is_pretty { " " } else { "" };
        self.line(&without_markup(&format!("{prelude}{space}{{")), 0);
    }

    fn enter(&mut self, wanted: Vec<String>) {
        while !wanted.starts_with(&self.open) {
            self.open.pop();
            self.line("}", 0);
        }
        for prelude in wanted.into_iter().skip(self.open.len()) {
            self.opening(&prelude);
            self.open.push(prelude);
        }
    }

    fn block(&mut self, prelude: &str, declarations: Vec<(&str, String)>) {
        self.opening(prelude);
        for (index, (name, value)) in declarations.iter().enumerate() {
            match self.is_pretty {
                true => self.line(&format!("{name}: {value};"), 1),
                false => {
                    self.line(&format!("{}{name}:{value}", if index > 0 { ";" } else { "" }), 1)
                }
            }
        }
        self.line("}", 0);
    }

    fn rule(&mut self, rule: &Rule, selectors: Vec<String>) {
        let layer = rule.layer.iter().map(|layer| format!("@layer {layer}"));
        self.enter(layer.chain(rule.guard.iter().map(ToString::to_string)).collect());
        let (comma, important) =
            if self.is_pretty { (", ", " !important") } else { (",", "!important") };
        let colors = self.colors;
        let declarations = rule.entries.iter().map(|entry| {
            (
                entry.name.as_str(),
                colors.respell(entry.value.as_str())
                    + if entry.is_important { important } else { "" },
            )
        });
        self.block(&selectors.join(comma), declarations.collect());
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::default();
        printer.rule(self, self.selectors().map(String::from).collect());
        printer.enter(Vec::new());
        f.write_str(&printer.css)
    }
}
