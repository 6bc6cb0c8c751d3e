//! The linter, through its public API.

mod causes;
mod clients;
mod components;
mod contrast;
mod properties;
mod rules;
mod templates;

use ferrum_components::prelude::*;
use ferrum_import::{Imported, Importer};
use ferrum_lint::{Client, Finding, Linter, Rule, Severity};

/// HTML as it stands, with its `<style>` and its classes.
fn import(html: &str) -> Imported {
    Importer::new().with_file_name("a.html").without_inlining().import(html).unwrap()
}

fn check(email: &impl Component) -> Vec<Finding> {
    Linter::new().check(email).unwrap()
}

fn rules(email: &impl Component) -> Vec<Rule> {
    check(email).iter().map(Finding::rule).collect()
}

fn listed(findings: &[Finding]) -> String {
    findings.iter().map(|finding| format!("{finding}\n")).collect()
}
