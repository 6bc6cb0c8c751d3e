use ferrum_components::prelude::*;
use ferrum_import::{Importer, WarningKind};
use ferrum_render::{RenderConfig, Renderer};

use crate::{assert_intact, clean, import, listed, warned};

const XHTML: &str = "<!DOCTYPE html PUBLIC \"-//W3C//DTD XHTML 1.0 Transitional//EN\" \"http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd\">";
const EMPTY: &str = "<html><head><meta charset=\"utf-8\" /></head><body></body></html>";

#[test]
fn a_document_has_exactly_one_doctype_and_it_is_its_own() {
    assert_eq!(
        clean(&format!("<?xml version=\"1.0\"?>\n{XHTML}{EMPTY}")),
        format!("{XHTML}\n{EMPTY}")
    );
    assert_intact(&format!("<!doctype html>{EMPTY}"));
    assert_eq!(clean(EMPTY), format!("<!DOCTYPE html>{EMPTY}"));
    assert_eq!(warned("<!DOCTYPE <b>", WarningKind::Markup), format!("<!DOCTYPE html>{EMPTY}"));
}

#[test]
fn the_renderer_may_leave_the_doctype_out_or_append_to_a_buffer() {
    let imported = import(&format!("{XHTML}{EMPTY}"));
    let config = RenderConfig { include_doctype: false, ..RenderConfig::default() };
    assert_eq!(Renderer::with_config(config).render_html(&imported).unwrap(), EMPTY);
    let mut out = String::from("before");
    Renderer::new().render_html_into(&imported, &mut out).unwrap();
    assert_eq!(out, format!("before{XHTML}\n{EMPTY}"));
}

#[test]
fn a_fragment_neither_loses_nor_gains_tags() {
    for html in [
        "",
        "Just text",
        "<td>a</td><th>b</th>",
        "<tr><td>a</td></tr>\n<tr></tr>",
        "<thead></thead><tbody></tbody>",
        "<caption>a</caption>",
        "<li>a</li>",
        "<option>a</option>",
        "<title>a</title><p>b</p>",
    ] {
        assert_intact(html);
        assert!(!import(html).is_document());
    }
    assert_eq!(
        clean("<col><tr><td>a"),
        "<colgroup><col /></colgroup><tbody><tr><td>a</td></tr></tbody>"
    );
}

#[test]
fn line_breaks_at_the_start_of_pre_are_kept() {
    for html in ["<pre>\n\na</pre>", "<textarea>\n\n&lt;b&gt;</textarea>", "<pre>\n{{a}}\n</pre>"] {
        assert_intact(html);
        assert_intact(&format!("<!--[if mso]>{html}<![endif]-->"));
    }
}

#[test]
fn svg_keeps_its_case_and_html_loses_it() {
    assert_eq!(
        clean("<DIV ID=a><svg viewBox=\"0 0 1 1\"><lineargradient/><path/></svg></DIV>"),
        "<div id=\"a\"><svg viewBox=\"0 0 1 1\"><linearGradient></linearGradient><path></path></svg></div>"
    );
}

#[test]
fn character_references_are_read_as_a_browser_reads_them() {
    assert_eq!(
        clean("<a href=\"?a&copy=1&amp;b\">&copy 1&nbsp;&#150;&#129;&nope;</a><!-- gone -->"),
        "<a href=\"?a&amp;copy=1&amp;b\">© 1\u{a0}–&amp;nope;</a>"
    );
}

#[test]
fn a_late_body_tag_still_gives_its_attributes() {
    let output = clean("<html><img><body bgcolor=\"#eee\" style=\"margin:0\">");
    assert!(output.contains("<body bgcolor=\"#eee\" style=\"margin:0\"><img />"), "{output}");
}

#[test]
fn what_a_browser_would_move_or_lose_is_reported() {
    let html =
        "<table>Stray\n<tr><td>a</table></div>\n<td>b <ada@example.com> <p a\"b=c>\n<b title=\"c>d";
    insta::assert_snapshot!(listed(&import(html)), @r#"
    a.html:1:8: this is in a table but in none of its cells, so it was moved before the table, as browsers do; put it in a `<td>`
    a.html:2:18: `</div>` has no start tag; remove it, or add one
    a.html:3:1: `<td>` cannot stand here, so it was left out, as browsers do; move it, or close the element before it
    a.html:3:7: a tag was dropped: "ada@example.com" is not a tag name; use a letter, then letters, digits, `-` or `:`
    a.html:3:25: an attribute was dropped: "a\"b" is not an attribute name; use a letter, then letters, digits, `-` or `:`
    a.html:4:1: the tag "<b title=\"c>d" never ends, so it and what follows were dropped; add the missing `>` or quote
    "#);
}

#[test]
fn every_element_knows_its_place() {
    let html = "<p>{{#if\na}}é<b\n>a</b>\r\n<!--[if mso]>\n  <v:rect><![endif]--><table>\n<tr></table>\n<style></style>";
    let tree =
        Importer::new().with_file_name("a.html").without_inlining().import(html).unwrap().render();
    let places: Vec<_> = (tree.descendants().filter_map(Node::as_element))
        .map(|element| format!("{} {}", element.tag(), element.location().unwrap()))
        .collect();
    let expected = ["p a.html:1:1", "b a.html:2:5", "v:rect a.html:5:3", "table a.html:5:23"];
    assert_eq!(places[..4], expected);
    assert_eq!(places[4..], ["tbody a.html:6:1", "tr a.html:6:1", "style a.html:7:1"]);
}

#[test]
fn a_document_inside_an_email_gives_up_its_own_shell() {
    let legacy = import(&format!(
        "{XHTML}<html><head><title>Old</title><!--[if mso]><style>p {{ top: 0 }}</style><![endif]-->\
         <style>body {{ color: navy }} a:hover {{ color: red }}</style></head>\
         <body bgcolor=\"#eeeeee\"><a href=\"https://example.com\">Shop</a></body></html>"
    ));
    let email = Renderer::new().render(&html! { <Email title="New">{&legacy}</Email> }).unwrap();
    for once in ["<!DOCTYPE", "<html", "<head>", "<body", "<title>"] {
        assert_eq!(email.html.matches(once).count(), 1, "{once} in {}", email.html);
    }
    let (head, body) = email.html.split_once("</head>").unwrap();
    assert!(head.starts_with("<!DOCTYPE html><html"), "{head}");
    assert!(head.contains("<!--[if mso]><style>p { top: 0 }</style><![endif]-->"), "{head}");
    assert!(head.contains("a:hover{"), "{head}");
    assert!(body.contains("<div style=\"background-color:#eeeeee;color:#000080\"><a "), "{body}");
    assert_eq!(email.text, "Shop (https://example.com)");
}

#[test]
fn a_document_that_is_all_of_a_component_stays_whole() {
    let imported = import(&format!("{XHTML}{EMPTY}"));
    let html = Renderer::new().render_html(&html! { {&imported} }).unwrap();
    assert_eq!(html, format!("{XHTML}\n{EMPTY}"));
}
