//! The text part.

use ferrum_components::prelude::*;
use ferrum_render::LinkStyle;

use crate::support::*;

#[test]
fn blocks_part_and_white_space_collapses() {
    let tree = html! {
        <h1>" One \n\t two "</h1> <p>"a" <b>"b "</b> " c" <br /> "d"</p> <p>"\u{a0}"</p>
        <div>"e"</div> <div><div>"f & <g>"</div></div>
    };
    assert_eq!(to_text(tree), "One two\n\nab c\nd\n\ne\nf & <g>");
}

#[test]
fn preview_text_filler_and_the_head_are_left_out() {
    let email = html! { <Email title="Title" preview="Preview"><Text>"Body"</Text></Email> };
    assert_eq!(to_text(email), "Body");
}

#[test]
fn hidden_and_outlook_only_content_is_left_out() {
    let tree = html! {
        <p hidden>"x"</p> <p style="display: none">"x"</p> <p style="DISPLAY: NONE">"x"</p>
        <p style="visibility: Hidden">"x"</p> <p style="max-height: 0; overflow: hidden">"x"</p>
        <p style="display: none !important; display: block">"x"</p>
        <style>"x{}"</style> {outlook("x")} {not_outlook("a")}
        <span style="display: none" {..Wrapper::HtmlOnly}>"b"</span>
    };
    assert_eq!(to_text(tree), "ab");
}

#[test]
fn letter_case_never_changes() {
    assert_eq!(to_text(html! { <h1 style="text-transform: uppercase">"Größe"</h1> }), "Größe");
}

#[test]
fn a_link_is_its_text_and_then_its_url() {
    let link = html! { "See " <a href="https://example.com/?a&b">"our " <b>"shop "</b></a> "now." };
    assert_eq!(to_text(&link), "See our shop (https://example.com/?a&b) now.");
    let spaced = compact().with_link_style(LinkStyle::Spaced).render_text(&link).unwrap();
    assert_eq!(spaced, "See our shop ( https://example.com/?a&b ) now.");
    let block = html! { <a href="https://example.com"><p>"a"</p></a> "b" };
    assert_eq!(to_text(block), "a (https://example.com)\n\nb");
}

#[test]
fn a_url_that_is_its_own_text_is_written_once() {
    let url = "https://example.com";
    let link = html! { <a href={url}>{url}</a> };
    assert_eq!(to_text(html! { "At " {&link} }), format!("At {url}"));
    assert_eq!(to_text(html! { <li>{&link}</li><li>{&link}</li> }), format!("- {url}\n- {url}"));
    assert_eq!(to_text(html! { <blockquote>{&link}</blockquote> }), format!("> {url}"));
    assert_eq!(to_text(html! { <a href={url}><img alt="" /></a> }), url);
    assert_eq!(
        to_text(html! { <a href="mailto:a@example.com">"a@example.com"</a> }),
        "a@example.com"
    );
}

#[test]
fn a_link_to_nowhere_is_only_its_text() {
    assert_eq!(to_text(html! { <a href="#top">"a"</a> <a id="b">"b"</a> }), "ab");
}

#[test]
fn an_image_is_its_alt_and_a_rule_is_three_dashes() {
    let tree = html! {
        <a href="https://example.com"><img alt="Acme logo" /></a> <img alt=" " /> <hr /> "a"
    };
    assert_eq!(to_text(tree), "[Acme logo] (https://example.com)\n\n---\n\na");
}

#[test]
fn lists_keep_markers_numbers_and_nesting() {
    let tree = html! {
        "Before"
        <ol start=9>
            <li>"a" <ul><li>"b" <br /> "c"</li></ul></li>
            <li><p>"d"</p><p>"e"</p></li>
        </ol>
        <ol type="A" start=26><li>"f"</li><li>"g"</li></ol>
        <ol style="list-style: lower-roman"><li value=4>"h"</li><li /></ol>
        <ol reversed><li>"i"</li><li>"j"</li></ol>
    };
    insta::assert_snapshot!(to_text(tree), @r"
    Before

    9. a
       - b
         c
    10. d

        e

    Z. f
    AA. g

    iv. h
    v.

    2. i
    1. j
    ");
}

#[test]
fn quotes_mark_every_line() {
    let tree = html! {
        "a" <blockquote><p>"b"</p><blockquote>"c"</blockquote><ul><li>"d"</li></ul></blockquote> "e"
    };
    assert_eq!(to_text(tree), "a\n\n> b\n>\n> > c\n>\n> - d\n\ne");
}

#[test]
fn code_keeps_its_spacing() {
    let code = "fn a() {\n\n\n    b(1,  2);\n\tc\n}";
    assert_eq!(to_text(html! { "a" <pre>{code}</pre> "b  c" }), format!("a\n\n{code}\n\nb c"));
    assert_eq!(to_text(html! { <p style="white-space: pre-wrap">"a  b\r\nc"</p> }), "a  b\nc");
    assert_eq!(to_text(html! { <p style="white-space: pre-line">"a  b\n c"</p> }), "a b\nc");
}
