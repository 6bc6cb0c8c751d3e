//! Relays break lines of more than 998 bytes.

use ferrum_components::prelude::*;

use crate::support::*;

#[track_caller]
fn folded(tree: Node) -> String {
    let html = to_html(&tree);
    assert!(longest_line(&html) <= 998, "{html}");
    assert!(longest_line(&indenting().render_html(&tree).unwrap()) <= 998);
    html
}

#[test]
fn long_text_folds_and_reads_the_same() {
    for piece in ["word ", "x", "山", "&", "é <", "a\r", "\u{a0}"] {
        let text = piece.repeat(3000);
        assert_eq!(parsed_text(&folded(html! { <p>{&text}</p> })), text);
        assert_eq!(parsed_text(&folded(html! { <pre>{&text}</pre> })), text);
    }
}

#[test]
fn many_small_nodes_fold_and_read_the_same() {
    let tree =
        html! { for _ in 0..2000 { <b>"a"</b> "b" <br /> {outlook("c")} {not_outlook("d")} } };
    assert_eq!(parsed_text(&folded(tree)), "abd".repeat(2000));
    assert_eq!(parsed_text(&folded(html! { for _ in 0..2000 { "a" } })), "a".repeat(2000));
}

#[test]
fn text_for_outlook_folds_without_ending_its_comment() {
    let html = folded(html! { {outlook("word ".repeat(1000))} "shown" });
    assert_eq!(parsed_text(&html), "shown");
    assert_eq!(html.replace("<span\n></span>", "").matches("word ").count(), 1000);
}

#[test]
fn deep_conditionals_fold() {
    let under =
        |inner, version| Node::conditional(format!("gte mso {version}").parse().unwrap(), inner);
    assert_eq!(parsed_text(&folded((0..300).fold(Node::text("a"), under))), "");
}

#[test]
fn no_merge_tag_is_split() {
    let tag = "{{ first name | upcase }}";
    assert_eq!(folded(Node::text(tag.repeat(300))).matches(tag).count(), 300);
}

#[test]
fn attributes_fold_between_one_another() {
    let value = "a b".repeat(200);
    let html = folded(html! { <p id={&value} title={&value} lang={&value} /> });
    assert_eq!(
        html.replace('\n', " "),
        format!(r#"<p id="{value}" title="{value}" lang="{value}"></p>"#)
    );
}

#[test]
fn css_folds_outside_its_strings() {
    let declarations: Vec<_> = (0..200).map(|n| format!("mso-a{n}:'b;c,d'")).collect();
    let css = declarations.join(";");
    let html = folded(html! { <p style={&css} /> });
    assert_eq!(html.replace('\n', ""), format!(r#"<pstyle="{css}"></p>"#));
    assert_eq!(html.matches("'b;c,d'").count(), 200);

    let sheet = format!("/* it's */{}", "a{content:'b;c}d'}".repeat(200));
    let html = folded(html! { <style>{&sheet}</style> });
    assert_eq!(html.replace('\n', ""), format!("<style>{sheet}</style>"));
    assert_eq!(html.matches("'b;c}d'").count(), 200);
}

#[test]
fn a_title_folds_at_its_spaces() {
    let title = "word ".repeat(500);
    assert_eq!(parsed_text(&folded(html! { <title>{&title}</title> })).replace(" \n", " "), title);
}

#[test]
fn a_url_is_never_folded() {
    let url = format!("https://example.com/{}", "a".repeat(2000));
    assert!(to_html(html! { <a href={&url} /> }).contains(&url));
}
