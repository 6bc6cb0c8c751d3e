use ferrum_components::prelude::*;
use ferrum_render::LinkStyle;

use crate::support::*;

#[track_caller]
fn wrapped(width: usize, content: impl Component) -> String {
    compact().with_text_width(width).render_text(&content).unwrap()
}

#[test]
fn text_is_not_wrapped_by_default() {
    assert_eq!(to_text("word ".repeat(100)).lines().count(), 1);
}

#[test]
fn lines_fill_the_width_and_words_stay_whole() {
    assert_eq!(wrapped(7, "one two three a unbreakable b"), "one two\nthree a\nunbreakable\nb");
    assert_eq!(wrapped(7, "ééé ééé a\u{a0}b"), "ééé ééé\na\u{a0}b");
}

#[test]
fn further_lines_keep_their_indent_and_quote_marks() {
    let tree = html! { <blockquote><ol><li>"one two three"</li></ol></blockquote> };
    assert_eq!(wrapped(12, tree), "> 1. one two\n>    three");
}

#[test]
fn japanese_breaks_between_letters_but_not_before_a_full_stop() {
    assert_eq!(wrapped(6, "ご注文を承ります"), "ご注文\nを承り\nます");
    assert_eq!(wrapped(6, "ご注文。はい"), "ご注\n文。は\nい");
}

#[test]
fn urls_merge_tags_and_code_are_never_wrapped() {
    let link = html! { <a href="https://example.com/a b">"one two"</a> " end" };
    assert_eq!(wrapped(5, &link), "one\ntwo\n(https://example.com/a b)\nend");
    let spaced = compact().with_text_width(5).with_link_style(LinkStyle::Spaced);
    assert!(spaced.render_text(&link).unwrap().contains("\n( https://example.com/a b )\n"));
    assert_eq!(wrapped(5, "https://example.com/注文履歴"), "https://example.com/注文履歴");
    assert_eq!(wrapped(5, "Hi {{ first name }} there"), "Hi\n{{ first name }}\nthere");
    assert_eq!(wrapped(5, html! { <pre>"  let a = 1;"</pre> }), "  let a = 1;");
}

#[test]
fn a_url_that_is_its_own_text_is_never_wrapped() {
    let url = "https://example.com/a b";
    assert_eq!(wrapped(5, html! { "At " <a href={url}>{url}</a> }), format!("At\n{url}"));
}

#[test]
fn japanese_breaks_only_where_its_rules_allow() {
    assert_eq!(wrapped(6, "注文「コーヒー」です。"), "注文\n「コー\nヒー」\nです。");
}
