use ferrum_components::prelude::*;
use ferrum_render::{RenderConfig, Renderer};

use crate::support::*;

#[track_caller]
fn pretty(tree: &Node) -> String {
    indenting().render_html(tree).unwrap()
}

#[test]
fn blocks_go_on_lines_of_their_own() {
    let document = html! {
        <html>
            <head><title>"T"</title></head>
            <body><table><tr><td>"a" <b>"b"</b></td></tr></table>"c"</body>
        </html>
    };
    insta::assert_snapshot!(pretty(&document), @r"
    <html>
      <head>
        <title>T</title>
      </head>
      <body>
        <table>
          <tr>
            <td>a<b>b</b></td>
          </tr>
        </table>
        c</body>
    </html>
    ");
}

#[test]
fn the_indent_is_the_callers() {
    let config = RenderConfig { include_doctype: true, pretty_print: true, indent: "\t".into() };
    let html = Renderer::with_config(config).render_html(&html! { <div><p /></div> });
    assert_eq!(html.unwrap(), "<!DOCTYPE html>\n<div>\n\t<p></p>\n</div>");
}

#[test]
fn no_space_is_added_where_it_could_show() {
    for tree in [
        html! { <b>"a"</b> <i>"b"</i> <br /> <img alt="" /> },
        html! { for _ in 0..2 { <div style="display: inline-block">"a"</div> } },
        html! { "a" <div style="display: none" /> <p hidden /> "b" },
        html! { "a" <div class="maybe-inline" /> <p style="float: left" /> "b" },
        html! { <pre>"a" <div>"b"</div></pre> },
        html! { <div style="white-space: pre-wrap"><p>"a"</p></div> },
        html! { "a" <td {..Wrapper::OutlookOnly}>"b"</td> "c" },
    ] {
        assert_eq!(pretty(&tree), to_html(&tree));
    }
}

#[test]
fn a_block_for_one_reader_adds_no_space_for_another() {
    let html = pretty(&html! { "a" {outlook(html! { <p /> })} "b" });
    assert_eq!(html, "a<!--[if mso]>\n<p></p><![endif]-->b");
}
