//! Each of the large inputs would take minutes, or all the memory, if the import did not stop early.

use ferrum_components::prelude::*;
use ferrum_import::{ImportError, ImportErrorKind, Importer};
use ferrum_render::Renderer;

use crate::import;

#[track_caller]
fn refused(html: &str, kind: ImportErrorKind) -> ImportError {
    let error = Importer::new().import(html).map(drop).unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    error
}

#[test]
fn more_than_ten_megabytes_is_refused() {
    let html = " ".repeat(10_000_001);
    refused(&html, ImportErrorKind::TooLarge);
    let error = Importer::new().import_bytes(html.as_bytes()).unwrap_err();
    assert_eq!(error.kind(), ImportErrorKind::TooLarge);
}

#[test]
fn the_deepest_tree_imports_and_renders_on_a_small_stack() {
    let deepest = || {
        for tag in ["<div>", "<b>", "<![if !vml]>"] {
            let html = format!(
                "<style>b{{top:0}}</style>{}a{}",
                tag.repeat(511),
                "<![endif]>".repeat(511)
            );
            assert_eq!(Renderer::new().render(&import(&format!("<i>{html}"))).unwrap().text, "a");
            refused(&format!("<i><i>{html}"), ImportErrorKind::TooDeep);
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(deepest).unwrap().join().unwrap();
}

#[test]
fn deep_nesting_stops_where_it_passes_the_limit() {
    for tags in ["<div>\n", "<b>\n", "<table><td>\n", "<svg>\n", "<b><div></b>\n", "<ul><li>\n"] {
        for opening in ["", "<!--[if mso]>"] {
            let html = format!("{opening}{}", tags.repeat(30_000));
            // In a conditional nothing is repaired, so an end tag closes all that is inside it.
            if opening.is_empty() || !tags.contains("</") {
                let error = refused(&html, ImportErrorKind::TooDeep);
                assert!(error.location().line() < 1200, "{tags}: {error}");
            }
        }
    }
}

#[test]
fn misnesting_that_multiplies_is_refused() {
    let many: String = (0..400).map(|id| format!("<b id={id}>")).collect();
    let long = format!("<a href=\"{}\">", "a".repeat(50_000));
    for formatting in [many, long] {
        refused(&format!("<p>{formatting}{}", "<p>a".repeat(20_000)), ImportErrorKind::TooDeep);
    }
    refused(&"<table><td><marquee></table>".repeat(5_000), ImportErrorKind::TooDeep);
}

#[test]
fn the_unclosed_fonts_of_an_old_email_are_fine() {
    let tree = import(&"<p><font face=\"Arial\">a".repeat(2_000)).render();
    assert_eq!(tree.as_slice().len(), 2_000);
}

#[test]
fn a_tag_has_at_most_256_attributes() {
    let tag = |count| format!("<p{}>", (0..count).map(|n| format!(" a{n}")).collect::<String>());
    assert_eq!(import(&tag(256)).render().as_element().unwrap().attributes().len(), 256);
    refused(&tag(100_000), ImportErrorKind::TooLarge);
}

#[test]
fn unclosed_delimiters_are_searched_for_once() {
    for opening in ["{{", "<%", "<?>", "<!--[if mso]><%<![endif]-->", "&a"] {
        assert!(Renderer::new().render(&import(&opening.repeat(30_000))).is_ok());
    }
}

#[test]
fn warnings_stop_at_a_thousand() {
    let imported = import(&"<br onclick=a>".repeat(1_500));
    assert_eq!(imported.warnings().len(), 1_001);
    assert!(imported.warnings()[1_000].message().starts_with("500 more warnings"));
}
