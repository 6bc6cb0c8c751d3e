use ferrum_components::prelude::*;
use ferrum_import::WarningKind;
use ferrum_render::Renderer;

use crate::{assert_intact, clean, import, text, warned};

fn script(json: &str) -> String {
    format!("<script type=\"application/ld+json\">{json}</script>")
}

#[test]
fn it_stays_with_its_merge_tags_and_is_not_text() {
    let html = script(
        r#"{"@type": "Order", "a": {"url": "{{ url }}&b=<%= b %>"}{% if n < 2 %}, "n": 1{% endif %} }"#,
    );
    assert_intact(&html);
    assert_intact(&format!("<!--[if mso]>{html}<![endif]-->"));
    assert_eq!(text(&format!("{html}a")), "a");
}

#[test]
fn it_opens_no_element_and_no_comment() {
    assert_eq!(
        clean("<SCRIPT onload=go() type=' Application/LD+JSON'>[\"<!--<script>-->\"]</SCRIPT>"),
        script(r#"["\u003c!--\u003cscript>--\u003e"]"#)
    );
    assert_eq!(
        warned(&script("<%= '<b>' %>"), WarningKind::MergeTag),
        script(r"\u003c%= '\u003cb>' %>")
    );
}

#[test]
fn no_other_script_stays() {
    for attributes in ["type=application/json", "type=module", "type=application/ld+json src=a.js"]
    {
        assert_eq!(
            warned(&format!("<script {attributes}>{{}}</script>a"), WarningKind::Unsafe),
            "a"
        );
    }
}

#[test]
fn it_moves_to_the_head_of_an_outer_email() {
    let inner = import(&format!("<html><head>{}</head><body>a</body></html>", script("{}")));
    let html = Renderer::new().render_html(&html! { <Email title="a">{&inner}</Email> }).unwrap();
    assert!(html.split_once("</head>").unwrap().0.contains(&script("{}")), "{html}");
}
