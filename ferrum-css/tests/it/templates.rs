//! What is inlined and what is kept where an engine or a client has yet to add to the tree.

use super::*;

/// The ids of the elements that `selector` is inlined into, and whether it stays in `<style>` too.
fn placed(selector: &str, content: &Node) -> (String, bool) {
    let renderer = Renderer::new().with_transform(sheet(&format!("{selector}{{top:0}}")));
    let tree = renderer.resolve(content).unwrap();
    let elements = tree.descendants().filter_map(Node::as_element);
    let ids = elements.filter(|it| !it.sheet_style().is_empty()).filter_map(|it| it.attr("id"));
    let is_kept = renderer.render_fragment(content).unwrap().contains("<style>");
    (ids.collect::<Vec<_>>().join(" "), is_kept)
}

#[track_caller]
fn assert_placed(content: Node, cases: &[(&str, &str, bool)]) {
    for &(selector, inlined, is_kept) in cases {
        assert_eq!(placed(selector, &content), (inlined.into(), is_kept), "{selector}");
    }
}

#[test]
fn over_a_loop_only_what_always_holds_is_inlined() {
    for (start, end) in [
        ("{{#each a}}", "{{/each}}"),
        ("{% for a in b %}", "{% endfor %}"),
        ("@foreach($a as $b)", "@endforeach"),
    ] {
        let list = html! { <dl id="l"><hr id="h" />{start}<dt id="t" /><dd id="d" />{end}</dl> };
        assert_placed(
            list,
            &[
                ("dl > :first-child", "h", false),
                ("dl > :last-child", "", true),
                ("dl > :nth-child(even)", "", true),
                ("dl > :nth-child(n+2)", "t d", false),
                ("dt:not(:first-child)", "t", false),
                ("dt:first-of-type", "", true),
                ("hr:only-of-type", "h", false),
                ("dt + dd", "d", false),
                ("dd + dt", "", true),
                ("hr + dt", "", true),
                ("hr ~ dd", "d", false),
                ("dd ~ hr", "", false),
                ("dt:has(+ dd)", "t", false),
                ("dl:has(hr)", "l", false),
                ("dl:has(dd)", "", true),
                ("dl:empty", "", false),
            ],
        );
    }
}

#[test]
fn the_branches_of_a_condition_share_a_place() {
    let content = html! { <p>"{{#if a}}"<b id="1" />"{{else}}"<i id="2" />"{{/if}}"</p> };
    assert_placed(content, &[("p > :only-child", "1 2", false), ("p:empty", "", true)]);
}

#[test]
fn a_rule_stays_for_a_name_that_data_may_give() {
    let content = html! {
        <p id="1" class="tag-{{kind}} fixed{% if a %} on{% endif %}" title="to {{name}}" />
        <b id="2" class="{{#if a}}both left{{else}}right both{{/if}}" />
        <i id="row-{{n}}" />
    };
    assert_placed(
        content,
        &[
            (".tag-a", "", true),
            (".other", "", false),
            (".fixed", "1", false),
            (".on", "", true),
            ("p:not(.on)", "", true),
            (".both", "2", false),
            (".left", "", true),
            ("#row-1", "", true),
            ("#column-1", "", false),
            ("[title^=to]", "1", false),
            ("[title$=Ada]", "", true),
            ("[title^=from]", "", false),
        ],
    );
    assert_placed(html! { <p class="{{any}}" /> }, &[(".other", "", true), ("b.other", "", false)]);
}

#[test]
fn a_rule_stays_for_elements_that_data_may_give() {
    let post = html! { <div class="post">"{{body}}"</div><p><a id="1" /></p> };
    assert_placed(post, &[(".post a", "", true), ("a", "1", true), ("body > b", "", false)]);
    let name = html! { <p>"Hello, " {MergeTag::new("{{name}}")}</p> };
    assert_placed(name, &[("p b", "", true), ("h1", "", false), (".note", "", false)]);
    assert_placed(html! { <p>"Hello, {{name}}"</p> }, &[("p b", "", false)]);
    assert_placed(html! { <div>"{{ body | escape }}"</div> }, &[("div b", "", false)]);
}

#[test]
fn a_rule_for_a_client_beats_only_what_it_did() {
    let css = "u + #body a{color:inherit}";
    let own = html! { <div id="body"><a href="https://example.com" style="color: #fff" /></div> };
    assert_eq!(
        inline(css, own),
        r#"<style>u+#body a{color:inherit}</style><div id="body"><a href="https://example.com" style="color:#ffffff"></a></div>"#
    );
    let html = inline(
        &format!("{css} a{{color:red}}"),
        html! { <div id="body"><a href="https://example.com" /></div> },
    );
    assert!(html.contains("{color:inherit}u+#body a.s") && html.contains("!important"), "{html}");
}

#[test]
fn an_inline_mark_stays_where_a_kept_one_competes() {
    let content = html! { <p class="ink" style="color: #fff !important; top: 0 !important" /> };
    let html = inline("[data-ogsc] .ink{color:red!important}", content.clone());
    assert!(html.contains(r#"style="color:#ffffff;top:0;color:#ffffff!important""#), "{html}");
    let beside = html! { <style data-inline="false">"a:hover, p { top: 1px ! important }"</style> {content} };
    let html = inline("", beside);
    assert!(html.contains(r#"style="color:#ffffff;top:0;top:0!important""#), "{html}");
}

#[test]
fn a_fragment_keeps_the_rules_for_its_document() {
    assert_eq!(
        inline(":root{--ink:red;top:0} body{color:var(--ink)}", html! { <p /> }),
        "<style>body{color:#ff0000}:root{top:0}</style><p></p>"
    );
}

#[test]
fn a_query_for_any_screen_is_inlined_and_kept() {
    for query in ["screen", "only screen", "screen, print", "not print"] {
        let html =
            inline(&format!("@media {query}{{p{{top:0;left:0}}}} p{{left:1px}}"), html! { <p /> });
        assert!(
            html.ends_with(r#"{p{top:0;left:0}}</style><p style="top:0;left:1px"></p>"#),
            "{html}"
        );
    }
    assert_eq!(style_of_p("@media all{p{top:0}}"), "top:0");
    assert_eq!(
        style_of_p("@media screen and (min-width:1px){p{top:0}} @media print{p{top:0}}"),
        ""
    );
}

#[test]
fn what_cannot_be_kept_is_a_warning() {
    let warnings = |css: &str, content: Node| {
        let cx = ferrum_core::Context::default();
        let (_, warnings) = ferrum_css::__private::inline_file(&sheet(css), content, &cx).unwrap();
        warnings.iter().map(ToString::to_string).collect::<String>()
    };
    let two = || html! { <div class="a">"{{body}}"</div><div class="b">"{{body}}"</div> };
    assert!(warnings(".a{--c:red} .b{--c:navy} a{color:var(--c)}", two()).contains("in the first"));
    assert!(warnings("h1{--c:red} a{color:var(--c)}", two()).contains("sets `--c`"));
    let long: String = (0..2000).map(|n| format!(".c{n}{{top:{n}px}}")).collect();
    assert!(warnings(&long, two()).contains("16 KB"));
    assert_eq!(warnings(":root{--c:red} a{color:var(--c)}", two()), "");
}
