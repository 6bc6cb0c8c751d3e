//! Invariants of the output, as html5ever reads it. `PROPTEST_CASES` runs more cases.

mod strings;
mod trees;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// What means something to a parser of HTML, CSS, URLs or merge tags.
#[rustfmt::skip]
const SYNTAX: &[&str] = &[
    "<", ">", "&", "\"", "'", "`", "=", "/", "\\", ";", ":", ",", "(", ")", "{", "}", "[", "]", "!",
    "#", "%", "*", "-", "@", " ", "\t", "\n", "\r", "\u{c}", "\0", "\u{1}", "\u{85}", "\u{a0}",
    "\u{e000}", "\u{e001}", "a", "0", "é", "<b>", "</p>", "</title>", "</style>", "</textarea>",
    "<!--", "-->", "--!>", "<![endif]-->", "&amp;", "&#", "/*", "*/", "url(", "rgb(0,0,0)", "calc(",
    "expression(", "\\3b ", "red", "1px", "1rem", "color:", "!important", "java", "script:",
    "javascript:", "data:", "image/", "https://", "{{", "}}", "{{a}}", "${", "%%", "%%a%%", "*|a|*",
    "<%", "%>", "<%=a%>",
];

fn awkward_string() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        12 => select(SYNTAX).prop_map(String::from),
        1 => any::<char>().prop_map(String::from),
    ];
    prop::collection::vec(piece, 0..7).prop_map(|pieces| pieces.concat())
}
