use ferrum_components::prelude::*;

use crate::support::*;

fn when(expression: &str, content: impl Component) -> Node {
    Node::conditional(expression.parse().unwrap(), content)
}

#[test]
fn each_reader_has_its_markers() {
    assert_eq!(to_html(outlook("a")), "<!--[if mso]>a<![endif]-->");
    assert_eq!(to_html(not_outlook("a")), "<!--[if !mso]><!-->a<!--<![endif]-->");
    assert_eq!(to_html(when("gte mso 12", "a")), "<!--[if gte mso 12]>a<![endif]-->");
}

#[test]
fn neighbours_for_outlook_share_a_comment() {
    assert_eq!(
        to_html(html! { {outlook("a")} {outlook("b")} "c" {outlook("d")} }),
        "<!--[if mso]>ab<![endif]-->c<!--[if mso]>d<![endif]-->"
    );
}

#[test]
fn a_ghost_hides_its_tags_and_shows_its_children() {
    let ghost = html! { <tr {..Wrapper::OutlookOnly}><td {..Wrapper::OutlookOnly}>"a"</td></tr> };
    assert_eq!(
        to_html(&ghost),
        "<!--[if mso]><tr><td><![endif]-->a<!--[if mso]></td></tr><![endif]-->"
    );
    assert_eq!(to_html(outlook(&ghost)), "<!--[if mso]><tr><td>a</td></tr><![endif]-->");
    assert_eq!(to_html(not_outlook(&ghost)), to_html(not_outlook("a")));
}

#[test]
fn a_repeated_condition_is_written_once() {
    assert_eq!(to_html(outlook(outlook("a"))), to_html(outlook("a")));
    assert_eq!(to_html(not_outlook(not_outlook("a"))), to_html(not_outlook("a")));
    assert_eq!(to_html(when("gte mso 12", outlook("a"))), to_html(when("gte mso 12", "a")));
}

#[test]
fn content_for_nobody_is_dropped_with_its_markers() {
    assert_eq!(to_html(outlook(not_outlook("a"))), "");
    assert_eq!(to_html(not_outlook(when("gte mso 12", "a"))), "");
    let between = html! { {outlook("a")} {not_outlook(Node::text_only("x"))} {outlook("b")} };
    assert_eq!(to_html(between), "<!--[if mso]>ab<![endif]-->");
}

#[test]
fn comments_never_nest() {
    assert_eq!(
        to_html(outlook(html! { "a" {when("gte mso 12", "b")} "c" })),
        "<!--[if mso]>a<![if gte mso 12]>b<![endif]>c<![endif]-->"
    );
}

#[test]
fn nothing_inside_can_end_the_comment() {
    let end = "--><b>--!>";
    let html = to_html(html! { {outlook(html! { <p title={end}>{end} "--"</p> })} "shown" });
    assert_eq!(parsed_text(&html), "shown");
    for expression in ["", "mso]><b>", "mso--"] {
        assert_eq!(expression.parse::<Condition>().unwrap_err().kind(), RenderErrorKind::Text);
    }
}
