//! Gathers findings, one for each cause.

use std::collections::{HashMap, HashSet};

use ferrum_core::__private::check::Advice;
use ferrum_core::Location;

use crate::page::Seen;
use crate::{Finding, Rule};

#[derive(Default)]
pub(crate) struct Report {
    findings: Vec<Finding>,
    by_cause: HashMap<(Rule, Cause), usize>,
    listed: HashSet<(usize, Location)>,
}

#[derive(PartialEq, Eq, Hash)]
enum Cause {
    /// A tag in Rust, which a loop may repeat.
    Tag(Location),
    /// Where a loop has already run, as in an HTML file, its rows have the same ancestors.
    Path(u64),
    Value(String),
}

impl Report {
    /// A fault of the element's own tag.
    pub(crate) fn at(&mut self, rule: Rule, seen: &Seen, message: impl FnOnce() -> Advice) {
        let location = seen.element.location();
        let cause = location.clone().filter(is_in_rust).map_or(Cause::Path(seen.path), Cause::Tag);
        self.add(rule, cause, location, message);
    }

    /// A fault with one fix wherever `value` shows, such as a pair of colours.
    pub(crate) fn of(
        &mut self,
        rule: Rule,
        value: impl Into<String>,
        location: Option<Location>,
        message: impl FnOnce() -> Advice,
    ) {
        self.add(rule, Cause::Value(value.into()), location, message);
    }

    /// A fault that is said once, however many elements have it.
    pub(crate) fn once(&mut self, rule: Rule, location: Option<Location>, message: Advice) {
        self.of(rule, "", location, || message);
    }

    fn add(
        &mut self,
        rule: Rule,
        cause: Cause,
        location: Option<Location>,
        message: impl FnOnce() -> Advice,
    ) {
        let index = *self.by_cause.entry((rule, cause)).or_insert(self.findings.len());
        let is_new_place = location.clone().is_some_and(|it| self.listed.insert((index, it)));
        match self.findings.get_mut(index) {
            Some(finding) => finding.other_locations.extend(location.filter(|_| is_new_place)),
            None => self.findings.push(Finding {
                rule,
                severity: rule.severity(),
                advice: message(),
                location,
                other_locations: Vec::new(),
            }),
        }
    }

    pub(crate) fn finish(self) -> Vec<Finding> {
        self.findings
    }
}

pub(crate) fn is_in_rust(location: &Location) -> bool {
    location.file().ends_with(".rs")
}
