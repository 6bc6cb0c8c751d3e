//! A sheet as CSS.

use std::fmt;

use rustc_hash::FxHashSet;

use crate::Rule;
use crate::stylesheet::Parts;

struct Printer {
    css: String,
    is_pretty: bool,
    /// The at-rules that are open.
    open: Vec<String>,
}

pub(crate) fn sheet(parts: &Parts, is_pretty: bool) -> String {
    let mut printer = Printer { css: String::new(), is_pretty, open: Vec::new() };
    let mut at_rules: Vec<_> = parts.at_rules.iter().map(|at_rule| at_rule.css()).collect();
    at_rules.sort_by_key(|css| !css.starts_with("@import"));
    at_rules.into_iter().for_each(|css| printer.line(css, 0));
    let mut seen = FxHashSet::default();
    let layers: Vec<_> =
        parts.layers.iter().map(|it| it.as_str()).filter(|it| seen.insert(*it)).collect();
    if !layers.is_empty() {
        printer.line(&format!("@layer {};", layers.join(if is_pretty { ", " } else { "," })), 0);
    }
    for property in &parts.properties {
        let mut descriptors =
            vec![("syntax", "'*'".into()), ("inherits", property.inherits.to_string())];
        descriptors
            .extend(property.initial.iter().map(|initial| ("initial-value", initial.to_string())));
        printer.block(&format!("@property {}", property.name), descriptors);
    }
    parts.rules.iter().for_each(|rule| printer.rule(rule));
    printer.enter(Vec::new());
    printer.css
}

impl Printer {
    fn line(&mut self, text: &str, extra_depth: usize) {
        match self.is_pretty {
            true => self.css.extend([&"  ".repeat(self.open.len() + extra_depth), text, "\n"]),
            false => self.css.push_str(text),
        }
    }

    fn opening(&mut self, prelude: &str) {
        self.line(&format!("{prelude}{}{{", if self.is_pretty { " " } else { "" }), 0);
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

    fn rule(&mut self, rule: &Rule) {
        let layer = rule.layer.iter().map(|layer| format!("@layer {layer}"));
        self.enter(layer.chain(rule.guard.iter().map(ToString::to_string)).collect());
        let (comma, important) =
            if self.is_pretty { (", ", " !important") } else { (",", "!important") };
        let declarations = rule.entries.iter().map(|entry| {
            (
                entry.name.as_str(),
                [entry.value.as_str(), if entry.is_important { important } else { "" }].concat(),
            )
        });
        self.block(&rule.selectors().collect::<Vec<_>>().join(comma), declarations.collect());
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { css: String::new(), is_pretty: false, open: Vec::new() };
        printer.rule(self);
        printer.enter(Vec::new());
        f.write_str(&printer.css)
    }
}
