//! The gallery under the linter, and the manual against its rules.

use ferrum_examples::catalog;
use ferrum_lint::{Client, Linter, Rule, Severity};

#[test]
fn the_gallery_has_no_warning_or_error() {
    let mut notes = Vec::new();
    for sample in catalog().samples() {
        let is_marketing = ["newsletter", "digest", "release-notes"].contains(&sample.email());
        let linter = if is_marketing { Linter::new().marketing() } else { Linter::new() };
        for finding in linter.check(&sample.component().unwrap()).unwrap() {
            assert_eq!(finding.severity(), Severity::Note, "in {sample}: {finding}");
            notes.push(sample.email().to_owned());
        }
    }
    // It shows off round corners and `:hover`, which Outlook lacks.
    assert!(notes.iter().all(|email| email == "year-in-review"), "{notes:?}");
}

#[test]
fn the_manual_lists_every_rule_and_client() {
    let page = include_str!("../../docs/lint.md");
    for rule in Rule::ALL {
        let row = format!("| `{rule}` | {} | {} |\n", rule.severity(), rule.description());
        assert!(page.contains(&row), "docs/lint.md lacks the row\n{row}");
    }
    for client in Client::ALL {
        assert!(page.contains(&format!("`{client}`")), "docs/lint.md lacks {client}");
    }
}
