use ferrum_components::prelude::*;
use ferrum_render::Renderer;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

fn markdown(source: &str) -> Node {
    email(html! { <Markdown source={source} /> })
}

fn view(source: &str) -> View {
    View::standard(&markdown(source))
}

fn text(source: &str) -> String {
    text_of(&markdown(source))
}

#[test]
fn it_makes_the_same_components_as_an_author_would() {
    let source = "# a\nb\n---\n*c* **d** `e` [f](https://example.com/a)\\\ng\n\n> h\n\n- i\n\n3. j\n\n***\n\
                  ```\nk\n```\n\n    l\n\n| m | n |\n|---|--:|\n| o | p |";
    let by_hand = html! {
        <Heading>"a"</Heading>
        <Heading level=2>"b"</Heading>
        <Text><em>"c"</em> " " <strong>"d"</strong> " " <Code>"e"</Code> " " <Link href={URL}>"f"</Link> <br /> "g"</Text>
        <Blockquote><Text>"h"</Text></Blockquote>
        <List items={["i"]} />
        <List start=3 items={["j"]} />
        <Hr />
        <CodeBlock code="k" />
        <CodeBlock code="l" />
        <Table header={["m", "n"]}><TableRow><Cell>"o"</Cell><Cell align={Align::End}>"p"</Cell></TableRow></Table>
    };
    let unfolded = |node| html_of(&node).replace("\n>", ">").replace('\n', " ");
    assert_eq!(unfolded(markdown(source)), unfolded(email(by_hand)));
}

#[test]
fn the_text_part_keeps_the_meaning() {
    let cases = [
        ("~~Friday~~ Saturday", "~~Friday~~ Saturday"),
        ("- [x] a\n- [ ] b\n- c", "- [x] a\n- [ ] b\n- c"),
        ("- [x] a\n\n- [ ] b", "- [x] a\n\n- [ ] b"),
        ("1. [ ] a", "1. [ ] a"),
        ("1. a\n\n   - b\n2. c", "1. a\n\n   - b\n\n2. c"),
        ("- a\n\n  > b\n\n  ```\n  c\n   d\n  ```\n\n  # e", "- a\n\n  > b\n\n  c\n   d\n\n  e"),
        ("- a\n\n  |b|c|\n  |-|-|\n  |d|e|", "- a\n\n  b  c\n  ----\n  d  e"),
        ("<https://example.com/a> <a@example.com>", "https://example.com/a a@example.com"),
        ("[a][1]\n\n[1]: https://example.com/a", "a (https://example.com/a)"),
        ("![a *b* `c`](https://example.com/a.png)", "[a b c]"),
        ("&copy; \\* a\nb", "© * a b"),
        ("\u{feff}# a\r\n\r\nb\r\n", "a\n\nb"),
        ("a\0b\u{85}c&#0;&#x9f;", "a\u{fffd}b\u{fffd}c\u{fffd}\u{fffd}"),
    ];
    for (source, expected) in cases {
        assert_eq!(text(source), expected, "{source:?}");
    }
}

#[test]
fn strikethrough_and_tasks_are_drawn_without_their_marks() {
    let view = view("- [x] ~~a~~\n- [ ] b");
    assert_eq!(view.texts("li"), ["☑ a", "☐ b"]);
    assert_eq!(view.texts("s"), ["a"]);
    assert!(view.all("input").is_empty());
}

#[test]
fn a_table_with_a_blank_header_has_none() {
    assert_eq!(view("| | |\n|-|-|\n|a|b|").texts("[role=table] tr"), ["ab"]);
}

#[test]
fn raw_html_shows_as_text() {
    for source in [
        "<script>alert(1)</script>",
        "a <img src=x onerror=b> c",
        "<!--[if mso]>a<![endif]-->",
        "</td></table>",
    ] {
        assert_eq!(view(source).texts("p"), [source]);
        assert_eq!(View::outlook(&markdown(source)).texts("p"), [source]);
    }
    assert_eq!(text("<div>\na\n</div>"), "<div>\na\n</div>");
}

#[test]
fn an_unsafe_url_leaves_its_label() {
    let urls = [
        "javascript:alert(1)",
        "JaVa&#9;Script&colon;alert(1)",
        "<&#1; javascript:alert(1)>",
        "data:text/html,a",
        "file:///etc/passwd",
        "acme://orders",
        "//example.com/share",
        r"\\\\example.com\share",
        "",
    ];
    for url in urls {
        let view = view(&format!("[**a**]({url}) ![b]({url})"));
        assert!(view.all("a, img").is_empty(), "{url}");
        assert_eq!(view.texts("p"), ["a b"]);
    }
    assert_eq!(text("[a](#top) ![b](cid:logo) <javascript:c>"), "a b javascript:c");
}

#[test]
fn a_scheme_that_the_renderer_allows_is_a_link() {
    let text = Renderer::new().allow_scheme("acme").render_text(&markdown("[a](acme://orders)"));
    assert_eq!(text.unwrap(), "a (acme://orders)");
}

#[test]
fn links_never_nest() {
    assert_eq!(view("[a <https://example.com/b>](https://example.com/a)").all("a a").len(), 0);
    assert_eq!(
        view("[![a](https://example.com/a.png)](https://example.com/a)").attrs("a > img", "alt"),
        ["a"]
    );
}

#[test]
fn merge_tags_come_through_whole() {
    let view = view("{{ a_b_ | c: *d* }} *|E|* and *|F|* [g](https://example.com/{{ h }}) `${i}`");
    assert_eq!(view.texts("p"), ["{{ a_b_ | c: *d* }} *|E|* and *|F|* g ${i}"]);
    assert_eq!(view.attrs("a", "href"), ["https://example.com/{{ h }}"]);
}

#[test]
fn images_fit_their_column() {
    let image = format!("![a]({PNG})");
    let source = format!("{image}\n\n- {image}\n\n> {image}\n\n|a|b|\n|-|-|\n|{image}|");
    let view = View::standard(&email(
        html! { <Row><Column width=300><Markdown source={source} /></Column></Row> },
    ));
    assert_eq!(view.attrs("img", "width"), ["300", "270", "281", "135"]);
}

#[test]
fn nesting_past_the_limit_is_flattened_and_keeps_its_words() {
    assert_eq!(view(&format!("{}a", "> ".repeat(5_000))).texts("blockquote"), ["a"; 24]);
    assert_eq!(view(&format!("{0}a{0}", "**".repeat(5_000))).texts("strong"), ["a"; 24]);
    assert_eq!(
        text(&format!("{}a{}", "![".repeat(2_000), format!("]({PNG})").repeat(2_000))),
        "[a]"
    );

    let list: String =
        (0..40).map(|depth| format!("{}- **{depth}**\n", "  ".repeat(depth))).collect();
    assert_eq!(view(&list).all("ul").len(), 24);
    let lines: Vec<_> =
        text(&list).lines().map(|line| line.trim_start_matches([' ', '-']).to_owned()).collect();
    assert_eq!(lines, (0..40).map(|depth| depth.to_string()).collect::<Vec<_>>());
}

#[test]
fn short_rows_under_a_wide_header_do_not_multiply() {
    let source = format!("{}\n{}\n{}", "|a".repeat(500), "|-".repeat(500), "b\n".repeat(500));
    assert!(html_of(&markdown(&source)).len() < 3 * source.len());
}

#[test]
fn what_follows_the_last_element_allowed_shows_as_typed() {
    let source = "***\n".repeat(249_999) + "# a\n\n**b** <i>\nc";
    let tree = Markdown::builder().source(source).build().render();
    let [.., heading, rest] = tree.as_slice() else { panic!("the tree is empty") };
    assert_eq!([text_of(heading), text_of(rest)], ["a", "**b** <i>\nc"]);
}

#[test]
fn deep_nesting_above_many_lines_loses_only_its_marks() {
    for mark in [">", "- ", "1.\t"] {
        let text = text(&format!("{}a\n{}", mark.repeat(2_000), "b\n".repeat(2_000)));
        assert!(text.ends_with(&format!(" a{}", " b".repeat(2_000))), "{mark}");
    }
}

fn source() -> impl Strategy<Value = String> {
    let marks = [
        "\n",
        "\n\n",
        "\r",
        " ",
        "    ",
        "\t",
        "a",
        "é",
        "> ",
        "- ",
        "1. ",
        "999999999) ",
        "# ",
        "[ ] ",
        "[x] ",
        "*",
        "**",
        "_",
        "~~",
        "`",
        "```",
        "```c\n",
        "[",
        "]",
        "![",
        "](",
        ")",
        "<",
        ">",
        "|",
        "|-|:-:|\n",
        "|a|b|\n",
        "---",
        "===",
        "\\",
        "&#0;",
        "&#xe000;",
        "&#133;",
        "\0",
        "\u{85}",
        "\u{e000}",
        "{{",
        "}}",
        "${",
        "*|",
        "|*",
        "%%",
        "<div>",
        "<!--",
        "-->",
        "[r]",
        "[r]: ",
        "https://example.com/",
        "javascript:",
        "cid:",
        "data:image/",
    ];
    let piece = prop_oneof![20 => prop::sample::select(marks.to_vec()).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..60).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config { cases: 1_000, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_source_fails_or_makes_anything_but_its_own_tags(source in source()) {
        let email = Renderer::new().with_text_width(20).render(&markdown(&source)).unwrap();
        assert_balanced(&email.html);
        let view = View::parse(&email.html);
        let own = "div, table, thead, tbody, tr, th, td, p, h1, h2, h3, h4, h5, h6, ul, ol, li, blockquote, hr, br, \
                   a, img, em, strong, s, code, span";
        prop_assert_eq!(view.all("body *").len(), view.all(own).len());
        prop_assert!(view.all("a a, a table, [href^='javascript:'], [href^='data:'], [src^='javascript:']").is_empty());
    }
}
